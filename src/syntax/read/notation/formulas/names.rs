//! From the placeholders of a draft to names. A unary or binary predicate is the class or the role of that name or label.

use super::draft::Draft;
use super::sorts::{Sorts, is_built_in};
use crate::error::{Error, Result};
use crate::iri;
use crate::ontology::formula::{Formula, Predicate, Term};
use crate::ontology::{Kind, Kinds, Name, Vocabulary};
use crate::syntax::read::notation::build::Builder;
use crate::syntax::read::notation::expression::{Expression, Shape, Tag};
use crate::syntax::read::notation::lookup::Scope;
use crate::syntax::read::sink::Built;
use crate::text::counted;

/// Gives each variable its sort.
fn sort(formula: &mut Formula, sorts: &mut Sorts) {
    fn sort_term(term: &mut Term, sorts: &mut Sorts) {
        match term {
            Term::Variable(variable) => variable.is_data = sorts.is_data_variable(variable.number),
            Term::Function(_, arguments) => arguments.iter_mut().for_each(|it| sort_term(it, sorts)),
            _ => {}
        }
    }
    match formula {
        Formula::Atom(_, terms) => terms.iter_mut().for_each(|term| sort_term(term, sorts)),
        Formula::Quantified(_, variable, _) => variable.is_data = sorts.is_data_variable(variable.number),
        _ => {}
    }
    formula.parts_mut().iter_mut().for_each(|part| sort(part, sorts));
}

/// The words of an expression's datatypes.
fn datatypes(expression: &Expression, found: &mut Vec<usize>) {
    match &expression.shape {
        Shape::Name(symbol) => found.push(symbol.0),
        Shape::Literal(_, Tag::Datatype(datatype)) => datatypes(datatype, found),
        Shape::Facets(base, facets) => {
            [&**base].into_iter().chain(facets.iter().map(|it| &it.1)).for_each(|it| datatypes(it, found))
        }
        _ => {}
    }
}

