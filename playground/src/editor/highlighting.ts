/** Colours for DL notation, Manchester syntax and formulas. They decide nothing: only the library's grammar reads a text. */

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export const KEYWORDS = `and or not some only value min max exactly inverse Self exists forall Thing Nothing Top Bottom
  SubClassOf EquivalentTo DisjointWith DisjointUnionOf SubPropertyOf InverseOf Domain Range Type HasKey Disjoint
  DisjointUnion Different sameAs differentFrom Trans Sym Asym Ref Irr Func InvFunc Dis prefix concept role individual`.split(
  /\s+/,
);

const TOKENS: [RegExp, string][] = [
  [/^#.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [/^'(?:[^'\\]|\\.)*'/, "typeName"],
  [/^<[a-z][\w+.-]*:[^\s<>]*>/i, "url"],
  [/^\d+(?:\.\d+)?/, "number"],
  [/^\?\w+/, "variableName"],
  [/^(?:\\[a-zA-Z]+|[⊑⊒≡⊓⊔¬∃∀≥≤⊤⊥⁻∘≈≉≠∧∨→↔↦⊨Δ∅&|~=]|<=|>=|->)/, "keyword"],
  [/^[A-Z]\w*:(?=\s|$)/, "keyword"],
];

function token(stream: StringStream): string | null {
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (found !== undefined) return found[1];
  if (!stream.match(/^[\p{L}_][\p{L}\p{N}_-]*/u)) {
    stream.next();
    return null;
  }
  if (KEYWORDS.includes(stream.current())) return "keyword";
  return /^\p{Lu}/u.test(stream.current()) ? "typeName" : "propertyName";
}

const style = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--operator)" },
  { tag: tags.typeName, color: "var(--ink)" },
  { tag: [tags.propertyName, tags.url], color: "var(--role)" },
  { tag: [tags.string, tags.number, tags.variableName], color: "var(--value)" },
]);

export const highlighting: Extension = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: "#" } } }),
  syntaxHighlighting(style),
];
