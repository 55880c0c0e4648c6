//! Queries: a concept, a role or some axioms, in the names of an ontology.

use super::build::{Builder, Term};
use super::formulas::{self, Content, Open};
use super::grammar::{self, Rule};
use super::latex::Plain;
use super::lookup::{NewNames, Scope};
use super::parsed::declare;
use super::statement::Form;
use super::symbols::Symbols;
use super::{frames, lines};
use crate::data::Literal;
use crate::error::{Document, Error, ErrorKind, Result, Span};
use crate::ontology::formula::{self, Formula, Predicate, Variable};
use crate::ontology::{Axiom, Concept, ConjunctiveQuery, Kind, Kinds, Name, Vocabulary, rolling};

/// What a query says. Its new names mean nothing until the vocabulary has taken them in.
pub struct Query {
    axioms: Vec<Axiom>,
    is_conjecture: bool,
    term: Option<Term>,
    open: Option<Open>,
    conjunctive: Option<ConjunctiveQuery>,
    new_names: Vec<(String, Kinds)>,
    text: String,
    ambiguity: Option<Error>,
    /// How what could mean two things was read.
    pub notes: Vec<String>,
}

impl Query {
    fn of_formulas(content: Content, text: &str) -> Query {
        let Content { axioms, is_conjecture, open, conjunctive, new_names, notes } = content;
        let term = open.as_ref().and_then(|it| rolling::concept(&it.formula, &it.variable)).map(Term::Concept);
        Query {
            axioms,
            is_conjecture,
            term,
            open,
            conjunctive,
            new_names,
            text: text.to_owned(),
            ambiguity: None,
            notes,
        }
    }

    /// The concept or role, if the query is one.
    pub fn term(&self) -> Option<&Term> {
        self.term.as_ref().filter(|_| self.axioms.is_empty())
    }

    pub fn has_new_names(&self, vocabulary: &Vocabulary) -> bool {
        self.new_names.iter().any(|(text, _)| vocabulary.get(text).is_none())
    }

    /// Whether the vocabulary has all its names, of the kinds that it gives them.
    pub fn is_within(&self, vocabulary: &Vocabulary) -> bool {
        let has = |name, kinds: Kinds| vocabulary.kinds(name).and(kinds) == kinds;
        self.new_names.iter().all(|(text, kinds)| vocabulary.get(text).is_some_and(|name| has(name, *kinds)))
    }

    /// Takes the new names into the vocabulary that the query was read against.
    pub fn declare(&self, vocabulary: &mut Vocabulary) {
        declare(vocabulary, &self.new_names);
    }

    /// Takes the new names into the vocabulary, unless `content` refuses the query.
    pub fn declaring<T>(mut self, vocabulary: &mut Vocabulary, content: impl FnOnce(Query) -> Result<T>) -> Result<T> {
        let new_names = std::mem::take(&mut self.new_names);
        content(self).inspect(|_| declare(vocabulary, &new_names))
    }

    /// The axioms. The vocabulary takes in their names, but none becomes one that the ontology has.
    pub fn quoted(self, vocabulary: &mut Vocabulary) -> Result<Vec<Axiom>> {
        self.new_names.iter().for_each(|(text, _)| _ = vocabulary.intern(text));
        // What dlfol has quoted has a `?` before each variable.
        Query { ambiguity: None, ..self }.into_axioms()
    }

    fn not_a(&self, what: &str, remedy: &str) -> Error {
        let document = Document { name: "", text: &self.text };
        Error::new(format!("this is not {what}")).remedy(remedy).at(document, Span { start: 0, end: self.text.len() })
    }

    pub fn into_axioms(self) -> Result<Vec<Axiom>> {
        if let Some(open) = self.open {
            return Err(open.error);
        }
        if self.axioms.is_empty() || self.term.is_some() {
            return Err(self.not_a("an axiom", "write one such as `A ⊑ B`, `A SubClassOf B` or `A(a)`"));
        }
        self.ambiguity.map_or(Ok(self.axioms), Err)
    }

