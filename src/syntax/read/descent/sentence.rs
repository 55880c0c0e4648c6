//! The grammar of one axiom in DL notation.
//!
//! ```text
//! sentence = expression [ "(" list ")" | relation expression { "," expression | relation expression } | name value ]
//! rule     = [atom { ("," | "∧" | "^") atom }] "→" [atom { ("," | "∧" | "^") atom }]
//! atom     = operand "(" list ")"
//! ```

use super::expression::{Expression, Shape};
use super::notes::is_role_letter;
use super::parser::Parser;
use super::scanner::Written;
use super::statement::{CONCEPTS, Form, INDIVIDUALS, PREDICATES, PROPERTIES, Statement};
use super::symbols::{Spelling, Symbols};
use super::token::Token;
use crate::error::Span;
use crate::ontology::{Kind, Kinds};
use crate::text::clipped;

/// The words that stand between two expressions, in any letter case and as they are.
const LOOSE_RELATIONS: [&str; 11] = [
    "SubClassOf",
    "SubPropertyOf",
    "SubPropertyChain",
    "EquivalentTo",
    "DisjointWith",
    "DisjointFrom",
    "DisjointUnionOf",
    "disjoint",
    "InverseOf",
    "SameAs",
    "DifferentFrom",
];
const EXACT_RELATIONS: [&str; 6] = ["Domain", "Range", "Types", "Type", "HasKey", "Characteristics"];

pub fn is_relation(word: &str) -> bool {
    EXACT_RELATIONS.contains(&word) || LOOSE_RELATIONS.iter().any(|known| known.eq_ignore_ascii_case(word))
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Forward(Form),
    /// The form, with the two sides in the other order.
    Backward(Form),
    Instance,
    NotInstance,
}

