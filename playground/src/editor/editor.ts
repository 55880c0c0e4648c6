/** A CodeMirror editor, with what the library says of its text under the characters. */

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import type { Mistake } from "../protocol";
import { completion } from "./completion";
import { highlighting } from "./highlighting";
import type { LogicSymbol } from "./symbols";

export interface Settings {
  label: string;
  placeholder: string;
  hasLines: boolean;
  onChange: (text: string) => void;
}

export type Severity = Diagnostic["severity"];

export class Editor {
  /** The one that last had the focus, into which the palette types. */
  static last: Editor | undefined;
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, { label, hasLines, onChange, ...settings }: Settings) {
    this.extensions = [
      hasLines ? [lineNumbers(), highlightActiveLine()] : [],
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      highlighting,
      completion,
      placeholder(settings.placeholder),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap, ...(hasLines ? searchKeymap : [])]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, autocapitalize: "off" }),
      // The page opens a dropped file, which CodeMirror would insert.
      EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes("Files") }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onChange(update.state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
    parent.addEventListener("focusin", () => (Editor.last = this));
  }

  /** Shows another document, with a history of its own. */
  reset(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** Changes the text in one step of the history, and shows the place. */
  replace(text: string): void {
    const old = this.view.state.doc.toString();
    if (text === old) return;
    let [from, kept] = [0, 0];
    while (from < Math.min(old.length, text.length) && old[from] === text[from]) from++;
    while (from + kept < Math.min(old.length, text.length) && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    this.view.dispatch({
      changes,
      selection: { anchor: from },
      scrollIntoView: true,
      annotations: isolateHistory.of("full"),
    });
  }

  undo(): void {
    undo(this.view);
  }

  type({ sign, isInfix }: LogicSymbol): void {
    const { from, to } = this.view.state.selection.main;
    const spaceAt = (start: number) => (isInfix && this.view.state.sliceDoc(start, start + 1) !== " " ? " " : "");
    const before = from > this.view.state.doc.lineAt(from).from ? spaceAt(from - 1) : "";
    this.view.dispatch(this.view.state.replaceSelection(before + sign + spaceAt(to)), { scrollIntoView: true });
    this.view.focus();
  }

  showLine(number: number): void {
    const { from, to } = this.line(number);
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.view.focus();
  }

  private line(number: number): { from: number; to: number; text: string } {
    return this.view.state.doc.line(Math.min(Math.max(number, 1), this.view.state.doc.lines));
  }

  /** Under the characters that the mistake has, or else under its line. */
  ofMistake({ cause, remedy, line, column, length }: Mistake, severity: Severity): Diagnostic {
    const { from, to, text } = this.line(line ?? 1);
    const message = remedy === null ? cause : `${cause}\n${remedy}`;
    if (column === null) return { from, to, severity, message };
    const offset = (points: number) =>
      from +
      Array.from(text.slice(0, 2 * points))
        .slice(0, points)
        .join("").length;
    const start = Math.max(Math.min(offset(column - 1), to - 1), from);
    return { from: start, to: Math.min(Math.max(offset(column - 1 + length), start + 1), to), severity, message };
  }

  /** Under what the note quotes first, or else under its line. */
  ofNote(message: string, line: number, severity: Severity): Diagnostic {
    const { from, to, text } = this.line(line);
    const quoted = /`([^`]+)`/.exec(message)?.[1] ?? "\n";
    const whole = new RegExp(
      `(?<![\\p{L}\\p{N}])${quoted.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")}(?![\\p{L}\\p{N}])`,
      "u",
    );
    const start = text.search(whole);
    return start < 0
      ? { from, to, severity, message }
      : { from: from + start, to: from + start + quoted.length, severity, message };
  }

  underline(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
