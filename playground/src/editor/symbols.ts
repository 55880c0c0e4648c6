/** The symbols, and how they are typed. */

export interface LogicSymbol {
  sign: string;
  /** Each is typed after a backslash. The first is LaTeX's. */
  commands: string[];
  meaning: string;
  /** Whether it stands between its operands, with spaces. */
  isInfix: boolean;
}

function symbols(isInfix: boolean, rows: [string, string, string][]): LogicSymbol[] {
  return rows.map(([sign, commands, meaning]) => ({ sign, commands: commands.split(" "), meaning, isInfix }));
}

export const SYMBOLS: LogicSymbol[] = [
  ...symbols(true, [
    ["⊑", "sqsubseteq sub", "subclass of"],
    ["≡", "equiv", "equivalent to"],
    ["⊓", "sqcap and", "and"],
    ["⊔", "sqcup or", "or"],
  ]),
  ...symbols(false, [
    ["¬", "neg lnot", "not"],
    ["∃", "exists some", "some"],
    ["∀", "forall only", "only"],
    ["≥", "geq ge", "at least"],
    ["≤", "leq le", "at most"],
    ["⊤", "top", "everything"],
    ["⊥", "bot", "nothing"],
    ["⁻", "inv", "inverse"],
  ]),
  ...symbols(true, [
    ["∘", "circ", "chain of roles"],
    ["≈", "approx", "same individual"],
    ["≠", "neq ne", "different individuals"],
    ["∧", "land wedge", "and, in a formula"],
    ["∨", "lor vee", "or, in a formula"],
    ["→", "rightarrow to", "implies"],
    ["↔", "leftrightarrow iff", "if and only if"],
  ]),
];

/** Those that only an interpretation has are not on the palette. */
export const ALL_SYMBOLS: LogicSymbol[] = [
  ...SYMBOLS,
  ...symbols(true, [
    ["Δ", "Delta", "the domain"],
    ["∅", "emptyset", "the empty set"],
    ["↦", "mapsto", "maps to"],
    ["⊨", "models", "entails"],
  ]),
];
