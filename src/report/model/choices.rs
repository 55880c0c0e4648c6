//! A model on a page, where choosing a concept or an axiom marks its elements. That is done by style rules.

use super::svg;
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Axiom, Concept, Kind, definitions};
use crate::problem::normal;
use crate::reason::{Answer, Found};
use crate::report::presentation::Presentation;
use crate::report::{Detail, element};
use crate::text::{clipped, counted, joined, markup};

const MAX_AXIOMS: usize = 300;
const MAX_CONCEPTS: usize = 120;
/// So many are all listed, in the order of the file, whether they apply to an element or not.
const FEW_AXIOMS: usize = 40;
/// The edges of a role whose ends are marked. They reach more elements than a picture has.
const MAX_EDGES: usize = 2000;

/// The choices on one part of a page, and the rules by which each marks its elements.
struct Choices {
    section: usize,
    count: usize,
    rules: String,
}

impl Choices {
    fn input(&mut self, elements: &[Element]) -> String {
        self.count += 1;
        let (section, id) = (self.section, format!("c{}-{}", self.section, self.count));
        if !elements.is_empty() {
            let boxes = joined(elements.iter().take(svg::MAX_MARKED).map(|&x| format!(".{}", element(x))), ",");
            self.rules += &format!(
                "section:has(#{id}:checked) :is({boxes}) rect {{ fill: #ffe89c; stroke: #8a6100; stroke-width: 3 }}\n"
            );
        }
        format!("<input type=\"radio\" name=\"s{section}\" id=\"{id}\">")
    }
}

impl Presentation<'_> {
    pub fn model_part(&self, answer: &Answer, found: &Found, number: usize) -> String {
        let Some(view) = self.view(answer, Detail::Picture) else { return String::new() };
        let (ontology, model) = (self.ontology, &found.model);
        let definitions = definitions(&ontology.axioms);
        let evaluator = Evaluator::new(model, &ontology.vocabulary, &definitions);
        let mut choices = Choices { section: number, count: 0, rules: String::new() };
        let mut out = self.picture_part(answer, &view);

        let goal_axioms = answer.goal.iter().flat_map(|(goal, _)| goal.axioms());
        let mut concepts: Vec<Concept> =
            goal_axioms.filter_map(normal::inclusions).flatten().flat_map(|(c, d)| [c, d]).take(6).collect();
        concepts.retain(|concept| {
            concept.name().is_some_and(|name| model.instances(name).is_empty()) || concept.name().is_none()
        });
        let mut seen = rustc_hash::FxHashSet::default();
        concepts.retain(|concept| seen.insert(concept.clone()));
        let mut classes = model.concept_names();
        classes.sort_by_cached_key(|&class| {
            let is_on_a_card =
                view.cards.iter().any(|card| model.instances(class).binary_search(&card.element).is_ok());
            (!is_on_a_card, self.names.plain(class))
        });
        concepts.extend(classes.into_iter().take(MAX_CONCEPTS).map(Concept::Name));
        out +=
            "<h3>Concepts <span class=\"small\">Choose one to mark its elements.</span></h3>\n<div class=\"concepts\">";
        for concept in &concepts {
            out += &format!(
                "<label>{}{}</label>",
                choices.input(&evaluator.extension(concept)),
                markup(&clipped(&self.names.concept(concept), 80))
            );
        }

        let mut relevant: Vec<(usize, Vec<Element>)> =
            ontology.axioms.iter().map(|axiom| applies_to(axiom, &evaluator)).enumerate().collect();
        relevant.retain(|(_, elements)| !elements.is_empty() || ontology.axioms.len() <= FEW_AXIOMS);
        relevant.sort_by_key(|(_, elements)| (ontology.axioms.len() > FEW_AXIOMS).then(|| elements.first().copied()));
        relevant.truncate(self.at_most(MAX_AXIOMS));
        if ontology.axioms.is_empty() {
            return format!("{out}</div>\n<style>\n{}</style>\n", choices.rules);
        }
        out += "</div>\n<h3>Axioms <span class=\"small\">Choose one to mark the elements that it applies to.</span></h3>\n<div class=\"axioms\">\n";
        for (i, elements) in &relevant {
            out += &format!(
                "<label class=\"row\">{}{}</label>\n",
                choices.input(elements),
                self.cells(&ontology.axioms[*i], None, ontology.sources[*i])
            );
        }
        let unlisted = ontology.axioms.len() - relevant.len();
        let rest = if unlisted == 0 {
            String::new()
        } else {
            format!("<p class=\"small\">The model also satisfies {} not listed here.</p>\n", counted(unlisted, "axiom"))
        };
        format!("{out}</div>\n{rest}<style>\n{}</style>\n", choices.rules)
    }
}

/// The elements on which an axiom has a bearing: those in its left side, or at its roles' edges, or that it names.
pub fn applies_to(axiom: &Axiom, evaluator: &Evaluator) -> Vec<Element> {
    let model = evaluator.interpretation;
    let mut elements = Vec::new();
    match axiom {
        Axiom::SubClass(c, _) | Axiom::DisjointUnion(c, _) => elements.extend(evaluator.extension(c).iter()),
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => {
            cs.iter().for_each(|c| elements.extend(evaluator.extension(c).iter()))
        }
        Axiom::Domain(r, _) => elements.extend(evaluator.extension(&Concept::exists(r.clone(), Concept::Top)).iter()),
        Axiom::Range(r, _) => elements.extend(evaluator.extension(&Concept::exists(r.inverse(), Concept::Top)).iter()),
        Axiom::ClassAssertion(_, a) | Axiom::DataAssertion(_, a, _) => elements.push(evaluator.element(*a)),
        Axiom::RoleAssertion(_, a, b) | Axiom::NegativeRoleAssertion(_, a, b) => {
            elements.extend([*a, *b].map(|a| evaluator.element(a)))
        }
        _ => axiom.for_each_name(&mut |name, kind| match kind {
            Kind::Individual => elements.push(evaluator.element(name)),
            Kind::Role => elements.extend(model.edges(name).take(MAX_EDGES).flat_map(|(x, y)| [x, y])),
            _ => elements.extend(model.values(name).iter().map(|pair| pair.0)),
        }),
    }
    elements.sort_unstable();
    elements.dedup();
    elements
}
