//! Telling concepts, roles and individuals apart by how they are used.
//!
//! Each word starts with all kinds. Every statement narrows the kinds of its words, and is looked at again whenever one
//! of them was narrowed elsewhere. Letter case decides only what is left open then.

use super::expression::{Expression, Quantifier, Shape, Symbol, Tag};
use super::notes::{self, Note};
use super::statement::{CONCEPTS, Form, INDIVIDUALS, PREDICATES, PROPERTIES, Statement};
use super::symbols::Symbols;
use crate::error::{Document, Error, MAX_REPORTED, Result};
use crate::ontology::{Characteristic, Kind, Kinds};

const ROLES: Kinds = Kinds::of(&[Kind::Role]);
const DATA_ROLES: Kinds = Kinds::of(&[Kind::DataRole]);
const RANGES: Kinds = Kinds::of(&[Kind::Datatype]);
const FILLERS: Kinds = Kinds::of(&[Kind::Concept, Kind::Datatype]);

impl Symbols {
    /// The kinds that an expression can have. A literal has that of a datatype.
    pub fn kinds_of(&self, expression: &Expression) -> Kinds {
        match &expression.shape {
            Shape::Name(symbol) => self[*symbol].kinds,
            Shape::Variable(_) => Kinds::of(&[Kind::Individual, Kind::Datatype]),
            Shape::Top | Shape::Bottom => FILLERS,
            Shape::Restriction(..) => CONCEPTS,
            Shape::Literal(..) | Shape::Facets(..) => RANGES,
            Shape::Inverse(_) | Shape::Chain(_) => ROLES,
            Shape::Not(operand) => self.kinds_of(operand).and(FILLERS.or(PROPERTIES)),
            // Nested operands are not asked, which would take quadratic time. They are checked when they are narrowed.
            Shape::And(operands) | Shape::Or(operands) => {
                let asked = operands
                    .iter()
                    .enumerate()
                    .filter(|(i, e)| *i == 0 || !matches!(e.shape, Shape::And(_) | Shape::Or(_)));
                self.common(FILLERS, asked.map(|(_, operand)| operand))
            }
            Shape::Set(members) if members.iter().any(|member| matches!(member.shape, Shape::Literal(..))) => RANGES,
            Shape::Set(members) => {
                if members.is_empty() {
                    FILLERS
                } else {
                    CONCEPTS
                }
            }
            Shape::Tuple(_) | Shape::Atom(_) => Kinds::default(),
        }
    }

    /// Those of `kinds` that all operands can have. An operand that rules out all that are left is passed over.
    pub fn common<'e>(&self, kinds: Kinds, operands: impl IntoIterator<Item = &'e Expression>) -> Kinds {
        operands.into_iter().fold(kinds, |kinds, operand| {
            Some(kinds.and(self.kinds_of(operand))).filter(|k| !k.is_empty()).unwrap_or(kinds)
        })
    }

    /// Whether a property with this filler or value is a role, a data role, or may be either.
    pub fn property_kinds(&self, property: &Expression, filler: Option<&Expression>) -> Kinds {
        let by_filler = match filler.map(|filler| self.kinds_of(filler)) {
            Some(RANGES) => DATA_ROLES,
            Some(kinds) if !kinds.has(Kind::Datatype) => ROLES,
            _ => PROPERTIES,
        };
        let own = self.common(PROPERTIES, [property]);
        Some(own.and(by_filler)).filter(|kinds| !kinds.is_empty()).unwrap_or(if self.allows_punning {
            by_filler
        } else {
            own
        })
    }
}

struct Inference<'i> {
    symbols: &'i mut Symbols,
    document: Document<'i>,
    /// The words that the last statement used, and those of them that it narrowed.
    seen: Vec<Symbol>,
    narrowed: Vec<Symbol>,
}

