//! What `info` says of an ontology.

use serde::Serialize;

use crate::ontology::declarations::Undeclared;
use crate::ontology::fragments::fragments;
use crate::ontology::profile::{Breach, breaches, logic};
use crate::ontology::{Axiom, Kind, Ontology};
use crate::problem::Values;
use crate::report::answer::text;
use crate::report::flaws;
use crate::report::json::{self, AxiomJson, UnsupportedJson};
use crate::syntax::Names;
use crate::text::printable;

#[derive(Serialize)]
pub struct Summary<'a> {
    logic: String,
    fragments: Vec<&'static str>,
    axioms: usize,
    tbox: usize,
    rbox: usize,
    abox: usize,
    rules: usize,
    sentences: usize,
    concepts: usize,
    roles: usize,
    data_roles: usize,
    individuals: usize,
    restrictions_broken: Vec<BreachJson>,
    /// The undeclared names that look like mistakes.
    misspelt: Vec<BreachJson>,
    unsupported: Vec<UnsupportedJson>,
    opaque_datatypes: Vec<String>,
    iri: Option<&'a str>,
    files: &'a [String],
    missing_imports: &'a [String],
}

#[derive(Serialize)]
struct BreachJson {
    #[serde(flatten)]
    axiom: AxiomJson,
    reason: String,
}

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
        Axiom::Sentence(_) => "sentences",
        _ => "tbox",
    }
}

pub fn summary<'a>(ontology: &'a Ontology, names: &Names) -> Summary<'a> {
    let axioms_in = |wanted| ontology.axioms.iter().filter(|axiom| part(axiom) == wanted).count();
    let names_of = |kind| ontology.vocabulary.of_kind(kind).count();
    let broken = |(i, breach): (usize, Breach)| BreachJson {
        axiom: json::axiom(&ontology.axioms[i], Some(ontology.sources[i]), ontology, names),
        reason: flaws::breach(breach, names),
    };
    let misspelt = |it: Undeclared| {
        let axiom = json::axiom(&ontology.axioms[it.position], Some(ontology.sources[it.position]), ontology, names);
        Some(BreachJson { axiom, reason: flaws::misspelling(it.name, it.namesake?, names) })
    };
    let [opaque, known] = Values::outside_the_map(&ontology.axioms);
    Summary {
        logic: logic(&ontology.axioms),
        fragments: fragments(&ontology.axioms),
        axioms: ontology.axioms.len(),
        tbox: axioms_in("tbox"),
        rbox: axioms_in("rbox"),
        abox: axioms_in("abox"),
        rules: axioms_in("rules"),
        sentences: axioms_in("sentences"),
        concepts: names_of(Kind::Concept),
        roles: names_of(Kind::Role),
        data_roles: names_of(Kind::DataRole),
        individuals: names_of(Kind::Individual),
        restrictions_broken: breaches(&ontology.axioms).into_iter().map(broken).collect(),
        misspelt: ontology.undeclared().into_iter().filter_map(misspelt).collect(),
        unsupported: json::unsupported(&ontology.unsupported, ontology),
        opaque_datatypes: opaque.union(&known).map(|iri| iri.to_string()).collect(),
        iri: ontology.iri.as_deref(),
        files: &ontology.files,
        missing_imports: &ontology.missing_imports,
    }
}

pub fn text(ontology: &Ontology, names: &Names) -> String {
    let info = summary(ontology, names);
    let Summary { axioms, tbox, rbox, abox, rules, sentences, .. } = info;
    let within =
        if info.fragments.is_empty() { String::new() } else { format!(", within {}", info.fragments.join(" and ")) };
    let others = if sentences == 0 { String::new() } else { format!(", first-order sentences {sentences}") };
    let mut lines = vec![
        format!("Files:        {}", printable(&info.files.join(", "))),
        format!("Logic:        {}{within}", info.logic),
        format!("Axioms:       {axioms} (TBox {tbox}, RBox {rbox}, ABox {abox}, rules {rules}{others})"),
        format!("Concepts:     {}", info.concepts),
        format!("Roles:        {}", info.roles),
        format!("Data roles:   {}", info.data_roles),
        format!("Individuals:  {}", info.individuals),
    ];
    let (opaque, broken) = (info.opaque_datatypes.join(", "), info.restrictions_broken);
    lines.extend((!opaque.is_empty()).then(|| format!("Datatypes outside the OWL 2 map: {}", printable(&opaque))));
    lines.push(
        if broken.is_empty() && sentences > 0 {
            "The other axioms meet the restrictions of SROIQ."
        } else if broken.is_empty() {
            "The restrictions of SROIQ are met."
        } else {
            "Restrictions of SROIQ that are broken (dlfol does not need them):"
        }
        .to_owned(),
    );
    let row = |BreachJson { axiom: AxiomJson { axiom, source, .. }, reason }| {
        printable(&format!("  {}: {axiom} ({reason})", source.unwrap_or_default())).into_owned()
    };
    lines.extend(broken.into_iter().map(row));
    lines.extend((!info.misspelt.is_empty()).then(|| format!("{}:", flaws::title(crate::explain::Check::Undeclared))));
    lines.extend(info.misspelt.into_iter().map(row));
    lines.extend(text::omissions(ontology, &ontology.unsupported, false, true));
    lines.join("\n") + "\n"
}
