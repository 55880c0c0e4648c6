//! The facts that are true or false at present, in the order they became so, each with its reason.

use rustc_hash::FxHashMap;

use super::fact::{Fact, Lit};
use super::program::Origin;
use crate::engine::tuning::FACTS_RESERVED;

/// True literals that cannot all hold.
#[derive(Debug)]
pub struct Conflict {
    pub causes: Vec<Lit>,
    pub origin: Origin,
}

pub type Step<T = ()> = Result<T, Conflict>;

pub struct Variable {
    pub fact: Fact,
    truth: Option<bool>,
    is_watched: bool,
    pub level: u32,
    /// Where it is in [`Trail::lits`].
    pub position: u32,
    /// Where its causes are in [`Trail::causes`].
    causes: std::ops::Range<u32>,
    pub origin: Origin,
}

pub struct Learned {
    /// The first two are watched.
    pub lits: Vec<Lit>,
    /// What it was derived from: rules, and facts that need no decision.
    pub origins: Vec<Origin>,
    pub premises: Vec<Lit>,
}

#[derive(Default)]
pub struct Trail {
    variables: Vec<Variable>,
    /// A small table for each element, since the chase works on one element at a time.
    numbers: Vec<FxHashMap<(u32, u32), u32>>,
    pub lits: Vec<Lit>,
    /// How many of the literals have had their consequences drawn.
    pub propagated: usize,
    causes: Vec<Lit>,
    /// The lengths of `lits` and `causes` at each decision.
    levels: Vec<(usize, usize)>,
    pub learned: Vec<Learned>,
    /// The learned clauses of one literal, which hold at every level.
    units: Vec<u32>,
    watches: FxHashMap<Lit, Vec<u32>>,
    pub refutation: Option<Conflict>,
}

impl std::ops::Index<Lit> for Trail {
    type Output = Variable;

    fn index(&self, lit: Lit) -> &Variable {
        &self.variables[lit.variable()]
    }
}

impl Trail {
    pub fn lit(&mut self, fact: Fact) -> Lit {
        let next = self.variables.len() as u32;
        let (node, key) = fact.key();
        if self.numbers.len() <= node {
            self.numbers.resize_with(node + 1, FxHashMap::default);
        }
        let table = &mut self.numbers[node];
        if table.capacity() == 0 {
            table.reserve(FACTS_RESERVED);
        }
        let number = *table.entry(key).or_insert(next);
        if number == next {
            self.variables.push(Variable {
                fact,
                truth: None,
                is_watched: false,
                level: 0,
                position: 0,
                causes: 0..0,
                origin: Origin::Definition,
            });
        }
        Lit(number * 2)
    }

    fn truth(&self, lit: Lit) -> Option<bool> {
        self[lit].truth.map(|truth| truth == lit.is_positive())
    }

    /// The fact or its negation, whichever is true.
    pub fn assigned(&self, fact: Fact) -> Option<Lit> {
        let (node, key) = fact.key();
        let lit = Lit(self.numbers.get(node)?.get(&key)? * 2);
        self[lit].truth.map(|truth| if truth { lit } else { !lit })
    }

    pub fn holds(&self, fact: Fact) -> Option<Lit> {
        self.assigned(fact).filter(|lit| lit.is_positive())
    }

    pub fn causes(&self, lit: Lit) -> &[Lit] {
        &self.causes[self[lit].causes.start as usize..self[lit].causes.end as usize]
    }

    pub fn derive(&mut self, fact: Fact, causes: &[Lit], origin: Origin) -> Step {
        if matches!(fact, Fact::Same(x, y) if x == y) {
            return Ok(());
        }
        let lit = self.lit(fact);
        self.imply(lit, causes, origin)
    }

