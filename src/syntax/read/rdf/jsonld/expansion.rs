//! Expansion (section 5.1) and deserialization to RDF (section 8.1) in one pass: a node gives its triples when it is met.

use std::rc::Rc;

use super::context::{Context, Definition, Processor, Scope, invalid, is_keyword};
use super::literals;
use super::tree::{Entry, Json, Value, complaint};
use crate::error::{Document, Error, Lines, Result, Span};
use crate::iri;
use crate::syntax::read::rdf::collector::Collector;
use crate::syntax::read::rdf::graph::{Literal, Term};
use crate::syntax::read::rdf::word::Word;

/// The terms that contexts may define: so many, and so many more for each byte of the document.
const ALLOWANCE: [usize; 2] = [1_000_000, 100];

/// What a value expands to.
#[derive(Clone, Copy)]
enum Item {
    Node(Term),
    /// A literal, or the head of a list.
    Value(Term),
}

impl Item {
    fn term(self) -> Term {
        let (Item::Node(term) | Item::Value(term)) = self;
        term
    }
}

/// Where a value stands.
#[derive(Clone, Copy, Default)]
struct Place<'p> {
    /// The key that it is a value of. In a graph, and at the top, there is none.
    property: Option<&'p str>,
    /// Whether it is a member of a list, so that an array is a list too.
    is_in_list: bool,
    /// Whether it is a value of an index, id or type map.
    is_in_map: bool,
    /// The identifier that an id map gives it.
    id: Option<Term>,
}

/// An entry of an object, with what its key expands to in the context that holds for it.
struct Member<'j, 'a> {
    entry: &'j Entry<'a>,
    key: String,
    context: Rc<Context>,
}

struct Expander<'e, 'c, 's> {
    collector: &'e mut Collector<'c, 's>,
    document: Document<'s>,
    lines: Lines<'s>,
    processor: Processor,
    /// The first context of the document, which gives the prefixes for queries.
    outermost: Option<Rc<Context>>,
}

pub fn add_triples(tree: &Json, collector: &mut Collector) -> Result<()> {
    let (document, base) = (collector.sink.document, collector.base.clone());
    let initial = Rc::new(Context::initial(&base));
    let allowance = ALLOWANCE[0] + ALLOWANCE[1] * document.text.len();
    let processor = Processor::new(base, allowance);
    let mut expander = Expander { collector, document, lines: Lines::new(document.text), processor, outermost: None };
    let outcome = expander.element(&initial, Place::default(), tree, &mut Vec::new());
    let Expander { processor, outermost, .. } = expander;
    collector.sink.header.contexts = processor.files.paths;
    if let Some(context) = outermost {
        collector.add_prefixes(context.prefixes());
        context.base.iter().for_each(|base| collector.base.clone_from(base));
    }
    outcome
}

fn has_key(context: &Context, entries: &[Entry], keyword: &str) -> bool {
    entries.iter().any(|entry| context.key(&entry.key).is_some_and(|key| key == keyword))
}