    /// Axioms that are to be taken for true.
    pub fn into_premises(self) -> Result<Vec<Axiom>> {
        if self.is_conjecture {
            return Err(self.not_a("an axiom, but a conjecture", "ask whether it follows, or state it as an axiom"));
        }
        self.into_axioms()
    }

    pub fn into_conjunctive(mut self) -> Result<ConjunctiveQuery> {
        self.conjunctive
            .take()
            .ok_or_else(|| self.not_a("a conjunctive query", "write one such as `q(x) ← A(x) ∧ r(x, y)`"))
    }

    pub fn into_concept(self) -> Result<Concept> {
        match self.term() {
            Some(Term::Concept(concept)) => Ok(concept.clone()),
            _ if self.open.is_some() => {
                Err(self.not_a("a formula that rolls up into a concept", "`equiv` compares it with one"))
            }
            _ => Err(self.not_a("a concept", "write one such as `A ⊓ ∃r.B` or `A and r some B`")),
        }
    }

    /// A formula with its one free variable. A concept is an atom.
    pub fn into_open(self) -> Result<(Variable, Formula)> {
        let Some(Open { variable, formula, .. }) = self.open else {
            let x = Variable { number: 0, name: "x".into(), is_data: false };
            let atom =
                Formula::Atom(Predicate::Concept(self.into_concept()?), vec![formula::Term::Variable(x.clone())]);
            return Ok((x, atom));
        };
        Ok((variable, formula))
    }
}

/// Reads a concept, a role, axioms or a conjunctive query, in DL notation, Manchester syntax or first-order logic.
/// What could be either is in the notation of the ontology.
pub fn read_query(vocabulary: &Vocabulary, text: &str, new_names: NewNames) -> Result<Query> {
    let text = crate::syntax::read::line_ends::of_notation(text.to_owned());
    // A formula is read without the `𝒦 ⊨` before it.
    let document =
        || Document { name: "", text: split_question(&text).filter(|it| it.0.is_none()).map_or(&*text, |it| it.1) };
    let content =
        match vocabulary.is_first_order.then(|| formulas::sentences(document(), vocabulary, new_names)).flatten() {
            Some(content) => content,
            None => match read_notation(vocabulary, text.clone(), new_names) {
                Ok(query) => return Ok(query),
                Err(error) => formulas::query_instead(error, document(), vocabulary, new_names)?,
            },
        };
    Ok(Query::of_formulas(content, document().text))
}

/// Reads a query where a concept is due. There the `x` of `A(x)` is a variable, and no new individual.
pub fn read_open(vocabulary: &Vocabulary, text: &str, new_names: NewNames) -> Result<Query> {
    match formulas::open(Document { name: "", text }, vocabulary, new_names) {
        Some(content) => Ok(Query::of_formulas(content, text)),
        None => read_query(vocabulary, text, new_names),
    }
}

/// The two sides of `P ⊨ α`. A name such as `𝒦` before the sign gives no premises.
pub fn split_question(text: &str) -> Option<(Option<&str>, &str)> {
    let plain = Plain::of(text);
    let pairs = plain
        .text
        .contains(['⊨', '⊧', '⊢', '|'])
        .then(|| grammar::parse(Rule::question, &plain.text, 0).ok())
        .flatten()?;
    let (sign, has_premises) = (pairs.clone().next_back()?.as_span(), pairs.len() > 1);
    let Span { start, end } = plain.origin(Span { start: sign.start(), end: sign.end() });
    Some((has_premises.then(|| &text[..start]), &text[end..]))
}

