//! Which variables stand for data values, and which binary predicates lead to those.
//!
//! A literal is a value, and so is what a datatype or a built-in is applied to. That spreads along equations and along the
//! second argument of a predicate. All else is an element.

use super::draft::{Draft, Stated, position};
use crate::data::Builtin;
use crate::error::{Result, Span};
use crate::iri;
use crate::ontology::formula::{Formula, Predicate, Term};
use crate::ontology::{Kind, Name, Vocabulary};
use crate::syntax::read::notation::expression::{Expression, Shape, Tag};
use crate::syntax::read::notation::symbols::{Spelling, Word};

/// A partition of the variables and of the words, in that order. Class 0 has the elements, and class 1 the values.
pub struct Sorts {
    parents: Vec<usize>,
    first_word: usize,
}

const ELEMENT: usize = 0;
const VALUE: usize = 1;

impl Sorts {
    fn find(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    /// False if one is an element and the other a value.
    fn join(&mut self, first: usize, second: usize) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        if first.max(second) > VALUE {
            self.parents[first.max(second)] = first.min(second);
        }
        first == second || first.max(second) > VALUE
    }

    pub fn is_data_variable(&mut self, number: u32) -> bool {
        self.find(VALUE + number as usize) == VALUE
    }
}

pub fn is_built_in(word: &Word) -> bool {
    word.text.starts_with(iri::SWRL_BUILT_INS) || word.text.starts_with("swrlb:")
}

