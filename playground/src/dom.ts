/** Making elements. A string is always text, and never markup. */

export type Child = Node | string | false | null | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

export function button(
  label: Child,
  action: () => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => void action());
  return made;
}

export function checkbox(label: string, isOn: boolean, action: (isOn: boolean) => void, id: string): HTMLElement {
  const input = element("input", { type: "checkbox", id });
  input.checked = isOn;
  input.addEventListener("change", () => action(input.checked));
  return element("label", {}, input, label);
}

/** An element of `index.html`. */
export function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found;
}

/** A message of the library's, with what it has between backticks set as code. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((piece, i) => (i % 2 === 1 ? element("code", {}, piece) : piece));
}

export function formula(text: string): HTMLElement {
  return element("span", { class: "dl" }, text);
}

/** The library's paragraphs are wrapped for a terminal. Only a line that is indented is meant as one. */
export function paragraph(text: string, attributes: Record<string, string> = {}): HTMLElement {
  return element("p", attributes, ...prose(text.replace(/\n(?! )/g, " ")));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** Appends the first `portion` of the items, and a button for the next ones. */
export function inPortions<Item>(parent: Element, items: Item[], portion: number, make: (item: Item) => Node): void {
  parent.append(...items.slice(0, portion).map((item) => make(item)));
  if (items.length <= portion) return;
  const more = element(parent instanceof HTMLUListElement ? "li" : "span", { class: "more" });
  const showMore = () => {
    const before = more.previousElementSibling;
    more.remove();
    inPortions(parent, items.slice(portion), portion, make);
    const first = before?.nextElementSibling;
    (first instanceof HTMLButtonElement ? first : first?.querySelector("button"))?.focus();
  };
  more.append(button(`${counted(items.length - portion, "more", "more")}…`, showMore, { class: "link" }));
  parent.append(more);
}

/** Fills the element anew, and keeps the keyboard's focus on the control with the same id. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  fill(parent, ...children);
  if (focused === null || focused === document.activeElement) return;
  (document.getElementById(focused.id) ?? parent.closest<HTMLElement>("[tabindex]"))?.focus({ preventScroll: true });
}
