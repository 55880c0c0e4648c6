//! The rules on data. They are decided from the datatype map itself, under every reading of an ambiguous facet.
//!
//! Nothing is known of a datatype outside the map but its definition, which a step has to cite, and that its own
//! literals in the input are in it. Nothing else is known of such a literal, not even that it differs from another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::{Allowed, Checker};
use super::dictionary::{ConceptId, Shape, Sort, Term};
use super::meaning::Formula;
use super::step::Argument::{self, Concept, Premise, Term as At};
use super::step::{PremiseId, Rejection, terms};
use crate::data::{Completion, DataRange, Datatype, Definitions, Facet, Literal, Reading, Value};
use crate::ontology::{self, Axiom, Part};

/// The most parts that a range may unfold to, since shared parts and definitions can double it again and again.
const MAX_PARTS: usize = 20_000;
/// Long literals and long lists of facets count as further parts.
const BYTES_PER_PART: usize = 1024;

/// An argument of a built-in counts as so many literals, since it may be a long number or a pattern.
const WORK_OF_A_BUILT_IN: usize = 500;

/// The range that each defined datatype stands for.
type Cited = FxHashMap<ConceptId, ConceptId>;

impl Checker<'_> {
    /// The definitions that the arguments begin with, and the other arguments.
    fn cited<'r>(&mut self, mut arguments: &'r [Argument]) -> Result<(Cited, &'r [Argument]), Rejection> {
        let mut cited = Cited::default();
        while let [Premise(premise), ref rest @ ..] = *arguments {
            let is_definition = matches!(self.premise(premise)?, Axiom::DatatypeDefinition(..));
            Rejection::unless(is_definition, "the premise defines no datatype")?;
            if let [Formula::Has(not_defined, _), Formula::Has(range, _)] = self.meaning(premise)?.clauses[0][..] {
                cited.insert(!not_defined, range);
            }
            arguments = rest;
        }
        Ok((cited, arguments))
    }

    /// Takes the ontology's definitions of datatypes as its only premises.
    pub(super) fn quote_definitions(&mut self) -> Result<(), Rejection> {
        let definitions = self.axioms.iter().enumerate().filter(|it| matches!(it.1, Axiom::DatatypeDefinition(..)));
        definitions.into_iter().try_for_each(|(position, &axiom)| self.quote(axiom.clone(), position).map(drop))
    }

    /// Whether the rule `membership`, with all the premises, gives that the value is in the range.
    pub(super) fn is_member(&mut self, value: Value, range: &DataRange) -> bool {
        let (range, value) = (self.dictionary.range(range), self.dictionary.term(Term::Literal(value)));
        let definitions = (0..self.premises.len() as u32).map(|it| Premise(PremiseId(it)));
        self.membership(&Vec::from_iter(definitions.chain([Concept(range), At(value)]))).is_ok()
    }

    /// The concept as a range of the datatype map. Each part takes one from `left`.
    fn unfold(
        &self,
        concept: ConceptId,
        cited: &Cited,
        reading: Option<Reading>,
        left: &mut usize,
    ) -> Option<DataRange> {
        *left = left.checked_sub(1)?;
        let range = match &self.dictionary[concept] {
            Shape::Top => DataRange::ANY,
            Shape::Range(DataRange::Datatype(Datatype::Other(_))) => {
                self.unfold(*cited.get(&concept.positive())?, cited, reading, left)?
            }
            Shape::Range(range @ (DataRange::Datatype(_) | DataRange::Restriction(..))) => {
                reading.map_or_else(|| range.clone(), |reading| range.under(reading))
            }
            Shape::Is(_) => DataRange::OneOf(vec![Literal::of(self.only_value(concept.positive())?.clone())]),
            Shape::And(parts) => DataRange::and(
                parts.iter().map(|&part| self.unfold(part, cited, reading, left)).collect::<Option<_>>()?,
            ),
            _ => return None,
        };
        if let Shape::Is(_) | Shape::Range(DataRange::Restriction(..)) = self.dictionary[concept] {
            let literals = range.facets().iter().map(|facet| &facet.literal).chain(members(&range));
            let bytes: usize = literals.map(|literal| size_of::<Facet>() + literal.lexical().len()).sum();
            *left = left.checked_sub(bytes / BYTES_PER_PART)?;
        }
        Some(if concept.is_positive() { range } else { range.complement() })
    }

    /// The range under each reading that could matter.
    fn readings(&self, concept: ConceptId, cited: &Cited) -> Result<Vec<DataRange>, Rejection> {
        fn is_ambiguous(range: &DataRange) -> bool {
            range.is_ambiguous() || range.operands().iter().any(is_ambiguous)
        }
        let unfold = |reading| {
            let mut left = MAX_PARTS;
            let range = self.unfold(concept, cited, reading, &mut left);
            self.spend(MAX_PARTS - left)?;
            range.ok_or(Rejection("the concept is no range of known values, or is too large"))
        };
        let usual = unfold(None)?;
        if is_ambiguous(&usual) { Reading::all().map(Some).map(unfold).collect() } else { Ok(vec![usual]) }
    }

    /// How many values the range has under any reading at most, counted up to `limit`.
    fn size(&mut self, range: ConceptId, cited: &Cited, limit: u64) -> Result<u64, Rejection> {
        if let Some(&known) = self.counts.get(&(range, limit)) {
            return Ok(known);
        }
        let mut size = 0;
        for reading in self.readings(range, cited)? {
            size = size.max(Definitions::default().count(&reading, limit).ok_or(Rejection("the range is too hard"))?);
        }
        if cited.is_empty() {
            self.counts.insert((range, limit), size);
        }
        Ok(size)
    }

    fn is_in(&self, readings: &[DataRange], value: &Value) -> Result<bool, Rejection> {
        let parts = readings.iter().flat_map(DataRange::parts).map(|part| 1 + part.facets().len());
        self.spend(parts.sum::<usize>().saturating_mul(1 + Literal::of(value.clone()).lexical().len()))?;
        Ok(readings.iter().all(|range| Definitions::default().contains(range, value)))
    }

    /// The literals of the ontology and the claims whose datatypes it does not define. Another one could be made up
    /// for a datatype that is empty.
    fn opaque_literals(&self) -> FxHashSet<Value> {
        let (mut literals, mut defined) = (Vec::new(), FxHashSet::default());
        for axiom in self.axioms.iter().copied().chain(self.claims.iter().flat_map(|(goal, _)| goal.axioms())) {
            axiom.walk(&mut |part| match part {
                Part::Literal(literal) => literals.push(literal),
                Part::Range(range) => literals.extend(range.parts().flat_map(members)),
                _ => {}
            });
        }
        for axiom in self.axioms {
            defined.extend(if let Axiom::DatatypeDefinition(datatype, _) = axiom { Some(datatype) } else { None });
        }
        let is_opaque = |value: &&Value| matches!(value, Value::Opaque(datatype, _) if !defined.contains(datatype));
        literals.into_iter().map(Literal::value).filter(is_opaque).cloned().collect()
    }

    /// Of these terms, the built-ins in the body of a rule have to be true, and one that is this atom of its head false.
    pub(super) fn built_ins(&self, premise: PremiseId, head: usize, arguments: &[Argument]) -> Result<(), Rejection> {
        let Axiom::Rule(rule) = self.premise(premise)? else { return Ok(()) };
        let (variables, terms) =
            (rule.calculations().next().map(|_| rule.variables()).unwrap_or_default(), terms(arguments)?);
        let value = |name| match &self.dictionary[terms[variables.iter().position(|it| it.0 == name)?]] {
            Term::Literal(value) => Some(value),
            _ => None,
        };
        let atoms = rule.body.iter().map(|atom| (atom, true)).chain(rule.head.get(head).map(|atom| (atom, false)));
        for (call, is_in_body) in atoms.filter_map(|(atom, is_in_body)| Some((atom.calculation()?, is_in_body))) {
            self.spend(WORK_OF_A_BUILT_IN * call.arguments.len())?;
            let is_ground =
                call.arguments.iter().all(|it| !matches!(it, ontology::Argument::Variable(v) if value(*v).is_none()));
            let is_passed = match call.complete(value) {
                Completion::Holds(_) => is_in_body,
                Completion::Fails => !is_in_body,
                Completion::Unknown => false,
            };
            Rejection::unless(is_ground && is_passed, "the terms are no literals that pass the built-ins of the rule")?;
        }
        Ok(())
    }

    /// A literal is in a range that has its value.
    pub(super) fn membership(&mut self, arguments: &[Argument]) -> Allowed {
        let (cited, &[Concept(range), At(term)]) = self.cited(arguments)? else { return Err(Rejection::ARGUMENTS) };
        let is_member = match self.dictionary[term].clone() {
            Term::Literal(ref value @ Value::Opaque(ref datatype, _)) => {
                let own = Shape::Range(DataRange::Datatype(Datatype::from_iri(datatype)));
                let is_stated = self.opaque.get_or_init(|| self.opaque_literals()).contains(value);
                range.is_positive() && self.dictionary[range] == own && is_stated
            }
            Term::Literal(value) => self.is_in(&self.readings(range, &cited)?, &value)?,
            _ => false,
        };
        Rejection::unless(is_member, "the term is no literal that is known to be in the range")?;
        Ok(vec![self.dictionary.has(range, term)])
    }

    /// No value is in all of some ranges that have none in common.
    pub(super) fn emptiness(&mut self, arguments: &[Argument]) -> Allowed {
        let (cited, &[At(v), ref rest @ ..]) = self.cited(arguments)? else { return Err(Rejection::ARGUMENTS) };
        let ranges = concepts(rest)?;
        Rejection::unless(self.dictionary.sort(v) == Sort::Value, "the term is no value")?;
        let all = self.dictionary.shape(Shape::And(ranges.as_slice().into()));
        Rejection::unless(self.size(all, &cited, 1)? == 0, "the ranges have a value in common")?;
        Ok(ranges.into_iter().map(|range| self.dictionary.has(!range, v)).collect())
    }

    /// If `R` has fewer than n values outside some ranges, then what is in `≥n d.R` has a d-value in one of those.
    pub(super) fn scarcity(&mut self, arguments: &[Argument]) -> Allowed {
        let (cited, &[Concept(restriction), At(x), ref rest @ ..]) = self.cited(arguments)? else {
            return Err(Rejection::ARGUMENTS);
        };
        let ((n, role, filler), ranges) = (self.restriction(restriction)?, concepts(rest)?);
        Rejection::unless(self.dictionary.sorts(role)[1] == Sort::Value, "the restriction counts no values")?;
        // Single values are counted off afterwards, which spares a large range that would be new in each step.
        let (singles, others): (FxHashSet<_>, FxHashSet<_>) =
            ranges.iter().partition(|&&c| self.only_value(c).is_some());
        let left =
            self.dictionary.shape(Shape::And(others.into_iter().map(|c: ConceptId| !c).chain([filler]).collect()));
        let readings = self.readings(left, &cited)?;
        let mut taken = 0;
        for value in singles.into_iter().filter_map(|single| self.only_value(single)) {
            taken += u64::from(self.is_in(&readings, value)?);
        }
        let enough = n.saturating_add(taken);
        Rejection::unless(self.size(left, &cited, enough)? < enough, "the range has enough other values")?;
        let options: Vec<ConceptId> =
            ranges.into_iter().map(|range| self.dictionary.at_least(1, role, range)).collect();
        Ok(options.into_iter().chain([!restriction]).map(|option| self.dictionary.has(option, x)).collect())
    }
}

fn concepts(arguments: &[Argument]) -> Result<Vec<ConceptId>, Rejection> {
    let concept = |argument: &Argument| if let Concept(concept) = *argument { Some(concept) } else { None };
    arguments.iter().map(concept).collect::<Option<_>>().ok_or(Rejection::ARGUMENTS)
}

fn members(range: &DataRange) -> &[Literal] {
    if let DataRange::OneOf(literals) = range { literals } else { &[] }
}
