//! Contexts: what the keys and the short IRIs of a document stand for (sections 4.1, 4.2 and 5.2).

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde_json::{Map, Value};

use super::files::Files;
use super::tree::complaint;
use crate::error::{Error, ErrorKind, Result};
use crate::iri;
use crate::limits::{MAX_NESTING, too_deep};

const KEYWORDS: [&str; 23] = [
    "@base",
    "@container",
    "@context",
    "@direction",
    "@graph",
    "@id",
    "@import",
    "@included",
    "@index",
    "@json",
    "@language",
    "@list",
    "@nest",
    "@none",
    "@prefix",
    "@propagate",
    "@protected",
    "@reverse",
    "@set",
    "@type",
    "@value",
    "@version",
    "@vocab",
];
const CONTAINERS: [&str; 7] = ["@graph", "@id", "@index", "@language", "@list", "@set", "@type"];
/// How deep context files may name each other.
const MAX_FILES: usize = 32;

pub fn invalid(cause: impl Into<String>) -> Error {
    Error::new(cause).remedy("this is not valid JSON-LD")
}

pub fn is_keyword(text: &str) -> bool {
    text.starts_with('@') && KEYWORDS.contains(&text)
}

/// Whether the text is reserved for a keyword.
fn is_reserved(text: &str) -> bool {
    text.strip_prefix('@').is_some_and(|word| !word.is_empty() && word.bytes().all(|b| b.is_ascii_alphabetic()))
}

/// A term definition.
#[derive(Default, PartialEq)]
pub struct Definition {
    /// `None` for a term that is to be ignored.
    pub iri: Option<String>,
    pub is_prefix: bool,
    pub is_reverse: bool,
    /// A datatype, or one of `@id`, `@vocab`, `@json` and `@none`.
    pub coercion: Option<String>,
    /// If it is there, it takes the place of the default language. It is empty for no language.
    pub language: Option<String>,
    containers: Vec<&'static str>,
    /// The property that the keys of an index map are values of.
    pub index: Option<String>,
    /// The scoped context, and the IRI of the document that has it.
    pub context: Option<(Value, String)>,
}

impl Definition {
    pub fn has(&self, container: &str) -> bool {
        self.containers.contains(&container)
    }
}

/// An active context. It holds only its own terms, since a node may add a few to thousands.
#[derive(Default)]
pub struct Context {
    /// Each with whether it is protected.
    terms: FxHashMap<String, (Rc<Definition>, bool)>,
    outer: Option<Rc<Context>>,
    protected_terms: usize,
    pub base: Option<String>,
    vocabulary: Option<String>,
    /// Empty if there is none.
    pub language: String,
    /// What holds again in the next node, if this context does not propagate.
    pub previous: Option<Rc<Context>>,
}

impl Context {
    pub fn initial(base: &str) -> Context {
        Context { base: Some(base.to_owned()), ..Context::default() }
    }

    fn inside(outer: &Rc<Context>) -> Context {
        Context {
            terms: FxHashMap::default(),
            outer: Some(outer.clone()),
            protected_terms: outer.protected_terms,
            base: outer.base.clone(),
            vocabulary: outer.vocabulary.clone(),
            language: outer.language.clone(),
            previous: outer.previous.clone(),
        }
    }

    fn layers(&self) -> impl Iterator<Item = &Context> {
        std::iter::successors(Some(self), |context| context.outer.as_deref())
    }

    fn entry(&self, term: &str) -> Option<&(Rc<Definition>, bool)> {
        self.layers().find_map(|context| context.terms.get(term))
    }