impl Draft<'_> {
    pub fn expression(&self, placeholder: Name) -> &Expression {
        &self.expressions[position(placeholder)]
    }

    /// The word that the placeholder stands for, with its number.
    pub fn word_of(&self, placeholder: Name) -> Option<(usize, &Word)> {
        let Shape::Name(symbol) = self.expression(placeholder).shape else { return None };
        Some((symbol.0, &self.symbols[symbol]))
    }

    fn is_numeral(&self, term: &Term) -> bool {
        matches!(term, Term::Individual(it) if matches!(self.expression(*it).shape, Shape::Literal(_, Tag::Builtin(Builtin::Integer))))
    }

    /// The arguments of the atom that cannot be values.
    fn elements<'f>(&self, predicate: &Predicate, terms: &'f [Term]) -> &'f [Term] {
        let Predicate::Other(p) = predicate else { return &[] };
        match self.word_of(*p).map(|it| it.1.spelling) {
            Some(Spelling::Bare | Spelling::Quoted) if terms.len() == 2 => &terms[..1],
            Some(Spelling::Bare | Spelling::Quoted) => terms,
            _ => &[],
        }
    }

    fn has_numeral_for_element(&self, sentence: &Formula) -> bool {
        let may_be_value = |term: &Term| {
            self.is_literal(term)
                || term.variable().is_some()
                    && sentence.any_atom(&mut |predicate, terms| {
                        *predicate != Predicate::Equality
                            && terms.contains(term)
                            && !self.elements(predicate, terms).contains(term)
                    })
        };
        let has_numeral = |terms: &[Term]| terms.iter().any(|it| self.is_numeral(it));
        sentence.any_atom(&mut |predicate, terms| {
            has_numeral(self.elements(predicate, terms))
                || (*predicate == Predicate::Equality && has_numeral(terms) && !terms.iter().all(may_be_value))
        }) || sentence.any_term(&mut |term| matches!(term, Term::Function(_, inner) if has_numeral(inner)))
    }

    /// Makes constants of the numerals, if one stands where no value can, as in `s(x) ≠ 0`, or did in an earlier text.
    pub fn settle_numerals(&mut self, vocabulary: &Vocabulary) {
        let is_numeral = |a| vocabulary.iri(a).trim_start_matches(['+', '-']).bytes().all(|it| it.is_ascii_digit());
        let has_numeral = |it: &&Stated| it.formula.any_term(&mut |term| self.is_numeral(term));
        let mut with_numerals =
            self.statements.iter().filter(|it| !self.has_data_variables && has_numeral(it)).peekable();
        let are_constants = with_numerals.peek().is_some() && vocabulary.named_individuals().any(is_numeral);
        let Some(first) = with_numerals.find(|it| are_constants || self.has_numeral_for_element(&it.formula)) else {
            return;
        };
        self.note(
            first.span.start,
            "the numerals were read as constants like any others, so `0 = 1` may hold".to_owned(),
        );
        for Expression { shape, span } in &mut self.expressions {
            if let Shape::Literal(text, Tag::Builtin(Builtin::Integer)) = shape {
                *shape = Shape::Name(self.symbols.intern(Spelling::Quoted, text, *span));
            }
        }
    }

    pub fn is_literal(&self, term: &Term) -> bool {
        matches!(term, Term::Individual(it) if matches!(self.expression(*it).shape, Shape::Literal(..)))
    }

    /// The words have been looked up.
    pub fn sorts(&self) -> Result<Sorts> {
        let first_word = VALUE + 1 + self.variable_count();
        let mut sorts = Sorts { parents: Vec::from_iter(0..first_word + self.symbols.words.len()), first_word };
        for statement in &self.statements {
            self.constrain(&statement.formula, &mut sorts).map_err(|span| {
                let remedy =
                    "give each a variable and a predicate of its own, and write a constant that is a numeral as `'0'`";
                self.error(span.unwrap_or(statement.span), "this mixes up elements and data values", remedy)
            })?;
        }
        Ok(sorts)
    }

    fn node(&self, term: &Term, sorts: &mut Sorts) -> std::result::Result<usize, Option<Span>> {
        Ok(match term {
            Term::Variable(variable) => VALUE + variable.number as usize,
            Term::Function(f, arguments) => {
                for argument in arguments {
                    let node = self.node(argument, sorts)?;
                    sorts.join(node, ELEMENT).then_some(()).ok_or(Some(self.expression(*f).span))?;
                }
                ELEMENT
            }
            _ => usize::from(self.is_literal(term)),
        })
    }

    /// Fails with the place of the predicate, if the conflict is at one.
    fn constrain(&self, formula: &Formula, sorts: &mut Sorts) -> std::result::Result<(), Option<Span>> {
        let Formula::Atom(predicate, terms) = formula else {
            if let Formula::Quantified(_, variable, _) = formula
                && self.has_data_variables
            {
                sorts.join(VALUE + variable.number as usize, usize::from(variable.name.starts_with('v')));
            }
            return formula.parts().iter().try_for_each(|part| self.constrain(part, sorts));
        };
        let nodes = terms.iter().map(|term| self.node(term, sorts)).collect::<std::result::Result<Vec<_>, _>>()?;
        let Predicate::Other(placeholder) = predicate else {
            return sorts.join(nodes[0], nodes.get(1).copied().unwrap_or(ELEMENT)).then_some(()).ok_or(None);
        };
        let word = self.word_of(*placeholder);
        let is = |kind| word.is_some_and(|it| it.1.is_fixed && it.1.kinds.has(kind));
        // `None` leaves the sort to the argument.
        let wanted = |i: usize| match (word, nodes.len(), i) {
            (None, ..) => Some(VALUE),
            (Some((_, word)), ..) if is_built_in(word) => Some(VALUE),
            (_, 1, _) if is(Kind::Datatype) != is(Kind::Concept) => Some(usize::from(is(Kind::Datatype))),
            (_, 2, 1) if is(Kind::DataRole) != is(Kind::Role) => Some(usize::from(is(Kind::DataRole))),
            (_, 1, _) | (_, 2, 1) if self.has_data_variables => None,
            (Some((number, _)), 2, 1) => Some(sorts.first_word + number),
            _ => Some(ELEMENT),
        };
        let wanted = Vec::from_iter((0..nodes.len()).map(wanted));
        let fits = nodes.iter().zip(wanted).all(|(&node, wanted)| wanted.is_none_or(|it| sorts.join(node, it)));
        fits.then_some(()).ok_or(Some(self.expression(*placeholder).span))
    }
}
