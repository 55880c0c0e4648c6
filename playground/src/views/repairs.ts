/** What is inconsistent or unsatisfiable, why, and what would mend it. */

import { button, type Child, element, formula, inPortions, paragraph, refill } from "../dom";
import type { Page, View } from "../page";
import type { Diagnosis, Repair } from "../protocol";
import { withCommand } from "./failure";
import { notes, proof } from "./proof";
import { place } from "./sources";

const PORTION = 10;

function offer(page: Page, { removed, replacements, lost }: Repair): HTMLElement {
  const kept = new Map(replacements);
  const rows = removed.map(({ axiom, source }) => {
    const rest = kept.get(axiom);
    const change = rest ? ["Weaken ", formula(axiom), " to ", formula(rest.join("; "))] : ["Remove ", formula(axiom)];
    return element("div", {}, ...change, " ", place(page, source));
  });
  const loss = kept.size === 0 && lost.length > 0 && element("small", {}, "also loses ", formula(lost.join("; ")));
  const edit = { replace: replacements, remove: removed.map(({ axiom }) => axiom).filter((axiom) => !kept.has(axiom)) };
  const label = `Apply the repair of ${removed.map(({ axiom }) => axiom).join("; ")}`;
  const apply = button("Apply", () => page.edit(edit, "The repair is made."), {
    class: "primary",
    "aria-label": label,
  });
  return element("li", {}, element("div", {}, ...rows, loss), apply);
}

function root(page: Page, { name, derived, evidence, repairs }: Diagnosis["roots"][number]): HTMLElement {
  const title: Child[] = name === null ? ["The ontology is inconsistent"] : [formula(name), " can have no instance"];
  const others = derived.length > PORTION ? `${derived.slice(0, PORTION).join(", ")}, …` : derived.join(", ");
  return element(
    "section",
    { class: "root" },
    element("h2", {}, ...title),
    derived.length > 0 && element("p", {}, "For that reason neither can ", formula(others), "."),
    ...proof(page, evidence),
    ...notes(evidence),
    repairs.length > 0 && element("h3", {}, "To mend it ", element("small", {}, "Apply any one of these.")),
    repairs.length > 0 && element("ul", { class: "offers" }, ...repairs.map((repair) => offer(page, repair))),
  );
}

export const repairsView: View = async (page, panel, signal) => {
  const { isSound, roots, unexplained, reason, flaws } = await page.ask("background", "diagnose", {}, signal);
  const [shown, others] = [element("div"), element("ul")];
  inPortions(shown, roots, PORTION, (it) => root(page, it));
  inPortions(others, flaws, PORTION, (flaw) => element("li", {}, paragraph(flaw)));
  const sound = "Nothing needs a repair: the ontology is consistent, and every class and role can have an instance.";
  const toAnswer = button(
    "To make the question follow, see the suggestions under Answer",
    () => page.update({ view: "answer" }),
    { class: "link" },
  );
  refill(
    panel,
    isSound === true && paragraph(sound, { class: "judgement", "data-holds": "true" }),
    isSound === true && document.querySelector("[data-verdict=not-entailed]") !== null && toAnswer,
    shown,
    unexplained.length > 0 &&
      paragraph(`No cause was found for these, which are empty too: ${unexplained.join(", ")}.`),
    reason !== null && paragraph(`The diagnosis is not complete: ${reason}.`, { class: "unfinished" }),
    reason !== null && withCommand(page, "diagnose"),
    flaws.length > 0 && element("section", {}, element("h3", {}, "Also worth a look"), others),
  );
};
