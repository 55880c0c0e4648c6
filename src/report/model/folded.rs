//! A folded model for people: which elements repeat, and how.

use super::view::Card;
use crate::evidence::folded::{Copies, Folded, FoldedModel};
use crate::evidence::model::Element;
use crate::ontology::Ontology;
use crate::reason::Found;
use crate::report::{Detail, View, element};
use crate::syntax::Names;
use crate::text::{counted, joined, listed};

/// A picture follows a branch until a path has so many copies of its node, shows so many of the copies that one branch
/// gives, and has about so many copies in all.
const SHOWN_REPETITIONS: usize = 3;
const SHOWN_SIBLINGS: u64 = 2;
const MAX_SHOWN_COPIES: usize = 10;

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
    pub fn of_folded(
        found: &Found<FoldedModel>,
        ontology: &Ontology,
        names: &Names,
        detail: Detail,
        is_picture: bool,
    ) -> View {
        let (folded, graph) = (&found.model, found.model.graph());
        // The repeating part comes last, and must not be what is left out.
        let mut view =
            View::of_elements(graph, graph.domain().collect(), ontology, &found.witnesses, names, detail, &element);
        view.explanation = sentences(folded, names);
        if is_picture {
            return view.unravelled(folded, names);
        }
        for card in &mut view.cards {
            card.copies = (!folded.is_single(card.element)).then(|| number(folded.copies(card.element)));
            for branch in folded.folding().branches.iter().filter(|branch| branch.parent == card.element) {
                let roles = joined(branch.roles.iter().map(|role| names.role(role)), ", ");
                card.edges
                    .push((format!("{roles} ({} new)", branch.count).trim_start().to_owned(), vec![branch.child]));
            }
        }
        view
    }

    /// The single elements and the first copies of the others, so that a chain does not look like a loop.
    fn unravelled(mut self, folded: &Folded, names: &Names) -> View {
        let (nodes, singles) = (self.cards.clone(), folded.folding().singles);
        // For each card its node, and how often each node lies on the way to it.
        let mut origins = Vec::from_iter((0..singles).map(|x| (x as Element, vec![0; nodes.len()])));
        self.cards.truncate(singles);
        let (mut next, mut links) = (0, Vec::new());
        while let Some((node, visits)) = origins.get(next).cloned() {
            for branch in folded.folding().branches.iter().filter(|branch| branch.parent == node) {
                let roles = joined(branch.roles.iter().map(|role| names.role(role)), ", ");
                let is_first = origins.iter().all(|it| it.0 != branch.child);
                let has_room = is_first
                    || (visits[branch.child as usize] < SHOWN_REPETITIONS
                        && origins.len() < singles + MAX_SHOWN_COPIES);
                let shown = if has_room { branch.count.min(SHOWN_SIBLINGS) } else { 0 };
                for _ in 0..shown {
                    let (copy, mut visits) = (origins.len() as Element, visits.clone());
                    visits[branch.child as usize] += 1;
                    origins.push((branch.child, visits));
                    let name = format!(
                        "{}.{}",
                        element(branch.child),
                        origins.iter().filter(|it| it.0 == branch.child).count()
                    );
                    self.cards.push(Card { element: copy, name, ..nodes[branch.child as usize].clone() });
                    links.push((next, roles.clone(), copy));
                }
                let more = if shown == 0 { "" } else { " more" };
                let rest =
                    format!("{roles} → {}{more} like {}, and so on", branch.count - shown, element(branch.child));
                self.cards[next].others.extend((shown < branch.count).then_some(rest));
            }
            next += 1;
        }
        for (card, (node, _)) in self.cards.iter_mut().zip(&origins) {
            let own = card.element;
            let copies = |y: Element| {
                (0..).zip(&origins).filter(move |it| it.1.0 == y && (y != *node || it.0 == own)).map(|it| it.0)
            };
            card.edges.iter_mut().for_each(|(_, targets)| *targets = targets.iter().flat_map(|&y| copies(y)).collect());
        }
        links.into_iter().for_each(|(parent, roles, copy)| self.cards[parent].edges.push((roles, vec![copy])));
        self.explanation[0] =
            "The picture shows the first copies of each repeating element: e2.1 is the first of e2.".to_owned();
        self
    }
}
