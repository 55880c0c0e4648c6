//! Interpretations as a person copies them from a blackboard, a slide or its LaTeX.

use pest::Parser;
use pest::error::InputLocation;
use pest::iterators::Pair;
use rustc_hash::{FxHashMap, FxHashSet};

use super::reader::Reader;
use crate::data::Literal;
use crate::error::{Document, Error, Result, Span};
use crate::ontology::{Kind, Name};
use crate::syntax::legend;
use crate::syntax::read::notation::{Plain, read_literal, read_names};
use crate::syntax::read::syntax_error::mismatch;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/blackboard.pest"]
struct Grammar;

pub const ADD_DOMAIN: &str = "add a line such as `Δ = {u, v}`";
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

/// The parts of a pair, a tuple or a maplet, or else the element alone.
fn components(member: Pair<'_, Rule>) -> Vec<Pair<'_, Rule>> {
    if matches!(member.as_rule(), Rule::pair | Rule::tuple | Rule::maplet) { parts(member) } else { vec![member] }
}

fn elements<'i>(set: &Pair<'i, Rule>) -> FxHashSet<&'i str> {
    parts(set.clone()).iter().map(Pair::as_str).collect()
}

/// What could be elements in the value of an equation, each with whether it ends a pair.
fn mentioned<'i>(value: &Pair<'i, Rule>) -> Vec<(&'i str, bool)> {
    let members = if value.as_rule() == Rule::set { parts(value.clone()) } else { vec![value.clone()] };
    let each = members.into_iter().flat_map(|member| {
        let is_pair = member.as_rule() == Rule::pair;
        components(member).into_iter().enumerate().map(move |(i, it)| (it.as_str(), is_pair && i == 1))
    });
    each.filter(|it| domain_suffix(it.0).is_none()).collect()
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
        Rule::set | Rule::empty | Rule::pair | Rule::tuple | Rule::maplet => "a set such as `{u, v}` or `{(u, v)}`",
        Rule::element | Rule::angled | Rule::literal => "an element",
        _ => "a line such as `A = {u}`",
    }
}

impl Reader<'_> {
    /// An answer of dlfol's `is_own`, and gives a name that has two kinds twice.
    pub(super) fn blackboard(&mut self, document: Document, is_own: bool) -> Result<()> {
        let plain = if document.text.contains(legend::SETS_BEGIN) {
            Plain::of_formulas(document.text)
        } else {
            Plain::of(document.text)
        };
        let pairs = Grammar::parse(Rule::interpretation, &plain.text).map_err(|mut error| {
            let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
            error.location = InputLocation::Pos(plain.origin(Span::at(offset)).start);
            mismatch(error, document, 0, describe)
        })?;
        let mut equations = Vec::new();
        for mut names in pairs.filter(|pair| pair.as_rule() == Rule::equation).map(parts) {
            let value = names.pop().expect("an equation has a right side");
            equations.extend(names.into_iter().map(|name| (name, value.clone())));
        }
        let placed = |error: Error, pair: &Pair<Rule>| {
            error.at(document, plain.origin(Span { start: pair.as_span().start(), end: pair.as_span().end() }))
        };
        let domain = equations.iter().find_map(|(name, value)| Some((name, domain_suffix(name.as_str())?, value)));
        let suffix = domain.map_or("", |it| it.1);
        self.has_domain = domain.is_some();
        if let Some((.., members)) = domain {
            self.domain(parts(members.clone()).iter().map(Pair::as_str)).map_err(|error| placed(error, members))?;
        } else {
            let mentioned = Vec::from_iter(equations.iter().flat_map(|(_, value)| mentioned(value)));
            // A number or a truth value that only ends pairs is a data value.
            let is_element = |it: &&(&str, bool)| !it.1 || read_literal(self.vocabulary, it.0).is_none();
            let elements = Vec::from_iter(mentioned.iter().filter(is_element).map(|it| it.0));
            self.domain(elements.into_iter())
                .map_err(|_| Error::new(format!("{} has no domain", document.name)).remedy(ADD_DOMAIN))?;
        }
        let (mut seen, mut extensions) = (FxHashMap::default(), Vec::new());
        for (name, value) in &equations {
            if let Some(first) = seen.insert(name.as_str(), name).filter(|_| !is_own) {
                let error = Error::new(format!("`{}` is given twice", first.as_str())).remedy("join the two lines");
                return Err(placed(placed(error, first), name));
            }
            let is_domain = domain_suffix(value.as_str()).is_some() && !self.numbers.contains_key(value.as_str());
            let whole = || {
                domain.map(|it| it.2).ok_or_else(|| placed(Error::new("there is no domain").remedy(ADD_DOMAIN), name))
            };
            let value = if is_domain { whole()? } else { value };
            match name.as_str().strip_suffix(suffix).filter(|text| !text.is_empty()).unwrap_or(name.as_str()) {
                _ if domain.is_some_and(|it| it.0 == name) => {}
                "⊤" if elements(value) == elements(whole()?) => {}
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
        let first = parts(value.clone()).into_iter().next()?;
        Some(match &components(first.clone())[..] {
            _ if first.as_rule() == Rule::maplet => Kind::Function,
            _ if first.as_rule() == Rule::tuple => Kind::Predicate,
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
        let is_declarable = wanted.iter().all(|it| Kind::LOGICAL.contains(&it.1));
        let names = is_declarable.then(|| read_names(self.vocabulary, &wanted)).flatten();
        for (i, &Extension { text, kind, place, value }) in extensions.iter().enumerate() {
            let name = match &names {
                Some(names) => names[i],
                None => self.name(text, kind).map_err(|error| (Error::new(error.cause()), place.clone()))?,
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
        for (rule, member) in parts(value.clone()).into_iter().map(|it| (it.as_rule(), components(it))) {
            if let (Kind::Function, Rule::maplet) | (Kind::Predicate, Rule::tuple) = (kind, rule) {
                let row = member.iter().map(|it| element(self, it)).collect::<Placed<_>>()?;
                self.add_row(name, kind, row).map_err(|error| (error, value.clone()))?;
                continue;
            }
            let member = if let Rule::maplet | Rule::tuple = rule { Vec::new() } else { member };
            match (kind, &member[..], member.get(1).and_then(|object| self.literal(object))) {
                (Kind::Concept, [x], _) => self.facts.add_instance(name, element(self, x)?),
                (Kind::Role, [x, y], _) => self.facts.add_edge(name, element(self, x)?, element(self, y)?),
                (Kind::DataRole, [x, _], Some(v)) => self.facts.add_value(name, element(self, x)?, v.value().clone()),
                _ => {
                    let error = Error::new("this member is not like the first").remedy("a set holds elements or pairs");
                    return Err((error, member.first().unwrap_or(value).clone()));
                }
            }
        }
        Ok(())
    }
}
