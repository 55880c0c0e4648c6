//! DL notation and Manchester syntax.
//!
//! Both are parsed to untyped statements. Then the names are looked up, the kinds of the new ones are inferred from
//! their uses, and only then are axioms built.

// The parser names its rules in lower case, so `rule` and `kind` are variants as well as good names for variables.
#![allow(bindings_with_variant_name)]

mod build;
mod expression;
mod frames;
mod kinds;
mod lines;
mod statement;
mod symbols;

use pest::error::{ErrorVariant, InputLocation};

pub use frames::Frames;

use super::sink::{self, Refusal, Sink};
use crate::data::Literal;
use crate::error::{Document, Error, Lines, MAX_REPORTED, Result, Span};
use crate::ontology::{Axiom, Concept, Kind, Ontology, Source, Vocabulary};
use statement::{Form, Statement};
use symbols::Symbols;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/expression.pest"]
#[grammar = "../grammar/dl.pest"]
#[grammar = "../grammar/manchester.pest"]
struct Grammar;

/// Whether a query may use names that the ontology does not have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NewNames {
    Allowed,
    Refused,
}

/// Statements as they were parsed, with the words that they use.
#[derive(Default)]
struct Parsed {
    statements: Vec<Statement>,
    symbols: Symbols,
}

/// What a query says. Its new names mean nothing until the vocabulary has taken them in.
pub struct Query {
    axioms: Vec<Axiom>,
    /// The concept, if the query is one.
    concept: Option<Concept>,
    new_names: Vec<(String, Option<Kind>)>,
    text: String,
}

impl Query {
    pub fn is_concept(&self) -> bool {
        self.concept.is_some()
    }

    pub fn has_new_names(&self, vocabulary: &Vocabulary) -> bool {
        self.new_names.iter().any(|(text, _)| vocabulary.get(text).is_none())
    }

    /// Takes the new names into the vocabulary that the query was read against.
    pub fn declare(&self, vocabulary: &mut Vocabulary) {
        declare(vocabulary, &self.new_names);
    }

    fn not_a(&self, what: &str, remedy: &str) -> Error {
        let document = Document { name: "", text: &self.text };
        Error::new(format!("this is not {what}")).remedy(remedy).at(document, Span { start: 0, end: self.text.len() })
    }

    pub fn axioms(self, vocabulary: &mut Vocabulary) -> Result<Vec<Axiom>> {
        self.declare(vocabulary);
        self.into_axioms()
    }

    pub fn into_axioms(self) -> Result<Vec<Axiom>> {
        if self.axioms.is_empty() || self.is_concept() {
            return Err(self.not_a("an axiom", "write one such as `A ⊑ B`, `A SubClassOf B` or `A(a)`"));
        }
        Ok(self.axioms)
    }

    pub fn into_concept(self) -> Result<Concept> {
        let error = self.not_a("a concept", "write one such as `A ⊓ ∃r.B` or `A and r some B`");
        self.concept.filter(|_| self.axioms.is_empty()).ok_or(error)
    }
}

fn declare(vocabulary: &mut Vocabulary, names: &[(String, Option<Kind>)]) {
    for (text, kind) in names {
        let name = vocabulary.intern(text);
        kind.iter().for_each(|&kind| sink::declare(vocabulary, name, kind));
    }
}

/// Reads a concept, or axioms, in DL notation or Manchester syntax.
pub fn read_query(vocabulary: &Vocabulary, text: &str, new_names: NewNames) -> Result<Query> {
    let document = Document { name: "", text };
    let is_frame = super::syntax::is_manchester(text.trim_start());
    let mut parsed = if is_frame { frames::parse(document, None)? } else { lines::parse(document)? };
    parsed.symbols.look_up(vocabulary, document, symbols::Scope::Query(new_names), 0)?;
    let new_names = parsed.settle(vocabulary, document, new_names)?;
    let builder = build::Builder { symbols: &parsed.symbols, document };
    let mut query = Query { axioms: Vec::new(), concept: None, new_names, text: text.to_owned() };
    for statement in &parsed.statements {
        let built = match statement.form {
            Form::Lone if query.concept.is_none() => {
                builder.concept(&statement.operands[0]).map(|c| query.concept = Some(c))
            }
            _ => builder.axiom(statement).map(|axiom| query.axioms.extend(axiom)),
        };
        built.map_err(|refusal| match refusal {
            Refusal::Malformed(error) => error,
            Refusal::Unsupported(reason) => Error::new(reason).at(document, statement.span),
        })?;
    }
    Ok(query)
}

/// Reads one name of this kind, and adds it to the vocabulary if it is new.
pub fn read_name(vocabulary: &mut Vocabulary, text: &str, kind: Kind) -> Result<crate::ontology::Name> {
    let query = read_query(vocabulary, &format!("{} {text}", kind.keyword()), NewNames::Allowed)?;
    query.declare(vocabulary);
    let name = query.new_names.first().and_then(|(text, _)| vocabulary.get(text));
    name.ok_or_else(|| Error::new(format!("the meaning of `{text}` is fixed")))
}

