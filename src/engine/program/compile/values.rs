//! Data in an exact program, which is compiled to certify a refutation: data roles as roles, data values as elements of
//! a second sort, and the datatype map as rules.
//!
//! An ordinary program lets a few representatives stand for endlessly many values. That finds models quickly, but
//! taking two unknown values for the same representative is no inference that holds in every model. Here a data role
//! is a link, an unknown value is a Skolem term, and a listed value is an individual that is not in `⊤`.
//!
//! A range becomes a term without negation: each datatype, restriction and literal has an atom and one for its
//! complement. The datatype map comes in as rules between those, read off the cells. An opaque datatype gets no such
//! rules, so a refutation holds whatever it means.

use rustc_hash::FxHashMap;

use super::clausify::Clausifier;
use crate::data::{DataRange, Datatype, Definitions, Reading, Value};
use crate::engine::program::symbols::{Atom, Element, Group, Link, ValueId};
use crate::engine::program::table::Id;
use crate::engine::program::terms::Term;
use crate::engine::program::{Denotation, Effect, LinkDenotation, Origin, Program};
use crate::ontology::{DataRole, Name};

pub struct ValueElements {
    /// The atom of all values.
    any: Atom,
    /// The element of the problem's first value. The others follow in order.
    first: Element,
    links: FxHashMap<DataRole, Link>,
    /// Each datatype, restriction and single literal, with its atom and that of its complement.
    basics: Vec<(DataRange, [Atom; 2])>,
    positions: FxHashMap<DataRange, usize>,
}

/// Whether the value is in a datatype or restriction of the map, if all readings agree.
fn is_in(range: &DataRange, value: &Value) -> Option<bool> {
    let contains = |range: &DataRange| Definitions::default().contains(range, value);
    let usual = contains(range);
    (!range.is_ambiguous() || Reading::all().all(|reading| contains(&range.under(reading)) == usual)).then_some(usual)
}

impl ValueElements {
    /// Makes an individual of each of the problem's values. Those that are known join the group.
    pub fn new(program: &mut Program, group: Group) -> ValueElements {
        let (any, first) = (program.new_atom(Denotation::Top), program.individuals.next_id());
        for (position, value) in program.problem.values.cells.values.iter().enumerate() {
            let nominal = program.new_individual(Name::auxiliary(0), Some(ValueId::new(position)));
            program.add_rule(nominal, Effect::Implies(any), Origin::Definition);
            if value.family().is_some() {
                program.add_rule(nominal, Effect::Exclusive(group), Origin::Data);
            }
        }
        ValueElements { any, first, links: FxHashMap::default(), basics: Vec::new(), positions: FxHashMap::default() }
    }

    pub fn nominal(&self, value: &Value, program: &Program) -> Atom {
        program.individuals[Element::new(self.first.index() + program.problem.values.cells.position(value))].nominal
    }

    pub fn link(&mut self, role: DataRole, program: &mut Program) -> Link {
        *self.links.entry(role).or_insert_with(|| {
            let link = program.new_role(LinkDenotation::DataRole(role));
            program.links[link].values = Some(self.any);
            match role {
                DataRole::Name(_) => {}
                DataRole::Universal => program.add_for_all_pairs(link, &[link]),
                DataRole::Empty => program.add_disjointness(link, link, Origin::Definition),
            }
            link
        })
    }

    /// The term of the range, or of its complement.
    pub fn term(&mut self, range: &DataRange, is_inside: bool, clauses: &mut Clausifier) -> Term {
        let (is_union, operands) = match range {
            _ if *range == DataRange::ANY => {
                return if is_inside { clauses.terms.atom(self.any) } else { Term::BOTTOM };
            }
            DataRange::Not(range) => return self.term(range, !is_inside, clauses),
            DataRange::And(ranges) => (false, ranges.clone()),
            DataRange::Or(ranges) => (true, ranges.clone()),
            DataRange::OneOf(literals) if literals.len() != 1 => {
                (true, literals.iter().map(|literal| DataRange::OneOf(vec![literal.clone()])).collect())
            }
            _ => {
                let atom = self.basic(range, &mut clauses.program)[usize::from(!is_inside)];
                return clauses.terms.atom(atom);
            }
        };
        let terms: Vec<Term> = operands.iter().map(|operand| self.term(operand, is_inside, clauses)).collect();
        match terms[..] {
            _ if is_union == is_inside => clauses.terms.or(terms),
            [] => clauses.terms.atom(self.any),
            _ => clauses.terms.and(terms),
        }
    }

