//! Interpretations: what can be marked in one, and which axioms it breaks. An element is given by its position.

use std::collections::{BTreeMap, BTreeSet};

use dlfol::{Evaluation, Fact, Input, Interpretation, NewNames, Ontology, Options};
use serde_json::{Value, json};

use crate::question::Goal;
use crate::reply::{Reply, mistakes, parsed, placed, texts};

/// The axioms that can be chosen from a list. Any other can be typed.
const MAX_AXIOMS: usize = 2000;
/// The most pairs that are handed over for the table of a role.
const MAX_EDGES: usize = 1000;

fn load(ontology: Ontology, text: &str) -> Reply<Interpretation> {
    Interpretation::load(&Input::text("interpretation", text), ontology)
}

/// The members of each class that has some.
fn extensions(facts: &[Fact]) -> BTreeMap<String, Vec<usize>> {
    let mut extensions = BTreeMap::<_, Vec<_>>::new();
    for fact in facts {
        if let Fact::Instance(class, x) = fact {
            extensions.entry(class.to_string()).or_default().push(x.index());
        }
    }
    extensions
}

/// The classes and the axioms that have elements to mark.
pub fn choices(ontology: &Ontology, text: &str) -> Reply<Value> {
    let interpretation = load(ontology.clone(), text)?;
    let scopes = ontology.logical_axioms().zip(interpretation.scopes(MAX_AXIOMS)?).filter(|it| !it.1.is_empty());
    let axioms = scopes.map(|(axiom, scope)| (placed(&axiom), Vec::from_iter(scope.iter().map(|x| x.index()))));
    Ok(json!({ "classes": Vec::from_iter(extensions(&interpretation.facts())), "axioms": Vec::from_iter(axioms) }))
}

/// The positions of the elements that are named anywhere in the JSON.
fn positions(json: &Value, elements: &[String]) -> BTreeSet<usize> {
    match json {
        Value::String(name) => elements.iter().position(|it| it == name).into_iter().collect(),
        Value::Array(items) => items.iter().flat_map(|it| positions(it, elements)).collect(),
        _ => BTreeSet::new(),
    }
}

fn violations(evaluation: &Evaluation, elements: &[String]) -> Vec<Value> {
    let Value::Array(mut all) = parsed(&evaluation.to_json())["violations"].take() else { return Vec::new() };
    all.iter_mut().for_each(|it| it["marked"] = json!(positions(&it["elements"], elements)));
    all
}

/// The members of a concept or a role, or the elements at which an axiom fails.
pub fn mark(ontology: Ontology, text: &str, expression: &str, options: &Options) -> Reply<Value> {
    let mut interpretation = load(ontology, text)?;
    let evaluation = interpretation.evaluate(expression, NewNames::Refused, options)?;
    let json = parsed(&evaluation.to_json());
    let broken = json["violations"].as_array().into_iter().flatten().map(|it| &it["elements"]);
    let marked = broken.chain([&json["extension"]]).flat_map(|it| positions(it, interpretation.elements()));
    Ok(json!({ "text": evaluation.to_string(), "marked": BTreeSet::from_iter(marked) }))
}

/// What it makes of the axioms and of the goal. It is drawn even if those cannot be evaluated.
pub fn evaluate(ontology: Ontology, text: &str, goal: &str, options: &Options) -> Reply<Value> {
    let mut interpretation = load(ontology.clone(), text)?;
    let (remarks, facts) = (interpretation.take_remarks(), interpretation.facts());
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    for fact in &facts {
        if let Fact::Edge(role, x, y) = fact {
            edges.entry(role.to_string()).or_default().push([x.index(), y.index()]);
        }
    }
    edges.values_mut().for_each(|pairs| pairs.truncate(MAX_EDGES));
    let axioms = interpretation.evaluate_ontology(options);
    let is_entailment = matches!(Goal::read(&mut ontology.clone(), goal, NewNames::Allowed), Ok(Goal::Entailment(_)));
    let of_goal = is_entailment.then(|| interpretation.evaluate(goal, NewNames::Allowed, options).ok()).flatten();
    let elements = interpretation.elements();
    let truth = |it: Evaluation| json!({ "holds": it.holds(), "violations": violations(&it, elements) });
    Ok(json!({
        "elements": elements,
        "picture": interpretation.to_svg(),
        "classes": Vec::from_iter(extensions(&facts)),
        "edges": Vec::from_iter(edges),
        "roles": texts(ontology.roles()),
        "axioms": axioms.map_or_else(|error| json!({ "mistakes": mistakes(error) }), truth),
        "goal": of_goal.map(truth),
        "remarks": ([remarks.warnings, remarks.notes].concat()),
    }))
}