    pub fn definition(&self, term: &str) -> Option<&Rc<Definition>> {
        self.entry(term).map(|(definition, _)| definition)
    }

    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let terms = self.layers().flat_map(|context| &context.terms).filter(|(_, (it, _))| it.is_prefix);
        terms.filter_map(|(term, (definition, _))| Some((&**term, definition.iri.as_deref()?)))
    }

    /// IRI expansion of a key, or of what else may be a term. The result may be a keyword, or relative.
    pub fn key<'t>(&'t self, text: &'t str) -> Option<Cow<'t, str>> {
        self.expand(text, true, false)
    }

    /// IRI expansion of a type, which may be a term or a relative IRI.
    pub fn class<'t>(&'t self, text: &'t str) -> Option<Cow<'t, str>> {
        self.expand(text, true, true)
    }

    /// IRI expansion of the identifier of a node.
    pub fn id<'t>(&'t self, text: &'t str) -> Option<Cow<'t, str>> {
        self.expand(text, false, true)
    }

    fn expand<'t>(&'t self, text: &'t str, may_be_term: bool, may_be_relative: bool) -> Option<Cow<'t, str>> {
        if is_reserved(text) {
            return is_keyword(text).then_some(text.into());
        }
        if let Some(definition) = may_be_term.then(|| self.definition(text)).flatten() {
            return definition.iri.as_deref().map(Cow::Borrowed);
        }
        if let Some((prefix, suffix)) = text.split_once(':').filter(|(prefix, _)| !prefix.is_empty()) {
            if prefix == "_" || suffix.starts_with("//") {
                return Some(text.into());
            }
            match self.definition(prefix).filter(|it| it.is_prefix).and_then(|it| it.iri.as_deref()) {
                Some(namespace) => return Some([namespace, suffix].concat().into()),
                None if iri::is_absolute(text) => return Some(text.into()),
                None => {}
            }
        }
        Some(match (&self.vocabulary, &self.base) {
            (Some(vocabulary), _) if may_be_term => [vocabulary, text].concat().into(),
            (_, Some(base)) if may_be_relative && text.starts_with(':') => {
                iri::resolve(base, &format!("./{text}")).into_owned().into()
            }
            (_, Some(base)) if may_be_relative => iri::resolve(base, text),
            _ => text.into(),
        })
    }
}

/// Where a context stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    Embedded,
    /// It may redefine protected terms.
    Property,
    /// It does not propagate, unless it says so.
    Type,
}

/// What tells one local context from another.
#[derive(PartialEq, Eq, Hash)]
enum Local {
    /// The text of an `@context`.
    Text(String),
    Scoped(*const Definition, Scope),
}

/// A context that has been made, with what it was made from, so that those addresses stay taken.
struct Made {
    result: Rc<Context>,
    _from: (Rc<Context>, Option<Rc<Definition>>),
}

pub struct Processor {
    pub files: Files,
    /// The IRI of the document.
    base: String,
    /// How many more contexts and terms may be processed. Contexts that name each other could make them exponentially many.
    allowance: usize,
    /// By the active and the local context. Each node of a document may repeat a large one.
    made: FxHashMap<(*const Context, Local), Made>,
}

impl Processor {
    pub fn new(base: String, allowance: usize) -> Processor {
        Processor { files: Files::default(), base, allowance, made: FxHashMap::default() }
    }

    /// The active context with the value of an `@context` of the document.
    pub fn embedded(&mut self, active: &Rc<Context>, text: &str) -> Result<Rc<Context>> {
        self.once(active, Local::Text(text.to_owned()), None, |this| {
            let local = serde_json::from_str(text).map_err(|error| complaint(&error))?;
            this.process(active, &local, &this.base.clone(), Scope::Embedded)
        })
    }

    /// The active context with the scoped context of a term, if that has one.
    pub fn scoped(&mut self, active: &Rc<Context>, term: Option<&Rc<Definition>>, scope: Scope) -> Result<Rc<Context>> {
        let Some((term, (local, base))) = term.and_then(|term| Some((term, term.context.as_ref()?))) else {
            return Ok(active.clone());
        };
        self.once(active, Local::Scoped(Rc::as_ptr(term), scope), Some(term), |this| {
            this.process(active, local, base, scope)
        })
    }

    fn once(
        &mut self,
        active: &Rc<Context>,
        local: Local,
        term: Option<&Rc<Definition>>,
        make: impl FnOnce(&mut Self) -> Result<Rc<Context>>,
    ) -> Result<Rc<Context>> {
        let key = (Rc::as_ptr(active), local);
        if let Some(made) = self.made.get(&key) {
            return Ok(made.result.clone());
        }
        let result = make(self)?;
        self.made.insert(key, Made { result: result.clone(), _from: (active.clone(), term.cloned()) });
        Ok(result)
    }

    /// The active context with a local one, which stands in the document with the IRI `base`.
    fn process(&mut self, active: &Rc<Context>, local: &Value, base: &str, scope: Scope) -> Result<Rc<Context>> {
        let mut result = Context::inside(active);
        if scope == Scope::Type && local.get("@propagate").is_none() {
            result.previous.get_or_insert_with(|| active.clone());
        }
        self.apply(&mut result, local, base, scope, 0).map(|()| Rc::new(result))
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.allowance = self.allowance.checked_sub(steps).ok_or_else(|| {
            Error::of(ErrorKind::Limit, "the contexts define more than the limit of 100 terms for each byte")
                .remedy("give the document one context, at its top")
        })?;
        Ok(())
    }

