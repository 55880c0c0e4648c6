/** A proof as a tree that folds and unfolds. */

import { button, type Child, element, formula, inPortions, paragraph } from "../dom";
import type { Page } from "../page";
import type { Evidence, Step } from "../protocol";
import { place } from "./sources";

const PORTION = 200;

function item(page: Page, step: Step): HTMLElement {
  const number = step.number === null ? "" : `(${step.number}) `;
  const reason = step.reason !== null && element("span", { class: "reason" }, number + step.reason);
  const branches =
    step.branches !== null && element("span", { class: "branches", "aria-hidden": "true" }, step.branches);
  const line = [element("span", { class: "claim" }, branches, formula(step.claim)), reason, place(page, step.source)];
  if (step.premises.length === 0) return element("li", {}, element("div", { class: "step" }, ...line));
  const details = element(
    "details",
    { open: "" },
    element("summary", { class: "step" }, ...line),
    list(page, step.premises),
  );
  return element("li", {}, details);
}

function list(page: Page, steps: Step[]): HTMLElement {
  const made = element("ul");
  inPortions(made, steps, PORTION, (step) => item(page, step));
  return made;
}

export function proof(page: Page, { heading, proof: trees }: Evidence): Child[] {
  const shown = element("div", { class: "proof" }, list(page, trees));
  const foldAll = (label: string, isOpen: boolean) =>
    button(label, () => shown.querySelectorAll("details").forEach((it) => (it.open = isOpen)), { class: "link" });
  const isDeep = shown.querySelectorAll("details").length > 2;
  const title = element("h3", {}, heading?.replace(/:$/, ""));
  return [
    element(
      "div",
      { class: "bar" },
      title,
      isDeep && foldAll("Fold all", false),
      isDeep && foldAll("Unfold all", true),
    ),
    shown,
  ];
}

/** The library's notes speak of the command. */
const WORDS = [
  [" --full shows everything.", ""],
  ["--una", "“Unique names”"],
  ["`dlfol diagnose`", "“Repairs”"],
] as const;

export function notes(evidence: Evidence): HTMLElement[] {
  const worded = (note: string) =>
    WORDS.reduce((text, [old, own]) => text.replace(old, own), note.replace(/\n(?! )/g, " "));
  return evidence.notes.map((note) => paragraph(worded(note), { class: "note" }));
}