    fn basic(&mut self, range: &DataRange, program: &mut Program) -> [Atom; 2] {
        if !self.positions.contains_key(range) {
            let inside = match range {
                DataRange::OneOf(literals) => self.nominal(literals[0].value(), program),
                _ => program.new_atom(Denotation::Range(Box::new(range.clone()))),
            };
            self.positions.insert(range.clone(), self.basics.len());
            self.basics.push((range.clone(), [inside, program.new_atom(Denotation::Not(inside))]));
        }
        self.basics[self.positions[range]].1
    }

    /// Adds what the datatype map says, and that each value is inside or outside of each range.
    pub fn finish(mut self, clauses: &mut Clausifier) {
        let (cells, program) = (&clauses.program.problem.values.cells, &mut clauses.program);
        let known: Vec<&DataRange> = cells.atoms.iter().filter(|atom| atom.family().is_some()).collect();
        let atoms: Vec<[Atom; 2]> = known.iter().map(|range| self.basic(range, program)).collect();
        for value in &cells.values {
            let nominal = self.nominal(value, program);
            let implied: Vec<Atom> = match value {
                Value::Opaque(datatype, _) => Vec::from_iter(self.own_datatype(datatype, program)),
                _ => known
                    .iter()
                    .zip(&atoms)
                    .filter_map(|(range, atoms)| Some(atoms[usize::from(!is_in(range, value)?)]))
                    .collect(),
            };
            implied.into_iter().for_each(|atom| program.add_rule(nominal, Effect::Implies(atom), Origin::Data));
        }
        if !known.is_empty() {
            self.cover(&known, &atoms, program);
        }
        for &(_, [inside, outside]) in &self.basics {
            let both = [inside, outside].map(|atom| !clauses.terms.atom(atom));
            clauses.clause(Atom::TOP, both.to_vec(), Origin::Definition);
            clauses.program.add_rule(self.any, Effect::Choice([outside, inside].into()), Origin::Definition);
        }
    }

    /// The atom of an opaque datatype, in which its own literals are.
    fn own_datatype(&self, datatype: &std::sync::Arc<str>, program: &Program) -> Option<Atom> {
        let position = self.positions.get(&DataRange::Datatype(Datatype::from_iri(datatype)))?;
        program.problem.values.definitions.get(datatype).is_none().then_some(self.basics[*position].1[0])
    }

    /// Every value is like those of a cell, under some reading, or is one of the few that are listed.
    fn cover(&self, known: &[&DataRange], atoms: &[[Atom; 2]], program: &mut Program) {
        let values = &program.problem.values;
        if !values.cells.is_complete || values.rivals.iter().any(|rival| !rival.is_complete) {
            return;
        }
        let (mut kinds, mut options) = (FxHashMap::default(), Vec::new());
        let positions =
            Vec::from_iter((0..values.cells.atoms.len()).filter(|&i| values.cells.atoms[i].family().is_some()));
        let signs =
            |membership: &[usize]| Vec::from_iter(positions.iter().map(|i| membership.binary_search(i).is_ok()));
        // The listed values are those of the usual reading, so under several readings only the cells count.
        let is_listing = values.rivals.is_empty();
        for cells in [&values.cells].into_iter().chain(&values.rivals) {
            let open =
                cells.cells.iter().filter(|cell| !is_listing || !cell.is_exhausted).map(|cell| cell.membership.clone());
            let mentioned = cells.mentioned().iter().filter(|_| !is_listing).map(|value| cells.membership(value));
            for signs in open.chain(mentioned).map(|membership| signs(&membership)) {
                kinds.entry(signs).or_insert_with_key(|signs| {
                    let signed = |(&range, &is_in): (&&DataRange, _)| {
                        if is_in { range.clone() } else { range.clone().complement() }
                    };
                    let cell = program.new_atom(Denotation::Range(Box::new(DataRange::and(
                        known.iter().zip(signs).map(signed).collect(),
                    ))));
                    for (atoms, &is_in) in atoms.iter().zip(signs) {
                        program.add_rule(cell, Effect::Implies(atoms[usize::from(!is_in)]), Origin::Definition);
                    }
                    options.push(cell);
                });
            }
        }
        let listed = values.cells.values.iter().filter(|value| value.family().is_some());
        let listed = listed.filter(|value| !kinds.contains_key(&signs(&values.cells.membership(value))));
        options.extend(listed.map(|value| self.nominal(value, program)));
        program.add_rule(self.any, Effect::Choice(options.into()), Origin::Data);
    }
}
