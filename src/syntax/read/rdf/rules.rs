//! SWRL rules in a graph.

use super::graph::{Term, Triple};
use super::mapping::Mapping;
use super::word::Word;
use crate::ontology::{Argument, Atom, Axiom, Call, Rule};
use crate::syntax::read::rule_editor;
use crate::syntax::read::sink::Built;

const ATOMS: [Word; 7] = [
    Word::ClassAtom,
    Word::IndividualPropertyAtom,
    Word::DatavaluedPropertyAtom,
    Word::DataRangeAtom,
    Word::SameIndividualAtom,
    Word::DifferentIndividualsAtom,
    Word::BuiltinAtom,
];

impl Mapping<'_> {
    /// `None` for a query.
    pub(super) fn rule(&mut self, node: Term) -> Built<Option<Axiom>> {
        let (body, head) = (self.require(node, Word::Body), self.require(node, Word::Head));
        let (body, head) = (body?, head?);
        let built_in = |atom| match self.peek(atom, Word::BuiltinPredicate) {
            Some(Term::Iri(name)) => Some(self.ontology.vocabulary.iri(name)),
            _ => None,
        };
        if rule_editor::is_query(self.peek_list(head).map(built_in)) {
            self.note_on_rule(rule_editor::QUERY_NOTE);
            return Ok(None);
        }
        Ok(Some(Rule::checked(self.list(body, Self::atom)?, self.list(head, Self::atom)?)?))
    }

    /// Takes in an annotation on a rule.
    pub(super) fn annotate_rule(&mut self, triple: &Triple) {
        if let (Term::Iri(property), Term::Literal(value)) = (triple.predicate, triple.object)
            && self.ontology.vocabulary.iri(property).ends_with(rule_editor::SWITCH)
            && self.graph.literal(value).text == "false"
        {
            self.source = triple.source;
            self.note_on_rule(rule_editor::SWITCH_NOTE);
        }
    }

    fn note_on_rule(&mut self, note: &str) {
        self.ontology.notes.push(format!("{}: {note}", self.ontology.place(self.source)));
    }

    fn atom(&mut self, node: Term) -> Built<Atom> {
        let kind = ATOMS.into_iter().find(|&kind| self.has_type(node, kind));
        let kind = kind.ok_or_else(|| "this is no SWRL atom".to_owned())?;
        for i in self.index.about(node) {
            self.used[i] |= self.graph.triples[i].object == Term::Word(kind);
        }
        if kind == Word::BuiltinAtom {
            let (built_in, arguments) =
                (self.require(node, Word::BuiltinPredicate)?, self.require(node, Word::Arguments)?);
            let Term::Iri(name) = built_in else { return Err("the SWRL built-in has no IRI".to_owned().into()) };
            let arguments = self.list(arguments, Self::as_argument)?;
            return Ok(Call::atom(self.ontology.vocabulary.iri(name), arguments)?);
        }
        let first = self.argument(node, Word::Argument1)?;
        Ok(match kind {
            Word::ClassAtom => {
                Atom::Concept(self.require(node, Word::ClassPredicate).and_then(|c| self.concept(c))?, first)
            }
            Word::DataRangeAtom => {
                Atom::DataRange(self.require(node, Word::RangePredicate).and_then(|r| self.range(r))?, first)
            }
            Word::SameIndividualAtom => Atom::Same(first, self.argument(node, Word::Argument2)?),
            Word::DifferentIndividualsAtom => Atom::Different(first, self.argument(node, Word::Argument2)?),
            _ => {
                let (property, second) =
                    (self.require(node, Word::PropertyPredicate)?, self.argument(node, Word::Argument2)?);
                if kind == Word::DatavaluedPropertyAtom {
                    Atom::DataRole(self.data_role(property)?, first, second)
                } else {
                    Atom::Role(self.role(property)?, first, second)
                }
            }
        })
    }

    fn argument(&mut self, atom: Term, position: Word) -> Built<Argument> {
        self.require(atom, position).and_then(|term| self.as_argument(term))
    }

    fn as_argument(&mut self, term: Term) -> Built<Argument> {
        Ok(match term {
            Term::Literal(_) => Argument::Literal(self.literal(term)?),
            term if self.has_type(term, Word::Variable) => Argument::Variable(self.individual(term)?),
            // Protégé and the OWL API name variables so, and a file that is cut out of theirs may lack the type.
            Term::Iri(name) if self.ontology.vocabulary.iri(name).starts_with("urn:swrl") => Argument::Variable(name),
            term => Argument::Individual(self.individual(term)?),
        })
    }
}
