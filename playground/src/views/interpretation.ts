/** An interpretation that the user writes, and the axioms that it breaks. */

import { button, type Child, counted, element, formula, inPortions, paragraph, refill } from "../dom";
import type { Editor } from "../editor/editor";
import { download } from "../files";
import { Mistakes } from "../library";
import type { Page, View } from "../page";
import type { Evaluation, Truth } from "../protocol";
import { extensionTables } from "./extensions";
import { markingField } from "./model";
import { type Picture, picture } from "./picture";
import { mistakeList, place } from "./sources";

const PORTION = 20;
/** Of a larger ontology, the page may not have all names. */
const MAX_AXIOMS_FOR_DOUBT = 10_000;

function where(tuples: string[][]): string {
  const shown = tuples
    .slice(0, PORTION)
    .map((tuple) => (tuple.length === 1 ? tuple.join("") : `(${tuple.join(", ")})`));
  return tuples[0]?.length ? `at ${shown.join(", ")}${tuples.length > PORTION ? ", …" : ""}` : "";
}

function judgement(axioms: Truth, goal: Truth | null): HTMLElement {
  const ofAxioms =
    axioms.holds === null
      ? "It satisfies the axioms that were understood."
      : axioms.holds
        ? "This is a model: it satisfies every axiom."
        : `This is no model: it breaks ${counted(axioms.violations.length, "axiom")}.`;
  const failing = goal?.violations[0];
  const isCountermodel = axioms.holds === true && failing !== undefined;
  const ofGoal = failing
    ? `The question is false in it ${where(failing.elements)}`.trim()
    : goal && "The question is true in it";
  const rest = ofGoal && `${ofGoal}${isCountermodel ? ", so it is a countermodel" : ""}.`;
  const attributes = { class: "judgement", role: "status", "data-holds": String(axioms.holds) };
  return element("p", attributes, element("strong", {}, ofAxioms), " ", rest);
}

function verdicts(page: Page, { axioms, goal }: Evaluation, shown: Picture): Child[] {
  if ("mistakes" in axioms) return [mistakeList(page, axioms.mistakes)];
  const broken = element("ul", { class: "axioms" });
  inPortions(broken, axioms.violations, PORTION, ({ axiom, source, elements, marked }) => {
    const text = element("span", {}, formula(axiom), " ", element("em", {}, where(elements)));
    return element("li", {}, shown.choice(text, marked, "row"), place(page, source));
  });
  shown.mark(axioms.violations.flatMap((violation) => violation.marked));
  return [judgement(axioms, goal), axioms.violations.length > 0 && broken];
}

function beginning(page: Page, editor: Editor, signal: AbortSignal): Child[] {
  const start = async () => {
    const individuals = await page.ask("reading", "read", {}, signal).then(
      (it) => it.individuals,
      () => [],
    );
    editor.replace(["Δ = {e1, e2}", ...individuals.map((name) => `${name} = e1`), ""].join("\n"));
  };
  return [
    paragraph(
      "Write a domain and an extension for each name, and see which axioms hold. A name that is left out is empty.",
    ),
    button("Start with two elements", start, { class: "primary" }),
  ];
}

export function interpretationView(editor: Editor): View {
  return async (page, panel, signal) => {
    const { interpretation, goal } = page.work;
    const { classes, properties, axioms } = await page.ask("reading", "read", {}, signal);
    editor.underline([]);
    if (interpretation.trim() === "") {
      refill(panel, ...beginning(page, editor, signal));
      return;
    }
    const evaluation = await page
      .ask("reading", "evaluate", { interpretation, goal }, signal)
      .catch((error: unknown) => {
        if (error instanceof Mistakes) editor.underline(error.mistakes.map((it) => editor.ofMistake(it, "error")));
        throw error;
      });
    const shown = picture(evaluation.picture, "The interpretation");
    const change = (rewrite: (text: string) => string) => editor.replace(rewrite(page.work.interpretation));
    const known = new Set([...classes, ...properties]);
    const used = [...evaluation.classes, ...evaluation.edges].map(([name]) => name);
    const strangers = used.filter((name) => !known.has(name) && !goal.split(/[^\p{L}\p{N}_-]/u).includes(name));
    const doubt =
      strangers.length > 0 &&
      axioms < MAX_AXIOMS_FOR_DOUBT &&
      paragraph(`In no axiom, and perhaps misspelt: ${strangers.join(", ")}.`, { class: "unfinished" });
    const [summary, broken] = verdicts(page, evaluation, shown);
    const save = button("Download the picture", () => download("interpretation.svg", evaluation.picture));
    const field = markingField(page, shown, interpretation, signal);
    // What changes in size comes after the tables, so that they stay under the pointer.
    const stage = [
      extensionTables(evaluation, classes, change),
      element("div", { class: "outcome" }, summary, doubt, broken, shown.frame, field, save),
    ];
    const remarks = evaluation.remarks.map((remark) => paragraph(remark, { class: "note" }));
    refill(panel, element("div", { class: "stage" }, ...stage), ...remarks);
  };
}