    fn apply(&mut self, result: &mut Context, local: &Value, base: &str, scope: Scope, depth: usize) -> Result<()> {
        if local.get("@propagate") == Some(&Value::Bool(false)) && result.previous.is_none() {
            let so_far = Rc::new(std::mem::take(result));
            *result = Context { previous: Some(so_far.clone()), ..Context::inside(&so_far) };
        }
        for context in local.as_array().map_or(std::slice::from_ref(local), Vec::as_slice) {
            self.spend(1)?;
            match context {
                Value::Null if result.protected_terms > 0 && scope != Scope::Property => {
                    return Err(invalid("a null context would clear protected terms"));
                }
                Value::Null => {
                    let ends = scope == Scope::Type || local.get("@propagate") == Some(&Value::Bool(false));
                    let previous = result.previous.take().filter(|_| ends);
                    *result = Context { previous, ..Context::initial(&self.base) };
                }
                Value::String(_) if depth == MAX_FILES => {
                    return Err(invalid("the contexts name each other in a cycle"));
                }
                Value::String(reference) => {
                    let iri = iri::resolve(base, reference);
                    let context = self.files.context(&iri)?;
                    self.apply(result, &context, &iri, scope, depth + 1)?;
                }
                Value::Object(entries) => {
                    let entries = self.with_import(entries, base)?;
                    self.spend(entries.len())?;
                    set_defaults(result, &entries, depth > 0)?;
                    let mut terms = Terms { result, local: &entries, base, scope, defined: FxHashMap::default() };
                    entries.keys().filter(|key| !is_reserved(key)).try_for_each(|term| terms.define(term, 0))?;
                }
                _ => return Err(invalid("a context must be an object, a string or null")),
            }
        }
        Ok(())
    }

    fn with_import<'m>(&mut self, entries: &'m Map<String, Value>, base: &str) -> Result<Cow<'m, Map<String, Value>>> {
        let Some(import) = entries.get("@import") else { return Ok(Cow::Borrowed(entries)) };
        let reference = import.as_str().ok_or_else(|| invalid("@import must be a string"))?;
        let imported = self.files.context(&iri::resolve(base, reference))?;
        let imported = imported.as_object().filter(|imported| !imported.contains_key("@import"));
        let mut all =
            imported.ok_or_else(|| invalid("an imported context must be one object without @import"))?.clone();
        all.extend(entries.clone());
        Ok(Cow::Owned(all))
    }
}

/// The string under a key, or `Some(None)` for null.
fn nullable<'m>(entries: &'m Map<String, Value>, key: &str) -> Result<Option<Option<&'m str>>> {
    match entries.get(key) {
        Some(value) if !value.is_string() && !value.is_null() => Err(invalid(format!("{key} must be a string"))),
        value => Ok(value.map(Value::as_str)),
    }
}

fn set_defaults(result: &mut Context, entries: &Map<String, Value>, is_file: bool) -> Result<()> {
    if let Some(base) = nullable(entries, "@base")?.filter(|_| !is_file) {
        let resolved = |base| result.base.as_ref().map_or(Cow::Borrowed(base), |outer| iri::resolve(outer, base));
        result.base = base.map(resolved).map(Cow::into_owned);
    }
    if let Some(vocabulary) = nullable(entries, "@vocab")? {
        result.vocabulary = vocabulary.and_then(|text| result.class(text)).map(Cow::into_owned);
    }
    if let Some(language) = nullable(entries, "@language")? {
        result.language = language.unwrap_or_default().to_owned();
    }
    Ok(())
}

/// The terms of one local context, each of which is defined after those that it uses.
struct Terms<'t> {
    result: &'t mut Context,
    local: &'t Map<String, Value>,
    base: &'t str,
    scope: Scope,
    /// False while a term is being defined.
    defined: FxHashMap<&'t str, bool>,
}

