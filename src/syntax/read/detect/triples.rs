//! Recognising Turtle, TriG, N-Triples and N-Quads, which spell names and prefixes as DL notation does.

use rustc_hash::FxHashSet;

use crate::iri;
use crate::syntax::read::line_ends::string_length;
use crate::syntax::read::rdf::Serialization;

/// `is_expected` tells that the file's name is that of an ontology in a standard syntax.
pub fn serialization(text: &str, is_expected: bool) -> Option<Serialization> {
    if text.lines().filter(|line| !after_comments(line).is_empty()).map_while(terms).any(|count| count == 4) {
        return Some(Serialization::NQuads);
    }
    let (mut text, mut prefixes) = (text, FxHashSet::from_iter(["", "_"]));
    loop {
        let (keyword, rest) = word(text);
        let (prefix, rest) = word(rest);
        let declares = keyword.eq_ignore_ascii_case("prefix") && prefix.ends_with(':') && rest.starts_with('<');
        let sets_base = keyword.eq_ignore_ascii_case("base") && prefix.starts_with('<') && is_name(prefix);
        if text.starts_with('@') || sets_base || (declares && keyword == "PREFIX") {
            return Some(Serialization::Turtle);
        }
        if !declares {
            break;
        }
        // DL notation has these lines too.
        prefixes.insert(prefix.trim_end_matches(':'));
        text = word(rest).1;
    }
    let opening = Opening { prefixes, is_expected };
    (opening.is_statement(text) || opening.is_graph(text)).then_some(Serialization::Turtle)
}

/// The text from the first thing on that is neither a blank nor a `#` comment.
pub fn after_comments(text: &str) -> &str {
    let mut text = text.trim_start();
    while text.starts_with('#') {
        text = text.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
    }
    text
}

/// The first word, and the text from the next one on.
fn word(text: &str) -> (&str, &str) {
    let end = if text.starts_with('<') {
        text.find(['>', '\n']).map(|i| i + 1)
    } else {
        text.find(|c: char| c.is_whitespace() || "<\"[]{}".contains(c))
            .map(|i| i.max(text.starts_with(['"', '[', ']', '{', '}']).into()))
    };
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, after_comments(rest))
}

/// Whether the word is `<iri>`, `prefix:name` or `_:label`.
fn is_name(word: &str) -> bool {
    if let Some(iri) = word.strip_prefix('<') {
        return iri.ends_with('>') && !iri.starts_with('=');
    }
    word.split_once(':').is_some_and(|(prefix, local)| {
        prefix.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
            && !prefix.starts_with(|c: char| c.is_ascii_digit() || "-.".contains(c))
            && (local.contains('\\') || !local.contains(['(', ',', ';', '$']) && !local.ends_with('.'))
    })
}

struct Opening<'a> {
    /// The prefixes that need no further declaration.
    prefixes: FxHashSet<&'a str>,
    is_expected: bool,
}

impl Opening<'_> {
    fn is_known(&self, name: &str) -> bool {
        let prefix = name.split(':').next().unwrap_or_default();
        name.starts_with('<') || self.prefixes.contains(prefix) || iri::standard_expansion(name).is_some()
    }

    fn is_statement(&self, text: &str) -> bool {
        let (subject, predicates) = word(text);
        if subject == "[" {
            return self.are_predicates(predicates.strip_prefix(']').map_or(predicates, after_comments), true);
        }
        if subject.starts_with('(') {
            let (members, predicates) = text[1..].split_once(')').unwrap_or_default();
            return members.split_whitespace().all(is_name) && self.are_predicates(after_comments(predicates), false);
        }
        // `john:Person` may be a whole line of DL notation, and `remark: a draft` one of OBO.
        let goes_on = !text[..text.len() - predicates.len()].contains('\n') && !subject.ends_with(':');
        is_name(subject)
            && (goes_on || self.is_known(subject))
            && self.are_predicates(predicates, self.is_known(subject))
    }

    fn are_predicates(&self, text: &str, has_known_subject: bool) -> bool {
        let (verb, rest) = word(text);
        let object = word(rest).0;
        let is_name = |word: &str| is_name(word) && !word.ends_with(':');
        if verb == "a" {
            return is_name(object.trim_end_matches(['.', ';', ','])) || ["[", ""].contains(&object);
        }
        let is_standard = iri::standard_expansion(verb).is_some() || verb.starts_with("<http://www.w3.org/");
        // In DL notation, `<a> <r> <b>` asserts a role. It needs no dot.
        let has_dot =
            || text.lines().map(after_comments).any(|line| line.trim_end().ends_with('.') || line.contains(" . "));
        let is_verb = is_name(verb) && !text[verb.len()..].starts_with("(<");
        is_verb
            && (is_standard || self.is_expected || (has_known_subject || object.starts_with(['"', '['])) && has_dot())
    }

    /// TriG: `{ …`, `<name> { …` or `GRAPH <name> { …`.
    fn is_graph(&self, text: &str) -> bool {
        let (first, rest) = word(text);
        let text = if first.eq_ignore_ascii_case("graph") { rest } else { text };
        let (name, rest) = word(text);
        let block = match name {
            "[" => word(rest).1,
            _ if is_name(name) && !name.ends_with(':') => rest,
            _ => text,
        };
        block.strip_prefix('{').map(after_comments).is_some_and(|statements| {
            self.is_statement(statements) || (statements.starts_with('}') && block.len() < text.len())
        })
    }
}

/// The number of terms, if the line is one of N-Triples or N-Quads.
fn terms(line: &str) -> Option<usize> {
    let (mut rest, mut count) = (line.trim_ascii_start(), 0);
    loop {
        rest = match rest.as_bytes().first()? {
            b'.' => return Some(count),
            b'<' => rest.split_once('>')?.1,
            b'_' if rest.starts_with("_:") => {
                let label = rest.split([' ', '\t', '<']).next()?.trim_end_matches('.');
                &rest[label.len()..]
            }
            b'"' => {
                let suffix = &rest[string_length(rest.as_bytes(), 1)?..];
                match suffix.strip_prefix("^^") {
                    Some(datatype) => datatype.strip_prefix('<')?.split_once('>')?.1,
                    None => suffix.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "@-".contains(c)),
                }
            }
            _ => return None,
        }
        .trim_ascii_start();
        count += 1;
    }
}