    fn imply(&mut self, lit: Lit, causes: &[Lit], origin: Origin) -> Step {
        match self.truth(lit) {
            Some(true) => {}
            Some(false) => return Err(Conflict { causes: [causes, &[!lit]].concat(), origin }),
            None => {
                let start = self.causes.len() as u32;
                self.causes.extend_from_slice(causes);
                let variable = &mut self.variables[lit.variable()];
                (variable.truth, variable.level) = (Some(lit.is_positive()), self.levels.len() as u32);
                (variable.causes, variable.origin) = (start..self.causes.len() as u32, origin);
                variable.position = self.lits.len() as u32;
                self.lits.push(lit);
            }
        }
        Ok(())
    }

    pub fn decide(&mut self, fact: Fact) {
        self.levels.push((self.lits.len(), self.causes.len()));
        let decided = self.derive(fact, &[], Origin::Decision);
        debug_assert!(decided.is_ok(), "only an open fact is decided");
    }

    /// Undoes all above `level`, and tells `unlist` of each true fact whose consequences had been drawn.
    pub fn backtrack(&mut self, level: usize, mut unlist: impl FnMut(Fact, Lit)) {
        let (lits, causes) = self.levels[level];
        for (position, lit) in (lits..self.lits.len()).zip(self.lits.drain(lits..)).rev() {
            let variable = &mut self.variables[lit.variable()];
            variable.truth = None;
            if lit.is_positive() && position < self.propagated {
                unlist(variable.fact, lit);
            }
        }
        self.levels.truncate(level);
        self.causes.truncate(causes);
        self.propagated = lits;
    }

    /// The number of literals of the levels strictly between these two.
    pub fn length_between(&self, low: u32, high: u32) -> usize {
        self.levels[high as usize - 1].0 - self.levels[low as usize].0
    }

    fn watch(&mut self, lit: Lit, clause: u32) {
        self.variables[lit.variable()].is_watched = true;
        self.watches.entry(lit).or_default().push(clause);
    }

    /// Makes the first literal of a learned clause true, since the others are false.
    fn assert_first(&mut self, clause: u32) -> Step {
        let lits = &self.learned[clause as usize].lits;
        let (first, causes) = (lits[0], lits[1..].iter().map(|&lit| !lit).collect::<Vec<_>>());
        self.imply(first, &causes, Origin::Learned(clause))
    }

    /// Adds a clause whose first literal is open, and whose second is the last of the others to have become false.
    pub fn add_learned(&mut self, learned: Learned) -> Step {
        let clause = self.learned.len() as u32;
        match learned.lits[..] {
            [first, second, ..] => [first, second].into_iter().for_each(|lit| self.watch(lit, clause)),
            _ => self.units.push(clause),
        }
        self.learned.push(learned);
        self.assert_first(clause)?;
        // A unit that was asserted above level 0 may just have been undone.
        (0..self.units.len()).try_for_each(|i| self.assert_first(self.units[i]))
    }

    /// Keeps the empty clause, and gives the origin that stands for it.
    pub fn add_empty(&mut self, learned: Learned) -> Origin {
        self.learned.push(learned);
        Origin::Learned(self.learned.len() as u32 - 1)
    }

    /// Unit propagation in the learned clauses, after `lit` became true. Gives the number of clauses visited.
    pub fn propagate_learned(&mut self, lit: Lit) -> Step<usize> {
        let Some(mut clauses) = self[lit].is_watched.then(|| self.watches.remove(&!lit)).flatten() else {
            return Ok(0);
        };
        let (visited, mut outcome) = (clauses.len(), Ok(()));
        clauses.retain(|&clause| {
            let mut lits = std::mem::take(&mut self.learned[clause as usize].lits);
            if lits[0] == !lit {
                lits.swap(0, 1);
            }
            let is_idle = outcome.is_err() || self.truth(lits[0]) == Some(true);
            let other = (2..lits.len()).take_while(|_| !is_idle).find(|&i| self.truth(lits[i]) != Some(false));
            if let Some(other) = other {
                lits.swap(1, other);
                self.watch(lits[1], clause);
            }
            self.learned[clause as usize].lits = lits;
            if other.is_none() && !is_idle {
                outcome = self.assert_first(clause);
            }
            other.is_none()
        });
        self.watches.insert(!lit, clauses);
        outcome.map(|()| visited)
    }
}
