//! What the page shows of the ontology as a whole: its names, its translation, its hierarchy and its diagnosis.

use dlfol::{Format, HierarchyNode, Layout, Name, NewNames, Ontology, Options, Remarks, Repair, Root, Style};
use serde_json::{Value, json};

use crate::reply::{Reply, chosen, parsed, placed, texts};

/// The names of one kind that are offered for completion. The page would stand still while it took in more.
const MAX_NAMES: usize = 100_000;

pub fn summary(ontology: &Ontology, remarks: &Remarks) -> Value {
    let first = |names: Vec<Name>| texts(names.into_iter().take(MAX_NAMES));
    json!({
        "axioms": ontology.logical_axioms().len(),
        "classes": first(ontology.classes()),
        "properties": first([ontology.roles(), ontology.data_roles()].concat()),
        "individuals": first(ontology.individuals()),
        "warnings": remarks.warnings,
        "notes": remarks.notes,
        "unsupported": ontology.unsupported(),
    })
}

/// How many files it is made of.
pub fn files(ontology: &Ontology) -> usize {
    parsed(&ontology.summary().to_json())["files"].as_array().map_or(1, Vec::len)
}

/// The first `rows` axioms with their formulas in LaTeX, and the sentences that the translation begins with.
pub fn translation(ontology: &Ontology, style: &str, steps: bool, rows: usize) -> Reply<Value> {
    #[derive(serde::Deserialize)]
    struct Rows<'a> {
        #[serde(borrow)]
        axioms: Vec<&'a serde_json::value::RawValue>,
    }
    let layout = |format| Layout::new(format, chosen(style, Style::NAMES));
    let json = ontology.translation(&[], layout(Format::Latex).steps(steps))?.to_json();
    let all: Rows = serde_json::from_str(&json).expect("the library writes JSON");
    let plain = ontology.translation(&[], layout(Format::Unicode))?.to_string();
    let notes = Vec::from_iter(plain.lines().map_while(|line| line.strip_prefix("# ")));
    Ok(json!({ "rows": all.axioms[..rows.min(all.axioms.len())], "total": all.axioms.len(), "notes": notes }))
}

/// The whole translation as a text. A goal that is no axiom is left out.
pub fn formulas(mut ontology: Ontology, style: &str, format: &str, goal: &str) -> Reply<Value> {
    let goal = ontology.parse_axioms(goal, NewNames::Allowed).unwrap_or_default();
    let layout = Layout::new(chosen(format, Format::NAMES), chosen(style, Style::NAMES));
    Ok(ontology.translation(&goal, layout)?.to_string().into())
}

pub fn hierarchy(ontology: &Ontology, options: &Options) -> Value {
    match ontology.hierarchy(options) {
        Ok(hierarchy) => {
            let node = |it: HierarchyNode| json!({ "classes": texts(it.classes), "children": it.children });
            json!({
                "nodes": Vec::from_iter(hierarchy.nodes().into_iter().map(node)),
                "unsatisfiable": texts(hierarchy.unsatisfiable()),
                "undecided": hierarchy.undecided_count(),
                "reason": hierarchy.reason().map(dlfol::Reason::explanation),
                "omissions": hierarchy.omissions(),
            })
        }
        Err(answer) => json!({ "verdict": answer.verdict().to_string(), "evidence": parsed(&answer.to_parts()) }),
    }
}

pub fn diagnosis(ontology: &Ontology, options: &Options) -> Value {
    let diagnosis = ontology.diagnose(&options.clone().proof(true));
    let repair = |it: &Repair| {
        json!({
            "removed": Vec::from_iter(it.removed.iter().map(placed)),
            "replacements": Vec::from_iter(it.replacements.iter().map(|(old, new)| (old.to_string(), texts(new)))),
            "lost": texts(&it.lost),
        })
    };
    let root = |it: Root| {
        json!({
            "name": it.name.map(|name| name.to_string()),
            "derived": texts(it.derived),
            "evidence": parsed(&it.answer.to_parts()),
            "repairs": Vec::from_iter(it.repairs.iter().map(repair)),
        })
    };
    json!({
        "verdict": diagnosis.verdict().to_string(),
        "isSound": diagnosis.is_sound(),
        "roots": Vec::from_iter(diagnosis.roots().into_iter().map(root)),
        "unexplained": texts(diagnosis.unexplained()),
        "reason": diagnosis.reason().map(dlfol::Reason::explanation),
        "flaws": texts(diagnosis.flaws()),
    })
}
