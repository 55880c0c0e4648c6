//! What `info` says of an ontology.

use serde_json::{Value, json};

use crate::ontology::profile::{Breach, breaches, logic};
use crate::ontology::{Axiom, Kind, Ontology};
use crate::problem::Values;
use crate::report::answer::text;
use crate::report::json;
use crate::syntax::Names;
use crate::text::{joined, printable};

const COUNTED: [(Kind, &str); 4] = [
    (Kind::Concept, "concepts"),
    (Kind::Role, "roles"),
    (Kind::DataRole, "data_roles"),
    (Kind::Individual, "individuals"),
];

fn part(axiom: &Axiom) -> &'static str {
    match axiom {
        Axiom::SubRole(..)
        | Axiom::EquivalentRoles(_)
        | Axiom::DisjointRoles(_)
        | Axiom::InverseRoles(..)
        | Axiom::Characteristic(..) => "rbox",
        Axiom::SubDataRole(..)
        | Axiom::EquivalentDataRoles(_)
        | Axiom::DisjointDataRoles(_)
        | Axiom::FunctionalData(_) => "rbox",
        _ if axiom.is_assertion() => "abox",
        Axiom::Rule(_) => "rules",
        _ => "tbox",
    }
}

pub fn json(ontology: &Ontology, names: &Names) -> Value {
    let mut object = json!({"logic": logic(&ontology.axioms), "axioms": ontology.axioms.len()});
    for wanted in ["tbox", "rbox", "abox", "rules"] {
        object[wanted] = ontology.axioms.iter().filter(|axiom| part(axiom) == wanted).count().into();
    }
    COUNTED.into_iter().for_each(|(kind, field)| object[field] = ontology.vocabulary.of_kind(kind).count().into());
    let broken = |(i, breach): (usize, Breach)| {
        let mut item = json::axiom(&ontology.axioms[i], Some(ontology.sources[i]), ontology, names);
        item["reason"] = Value::from(match breach {
            Breach::NotSimple(role) => format!("{} is not a simple role", names.name(role)),
            Breach::Irregular => "the role box is not regular".to_owned(),
            Breach::RoleExpression => "SROIQ has no negated or composed role in this place".to_owned(),
        });
        item
    };
    object["restrictions_broken"] = breaches(&ontology.axioms).into_iter().map(broken).collect();
    object["unsupported"] = json::unsupported(&ontology.unsupported, ontology);
    object["opaque_datatypes"] = {
        let [opaque, known] = Values::outside_the_map(&ontology.axioms);
        opaque.union(&known).map(|iri| &**iri).collect()
    };
    object["iri"] = ontology.iri.clone().into();
    object["files"] = ontology.files.clone().into();
    object["missing_imports"] = ontology.missing_imports.clone().into();
    object
}

pub fn text(ontology: &Ontology, names: &Names) -> String {
    let info = json(ontology, names);
    let word = |value: &Value| printable(value.as_str().unwrap_or_default()).into_owned();
    let list = |field: &str| info[field].as_array().cloned().unwrap_or_default();
    let mut lines = vec![
        format!("Files:        {}", joined(list("files").iter().map(word), ", ")),
        format!("Logic:        {}", word(&info["logic"])),
        format!(
            "Axioms:       {} (TBox {}, RBox {}, ABox {}, rules {})",
            info["axioms"], info["tbox"], info["rbox"], info["abox"], info["rules"]
        ),
        format!("Concepts:     {}", info["concepts"]),
        format!("Roles:        {}", info["roles"]),
        format!("Data roles:   {}", info["data_roles"]),
        format!("Individuals:  {}", info["individuals"]),
    ];
    let (opaque, broken) = (list("opaque_datatypes"), list("restrictions_broken"));
    lines.extend(
        (!opaque.is_empty())
            .then(|| format!("Datatypes outside the OWL 2 map: {}", joined(opaque.iter().map(word), ", "))),
    );
    lines.push(
        if broken.is_empty() {
            "The restrictions of SROIQ are met."
        } else {
            "Restrictions of SROIQ that are broken (dlfol does not need them):"
        }
        .to_owned(),
    );
    lines.extend(
        broken
            .iter()
            .map(|item| format!("  {}: {} ({})", word(&item["source"]), word(&item["axiom"]), word(&item["reason"]))),
    );
    lines.extend(text::omissions(ontology, &ontology.unsupported, false, true));
    lines.join("\n") + "\n"
}
