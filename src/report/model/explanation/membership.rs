//! The words for why an element is in a concept, or is not.

use std::collections::VecDeque;

use super::mismatch::mismatch;
use crate::data::{DataRange, Literal};
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Bound, Concept, DataRole, Name, Ontology, Role};
use crate::problem::Told;
use crate::report::element;
use crate::syntax::Names;
use crate::text::{clipped, counted, joined, listed};

/// Lists in a sentence, and concepts in it, are cut to these lengths.
pub const MAX_ITEMS: usize = 4;
const MAX_CONCEPT: usize = 110;

#[derive(Default)]
pub struct Explanation {
    pub sentences: Vec<String>,
    /// The elements and roles that the sentences speak of.
    pub elements: Vec<Element>,
    pub roles: Vec<Name>,
}

pub struct Explainer<'e> {
    pub evaluator: Evaluator<'e>,
    pub ontology: &'e Ontology,
    pub told: &'e Told<'e>,
    pub names: &'e Names<'e>,
    pub explanation: Explanation,
    /// Elements that are outside a concept, for which a further sentence can give the reason.
    pub follow_ups: VecDeque<(Concept, Element)>,
    /// Sentences on data values and on rules, which go after the present one.
    pub remarks: Vec<String>,
    /// The role of the sentence's last clause, so that the next can say "one" or "none".
    pub last_role: Option<Role>,
}

/// `a` or `an`, by the sound that the word most likely begins with.
fn article(word: &str) -> &'static str {
    let letters: String = word.chars().skip_while(|c| !c.is_alphabetic()).take_while(|c| c.is_alphabetic()).collect();
    let vowels = if letters.len() == 1 { "aefhilmnorsx" } else { "aeio" };
    if letters.to_lowercase().starts_with(|c| vowels.contains(c)) { "an" } else { "a" }
}

impl<'e> Explainer<'e> {
    pub fn new(evaluator: Evaluator<'e>, ontology: &'e Ontology, told: &'e Told<'e>, names: &'e Names<'e>) -> Self {
        let (explanation, follow_ups, remarks, last_role) = Default::default();
        Explainer { evaluator, ontology, told, names, explanation, follow_ups, remarks, last_role }
    }

    /// Notes why a value of `x` that looks as if it were in the range is not.
    fn note_mismatch(&mut self, role: DataRole, range: &DataRange, x: Element) {
        let DataRole::Name(role) = role else { return };
        let values = self.evaluator.interpretation.values_of(role, x).iter().map(|(_, value)| value);
        let mut outside = values.filter(|value| !self.evaluator.definitions.contains(range, value));
        self.remarks.extend(outside.find_map(|value| mismatch(value, range, self.names)));
    }

    pub fn shown(&self, concept: &Concept) -> String {
        clipped(&self.names.concept(concept), MAX_CONCEPT)
    }

    pub fn elements(&mut self, elements: &[Element]) -> String {
        self.explanation.elements.extend(elements.iter().take(MAX_ITEMS));
        let mut shown: Vec<String> = elements.iter().take(MAX_ITEMS).map(|&x| element(x)).collect();
        shown.extend((elements.len() > MAX_ITEMS).then(|| "…".to_owned()));
        joined(shown, ", ")
    }

    /// What to say of `x`, as a predicate, to show why it is in the concept or why it is not.
    pub fn clause(&mut self, concept: &Concept, x: Element) -> String {
        let is_in = self.evaluator.contains(concept, x);
        let is = if is_in { "is" } else { "is not" };
        match concept {
            _ if is_in => {}
            Concept::DataHasValue(d, v) => self.note_mismatch(*d, &DataRange::OneOf(vec![v.clone()]), x),
            Concept::DataExists(d, range) | Concept::DataForAll(d, range) | Concept::DataCount(_, _, d, range) => {
                self.note_mismatch(*d, range, x)
            }
            _ => {}
        }
        match concept {
            Concept::Top => "is in the domain".to_owned(),
            Concept::Bottom => "is not in ⊥".to_owned(),
            Concept::Not(c) => self.clause(c, x),
            Concept::Name(_) => {
                self.last_role = None;
                self.follow_ups.extend((!is_in).then(|| (concept.clone(), x)));
                format!("{is} in {}", self.shown(concept))
            }
            Concept::And(cs) | Concept::Or(cs) => {
                let needs_all = matches!(concept, Concept::And(_)) == is_in;
                let deciding: Vec<&Concept> = cs.iter().filter(|c| self.evaluator.contains(c, x) == is_in).collect();
                let mut clauses: Vec<String> =
                    deciding.iter().take(if needs_all { MAX_ITEMS } else { 1 }).map(|c| self.clause(c, x)).collect();
                clauses.extend((needs_all && deciding.len() > MAX_ITEMS).then(|| "so on".to_owned()));
                listed(&clauses, "and")
            }
            Concept::OneOf(individuals) => {
                let fitting = individuals.iter().filter(|&&a| !is_in || self.evaluator.element(a) == x).take(MAX_ITEMS);
                format!(
                    "{is} {}",
                    listed(&fitting.map(|&a| self.names.name(a)).collect::<Vec<_>>(), if is_in { "and" } else { "or" })
                )
            }
            Concept::HasSelf(r) => format!("{is} related to itself by {}", self.names.role(r)),
            Concept::HasValue(r, a) => self.clause(&Concept::exists(r.clone(), Concept::OneOf(vec![*a])), x),
            Concept::Exists(r, c) => self.successors(r, c, None, x),
            Concept::Count(bound, n, r, c) => self.successors(r, c, Some((*bound, *n)), x),
            Concept::ForAll(r, c) => self.only(r, c, x),
            Concept::DataHasValue(d, v) => {
                format!(
                    "{} the {} value {}",
                    if is_in { "has" } else { "does not have" },
                    self.names.data_role(*d),
                    self.names.literal(v)
                )
            }
            Concept::DataForAll(d, range) if is_in => {
                format!("has no {} value outside {}", self.names.data_role(*d), self.names.range(range))
            }
            Concept::DataForAll(d, range) => {
                format!("{}, outside {}", self.values(*d, &(**range).clone().complement(), x), self.names.range(range))
            }
            Concept::DataExists(d, range) | Concept::DataCount(_, _, d, range) => {
                let within =
                    if **range == DataRange::ANY { String::new() } else { format!(" in {}", self.names.range(range)) };
                self.values(*d, range, x) + &within
            }
        }
    }

