/** Work that has ended without a result, and the command that could take it further. */

import { copy } from "../clipboard";
import { button, type Child, element, paragraph } from "../dom";
import { baseName, download } from "../files";
import { Mistakes } from "../library";
import type { Page } from "../page";
import type { Work } from "../work";
import { mistakeList } from "./sources";

function shellWord(text: string): string {
  return /^[\w./][\w./-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function commandLine(work: Work, command: string): string {
  const goal = ["check", "entails"].includes(command) ? work.goal.trim().replace(/^-/, " -") : "";
  const words = [
    ["dlfol", command, shellWord(baseName(work.name).replace(/^-/, "./-"))],
    goal === "" ? [] : command === "check" ? ["--concept", shellWord(goal)] : [shellWord(goal)],
    goal === "" ? [] : ["--new-names"],
    work.una ? ["--una"] : [],
    work.ignoreImports ? ["--ignore-missing-imports"] : [],
    work.ignoreUnsupported ? ["--ignore-unsupported"] : [],
    command === "translate" ? [] : ["--timeout", "600"],
  ];
  return words.flat().join(" ");
}

export function withCommand(page: Page, command: string): HTMLElement {
  const { name, ontology, imports } = page.work;
  const line = commandLine(page.work, command);
  const beside = imports.length > 0 ? ", with the imports beside the file" : "";
  return element(
    "div",
    { class: "command" },
    paragraph(`The page has no Z3, one thread and little memory. The command has more of each${beside}:`),
    element("pre", { tabindex: "0" }, line),
    button(`Download ${baseName(name)}`, () => download(name, ontology)),
    button("Copy the command", () => copy(line, "The command")),
  );
}

export function failure(page: Page, error: unknown, command: string): Child[] {
  if (error instanceof Mistakes) return [mistakeList(page, error.mistakes)];
  const message = error instanceof Error ? error.message : String(error);
  const again = button("Try again", () => page.retry());
  return [element("div", { class: "unfinished" }, paragraph(message), again), withCommand(page, command)];
}
