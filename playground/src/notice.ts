/** The message at the foot of the page, on what an action has done. */

import { button, type Child, element, fill, part, prose } from "./dom";

const MILLISECONDS_SHOWN = 12_000;

let timer: ReturnType<typeof setTimeout> | undefined;

addEventListener("keydown", (event) => event.key === "Escape" && dismiss());

export function dismiss(): void {
  fill(part("notice"));
}

/** Takes away a message that a change of the work has outdated. A complaint stays. */
export function dismissOutdated(): void {
  part("notice").querySelector(".done")?.remove();
}

function show(kind: string, text: string, actions: Child[]): void {
  clearTimeout(timer);
  const close = button("×", dismiss, { "aria-label": "Close this message", class: "quiet" });
  fill(part("notice"), element("div", { class: kind }, element("p", {}, ...prose(text)), ...actions, close));
}

export function say(text: string, ...actions: Child[]): void {
  show("done", text, actions);
  timer = setTimeout(() => part("notice").contains(document.activeElement) || dismiss(), MILLISECONDS_SHOWN);
}

/** It stays until it is closed. */
export function complain(error: unknown): void {
  if (error instanceof DOMException && error.name === "AbortError") return;
  const text = error instanceof Error ? error.message : String(error);
  show(
    "failed",
    text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()),
    [],
  );
}
