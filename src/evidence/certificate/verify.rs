//! The lines of a certificate, and its claims and steps against an ontology.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::{Checker, Conclusion, structure};
use super::claims::Certified;
use super::countermodel::Countermodel;
use super::dictionary::{ClaimId, Dictionary};
use super::question::Question;
use super::step::{Rejection, Step};
use crate::data::{DataRange, Literal};
use crate::ontology::{Axiom, Concept, Goal, Kind, Name, Vocabulary};

/// What a certificate says of the ontology.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Thesis {
    /// The one claim is `⊤ ⊑ ⊥`.
    Inconsistent,
    /// The one claim is `C ⊑ ⊥`.
    Unsatisfiable,
    Entailed,
    /// There are two parts. Each derives its claims from those of the other, and the ontology is one of the two.
    Equivalent,
    /// The one denial is `⊤ ⊑ ⊥`.
    Consistent,
    /// The one denial is `C ⊑ ⊥`.
    Satisfiable,
    NotEntailed,
    /// Each part has any claims, denials and questions, and may be about an edited ontology.
    Answer,
}

impl Thesis {
    pub const NAMES: [(&str, Thesis); 8] = [
        ("inconsistent", Thesis::Inconsistent),
        ("unsatisfiable", Thesis::Unsatisfiable),
        ("entailed", Thesis::Entailed),
        ("equivalent", Thesis::Equivalent),
        ("consistent", Thesis::Consistent),
        ("satisfiable", Thesis::Satisfiable),
        ("not-entailed", Thesis::NotEntailed),
        ("answer", Thesis::Answer),
    ];

    pub fn word(self) -> &'static str {
        Thesis::NAMES[self as usize].0
    }

    pub fn has_models(self) -> bool {
        matches!(self, Thesis::Consistent | Thesis::Satisfiable | Thesis::NotEntailed | Thesis::Answer)
    }
}

pub enum Line {
    Premise(Axiom),
    Step(Step),
    Qed(ClaimId, Conclusion),
}

/// Claims, and what is to establish them. Nothing in it has been checked.
#[derive(Default)]
pub struct Part {
    pub dictionary: Dictionary,
    /// Each is one axiom, or assertions that anonymous individuals link.
    pub claims: Vec<Vec<Axiom>>,
    /// Each with its number in the file.
    pub lines: Vec<(usize, Line)>,
    /// These three have the numbers of their lines too.
    pub questions: Vec<(usize, Question)>,
    pub models: Vec<(usize, Countermodel)>,
    pub members: Vec<(usize, Literal, DataRange)>,
    pub declared: Vec<Name>,
    pub without: Vec<Axiom>,
    pub with: Vec<Axiom>,
}

/// A rejection, with the number of the line that has its cause if one line has.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Failure {
    pub line: Option<usize>,
    pub why: Rejection,
}

impl From<Rejection> for Failure {
    fn from(why: Rejection) -> Failure {
        Failure { line: None, why }
    }
}

pub(super) struct Verifier<'a> {
    /// Its named individuals are those of the ontology and of the claims.
    pub vocabulary: &'a Vocabulary,
    pub axioms: &'a [Axiom],
    /// About how many literals and parts may be looked at for each part.
    pub allowance: u64,
    pub must_stop: &'a dyn Fn() -> bool,
}

/// Where to find each structure among the axioms.
pub fn positions<'a>(axioms: impl IntoIterator<Item = &'a Axiom>) -> FxHashMap<Cow<'a, Axiom>, usize> {
    axioms.into_iter().map(structure).zip(0..).collect()
}

impl Verifier<'_> {
    /// The parts, if they establish the thesis. The first leads from the ontology to its claims.
    pub fn verify(&self, thesis: Thesis, parts: Vec<Part>) -> Result<Vec<Certified>, Failure> {
        let claims: Vec<Vec<Axiom>> = parts.iter().map(|part| part.claims.concat()).collect();
        let fits = match (thesis, &claims[..]) {
            (Thesis::Inconsistent, [claims]) => *claims == [Axiom::SubClass(Concept::Top, Concept::Bottom)],
            (Thesis::Unsatisfiable, [claims]) => matches!(claims[..], [Axiom::SubClass(_, Concept::Bottom)]),
            (Thesis::Consistent | Thesis::Satisfiable, [claims]) => claims.is_empty(),
            (Thesis::Entailed | Thesis::NotEntailed | Thesis::Answer, [_]) => true,
            (Thesis::Equivalent, [_, _]) => true,
            _ => false,
        };
        Rejection::unless(fits, "the claims are not those of this verdict")?;
        let [first, second] = &claims[..] else {
            return parts.into_iter().map(|part| self.part(part, self.axioms)).collect();
        };
        let is_second = self.is_the_ontology(second);
        let is_either = is_second || self.is_the_ontology(first);
        Rejection::unless(is_either, "the ontology is neither of the two that the certificate lists")?;
        let parts = parts.into_iter().zip([second, first]).map(|(part, premises)| self.part(part, premises));
        let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
        parts.rotate_left(usize::from(!is_second));
        Ok(parts)
    }

    fn part(&self, Part { dictionary, claims, lines, .. }: Part, axioms: &[Axiom]) -> Result<Certified, Failure> {
        let (positions, axioms) = (positions(axioms), Vec::from_iter(axioms));
        let mut checker = Checker::new(self.vocabulary, &axioms);
        checker.dictionary = dictionary;
        checker.allowance.set(self.allowance);
        for goal in Goal::of_groups(claims, self.vocabulary).ok_or(Rejection::GROUPS)? {
            checker.claim(goal);
        }
        for (number, line) in lines {
            let outcome = match line {
                _ if (self.must_stop)() => Err(Rejection::STOPPED),
                Line::Premise(axiom) => {
                    let position = positions.get(&structure(&axiom)).copied().unwrap_or(usize::MAX);
                    checker.quote(axiom, position).map(drop)
                }
                Line::Step(step) => checker.step(step).map(drop),
                Line::Qed(claim, conclusion) => checker.conclude(claim, conclusion),
            };
            outcome.map_err(|why| Failure { line: Some(number), why })?;
        }
        Ok(checker.finish()?)
    }

    /// Whether these are the ontology's axioms, with the anonymous individuals of both paired off as they first occur.
    fn is_the_ontology(&self, listed: &[Axiom]) -> bool {
        let structures = |axioms: &[Axiom]| -> FxHashSet<Axiom> {
            let (goals, mut numbers) = (Goal::all(axioms.to_vec(), self.vocabulary), FxHashMap::default());
            let numbered = goals.iter().flat_map(Goal::axioms).map(|axiom| {
                axiom.for_each_name(&mut |name, kind| {
                    if kind == Kind::Individual && self.vocabulary.is_anonymous(name) {
                        let next = Name::auxiliary(numbers.len());
                        numbers.entry(name).or_insert(next);
                    }
                });
                let mut axiom = axiom.clone();
                axiom.rename(|name| numbers.get(&name).copied().unwrap_or(name));
                structure(&axiom).into_owned()
            });
            numbered.collect()
        };
        structures(listed) == structures(self.axioms)
    }
}
