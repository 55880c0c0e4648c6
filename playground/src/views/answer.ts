/** The evidence for the verdict, and what would make the goal follow. */

import { button, type Child, element, fill, formula, paragraph, refill } from "../dom";
import { download } from "../files";
import { complain, say } from "../notice";
import type { Page, View } from "../page";
import type { ExportFormat, Suggestions, Verdict } from "../protocol";
import { failure, withCommand } from "./failure";
import { modelParts } from "./model";
import { notes, proof } from "./proof";

/** Suggestions take longer than a verdict, so they wait for a pause in the typing. */
const MILLISECONDS_BEFORE_SUGGESTING = 200;
const MAX_EFFECTS = 3;

function downloads(page: Page, hasPicture: boolean, signal: AbortSignal): HTMLElement {
  const { goal, model } = page.work;
  const offer = (label: string, format: ExportFormat) =>
    button(label, async () => {
      const text = await page.ask("question", "export", { goal, model, format }, signal).catch(complain);
      if (text === null) say("This answer has no such file.");
      else if (text !== undefined) download(`answer.${format}`, text);
    });
  const offers = [
    hasPicture && offer("Picture", "svg"),
    offer("LaTeX", "tex"),
    offer("Certificate", "cert"),
    offer("JSON", "json"),
  ];
  return element("section", { class: "bar" }, element("h3", {}, "Download"), ...offers);
}

function suggestionList(page: Page, { offered, lack }: Suggestions): Child {
  if (lack !== null) return paragraph(lack, { class: "note" });
  const items = offered.map(({ axioms, effects }) => {
    const text = axioms.join("; ");
    const more = effects.length > MAX_EFFECTS ? `; and ${effects.length - MAX_EFFECTS} more` : "";
    const also =
      effects.length > 0 &&
      element("small", {}, "also gives ", formula(effects.slice(0, MAX_EFFECTS).join("; ")), more);
    const add = button("Add", () => page.edit({ add: axioms }, `Added \`${text}\`.`), {
      "aria-label": `Add ${text}`,
      class: "primary",
    });
    return element("li", {}, element("div", {}, formula(text), also), add);
  });
  return element("ul", { class: "offers" }, ...items);
}

async function suggest(page: Page, list: HTMLElement, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, MILLISECONDS_BEFORE_SUGGESTING));
  try {
    fill(list, suggestionList(page, await page.ask("background", "suggest", { goal: page.work.goal }, signal)));
  } catch (error) {
    if (!signal.aborted) fill(list, failure(page, error, "entails")[0]);
  }
}

/** What the user can do about this verdict. */
function ways(page: Page, { verdict, reason, command, needsUniqueNames, emptySide }: Verdict): Child[] {
  return [
    needsUniqueNames && button("Assume unique names", () => page.update({ una: true })),
    (["inconsistent", "unsatisfiable"].includes(verdict) || emptySide !== null) &&
      button("Find repairs", () => page.update({ view: "repairs" })),
    reason === "unsupported"
      ? button("Go on without what is not understood", () => page.update({ ignoreUnsupported: true }))
      : reason !== null && withCommand(page, command),
  ];
}

export const answerView: View = async (page, panel, signal) => {
  const { goal, model: position } = page.work;
  const verdict = await page.ask("question", "decide", { goal }, signal);
  const reply = await page.ask("question", "explain", { goal, model: position }, signal);
  if ("end" in reply) {
    say(
      reply.end === null
        ? "No further model was found among the next sizes."
        : `No further model was found: ${reply.end}.`,
    );
    page.update({ model: position - 1 });
    return;
  }
  const { evidence, model } = reply;
  const afterwards = [...notes(evidence), element("div", { class: "bar" }, ...ways(page, verdict))];
  if (model === null) {
    const shown = verdict.holds === null ? evidence.explanation.map((it) => paragraph(it)) : proof(page, evidence);
    refill(panel, ...shown, ...afterwards, verdict.holds !== null && downloads(page, false, signal));
    return;
  }
  const shown = modelParts(page, evidence, model, signal);
  const list = element("div", {}, element("p", { class: "note" }, "Looking for the missing axiom…"));
  const heading = element("h3", {}, "To make it follow ", element("small", {}, "Add any one of these."));
  const suggests = verdict.verdict === "not-entailed" && model.sets !== null;
  refill(
    panel,
    ...shown,
    ...afterwards,
    suggests && element("section", {}, heading, list),
    downloads(page, true, signal),
  );
  if (suggests) void suggest(page, list, signal);
};
