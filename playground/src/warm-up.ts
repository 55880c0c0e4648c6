/** A browser compiles each function at its first call, for all workers. So the common ones are called before the user needs them. */

import type { Library } from "./library";
import { BLANK, sourceOf } from "./work";

const MILLISECONDS_AFTER_START = 200;

const SAMPLE = `A ≡ B ⊓ ∃r.(C ⊔ D); E ≡ B ⊓ ∀r.¬F; G ≡ B ⊓ ≥2 r.⊤; H ⊑ B ⊓ ∃r.C ⊓ ∃r.F ⊓ ∀r.(C ⊔ F) ⊓ ∃t.{a}; I ⊑ C ⊓ F
Disjoint(B, C, F); J ≡ {a, b}; a ≉ b; Func(t); Trans(s); r ⊑ s; Domain(r, B); inverse(r, q); InvFunc(r)`;

/** With some more classes, the browser also optimises the loops. */
const CLASSES = Array.from(
  { length: 40 },
  (_, i) => `\nP${i} ⊑ B ⊓ ∃r.T${i} ⊓ ∃r.C ⊓ ∀r.(T${i} ⊔ C); T${i} ⊑ ¬B ⊓ ${i % 2 === 0 ? "D" : "F"}`,
);

export function warmUp(library: Library): void {
  const [source, { signal }] = [{ ...sourceOf(BLANK), ontology: SAMPLE + CLASSES.join("") }, new AbortController()];
  const run = async () => {
    await library.ask(source, "classify", {}, signal);
    for (const goal of ["H ⊑ G", "A ⊑ E"]) await library.ask(source, "explain", { goal, model: 0 }, signal);
  };
  setTimeout(() => void run().catch(() => undefined), MILLISECONDS_AFTER_START);
}
