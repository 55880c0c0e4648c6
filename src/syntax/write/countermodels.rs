//! The models of a certificate as text, and the facts on data values that a checker without a datatype map needs.

use std::collections::BTreeSet;
use std::ops::Range;

use super::functional::{self, full_iri};
use super::quotes::{Quotes, on_one_line};
use crate::data::{Builtin, DataRange, Datatype, Definitions, Literal};
use crate::evidence::certificate::{Countermodel, Structure};
use crate::evidence::folded::Folding;
use crate::evidence::model::{Element, Interpretation};
use crate::evidence::types::{Nodes, TypeGraph};
use crate::ontology::{Axiom, Name, Part, Role};
use crate::text::joined;

fn literal(literal: &Literal) -> String {
    on_one_line(functional::literal(literal))
}

fn interval(nodes: Range<Element>) -> String {
    if nodes.len() == 1 { nodes.start.to_string() } else { format!("{}-{}", nodes.start, nodes.end - 1) }
}

fn intervals(nodes: &Nodes) -> String {
    joined(nodes.intervals().map(interval), " ")
}

fn elements(elements: impl IntoIterator<Item = Element>) -> String {
    intervals(&elements.into_iter().map(|x| x..x + 1).collect())
}

/// A line for each literal of the axioms that a term or a model would spell otherwise.
pub fn spellings<'a>(axioms: impl Iterator<Item = &'a Axiom>) -> BTreeSet<String> {
    let mut lines = BTreeSet::new();
    let mut take = |stated: &Literal| {
        let usual = Literal::of(stated.value().clone());
        let form = |it: &Literal| (it.lexical().to_owned(), it.language().map(str::to_owned), it.datatype().clone());
        lines.extend(
            (form(stated) != form(&usual)).then(|| format!("spelling {} {}\n", literal(stated), literal(&usual))),
        );
    };
    for axiom in axioms {
        axiom.walk(&mut |part| match part {
            Part::Literal(it) => take(it),
            Part::Range(range) => range.parts().for_each(|part| {
                if let DataRange::OneOf(literals) = part {
                    literals.iter().for_each(&mut take);
                }
            }),
            _ => {}
        });
    }
    lines
}

/// A line for each value of the models, and each datatype or restriction of the axioms that it is in.
pub fn members<'a>(
    models: &[Countermodel],
    definitions: &Definitions,
    axioms: impl Iterator<Item = &'a Axiom>,
) -> Vec<String> {
    let (mut ranges, mut values) = (BTreeSet::new(), BTreeSet::new());
    let needs_telling = |range: &&DataRange| match range {
        DataRange::Datatype(Datatype::Builtin(Builtin::String)) => false,
        DataRange::Datatype(datatype) => **range != DataRange::ANY && definitions.get(&datatype.iri()).is_none(),
        other => matches!(other, DataRange::Restriction(..)),
    };
    for axiom in axioms {
        axiom.walk(&mut |part| {
            if let Part::Range(range) = part {
                ranges.extend(range.parts().filter(needs_telling));
            }
        });
    }
    for model in models.iter().filter_map(|it| it.structure.interpretation()) {
        values.extend(model.data_role_names().into_iter().flat_map(|role| model.values(role)).map(|it| &it.1));
    }
    let pairs = ranges.into_iter().flat_map(|range| values.iter().map(move |&value| (range, value)));
    let line = |(range, value): (_, &crate::data::Value)| {
        format!("member {} {}\n", literal(&Literal::of(value.clone())), on_one_line(functional::range(range)))
    };
    pairs.filter(|(range, value)| definitions.contains(range, value)).map(line).collect()
}

struct Writer<'w, 'q> {
    quotes: &'w Quotes<'q>,
    lines: Vec<String>,
}

impl Writer<'_, '_> {
    fn name(&self, name: Name) -> String {
        full_iri(self.quotes.vocabulary.iri(name))
    }

