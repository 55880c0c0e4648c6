//! From axioms to a program.
//!
//! What the rules cannot express is left out. That keeps refutations sound, and the evaluator rejects an interpretation
//! that breaks what was left out. Each file below uses only those before it:
//!
//! 1. `clausify`: terms to rules.
//! 2. `automata`: universal restrictions in the place of the edges that chains imply.
//! 3. `roles`: the role hierarchy, chains and transitivity, once all rules are there.
//! 4. `values`: data values as elements, for a program that is to be exact.
//! 5. `concepts`: the ontology's names to symbols, and its concepts to terms.
//! 6. `rules`: keys and SWRL rules to joins.
//! 7. `definitions`: which definitions are unfolded lazily.
//! 8. `axioms`: each kind of axiom, and the constructors of a program.

mod automata;
mod axioms;
mod clausify;
mod concepts;
mod definitions;
mod roles;
mod rules;
#[cfg(test)]
mod tests;
mod values;
