//! What a prover has to be told besides the axioms: which elements are named, and the facts about data values.

use rustc_hash::FxHashSet;

use super::{Cells, Values};
use crate::data::{Completion, DataRange, Datatype, Literal, Value};
use crate::fol::{Formula, Node, Predicate, Term, Translator, Var};
use crate::ontology::Name;

/// The most choices of inputs for one built-in.
const MAX_CASES: usize = 2000;
const VALUE: Var = Var { letter: 'v', index: None };

impl Translator {
    /// OWL lets further elements be named too, so nothing is said of the others.
    pub fn named(&mut self, individuals: &[Name]) -> Vec<Formula> {
        individuals
            .iter()
            .map(|&a| self.formulas.add(Node::Atom(Predicate::Named, Term::Individual(a), None)))
            .collect()
    }

    /// Sentences about the data values that are true under every reading. Of an opaque datatype they say only that its
    /// literals are in it. Where facets have several readings, they say that one of those holds.
    pub fn data_facts(&mut self, values: &Values) -> Vec<Formula> {
        let mut facts = Vec::new();
        for value in values.cells.mentioned() {
            if let Value::Opaque(datatype, _) = value
                && values.definitions.get(datatype).is_none()
                && let datatype = DataRange::Datatype(Datatype::from_iri(datatype))
                && datatype != DataRange::ANY
            {
                let term = self.formulas.literal(&Literal::of(value.clone()));
                facts.push(self.formulas.in_range(&datatype, term));
            }
        }
        let v = Term::Var(VALUE);
        let predicate = |(position, atom): (usize, &DataRange)| {
            let is_known = !matches!(atom, DataRange::Datatype(Datatype::Other(_)));
            let fact = is_known.then(|| self.formulas.in_range(atom, v))?;
            if let Node::Atom(predicate, ..) = self.formulas[fact] { Some((position, predicate)) } else { None }
        };
        let atoms: Vec<_> = values.cells.atoms.iter().enumerate().filter_map(predicate).collect();
        if values.rivals.is_empty() {
            facts.extend(self.cell_facts(&values.cells, &atoms));
        } else {
            let mut readings = Vec::new();
            for cells in [&values.cells].into_iter().chain(&values.rivals) {
                let facts = self.cell_facts(cells, &atoms);
                readings.push(self.formulas.and(facts));
            }
            facts.push(self.formulas.or(readings));
        }
        facts.extend(self.built_in_facts(values.cells.mentioned()));
        facts.retain(|&fact| fact != Formula::TRUE);
        facts
    }

    /// Of which of these values each built-in holds, and what it computes from them. That is far from all that is true.
    fn built_in_facts(&mut self, values: &[Value]) -> Vec<Formula> {
        let is_call = |formula: &Formula| matches!(self.formulas[*formula], Node::BuiltIn(..));
        let (calls, mut facts) = (Vec::from_iter(self.formulas.all().filter(is_call)), Vec::new());
        for call in calls {
            let Node::BuiltIn(operation, binds, terms) = self.formulas[call].clone() else { continue };
            let constant = |term: &Term| {
                if let Term::Literal(i) = *term {
                    Some(self.formulas.literals[i as usize].value().clone())
                } else {
                    None
                }
            };
            let (constants, inputs) = (Vec::from_iter(terms.iter().map(constant)), binds.inputs(terms.len()));
            let mut cases = vec![Vec::from_iter(constants.iter().map(Option::as_ref))];
            for i in inputs.filter(|&i| constants[i].is_none()) {
                if cases[0][i].is_none() {
                    let with = |case: &Vec<_>, value| {
                        Vec::from_iter(
                            terms.iter().zip(case).map(|(it, &old)| if *it == terms[i] { Some(value) } else { old }),
                        )
                    };
                    cases = cases
                        .iter()
                        .flat_map(|case| values.iter().map(|value| with(case, value)))
                        .take(MAX_CASES)
                        .collect();
                }
                if cases.is_empty() {
                    break;
                }
            }
            for case in cases {
                let (holds, all) = match operation.complete(binds, &case) {
                    Completion::Holds(all) => (true, Some(all)),
                    Completion::Fails => (false, case.iter().map(|value| value.cloned()).collect()),
                    Completion::Unknown => continue,
                };
                let Some(all) = all else { continue };
                let terms = all.into_iter().map(|value| self.formulas.literal(&Literal::of(value))).collect();
                let fact = self.formulas.add(Node::BuiltIn(operation, binds, terms));
                facts.push(if holds { fact } else { self.formulas.not(fact) });
            }
        }
        facts
    }

    /// The known values differ, each is in the datatypes that it is in, and every value is like those of some cell.
    /// `atoms` has the position and the predicate of each atom that is not opaque.
    fn cell_facts(&mut self, cells: &Cells, atoms: &[(usize, Predicate)]) -> Vec<Formula> {
        let signs = |membership: &[usize]| -> Vec<bool> {
            atoms.iter().map(|(position, _)| membership.binary_search(position).is_ok()).collect()
        };
        let like = |this: &mut Self, signs: &[bool], term: Term| {
            let facts = atoms.iter().zip(signs).map(|(&(_, predicate), &is_member)| {
                let fact = this.formulas.add(Node::Atom(predicate, term, None));
                if is_member { fact } else { this.formulas.not(fact) }
            });
            let facts: Vec<_> = facts.collect();
            this.formulas.and(facts)
        };
        let (mut facts, mut constants, mut cases) = (Vec::new(), Vec::new(), Vec::new());
        let mut open_ended = FxHashSet::default();
        for signs in cells.cells.iter().filter(|cell| !cell.is_exhausted).map(|cell| signs(&cell.membership)) {
            if open_ended.insert(signs.clone()) {
                cases.push(like(self, &signs, Term::Var(VALUE)));
            }
        }
        for value in cells.values.iter().filter(|value| !matches!(value, Value::Opaque(..))) {
            let (term, signs) = (self.formulas.literal(&Literal::of(value.clone())), signs(&cells.membership(value)));
            facts.push(like(self, &signs, term));
            constants.push(term);
            if !open_ended.contains(&signs) {
                cases.push(self.formulas.add(Node::Equal(Term::Var(VALUE), term)));
            }
        }
        facts.push(self.distinct(constants));
        if cells.is_complete && !atoms.is_empty() {
            let some_case = self.formulas.or(cases);
            facts.push(self.formulas.for_all(&[VALUE], some_case));
        }
        facts
    }
}
