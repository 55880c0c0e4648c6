/** The menus of the header, and the link. */

import { copy } from "./clipboard";
import { button, counted, element, fill, formula, inPortions, part } from "./dom";
import { allDrafts, deleteDraft, type Draft } from "./drafts";
import { EXAMPLES } from "./examples";
import { toFragment } from "./link";
import { complain } from "./notice";
import { BLANK, sizeOf, type Work } from "./work";
import type { Workbench } from "./workbench";

/** Chromium opens no longer address. */
const MAX_LINK = 2 * 2 ** 20;
/** More text than this does not fit into one, even compressed. */
const MAX_LINKED_CHARACTERS = 16 * 2 ** 20;
/** Some mail and chat programs cut a longer link. */
const LONG_LINK = 4000;

export async function copyLink(work: Work): Promise<void> {
  const fragment = sizeOf(work) > MAX_LINKED_CHARACTERS ? undefined : await toFragment(work);
  const link = `${location.origin}${location.pathname}#${fragment ?? ""}`;
  if (fragment === undefined || link.length > MAX_LINK) {
    complain("This is too large for a link. Download the file, and send that.");
    return;
  }
  const remark = link.length > LONG_LINK ? `It has ${counted(link.length, "character")}, which some programs cut.` : "";
  const hide = !work.exercise && button("Copy as an exercise", () => copyLink({ ...work, exercise: true }));
  const content = work.exercise ? "It hides the answer until that is asked for." : "It holds all that you see here.";
  await copy(link, "The link", `${content} ${remark}`, hide);
}

function opener(bench: Workbench, menu: HTMLElement, label: Node | string, work: Work, draft?: Draft): HTMLElement {
  return button(label, () => {
    menu.hidePopover();
    bench.open(work, draft);
  });
}

function draftItem(bench: Workbench, menu: HTMLElement, draft: Draft): HTMLElement {
  const { work, saved, id } = draft;
  const firstAxiom = /^\s*([^#\s].*)/m.exec(work.ontology.slice(0, 2000))?.[1];
  const when = new Date(saved).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
  const label = element(
    "span",
    {},
    formula((work.goal || (firstAxiom ?? "")).slice(0, 60)),
    element("small", {}, `${work.name}, ${when}`),
  );
  const remove = async () => {
    if (!confirm(`Delete ${work.name} of ${when} from this browser?`)) return;
    await deleteDraft(id);
    item.remove();
  };
  const last = id === bench.history.draft ? element("small", {}, "shown") : button("Delete", remove, { class: "link" });
  const item = element("li", {}, opener(bench, menu, label, work, draft), last);
  return item;
}

export function fillMenus(bench: Workbench): void {
  const [examples, drafts] = [part("examples"), part("drafts")];
  fill(
    examples,
    element("ol", {}, ...EXAMPLES.map(([title, work]) => element("li", {}, opener(bench, examples, title, work)))),
  );
  const listDrafts = async () => {
    const list = element("ul", {}, element("li", {}, opener(bench, drafts, "New, empty ontology", BLANK)));
    fill(drafts, list, element("small", {}, "All that you change is kept here, in this browser alone."));
    inPortions(list, await allDrafts().catch(() => []), 30, (draft) => draftItem(bench, drafts, draft));
  };
  drafts.addEventListener("beforetoggle", (event) => void (event.newState === "open" && listDrafts()));
  for (const menu of [examples, drafts]) {
    menu.addEventListener("beforetoggle", () => {
      const { left, bottom } = part(`${menu.id}-button`).getBoundingClientRect();
      menu.style.setProperty("--left", `${left}px`);
      menu.style.top = `${bottom + 4}px`;
    });
  }
}
