/** Completing names, and turning `\sqsubseteq` into its symbol. */

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

import type { Summary } from "../protocol";
import { KEYWORDS } from "./highlighting";
import { ALL_SYMBOLS } from "./symbols";

let names: Completion[] = [];

/** All editors complete the names of the ontology, as it was last read. */
export function setNames({ classes, properties, individuals }: Summary): void {
  const kind = (all: string[], detail: string) => all.map((label) => ({ label, detail }));
  names = [...kind(classes, "class"), ...kind(properties, "property"), ...kind(individuals, "individual")];
}

const commands = ALL_SYMBOLS.flatMap(({ sign, commands, meaning }) =>
  commands.map((command) => ({ label: `\\${command}`, apply: sign, detail: `${sign}  ${meaning}` })),
);
const keywords = KEYWORDS.filter((word) => word.length > 4).map((label) => ({ label, boost: -1 }));

function isInText(state: EditorState, position: number): boolean {
  return syntaxTree(state).resolveInner(position, -1).name === "string";
}

function complete(context: CompletionContext): CompletionResult | null {
  if (isInText(context.state, context.pos)) return null;
  const command = context.matchBefore(/\\[a-zA-Z]*/);
  if (command !== null) return { from: command.from, options: commands };
  if (syntaxTree(context.state).resolveInner(context.pos, -1).name === "comment") return null;
  // CodeMirror's own search would drop the flag for Unicode.
  const before = context.state.sliceDoc(Math.max(context.pos - 100, 0), context.pos);
  const word = /'?[\p{L}_][\p{L}\p{N}_-]*$/u.exec(before)?.[0] ?? "";
  if (word === "" && !context.explicit) return null;
  // The word at hand is a name of the ontology too, once that has been read again.
  const isOther = ({ label }: Completion) => !word.startsWith(label);
  return { from: context.pos - word.length, options: [...names.filter(isOther), ...keywords.filter(isOther)] };
}

/** A command ends with the first character that is no letter. */
const replaceCommand = EditorView.inputHandler.of((view, from, to, text) => {
  const typed = /\\([a-zA-Z]+)$/.exec(view.state.sliceDoc(Math.max(from - 20, 0), from));
  const symbol = ALL_SYMBOLS.find(({ commands }) => commands.includes(typed?.[1] ?? ""));
  if (typed === null || symbol === undefined || !/^[^a-zA-Z]$/.test(text) || isInText(view.state, from)) return false;
  const insert = symbol.sign + (text === " " && "¬∃∀≥≤".includes(symbol.sign) ? "" : text);
  const start = from - typed[0].length;
  view.dispatch({
    changes: { from: start, to, insert },
    selection: { anchor: start + insert.length },
    userEvent: "input.type",
  });
  return true;
});

/** Nothing is selected at first, so that Enter after a new name begins a line. Tab takes the first. */
function takeFirst(view: EditorView): boolean {
  if (selectedCompletion(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export const completion: Extension = [
  autocompletion({ override: [complete], selectOnOpen: false, icons: false, interactionDelay: 0 }),
  replaceCommand,
  Prec.high(keymap.of([{ key: "Tab", run: takeFirst }])),
];