/// Reads one literal, such as `42` or `"chat"@fr`.
pub fn read_literal(vocabulary: &Vocabulary, text: &str) -> Option<Literal> {
    match read_query(vocabulary, &format!("'\\u{{1}}d'('\\u{{1}}a', {text})"), NewNames::Allowed).ok()?.axioms.pop()? {
        Axiom::DataAssertion(_, _, literal) => Some(literal),
        _ => None,
    }
}

pub fn read_dl(sink: &mut Sink) -> Result<()> {
    let (parsed, errors) = lines::parse_what_parses(sink.document);
    let outcome = parsed.add_to(sink.ontology, sink.document, symbols::Scope::DlFile, sink.file);
    Error::all(errors.into_iter().chain(outcome.err()).collect())
}

impl Parsed {
    /// Fixes what each word means. Gives the names to add to the vocabulary, in order.
    fn settle(
        &mut self,
        vocabulary: &Vocabulary,
        document: Document,
        new: NewNames,
    ) -> Result<Vec<(String, Option<Kind>)>> {
        kinds::infer(&mut self.symbols, &self.statements, document)?;
        self.symbols.settle(vocabulary, document, new)
    }

    fn add_to(mut self, ontology: &mut Ontology, document: Document, scope: symbols::Scope, file: u32) -> Result<()> {
        self.symbols.prefixes.iter().for_each(|(prefix, iri)| ontology.vocabulary.add_prefix(prefix, iri));
        self.symbols.look_up(&ontology.vocabulary, document, scope, file)?;
        let names = self.settle(&ontology.vocabulary, document, NewNames::Allowed)?;
        declare(&mut ontology.vocabulary, &names);
        let builder = build::Builder { symbols: &self.symbols, document };
        let (mut lines, mut errors) = (Lines::new(document.text), Vec::new());
        for statement in &self.statements {
            let source = Source { file, line: lines.of(statement.span.start) };
            match builder.axiom(statement) {
                Ok(axiom) => axiom.into_iter().for_each(|axiom| ontology.add(axiom, source)),
                Err(Refusal::Unsupported(reason)) => {
                    ontology.unsupported.push(sink::unsupported(document.text, statement.span, reason, source))
                }
                Err(Refusal::Malformed(error)) => errors.push(error),
            }
            if errors.len() == MAX_REPORTED {
                break;
            }
        }
        Error::all(errors)
    }
}

/// A parser's complaint about the text from `offset` on, in our words.
pub fn syntax_error<R: pest::RuleType>(
    error: pest::error::Error<R>,
    document: Document,
    offset: usize,
    describe: fn(R) -> &'static str,
) -> Error {
    let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
    let start = offset + position;
    let ErrorVariant::ParsingError { positives, .. } = error.variant else {
        return crate::limits::too_deep().at(document, Span::at(start));
    };
    let mut expected: Vec<&str> = Vec::new();
    for description in positives.into_iter().map(describe) {
        if !expected.contains(&description) && !description.is_empty() {
            expected.push(description);
        }
    }
    let rest = &document.text[start..];
    let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
    let found = &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))];
    let (cause, span) = match found {
        "" | "\n" | ";" => ("the text ends too early".to_owned(), Span::at(document.text[..start].trim_end().len())),
        _ => (format!("unexpected `{}`", crate::text::clipped(found, 40)), Span { start, end: start + found.len() }),
    };
    let expected = if expected.is_empty() { "something else".to_owned() } else { crate::text::listed(&expected, "or") };
    Error::new(cause).remedy(format!("expected {expected}")).at(document, span)
}

fn describe(expected: Rule) -> &'static str {
    use Rule::*;
    match expected {
        expression | operand | sentence | group | set | top | bottom | not | quantified | worded | count | role
        | inverse | role_group | inverse_word | exists | for_all | at_least | at_most | exactly | name | word
        | quoted | prefixed | styled | variable | unqualified | word_unqualified | has_value | has_self | atom
        | annotation | stated_fact => "a name or an expression",
        iri => "a name or an expression",
        and | or | compose | some | only | min | max | exactly_word | value | self_word | word_count | inverse_mark
        | facets => "an operator",
        included | includes | equal | same | different | instance | relation_word | related | arguments => {
            "an operator"
        }
        literal | string | number | language => "a literal",
        cardinality => "a number",
        facet | strictly => "a facet such as `≥ 1`",
        close => "`)`",
        close_set => "`}`",
        arrow => "`->`",
        keyword | listing | annotations | facts | key | rule_section | ontology_line => "a keyword such as `Class:`",
        EOI => "the end",
        _ => "",
    }
}

/// Whether a plain word can mean something other than a name, so that a name spelled like it needs quotes.
pub fn is_keyword(word: &str) -> bool {
    const WORDS: [&str; 16] = [
        "not",
        "NOT",
        "exists",
        "forall",
        "Self",
        "self",
        "true",
        "false",
        "prefix",
        "concept",
        "role",
        "data",
        "individual",
        "datatype",
        "Prefix",
        "Ontology",
    ];
    WORDS.contains(&word)
        || Form::of_keyword(word).is_some()
        || symbols::builtin(word).is_some_and(|(kind, _)| kind != Kind::Datatype)
}
