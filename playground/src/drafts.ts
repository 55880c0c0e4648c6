/**
 * The user's work, kept in the browser. Each link, example or file that is changed becomes a draft of its own, so
 * nothing replaces another.
 */

import { createStore, del, get, set, update, values } from "idb-keyval";

import { BLANK, type Work } from "./work";

export interface Draft {
  id: string;
  /** When it was written, in milliseconds. */
  saved: number;
  work: Work;
}

const store = createStore("dlfol-playground", "drafts");
const LAST = "last";

/** A draft of an earlier release may lack fields. */
function completed(draft: Draft): Draft {
  return { ...draft, work: { ...BLANK, ...draft.work } };
}

/** The draft with this id, or without one the last that was written. */
export async function findDraft(id?: string): Promise<Draft | undefined> {
  const key = id ?? (await get<string>(LAST, store));
  const draft = key === undefined ? undefined : await get<Draft>(key, store);
  return draft && completed(draft);
}

/** The newest come first. */
export async function allDrafts(): Promise<Draft[]> {
  const drafts = (await values<Draft | string>(store)).filter((it) => typeof it !== "string");
  return drafts.map(completed).sort((first, second) => second.saved - first.saved);
}

export async function deleteDraft(id: string): Promise<void> {
  await del(id, store);
}

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** Writes the states of one work, in their order. */
export class Keeper {
  id: string;
  private saved: number | undefined;
  private waiting: Work | undefined;
  private isWriting = false;
  private hasFailed = false;

  constructor(
    draft: Draft | undefined,
    private readonly onNewId: () => void,
    private readonly onFailure: () => void,
  ) {
    this.id = draft?.id ?? newId();
    this.saved = draft?.saved;
  }

  get isSafe(): boolean {
    return !this.isWriting && !this.hasFailed;
  }

  keep(work: Work): void {
    this.waiting = work;
    if (!this.isWriting) void this.write();
  }

  private async write(): Promise<void> {
    this.isWriting = true;
    try {
      for (let work = this.waiting; work !== undefined; work = this.waiting) {
        const draft = { id: this.id, saved: Math.max(Date.now(), (this.saved ?? 0) + 1), work };
        let stored = draft;
        this.waiting = undefined;
        await update<Draft>(this.id, (old) => (stored = old && old.saved !== this.saved ? old : draft), store);
        if (stored === draft) {
          this.saved = draft.saved;
          await set(LAST, this.id, store);
        } else {
          // Another tab has written this draft since. Both are kept.
          this.id = newId();
          this.waiting ??= work;
          this.onNewId();
        }
      }
      this.hasFailed = false;
    } catch {
      if (!this.hasFailed) this.onFailure();
      this.hasFailed = true;
    }
    this.isWriting = false;
  }
}
