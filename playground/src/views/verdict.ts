/** The verdict, which stands above every view. Its element has `data-verdict` only while that is true of the text. */

import { button, type Child, element, fill, formula, paragraph, part } from "../dom";
import { Mistakes } from "../library";
import type { Page } from "../page";
import type { Verdict } from "../protocol";
import { mistakeList } from "./sources";

const MEANINGS: Record<string, string> = {
  entailed: "It holds in every model of the axioms.",
  "not-entailed": "It is false in some model of the axioms.",
  consistent: "The axioms have a model.",
  inconsistent: "The axioms have no model.",
  satisfiable: "It has an instance in some model.",
  unsatisfiable: "It is empty in every model.",
  unknown: "There is no evidence either way.",
};

function meaning({ verdict, holds, axioms, emptySide }: Verdict): string | undefined {
  if (emptySide === "⊤") return "But only because the axioms have no model: then everything follows.";
  if (emptySide !== null) return `But only because ${emptySide} is empty in every model.`;
  const part = axioms > 1 && holds !== true ? `This is one of the question's ${axioms} axioms. ` : "";
  return part + (MEANINGS[verdict] ?? "");
}

function show(holds: string, ...children: Child[]): HTMLElement {
  const answer = part("answer");
  answer.removeAttribute("aria-busy");
  answer.dataset.holds = holds;
  fill(answer, ...children);
  return answer;
}

export function outdateVerdict(): void {
  const answer = part("answer");
  answer.setAttribute("aria-busy", "true");
  delete answer.dataset.verdict;
}

export function showVerdict(page: Page, found: Verdict): void {
  const { verdict, holds, word, subject, warnings, notes } = found;
  const { ignoreImports, ignoreUnsupported } = page.work;
  const ignored = [ignoreImports && "missing imports", ignoreUnsupported && "what is not understood"].filter(Boolean);
  const heed = button("Stop ignoring", () => page.update({ ignoreImports: false, ignoreUnsupported: false }), {
    class: "link",
  });
  show(
    String(holds),
    element("h2", {}, element("strong", {}, `${word}:`), " ", formula(subject)),
    element("small", {}, meaning(found)),
    ignored.length > 0 && element("p", { class: "note" }, `This ignores ${ignored.join(" and ")}. `, heed),
    ...warnings.map(({ cause, remedy }) => {
      const guess = /^did you mean [^?]*\?/.exec(remedy ?? "")?.[0];
      return paragraph(`${cause}, and is taken for a new name${guess ? `; ${guess}` : "."}`, { class: "note" });
    }),
    ...notes.map((note) => paragraph(note, { class: "note" })),
  ).dataset.verdict = verdict;
}

/** `addImports` lets the user choose further files. */
export function showNoVerdict(page: Page, error: unknown, addImports: () => void): void {
  if (!(error instanceof Mistakes)) {
    const isShownBelow = page.work.view === "answer";
    const cause = isShownBelow ? MEANINGS.unknown : error instanceof Error ? error.message : String(error);
    show("null", element("h2", {}, element("strong", {}, "Unknown")), element("small", {}, cause)).dataset.verdict =
      "unknown";
    return;
  }
  const { mistakes } = error;
  const what = mistakes[0]?.file === null ? "The question cannot be read" : "The axioms cannot be read";
  const ways = mistakes.some((mistake) => mistake.lacksImport) && [
    button("Add the imported files…", addImports, { class: "primary" }),
    button("Go on without them", () => page.update({ ignoreImports: true })),
  ];
  const title = element("h2", {}, element("strong", {}, what));
  show("mistake", title, mistakeList(page, mistakes), ways && element("div", { class: "bar" }, ...ways));
}
