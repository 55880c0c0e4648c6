//! What a prover has to be told besides the axioms: which elements are named, and the facts about data values.

use rustc_hash::FxHashMap;

use super::{Formula, Node, Predicate, Term, Translator, Var};
use crate::data::{DataRange, Datatype, Definitions, Literal, Value};
use crate::ontology::{Name, Values};

impl Translator {
    /// OWL lets further elements be named too, so nothing is said of the others.
    pub fn named(&mut self, individuals: &[Name]) -> Vec<Formula> {
        individuals
            .iter()
            .map(|&a| self.formulas.add(Node::Atom(Predicate::Named, Term::Individual(a), None)))
            .collect()
    }

    /// True sentences about the cells: their representatives differ, each is in the datatypes that it is in, and every
    /// value is like those of some cell. Of an opaque datatype they say only that its literals are in it.
    pub fn data_facts(&mut self, values: &Values) -> Vec<Formula> {
        let cells = &values.cells;
        let is_known = |value: &Value| !matches!(value, Value::Opaque(..));
        let atoms: Vec<&DataRange> =
            cells.atoms.iter().filter(|atom| !matches!(atom, DataRange::Datatype(Datatype::Other(_)))).collect();
        let membership =
            |value: &Value| atoms.iter().map(|atom| Definitions::default().contains(atom, value)).collect::<Vec<_>>();
        let like = |this: &mut Self, membership: &[bool], term: Term| {
            let signs = atoms.iter().zip(membership).map(|(atom, &is_member)| {
                let fact = this.formulas.in_range(atom, term);
                if is_member { fact } else { this.formulas.not(fact) }
            });
            let signs: Vec<_> = signs.collect();
            this.formulas.and(signs)
        };
        let v = Var { letter: 'v', index: None };
        let (mut facts, mut constants, mut cases) = (Vec::new(), Vec::new(), Vec::new());
        let mut open_ended = FxHashMap::default();
        for cell in cells.cells.iter().filter(|cell| !cell.is_exhausted) {
            let membership = membership(&cells.values[cell.representatives.start]);
            open_ended
                .entry(membership)
                .or_insert_with_key(|membership| cases.push(like(self, membership, Term::Var(v))));
        }
        let first_literal = cells.cells.last().map_or(0, |cell| cell.representatives.end);
        for (_, value) in cells.values.iter().enumerate().filter(|(i, value)| is_known(value) || *i >= first_literal) {
            let term = self.formulas.literal(&Literal::of(value.clone()));
            if let Value::Opaque(datatype, _) = value {
                let is_defined = values.definitions.get(datatype).is_some();
                facts
                    .extend((!is_defined).then(|| {
                        self.formulas.in_range(&DataRange::Datatype(Datatype::Other(datatype.clone())), term)
                    }));
                continue;
            }
            let membership = membership(value);
            facts.push(like(self, &membership, term));
            constants.push(term);
            if !open_ended.contains_key(&membership) {
                cases.push(self.formulas.add(Node::Equal(Term::Var(v), term)));
            }
        }
        facts.push(self.distinct(constants));
        if cells.is_complete && !atoms.is_empty() {
            let some_case = self.formulas.or(cases);
            facts.push(self.formulas.for_all(&[v], some_case));
        }
        facts.retain(|&fact| fact != Formula::TRUE);
        facts
    }
}
