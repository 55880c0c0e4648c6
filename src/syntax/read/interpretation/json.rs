//! An interpretation in the JSON that dlfol prints.

use serde_json::Value as Json;

use super::reader::Reader;
use crate::data::{Datatype, Literal};
use crate::error::{Error, Result};
use crate::evidence::model::Element;
use crate::ontology::{Kind, Name};
use crate::syntax::read::notation::read_name;
use crate::text::clipped;

fn list<'j>(json: &'j Json, what: &str) -> Result<&'j [Json]> {
    let wrong = || Error::new(format!("expected {what}, but found {}", clipped(&json.to_string(), 40)));
    json.as_array().map(Vec::as_slice).ok_or_else(|| wrong().remedy("see docs/json.md for the form of a model"))
}

impl Reader<'_> {
    fn json_element(&self, json: &Json) -> Result<Element> {
        self.element(&json.as_str().map_or_else(|| json.to_string(), str::to_owned))
    }

    pub fn json(&mut self, text: &str) -> Result<()> {
        let json: Json = serde_json::from_str(text).map_err(|cause| Error::new(format!("malformed JSON: {cause}")))?;
        let result = json.get("evidence").unwrap_or(&json);
        let model = result.get("model").unwrap_or(result);
        let missing = || {
            Error::new("there is no model in this JSON")
                .remedy("a model has a \"domain\", and only some verdicts have one")
        };
        let names: Vec<String> = (list(model.get("domain").ok_or_else(missing)?, "a list of elements")?.iter())
            .map(|element| element.as_str().map_or_else(|| element.to_string(), str::to_owned))
            .collect();
        self.domain(names.iter().map(String::as_str))?;
        for element in model.get("named").map_or(Ok(&[][..]), |named| list(named, "a list of elements"))? {
            self.facts.also_named.push(self.json_element(element)?);
        }
        for (field, kind) in [
            ("individuals", Kind::Individual),
            ("concepts", Kind::Concept),
            ("roles", Kind::Role),
            ("data", Kind::DataRole),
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

    /// A key is a full name, as dlfol prints it, or else a short one, as a person writes it.
    fn json_name(&mut self, key: &str, kind: Kind) -> Result<Name> {
        if crate::iri::is_absolute(key) || key.is_empty() || key.starts_with("_:") || self.vocabulary.get(key).is_some()
        {
            let name = self.vocabulary.intern(key);
            self.vocabulary.declare(name, kind);
            return Ok(name);
        }
        read_name(self.vocabulary, &crate::text::quoted(key, '\''), kind)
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
                (None, Some(datatype)) => Literal::typed(lexical, Datatype::from_iri(datatype)).map_err(Error::new)?,
                (language, _) => Literal::text(lexical, language.unwrap_or_default()),
            };
            self.facts.add_value(name, subject, literal.value().clone());
        }
        Ok(())
    }
}
