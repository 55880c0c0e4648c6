//! Answers as JSON. Fields may be added, but none is ever changed or taken away.

use serde_json::{Map, Value, json};

use super::element;
use crate::data::Literal;
use crate::evidence::folded::{Branch, Copies, Folded, Folding};
use crate::evidence::model::{Element, Interpretation};
use crate::ontology::{Axiom, Name, Ontology, Role, Source, Unsupported, Vocabulary};
use crate::reason::{Answer, Enumeration, Evidence, Found, Question, Suggestions};
use crate::syntax::Names;
use crate::syntax::read::FOLDED_VERSION;
use crate::syntax::write::functional;

/// The text of a value, with every control character escaped so that a terminal shows it as it is.
pub fn text(value: &Value) -> String {
    let text = value.to_string();
    if text.is_ascii() && !text.contains('\u{7f}') {
        return text + "\n";
    }
    let escaped =
        text.chars().map(|c| if crate::text::is_control(c) { format!("\\u{:04x}", c as u32) } else { c.to_string() });
    escaped.chain(["\n".to_owned()]).collect()
}

fn elements(elements: &[Element]) -> Value {
    elements.iter().map(|&x| element(x)).collect()
}

pub fn datatype(literal: &Literal) -> String {
    match literal.language() {
        Some(_) => format!("{}langString", crate::iri::RDF),
        None => literal.datatype().iri().to_string(),
    }
}

pub fn value(value: &crate::data::Value) -> Value {
    let literal = Literal::of(value.clone());
    let mut object = json!({"value": literal.lexical(), "datatype": datatype(&literal)});
    literal.language().into_iter().for_each(|tag| object["language"] = tag.into());
    object
}

pub fn model(model: &Interpretation, vocabulary: &Vocabulary) -> Value {
    let each = |names: Vec<Name>, extension: &dyn Fn(Name) -> Value| -> Value {
        names.into_iter().map(|name| (vocabulary.iri(name).to_owned(), extension(name))).collect::<Map<_, _>>().into()
    };
    let mut object = json!({
        "domain": elements(&model.domain().collect::<Vec<_>>()),
        "individuals": each(model.assignments().into_iter().map(|(a, _)| a).collect(), &|a| element(model.individuals[&a]).into()),
        "concepts": each(model.concept_names(), &|concept| elements(model.instances(concept))),
        "roles": each(model.role_names(), &|role| model.edges(role).map(|(x, y)| elements(&[x, y])).collect()),
        "data": each(model.data_role_names(), &|role| model.values(role).iter().map(|(x, v)| json!([element(*x), value(v)])).collect()),
    });
    if !model.also_named.is_empty() {
        object["named"] = elements(&model.also_named);
    }
    object
}

pub fn folded_model(folded: &Folded, vocabulary: &Vocabulary) -> Value {
    let link = |link: &Role| match *link {
        Role::Inverse(role) => json!({"inverse": vocabulary.iri(role)}),
        _ => link.name().map(|role| vocabulary.iri(role)).into(),
    };
    let (graph, Folding { branches, closure, .. }) = (folded.graph(), folded.folding());
    let branch = |Branch { parent, child, count, roles }: &Branch| json!({"parent": element(*parent), "child": element(*child), "count": count, "roles": Value::from_iter(roles.iter().map(link))});
    let inclusion = |(chain, above): &(Role, Role)| json!({"chain": Value::from_iter(chain.links().into_iter().map(link)), "role": link(above)});
    let mut object = model(graph, vocabulary);
    object["version"] = FOLDED_VERSION.into();
    object["infinite"] = (folded.size() == Copies::Infinite).into();
    object["repeating"] = elements(&Vec::from_iter(graph.domain().filter(|&x| !folded.is_single(x))));
    object["branches"] = branches.iter().map(branch).collect();
    object["closure"] = closure.iter().map(inclusion).collect();
    object
}

pub fn axiom(axiom: &Axiom, source: Option<Source>, ontology: &Ontology, names: &Names) -> Value {
    let mut object = json!({"axiom": names.axiom(axiom), "owl": functional::axiom(axiom, &ontology.vocabulary)});
    source.into_iter().for_each(|source| object["source"] = ontology.place(source).into());
    object
}

pub fn placed(axioms: &[(Axiom, Source)], ontology: &Ontology, names: &Names) -> Value {
    axioms.iter().map(|(item, source)| axiom(item, Some(*source), ontology, names)).collect()
}

/// Adds all justifications of a refutation, if several were asked for.
pub fn add_others(object: &mut Value, answer: &Answer, ontology: &Ontology, names: &Names) {
    let Some(others) = &answer.others else { return };
    object["justifications"] = answer.justifications().map(|it| placed(&it.axioms, ontology, names)).collect();
    object["all_justifications"] = others.is_complete.into();
    if others.answers.iter().any(|other| other.proof.is_some()) {
        let steps = |it: &Answer| Some(super::proof::steps(it.proof.as_ref()?.as_ref().ok()?, ontology, names));
        object["proofs"] = answer.with_others().map(steps).collect();
    }
}