impl Draft<'_> {
    /// Fixes what each word means, and the sort of each variable. Gives the names to add to the vocabulary, in order.
    pub fn settle(&mut self, vocabulary: &Vocabulary, scope: Scope, file: u32) -> Result<Vec<(String, Kinds)>> {
        self.settle_numerals(vocabulary);
        self.symbols.look_up(vocabulary, self.document, scope, file)?;
        let mut sorts = self.sorts()?;
        for statement in &mut self.statements {
            sort(&mut statement.formula, &mut sorts);
            statement.free.iter_mut().for_each(|it| it.0.is_data = sorts.is_data_variable(it.0.number));
        }
        let kinds = self.kinds()?;
        for (word, kinds) in self.symbols.words.iter_mut().zip(kinds) {
            // Only an unsupported sentence has a word without a kind. No bare word is built in, as `Top` is in DL notation.
            word.uses *= u32::from(!kinds.is_empty() && !is_built_in(word));
            (word.kinds, word.is_fixed) = (kinds, true);
        }
        self.symbols.settle(vocabulary, self.document, scope)
    }

    fn kind_of_predicate(&self, terms: &[Term]) -> Kind {
        let is_data = |term: &Term| term.is_data() || self.is_literal(term);
        match terms {
            [x] => {
                if is_data(x) {
                    Kind::Datatype
                } else {
                    Kind::Concept
                }
            }
            [_, y] => {
                if is_data(y) {
                    Kind::DataRole
                } else {
                    Kind::Role
                }
            }
            _ => Kind::Predicate,
        }
    }

    /// The kinds that each word is used with.
    fn kinds(&self) -> Result<Vec<Kinds>> {
        let (mut uses, mut kinds) = (Vec::new(), vec![Kinds::default(); self.symbols.words.len()]);
        for statement in &self.statements {
            statement.formula.any_atom(&mut |predicate, terms| {
                uses.extend(if let Predicate::Other(p) = predicate {
                    Some((*p, self.kind_of_predicate(terms), terms.len()))
                } else {
                    None
                });
                terms.iter().any(|term| {
                    term.any(&mut |term| {
                        uses.extend(match term {
                            Term::Individual(a) => Some((*a, Kind::Individual, 0)),
                            Term::Function(f, arguments) => Some((*f, Kind::Function, arguments.len())),
                            _ => None,
                        });
                        false
                    })
                })
            });
        }
        let mut first_uses = rustc_hash::FxHashMap::default();
        for (placeholder, kind, arity) in uses {
            let (expression, mut found) = (self.expression(placeholder), Vec::new());
            let Some((number, word)) = self.word_of(placeholder) else {
                datatypes(expression, &mut found);
                found.into_iter().for_each(|it| kinds[it] = Kind::Datatype.into());
                continue;
            };
            kinds[number] = kinds[number].or(kind.into());
            let is_term = matches!(kind, Kind::Individual | Kind::Function);
            let (first, earlier) = *first_uses.entry((number, is_term)).or_insert((arity, expression.span));
            let (name, is_known) = (iri::short_name(&word.text), word.is_fixed && word.kinds.has(kind));
            let other = word
                .kinds
                .iter()
                .find(|it| word.is_fixed && matches!(it, Kind::Individual | Kind::Function) == is_term);
            let may_differ = is_built_in(word) || (is_known && !matches!(kind, Kind::Predicate | Kind::Function));
            if let Some(other) = other.filter(|_| !is_known) {
                let cause =
                    format!("`{name}` has {} here, but it is {}", counted(arity, "argument"), other.with_article());
                return Err(self.error(expression.span, cause, "correct the arguments, or use another name"));
            } else if first != arity && !may_differ {
                let error =
                    Error::new(format!("`{name}` is used with {} and with {arity}", counted(first, "argument")));
                return Err(error
                    .remedy("use a name of its own for each")
                    .at(self.document, earlier)
                    .at(self.document, expression.span));
            }
        }
        Ok(kinds)
    }

    /// The formula with names and literals for its placeholders, once the words are settled.
    pub fn resolved(&self, formula: &Formula) -> Built<Formula> {
        let mut resolved = formula.clone();
        self.resolve(&mut resolved).map(|()| resolved)
    }

    fn builder(&self) -> Builder<'_> {
        Builder { symbols: &self.symbols, document: self.document }
    }

    fn symbol(&self, placeholder: Name) -> Built<Name> {
        let wrong = || {
            self.error(self.expression(placeholder).span, "this cannot have these arguments", "expected a name").into()
        };
        self.word_of(placeholder).and_then(|it| it.1.name).ok_or_else(wrong)
    }

    fn resolve(&self, formula: &mut Formula) -> Built<()> {
        let Formula::Atom(predicate, terms) = formula else {
            return formula.parts_mut().iter_mut().try_for_each(|part| self.resolve(part));
        };
        if let Predicate::Other(placeholder) = *predicate {
            let (builder, expression) = (self.builder(), self.expression(placeholder));
            *predicate = match (self.word_of(placeholder), self.kind_of_predicate(terms)) {
                (Some((_, word)), _) if is_built_in(word) => Predicate::BuiltIn(word.text.as_str().into()),
                (_, Kind::Concept) => Predicate::Concept(builder.concept(expression)?),
                (_, Kind::Datatype) => Predicate::Range(builder.range(expression)?),
                (_, Kind::Role) => Predicate::Role(builder.role(expression)?),
                (_, Kind::DataRole) => Predicate::DataRole(builder.data_role(expression)?),
                _ => Predicate::Other(self.symbol(placeholder)?),
            };
        }
        terms.iter_mut().try_for_each(|term| self.resolve_term(term))
    }

    fn resolve_term(&self, term: &mut Term) -> Built<()> {
        let is_literal = self.is_literal(term);
        match term {
            Term::Individual(it) if is_literal => *term = Term::Literal(self.builder().literal(self.expression(*it))?),
            Term::Individual(a) => *a = self.symbol(*a)?,
            Term::Function(f, arguments) => {
                *f = self.symbol(*f)?;
                arguments.iter_mut().try_for_each(|it| self.resolve_term(it))?;
            }
            Term::Variable(_) | Term::Literal(_) => {}
        }
        Ok(())
    }
}
