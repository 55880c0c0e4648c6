/** Holds the work, and shows all that follows from it after each change. */

import { watch } from "./activity";
import { button, fill, part, refill } from "./dom";
import { setNames } from "./editor/completion";
import { Editor } from "./editor/editor";
import { choose, type Chosen, decoded, mainFile } from "./files";
import { History } from "./history";
import { Library, Mistakes } from "./library";
import { complain, dismiss, dismissOutdated, say } from "./notice";
import { type Page, type Queue, type View } from "./page";
import type { Draft } from "./drafts";
import type { Edit, Requests } from "./protocol";
import { answerView } from "./views/answer";
import { failure } from "./views/failure";
import { hierarchyView } from "./views/hierarchy";
import { interpretationView } from "./views/interpretation";
import { repairsView } from "./views/repairs";
import { showRemarks } from "./views/remarks";
import { translationView } from "./views/translation";
import { outdateVerdict, showNoVerdict, showVerdict } from "./views/verdict";
import { BLANK, isSameSource, sizeOf, sourceOf, type ViewName, type Work } from "./work";

/** A large text is read again only after a pause, of this much for each character and up to half a second. */
const MILLISECONDS_PER_CHARACTER = 1 / 10_000;
const MILLISECONDS_BEFORE_READING_AHEAD = 300;
/** A third copy of a larger ontology is made only if it is needed. */
const MAX_CHARACTERS_READ_AHEAD = 2 ** 20;

export class Workbench implements Page {
  work = BLANK;
  readonly history = new History();
  readonly libraries: Record<Queue, Library> = {
    reading: new Library(60),
    // The library's own limit for a question is 30 s.
    question: new Library(90),
    background: new Library(),
  };
  readonly editors = {
    ontology: this.editor("ontology", "Axioms", "Penguin ⊑ Bird\nor: Penguin SubClassOf Bird"),
    goal: this.editor("goal", "Question", "An axiom or a concept. With none: are the axioms consistent?"),
    interpretation: this.editor("interpretation", "Interpretation", "Δ = {u, v}\nPenguin = {u}\neats = {(u, v)}"),
  };
  /** Each view has the command that does its work. */
  private readonly views: Record<ViewName, [View, string]> = {
    answer: [answerView, "entails"],
    translation: [translationView, "translate"],
    interpretation: [interpretationView(this.editors.interpretation), "check"],
    hierarchy: [hierarchyView, "classify"],
    repairs: [repairsView, "diagnose"],
  };
  private readonly running = {
    reading: new AbortController(),
    verdict: new AbortController(),
    view: new AbortController(),
  };

  constructor(private readonly onChange: (work: Work) => void) {
    watch(Object.values(this.libraries));
  }

  private editor(field: "ontology" | "goal" | "interpretation", label: string, placeholder: string): Editor {
    const onChange = (text: string) => this.update({ [field]: text });
    return new Editor(part(`${field}-editor`), { label, placeholder, hasLines: field !== "goal", onChange });
  }

  ask<Kind extends keyof Requests>(
    queue: Queue,
    kind: Kind,
    fields: Requests[Kind][0],
    signal: AbortSignal,
  ): Promise<Requests[Kind][1]> {
    return this.libraries[queue].ask(sourceOf(this.work), kind, fields, signal);
  }

  /** Shows the work of the browser's current entry. */
  async restore(): Promise<void> {
    for (const controller of Object.values(this.running)) controller.abort();
    outdateVerdict();
    this.history.leave();
    this.load(await this.history.restore());
  }

  /** Shows another work. The one before stays as it is, a step back in the browser's history. */
  open(work: Work, draft?: Draft): void {
    dismiss();
    this.history.push(work, draft);
    this.load(work);
  }

  private load(work: Work): void {
    this.work = work;
    for (const field of ["ontology", "goal", "interpretation"] as const) this.editors[field].reset(work[field]);
    for (const view of Object.keys(this.views)) fill(part(`${view}-view`));
    this.retry();
  }

  retry(): void {
    this.show(true, true, true, 0);
  }

  update(changes: Partial<Work>): void {
    const before = this.work;
    if (Object.entries(changes).every(([key, value]) => before[key as keyof Work] === value)) return;
    const isNewSource = !isSameSource(before, { ...before, ...changes });
    const isNewQuestion = isNewSource || (changes.goal ?? before.goal) !== before.goal;
    this.work = { ...before, ...changes, ...(isNewQuestion && { model: 0 }) };
    const { interpretation, view, ontology } = this.work;
    const isNewInterpretation = interpretation !== before.interpretation;
    this.history.record(this.work, isNewQuestion || isNewInterpretation || this.history.draft !== undefined);
    if (isNewQuestion || isNewInterpretation) dismissOutdated();
    if (isNewInterpretation) this.editors.interpretation.replace(interpretation);
    const isOfSourceAlone = view === "hierarchy" || view === "repairs";
    const pause = ontology === before.ontology ? 0 : Math.min(sizeOf(this.work) * MILLISECONDS_PER_CHARACTER, 500);
    this.show(isNewSource, isNewQuestion, isNewSource || view !== before.view || !isOfSourceAlone, Math.floor(pause));
  }

