//! A justification in the order of an argument, with the parts of long axioms that it does not use left out.

use unicode_width::UnicodeWidthStr;

use crate::explain::{Relevance, argument_order};
use crate::ontology::{Axiom, Concept, Goal, Name, PartMut, Source};
use crate::reason::{Answer, Justification};
use crate::report::presentation::Presentation;

/// Questions that find the used parts of a justification's long axioms. Every plain answer may pay for them.
const JUSTIFICATION_RELEVANCE_QUESTIONS: usize = 6;

/// An axiom of more columns is long, in a list of axioms.
const LONG: usize = 56;

/// An axiom of the file as it is cited.
pub struct Citation {
    pub position: usize,
    pub source: Source,
    pub whole: String,
    /// The axiom with `…` for each run of operands that are not used.
    pub used: String,
}

impl Citation {
    pub fn is_abridged(&self) -> bool {
        self.used != self.whole
    }
}

/// The axiom with one omission for each run of them.
fn joined_omissions(mut axiom: Axiom) -> Axiom {
    let concepts = |cs: &mut Vec<Concept>| cs.dedup_by(|c, d| c == d && *c == Concept::Name(Name::OMITTED));
    let individuals = |names: &mut Vec<Name>| names.dedup_by(|a, b| a == b && *a == Name::OMITTED);
    axiom.walk_mut(&mut |part| match part {
        PartMut::Concept(Concept::And(cs) | Concept::Or(cs)) => concepts(cs),
        PartMut::Concept(Concept::OneOf(names)) => individuals(names),
        _ => {}
    });
    match &mut axiom {
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => concepts(cs),
        Axiom::Same(names) | Axiom::Different(names) => individuals(names),
        _ => {}
    }
    axiom
}

impl Presentation<'_> {
    /// Each of the axioms, whole and as far as the goal uses it. Only a stated axiom of more than `long` columns is cut.
    pub(super) fn abridged(
        &self,
        axioms: &[(&Axiom, bool)],
        goal: Option<&Goal>,
        long: usize,
        relevance: &Relevance,
    ) -> Vec<[String; 2]> {
        let mut texts: Vec<[String; 2]> =
            axioms.iter().map(|(axiom, _)| self.names.axiom(axiom)).map(|text| [text.clone(), text]).collect();
        let mut long = Vec::from_iter((0..axioms.len()).filter(|&i| axioms[i].1 && texts[i][0].width() > long));
        long.sort_by_key(|&i| std::cmp::Reverse(texts[i][0].len()));
        if let Some(goal) = goal.filter(|_| !long.is_empty()) {
            let axioms: Vec<&Axiom> = axioms.iter().map(|(axiom, _)| *axiom).collect();
            let used = relevance.used_parts(&axioms, &long, goal);
            long.into_iter().for_each(|i| texts[i][1] = self.names.axiom(&joined_omissions(used[i].clone())));
        }
        texts
    }

    /// The first `limit` axioms of the justification. For several goals they stay whole, and in the order of the file.
    pub(in crate::report) fn argument(
        &self,
        answer: &Answer,
        justification: &Justification,
        limit: usize,
    ) -> Vec<Citation> {
        let goal = answer.question.goals().filter(|goals| goals.len() == 1).and_then(|mut goals| goals.pop());
        let axioms: Vec<&Axiom> = justification.axioms.iter().map(|(axiom, _)| axiom).collect();
        let mut order = goal.as_ref().map_or_else(|| (0..axioms.len()).collect(), |goal| argument_order(&axioms, goal));
        let goal = goal.filter(|_| order.len() <= limit);
        order.truncate(limit);
        let relevance = Relevance::new(&self.ontology.vocabulary, JUSTIFICATION_RELEVANCE_QUESTIONS);
        let listed: Vec<_> = order.iter().map(|&i| (axioms[i], true)).collect();
        let cite = |(position, [whole, used]): (usize, [String; 2])| Citation {
            position,
            source: justification.axioms[position].1,
            whole,
            used,
        };
        order.iter().copied().zip(self.abridged(&listed, goal.as_ref(), LONG, &relevance)).map(cite).collect()
    }
}