/// Gives notes on what only letter case decided.
pub fn infer(symbols: &mut Symbols, statements: &[Statement], document: Document) -> Result<Vec<Note>> {
    let mut users = vec![Vec::new(); symbols.words.len()];
    let mut inference = Inference { symbols, document, seen: Vec::new(), narrowed: Vec::new() };
    let (mut errors, mut failed) = (Vec::new(), vec![false; statements.len()]);
    for (i, statement) in statements.iter().enumerate() {
        if let Err(error) = inference.statement(statement) {
            failed[i] = true;
            errors.push(error);
        }
        if errors.len() == MAX_REPORTED {
            return Error::all(errors).map(|()| Vec::new());
        }
        // A word of one kind cannot be narrowed again.
        let open = inference.seen.drain(..).filter(|&symbol| !inference.symbols[symbol].kinds.is_single());
        open.for_each(|symbol| users[symbol.0].push(i));
    }
    let mut propagate = |inference: &mut Inference| {
        while !inference.narrowed.is_empty() && errors.len() < MAX_REPORTED {
            let mut affected: Vec<usize> =
                inference.narrowed.drain(..).flat_map(|s| users[s.0].iter().copied()).collect();
            affected.sort_unstable();
            affected.dedup();
            for i in affected {
                if let Some(Err(error)) = (!failed[i]).then(|| inference.statement(&statements[i])) {
                    failed[i] = true;
                    errors.push(error);
                }
                inference.seen.clear();
            }
        }
    };
    propagate(&mut inference);
    let mut notes = Vec::new();
    // Capitalised words go first, so that `manyChildren ⊑ Parent` is about concepts.
    for capitalised in [true, false] {
        for i in 0..inference.symbols.words.len() {
            let word = &mut inference.symbols.words[i];
            let open = word.kinds;
            if word.is_fixed || word.uses == 0 || open.is_single() {
                continue;
            }
            let builtin = word.builtin().map(|(kind, _)| kind).filter(|&kind| kind == Kind::Concept);
            let is_capitalised =
                builtin.is_some() || !crate::iri::short_name(&word.text).starts_with(char::is_lowercase);
            if is_capitalised == capitalised {
                let preferred = (!capitalised && word.kinds.has(Kind::Role)).then_some(Kind::Role);
                word.kinds = preferred.or(word.kinds.iter().next()).map_or(word.kinds, Kinds::from);
                notes.extend(notes::letter_case(inference.symbols, Symbol(i), open));
                inference.narrowed.push(Symbol(i));
                propagate(&mut inference);
            }
        }
    }
    Error::all(errors).map(|()| notes)
}