  /** Cancels the parts that are outdated, and starts them again after the pause. */
  private show(reading: boolean, verdict: boolean, view: boolean, pause: number): void {
    const restart = (name: keyof typeof this.running, start: (signal: AbortSignal) => Promise<void>) => {
      this.running[name].abort();
      const { signal } = (this.running[name] = new AbortController());
      if (pause === 0) void start(signal);
      else setTimeout(() => signal.aborted || void start(signal), pause);
    };
    this.onChange(this.work);
    if (verdict) outdateVerdict();
    if (view) part(`${this.work.view}-view`).setAttribute("aria-busy", "true");
    if (verdict) restart("verdict", (signal) => this.decide(signal));
    if (reading) restart("reading", (signal) => this.read(signal));
    if (view) restart("view", (signal) => this.showView(signal));
  }

  private async read(signal: AbortSignal): Promise<void> {
    const summary = await this.ask("reading", "read", {}, signal).catch((error: unknown) =>
      error instanceof Mistakes ? error : undefined,
    );
    if (signal.aborted) return;
    if (summary !== undefined && !(summary instanceof Mistakes)) setNames(summary);
    showRemarks(this, this.editors.ontology, summary);
    // The hierarchy and the repairs then need not wait for the reading.
    const readAhead = () => void this.ask("background", "count", {}, signal).catch(() => undefined);
    if (sizeOf(this.work) < MAX_CHARACTERS_READ_AHEAD) setTimeout(readAhead, MILLISECONDS_BEFORE_READING_AHEAD);
  }

  private async decide(signal: AbortSignal): Promise<void> {
    const editor = this.editors.goal;
    try {
      const verdict = await this.ask("question", "decide", { goal: this.work.goal }, signal);
      showVerdict(this, verdict);
      editor.underline(verdict.warnings.map((it) => editor.ofMistake({ ...it, remedy: null }, "warning")));
    } catch (error) {
      if (signal.aborted) return;
      showNoVerdict(this, error, () => choose((files) => void this.addImports(files)));
      const own = error instanceof Mistakes ? error.mistakes.filter((it) => it.file === null) : [];
      editor.underline(own.map((it) => editor.ofMistake(it, "error")));
    }
  }

  private async showView(signal: AbortSignal): Promise<void> {
    const { view, goal, name, imports } = this.work;
    const [[show, command], panel] = [this.views[view], part(`${view}-view`)];
    try {
      await show(this, panel, signal);
      panel.inert = false;
    } catch (error) {
      if (signal.aborted) return;
      const file = error instanceof Mistakes ? error.mistakes[0]?.file : undefined;
      const isInText = file === name || imports.some((it) => it.name === file) || (file === null && view === "answer");
      // The verdict has those mistakes. What the view last showed stays, dimmed, while the user finishes the line.
      panel.inert =
        isInText &&
        (await this.ask("question", "decide", { goal }, signal).then(
          () => false,
          () => true,
        ));
      if (!panel.inert)
        refill(panel, ...failure(this, error, view === "answer" && goal.trim() === "" ? "check" : command));
    }
    if (!signal.aborted) panel.removeAttribute("aria-busy");
  }

  showLine(line: number): void {
    this.editors.ontology.showLine(line);
  }

  async edit(edit: Partial<Edit>, done: string): Promise<void> {
    try {
      // A keystroke in the meantime cancels it, so that it cannot be lost.
      const fields = { add: [], remove: [], replace: [], ...edit };
      const { text, remaining } = await this.ask("reading", "edit", fields, this.running.reading.signal);
      this.editors.ontology.replace(text);
      const rest = remaining.map(({ axiom, source }) => ` \`${axiom}\` still stands at ${source ?? ""}.`).join("");
      say(
        done + rest,
        button("Undo", () => {
          dismiss();
          this.editors.ontology.undo();
        }),
      );
    } catch (error) {
      complain(error);
    }
  }

  /** The file that imports the others becomes the ontology of a new work. */
  async openFiles(chosen: Chosen[]): Promise<void> {
    try {
      const [files, refusals] = await decoded(chosen, this.libraries.reading);
      const main = await mainFile(files, this.libraries.reading);
      if (main === undefined) return;
      const work = { ...BLANK, name: main.name, ontology: main.text, imports: files.filter((it) => it !== main) };
      this.open(work);
      this.history.record(work, true);
      if (refusals.length > 0) complain(refusals.slice(0, 3).join("\n"));
    } catch (error) {
      complain(error);
    }
  }

  async addImports(chosen: Chosen[]): Promise<void> {
    try {
      const [files, refusals] = await decoded(chosen, this.libraries.reading);
      const added = files.filter((it) => it.name !== this.work.name);
      this.update({
        imports: [...this.work.imports.filter((old) => added.every((it) => it.name !== old.name)), ...added],
      });
      if (refusals.length > 0) complain(refusals.slice(0, 3).join("\n"));
    } catch (error) {
      complain(error);
    }
  }
}
