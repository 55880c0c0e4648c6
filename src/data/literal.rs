//! Literals: a value, and the way it was spelled.

use std::sync::Arc;

use super::{Builtin, Datatype, Value, language, strings};

/// Literals are equal when they are spelled alike. To compare what they mean, compare their values.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(Arc<Spelled>);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Spelled {
    lexical: String,
    datatype: Datatype,
    value: Value,
}

impl std::hash::Hash for Literal {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.lexical.hash(state);
    }
}

impl Literal {
    /// Fails, with the reason, if the lexical form is not one of the datatype's.
    pub fn typed(lexical: &str, datatype: Datatype) -> Result<Literal, String> {
        match Value::parse(lexical, &datatype) {
            // `"a@en"^^rdf:PlainLiteral` is one literal with `"a"@en`, and `"a@"` with `"a"`.
            Some(value) if datatype == Datatype::Builtin(Builtin::PlainLiteral) => Ok(Literal::of(value)),
            Some(value) => Ok(Literal(Arc::new(Spelled { lexical: lexical.to_owned(), datatype, value }))),
            None => Err(invalid(lexical, &datatype)),
        }
    }

    /// A string. An empty `language` means that it has no tag. Fails, with the reason, on a character outside XML
    /// or an ill-formed tag.
    pub fn text(text: &str, language: &str) -> Result<Literal, String> {
        if !strings::is_string(text) {
            return Err(invalid(text, &Datatype::Builtin(Builtin::String)));
        }
        let tag = (!language.is_empty()).then(|| language::normalized(language));
        if tag.as_deref().is_some_and(|tag| !language::is_tag(tag)) {
            return Err(format!("`{}` is not a language tag of BCP 47", crate::text::clipped(language, 60)));
        }
        Ok(Literal::of(Value::Text(text.to_owned(), tag)))
    }

    pub fn of(value: Value) -> Literal {
        let (lexical, datatype) = value.spelling();
        Literal(Arc::new(Spelled { lexical, datatype, value }))
    }

    /// The lexical form, without a language tag.
    pub fn lexical(&self) -> &str {
        if let Value::Text(text, _) = self.value() { text } else { &self.0.lexical }
    }

    pub fn language(&self) -> Option<&str> {
        if let Value::Text(_, language) = self.value() { language.as_deref() } else { None }
    }

    pub fn datatype(&self) -> &Datatype {
        &self.0.datatype
    }

    pub fn value(&self) -> &Value {
        &self.0.value
    }
}

fn invalid(lexical: &str, datatype: &Datatype) -> String {
    let cause = match datatype {
        _ if !strings::is_string(lexical) => ": XML has no such character as U+0000, U+FFFE or U+FFFF",
        Datatype::Builtin(builtin) if builtin.is_beyond_owl() => " within dlfol's limits on numbers",
        _ => "",
    };
    let (lexical, iri) = (crate::text::clipped(lexical, 60), datatype.iri());
    format!("\"{lexical}\" is not a valid {}{cause}", crate::iri::standard_abbreviation(&iri).unwrap_or(iri))
}
