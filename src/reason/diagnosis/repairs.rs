//! Minimal sets of axioms without which a root has an instance.
//!
//! A repair has to take an axiom from every justification, and those can be exponentially many. So a cheap set that
//! meets the known cores is tried, and each failure gives one more core.

use std::collections::BTreeMap;

use super::findings::Repair;
use super::losses::Losses;
use super::weakening::weakened;
use crate::budget::Budget;
use crate::engine::tuning::{
    MAX_FRESH_COVERS, MAX_LOST_EXAMPLES, MAX_REPAIR_SEEDS, MAX_REPAIRS, MAX_WEAKENED_AXIOMS, ROOT_DETAIL_TIME,
};
use crate::ontology::{Axiom, Goal, Kind, Signature};
use crate::reason::Reason;
use crate::reason::decide::Decision;
use crate::reason::trial::{Trial, meets, with};

pub struct Mender<'m> {
    pub trial: &'m Trial<'m>,
    pub losses: &'m Losses,
    pub budget: &'m Budget,
    /// Sets of axioms that make the root empty. The first is its cause.
    pub cores: Vec<Vec<usize>>,
}

impl Mender<'_> {
    /// The one that loses least comes first. There is none if the root is empty by logic alone.
    pub fn repairs(mut self) -> Result<Vec<Repair>, Reason> {
        let mut seeds = self.cores[0].clone();
        seeds.sort_by_key(|&i| self.losses.count(&[i]));
        let mut found: Vec<Vec<usize>> = self.minimal(Vec::new())?.into_iter().collect();
        for seed in seeds.into_iter().take(MAX_REPAIR_SEEDS) {
            if !found.iter().any(|known| known.contains(&seed)) {
                let Ok(Some(repair)) = self.minimal(vec![seed]) else { break };
                found.extend((!found.contains(&repair)).then_some(repair));
            }
        }
        found.sort_by_cached_key(|removed| (self.losses.count(removed), removed.len()));
        let verified = found.into_iter().filter(|removed| self.trial.has_model_with(removed, &[], self.budget));
        let repairs: Vec<Repair> = verified.take(MAX_REPAIRS).map(|removed| self.described(removed)).collect();
        self.budget.check().or_else(|stop| if repairs.is_empty() { Err(stop) } else { Ok(()) })?;
        Ok(repairs)
    }

    /// The set, with the axioms that meet the most remaining cores for their loss.
    fn cover(&self, mut set: Vec<usize>) -> Option<Vec<usize>> {
        loop {
            let mut gains = BTreeMap::<usize, usize>::new();
            for core in self.cores.iter().filter(|core| !meets(core, &set)) {
                core.first()?;
                core.iter().for_each(|&i| *gains.entry(i).or_default() += 1);
            }
            let prices = gains.into_iter().map(|(i, gain)| (self.losses.count(&[i]) as f64 / gain as f64, i));
            let Some((_, best)) = prices.min_by(|a, b| a.0.total_cmp(&b.0)) else { return Some(set) };
            set = with(&set, best);
        }
    }

    /// Whether the root has an instance without these axioms.
    fn is_repair(&mut self, removed: &[usize]) -> Result<bool, Reason> {
        if !self.cores.iter().all(|core| meets(core, removed)) {
            return Ok(false);
        }
        match self.trial.without(removed, self.budget) {
            Decision::Refuted(refutation) => self.cores.push(refutation.core),
            Decision::Model(_) | Decision::Folded(_) => return Ok(true),
            Decision::Open(reason) => return Err(reason),
        }
        Ok(false)
    }

    /// A minimal repair, with the seed in it unless it can do without.
    fn minimal(&mut self, seed: Vec<usize>) -> Result<Option<Vec<usize>>, Reason> {
        let mut set = seed.clone();
        for round in 0.. {
            let Some(cover) = self.cover(if round < MAX_FRESH_COVERS { seed.clone() } else { set }) else {
                return Ok(None);
            };
            set = cover;
            if self.is_repair(&set)? {
                break;
            }
        }
        let mut order = set.clone();
        order.sort_by_key(|&i| (seed.contains(&i), std::cmp::Reverse(self.losses.count(&[i]))));
        for spare in order {
            let rest = Vec::from_iter(set.iter().copied().filter(|&i| i != spare));
            if self.is_repair(&rest)? {
                set = rest;
            }
        }
        Ok(Some(set))
    }

    fn described(&self, removed: Vec<usize>) -> Repair {
        let (reasoner, mut kept) = (self.trial.reasoner, Vec::<Axiom>::new());
        let (axioms, budget) = (&reasoner.ontology.axioms, &self.budget.at_most(ROOT_DETAIL_TIME));
        for &i in removed.iter().filter(|_| removed.len() <= MAX_WEAKENED_AXIOMS) {
            let beside = self.cores.iter().filter(|core| core.contains(&i)).flatten().filter(|&&other| other != i);
            let involved = Signature::of(beside.map(|&other| &axioms[other]).chain(self.trial.goal.axioms()));
            let is_involved =
                |name| involved.contains(name, Kind::Concept) || involved.contains(name, Kind::Individual);
            let accepts = |parts: &[Axiom]| self.trial.has_model_with(&removed, &[&kept[..], parts].concat(), budget);
            kept.extend(weakened(&axioms[i], is_involved, accepts));
        }
        let is_lost = |axiom: &Axiom| {
            let trial = Trial::new(reasoner, Goal::Axiom(axiom.clone()));
            trial.is_some_and(|trial| trial.without(&removed, budget).has_model())
        };
        let lost = self.losses.examples(&removed).into_iter().filter(is_lost).take(MAX_LOST_EXAMPLES).collect();
        Repair { loss: self.losses.count(&removed), removed, kept, lost }
    }
}