    pub fn values(&self, role: DataRole, range: &DataRange, x: Element) -> String {
        let DataRole::Name(name) = role else { return format!("has what {} gives it", self.names.data_role(role)) };
        let values = self
            .evaluator
            .interpretation
            .values_of(name, x)
            .iter()
            .filter(|(_, v)| self.evaluator.definitions.contains(range, v));
        let values: Vec<String> = values.map(|(_, value)| self.names.literal(&Literal::of(value.clone()))).collect();
        match values.len() {
            0 => format!("has no {} value", self.names.name(name)),
            n => format!(
                "has {} ({})",
                counted(n, &format!("{} value", self.names.name(name))),
                clipped(&joined(values, ", "), MAX_CONCEPT)
            ),
        }
    }

    /// The word for a successor along this role, and whether the last clause had the same one.
    fn successor_noun(&mut self, role: &Role) -> (String, bool) {
        self.explanation.roles.extend(role.links().into_iter().filter_map(Role::name));
        (
            format!("{}-successor", self.names.closed_role(role)),
            self.last_role.replace(role.clone()).as_ref() == Some(role),
        )
    }

    fn successors(&mut self, role: &Role, filler: &Concept, count: Option<(Bound, u64)>, x: Element) -> String {
        let all = self.evaluator.successors(role, x).into_owned();
        let inside = self.evaluator.filter(filler, &all);
        let (noun, is_same_role) = self.successor_noun(role);
        let within = match filler {
            Concept::Top => String::new(),
            Concept::OneOf(individuals) if individuals.len() == 1 => {
                format!(" that is {}", self.names.name(individuals[0]))
            }
            _ => format!(" in {}", self.shown(filler)),
        };
        if (inside.len() as u64) < count.map_or(1, |(bound, n)| if bound == Bound::AtMost { 0 } else { n }) {
            let outside = all.iter().filter(|y| !inside.contains(y)).take(MAX_ITEMS);
            self.follow_ups.extend(outside.filter(|_| !is_same_role).map(|&y| (filler.clone(), y)));
        }
        let remark = match count {
            Some((bound, n)) if !bound.admits(n, inside.len() as u64) => {
                format!(", {} than {n}", if (inside.len() as u64) < n { "fewer" } else { "more" })
            }
            _ => String::new(),
        };
        // After a number, "one" would be taken for another.
        self.last_role.take_if(|_| count.is_some());
        match (inside.len(), count) {
            (0, _) if all.is_empty() => format!("has no {noun} at all"),
            (0, _) if is_same_role => format!("none{within}"),
            (0, _) => format!("has no {noun}{within} (it has {})", self.elements(&all)),
            (_, None) if is_same_role => format!("one{within} ({})", self.elements(&inside[..1])),
            (_, None) => format!("has {} {noun}{within} ({})", article(&noun), self.elements(&inside[..1])),
            (n, _) => format!("has {}{within} ({}){remark}", counted(n, &noun), self.elements(&inside)),
        }
    }

    fn only(&mut self, role: &Role, filler: &Concept, x: Element) -> String {
        let all = self.evaluator.successors(role, x).into_owned();
        let (noun, _) = self.successor_noun(role);
        self.last_role = None;
        match all.iter().find(|&&y| !self.evaluator.contains(filler, y)) {
            Some(&y) => {
                self.follow_ups.push_back((filler.clone(), y));
                format!("has {} {noun} outside {} ({})", article(&noun), self.shown(filler), self.elements(&[y]))
            }
            None if all.is_empty() => format!("has no {noun} outside {} (it has none at all)", self.shown(filler)),
            None => format!("has only {noun}s in {} ({})", self.shown(filler), self.elements(&all)),
        }
    }
}
