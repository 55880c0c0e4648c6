/** A model as a picture to explore. */

import { button, type Child, element, fill, formula, inPortions, paragraph } from "../dom";
import { Mistakes } from "../library";
import { complain, dismiss, say } from "../notice";
import type { Page } from "../page";
import type { Evidence, Model } from "../protocol";
import { type Picture, picture } from "./picture";
import { place } from "./sources";

const PORTION = 40;

/** A field for any concept or axiom, which the library evaluates. */
export function markingField(page: Page, shown: Picture, interpretation: string, signal: AbortSignal): HTMLElement {
  const label = "Mark any concept, or where an axiom fails";
  const input = element("input", {
    type: "text",
    id: "marking",
    placeholder: "Mark any concept or axiom",
    "aria-label": label,
  });
  Object.assign(input, { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  const output = element("output", { class: "dl" });
  let typing = new AbortController();
  const evaluate = async () => {
    typing.abort();
    typing = new AbortController();
    const [fields, either] = [{ interpretation, expression: input.value }, AbortSignal.any([signal, typing.signal])];
    try {
      const { text, marked } =
        input.value.trim() === "" ? { text: "", marked: [] } : await page.ask("reading", "mark", fields, either);
      fill(output, text.trim());
      shown.mark(marked);
    } catch (error) {
      if (!(error instanceof Mistakes)) {
        complain(error);
        return;
      }
      fill(output, error.mistakes[0]?.cause);
      shown.mark([]);
    }
  };
  input.addEventListener("input", () => void evaluate());
  return element("div", { class: "marking" }, input, output);
}

function choices(page: Page, shown: Picture, model: Model, signal: AbortSignal): HTMLElement {
  const [classes, axioms] = [element("div", { class: "chips" }), element("ul", { class: "axioms" })];
  inPortions(classes, model.choices?.classes ?? [], PORTION, ([name, members]) =>
    shown.choice(formula(name), members, "chip"),
  );
  inPortions(axioms, model.choices?.axioms ?? [], PORTION, ([{ axiom, source }, scope]) =>
    element("li", {}, shown.choice(formula(axiom), scope, "row"), place(page, source)),
  );
  return element(
    "div",
    { class: "choices" },
    element("h3", {}, "Explore ", element("small", {}, "Choose one to mark its elements.")),
    classes,
    markingField(page, shown, model.json, signal),
    axioms.childElementCount > 0 && axioms,
  );
}

function changeByHand(page: Page, interpretation: string): void {
  const before = page.work.interpretation;
  page.update({ interpretation, view: "interpretation" });
  const undo = () => {
    dismiss();
    page.update({ interpretation: before });
  };
  if (before.trim() !== "" && before !== interpretation)
    say("This model takes the place of your interpretation.", button("Undo", undo));
}

/** The picture with why the goal fails in it, and the ways to explore it. */
export function modelParts(page: Page, evidence: Evidence, model: Model, signal: AbortSignal): Child[] {
  const [heading, position] = [evidence.heading?.replace(/:$/, "") ?? "", page.work.model];
  const shown = picture(evidence.picture ?? "", heading, model.sets === null);
  const { sets } = model;
  const actions = sets !== null && [
    position > 0 && button("Previous", () => page.update({ model: position - 1 }), { id: "previous-model" }),
    button("Next model", () => page.update({ model: position + 1 }), { id: "next-model" }),
    button("Change by hand", () => changeByHand(page, sets)),
  ];
  const title = element("small", {}, position > 0 && `No. ${position + 1}. `, heading);
  return [
    // The buttons come first, where they stay under the pointer from one model to the next.
    element("div", { class: "bar caption" }, title, ...(actions || [])),
    ...evidence.explanation.map((sentence) => paragraph(sentence, { class: "explanation" })),
    element("div", { class: "stage" }, shown.frame, choices(page, shown, model, signal)),
  ];
}
