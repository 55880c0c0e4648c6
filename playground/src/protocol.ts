/** What the page asks of the library, and what it gets. `playground/wasm` is the other side. */

import type { Source } from "./work";

export interface Mistake {
  cause: string;
  remedy: string | null;
  /** A question has none. */
  file: string | null;
  line: number | null;
  /** It is counted from 1 in code points, as `length` is. */
  column: number | null;
  length: number;
  lacksImport: boolean;
}

export interface PlacedAxiom {
  axiom: string;
  /** `FILE:LINE`. */
  source?: string | null;
}

export interface Summary {
  axioms: number;
  classes: string[];
  properties: string[];
  individuals: string[];
  /** These begin with `FILE:LINE: ` where they have a place. */
  warnings: string[];
  notes: string[];
  unsupported: string[];
}

export interface Translation {
  /** The formulas are in LaTeX. */
  rows: (PlacedAxiom & { formula: string; steps?: string[] })[];
  total: number;
  notes: string[];
}

export interface Verdict {
  verdict: string;
  holds: boolean | null;
  reason: string | null;
  word: string;
  subject: string;
  command: "check" | "entails";
  /** How many the question has. */
  axioms: number;
  /** The concept that the goal follows of only because it is empty, or ⊤ if there is no model. */
  emptySide: string | null;
  needsUniqueNames: boolean;
  warnings: Mistake[];
  notes: string[];
}

export interface Step {
  claim: string;
  source: string | null;
  reason: string | null;
  number: number | null;
  branches: string | null;
  premises: Step[];
}

export interface Evidence {
  heading: string | null;
  /** In SVG. The box of the element at position i has the class `e{i + 1}`. */
  picture: string | null;
  explanation: string[];
  proof: Step[];
  notes: string[];
}

/** Elements are given by their positions. */
export interface Model {
  json: string;
  /** A folded model cannot be listed. */
  sets: string | null;
  choices: { classes: [string, number[]][]; axioms: [PlacedAxiom, number[]][] } | null;
}

/** Past the last model there is the limit that ended the search, if one did. */
export type Explanation = { evidence: Evidence; model: Model | null } | { end: string | null };

export interface Suggestions {
  offered: { axioms: string[]; effects: string[] }[];
  lack: string | null;
}

export interface Truth {
  holds: boolean | null;
  violations: (PlacedAxiom & { elements: string[][]; marked: number[] })[];
}

export interface Evaluation {
  elements: string[];
  picture: string;
  classes: [string, number[]][];
  edges: [string, [number, number][]][];
  roles: string[];
  axioms: Truth | { mistakes: Mistake[] };
  goal: Truth | null;
  remarks: string[];
}

export interface Hierarchy {
  /** The first is that of ⊤. */
  nodes: { classes: string[]; children: number[] }[];
  unsatisfiable: string[];
  undecided: number;
  reason: string | null;
  omissions: string[];
}

export interface Repair {
  removed: PlacedAxiom[];
  replacements: [string, string[]][];
  lost: string[];
}

export interface Diagnosis {
  verdict: string;
  isSound: boolean | null;
  roots: { name: string | null; derived: string[]; evidence: Evidence; repairs: Repair[] }[];
  unexplained: string[];
  reason: string | null;
  flaws: string[];
}

export interface Edit {
  add: string[];
  remove: string[];
  replace: [string, string[]][];
}

export type ExportFormat = "svg" | "tex" | "cert" | "json";

/** For each kind of request, its fields and its reply. */
export interface Requests {
  read: [object, Summary];
  translate: [{ style: string; steps: boolean; rows: number }, Translation];
  formulas: [{ style: string; format: "latex" | "tptp" | "unicode"; goal: string }, string];
  classify: [object, Hierarchy | { verdict: string; evidence: Evidence }];
  diagnose: [object, Diagnosis];
  edit: [Edit, { text: string; remaining: PlacedAxiom[] }];
  decide: [{ goal: string }, Verdict];
  explain: [{ goal: string; model: number }, Explanation];
  suggest: [{ goal: string }, Suggestions];
  export: [{ goal: string; model: number; format: ExportFormat }, string | null];
  evaluate: [{ interpretation: string; goal: string }, Evaluation];
  mark: [{ interpretation: string; expression: string }, { text: string; marked: number[] }];
  /** The text of a file, which belongs to no source. */
  decode: [{ name: string; bytes: Uint8Array }, string];
  /** How many files the source is made of. */
  count: [object, number];
}

export type Request = { [Kind in keyof Requests]: { kind: Kind } & Requests[Kind][0] }[keyof Requests];

export interface Progress {
  stage: "deciding" | "searching" | "justifying" | "classifying" | "diagnosing";
  done: number;
  total: number;
}

/** The source is left out if it is that of the request before. */
export type ToWorker = { module: WebAssembly.Module } | { source: Source | undefined; request: Request };
export type Reply = ({ value: unknown } | { mistakes: Mistake[] }) & { isLarge: boolean };
export type FromWorker = Reply | { crash: string } | { progress: Progress };
