/** Seeded questions in SROIQ with data, keys and rules. */

export function randomQuestion(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (n) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return (state >>> 8) % n;
  };
  const one = (...choices) => {
    const choice = choices[below(choices.length)];
    return typeof choice === "function" ? choice() : choice;
  };
  const name = () => one("A", "B", "C", "D");
  const individual = () => one("a", "b", "c");
  const simple = () => one("r", "r", "s", "r⁻", "s⁻");
  const role = () => one(simple, simple, simple, "t", "t⁻");
  const range = () =>
    one("xsd:integer", "xsd:boolean", `xsd:integer[≥ ${below(3)}, ≤ ${below(4)}]`, '{1, "x"}', "xsd:string");
  const concept = (depth = 2) => {
    const inner = () => concept(depth - 1);
    if (depth === 0)
      return one(
        name,
        name,
        name,
        () => `¬${name()}`,
        () => one("⊤", `{${individual()}}`),
      );
    return one(
      name,
      () => `¬${inner()}`,
      () => `(${inner()} ⊓ ${inner()})`,
      () => `(${inner()} ⊔ ${inner()})`,
      () => `(∃${role()}.${inner()})`,
      () => `(∃${role()}.${inner()})`,
      () => `(∀${role()}.${inner()})`,
      () => `(${one("≥", "≤", "=")}${1 + below(3)} ${simple()}.${inner()})`,
      () => one(`(∃${simple()}.Self)`, `(${one("∃", "∀", "≥3 ", "≤1 ")}d.${range()})`),
    );
  };
  const inclusion = () => `${one(name, name, concept, "⊤")} ⊑ ${concept()}`;
  const assertion = () => one(`${individual()} : ${concept()}`, `${role()}(${individual()}, ${individual()})`);
  const axiom = () =>
    one(inclusion, inclusion, inclusion, inclusion, assertion, assertion, `${name()} ≡ ${concept()}`, () =>
      one(
        "Trans(t)",
        "r ∘ s ⊑ t",
        "r ⊑ s",
        "Dis(r, s)",
        `${one("Func", "InvFunc", "Sym", "Asym", "Ref", "Irr")}(${one("r", "s")})`,
        `HasKey(${name()}, ${one("r", "d")})`,
        `d(${individual()}, ${below(3)})`,
        `a ${one("≈", "≉")} b`,
        `Rule: ${name()}(?x), r(?x, ?y) → s(?y, ?x)`,
      ),
    );
  const axioms = Array.from({ length: 3 + below(9) }, axiom);
  const declarations = "concept A, B, C, D\nrole r, s, t\ndata role d\nindividual a, b, c\n";
  return { ontology: declarations + axioms.join("\n"), goal: one("", inclusion, assertion, `${name()} ⊑ ${name()}`) };
}
