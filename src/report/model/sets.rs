//! A model as a domain and extensions, as it is handed in. `eval` reads it back.

use super::elements::element;
use super::view::without_variables;
use crate::data::Literal;
use crate::evidence::model::{Element, Interpretation};
use crate::ontology::{Goal, Kind, Name};
use crate::report::presentation::Presentation;
use crate::syntax::{latex, legend};
use crate::text::joined;

/// With more names than this, those that are empty are left out.
const MAX_EMPTY_NAMES: usize = 40;

/// How the parts of an equation are spelled.
struct Spelling {
    element: fn(Element) -> String,
    word: fn(&str) -> String,
    /// The braces of a set, the empty set, the arrow of a maplet, and what stands between members.
    signs: [&'static str; 5],
}

impl Presentation<'_> {
    /// The domain, then each name with its extension, and whether some are left out.
    fn extensions(&self, model: &Interpretation, spelling: &Spelling) -> (String, Vec<[String; 2]>, bool) {
        let (Spelling { element, word, signs: [open, close, empty, arrow, comma] }, vocabulary) =
            (spelling, &self.ontology.vocabulary);
        let set = |members: Vec<String>| {
            if members.is_empty() { (*empty).to_owned() } else { format!("{open}{}{close}", members.join(comma)) }
        };
        let tuple = |elements: &[Element]| format!("({})", joined(elements.iter().map(|&x| element(x)), ", "));
        let maplet = |row: &[Element]| match row {
            [x, y] => format!("{} {arrow} {}", element(*x), element(*y)),
            _ => format!("{} {arrow} {}", tuple(&row[..row.len() - 1]), element(row[row.len() - 1])),
        };
        let value = |(x, v): &(Element, _)| {
            format!("({}, {})", element(*x), word(&self.names.literal(&Literal::of(Clone::clone(v)))))
        };
        let members = |name: Name, kind: Kind| match kind {
            Kind::Concept => Vec::from_iter(model.instances(name).iter().map(|&x| element(x))),
            Kind::Role => model.edges(name).map(|(x, y)| tuple(&[x, y])).collect(),
            Kind::DataRole => model.values(name).iter().map(value).collect(),
            Kind::Predicate => model.tuples(name).iter().map(|it| tuple(it)).collect(),
            _ => model.graph(name).iter().map(|row| maplet(row)).collect(),
        };
        let kinds = [Kind::Concept, Kind::Role, Kind::DataRole, Kind::Predicate, Kind::Function].into_iter();
        let mut all = Vec::from_iter(
            kinds.flat_map(|kind| vocabulary.of_kind(kind).map(move |name| (name, kind, members(name, kind)))),
        );
        let (count, is_short) = (all.len(), all.len() <= MAX_EMPTY_NAMES);
        all.retain(|(_, kind, members)| !members.is_empty() || (is_short && *kind != Kind::Function));
        let is_abridged = all.len() < count && !is_short;
        let individuals = model.assignments().into_iter().map(|(a, x)| (a, element(x)));
        let equations = all.into_iter().map(|(name, _, members)| (name, set(members))).chain(individuals);
        (
            set(model.domain().map(element).collect()),
            equations.map(|(name, value)| [word(&self.names.name(name)), value]).collect(),
            is_abridged,
        )
    }

    pub fn sets(&self, model: &Interpretation, goal: Option<&Goal>) -> String {
        let spelling = Spelling { element, word: str::to_owned, signs: ["{", "}", "∅", "↦", ", "] };
        let (domain, equations, is_abridged) =
            self.extensions(&without_variables(model, goal, self.ontology), &spelling);
        let lines = equations.into_iter().map(|[name, value]| format!("  {name}^I = {value}"));
        let remark = is_abridged.then(|| "  # Every other name is empty.".to_owned());
        joined([format!("  Δ = {domain}")].into_iter().chain(lines).chain(remark), "\n")
    }

    pub fn sets_latex(&self, model: &Interpretation, goal: Option<&Goal>) -> String {
        let spelling = Spelling {
            element: |x| format!("e_{{{}}}", x + 1),
            word: |text| format!("\\textit{{{}}}", latex::notation(text)),
            signs: ["\\{", "\\}", "\\emptyset", "\\mapsto", ",\\allowbreak\n"],
        };
        let (domain, equations, is_abridged) =
            self.extensions(&without_variables(model, goal, self.ontology), &spelling);
        let lines = [["\\Delta".to_owned(), domain]].into_iter().chain(equations);
        let lines = lines.map(|[name, value]| format!("\\noindent\\quad ${name}^{{\\mathcal{{I}}}} = {value}$\\par\n"));
        let remark = if is_abridged { "Every other name is empty.\n" } else { "" };
        format!("{}\n{}{}\n{remark}", legend::SETS_BEGIN, String::from_iter(lines), legend::SETS_END)
    }
}
