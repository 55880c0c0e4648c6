//! A model or a folded model as JSON. `eval` reads both back, so this is a stored format.

use serde::Serialize;

use super::elements::element;
use crate::evidence::folded::{Branch, Copies, Folded, Folding};
use crate::evidence::model::{Element, Interpretation};
use crate::ontology::{Name, Role, Vocabulary};
use crate::report::json::{Object, ValueJson, value};
use crate::syntax::read::FOLDED_VERSION;

/// The keys are IRIs.
#[derive(Serialize)]
pub struct ModelJson<'a> {
    domain: Vec<String>,
    individuals: Object<&'a str, String>,
    concepts: Object<&'a str, Vec<String>>,
    roles: Object<&'a str, Vec<[String; 2]>>,
    data: Object<&'a str, Vec<(String, ValueJson)>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    named: Vec<String>,
    /// Those with no argument, or with more than two.
    #[serde(skip_serializing_if = "Object::is_empty")]
    predicates: Object<&'a str, Vec<Vec<String>>>,
    /// A row has the arguments, and last the value.
    #[serde(skip_serializing_if = "Object::is_empty")]
    functions: Object<&'a str, Vec<Vec<String>>>,
}

#[derive(Serialize)]
pub struct FoldedModelJson<'a> {
    #[serde(flatten)]
    graph: ModelJson<'a>,
    version: u64,
    infinite: bool,
    repeating: Vec<String>,
    branches: Vec<BranchJson<'a>>,
    closure: Vec<InclusionJson<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum RoleJson<'a> {
    Name(Option<&'a str>),
    Inverse { inverse: &'a str },
}

#[derive(Serialize)]
struct BranchJson<'a> {
    parent: String,
    child: String,
    count: u64,
    roles: Vec<RoleJson<'a>>,
}

#[derive(Serialize)]
struct InclusionJson<'a> {
    chain: Vec<RoleJson<'a>>,
    role: RoleJson<'a>,
}

pub fn elements(elements: &[Element]) -> Vec<String> {
    elements.iter().map(|&x| element(x)).collect()
}

pub fn model<'a>(model: &Interpretation, vocabulary: &'a Vocabulary) -> ModelJson<'a> {
    let iri = |name: Name| vocabulary.iri(name);
    let edges = |role| model.edges(role).map(|(x, y)| [x, y].map(element)).collect();
    let values = |role| model.values(role).iter().map(|(x, v)| (element(*x), value(v))).collect();
    let rows = |rows: &[Vec<Element>]| rows.iter().map(|row| elements(row)).collect();
    ModelJson {
        domain: model.domain().map(element).collect(),
        individuals: model.assignments().into_iter().map(|(a, x)| (iri(a), element(x))).collect(),
        concepts: model.concept_names().into_iter().map(|it| (iri(it), elements(model.instances(it)))).collect(),
        roles: model.role_names().into_iter().map(|role| (iri(role), edges(role))).collect(),
        data: model.data_role_names().into_iter().map(|role| (iri(role), values(role))).collect(),
        named: elements(&model.also_named),
        predicates: model.predicate_names().into_iter().map(|it| (iri(it), rows(model.tuples(it)))).collect(),
        functions: model.function_names().into_iter().map(|it| (iri(it), rows(model.graph(it)))).collect(),
    }
}

pub fn folded_model<'a>(folded: &Folded, vocabulary: &'a Vocabulary) -> FoldedModelJson<'a> {
    let role = |role: &Role| match *role {
        Role::Inverse(name) => RoleJson::Inverse { inverse: vocabulary.iri(name) },
        _ => RoleJson::Name(role.name().map(|name| vocabulary.iri(name))),
    };
    let (graph, Folding { branches, closure, .. }) = (folded.graph(), folded.folding());
    let branch = |Branch { parent, child, count, roles }: &Branch| BranchJson {
        parent: element(*parent),
        child: element(*child),
        count: *count,
        roles: roles.iter().map(role).collect(),
    };
    let inclusion = |(chain, above): &(Role, Role)| InclusionJson {
        chain: chain.links().into_iter().map(role).collect(),
        role: role(above),
    };
    FoldedModelJson {
        graph: model(graph, vocabulary),
        version: FOLDED_VERSION,
        infinite: folded.size() == Copies::Infinite,
        repeating: graph.domain().filter(|&x| !folded.is_single(x)).map(element).collect(),
        branches: branches.iter().map(branch).collect(),
        closure: closure.iter().map(inclusion).collect(),
    }
}
