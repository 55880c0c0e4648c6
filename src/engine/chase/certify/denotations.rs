//! The [`Certifier`], which holds what all steps about one program share, and its map from the program's symbols to the
//! certificate's concepts and roles. The checker knows no auxiliary names, so each atom is replaced by the concept that
//! it denotes, each link by its role, and each individual by its term.
//!
//! The negated goal is no premise of the certificate. It is [`Assumed`]: a clause that rests on it gets its negation as
//! further literals, so the chase's empty clause becomes a clause of the goal.

use rustc_hash::FxHashMap;

use super::derivation::Derivation;
use crate::data::Value;
use crate::engine::program::symbols::{Atom, AtomKind, AxiomId, ContextId, DataRoleId, Element, Link};
use crate::engine::program::table::{Id, Table};
use crate::engine::program::{Denotation, LinkDenotation, Program, terms};
use crate::engine::saturation::{ArrowId, Core, ReturnId, Saturation};
use crate::evidence::certificate::{
    ClaimId, ConceptId, Dictionary, Fact, Lit, Relation, RoleId, Shape, Sort, StepId, Term, TermId,
};
use crate::ontology::{DataRole, Name};

/// What the axioms of a negated goal say. It is not known to be true, so a clause that rests on it has its negation.
#[derive(Default, Clone)]
pub struct Assumed {
    /// That each term is in its concept.
    pub assertions: Vec<(ConceptId, TermId)>,
    /// That this claim, by which something exists, is false.
    pub denied: Option<ClaimId>,
    /// The terms that auxiliary individuals stand for.
    pub individuals: FxHashMap<Name, TermId>,
    /// The variables that some opaque values stand for.
    pub values: FxHashMap<Value, TermId>,
}

/// What the saturation has derived, of any `x` in a context and any neighbour `y` that meets an arrow's existential.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Lemma {
    /// `x` has the atom or, without one, does not exist.
    Label(ContextId, Option<Atom>),
    /// `x` has the core of the second context, which the first inherits from.
    Inherits(ContextId, ContextId),
    /// An edge of the first link is one of the second.
    Inclusion(Link, Link),
    /// `y` has the core of the existential's child without a refinement, whatever `x` is.
    Plain(Atom),
    /// `y` has the core of the arrow's child.
    Target(ArrowId),
    /// `y` is reached along this link of the arrow.
    Link(ArrowId, Link),
    /// `y` is reached along the inverse of the link of the existential that `x` is the witness of.
    Return(ReturnId),
}

/// Writes steps about one program.
pub struct Certifier<'c, 'a> {
    pub derivation: &'c mut Derivation<'a>,
    pub(super) program: &'c Program<'c>,
    pub(super) saturation: Option<&'c Saturation<'c>>,
    /// For each premise of the program, its position among the derivation's axioms, unless that is its own.
    pub(super) positions: Option<&'c [usize]>,
    pub(super) assumed: Assumed,
    /// The negations of what is assumed.
    pub(super) denials: Vec<Lit>,
    /// The variables `x` and `y` of lemmas.
    pub(super) variables: [TermId; 2],
    pub(super) lemmas: FxHashMap<Lemma, StepId>,
    /// How many lemmas are being derived, one for the other, and the one that would have been too many.
    pub(super) depth: usize,
    pub(super) postponed: Option<Lemma>,
    atoms: Table<Atom, Option<ConceptId>>,
    terms: FxHashMap<terms::Term, ConceptId>,
    cores: Table<ContextId, Option<ConceptId>>,
}

impl<'c, 'a> Certifier<'c, 'a> {
    pub fn new(derivation: &'c mut Derivation<'a>, program: &'c Program<'c>, assumed: Assumed) -> Self {
        let dictionary = &mut derivation.checker.dictionary;
        let variables = [0, 1].map(|i| dictionary.term(Term::Variable(Sort::Element, i)));
        let denials = assumed.assertions.iter().map(|&(concept, x)| dictionary.has(!concept, x));
        let denials = denials.chain(assumed.denied.map(|claim| Lit::of(Fact::Claim(claim)))).collect();
        let (saturation, positions, lemmas, depth, postponed, atoms, terms, cores) = Default::default();
        Certifier {
            derivation,
            program,
            saturation,
            positions,
            assumed,
            denials,
            variables,
            lemmas,
            depth,
            postponed,
            atoms,
            terms,
            cores,
        }
    }

    /// For a program whose premises are these of the derivation's axioms.
    pub fn of_part(self, positions: &'c [usize]) -> Self {
        Certifier { positions: Some(positions), ..self }
    }

    pub fn with_saturation(self, saturation: &'c Saturation<'c>) -> Self {
        Certifier { saturation: Some(saturation), ..self }
    }

    /// The position of a premise of the program among the derivation's axioms.
    pub(super) fn position(&self, axiom: AxiomId) -> usize {
        self.positions.map_or(axiom.index(), |positions| positions[axiom.index()])
    }

    pub(super) fn dictionary(&mut self) -> &mut Dictionary {
        &mut self.derivation.checker.dictionary
    }