impl Inference<'_> {
    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let operands = &statement.operands[..];
        match (statement.form, operands) {
            (form, _) if !form.takes(operands.len()) => {
                let error = Error::new("this has the wrong number of operands")
                    .remedy("see the table of axioms in docs/notation.md");
                Err(error.at(self.document, statement.span))
            }
            (Form::Included(kinds) | Form::Equal(kinds) | Form::Disjoint(kinds), _) => self.alike(operands, kinds),
            (Form::Different, _) => self.alike(operands, INDIVIDUALS),
            (Form::Characteristic(Characteristic::Functional), _) => self.alike(operands, PROPERTIES),
            (Form::Characteristic(_) | Form::Inverse, _) => self.alike(operands, ROLES),
            (Form::Lone, [lone]) if !self.symbols.kinds_of(lone).has(Kind::Concept) => self.alike(operands, PREDICATES),
            (Form::DisjointUnion | Form::Lone, _) => self.alike(operands, CONCEPTS),
            (Form::Domain, [property, concept]) => {
                self.narrow(property, PROPERTIES).and(self.narrow(concept, CONCEPTS))
            }
            (Form::Range, [property, range]) => self.restriction(property, Some(range), CONCEPTS),
            (Form::Key, [concept, properties @ ..]) => {
                self.narrow(concept, CONCEPTS)?;
                properties.iter().try_for_each(|property| self.narrow(property, PROPERTIES))
            }
            (Form::Rule(_), atoms) => self.rule(atoms),
            _ => self.assertion(operands, CONCEPTS),
        }
    }

    /// What a built-in is given is a value, so the property that leads to it is a data role.
    fn rule(&mut self, atoms: &[Expression]) -> Result<()> {
        let parts =
            atoms.iter().filter_map(|atom| if let Shape::Atom(parts) = &atom.shape { Some(&parts[..]) } else { None });
        let variable = |it: &Expression| if let Shape::Variable(symbol) = it.shape { Some(symbol.0) } else { None };
        let (calls, others): (Vec<_>, Vec<_>) = parts.partition(|parts| self.symbols.built_in(parts).is_some());
        let values = Vec::from_iter(calls.iter().flat_map(|parts| &parts[1..]).filter_map(variable));
        for parts in others {
            if let [property, _, object] = parts
                && variable(object).is_some_and(|it| values.contains(&it))
                && self.symbols.kinds_of(property).has(Kind::DataRole)
            {
                self.narrow(property, DATA_ROLES)?;
            }
        }
        for atom in atoms {
            match &atom.shape {
                Shape::Atom(parts) if self.symbols.built_in(parts).is_some() => self.alike(&parts[1..], INDIVIDUALS)?,
                _ => self.narrow(atom, Kinds::ANY)?,
            }
        }
        Ok(())
    }

    fn assertion(&mut self, parts: &[Expression], unary: Kinds) -> Result<()> {
        match parts {
            [predicate, argument] => self.narrow(predicate, unary).and(self.narrow(argument, INDIVIDUALS)),
            [property, subject, object] => {
                self.narrow(subject, INDIVIDUALS).and(self.restriction(property, Some(object), INDIVIDUALS))
            }
            _ => Ok(()),
        }
    }

    fn alike(&mut self, operands: &[Expression], kinds: Kinds) -> Result<()> {
        let kinds = self.symbols.common(kinds, operands);
        operands.iter().try_for_each(|operand| self.narrow(operand, kinds))
    }

    /// `objects` is the kind of the filler if the property is a role.
    fn restriction(&mut self, property: &Expression, filler: Option<&Expression>, objects: Kinds) -> Result<()> {
        let kinds = self.symbols.property_kinds(property, filler);
        self.narrow(property, kinds)?;
        let fillers = match kinds {
            _ if objects == INDIVIDUALS => objects,
            ROLES => objects,
            DATA_ROLES => RANGES,
            _ => FILLERS,
        };
        filler.map_or(Ok(()), |filler| self.narrow(filler, fillers))
    }

    /// Records that the expression has one of these kinds. Whether its shape fits is checked when it is built.
    fn narrow(&mut self, expression: &Expression, kinds: Kinds) -> Result<()> {
        match &expression.shape {
            Shape::Name(symbol) => self.narrow_word(*symbol, expression, kinds),
            Shape::Literal(_, Tag::Datatype(datatype)) => self.narrow(datatype, RANGES),
            Shape::Variable(_) | Shape::Top | Shape::Bottom | Shape::Literal(..) => Ok(()),
            Shape::Not(operand) => self.narrow(operand, kinds),
            Shape::Inverse(role) => self.narrow(role, ROLES),
            Shape::Chain(roles) => self.alike(roles, ROLES),
            Shape::And(operands) | Shape::Or(operands) => {
                self.alike(operands, if kinds == RANGES || kinds == CONCEPTS { kinds } else { FILLERS })
            }
            Shape::Set(members) | Shape::Tuple(members) => {
                members.iter().try_for_each(|member| self.narrow(member, INDIVIDUALS))
            }
            Shape::Restriction(Quantifier::HasSelf, role, _) => self.narrow(role, ROLES),
            Shape::Restriction(Quantifier::Value, property, value) => {
                self.restriction(property, value.as_deref(), INDIVIDUALS)
            }
            Shape::Restriction(_, property, filler) => self.restriction(property, filler.as_deref(), CONCEPTS),
            Shape::Facets(base, facets) => {
                self.narrow(base, RANGES)?;
                facets.iter().try_for_each(|(_, value)| self.narrow(value, RANGES))
            }
            Shape::Atom(parts) => self.assertion(parts, FILLERS),
        }
    }

    fn narrow_word(&mut self, symbol: Symbol, expression: &Expression, kinds: Kinds) -> Result<()> {
        let allows_punning = self.symbols.allows_punning;
        let word = &mut self.symbols.words[symbol.0];
        let left = word.kinds.and(kinds);
        if left.is_empty() && !allows_punning {
            let describe = |kinds: Kinds| kinds.iter().next().map_or("something else", Kind::with_article);
            let (text, used, known) = (crate::iri::short_name(&word.text), describe(kinds), describe(word.kinds));
            let error = Error::new(format!("`{text}` is used as {used}, but it is {known}"));
            let error = if word.name.is_some() || word.span == expression.span {
                error
            } else {
                error.at(self.document, word.span)
            };
            return Err(error.remedy("use a name of its own for each").at(self.document, expression.span));
        }
        if !word.is_fixed {
            self.seen.push(symbol);
            if left != word.kinds && !left.is_empty() {
                (word.kinds, word.span) = (left, expression.span);
                self.narrowed.push(symbol);
            }
        }
        Ok(())
    }
}