impl<'t> Parser<'t> {
    pub fn relation_word(&self) -> Option<&'t str> {
        Some(self.scanner.heading().unwrap_or(self.scanner.keyword())).filter(|word| is_relation(word))
    }

    /// `rdfs:subClassOf` and its kin, as a triple has them.
    fn reserved_relation(&mut self) -> Option<Relation> {
        let name = self.scanner.name()?;
        let form = match name.text.split_once(':')?.1 {
            "equivalentClass" => Form::Equal(CONCEPTS),
            "equivalentProperty" => Form::Equal(PROPERTIES),
            local => Form::of_keyword(local).filter(|form| form.takes(2) && *form != Form::Key)?,
        };
        Some(Relation::Forward(form))
    }

    fn relation(&mut self) -> Option<Relation> {
        let relation = match self.scanner.at.token {
            Token::Included | Token::LessEqual => Relation::Forward(Form::Included(PREDICATES)),
            Token::Includes | Token::GreaterEqual => Relation::Backward(Form::Included(PREDICATES)),
            Token::Equivalent => Relation::Forward(Form::Equal(PREDICATES.or(Kind::Datatype.into()))),
            Token::Equal | Token::Defined => Relation::Forward(Form::Equal(Kinds::ANY)),
            Token::Same => Relation::Forward(Form::Equal(INDIVIDUALS)),
            Token::Different => Relation::Forward(Form::Different),
            Token::Instance => Relation::Instance,
            Token::NotInstance => Relation::NotInstance,
            // What `≐` becomes when it is copied from a PDF.
            Token::Dot if self.scanner.rest().starts_with(".=") => {
                self.scanner.advance();
                Relation::Forward(Form::Equal(Kinds::ANY))
            }
            _ if matches!(self.scanner.heading(), Some("rdfs" | "owl")) => return self.reserved_relation(),
            _ => {
                let word = self.relation_word().or_else(|| self.scanner.miss("an operator"))?;
                self.scanner.take(word.len() + usize::from(self.scanner.heading().is_some()));
                return Some(match word {
                    "Characteristics" => Relation::Backward(Form::Assertion),
                    _ if word.eq_ignore_ascii_case("SubPropertyChain") => {
                        Relation::Backward(Form::Included(PREDICATES))
                    }
                    // It is a keyword only here: `disjointFrom(a, b)` is a role assertion.
                    _ if word.eq_ignore_ascii_case("DisjointFrom") => Relation::Forward(Form::Disjoint(PREDICATES)),
                    _ => Form::of_keyword(word).map_or(Relation::Instance, Relation::Forward),
                });
            }
        };
        self.scanner.advance();
        // A subscript, as in `⊑_T` or `=_def`, only says why the relation holds.
        if self.scanner.rest().starts_with('_') && !self.scanner.follows_blank() {
            self.attempt(|this| (this.past_token().scanner.follows_blank() && this.is_at_filler()).then_some(()));
        }
        Some(relation)
    }

    fn predicate(&mut self, parse: fn(&mut Self) -> Option<Expression>) -> Option<Expression> {
        self.is_predicate = true;
        let predicate = parse(self);
        self.is_predicate = false;
        predicate
    }

    /// The statements that one sentence makes: `A ⊑ B, C` is two.
    pub fn sentence(&mut self, symbols: &Symbols) -> Option<Vec<Statement>> {
        let start = self.scanner.at.start;
        let mut first = self.predicate(Self::expression)?;
        let mut statements = if self.scanner.at.token == Token::Open {
            let arguments = self.arguments()?;
            vec![self.applied_to(first, arguments)?]
        } else if let Some((relation, second)) = self.attempt(|this| Some((this.relation()?, this.expression()?))) {
            self.related(first, relation, second, symbols)
        } else if let Some([role, object]) = self.attempt(|this| Some([this.fact_role()?, this.value()?])) {
            // `not r(a, b)` is `not a r b` in this order.
            let operands = match first.shape {
                Shape::Not(subject) => vec![role.wrapped(Shape::Not), *subject, object],
                _ => vec![role, first, object],
            };
            vec![Statement::new(Form::Assertion, operands)]
        } else if let Some(individual) = self.split_assertion(&mut first, symbols) {
            self.instance(individual, vec![first])
        } else {
            vec![Statement::new(Form::Lone, vec![first])]
        };
        statements.iter_mut().for_each(|statement| statement.span = self.scanner.since(start));
        Some(statements)
    }

    fn fact_role(&mut self) -> Option<Expression> {
        self.scanner.is_at_name().then(|| self.name())?
    }

    /// `C(a)`, `r(a, b)` and `Trans(r)`, or `dom(r) ⊑ C`.
    fn applied_to(&mut self, head: Expression, mut operands: Vec<Expression>) -> Option<Statement> {
        let form = match self.bare(&head).filter(|_| operands.len() == 1 && self.scanner.at.token == Token::Included) {
            Some("dom" | "Dom" | "domain" | "Domain") => Form::Domain,
            Some("ran" | "Ran" | "range" | "Range") => Form::Range,
            _ => {
                operands.insert(0, head);
                return Some(Statement::new(Form::Assertion, operands));
            }
        };
        operands.push(self.past_token().expression()?);
        Some(Statement::new(form, operands))
    }

    fn related(
        &mut self,
        first: Expression,
        relation: Relation,
        second: Expression,
        symbols: &Symbols,
    ) -> Vec<Statement> {
        let (mut items, mut is_chain) = (vec![second], false);
        while let Some(next) = self.attempt(|this| this.next_link(relation)) {
            self.explain_link(items[items.len() - 1].span);
            items.push(next);
            is_chain = true;
        }
        let is_open = !is_chain || matches!(relation, Relation::Forward(Form::Equal(_)));
        while let Some(next) = self.attempt(|this| is_open.then(|| this.next_item(symbols))?) {
            items.push(next);
        }
        let pair = |left: Expression, right: Expression| match relation {
            Relation::Backward(form) => Statement::new(form, vec![right, left]),
            Relation::Forward(form) => Statement::new(form, vec![left, right]),
            _ => unreachable!("assertions are not made in pairs"),
        };
        match relation {
            Relation::Instance => self.instance(first, items),
            Relation::NotInstance => {
                self.instance_of(first, items.into_iter().map(|item| item.wrapped(Shape::Not)).collect())
            }
            Relation::Forward(form @ (Form::Key | Form::DisjointUnion)) => vec![Statement::headed(form, first, items)],
            Relation::Forward(form @ Form::Equal(_)) if is_chain => vec![Statement::headed(form, first, items)],
            _ if items.len() == 1 => vec![pair(first, items.remove(0))],
            _ if is_chain => {
                items.insert(0, first);
                items.windows(2).map(|link| pair(link[0].clone(), link[1].clone())).collect()
            }
            _ => items.into_iter().map(|item| pair(first.clone(), item)).collect(),
        }
    }

    /// The middle of a chain may be the end of one axiom and the start of another, as in `A ⊑ B and C ⊑ D`.
    fn explain_link(&mut self, middle: Span) {
        let text = self.scanner.slice(middle);
        if ["\n", ". ", " and ", "∧"].iter().any(|seam| text.contains(seam)) {
            let text = clipped(&text.split_whitespace().collect::<Vec<_>>().join(" "), 60);
            self.explain(
                middle.start,
                format!("`{text}` was read as the middle of a chain; put `;` between two axioms"),
            );
        }
    }

    /// The `C` of `A ≡ B ≡ C` or `A ⊑ B ⊑ C`.
    fn next_link(&mut self, first: Relation) -> Option<Expression> {
        if matches!(self.scanner.at.token, Token::End | Token::Word) {
            return None;
        }
        let is_link = match (first, self.relation()?) {
            (Relation::Forward(Form::Equal(these)), Relation::Forward(Form::Equal(those))) => {
                (these == INDIVIDUALS) == (those == INDIVIDUALS)
            }
            (_, next @ (Relation::Forward(Form::Included(_)) | Relation::Backward(Form::Included(_)))) => next == first,
            _ => false,
        };
        is_link.then(|| self.expression())?
    }

    /// The `C` of `A ⊑ B, C`, unless it begins an axiom of its own.
    fn next_item(&mut self, symbols: &Symbols) -> Option<Expression> {
        let mut item = self.scanner.accept(Token::Comma).then(|| self.predicate(Self::expression))??;
        let is_whole = match self.scanner.at.token {
            Token::End | Token::Comma | Token::Semicolon | Token::Close | Token::CloseSet => true,
            Token::Dot => !matches!(item.shape, Shape::Literal(..)),
            _ => false,
        };
        (is_whole && self.undeclared_prefix(item.leftmost(), symbols).is_none()).then_some(item)
    }

    /// `a : C` and `(a, b) : r`, or `Transitive: r`.
    fn instance(&self, subject: Expression, items: Vec<Expression>) -> Vec<Statement> {
        let word = self.bare(&subject).filter(|word| word.starts_with(char::is_uppercase)).unwrap_or_default();
        // A short word may well be an individual, as in `Ref : Person`, so the rest has to look like a heading.
        let is_attached =
            || self.scanner.slice(Span { end: items[0].span.start, ..subject.span }).contains(&format!("{word}:"));
        let is_role = |item: &Expression| {
            let is_like_role = |name: &str| !name.starts_with(char::is_uppercase) || is_role_letter(name);
            matches!(item.shape, Shape::Inverse(_)) || self.written(item).is_some_and(|name| is_like_role(&name.text))
        };
        let each = |form| items.iter().map(|item| Statement::new(form, vec![subject.clone(), item.clone()])).collect();
        match Form::of_keyword(word) {
            Some(Form::Characteristic(_)) if word.len() > 7 => each(Form::Assertion),
            Some(Form::Characteristic(_)) if is_attached() && items.iter().all(is_role) => each(Form::Heading),
            Some(_) if word.len() > 7 && items[0].span.start > subject.span.end + 1 => {
                vec![Statement::headed(Form::Assertion, subject, items)]
            }
            _ => self.instance_of(subject, items),
        }
    }

    fn instance_of(&self, subject: Expression, mut items: Vec<Expression>) -> Vec<Statement> {
        let span = Span { start: items[0].span.start, end: items[items.len() - 1].span.end };
        let predicate = if items.len() > 1 { Expression { shape: Shape::And(items), span } } else { items.remove(0) };
        let arguments = if let Shape::Tuple(pair) = subject.shape { pair } else { vec![subject] };
        vec![Statement::headed(Form::Assertion, predicate, arguments)]
    }

    /// The two halves of `a:C`, if that is no prefixed name.
    fn undeclared_prefix(&self, name: &Expression, symbols: &Symbols) -> Option<(&'t str, &'t str)> {
        self.written(name).filter(|word| word.spelling == Spelling::Prefixed)?;
        let (prefix, local) = self.scanner.slice(name.span).split_once(':')?;
        let is_word = |text: &str| text.starts_with(char::is_alphabetic) || (text.starts_with('_') && text.len() > 1);
        (is_word(prefix) && local.starts_with(char::is_alphabetic) && !symbols.is_prefixed_name(prefix, local))
            .then_some((prefix, local))
    }

    /// If the expression begins with `a:C`, it is an assertion written without spaces. Takes the `a:` off.
    fn split_assertion(&mut self, expression: &mut Expression, symbols: &Symbols) -> Option<Expression> {
        let first = expression.leftmost();
        let (individual, concept) = self.undeclared_prefix(first, symbols)?;
        let mut word = |text: &'t str, start: usize| Expression {
            shape: Shape::Name(self.note(Written::bare(text))),
            span: Span { start, end: start + text.len() },
        };
        let subject = word(individual, first.span.start);
        *first = word(concept, subject.span.end + 1);
        Some(subject)
    }

    pub fn rule(&mut self, start: usize) -> Option<Statement> {
        let mut atoms = self.atoms();
        let form = Form::Rule(atoms.len());
        self.scanner.require(Token::Arrow, "`->`")?;
        atoms.extend(self.atoms());
        Some(Statement { form, operands: atoms, span: self.scanner.since(start) })
    }

    fn atoms(&mut self) -> Vec<Expression> {
        let mut atoms = Vec::from_iter(self.attempt(Self::atom));
        while !atoms.is_empty() && matches!(self.scanner.lexeme(), "," | "^" | "∧") {
            let Some(atom) = self.attempt(|this| this.past_token().atom()) else { break };
            atoms.push(atom);
        }
        atoms
    }

    fn atom(&mut self) -> Option<Expression> {
        let start = self.scanner.at.start;
        let (predicate, mut arguments) = (self.predicate(Self::operand)?, self.arguments()?);
        let span = self.scanner.since(start);
        // An equation is kept as the pair of its arguments.
        Some(match self.bare(&predicate).filter(|_| arguments.len() == 2).and_then(Form::of_keyword) {
            Some(Form::Equal(INDIVIDUALS)) => Expression { shape: Shape::Tuple(arguments), span },
            Some(Form::Different) => Expression { shape: Shape::Tuple(arguments), span }.wrapped(Shape::Not),
            _ => {
                arguments.insert(0, predicate);
                Expression { shape: Shape::Atom(arguments), span }
            }
        })
    }
}