impl Terms<'_> {
    fn define(&mut self, term: &str, depth: usize) -> Result<()> {
        let Some((term, value)) = self.local.get_key_value(term).filter(|_| !is_reserved(term)) else { return Ok(()) };
        match self.defined.get(&**term) {
            Some(true) => return Ok(()),
            Some(false) => return Err(invalid(format!("the term \"{term}\" is defined by itself"))),
            None if depth > MAX_NESTING => return Err(too_deep()),
            None => self.defined.insert(term, false),
        };
        let simple = || Cow::Owned(Map::from_iter([("@id".to_owned(), value.clone())]));
        let entries = value.as_object().map_or_else(simple, Cow::Borrowed);
        let mut targets = ["@id", "@reverse"].into_iter().filter_map(|key| entries.get(key)?.as_str());
        if targets.any(|target| is_reserved(target) && !is_keyword(target)) {
            self.defined.insert(term, true);
            return Ok(());
        }
        let mut definition = self.definition(term, &entries, depth)?;
        let is_namespace = |iri: &String| iri.ends_with([':', '/', '?', '#', '[', ']', '@']) || iri.starts_with("_:");
        definition.is_prefix |=
            value.is_string() && !term.contains([':', '/']) && definition.iri.as_ref().is_some_and(is_namespace);
        let is_protected = entries.get("@protected").or(self.local.get("@protected")) == Some(&Value::Bool(true));
        match self.result.entry(term) {
            Some((old, true)) if self.scope != Scope::Property && **old != definition => {
                return Err(invalid(format!("the term \"{term}\" is protected, and cannot be defined again")));
            }
            Some((_, true)) if self.scope != Scope::Property => {}
            old => {
                let was_protected = old.is_some_and(|(_, was_protected)| *was_protected);
                self.result.protected_terms =
                    self.result.protected_terms + usize::from(is_protected) - usize::from(was_protected);
                self.result.terms.insert(term.clone(), (Rc::new(definition), is_protected));
            }
        }
        self.defined.insert(term, true);
        Ok(())
    }

    fn expand(&mut self, text: &str, depth: usize) -> Result<Option<String>> {
        self.define(text, depth + 1)?;
        let prefix = text.split_once(':').filter(|(_, suffix)| !suffix.starts_with("//"));
        if let Some((prefix, _)) = prefix.filter(|_| self.result.definition(text).is_none()) {
            self.define(prefix, depth + 1)?;
        }
        Ok(self.result.key(text).map(Cow::into_owned))
    }

    fn definition(&mut self, term: &str, entries: &Map<String, Value>, depth: usize) -> Result<Definition> {
        let reverse = nullable(entries, "@reverse")?;
        let iri = match (reverse.or(nullable(entries, "@id")?), term.split_once(':')) {
            (Some(None), _) => None,
            (Some(Some(text)), _) if text != term => self.expand(text, depth)?,
            (_, Some((prefix, suffix))) if !prefix.is_empty() => {
                self.define(prefix, depth + 1)?;
                let namespace = self.result.definition(prefix).and_then(|it| it.iri.as_deref());
                let namespace = namespace.filter(|_| !suffix.starts_with("//"));
                Some(namespace.map_or_else(|| term.to_owned(), |namespace| [namespace, suffix].concat()))
            }
            _ => Some([self.result.vocabulary.as_deref().unwrap_or_default(), term].concat()),
        };
        if iri.as_ref().is_some_and(|iri| !iri.contains(':') && !is_keyword(iri)) {
            return Err(invalid(format!("the term \"{term}\" is not defined as an IRI")));
        }
        let containers = entries.get("@container").filter(|it| !it.is_null());
        let containers = containers.map_or(&[][..], |it| it.as_array().map_or(std::slice::from_ref(it), Vec::as_slice));
        let containers = containers.iter().map(|word| CONTAINERS.into_iter().find(|known| word == known));
        let containers: Vec<_> = Option::from_iter(containers)
            .ok_or_else(|| invalid(format!("the term \"{term}\" has an unknown @container")))?;
        let coercion =
            nullable(entries, "@type")?.flatten().map(|text| self.expand(text, depth)).transpose()?.flatten();
        Ok(Definition {
            iri,
            is_prefix: entries.get("@prefix") == Some(&Value::Bool(true)),
            is_reverse: reverse.is_some(),
            coercion: coercion.or_else(|| containers.contains(&"@type").then(|| "@id".to_owned())),
            language: nullable(entries, "@language")?.map(|language| language.unwrap_or_default().to_owned()),
            containers,
            index: nullable(entries, "@index")?.flatten().map(str::to_owned),
            context: entries.get("@context").map(|context| (context.clone(), self.base.to_owned())),
        })
    }
}
