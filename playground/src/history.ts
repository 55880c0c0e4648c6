/**
 * The browser's history. An entry's address is a link to its work, and its state is the id of the draft, if the user has
 * changed anything. A reload takes the draft, which is never behind.
 */

import { type Draft, findDraft, Keeper } from "./drafts";
import { PENGUIN } from "./examples";
import { fromFragment, toFragment } from "./link";
import { complain } from "./notice";
import { sizeOf, type Work } from "./work";

const MILLISECONDS_BEFORE_ADDRESS = 300;
/** The address of a larger work is left bare, since it takes too long to write after each pause. */
const MAX_CHARACTERS_IN_ADDRESS = 200_000;

const NOT_KEPT = "The browser does not keep this work, so a reload would lose it. Download it, or copy its link.";

function address(fragment: string): string {
  return location.pathname + location.search + (fragment && `#${fragment}`);
}

export class History {
  private keeper: Keeper | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latest: Work | undefined;

  constructor() {
    addEventListener("beforeunload", (event) => {
      if (this.keeper?.isSafe === false) event.preventDefault();
    });
  }

  get draft(): string | undefined {
    return this.keeper?.id;
  }

  /** The work of the current entry: its draft, its link, the last draft, or else the first example. */
  async restore(): Promise<Work> {
    const id: unknown = history.state;
    const found = (key?: string) => findDraft(key).catch(() => undefined);
    const own = typeof id === "string" ? await found(id) : undefined;
    const linked = own ? undefined : await fromFragment(location.hash.slice(1)).catch(complain);
    const draft = own ?? (linked ? undefined : await found());
    const work = draft?.work ?? linked ?? PENGUIN;
    this.begin(work, draft);
    return work;
  }

  /** Goes on to another work, from which the Back button returns. */
  push(work: Work, draft?: Draft): void {
    history.pushState(null, "", address(""));
    this.begin(work, draft);
  }

  private begin(work: Work, draft?: Draft): void {
    this.keeper = draft && this.newKeeper(draft);
    this.noteDraft();
    this.record(work, false);
  }

  private newKeeper(draft?: Draft): Keeper {
    return new Keeper(
      draft,
      () => this.noteDraft(),
      () => complain(NOT_KEPT),
    );
  }

  private noteDraft(): void {
    history.replaceState(this.draft ?? null, "");
  }

  /** `isOwn` if the user has written some of it, so that it has to become a draft. */
  record(work: Work, isOwn: boolean): void {
    if (isOwn && this.keeper === undefined) {
      this.keeper = this.newKeeper();
      this.noteDraft();
    }
    if (isOwn) this.keeper?.keep(work);
    this.latest = work;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.writeAddress(work), MILLISECONDS_BEFORE_ADDRESS);
  }

  /** The entry is about to be another. */
  leave(): void {
    this.latest = undefined;
  }

  private async writeAddress(work: Work): Promise<void> {
    const isLarge = sizeOf(work) > MAX_CHARACTERS_IN_ADDRESS;
    if (isLarge && this.keeper === undefined) return;
    const fragment = isLarge ? "" : await toFragment(work);
    if (work === this.latest) history.replaceState(history.state, "", address(fragment));
  }
}
