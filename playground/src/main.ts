/** Connects the controls of `index.html` to the workbench. */

import { button, counted, element, fill, part } from "./dom";
import { Editor } from "./editor/editor";
import { SYMBOLS } from "./editor/symbols";
import { choose, download, dropped } from "./files";
import { copyLink, fillMenus } from "./menus";
import { complain } from "./notice";
import { warmUp } from "./warm-up";
import { type TextFile, VIEWS, type Work } from "./work";
import { Workbench } from "./workbench";

const una = part("una") as HTMLInputElement;
const bench = new Workbench(showControls);
let listedImports: TextFile[] | undefined;

function showControls(work: Work): void {
  for (const view of VIEWS) {
    part(`${view}-tab`).setAttribute("aria-selected", String(view === work.view));
    part(`${view}-tab`).tabIndex = view === work.view ? 0 : -1;
    part(`${view}-panel`).hidden = view !== work.view;
  }
  una.checked = work.una;
  part("output").classList.toggle("exercise", work.exercise);
  fill(part("file-name"), work.name);
  if (listedImports !== work.imports) listImports((listedImports = work.imports));
}

/** The other files, each of which can become the main one. */
function listImports(imports: TextFile[]): void {
  const makeMain = (file: TextFile) => {
    const { name, ontology: text } = bench.work;
    const others = [{ name, text }, ...imports.filter((other) => other !== file)];
    const work = { ...bench.work, name: file.name, ontology: file.text, imports: others, model: 0 };
    bench.open(work);
    bench.history.record(work, true);
  };
  const items = imports.map((file) =>
    element(
      "li",
      {},
      button(file.name, () => makeMain(file), { class: "link" }),
    ),
  );
  const summary = element("summary", {}, `${counted(imports.length, "other file")}, for imports`);
  fill(part("imports"), imports.length > 0 && element("details", {}, summary, element("ul", {}, ...items)));
}

/** One stop of the Tab key, within which the arrows move. */
function arrowKeys(group: HTMLElement, onMove: (button: HTMLElement) => void): void {
  group.addEventListener("keydown", (event) => {
    const buttons = Array.from(group.querySelectorAll("button"));
    const at = buttons.indexOf(event.target as HTMLButtonElement);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
    const next = to === undefined ? undefined : buttons.at(to);
    if (next === undefined) return;
    event.preventDefault();
    buttons.forEach((it) => (it.tabIndex = it === next ? 0 : -1));
    next.focus();
    onMove(next);
  });
}

function fillPalette(): void {
  const buttons = SYMBOLS.map((symbol, i) => {
    const title = `${symbol.meaning}: type \\${symbol.commands.join(" or \\")}`;
    const type = () => (Editor.last ?? bench.editors.ontology).type(symbol);
    return button(symbol.sign, type, { title, "aria-label": title, tabindex: i === 0 ? "0" : "-1" });
  });
  fill(part("palette"), ...buttons);
  // A phone would put its keyboard away.
  part("palette").addEventListener("mousedown", (event) => event.preventDefault());
  arrowKeys(part("palette"), () => undefined);
}

function switchTheme(): void {
  const root = document.documentElement;
  const isDark = getComputedStyle(root).colorScheme === "dark";
  root.dataset.theme = isDark ? "light" : "dark";
  localStorage.setItem("dlfol-theme", root.dataset.theme);
}

function takeDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") === true;
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.dataTransfer === null || !hasFiles(event)) return;
    event.preventDefault();
    dropped(event.dataTransfer).then((files) => bench.openFiles(files), complain);
  });
}

function start(): void {
  const onClick = (id: string, action: () => unknown) => part(id).addEventListener("click", () => void action());
  onClick("open", () => choose((files) => void bench.openFiles(files)));
  onClick("save", () => download(bench.work.name, bench.work.ontology));
  onClick("share", () => copyLink(bench.work));
  onClick("reveal", () => {
    bench.update({ exercise: false });
    part(`${bench.work.view}-tab`).focus();
  });
  onClick("theme", switchTheme);
  for (const view of VIEWS) onClick(`${view}-tab`, () => bench.update({ view }));
  arrowKeys(part("tabs"), (tab) => tab.click());
  una.addEventListener("change", () => bench.update({ una: una.checked }));
  addEventListener("popstate", () => void bench.restore());
  fillPalette();
  fillMenus(bench);
  takeDrops();
  const unserved =
    "The reasoner could not be loaded. The page needs a web server, as `make serve-playground` starts one.";
  Promise.all(Object.values(bench.libraries).map((library) => library.start())).then(
    () => warmUp(bench.libraries.background),
    () => complain(unserved),
  );
  void bench.restore();
  // This comes last, since a browser that blocks storage throws.
  document.documentElement.dataset.theme = localStorage.getItem("dlfol-theme") ?? "";
}

start();
