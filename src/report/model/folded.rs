//! A folded model for people: which elements repeat, and how.

use crate::evidence::folded::{Copies, Folded, FoldedModel};
use crate::ontology::Ontology;
use crate::reason::Found;
use crate::report::{Detail, View, element};
use crate::syntax::Names;
use crate::text::{counted, joined, listed};

fn number(copies: Copies) -> String {
    match copies {
        Copies::Finite(u64::MAX) => "over 10^19".to_owned(),
        Copies::Finite(n) => n.to_string(),
        Copies::Infinite => "∞".to_owned(),
    }
}

/// `noun` is "model" or "countermodel", and `scope` says against what it was checked.
pub fn heading(found: &Found<FoldedModel>, noun: &str, scope: &str) -> String {
    let bound = (found.no_model_up_to > 0)
        .then(|| format!("; none has fewer than {}", counted(found.no_model_up_to + 1, "element")));
    let size = match found.model.size() {
        Copies::Infinite => "infinite".to_owned(),
        size => format!("{} elements, too many to list", number(size)),
    };
    format!("Folded {noun} ({size}, {scope}{}):", bound.unwrap_or_default())
}

fn sentences(folded: &Folded, names: &Names) -> Vec<String> {
    let kinds = Vec::from_iter(folded.graph().domain().filter(|&x| !folded.is_single(x)).map(element));
    let verb = if kinds.len() == 1 { "stands for all its copies" } else { "stand for all their copies" };
    let mut sentences = vec![format!(
        "{} {verb}. An edge marked \"new\" gives each copy of its source so many new copies of its target.",
        listed(&kinds, "and")
    )];
    if folded.size() == Copies::Infinite {
        sentences.push("That never ends, so the model is infinite. No finite one was found.".to_owned());
    }
    let closure = &folded.folding().closure;
    let inclusions = closure.iter().map(|(sub, sup)| format!("{} ⊑ {}", names.role(sub), names.role(sup)));
    sentences.extend(
        (!closure.is_empty()).then(|| format!("It also has the edges that follow by {}.", joined(inclusions, "; "))),
    );
    sentences
}

impl View {
    pub fn of_folded(found: &Found<FoldedModel>, ontology: &Ontology, names: &Names, detail: Detail) -> View {
        let (folded, graph) = (&found.model, found.model.graph());
        // The repeating part comes last, and must not be what is left out.
        let mut view = View::of_elements(graph, graph.domain().collect(), ontology, &found.witnesses, names, detail);
        for card in &mut view.cards {
            card.copies = (!folded.is_single(card.element)).then(|| number(folded.copies(card.element)));
            for branch in folded.folding().branches.iter().filter(|branch| branch.parent == card.element) {
                let roles = joined(branch.roles.iter().map(|role| names.role(role)), ", ");
                card.edges
                    .push((format!("{roles} ({} new)", branch.count).trim_start().to_owned(), vec![branch.child]));
            }
        }
        view.explanation = sentences(folded, names);
        view
    }
}
