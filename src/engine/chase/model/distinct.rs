//! Witnesses that differ in every model, found by failed-literal probing on their equations.

use crate::budget::{Budget, Stop};
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::learning::trail::{Conflict, Level};
use crate::engine::chase::run::Outcome;
use crate::engine::chase::state::{Chase, Strategy};
use crate::engine::program::Origin;
use crate::engine::program::symbols::{Atom, Element};
use crate::evidence::certificate::{StepId, TermId};
use crate::ontology::pairs;

impl Chase<'_> {
    fn inequality(&self, x: Element, y: Element) -> Option<Lit> {
        self.trail.assigned(Fact::same(x, y)).filter(|lit| !lit.is_positive())
    }

    /// So many Skolem terms with the atom, each two of which are refuted to be equal, if a greedy search finds them in
    /// about so many steps. The chase is `Necessary`, and complete.
    pub fn distinct_witnesses(
        &mut self,
        atom: Atom,
        count: usize,
        steps: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<Element>>, Stop> {
        let is_candidate = |&x: &Element| self.graph[x].slot.is_some() && self.has(x, atom).is_some();
        let (candidates, limit) =
            (Vec::from_iter(self.graph.live().into_iter().filter(is_candidate)), self.steps + steps);
        let mut clique = Vec::new();
        'candidates: for (i, &y) in candidates.iter().enumerate() {
            if clique.len() == count || clique.len() + candidates.len() - i < count {
                break;
            }
            for &x in &clique {
                // What is learned may be about a consequence of the equation, which is then tried again.
                while self.trail.assigned(Fact::same(x, y)).is_none() {
                    self.strategy = Strategy::Fresh;
                    self.decide(Fact::same(x, y));
                    self.strategy = Strategy::Necessary;
                    if self.run(limit.saturating_sub(self.steps), budget)? == Outcome::Refuted {
                        return Ok(None);
                    } else if self.trail.level() > Level::ROOT {
                        self.backtrack(Level::ROOT);
                        break;
                    }
                }
                if self.inequality(x, y).is_none() {
                    continue 'candidates;
                }
            }
            clique.push(y);
        }
        Ok((clique.len() == count).then_some(clique))
    }

    /// Learns from the lemma that two of these witnesses with the atom are equal. Each comes with its variable there.
    pub fn contradict_distinct(&mut self, atom: Atom, lemma: StepId, witnesses: Vec<(TermId, Element)>) {
        let members = witnesses.iter().map(|&(_, x)| self.has(x, atom));
        let causes = members.chain(pairs(&witnesses).map(|(x, y)| self.inequality(x.1, y.1))).collect::<Option<_>>();
        if let Some(causes) = causes {
            let origin = Origin::Lemma(self.lemmas.push((lemma, witnesses)));
            self.refutation = self.learn(Conflict { causes, origin }).err();
        }
    }
}
