//! Building axioms from the tree of OWL 2's structural specification.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::{Node, PLAIN_LITERAL, Tree};
use crate::error::{Error, Result, Span};
use crate::ontology::{Annotation, Axiom, Characteristic, Key, Kind, LabelProperty, Name, Role, Rule};
use crate::syntax::read::sink::{self, Built, Refusal, Sink};
use crate::syntax::read::{misspellings, rule_editor};
use crate::{iri, limits};

pub struct Builder<'b, 's> {
    has_fowl: bool,
    pub sink: &'b mut Sink<'s>,
    prefixes: FxHashMap<String, String>,
    /// Room to expand abbreviations in, so that none allocates.
    expansion: String,
    warned: FxHashSet<String>,
}

/// The keyword of a constructor and its arguments after any annotations. A leaf has the keyword `-`.
pub fn parts<'t, 'a>(tree: &'t Tree<'a>) -> (&'a str, &'t [Tree<'a>]) {
    let Node::Call(keyword, arguments) = &tree.node else { return ("-", &[]) };
    let annotations = arguments.iter().take_while(|tree| is_annotation(tree)).count();
    (keyword, &arguments[annotations..])
}

/// The IRI inside `Class(…)` and its like, which OWL/XML writes everywhere.
fn unwrapped<'t, 'a>(tree: &'t Tree<'a>, kind: Kind) -> &'t Tree<'a> {
    match parts(tree) {
        (keyword, [iri]) if keyword == kind.owl() || (kind == Kind::Individual && keyword == "AnonymousIndividual") => {
            iri
        }
        _ => tree,
    }
}

/// Whether an annotation may hold this. One that holds more has swallowed an axiom, through a misplaced bracket.
fn is_term(tree: &Tree) -> bool {
    let Node::Call(keyword, arguments) = &tree.node else { return true };
    let is_entity = matches!(*keyword, "AnnotationProperty" | "AnonymousIndividual")
        || Kind::LOGICAL.iter().any(|kind| kind.owl() == *keyword);
    is_entity && !arguments.iter().any(|it| matches!(it.node, Node::Call(..)))
}

fn is_annotation(tree: &Tree) -> bool {
    matches!(tree.node, Node::Call("Annotation", _)) && parts(tree).1.iter().all(is_term)
}

impl<'b, 's> Builder<'b, 's> {
    pub fn new(sink: &'b mut Sink<'s>) -> Self {
        let standard = iri::STANDARD_PREFIXES.iter().map(|(prefix, iri)| (prefix.to_string(), iri.to_string()));
        let has_fowl = memchr::memmem::find(sink.document.text.as_bytes(), Annotation::PROJECT.as_bytes()).is_some();
        Builder { sink, has_fowl, prefixes: standard.collect(), expansion: String::new(), warned: FxHashSet::default() }
    }

    pub fn prefix(&mut self, prefix: &str, namespace: &str) {
        let namespace = iri::resolve(&self.sink.base, namespace).into_owned();
        self.sink.ontology.vocabulary.prefixes.add(prefix, &namespace);
        self.prefixes.insert(prefix.to_owned(), namespace);
    }

    /// A prefix that holds unless the document declares it.
    pub fn assume_prefix(&mut self, prefix: &str, namespace: &str) {
        self.prefixes.entry(prefix.to_owned()).or_insert_with(|| namespace.to_owned());
    }

    pub fn name_ontology(&mut self, iris: &[Tree]) -> Result<()> {
        for tree in iris {
            let iri = self.iri(tree)?.into_owned();
            self.assume_prefix("", &format!("{iri}{}", if iri.ends_with(['#', '/']) { "" } else { "#" }));
            self.sink.header.iris.push(iri);
        }
        Ok(())
    }

    /// Takes in one child of `Ontology(…)`, which ends at `end`.
    pub fn item(&mut self, tree: &Tree, end: usize) -> Result<()> {
        if self.has_fowl {
            self.note_annotations(tree);
        }
        if let Node::Call(keyword, arguments) = &tree.node {
            let is_one = matches!(*keyword, "Annotation" | "AnnotationAssertion");
            self.sink.ontology.other_annotations += usize::from(is_one) + arguments.len() - parts(tree).1.len();
        }
        match self.statement(tree) {
            Ok(Some(axiom)) => {
                let text = || self.sink.document.text.get(tree.offset..end).unwrap_or_default();
                if matches!(axiom, Axiom::Rule(_)) && rule_editor::is_switched_off(text()) {
                    self.note(tree, rule_editor::SWITCH_NOTE);
                }
                self.sink.add(axiom, Span { start: tree.offset, end });
            }
            Ok(None) => {}
            Err(Refusal::Unsupported(reason)) => self.sink.unsupported(Span { start: tree.offset, end }, reason),
            Err(Refusal::Malformed(error)) => return Err(error),
        }
        Ok(())
    }

    pub fn expected(&self, tree: &Tree, what: &str) -> Error {
        let cause = match parts(tree) {
            ("-" | "", _) => format!("expected {what}"),
            (keyword, arguments) => {
                format!("`{keyword}` with {} is not {what}", crate::text::counted(arguments.len(), "argument"))
            }
        };
        self.sink.error(tree.offset, cause).remedy("check the spelling, and the number and order of the arguments")
    }

    pub fn iri<'t>(&'t mut self, tree: &'t Tree) -> Result<Cow<'t, str>> {
        match &tree.node {
            Node::Iri(iri) => Ok(iri::resolve(&self.sink.base, iri)),
            Node::Name(text) => Ok(Cow::Borrowed(text)),
            Node::Abbreviated(text) if text.starts_with("_:") => Ok(sink::anonymous(text, self.sink.file).into()),
            Node::Abbreviated(text) => {
                let (prefix, local) = text.split_once(':').unwrap_or(("", text));
                let Some(namespace) = self.prefixes.get(prefix) else {
                    let error = self.sink.error(tree.offset, format!("the prefix `{prefix}:` is not declared"));
                    return Err(error.remedy(match self.sink.document.text.trim_start().starts_with('<') {
                        true => format!("add `<Prefix name=\"{prefix}\" IRI=\"…\"/>` before the axioms"),
                        false => format!("add `Prefix({prefix}:=<…>)` before the ontology"),
                    }));
                };
                self.expansion.clear();
                self.expansion.push_str(namespace);
                // As in Turtle, a backslash lets a name hold a bracket.
                self.expansion.extend(local.split('\\'));
                Ok(Cow::Borrowed(&self.expansion))
            }
            _ => Err(self.expected(tree, "an IRI")),
        }
    }

    pub fn name(&mut self, tree: &Tree, kind: Kind) -> Built<Name> {
        let known = self.sink.ontology.vocabulary.len();
        let name = self.intern(unwrapped(tree, kind), kind)?;
        if name.index() >= known {
            self.warn(tree, misspellings::warning(self.sink.ontology.vocabulary.iri(name)));
        }
        Ok(name)
    }

    /// Gives a warning once, at the first line that has its cause.
    pub fn warn(&mut self, tree: &Tree, warning: Option<String>) {
        if let Some(warning) = warning.filter(|warning| self.warned.insert(warning.clone())) {
            let warning = self.sink.placed(tree.offset, &warning);
            self.sink.ontology.warnings.push(warning);
        }
    }

    fn intern(&mut self, tree: &Tree, kind: Kind) -> Built<Name> {
        let owned = match &tree.node {
            Node::Iri(iri) if iri::is_absolute(iri) => return Ok(self.sink.ontology.vocabulary.intern(iri)),
            Node::Name(text) => return Ok(self.sink.ontology.vocabulary.intern(text)),
            Node::Iri(_) | Node::Abbreviated(_) => match self.iri(tree)? {
                Cow::Owned(iri) => Some(iri),
                Cow::Borrowed(_) => None,
            },
            _ => return Err(self.expected(tree, kind.with_article()).into()),
        };
        Ok(self.sink.ontology.vocabulary.intern(owned.as_ref().unwrap_or(&self.expansion)))
    }

    pub fn each<T>(&mut self, trees: &[Tree], build: fn(&mut Self, &Tree) -> Built<T>) -> Built<Vec<T>> {
        trees.iter().map(|tree| build(self, tree)).collect()
    }

    fn statement(&mut self, tree: &Tree) -> Built<Option<Axiom>> {
        match parts(tree) {
            ("Declaration", [entity]) => {
                let kind =
                    Kind::LOGICAL.into_iter().chain([Kind::Annotation]).find(|kind| kind.owl() == parts(entity).0);
                let kind = kind.ok_or_else(|| self.expected(entity, "an entity such as `Class(…)`"))?;
                let name = self.name(entity, kind)?;
                sink::declare(&mut self.sink.ontology.vocabulary, name, kind);
                self.sink.ontology.declarations.push((name, kind));
            }
            ("AnnotationAssertion", arguments @ [property, subject, value]) if arguments.iter().all(is_term) => {
                self.label(property, subject, value)?;
            }
            ("Import", [iri]) => {
                let iri = self.iri(iri)?.into_owned();
                self.sink.header.imports.push((iri, tree.offset));
            }
            (
                "Annotation" | "SubAnnotationPropertyOf" | "AnnotationPropertyDomain" | "AnnotationPropertyRange",
                arguments @ [_, _],
            ) if arguments.iter().all(is_term) => {}
            ("DLSafeRule", [.., head]) if self.is_query(head) => self.note(tree, rule_editor::QUERY_NOTE),
            _ => return self.axiom(tree).map(Some),
        }
        Ok(None)
    }

    fn note(&mut self, tree: &Tree, note: &str) {
        let note = self.sink.placed(tree.offset, note);
        self.sink.ontology.notes.push(note);
    }

    fn is_query(&mut self, head: &Tree) -> bool {
        rule_editor::is_query(parts(head).1.iter().map(|atom| match parts(atom) {
            ("BuiltInAtom", [iri, ..]) => self.iri(iri).ok().map(Cow::into_owned),
            _ => None,
        }))
    }

    /// Records FOWL's annotations, wherever they stand: on the ontology, on a name or on an axiom.
    fn note_annotations(&mut self, tree: &Tree) {
        let Node::Call(keyword, arguments) = &tree.node else { return };
        let stated = match (*keyword, &arguments[..]) {
            ("Annotation", [.., property, value]) | ("AnnotationAssertion", [.., property, _, value]) => {
                Some((property, value))
            }
            _ => None,
        };
        if let Some((property, Tree { node: Node::Literal { lexical, .. }, offset })) = stated
            && let Ok(property) = self.iri(unwrapped(property, Kind::Annotation)).map(Cow::into_owned)
        {
            let source = self.sink.source(Span::at(*offset));
            // A plain literal ends with `@` and its language.
            self.sink.ontology.annotations.extend(Annotation::new(&property, lexical.trim_end_matches('@'), source));
        }
        arguments.iter().for_each(|argument| self.note_annotations(argument));
    }

    fn label(&mut self, property: &Tree, subject: &Tree, value: &Tree) -> Built<()> {
        let Node::Literal { lexical, language, datatype } = &value.node else { return Ok(()) };
        let Some(property) = LabelProperty::from_iri(&self.iri(unwrapped(property, Kind::Annotation))?) else {
            return Ok(());
        };
        let is_plain = datatype.as_ref().is_some_and(|iri| self.iri(iri).is_ok_and(|iri| iri == PLAIN_LITERAL));
        let (text, language) = lexical.rsplit_once('@').filter(|_| is_plain).unwrap_or((lexical, language));
        let name = self.name(subject, Kind::Individual)?;
        self.sink.ontology.vocabulary.add_label(name, property, text, language);
        self.sink.ontology.other_annotations -= 1;
        Ok(())
    }

    pub fn axiom(&mut self, tree: &Tree) -> Built<Axiom> {
        Ok(match parts(tree) {
            ("SubClassOf", [c, d]) => Axiom::SubClass(self.concept(c)?, self.concept(d)?),
            ("EquivalentClasses", cs @ [_, ..]) => Axiom::EquivalentClasses(self.each(cs, Self::concept)?),
            ("DisjointClasses", cs @ [_, ..]) => Axiom::DisjointClasses(self.each(cs, Self::concept)?),
            ("DisjointUnion", [c, cs @ ..]) => Axiom::DisjointUnion(self.concept(c)?, self.each(cs, Self::concept)?),
            ("SubObjectPropertyOf", [r, s]) => match parts(r) {
                ("ObjectPropertyChain", rs) if rs.len() > limits::MAX_NESTING => {
                    return Err(limits::too_deep().at(self.sink.document, Span::at(r.offset)).into());
                }
                ("ObjectPropertyChain", rs @ [_, ..]) => {
                    Axiom::SubRole(Role::chain(self.each(rs, Self::role)?), self.role(s)?)
                }
                _ => Axiom::SubRole(self.role(r)?, self.role(s)?),
            },
            ("EquivalentObjectProperties", rs @ [_, ..]) => Axiom::EquivalentRoles(self.each(rs, Self::role)?),
            ("DisjointObjectProperties", rs @ [_, ..]) => Axiom::DisjointRoles(self.each(rs, Self::role)?),
            ("InverseObjectProperties", [r, s]) => Axiom::InverseRoles(self.role(r)?, self.role(s)?),
            ("ObjectPropertyDomain", [r, c]) => Axiom::Domain(self.role(r)?, self.concept(c)?),
            ("ObjectPropertyRange", [r, c]) => Axiom::Range(self.role(r)?, self.concept(c)?),
            ("SubDataPropertyOf", [d, e]) => Axiom::SubDataRole(self.data_role(d)?, self.data_role(e)?),
            ("EquivalentDataProperties", ds @ [_, ..]) => Axiom::EquivalentDataRoles(self.each(ds, Self::data_role)?),
            ("DisjointDataProperties", ds @ [_, ..]) => Axiom::DisjointDataRoles(self.each(ds, Self::data_role)?),
            ("DataPropertyDomain", [d, c]) => Axiom::DataDomain(self.data_role(d)?, self.concept(c)?),
            ("DataPropertyRange", [d, range]) => Axiom::DataRange(self.data_role(d)?, self.range(range)?),
            ("FunctionalDataProperty", [d]) => Axiom::FunctionalData(self.data_role(d)?),
            ("DatatypeDefinition", [datatype, range]) => self.datatype(datatype)?.defined_as(self.range(range)?)?,
            ("HasKey", [c, properties @ ..]) => self.key(c, properties)?,
            ("ClassAssertion", [c, a]) => Axiom::ClassAssertion(self.concept(c)?, self.individual(a)?),
            ("ObjectPropertyAssertion", [r, a, b]) => {
                Axiom::RoleAssertion(self.role(r)?, self.individual(a)?, self.individual(b)?)
            }
            ("NegativeObjectPropertyAssertion", [r, a, b]) => {
                Axiom::NegativeRoleAssertion(self.role(r)?, self.individual(a)?, self.individual(b)?)
            }
            ("DataPropertyAssertion", [d, a, v]) => {
                Axiom::DataAssertion(self.data_role(d)?, self.individual(a)?, self.literal(v)?)
            }
            ("NegativeDataPropertyAssertion", [d, a, v]) => {
                Axiom::NegativeDataAssertion(self.data_role(d)?, self.individual(a)?, self.literal(v)?)
            }
            ("SameIndividual", names @ [_, ..]) => Axiom::Same(self.each(names, Self::individual)?),
            ("DifferentIndividuals", names @ [_, ..]) => Axiom::Different(self.each(names, Self::individual)?),
            ("DLSafeRule", [before @ .., body, head])
                if (parts(body).0, parts(head).0) == ("Body", "Head")
                    && before.iter().all(|tree| parts(tree).0 == "-" || is_annotation(tree)) =>
            {
                Rule::checked(self.each(parts(body).1, Self::atom)?, self.each(parts(head).1, Self::atom)?)?
            }
            ("DescriptionGraphRule" | "DescriptionGraph", _) => {
                return Err("description graphs are not OWL 2".to_owned().into());
            }
            (keyword, arguments) => {
                match (keyword.strip_suffix("ObjectProperty").and_then(Characteristic::from_word), arguments) {
                    (Some(characteristic), [r]) => Axiom::Characteristic(characteristic, self.role(r)?),
                    _ => return Err(self.expected(tree, "an axiom").into()),
                }
            }
        })
    }

    fn key(&mut self, concept: &Tree, properties: &[Tree]) -> Built<Axiom> {
        let (mut roles, mut data_roles) = (Vec::new(), Vec::new());
        match properties {
            [first, second] if parts(first).0.is_empty() && parts(second).0.is_empty() => {
                roles = self.each(parts(first).1, Self::role)?;
                data_roles = self.each(parts(second).1, Self::data_role)?;
            }
            // OWL/XML has no brackets, but it tags each property.
            _ => {
                for property in properties {
                    match parts(property).0 {
                        "DataProperty" => data_roles.push(self.data_role(property)?),
                        "ObjectProperty" | "ObjectInverseOf" => roles.push(self.role(property)?),
                        _ => {
                            let error = self.sink.error(property.offset, "a key must say which kind each property is");
                            return Err(error
                                .remedy("write `HasKey(class (object properties) (data properties))`")
                                .into());
                        }
                    }
                }
            }
        }
        Ok(Axiom::Key(Box::new(Key { concept: self.concept(concept)?, roles, data_roles })))
    }
}
