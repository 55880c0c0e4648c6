/** An interpretation as tables to tick. A tick rewrites one equation of its text, which the library then reads. */

import { button, type Child, element, formula } from "../dom";
import type { Evaluation } from "../protocol";

const MAX_ELEMENTS = 10;
const MAX_NAMES = 40;
const DOMAIN = /^\s*[Δ∆](\^I|ᴵ)?\s*=[^=;]*$/;

/** The text with this equation in the place of the line that `isIt`, or else at its end. */
function withEquation(text: string, isIt: (line: string) => boolean, name: string, members: string[]): string {
  const lines = text.trimEnd().split("\n");
  const position = lines.findIndex(isIt);
  const [, side = name, comment = ""] = /^(.*?)\s*=[^=#]*?(\s*#.*)?$/.exec(lines[position] ?? "") ?? [];
  lines[position < 0 ? lines.length : position] =
    `${side} = ${members.length === 0 ? "∅" : `{${members.join(", ")}}`}${comment}`;
  return `${lines.join("\n")}\n`;
}

function withExtension(text: string, name: string, members: string[]): string {
  const isIt = (line: string) =>
    line.trim().startsWith(name) && /^(\^I|ᴵ)?\s*=[^=;]*$/.test(line.trim().slice(name.length));
  return withEquation(text, isIt, name, members);
}

function grid(
  corner: Child,
  columns: string[],
  rows: string[],
  cell: (row: number, column: number) => Node,
): HTMLElement {
  const head = element(
    "tr",
    {},
    element("td", {}, corner),
    ...columns.map((it) => element("th", { scope: "col" }, formula(it))),
  );
  const body = rows.map((name, row) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, formula(name)),
      ...columns.map((_, column) => element("td", {}, cell(row, column))),
    ),
  );
  return element("table", {}, head, ...body);
}

export function extensionTables(
  evaluation: Evaluation,
  classes: string[],
  change: (rewrite: (text: string) => string) => void,
): Child {
  const { elements } = evaluation;
  const [members, edges] = [new Map(evaluation.classes), new Map(evaluation.edges)];
  const few = (stated: string[], used: Map<string, unknown>) => [
    ...new Set([...(stated.length <= MAX_NAMES ? stated : []), ...used.keys()]),
  ];
  const [concepts, roles] = [few(classes, members), few(evaluation.roles, edges)];
  if (elements.length > MAX_ELEMENTS || concepts.length + roles.length > 2 * MAX_NAMES) return null;
  const nameOf = (position: number) => elements[position] ?? "";
  // The next tick may come before the library has read this one.
  const ticked = new Map<string, Set<string>>();
  const tick = (name: string, given: string[], member: string, label: string) => {
    const all = ticked.get(name) ?? new Set(given);
    ticked.set(name, all);
    const input = element("input", { type: "checkbox", id: `tick ${label}`, "aria-label": label });
    input.checked = all.has(member);
    input.addEventListener("change", () => {
      if (!all.delete(member)) all.add(member);
      change((text) => withExtension(text, name, [...all]));
    });
    return input;
  };
  const ofClasses = grid(null, elements, concepts, (row, x) => {
    const name = concepts[row] ?? "";
    return tick(name, (members.get(name) ?? []).map(nameOf), nameOf(x), `${name}(${nameOf(x)})`);
  });
  const pair = ([x, y]: [number, number]) => `(${nameOf(x)}, ${nameOf(y)})`;
  const ofRoles = roles.map((name) =>
    grid(formula(`${name} →`), elements, elements, (x, y) =>
      tick(name, (edges.get(name) ?? []).map(pair), pair([x, y]), name + pair([x, y])),
    ),
  );
  const fresh = [...elements, ""].map((_, i) => `e${i + 1}`).findLast((name) => !elements.includes(name)) ?? "";
  const grow = () => change((text) => withEquation(text, (line) => DOMAIN.test(line), "Δ", [...elements, fresh]));
  return element(
    "div",
    { class: "extensions" },
    ofClasses,
    ...ofRoles,
    button("Add an element", grow, { id: "add-element" }),
  );
}
