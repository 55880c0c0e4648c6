//! Interpretations as a person copies them from a blackboard, a slide or its LaTeX.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;
use rustc_hash::{FxHashMap, FxHashSet};

use super::reader::Reader;
use crate::data::Literal;
use crate::error::{Document, Error, Result, Span};
use crate::ontology::{Kind, Name};
use crate::syntax::read::notation::{Plain, read_literal, read_name, read_names};
use crate::syntax::read::syntax_error::unexpected;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/blackboard.pest"]
struct Grammar;

const DOMAIN_NAMES: [&str; 7] = ["Δ", "∆", "△", "𝛥", "Delta", "domain", "Domain"];

/// A mistake, and the part of the text that has it.
type Placed<'i, T> = std::result::Result<T, (Error, Pair<'i, Rule>)>;

/// What one equation gives a name.
struct Extension<'p, 'i> {
    text: &'i str,
    kind: Kind,
    place: &'p Pair<'i, Rule>,
    value: &'p Pair<'i, Rule>,
}

fn parts(pair: Pair<'_, Rule>) -> Vec<Pair<'_, Rule>> {
    pair.into_inner()
        .filter(|part| !matches!(part.as_rule(), Rule::close | Rule::empty | Rule::letter | Rule::superscript))
        .collect()
}

/// The two halves of a pair, or else the element alone.
fn components(member: Pair<'_, Rule>) -> Vec<Pair<'_, Rule>> {
    if member.as_rule() == Rule::pair { parts(member) } else { vec![member] }
}

fn elements<'i>(set: &Pair<'i, Rule>) -> FxHashSet<&'i str> {
    parts(set.clone()).iter().map(Pair::as_str).collect()
}

/// If this names the domain, what is attached to it: `^I`, or the `I` of the `∆I` that copying from a PDF leaves.
fn domain_suffix(name: &str) -> Option<&str> {
    let is_superscript = |suffix: &&str| {
        let letter = suffix.trim_start_matches(['^', '_']);
        suffix.is_empty()
            || *suffix == "ᴵ"
            || Grammar::parse(Rule::letter, letter).is_ok_and(|read| read.as_str() == letter)
    };
    DOMAIN_NAMES.iter().find_map(|domain| {
        name.strip_prefix(domain).filter(is_superscript).filter(|suffix| suffix.is_empty() || !name.is_ascii())
    })
}

fn describe(expected: Rule) -> &'static str {
    match expected {
        Rule::close => "`}`",
        Rule::set | Rule::empty | Rule::pair => "a set such as `{u, v}` or `{(u, v)}`",
        Rule::element | Rule::angled | Rule::literal => "an element",
        _ => "a line such as `A = {u}`",
    }
}