    fn links<'r>(&self, roles: impl IntoIterator<Item = &'r Role>) -> String {
        let link = |role: &Role| Some(self.name(role.name()?) + if let Role::Inverse(_) = role { "'" } else { "" });
        joined(roles.into_iter().filter_map(link), " ")
    }

    fn interpretation(&mut self, kind: &str, model: &Interpretation) {
        let quotes = self.quotes;
        let is_own = |name: &Name| quotes.is_own(*name);
        let individuals = Vec::from_iter(model.assignments().into_iter().filter(|it| is_own(&it.0)));
        let named = individuals.iter().filter(|it| !self.quotes.vocabulary.is_anonymous(it.0)).map(|it| it.1);
        let named = elements(named.chain(model.also_named.iter().copied()));
        self.lines.push(format!("model {kind} {}", model.size));
        self.lines.extend((!named.is_empty()).then(|| format!("named {named}")));
        for (individual, x) in individuals {
            self.lines.push(format!("individual {} {x}", self.name(individual)));
        }
        for class in model.concept_names().into_iter().filter(|it| is_own(it) && !model.instances(*it).is_empty()) {
            self.lines.push(format!("class {} {}", self.name(class), elements(model.instances(class).iter().copied())));
        }
        for role in model.role_names().into_iter().filter(|it| is_own(it) && model.edges(*it).next().is_some()) {
            let pairs = joined(model.edges(role).map(|(x, y)| format!("{x},{y}")), " ");
            self.lines.push(format!("role {} {pairs}", self.name(role)));
        }
        for role in model.data_role_names().into_iter().filter(is_own) {
            for (x, value) in model.values(role) {
                self.lines.push(format!("data {} {x} {}", self.name(role), literal(&Literal::of(value.clone()))));
            }
        }
    }

    fn folding(&mut self, Folding { singles, branches, closure }: &Folding, size: usize) {
        self.lines.extend((*singles < size).then(|| format!("kinds {singles}")));
        for it in branches {
            self.lines.push(format!("branch {} {} {} {}", it.parent, it.child, it.count, self.links(&it.roles)));
        }
        for (chain, above) in closure {
            self.lines.push(format!("closure {} {}", self.links([above]), self.links(chain.links())));
        }
    }

    fn trees(&mut self, graph: &TypeGraph) {
        self.lines.push(format!("model trees {}", graph.size));
        let mut classes =
            Vec::from_iter(graph.classes.iter().filter(|it| self.quotes.is_own(*it.0) && !it.1.is_empty()));
        classes.sort_unstable_by_key(|it| it.0);
        for (&class, nodes) in classes {
            self.lines.push(format!("class {} {}", self.name(class), intervals(nodes)));
        }
        for (role, nodes) in graph.loops.iter().filter_map(|(role, nodes)| Some((role.name()?, nodes))) {
            self.lines.push(format!("loops {} {}", self.name(role), intervals(nodes)));
        }
        let mut branches = Vec::from_iter(&graph.branches);
        branches.sort_by_key(|it| it.roles);
        for it in branches {
            let links = self.links(&graph.role_sets[it.roles as usize]);
            self.lines.push(format!("branch {} {} {} {links}", interval(it.parents.clone()), it.child, it.count));
        }
    }
}

pub fn model(Countermodel { structure, denials, instances }: &Countermodel, quotes: &Quotes) -> String {
    let mut writer = Writer { quotes, lines: Vec::new() };
    match structure {
        Structure::Listed(model) => writer.interpretation("listed", model),
        Structure::Closed(model) => writer.interpretation("closed", model),
        Structure::Folded(graph, folding) => {
            writer.interpretation("folded", graph);
            writer.folding(folding, graph.size);
        }
        Structure::Trees(graph) => writer.trees(graph),
    }
    let mut anonymous = Default::default();
    for (i, denial) in (1..).zip(denials) {
        writer.lines.extend(quotes.goal(denial, i, &mut anonymous).iter().map(|axiom| format!("denial d{i} {axiom}")));
    }
    let instance = |(subject, node): &(_, _)| Some(format!("instance {} {node}", quotes.concept(subject)?));
    writer.lines.extend(instances.iter().filter_map(instance));
    writer.lines.join("\n") + "\n"
}
