/** What reading has to say of the axioms: under their characters, and in a list below the editor. */

import { counted, element, fill, inPortions, part, prose } from "../dom";
import type { Editor, Severity } from "../editor/editor";
import { Mistakes } from "../library";
import { lineOf, type Page } from "../page";
import type { Summary } from "../protocol";
import { place } from "./sources";

const PORTION = 20;
const MAX_UNDERLINED = 500;

/** The place that a remark begins with, and the rest. */
function cut(page: Page, remark: string): [string | undefined, string] {
  const line = lineOf(page.work, remark);
  const source = line === undefined ? undefined : `${page.work.name}:${line}`;
  return [source, source === undefined ? remark : remark.slice(source.length).replace(/^: /, "")];
}

export function showRemarks(page: Page, editor: Editor, outcome: Summary | Mistakes | undefined): void {
  const list = part("remarks");
  fill(list);
  if (outcome === undefined || outcome instanceof Mistakes) {
    const own = outcome?.mistakes.filter(({ file, line }) => file === page.work.name && line !== null) ?? [];
    fill(part("axiom-count"));
    editor.underline(own.map((it) => editor.ofMistake(it.lacksImport ? { ...it, remedy: null } : it, "error")));
    return;
  }
  const graded = (remarks: string[], severity: Severity, label: string) =>
    remarks.map((remark) => [...cut(page, remark), severity, label] as const);
  const { unsupported, warnings, notes, axioms } = outcome;
  const all = [
    ...graded(unsupported, "warning", "Not understood: "),
    ...graded(warnings, "warning", ""),
    ...graded(notes, "info", ""),
  ];
  fill(part("axiom-count"), counted(axioms, "axiom"));
  inPortions(list, all, PORTION, ([source, text, severity, label]) =>
    element("li", { class: severity }, place(page, source), " ", ...prose(label + text)),
  );
  editor.underline(
    all.slice(0, MAX_UNDERLINED).flatMap(([source, text, severity, label]) => {
      const line = lineOf(page.work, source ?? "");
      return line === undefined ? [] : [editor.ofNote(label + text, line, severity)];
    }),
  );
}
