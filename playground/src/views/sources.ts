/** Places in the user's files, and mistakes at them. */

import { button, type Child, element, prose } from "../dom";
import { lineOf, type Page } from "../page";
import type { Mistake } from "../protocol";

/** `FILE:LINE` as a button that shows the line, or as text if that is in another file. */
export function place(page: Page, source: string | null | undefined): Child {
  if (!source) return null;
  const line = lineOf(page.work, source);
  if (line === undefined) return element("span", { class: "place" }, source);
  return button(`line ${line}`, () => page.showLine(line), { class: "place link" });
}

export function mistakeList(page: Page, mistakes: Mistake[]): HTMLElement {
  const item = ({ cause, remedy, file, line, lacksImport }: Mistake) => {
    const source = file === "interpretation" ? null : line === null ? file : file && `${file}:${line}`;
    const advice = remedy !== null && !lacksImport && element("span", { class: "remedy" }, ...prose(remedy));
    return element("li", {}, place(page, source), " ", ...prose(cause), advice);
  };
  return element("ul", { class: "mistakes" }, ...mistakes.map(item));
}
