/** The library's picture of an interpretation, in which elements can be marked. */

import { button, type Child, element } from "../dom";

/** A picture is shrunk to fit, down to this share of its size, and then scrolls. */
const LEAST_SCALE = 0.7;
const NATURAL_REM_PER_PIXEL = 1.1 / 16;
const LEAST_FRAME_REM = 22;

export interface Picture {
  frame: HTMLElement;
  /** Marks the elements at these positions, and no others. */
  mark(positions: number[]): void;
  /** A button of the class `kind` that marks them, until it or another is pressed. */
  choice(text: Child, positions: number[], kind: string): HTMLElement;
}

/** In the picture of a folded model, a box such as `e2.1` is marked with the node that it is a copy of. */
export function picture(svg: string, label: string, isFolded = false): Picture {
  // The library has escaped the user's text in it, and the page's policy runs no inline script.
  const image = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const width = Number(image.getAttribute("width")) * NATURAL_REM_PER_PIXEL;
  image.querySelector("title")?.remove();
  image.querySelector(":scope > rect")?.remove();
  image.setAttribute("aria-label", label);
  Object.assign(image.style, { maxWidth: `${width}rem`, minWidth: `${width * LEAST_SCALE}rem` });
  const frame = element("div", { class: "picture", tabindex: "0", role: "group", "aria-label": "Picture" }, image);
  // What stands beside a wide picture goes below it.
  frame.style.flexBasis = `${Math.max(width, LEAST_FRAME_REM)}rem`;
  for (const box of isFolded ? image.querySelectorAll("g[class]") : []) {
    box.setAttribute("class", /^e\d+/.exec(box.querySelector("text")?.textContent ?? "")?.[0] ?? "");
  }
  let chosen: HTMLElement | undefined;
  const mark = (positions: number[]) => {
    const marked = new Set(positions.map((position) => `e${position + 1}`));
    for (const box of image.querySelectorAll("g[class]")) {
      box.classList.toggle(
        "marked",
        Array.from(box.classList).some((name) => marked.has(name)),
      );
    }
    chosen?.setAttribute("aria-pressed", "false");
    chosen = undefined;
  };
  const choice = (text: Child, positions: number[], kind: string) => {
    const choose = () => {
      const wasChosen = made === chosen;
      mark(wasChosen ? [] : positions);
      chosen = wasChosen ? undefined : made;
      chosen?.setAttribute("aria-pressed", "true");
      frame.scrollIntoView({ block: "nearest" });
    };
    const made = button(text, choose, { class: kind, "aria-pressed": "false" });
    return made;
  };
  return { frame, mark, choice };
}
