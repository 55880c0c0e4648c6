//! What the words of a rule are, where its syntax does not tell: built-ins, and variables without their `?`.

use rustc_hash::FxHashMap;

use super::expression::{Expression, Shape, Symbol};
use super::statement::{Form, Statement};
use super::symbols::{Spelling, Symbols};
use crate::error::{Document, Error};
use crate::iri;
use crate::syntax::read::rule_editor;

/// The body and the head of a rule.
pub fn sides(statement: &Statement) -> Option<(&[Expression], &[Expression])> {
    let Form::Rule(body) = statement.form else { return None };
    Some(statement.operands.split_at(body))
}

/// The predicate of an atom, if it has one, and its arguments.
fn parts(atom: &Expression) -> (Option<&Expression>, &[Expression]) {
    match &atom.shape {
        Shape::Atom(parts) => (parts.first(), &parts[1..]),
        Shape::Tuple(pair) => (None, pair),
        Shape::Not(equation) => parts(equation),
        _ => (None, &[]),
    }
}

fn word(expression: &Expression) -> Option<Symbol> {
    if let Shape::Name(symbol) = expression.shape { Some(symbol) } else { None }
}

fn arguments(atoms: &[Expression]) -> impl Iterator<Item = &Expression> {
    atoms.iter().flat_map(|atom| parts(atom).1)
}

/// Those of these uses of words that are all that the text, and the ontology, have of them.
fn only_uses(symbols: &Symbols, uses: impl Iterator<Item = Symbol>) -> FxHashMap<Symbol, u32> {
    let mut counts = FxHashMap::<Symbol, u32>::default();
    uses.for_each(|symbol| *counts.entry(symbol).or_default() += 1);
    counts.retain(|&symbol, count| !symbols[symbol].is_fixed && symbols[symbol].uses == *count);
    counts
}

/// A Manchester document declares its classes and properties, and writes a built-in like them. So a predicate with an
/// IRI of its own that only bodies have is a built-in. Taken for a role, it would be empty, and its rule idle.
pub fn mark_built_ins(symbols: &mut Symbols, statements: &[Statement]) {
    let bodies = statements.iter().filter_map(sides).flat_map(|(body, _)| body);
    for symbol in only_uses(symbols, bodies.filter_map(|atom| word(parts(atom).0?))).into_keys() {
        let word = &mut symbols.words[symbol.0];
        word.is_built_in = matches!(word.spelling, Spelling::Iri | Spelling::Prefixed);
    }
}

pub fn is_query(symbols: &Symbols, statement: &Statement) -> bool {
    let built_in =
        |atom: &Expression| if let Shape::Atom(parts) = &atom.shape { symbols.built_in(parts) } else { None };
    sides(statement).is_some_and(|(_, head)| rule_editor::is_query(head.iter().map(built_in)))
}

/// The error for a word that may be meant as a variable: nothing but rules has it, and it is in a body. Beside real
/// variables it has to be a letter such as `x`, and otherwise any letter, or in the head too.
pub fn plain_variable(symbols: &Symbols, statements: &[Statement], document: Document) -> Option<Error> {
    let rules = || statements.iter().filter_map(sides);
    let own =
        only_uses(symbols, rules().flat_map(|(body, head)| arguments(body).chain(arguments(head))).filter_map(word));
    rules().find_map(|(body, head)| {
        let has_variable = arguments(body).chain(arguments(head)).any(|it| matches!(it.shape, Shape::Variable(_)));
        arguments(body).find_map(|argument| {
            let symbol = word(argument).filter(|it| own.contains_key(it) && symbols[*it].spelling == Spelling::Bare)?;
            let name = iri::short_name(&symbols[symbol].text);
            let stem = name.trim_end_matches(|c: char| c.is_numeric() || "_'′".contains(c));
            let is_like_variable = match has_variable {
                true => stem.len() == 1 && stem.starts_with(|c: char| matches!(c, 'u'..='z' | 'U'..='Z')),
                false => stem.chars().count() == 1 || arguments(head).any(|it| word(it) == Some(symbol)),
            };
            let declaration = if symbols.allows_punning { "Individual:" } else { "individual" };
            is_like_variable.then(|| {
                Error::new(format!("`{name}` could be a variable or an individual, since only rules have it"))
                    .remedy(format!("write `?{name}` for a variable, or add the line `{declaration} {name}`"))
                    .at(document, argument.span)
            })
        })
    })
}
