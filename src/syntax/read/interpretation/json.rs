//! An interpretation in the JSON that dlfol prints.

use std::collections::HashSet;

use serde_json::Value as Json;

use super::reader::Reader;
use crate::data::{Datatype, Literal};
use crate::error::{Error, Result};
use crate::evidence::folded::{Branch, Folding};
use crate::evidence::model::Element;
use crate::limits::MAX_NESTING;
use crate::ontology::{Kind, Name, Role};
use crate::text::clipped;

pub const FOLDED_VERSION: u64 = 1;
pub const FOLDED_FORM: &str = "see docs/folded-models.md for the form of a folded model";

fn element_name(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), str::to_owned)
}

fn field<'j>(object: &'j Json, name: &str) -> Result<&'j Json> {
    object.get(name).ok_or_else(|| {
        Error::new(format!("{} has no \"{name}\"", clipped(&object.to_string(), 40))).remedy(FOLDED_FORM)
    })
}

fn list<'j>(json: &'j Json, what: &str) -> Result<&'j [Json]> {
    let wrong = || Error::new(format!("expected {what}, but found {}", clipped(&json.to_string(), 40)));
    json.as_array().map(Vec::as_slice).ok_or_else(|| wrong().remedy("see docs/json.md for the form of a model"))
}

impl Reader<'_> {
    fn json_element(&self, json: &Json) -> Result<Element> {
        self.element(&element_name(json))
    }

    pub fn json(&mut self, text: &str) -> Result<()> {
        let json: Json = serde_json::from_str(text).map_err(|cause| Error::new(format!("malformed JSON: {cause}")))?;
        let result = json.get("evidence").unwrap_or(&json);
        let model = result.get("model").or(result.get("folded_model")).unwrap_or(result);
        let missing = || {
            Error::new("there is no model in this JSON")
                .remedy("a model has a \"domain\", and only some verdicts have one")
        };
        let mut names = Vec::from_iter(
            list(model.get("domain").ok_or_else(missing)?, "a list of elements")?.iter().map(element_name),
        );
        let is_folded = ["repeating", "branches", "closure"].iter().any(|name| model.get(name).is_some());
        let repeating = if is_folded { list(field(model, "repeating")?, "a list of elements")? } else { &[] };
        let repeating: HashSet<String> = repeating.iter().map(element_name).collect();
        names.sort_by_key(|name| repeating.contains(name));
        self.domain(names.iter().map(String::as_str))?;
        if is_folded {
            repeating.iter().try_for_each(|name| self.element(name).map(drop))?;
            self.folding = Some(self.json_folding(model, self.elements.len() - repeating.len())?);
        }
        for element in model.get("named").map_or(Ok(&[][..]), |named| list(named, "a list of elements"))? {
            self.facts.also_named.push(self.json_element(element)?);
        }
        for (field, kind) in [
            ("individuals", Kind::Individual),
            ("concepts", Kind::Concept),
            ("roles", Kind::Role),
            ("data", Kind::DataRole),
            ("predicates", Kind::Predicate),
            ("functions", Kind::Function),
        ] {
            let Some(entries) = model.get(field) else { continue };
            for (key, extension) in
                entries.as_object().ok_or_else(|| Error::new(format!("\"{field}\" is not an object")))?
            {
                let name = self.json_name(key, kind)?;
                self.json_extension(name, kind, extension)?;
            }
        }
        Ok(())
    }

    fn json_folding(&mut self, model: &Json, singles: usize) -> Result<Folding> {
        if let Some(version) = model.get("version").filter(|&version| *version != FOLDED_VERSION) {
            let cause = format!("this folded model is of version {}", clipped(&version.to_string(), 40));
            return Err(Error::new(cause).remedy(format!("this dlfol reads version {FOLDED_VERSION}")));
        }
        let mut folding = Folding { singles, ..Folding::default() };
        for branch in list(field(model, "branches")?, "a list of branches")? {
            let (parent, child) =
                (self.json_element(field(branch, "parent")?)?, self.json_element(field(branch, "child")?)?);
            let count = field(branch, "count")?.as_u64();
            let count =
                count.ok_or_else(|| Error::new("the count of a branch is no natural number").remedy(FOLDED_FORM))?;
            folding.branches.push(Branch { parent, child, count, roles: self.json_links(field(branch, "roles")?)? });
        }
        for inclusion in model.get("closure").map_or(Ok(&[][..]), |closure| list(closure, "a list of inclusions"))? {
            let links = self.json_links(field(inclusion, "chain")?)?;
            if !(1..=MAX_NESTING).contains(&links.len()) {
                return Err(Error::new(format!("a chain has no link, or over {MAX_NESTING}")).remedy(FOLDED_FORM));
            }
            folding.closure.push((Role::chain(links), self.json_link(field(inclusion, "role")?)?));
        }
        Ok(folding)
    }

    fn json_links(&mut self, links: &Json) -> Result<Vec<Role>> {
        list(links, "a list of roles")?.iter().map(|link| self.json_link(link)).collect()
    }

    fn json_link(&mut self, link: &Json) -> Result<Role> {
        match (link.as_str(), link.get("inverse").and_then(Json::as_str)) {
            (Some(name), _) => self.json_name(name, Kind::Role).map(Role::Name),
            (_, Some(name)) => self.json_name(name, Kind::Role).map(Role::Inverse),
            _ => Err(Error::new(format!("expected a role, but found {}", clipped(&link.to_string(), 40)))
                .remedy(FOLDED_FORM)),
        }
    }

    /// A key is a full name, as dlfol prints it, or else a short one, as a person writes it.
    fn json_name(&mut self, key: &str, kind: Kind) -> Result<Name> {
        if crate::iri::is_absolute(key) || key.is_empty() || key.starts_with("_:") || self.vocabulary.get(key).is_some()
        {
            let name = self.vocabulary.intern(key);
            self.vocabulary.declare(name, kind);
            return Ok(name);
        }
        self.name(&crate::text::quoted(key, '\''), kind)
    }

    fn json_extension(&mut self, name: Name, kind: Kind, extension: &Json) -> Result<()> {
        if kind == Kind::Individual {
            self.facts.individuals.insert(name, self.json_element(extension)?);
            return Ok(());
        }
        for member in list(extension, "a list")? {
            if kind == Kind::Concept {
                self.facts.add_instance(name, self.json_element(member)?);
                continue;
            }
            if let Kind::Predicate | Kind::Function = kind {
                let row = list(member, "a list of elements")?
                    .iter()
                    .map(|it| self.json_element(it))
                    .collect::<Result<_>>()?;
                self.add_row(name, kind, row)?;
                continue;
            }
            let [subject, object] = list(member, "a pair")? else {
                return Err(Error::new(format!("{member} is not a pair")));
            };
            let subject = self.json_element(subject)?;
            if kind == Kind::Role {
                self.facts.add_edge(name, subject, self.json_element(object)?);
                continue;
            }
            let field = |key| object.get(key).and_then(Json::as_str);
            let lexical = field("value").ok_or_else(|| Error::new(format!("{object} has no string \"value\"")))?;
            let literal = match (field("language"), field("datatype")) {
                (None, Some(datatype)) => Literal::typed(lexical, Datatype::from_iri(datatype)),
                (language, _) => Literal::text(lexical, language.unwrap_or_default()),
            };
            self.facts.add_value(name, subject, literal.map_err(Error::new)?.value().clone());
        }
        Ok(())
    }
}
