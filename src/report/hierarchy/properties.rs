//! The hierarchies of roles and of data roles, as trees and as JSON.

use serde::Serialize;

use super::retrieval::section;
use crate::ontology::{Axiom, Name, Vocabulary};
use crate::reason::classify::taxonomy::Properties;
use crate::report::answer::text;
use crate::report::json::Object;
use crate::syntax::Names;

#[derive(Serialize)]
pub struct PropertiesJson<'a> {
    role_subsumers: Object<&'a str, Vec<&'a str>>,
    data_role_subsumers: Object<&'a str, Vec<&'a str>>,
    empty_properties: Vec<&'a str>,
    undecided_properties: Vec<Vec<&'a str>>,
}

impl Properties {
    fn empty(&self) -> impl Iterator<Item = Name> {
        self.taxonomies.iter().flat_map(|taxonomy| taxonomy.unsatisfiable())
    }

    pub fn text(&self, names: &Names) -> String {
        let trees = self.taxonomies.iter().zip(["Roles", "Data roles"]).filter(|it| it.0.entries.len() > 1);
        let mut parts = Vec::from_iter(trees.map(|(taxonomy, top)| taxonomy.rows(top, false, names)));
        let empty = Vec::from_iter(self.empty().map(|name| names.name(name)));
        parts.extend((!empty.is_empty()).then(|| section("Empty properties", empty) + "\n"));
        parts.extend(self.stop.map(|stop| {
            let rows = self.undecided().iter().map(|axiom| names.axiom(axiom)).collect();
            section(&format!("Undecided, because {}", text::limit(stop)), rows) + "\n"
        }));
        parts.iter().map(|part| format!("\n{part}")).collect()
    }

    pub fn json<'a>(&self, vocabulary: &'a Vocabulary) -> PropertiesJson<'a> {
        let iris = |names: Vec<Name>| Vec::from_iter(names.into_iter().map(|name| vocabulary.iri(name)));
        let rows = |i| self.subsumers(i).into_iter().map(|(role, above)| (vocabulary.iri(role), iris(above))).collect();
        let pair = |axiom: &Axiom| {
            let mut names = Vec::new();
            axiom.for_each_name(&mut |name, _| names.push(name));
            iris(names)
        };
        PropertiesJson {
            role_subsumers: rows(0),
            data_role_subsumers: rows(1),
            empty_properties: iris(self.empty().collect()),
            undecided_properties: self.undecided().iter().map(pair).collect(),
        }
    }
}
