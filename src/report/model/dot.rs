//! A model in the language of Graphviz.

use crate::report::{View, element};
use crate::text::{joined, printable};

/// Graphviz reads `&` as the start of an entity even in a plain string.
fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn graph(view: &View) -> String {
    let mut out = String::from(
        "digraph model {\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n  edge [fontname=\"sans-serif\"];\n",
    );
    for card in &view.cards {
        let title = card.title() + if card.is_witness { " (witness)" } else { "" };
        let values = card.facts();
        let label = joined(
            [title].into_iter().chain(card.classes.iter().cloned()).chain(values).map(|line| escaped(&line)),
            "\\n",
        );
        let marked = if card.is_witness { ", color=\"#b4235a\", penwidth=2" } else { "" };
        out += &format!("  {} [label=\"{label}\"{marked}];\n", element(card.element));
    }
    for (i, group) in view.groups.iter().enumerate() {
        let lines = [group.title(), group.individuals.join(", ")].into_iter().chain(group.edges.iter().cloned());
        let label = joined(lines.filter(|line| !line.is_empty()).map(|line| escaped(&line)), "\\n");
        out += &format!("  group{i} [label=\"{label}\", style=\"rounded,dashed\"];\n");
    }
    for (card, (role, targets)) in view.cards.iter().flat_map(|card| card.edges.iter().map(move |edges| (card, edges)))
    {
        out.extend(
            targets
                .iter()
                .map(|&y| format!("  {} -> {} [label=\"{}\"];\n", element(card.element), element(y), escaped(role))),
        );
    }
    out.extend(view.hidden().map(|hidden| format!("  label=\"{}\";\n", escaped(&hidden))));
    out + "}\n"
}
