//! Number restrictions as sequential counters. A number beyond the domain's size costs nothing.

use super::cnf::{Cnf, Grounded};
use super::sat::{FALSE, Lit, TRUE};

/// Literals up to which "at most one" is a clause for each pair. That is no more clauses than a counter has.
const MAX_PAIRWISE: usize = 5;

impl Cnf<'_> {
    /// Unless one of `unless` holds, at least `n` of the literals do if `reaches`, and else fewer than `n`.
    pub fn count(&mut self, unless: &[Lit], lits: &[Lit], n: u64, reaches: bool) -> Grounded {
        let n = n.saturating_sub(lits.iter().filter(|&&lit| lit == TRUE).count() as u64);
        let open: Vec<Lit> = lits.iter().copied().filter(|&lit| lit != TRUE && lit != FALSE).collect();
        if n == 0 || n > open.len() as u64 {
            return if (n == 0) == reaches { Ok(()) } else { self.add(unless, &[]) };
        }
        match (n as usize, reaches) {
            (1, true) => self.add(unless, &open),
            (1, false) => open.iter().try_for_each(|&lit| self.add(unless, &[-lit])),
            (2, false) if open.len() <= MAX_PAIRWISE => {
                crate::ontology::pairs(&open).try_for_each(|(p, q)| self.add(unless, &[-p, -q]))
            }
            (n, _) => {
                let total = self.counter(&open, n, reaches)?;
                self.add(unless, &[if reaches { total } else { -total }])
            }
        }
    }

    /// A literal that implies that `n` of the literals hold if `is_sound`, and else one that follows from it.
    fn counter(&mut self, lits: &[Lit], n: usize, is_sound: bool) -> Grounded<Lit> {
        // `reached[k]` is about k of the literals so far. Counts from which n is out of reach are not kept.
        let mut reached = vec![FALSE; n + 1];
        reached[0] = TRUE;
        for (i, &lit) in lits.iter().enumerate() {
            for k in ((n + i + 1).saturating_sub(lits.len()).max(1)..=n.min(i + 1)).rev() {
                let now = self.variable();
                if is_sound {
                    self.add(&[-now, reached[k]], &[lit])?;
                    self.add(&[-now, reached[k]], &[reached[k - 1]])?;
                } else {
                    self.add(&[now], &[-reached[k]])?;
                    self.add(&[now], &[-lit, -reached[k - 1]])?;
                }
                reached[k] = now;
            }
        }
        Ok(reached[n])
    }
}
