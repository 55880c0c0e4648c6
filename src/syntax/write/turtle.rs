//! Turtle. Oxigraph's serialiser gives each blank node a label and statements of its own, so it spells only the literals.

use super::rdf::{Description, Property, TYPE, Term};
use super::style::Style;
use crate::iri;
use crate::text::joined;

/// A statement, with its dot.
pub fn text(Description { subject, properties }: &Description, style: &Style) -> String {
    match subject {
        Some(subject) => format!("{} {} .", term(subject, style, 0), predicates(properties, style, 1)),
        None => format!("[ {} ] .", predicates(properties, style, 1)),
    }
}

fn predicates(properties: &[Property], style: &Style, depth: usize) -> String {
    let verb = |predicate: &str| match style.prefix(iri::RDF) {
        None if predicate == TYPE => "a".to_owned(),
        _ => style.iri(predicate),
    };
    let each =
        properties.iter().map(|(predicate, object)| format!("{} {}", verb(predicate), term(object, style, depth)));
    joined(each, &format!(" ;{}", style.line(depth)))
}

fn term(object: &Term, style: &Style, depth: usize) -> String {
    match object {
        Term::Iri(iri) => style.iri(iri),
        Term::Labelled(label) => format!("_:{label}"),
        Term::Literal(lexical, language, datatype) => {
            let text = oxrdf::LiteralRef::new_simple_literal(lexical).to_string();
            match datatype {
                Some(datatype) => format!("{text}^^{}", style.iri(datatype)),
                None if language.is_empty() => text,
                None => format!("{text}@{language}"),
            }
        }
        Term::Blank(properties) => format!("[ {} ]", predicates(properties, style, depth + 1)),
        Term::List(members) if members.iter().any(|it| matches!(it, Term::Blank(_))) => {
            let lines = members.iter().map(|it| style.line(depth + 1) + &term(it, style, depth + 1));
            format!("({}{})", joined(lines, ""), style.line(depth))
        }
        Term::List(members) => format!("( {})", joined(members.iter().map(|it| term(it, style, depth) + " "), "")),
    }
}

/// The triples of a statement about an IRI, a line each, as N-Triples has them. `fresh` labels the blank nodes.
pub fn lines(description: &Description, fresh: &mut dyn FnMut() -> String, out: &mut Vec<String>) {
    let subject = description.subject.as_ref().map_or_else(&mut *fresh, |it| term(it, &Style::default(), 0));
    flattened(&subject, &description.properties, fresh, out);
}

fn flattened(subject: &str, properties: &[Property], fresh: &mut dyn FnMut() -> String, out: &mut Vec<String>) {
    for (predicate, object) in properties {
        let object = labelled(object, fresh, out);
        out.push(format!("{subject} {} {object} .", Style::default().iri(predicate)));
    }
}

fn labelled(object: &Term, fresh: &mut dyn FnMut() -> String, out: &mut Vec<String>) -> String {
    match object {
        Term::Blank(properties) => {
            let label = fresh();
            flattened(&label, properties, fresh, out);
            label
        }
        Term::List(members) => members.iter().rev().fold(format!("<{}nil>", iri::RDF), |rest, member| {
            let (member, cell) = (labelled(member, fresh, out), fresh());
            out.extend([("first", member), ("rest", rest)].map(|(it, to)| format!("{cell} <{}{it}> {to} .", iri::RDF)));
            cell
        }),
        _ => term(object, &Style::default(), 0),
    }
}
