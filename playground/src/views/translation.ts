/** The first-order translation, typeset beside each axiom. */

import katex from "katex";

import { copy } from "../clipboard";
import { button, checkbox, counted, element, formula, paragraph, refill } from "../dom";
import { download } from "../files";
import { complain } from "../notice";
import type { Page, View } from "../page";
import type { Translation } from "../protocol";
import { place } from "./sources";

/** The rows that are shown. Copying and downloading give all. */
const MAX_ROWS = 1000;
/** A longer formula would hold up the page. */
const MAX_TYPESET_CHARACTERS = 20_000;
const MAX_AXIOM_CHARACTERS = 2000;

/** What the library's LaTeX has, and KaTeX lacks. */
const MACROS = { "\\ensuremath": "\\textup{$#1$}", "\\textsubscript": "$_{#1}$", "\\textasciigrave": "\\char96" };

function typeset(latex: string, into: HTMLElement): void {
  if (latex.length > MAX_TYPESET_CHARACTERS) {
    into.append(element("small", {}, "This formula is too long to typeset. It can be copied."));
    return;
  }
  // pdflatex lacks most scripts, so the library gives their code points. A browser has them.
  const source = latex.replace(/\[U\+([0-9A-F]{4,6})\]/g, (_, code: string) => `\\char"${code}{}`);
  try {
    katex.render(source, into, { strict: false, macros: { ...MACROS }, maxExpand: Infinity });
  } catch {
    into.append(element("code", {}, latex));
  }
}

function controls(page: Page, signal: AbortSignal): HTMLElement {
  const { style, steps, goal } = page.work;
  const mapping = (name: "pi" | "tau", label: string, title: string) =>
    button(label, () => page.update({ style: name }), {
      id: `style-${name}`,
      title,
      "aria-pressed": String(style === name),
    });
  const text = (format: "latex" | "tptp") => page.ask("reading", "formulas", { style, format, goal }, signal);
  return element(
    "div",
    { class: "bar" },
    element(
      "span",
      { class: "switch", role: "group", "aria-label": "The mapping" },
      mapping("pi", "π, two variables", "x and y in turn, with counting quantifiers"),
      mapping("tau", "τ, fresh variables", "A new variable for each quantifier"),
    ),
    checkbox("Steps", steps, (isOn) => page.update({ steps: isOn }), "steps"),
    element("span", { class: "gap" }),
    button("Copy LaTeX", () => text("latex").then((it) => copy(it, "The LaTeX"), complain)),
    button("Copy TPTP", () => text("tptp").then((it) => copy(it, "The TPTP"), complain)),
    button("Download LaTeX", () => text("latex").then((it) => download("translation.tex", it), complain)),
  );
}

/** The first rows are typeset at once, and the others as they come into sight. */
function table(page: Page, rows: Translation["rows"], signal: AbortSignal): HTMLElement {
  const waiting = new Map<Element, () => void>();
  const observer = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      waiting.get(target)?.();
      observer.unobserve(target);
    }
  });
  signal.addEventListener("abort", () => observer.disconnect());
  const items = rows.map(({ axiom, source, formula: whole, steps = [] }, position) => {
    const stages = element("div", { class: "stages" });
    const fillIn = () =>
      [...steps, whole].forEach((stage, i) =>
        typeset(i > 0 ? `{}= ${stage}` : stage, stages.appendChild(element("div"))),
      );
    const text = axiom.length > MAX_AXIOM_CHARACTERS ? `${axiom.slice(0, MAX_AXIOM_CHARACTERS)}…` : axiom;
    const item = element("li", {}, element("span", {}, place(page, source)), formula(text), stages);
    if (position < 15) fillIn();
    else observer.observe(item);
    waiting.set(item, fillIn);
    return item;
  });
  return element("ul", { class: "translation" }, ...items);
}

export const translationView: View = async (page, panel, signal) => {
  const { style, steps } = page.work;
  const { rows, total, notes } = await page.ask("reading", "translate", { style, steps, rows: MAX_ROWS }, signal);
  const rest = total > rows.length && `${counted(total - rows.length, "further axiom")} can be copied or downloaded.`;
  const remarks = [...notes, ...(rest ? [rest] : []), ...(total === 0 ? ["Type an axiom to see its formula."] : [])];
  refill(
    panel,
    controls(page, signal),
    table(page, rows, signal),
    ...remarks.map((it) => paragraph(it, { class: "note" })),
  );
};