fn read_notation(vocabulary: &Vocabulary, text: String, new_names: NewNames) -> Result<Query> {
    let (document, symbols) = (Document { name: "", text: &text }, Symbols::beside(vocabulary, &text));
    let mut parsed = if frames::is_manchester(text.trim_start()) {
        frames::parse(document, symbols, None)?
    } else {
        let (parsed, errors) = lines::parse(document, symbols, true);
        Error::all(errors).map(|()| parsed)?
    };
    let new_names = parsed.settle(vocabulary, document, Scope::Query(new_names), 0)?;
    let builder = Builder { symbols: &parsed.symbols, document };
    let (mut axioms, mut term) = (Vec::new(), None);
    for statement in &parsed.statements {
        let built = match statement.form {
            Form::Lone if term.is_none() => builder.term(&statement.operands[0]).map(|built| term = Some(built)),
            _ => builder.axiom(statement).map(|axiom| axioms.push(axiom)),
        };
        built.map_err(|refusal| refusal.into_error(document, statement.span))?;
    }
    axioms.iter_mut().for_each(Axiom::drop_repeated_operands);
    let notes = parsed.notes.into_iter().map(|note| note.text).collect();
    Ok(Query {
        axioms,
        is_conjecture: false,
        term,
        open: None,
        conjunctive: None,
        new_names,
        text,
        ambiguity: parsed.ambiguity,
        notes,
    })
}

/// Reads one name that the vocabulary has, of whatever kind.
pub fn known_name(vocabulary: &Vocabulary, text: &str) -> Result<Name> {
    let read = |frame: &str| read_query(vocabulary, &frame.replace('#', text), NewNames::Refused)?.into_axioms();
    let only = |axioms: Vec<Axiom>| {
        let mut names = Vec::new();
        axioms.iter().for_each(|axiom| axiom.for_each_name(&mut |name, _| names.push(name)));
        (names.len() == 1).then(|| names[0])
    };
    ["# ⊑ ⊤", "Func(#)", "⊤(#)"].into_iter().find_map(|frame| only(read(frame).ok()?)).ok_or_else(|| {
        let mistake = read_query(vocabulary, text, NewNames::Refused).err();
        mistake.unwrap_or_else(|| {
            Error::of(ErrorKind::UnknownName, format!("`{text}` is not one name"))
                .remedy("give a class, a property or an individual, with quotes around a label")
        })
    })
}

/// Reads one name of this kind, and adds it to the vocabulary if it is new.
pub fn read_name(vocabulary: &mut Vocabulary, text: &str, kind: Kind) -> Result<Name> {
    let query = read_query(vocabulary, &format!("{} {text}", kind.keyword()), NewNames::Allowed)?;
    query.declare(vocabulary);
    let name = query.new_names.first().and_then(|(text, _)| vocabulary.get(text));
    name.ok_or_else(|| Error::new(format!("the meaning of `{text}` is fixed")))
}

/// Reads many names in one pass over the vocabulary. Gives nothing, and adds none, unless each is a name of its own.
pub fn read_names(vocabulary: &mut Vocabulary, names: &[(&str, Kind)]) -> Option<Vec<Name>> {
    let declarations: String = names.iter().map(|(text, kind)| format!("{} {text};", kind.keyword())).collect();
    let query = read_query(vocabulary, &declarations, NewNames::Allowed).ok()?;
    if query.new_names.len() != names.len() || !query.axioms.is_empty() || query.term.is_some() {
        return None;
    }
    query.declare(vocabulary);
    query.new_names.iter().map(|(text, _)| vocabulary.get(text)).collect()
}

/// Reads one literal, such as `42` or `"chat"@fr`.
pub fn read_literal(vocabulary: &Vocabulary, text: &str) -> Option<Literal> {
    // Only a datatype is looked up, which takes a pass over the vocabulary.
    let empty = Vocabulary::default();
    let vocabulary = if text.contains("^^") { vocabulary } else { &empty };
    match read_query(vocabulary, &format!("'\\u{{1}}d'('\\u{{1}}a', {text})"), NewNames::Allowed).ok()?.axioms.pop()? {
        Axiom::DataAssertion(_, _, literal) => Some(literal),
        _ => None,
    }
}