impl Reader<'_> {
    pub(super) fn blackboard(&mut self, document: Document) -> Result<()> {
        let plain = Plain::of(document.text);
        let pairs = Grammar::parse(Rule::interpretation, &plain.text).map_err(|error| {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            let start = plain.origin(Span::at(offset)).start;
            let ErrorVariant::ParsingError { positives, .. } = error.variant else {
                return crate::limits::too_deep().at(document, Span::at(start));
            };
            let mut expected = Vec::from_iter(positives.into_iter().map(describe));
            expected.sort_unstable();
            expected.dedup();
            unexpected(document, start, &crate::text::listed(&expected, "or"))
        })?;
        let mut equations = Vec::new();
        for mut names in pairs.filter(|pair| pair.as_rule() == Rule::equation).map(parts) {
            let value = names.pop().expect("an equation has a right side");
            equations.extend(names.into_iter().map(|name| (name, value.clone())));
        }
        let placed = |error: Error, pair: &Pair<Rule>| {
            error.at(document, plain.origin(Span { start: pair.as_span().start(), end: pair.as_span().end() }))
        };
        let missing =
            || Error::new(format!("{} has no domain", document.name)).remedy("add a line such as `Δ = {u, v}`");
        let (domain, suffix, members) = (equations.iter())
            .find_map(|(name, value)| Some((name, domain_suffix(name.as_str())?, value)))
            .ok_or_else(missing)?;
        self.domain(parts(members.clone()).iter().map(Pair::as_str)).map_err(|error| placed(error, members))?;
        let (mut seen, mut extensions) = (FxHashMap::default(), Vec::new());
        for (name, value) in &equations {
            if let Some(first) = seen.insert(name.as_str(), name) {
                let error = Error::new(format!("`{}` is given twice", first.as_str())).remedy("join the two lines");
                return Err(placed(placed(error, first), name));
            }
            let is_domain = domain_suffix(value.as_str()).is_some() && !self.numbers.contains_key(value.as_str());
            let value = if is_domain { members } else { value };
            match name.as_str().strip_suffix(suffix).filter(|text| !text.is_empty()).unwrap_or(name.as_str()) {
                _ if name == domain => {}
                "⊤" if elements(value) == elements(members) => {}
                "⊥" if value.as_rule() == Rule::set && elements(value).is_empty() => {}
                "⊤" | "⊥" => {
                    let error = Error::new("`⊤` is always the whole domain, and `⊥` is always empty");
                    return Err(placed(error.remedy("leave this equation out"), name));
                }
                text => match self.kind(value) {
                    Some(kind) => extensions.push(Extension { text, kind, place: name, value }),
                    None => _ = self.vocabulary.intern(text.trim_matches('\'')),
                },
            }
        }
        self.extensions(&extensions).map_err(|(error, pair)| placed(error, &pair))
    }

    fn literal(&self, value: &Pair<Rule>) -> Option<Literal> {
        let is_element = self.numbers.contains_key(value.as_str());
        (!is_element).then(|| read_literal(self.vocabulary, value.as_str())).flatten()
    }

    /// The kind of a name with this value. An empty set fits every kind.
    fn kind(&self, value: &Pair<Rule>) -> Option<Kind> {
        if value.as_rule() == Rule::element {
            return Some(Kind::Individual);
        }
        Some(match &components(parts(value.clone()).into_iter().next()?)[..] {
            [_, object] if self.literal(object).is_some() => Kind::DataRole,
            [_, _] => Kind::Role,
            _ => Kind::Concept,
        })
    }

    fn extensions<'i>(&mut self, extensions: &[Extension<'_, 'i>]) -> Placed<'i, ()> {
        let wanted: Vec<_> = extensions.iter().map(|extension| (extension.text, extension.kind)).collect();
        // Among numbered elements, a number may as well be a mistyped element.
        let has_numbers = self.elements.iter().any(|element| element.parse::<i64>().is_ok());
        // One by one it is slower, but tells which name is wrong.
        let names = read_names(self.vocabulary, &wanted);
        for (i, &Extension { text, kind, place, value }) in extensions.iter().enumerate() {
            let name = match &names {
                Some(names) => names[i],
                None => read_name(self.vocabulary, text, kind)
                    .map_err(|error| (Error::new(error.cause()), place.clone()))?,
            };
            if kind == Kind::DataRole && has_numbers {
                self.notes.push(format!("`{text}` was read as a data role, for its first value is not in the domain"));
            }
            self.extension(name, kind, value)?;
        }
        Ok(())
    }

    fn extension<'i>(&mut self, name: Name, kind: Kind, value: &Pair<'i, Rule>) -> Placed<'i, ()> {
        let element =
            |this: &Self, pair: &Pair<'i, Rule>| this.element(pair.as_str()).map_err(|error| (error, pair.clone()));
        if kind == Kind::Individual {
            self.facts.individuals.insert(name, element(self, value)?);
        }
        for member in parts(value.clone()).into_iter().map(components) {
            match (kind, &member[..], member.get(1).and_then(|object| self.literal(object))) {
                (Kind::Concept, [x], _) => self.facts.add_instance(name, element(self, x)?),
                (Kind::Role, [x, y], _) => self.facts.add_edge(name, element(self, x)?, element(self, y)?),
                (Kind::DataRole, [x, _], Some(v)) => self.facts.add_value(name, element(self, x)?, v.value().clone()),
                _ => {
                    let error = Error::new("this member is not like the first").remedy("a set holds elements or pairs");
                    return Err((error, member[0].clone()));
                }
            }
        }
        Ok(())
    }
}
