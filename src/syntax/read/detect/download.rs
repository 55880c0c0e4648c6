//! What a failed download leaves under an ontology's name, or in a pipe: nothing, or the server's message.
//!
//! Both would be read as DL notation, in which `Too many requests` asserts a role, and be called consistent.

use crate::error::{Document, Error, Result, Span};
use crate::remedy::{Remedy, Setting};
use crate::syntax::keywords::is_keyword;
use crate::syntax::read::notation::{has_evident_axiom, is_box};

pub const FETCH_AGAIN: &str = "if it is a server's error message, download the ontology again";

const EXTENSIONS: [&str; 22] = [
    "owl", "owl2", "rdf", "rdfs", "rdfxml", "xml", "owx", "owlxml", "ofn", "fss", "omn", "ttl", "turtle", "n3", "nt",
    "ntriples", "trig", "nq", "nquads", "jsonld", "json", "obo",
];
/// A longer text without a symbol is left to the parser, which no page of prose gets past.
const MAX_MESSAGE_LINES: usize = 5;

/// What messages call the document `-`.
pub const STANDARD_INPUT: &str = "standard input";

/// The extension in small letters, if there is one besides `.gz`.
pub fn extension(name: &str) -> Option<String> {
    // `wget` keeps the query of a URL in the file's name, and numbers a second copy.
    let file = name.rsplit('/').next().and_then(|file| file.split('?').next()).unwrap_or_default().to_ascii_lowercase();
    let extensions = file.split('.').skip(1).filter(|part| *part != "gz" && part.parse::<u32>().is_err());
    extensions.last().map(str::to_owned)
}

/// Whether the name ends as those of OWL, RDF and OBO files do.
pub fn is_named_as_ontology(name: &str) -> bool {
    extension(name).is_some_and(|extension| EXTENSIONS.contains(&&*extension))
}

/// Whether the document is what another program has printed, as with `-` and the shell's `<(…)`.
pub fn is_stream(name: &str) -> bool {
    [STANDARD_INPUT, "/dev/stdin"].contains(&name) || name.starts_with("/dev/fd/") || name.starts_with("/proc/self/fd/")
}

/// Succeeds if `text`, the document from its first statement on, may be taken for DL notation.
pub fn check(document: Document, text: &str) -> Result<()> {
    if text.is_empty() {
        let but = if document.text.trim().is_empty() { "" } else { " but for comments" };
        return Err(Error::new(format!("{} is empty{but}", document.name)).remedy(
            Remedy::from("if its download failed, fetch it again; ")
                + Setting::Syntax("dl")
                + " reads it as the empty ontology",
        ));
    }
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    // `Requested Range Not Satisfiable` could be an axiom, but no axiom is written so.
    let is_axiom =
        || text.split_whitespace().any(|it| !it.starts_with(char::is_uppercase)) && has_evident_axiom(document);
    if lines().nth(MAX_MESSAGE_LINES).is_some() || lines().any(is_formula) || is_axiom() {
        return Ok(());
    }
    Err(Error::new("this is no ontology, but looks like a server's error message")
        .remedy(Remedy::from("download the file again, or pass ") + Setting::Syntax("dl") + " if it is DL notation")
        .at(document, Span::at(document.text.len() - text.len())))
}

/// Whether the line has something that DL notation has and a sentence does not.
fn is_formula(line: &str) -> bool {
    let is_symbol = |c: char| matches!(c, '¬' | '•' | '\u{2200}'..='\u{22ff}' | '\u{2a00}'..='\u{2aff}');
    let is_call = |(before, after): (&str, &str)| {
        before.ends_with(|c: char| c.is_alphanumeric() || "_>')".contains(c))
            && after.starts_with(|c: char| !c.is_ascii_digit())
    };
    let is_command = |after: &str| after.bytes().take_while(u8::is_ascii_lowercase).count() > 1;
    let is_bullet = |word: &&str| word.ends_with(['-', '*', '.', ')']) && !word.contains(char::is_alphabetic);
    let words: Vec<&str> = line.split_whitespace().skip_while(is_bullet).collect();
    // `Error: Forbidden` and `Range Not Satisfiable` are sentences. `john: Person` and `has Range Part` are not.
    let is_spelled_as_formula = match words[..] {
        [first, ..] if first.strip_suffix(':').is_some_and(is_keyword) => true,
        [first, ..] if is_box(first.split(':').next().unwrap_or(first)) => true,
        [first, ":", ..] => !first.starts_with(|c: char| c.is_ascii_digit()) && !is_complaint(first),
        [first, ..] if first.starts_with(char::is_lowercase) && first.contains(':') => {
            !is_complaint(first) && !first.contains('/') && (words.len() <= 2 || !first.ends_with(':'))
        }
        ["prefix" | "concept" | "role" | "individual" | "datatype", ..] | ["data", "role", ..] => true,
        [_, "disjoint", ..] => true,
        // `a r b` and `ann hasChild bob`.
        [_, role, _] if role.starts_with(char::is_lowercase) => {
            (role.len() == 1 && role != "a") || role.contains(char::is_uppercase)
        }
        [first, "Type" | "Domain" | "Range", _, ..] => first.starts_with(char::is_lowercase),
        _ => false,
    };
    let is_owl_keyword =
        |word: &str| is_keyword(word) && word.chars().skip(1).any(char::is_uppercase) && word.len() > 5;
    is_spelled_as_formula
        || line.contains(is_symbol)
        || line.starts_with('$')
        || ["<=", " = ", "==", "!=", "->"].iter().any(|operator| line.contains(operator))
        || is_role_assertion(line)
        || line.split_once('(').is_some_and(is_call)
        || line.split('\\').skip(1).any(is_command)
        || words.iter().any(|word| is_owl_keyword(word.trim_end_matches(':')))
}

/// `(a, b) : r`
fn is_role_assertion(line: &str) -> bool {
    let parts = line.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    parts.is_some_and(|(pair, rest)| pair.contains(',') && rest.trim_start().starts_with(':'))
}

fn is_complaint(word: &str) -> bool {
    let word = word.split(':').next().unwrap_or(word).to_lowercase();
    ["error", "status", "message", "code", "detail", "reason", "fatal", "failed"].contains(&word.as_str())
}