impl Expander<'_, '_, '_> {
    fn placed(&self, offset: usize) -> impl Fn(Error) -> Error {
        let document = self.document;
        move |error| error.at(document, Span::at(offset))
    }

    fn invalid<T>(&self, offset: usize, cause: impl Into<String>) -> Result<T> {
        Err(self.placed(offset)(invalid(cause)))
    }

    fn move_to(&mut self, start: usize, value: &Json) {
        self.collector.move_to(self.lines.of(start), Span { start, end: value.span.end });
    }

    fn parsed(&self, json: &Json) -> Result<serde_json::Value> {
        let text = &self.document.text[json.span.start..json.span.end];
        serde_json::from_str(text).map_err(|error| self.placed(json.span.start)(complaint(&error)))
    }

    fn scoped(
        &mut self,
        active: &Rc<Context>,
        term: Option<&Rc<Definition>>,
        scope: Scope,
        at: usize,
    ) -> Result<Rc<Context>> {
        self.processor.scoped(active, term, scope).map_err(self.placed(at))
    }

    /// Without a definition, `rdfs:subClassOf` would be an IRI of the scheme `rdfs`, and its axiom an annotation.
    fn absolute(&self, text: &str) -> String {
        iri::standard_expansion(text).unwrap_or_else(|| iri::resolve(&self.collector.base, text).into_owned())
    }

    fn node(&mut self, id: &str) -> Term {
        match id.strip_prefix("_:") {
            Some(label) => self.collector.labelled_blank(label),
            None => self.collector.iri(&self.absolute(id)),
        }
    }

    /// Adds the items that the value stands for, and the triples of all nodes in it.
    fn element(&mut self, active: &Rc<Context>, place: Place, json: &Json, items: &mut Vec<Item>) -> Result<()> {
        let property = place.property.and_then(|property| active.definition(property));
        match &json.value {
            Value::Null => {}
            Value::Array(members) => {
                for member in members {
                    match member.value {
                        Value::Array(_) if place.is_in_list => items.push(self.list(active, place, member)?),
                        _ => self.element(active, place, member, items)?,
                    }
                }
            }
            Value::Object(entries) => self.object(active, place, entries, items)?,
            _ => {
                if let Some(key) = place.property {
                    let context = self.scoped(active, property, Scope::Property, json.span.start)?;
                    items.extend(self.scalar(&context, key, &json.value));
                }
            }
        }
        Ok(())
    }

    /// Value expansion (section 5.3).
    fn scalar(&mut self, context: &Context, property: &str, value: &Value) -> Option<Item> {
        let definition = context.definition(property);
        let coercion = definition.and_then(|it| it.coercion.as_deref());
        let language = definition.and_then(|it| it.language.as_deref()).unwrap_or(&context.language);
        match (value, coercion) {
            (Value::String(text), Some("@id")) => Some(Item::Node(self.node(&context.id(text)?))),
            (Value::String(text), Some("@vocab")) => Some(Item::Node(self.node(&context.class(text)?))),
            _ => self.literal(value, coercion.filter(|datatype| !is_keyword(datatype)), language),
        }
    }

    /// `None` unless the value is a string, a number or a truth value.
    fn literal(&mut self, value: &Value, datatype: Option<&str>, language: &str) -> Option<Item> {
        let datatype = datatype.map(|datatype| self.absolute(datatype));
        let (text, own_type) = match value {
            Value::String(text) => (text.to_string(), Some("string").filter(|_| language.is_empty())),
            Value::Boolean(word) => (word.to_string(), Some("boolean")),
            Value::Number(text) => Some(literals::number(text, datatype.as_deref())).map(|it| (it.0, Some(it.1)))?,
            Value::Null | Value::Array(_) | Value::Object(_) => return None,
        };
        let datatype = datatype.or_else(|| own_type.map(|local| [iri::XSD, local].concat()));
        let language = if datatype.is_some() { "" } else { language };
        Some(Item::Value(self.collector.literal(Literal { text: &text, language, datatype: datatype.as_deref() })))
    }

    fn json_literal(&mut self, json: &Json) -> Result<Item> {
        let (text, datatype) = (literals::canonical(&self.parsed(json)?), [iri::RDF, "JSON"].concat());
        Ok(Item::Value(self.collector.literal(Literal { text: &text, language: "", datatype: Some(&datatype) })))
    }

    fn list(&mut self, active: &Rc<Context>, place: Place, json: &Json) -> Result<Item> {
        let mut members = Vec::new();
        self.element(
            active,
            Place { property: place.property, is_in_list: true, ..Place::default() },
            json,
            &mut members,
        )?;
        self.move_to(json.span.start, json);
        Ok(self.cells(&members))
    }

    /// The list of these members.
    fn cells(&mut self, members: &[Item]) -> Item {
        let cell = |rest, member: &Item| {
            let cell = self.collector.blank();
            self.collector.add(cell, Term::Word(Word::First), member.term());
            self.collector.add(cell, Term::Word(Word::Rest), rest);
            cell
        };
        Item::Value(members.iter().rev().fold(Term::Word(Word::Nil), cell))
    }

    /// Steps 7 to 11: the context for the types of an object, and that for the rest of it.
    fn contexts(&mut self, active: &Rc<Context>, place: Place, entries: &[Entry]) -> Result<[Rc<Context>; 2]> {
        let is_node =
            || !has_key(active, entries, "@value") && (entries.len() != 1 || !has_key(active, entries, "@id"));
        let outer = active.previous.as_ref().filter(|_| !place.is_in_map && is_node()).unwrap_or(active);
        let property = place.property.and_then(|property| active.definition(property));
        let mut for_types = self.scoped(outer, property, Scope::Property, entries.first().map_or(0, |it| it.offset))?;
        for entry in entries.iter().filter(|entry| entry.key == "@context") {
            let text = &self.document.text[entry.value.span.start..entry.value.span.end];
            for_types = self.processor.embedded(&for_types, text).map_err(self.placed(entry.offset))?;
            self.outermost.get_or_insert_with(|| for_types.clone());
        }
        let typings = entries.iter().filter(|entry| for_types.key(&entry.key).is_some_and(|key| key == "@type"));
        let mut types = Vec::new();
        for entry in typings {
            types.extend(entry.value.items().iter().filter_map(|it| Some((&entry.key, it.as_str()?, entry.offset))));
        }
        types.sort_unstable();
        let mut context = for_types.clone();
        for (_, term, offset) in types {
            context = self.scoped(&context, for_types.definition(term), Scope::Type, offset)?;
        }
        Ok([for_types, context])
    }

    /// The entries that mean something, with those of the objects under `@nest`.
    fn members<'j, 'a>(&mut self, context: &Rc<Context>, entries: &'j [Entry<'a>]) -> Result<Vec<Member<'j, 'a>>> {
        let mut members = Vec::with_capacity(entries.len());
        for entry in entries.iter().filter(|entry| entry.key != "@context") {
            match context.key(&entry.key) {
                Some(key) if key == "@nest" => {
                    let inner = self.scoped(context, context.definition(&entry.key), Scope::Property, entry.offset)?;
                    for nested in entry.value.items() {
                        match nested.entries().filter(|entries| !has_key(&inner, entries, "@value")) {
                            Some(entries) => members.append(&mut self.members(&inner, entries)?),
                            None => return self.invalid(entry.offset, "@nest must have objects with properties"),
                        }
                    }
                }
                Some(key) if is_keyword(&key) || key.contains(':') => {
                    members.push(Member { entry, key: key.into_owned(), context: context.clone() });
                }
                None if context.definition(&entry.key).is_some() => {}
                _ => self.warn_of_key(entry),
            }
        }
        Ok(members)
    }

    fn warn_of_key(&mut self, Entry { offset, key, value }: &Entry) {
        self.move_to(*offset, value);
        self.collector.warn(format!("the context does not define the key \"{key}\", so its values are ignored"));
    }

    fn object(&mut self, active: &Rc<Context>, place: Place, entries: &[Entry], items: &mut Vec<Item>) -> Result<()> {
        let [for_types, context] = self.contexts(active, place, entries)?;
        let members = self.members(&context, entries)?;
        let find = |keyword: &str| members.iter().find(|member| member.key == keyword).map(|member| member.entry);
        let only = |this: &Self, allowed: &[&str]| match members.iter().find(|it| !allowed.contains(&&*it.key)) {
            Some(other) => this.invalid(other.entry.offset, format!("this key cannot stand beside {}", allowed[0])),
            None => Ok(()),
        };
        if let Some(value) = find("@value") {
            only(self, &["@value", "@type", "@language", "@direction", "@index"])?;
            items.extend(self.value_object(&for_types, value, find("@type"), find("@language"))?);
        } else if let Some(list) = find("@list") {
            only(self, &["@list", "@index"])?;
            if place.property.is_some() {
                items.push(self.list(&context, place, &list.value)?);
            }
        } else if let Some(set) = find("@set") {
            only(self, &["@set", "@index"])?;
            self.element(&context, Place { is_in_map: false, ..place }, &set.value, items)?;
        } else if members.len() != 1 || find("@language").is_none() {
            items.push(Item::Node(self.node_object(&for_types, place.id, &members)?));
        }
        Ok(())
    }

    fn value_object(
        &mut self,
        context: &Context,
        value: &Entry,
        datatype: Option<&Entry>,
        language: Option<&Entry>,
    ) -> Result<Option<Item>> {
        let text = |entry: &Entry| match entry.value.as_str() {
            Some(text) => Ok(text.to_owned()),
            None => self.invalid(entry.offset, format!("the value of \"{}\" must be a string", entry.key)),
        };
        let language = language.filter(|entry| !entry.value.is_null());
        let (datatype, language) = (datatype.map(text).transpose()?, language.map(text).transpose()?);
        let datatype = datatype.as_deref().and_then(|datatype| context.class(datatype));
        match (&value.value.value, datatype.as_deref(), language.as_deref()) {
            (_, Some("@json"), None) => self.json_literal(&value.value).map(Some),
            (Value::Null, ..) => Ok(None),
            (Value::Array(_) | Value::Object(_), ..) => {
                self.invalid(value.offset, "@value must not be an array or an object")
            }
            (_, Some(_), Some(_)) | (Value::Number(_) | Value::Boolean(_), _, Some(_)) => {
                self.invalid(value.offset, "only a string without a type can have a language")
            }
            (scalar, datatype, language) => Ok(self.literal(scalar, datatype, language.unwrap_or_default())),
        }
    }

    fn node_object(&mut self, for_types: &Context, id: Option<Term>, members: &[Member]) -> Result<Term> {
        let mut ids = members.iter().filter(|member| member.key == "@id");
        let own_id = match (ids.next().map(|member| (member, member.entry.value.as_str())), ids.next()) {
            (None, _) => None,
            (_, Some(second)) => return self.invalid(second.entry.offset, "a node has one @id"),
            (Some((member, None)), _) => return self.invalid(member.entry.offset, "@id must be a string"),
            (Some((member, Some(text))), _) => member.context.id(text).map(|id| self.node(&id)),
        };
        let subject = own_id.or(id).unwrap_or_else(|| self.collector.blank());
        for member @ Member { entry, key, context } in members {
            match &**key {
                "@type" => entry.value.items().iter().try_for_each(|it| self.typing(for_types, subject, entry, it))?,
                "@graph" => {
                    self.graph(subject, |this| this.element(context, Place::default(), &entry.value, &mut Vec::new()))?
                }
                "@included" => self.element(context, Place::default(), &entry.value, &mut Vec::new())?,
                "@reverse" => {
                    let Some(entries) = entry.value.entries() else {
                        return self.invalid(entry.offset, "@reverse must be an object");
                    };
                    let [_, context] = self.contexts(context, Place::default(), entries)?;
                    for member in self.members(&context, entries)? {
                        if is_keyword(&member.key) {
                            return self.invalid(member.entry.offset, "@reverse must have only properties");
                        }
                        self.property(subject, &member, true)?;
                    }
                }
                _ if is_keyword(key) => {}
                _ => self.property(subject, member, false)?,
            }
        }
        Ok(subject)
    }

    fn graph(&mut self, name: Term, add: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let outer = self.collector.enter_graph(name);
        let outcome = add(self);
        self.collector.named_graph = outer;
        outcome
    }

    fn typing(&mut self, context: &Context, subject: Term, entry: &Entry, class: &Json) -> Result<()> {
        self.move_to(entry.offset, &entry.value);
        let text = match class.entries() {
            // RDFLib writes a blank node so.
            Some([only]) if only.key == "@id" => {
                self.collector.warn("a type should be a string; this node is read as its @id".to_owned());
                only.value.as_str()
            }
            _ => class.as_str(),
        };
        let Some(text) = text else { return self.invalid(entry.offset, "a type must be a string") };
        if let Some(class) = context.class(text).map(|class| self.node(&class)) {
            self.collector.add(subject, Term::Word(Word::Type), class);
        }
        Ok(())
    }

    /// Steps 13.5 to 13.14.
    fn property(&mut self, subject: Term, Member { entry, key, context }: &Member, is_reversed: bool) -> Result<()> {
        let plain = Rc::default();
        let (definition, json) = (context.definition(&entry.key).unwrap_or(&plain), &entry.value);
        let (place, mut items) = (Place { property: Some(&entry.key), ..Place::default() }, Vec::new());
        let is_indexed = ["@index", "@id", "@type"].iter().any(|container| definition.has(container));
        self.move_to(entry.offset, &entry.value);
        let predicate = iri::is_absolute(key).then(|| self.node(key));
        match json.entries() {
            _ if definition.coercion.as_deref() == Some("@json") => {
                let literal = self.json_literal(json)?;
                items.push(if definition.has("@list") { self.cells(&[literal]) } else { literal });
            }
            Some(entries) if definition.has("@language") => self.language_map(context, entries, &mut items)?,
            Some(entries) if is_indexed => {
                entries.iter().try_for_each(|entry| self.map_entry(context, place, definition, entry, &mut items))?;
            }
            entries
                if definition.has("@list")
                    && !json.is_null()
                    && !entries.is_some_and(|it| has_key(context, it, "@list")) =>
            {
                items.push(self.list(context, place, json)?);
            }
            _ => {
                self.element(context, place, json, &mut items)?;
                // Each value is then a graph of its own, which has no name.
                let wrapped = items.iter_mut().filter(|_| definition.has("@graph") && !is_indexed);
                wrapped.for_each(|item| *item = Item::Node(self.collector.blank()));
            }
        }
        let Some(predicate) = predicate else {
            self.warn_of_key(entry);
            return Ok(());
        };
        self.move_to(entry.offset, &entry.value);
        for item in items {
            match item {
                _ if is_reversed == definition.is_reverse => self.collector.add(subject, predicate, item.term()),
                Item::Node(node) => self.collector.add(node, predicate, subject),
                Item::Value(_) => {
                    return self.invalid(entry.offset, "a reverse property cannot have a list or a literal");
                }
            }
        }
        Ok(())
    }

    fn language_map(&mut self, context: &Context, entries: &[Entry], items: &mut Vec<Item>) -> Result<()> {
        for Entry { offset, key, value } in entries {
            let language = if context.key(key).is_some_and(|key| key == "@none") { "" } else { key };
            for text in value.items().iter().filter(|text| !text.is_null()) {
                if text.as_str().is_none() {
                    return self.invalid(*offset, "a language map must have only strings");
                }
                items.extend(self.literal(&text.value, None, language));
            }
        }
        Ok(())
    }

    /// Step 13.8.3: one entry of an index, id or type map.
    fn map_entry(
        &mut self,
        active: &Rc<Context>,
        place: Place,
        definition: &Definition,
        Entry { offset, key, value }: &Entry,
        items: &mut Vec<Item>,
    ) -> Result<()> {
        let index = Some(&**key).filter(|key| active.key(key).is_none_or(|key| key != "@none"));
        let mut context = active.clone();
        if definition.has("@type") {
            let outer = active.previous.as_ref().unwrap_or(active);
            context = self.scoped(outer, outer.definition(key), Scope::Type, *offset)?;
        }
        let id = index.filter(|_| definition.has("@id")).and_then(|key| active.id(key)).map(|id| self.node(&id));
        let first = items.len();
        for json in value.items() {
            let is_of_graph = |entry: &Entry| {
                context.key(&entry.key).is_none_or(|key| ["@graph", "@id", "@index", "@context"].contains(&&*key))
            };
            let is_graph = |entries: &[Entry]| has_key(&context, entries, "@graph") && entries.iter().all(is_of_graph);
            // The term that makes a string an IRI may be one of the context that a type map leaves.
            let context = if json.as_str().is_some() { active } else { &context };
            if definition.has("@graph") && !json.entries().is_some_and(is_graph) {
                let mut nodes = Vec::new();
                self.element(context, Place { is_in_map: true, ..place }, json, &mut nodes)?;
                items.extend(nodes.iter().map(|_| Item::Node(id.unwrap_or_else(|| self.collector.blank()))));
            } else {
                self.element(context, Place { is_in_map: true, id, ..place }, json, items)?;
            }
        }
        let (predicate, object) = match (index, &definition.index) {
            (Some(key), Some(property)) => {
                let object = self.scalar(active, property, &Value::String(key.into())).map(Item::term);
                (active.key(property).map(|property| self.node(&property)), object)
            }
            (Some(key), None) if definition.has("@type") => {
                (Some(Term::Word(Word::Type)), active.class(key).map(|class| self.node(&class)))
            }
            _ => return Ok(()),
        };
        self.move_to(*offset, value);
        for item in &items[first..] {
            let Item::Node(node) = *item else { return self.invalid(*offset, "the values of this map must be nodes") };
            predicate
                .zip(object)
                .into_iter()
                .for_each(|(predicate, object)| self.collector.add(node, predicate, object));
        }
        Ok(())
    }
}
