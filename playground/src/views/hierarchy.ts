/** The class hierarchy, with the reason for each edge. */

import { button, counted, element, fill, formula, inPortions, paragraph, refill } from "../dom";
import type { Page, View } from "../page";
import type { Hierarchy } from "../protocol";
import { failure, withCommand } from "./failure";
import { notes, proof } from "./proof";

const PORTION = 200;
/** Levels are unfolded at first for as long as they fit into so many rows. */
const FIRST_ROWS = 60;

/** A row with a button that shows why the goal follows, and the place for that. */
function explained(page: Page, goal: string, signal: AbortSignal): [HTMLElement, HTMLElement] {
  const reason = element("div", { class: "why", hidden: "" });
  const toggle = async () => {
    reason.hidden = !reason.hidden;
    why.setAttribute("aria-expanded", String(!reason.hidden));
    if (reason.hidden) return;
    try {
      const reply = await page.ask("background", "explain", { goal, model: 0 }, signal);
      if ("end" in reply) return;
      const { evidence } = reply;
      fill(reason, ...(evidence.heading === null ? evidence.explanation : proof(page, evidence)), ...notes(evidence));
    } catch (error) {
      if (!signal.aborted) fill(reason, failure(page, error, "entails")[0]);
    }
  };
  const why = button("why?", toggle, { class: "link", "aria-label": `Why ${goal}?`, "aria-expanded": "false" });
  return [why, reason];
}

function depthToShow({ nodes }: Hierarchy): number {
  let [level, rows, depth] = [nodes[0]?.children ?? [], 0, 0];
  while (level.length > 0 && (depth === 0 || rows + level.length <= FIRST_ROWS)) {
    [rows, depth] = [rows + level.length, depth + 1];
    level = level.flatMap((position) => nodes[position]?.children ?? []);
  }
  return depth;
}

function item(
  page: Page,
  hierarchy: Hierarchy,
  position: number,
  parent: string,
  depth: number,
  signal: AbortSignal,
): HTMLElement {
  const { classes, children } = hierarchy.nodes[position] ?? { classes: [], children: [] };
  const names = position === 0 ? ["⊤", ...classes] : classes;
  const [name = "", all] = [names[0], names.join(" ≡ ")];
  const goals = [...(parent === "⊤" ? [] : [`${name} ⊑ ${parent}`]), ...(names.length > 1 ? [all] : [])];
  const [why, reason] = goals.length > 0 ? explained(page, goals.join("; "), signal) : [];
  const below = element("ul");
  const setOpen = (isOpen: boolean) => {
    fill(below);
    fold.setAttribute("aria-expanded", String(isOpen));
    if (isOpen) inPortions(below, children, PORTION, (child) => item(page, hierarchy, child, name, depth - 1, signal));
  };
  const fold = button(formula(all), () => setOpen(below.childElementCount === 0), { class: "fold" });
  setOpen(depth > 0);
  const label = children.length > 0 ? fold : element("span", { class: "leaf" }, formula(all));
  return element("li", {}, element("div", { class: "node" }, label, why), reason, below);
}

export const hierarchyView: View = async (page, panel, signal) => {
  const hierarchy = await page.ask("background", "classify", {}, signal);
  const repair = button("Find repairs", () => page.update({ view: "repairs" }));
  if ("verdict" in hierarchy) {
    const { verdict, evidence } = hierarchy;
    const shown =
      verdict === "inconsistent"
        ? [paragraph("The ontology is inconsistent, so it has no hierarchy."), ...proof(page, evidence), repair]
        : [...evidence.explanation.map((it) => paragraph(it)), ...notes(evidence), withCommand(page, "classify")];
    refill(panel, ...shown);
    return;
  }
  const { unsatisfiable, undecided, reason, omissions } = hierarchy;
  const empty = element("ul");
  inPortions(empty, unsatisfiable, PORTION, (name) => {
    const [why, shown] = explained(page, `${name} ⊑ ⊥`, signal);
    return element(
      "li",
      {},
      element("div", { class: "node" }, element("span", { class: "leaf" }, formula(name)), why),
      shown,
    );
  });
  const heading = element("h3", {}, counted(unsatisfiable.length, "unsatisfiable class", "unsatisfiable classes"));
  refill(
    panel,
    reason !== null &&
      paragraph(`This may lack edges, with ${counted(undecided, "pair")} undecided: ${reason}.`, {
        class: "unfinished",
      }),
    reason !== null && withCommand(page, "classify"),
    unsatisfiable.length > 0 &&
      element("section", { class: "tree" }, element("div", { class: "bar" }, heading, repair), empty),
    element("div", { class: "tree" }, element("ul", {}, item(page, hierarchy, 0, "⊤", depthToShow(hierarchy), signal))),
    ...omissions.map((it) => paragraph(it, { class: "note" })),
  );
};