pub fn unsupported(items: &[Unsupported], ontology: &Ontology) -> Value {
    items
        .iter()
        .map(|item| json!({"axiom": item.text, "reason": item.reason, "source": ontology.place(item.source)}))
        .collect()
}

/// Adds what the result does not take into account.
pub fn add_omissions(object: &mut Value, ontology: &Ontology, items: &[Unsupported], are_ignored: bool) {
    if are_ignored || !items.is_empty() {
        object[if are_ignored { "ignored" } else { "unsupported" }] = unsupported(items, ontology);
    }
    if !ontology.missing_imports.is_empty() {
        object["missing_imports"] = ontology.missing_imports.clone().into();
    }
}

fn add_found<M>(object: &mut Value, found: &Found<M>, field: &str, model: Value) {
    object["no_model_up_to"] = found.no_model_up_to.into();
    object["witness"] = elements(&found.witnesses);
    object[field] = model;
    let datatypes = std::collections::BTreeSet::from_iter(found.opaque.iter().chain(&found.beyond_owl));
    if !datatypes.is_empty() {
        object["opaque_datatypes"] = datatypes.into_iter().map(|iri| &**iri).collect();
    }
}

pub fn answer(answer: &Answer, ontology: &Ontology, names: &Names) -> Value {
    let mut object = json!({"verdict": answer.verdict().to_string()});
    match &answer.evidence {
        Evidence::Model(found) => {
            object["smallest"] = found.is_smallest().into();
            found.smaller_size.iter().for_each(|&size| object["smaller_size"] = size.into());
            add_found(&mut object, found, "model", model(&found.model, &ontology.vocabulary));
        }
        Evidence::Folded(found) => {
            object["smallest"] = false.into();
            add_found(&mut object, found, "folded_model", folded_model(&found.model, &ontology.vocabulary));
        }
        Evidence::Refutation(justification) => {
            object["minimal"] = justification.is_minimal.into();
            object["certified"] = justification.certificate.is_some().into();
            object["justification"] = placed(&justification.axioms, ontology, names);
            add_others(&mut object, answer, ontology, names);
        }
        Evidence::None { reason, no_model_up_to, .. } => {
            object["reason"] = reason.to_string().into();
            object["no_model_up_to"] = (*no_model_up_to).into();
        }
    }
    answer.solver().into_iter().for_each(|solver| object["solver"] = solver.to_string().into());
    if let (Question::Entailment(_) | Question::Equivalence { .. }, Some((goal, source))) =
        (&answer.question, &answer.goal)
    {
        object["goal"] = axiom(&goal.axioms()[0], *source, ontology, names);
    }
    if let (Question::Equivalence { title, .. }, true) = (&answer.question, answer.has_model()) {
        object["model_of"] = title.as_str().into();
    }
    match &answer.proof {
        Some(Ok(proof)) => object["proof"] = super::proof::steps(proof, ontology, names),
        Some(Err(reason)) => object["no_proof"] = reason.to_string().into(),
        None => {}
    }
    answer.empty_side.iter().for_each(|side| object["unsatisfiable_side"] = names.concept(side).into());
    if answer.needs_unique_names {
        object["entailed_with_una"] = true.into();
    }
    if let Some(Suggestions { offered, obstacle, are_cut_short }) = &answer.suggestions {
        let texts = |axioms: &[Axiom]| Value::from_iter(axioms.iter().map(|axiom| names.axiom(axiom)));
        object["suggestions"] = offered.iter().map(|suggestion| texts(&suggestion.axioms)).collect();
        object["side_effects"] = offered.iter().map(|suggestion| texts(&suggestion.effects)).collect();
        obstacle.iter().for_each(|obstacle| object["obstacle"] = names.axiom(obstacle).into());
        object["suggestions_cut_short"] = (*are_cut_short).into();
    }
    add_omissions(&mut object, ontology, &answer.unsupported, answer.ignores_unsupported);
    object
}

pub fn enumeration(enumeration: &Enumeration, ontology: &Ontology, names: &Names) -> Value {
    let (mut object, vocabulary) = (answer(&enumeration.answer, ontology, names), &ontology.vocabulary);
    object["models"] = enumeration.models.iter().map(|found| model(found, vocabulary)).collect();
    object["complete_up_to"] = enumeration.complete_up_to.into();
    enumeration.solver.into_iter().for_each(|solver| object["solver"] = solver.to_string().into());
    enumeration.stop.into_iter().for_each(|stop| object["reason"] = stop.to_string().into());
    object
}