    /// The term of an element that is there from the start. One that is no individual may be anything.
    pub(super) fn first_element(&mut self, x: Element) -> TermId {
        let term = match self.program.individuals.get(x).map(|individual| (individual.name, individual.value)) {
            Some((_, Some(value))) => {
                let value = &self.program.problem.values.cells.values[value.index()];
                self.assumed.values.get(value).copied().ok_or_else(|| Term::Literal(value.clone()))
            }
            Some((name, None)) if !name.is_auxiliary() => Err(Term::Individual(name)),
            other => (other.and_then(|(name, _)| self.assumed.individuals.get(&name).copied()))
                .ok_or(Term::Variable(Sort::Element, x.index() as u32)),
        };
        term.unwrap_or_else(|term| self.dictionary().term(term))
    }

    /// The concept of an atom of the program, or of the denial of one.
    pub(super) fn concept(&mut self, atom: Atom) -> ConceptId {
        if let AtomKind::Denial(denied) = atom.kind() {
            return !self.concept(denied);
        }
        if let Some(&Some(known)) = self.atoms.get(atom) {
            return known;
        }
        let concept = match self.program.atoms[atom].denotation {
            Denotation::Top => ConceptId::TOP,
            Denotation::Class(class) => self.dictionary().shape(Shape::Class(class)),
            Denotation::Named => self.dictionary().shape(Shape::Named),
            Denotation::Nominal(x) => {
                let term = self.first_element(x);
                self.dictionary().shape(Shape::Is(term))
            }
            Denotation::Term(term) => self.term(term),
            // It is not made flat, which would be quadratic in a long chain of conjunctions.
            Denotation::Both(a, b) => {
                let parts = [a, b].map(|part| self.concept(part));
                self.dictionary().shape(Shape::And(parts.into()))
            }
            Denotation::Not(atom) => !self.concept(atom),
            Denotation::Loop(link) => {
                let role = self.role(link);
                self.dictionary().shape(Shape::Loop(role))
            }
            Denotation::Carrier(link, filler) => {
                let (filler, counterexample) = (self.concept(filler), self.counterexample(link, filler));
                self.dictionary().shape(Shape::And([filler, !counterexample].into()))
            }
            Denotation::Only(link, filler) => !self.counterexample(link, filler),
            Denotation::Reached(link, source) => {
                let (role, source) = (self.role(link.inverse()), self.concept(source));
                self.dictionary().at_least(1, role, source)
            }
            Denotation::Range(ref range) => self.derivation.checker.dictionary.range(range),
        };
        *self.atoms.or_default(atom).insert(concept)
    }

    /// `∃link.¬filler`.
    pub(super) fn counterexample(&mut self, link: Link, filler: Atom) -> ConceptId {
        let (role, filler) = (self.role(link), self.concept(filler));
        self.dictionary().at_least(1, role, !filler)
    }

    fn term(&mut self, term: terms::Term) -> ConceptId {
        if !term.is_positive() {
            return !self.term(!term);
        }
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let concept = match self.program.terms.shape(term) {
            terms::Shape::Atom(atom) => return self.concept(atom),
            terms::Shape::And(parts) => {
                let parts: Vec<ConceptId> = parts.iter().map(|&part| self.term(part)).collect();
                self.dictionary().and(parts)
            }
            terms::Shape::AtLeast(n, link, filler) => {
                let (role, filler) = (self.role(link), self.term(filler));
                self.dictionary().at_least(n, role, filler)
            }
            terms::Shape::ValuesAtLeast(n, role, range) => {
                let (role, dictionary) = (self.data_role(role), &mut self.derivation.checker.dictionary);
                let range = dictionary.range(&self.program.written_ranges[range]);
                dictionary.at_least(n, role, range)
            }
        };
        *self.terms.entry(term).or_insert(concept)
    }

    /// What the elements of the context have in common.
    pub(super) fn core(&mut self, context: ContextId) -> ConceptId {
        if let Some(&Some(known)) = self.cores.get(context) {
            return known;
        }
        let core = match self.saturation.map(|it| (&it.contexts[context].core, it.contexts[context].base)) {
            Some((&Core::Atom(atom), _)) => self.concept(atom),
            Some((Core::Extension(atoms), Some(base))) => {
                let parts = [self.core(base)].into_iter().chain(atoms.iter().map(|&atom| self.concept(atom))).collect();
                self.dictionary().shape(Shape::And(parts))
            }
            _ => ConceptId::TOP,
        };
        *self.cores.or_default(context).insert(core)
    }

    pub(super) fn role(&mut self, link: Link) -> RoleId {
        match self.program.links[link].denotation {
            Some(LinkDenotation::Role(ref role)) => self.derivation.checker.dictionary.role(role),
            Some(LinkDenotation::DataRole(role)) => self.dictionary().data_role(role),
            Some(LinkDenotation::Chain(first, second)) => {
                let chain = Relation::Chain(self.role(first), self.role(second));
                self.dictionary().relation(chain)
            }
            None => {
                let role = self.role(link.inverse());
                self.dictionary().inverse(role)
            }
        }
    }

    pub(super) fn data_role(&mut self, role: DataRoleId) -> RoleId {
        let name = self.program.data_roles[role].name.filter(|name| !name.is_auxiliary());
        self.dictionary().data_role(name.map_or(DataRole::Empty, DataRole::Name))
    }

    pub(super) fn has(&mut self, atom: Atom, x: TermId) -> Lit {
        let concept = self.concept(atom);
        self.dictionary().has(concept, x)
    }

    pub(super) fn edge(&mut self, link: Link, x: TermId, y: TermId) -> Lit {
        let role = self.role(link);
        self.dictionary().edge(role, x, y)
    }
}
