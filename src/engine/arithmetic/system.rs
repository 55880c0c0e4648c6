//! Whether some bounds can all hold. There are exponentially many regions, so they are found as they are needed: the
//! simplex method gives weights against those so far, and the next region is one that escapes them.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::bound::Bound;
use super::regions::{Oracle, Regions};
use super::simplex::{self, Solution};
use crate::engine::certify::Uncertified;
use crate::engine::chase::Derivation;
use crate::evidence::certificate::{ConceptId, Dictionary, Lit, StepId, TermId};

/// Case splits on a size that is a fraction, inside one another. Each doubles the work.
const MAX_SPLITS: u32 = 5;

impl Regions<'_> {
    /// The step that `x` is not in the concepts of all the bounds, or is not as the context says, if there is one.
    pub fn refute(
        &mut self,
        bounds: &[Bound],
        oracle: &mut dyn Oracle,
        derivation: &mut Derivation,
    ) -> Result<Option<StepId>, Uncertified> {
        self.refute_with(bounds, MAX_SPLITS, oracle, derivation)
    }

    fn refute_with(
        &mut self,
        bounds: &[Bound],
        splits: u32,
        oracle: &mut dyn Oracle,
        derivation: &mut Derivation,
    ) -> Result<Option<StepId>, Uncertified> {
        let demands = Vec::from_iter(bounds.iter().map(|bound| bound.demand));
        let (mut regions, mut columns) = (Vec::new(), Vec::new());
        let amounts = loop {
            let mut steps = 0;
            let solution = simplex::solve(&demands, &columns, &mut steps);
            oracle.spend(steps)?;
            let weights = match solution {
                Solution::Amounts(amounts) => break amounts,
                Solution::Weights(weights) => weights.iter().map(ToPrimitive::to_u64).collect::<Option<Vec<_>>>(),
            };
            let Some(weights) = weights else { return Ok(None) };
            let weighted = Vec::from_iter(bounds.iter().zip(weights));
            match self.escaping(&weighted, oracle, derivation)? {
                Ok(region) => {
                    columns.push(bounds.iter().map(|bound| bound.share(&region)).collect());
                    regions.push(region);
                }
                Err(closed) => return Ok(Some(self.prove(&closed, &weighted, derivation)?)),
            }
        };
        let (sizes, dictionary) =
            (Vec::from_iter(regions.into_iter().zip(amounts)), &mut derivation.checker.dictionary);
        let Some(more) = (splits > 0).then(|| split(bounds, &sizes, self.variables.y, dictionary)).flatten() else {
            return Ok(None);
        };
        let mut steps = [StepId(0); 2];
        for (step, concept) in steps.iter_mut().zip([more, !more]) {
            let case = [bounds, &[Bound::new(concept, None, &mut derivation.checker.dictionary)]].concat();
            let negation = derivation.checker.dictionary.has(!concept, self.variables.x);
            match self.refute_with(&case, splits - 1, oracle, derivation)? {
                Some(found) if derivation.checker.clause(found)?.contains(&negation) => *step = found,
                other => return Ok(other),
            }
        }
        Ok(Some(derivation.resolve(steps, derivation.checker.dictionary.has(more, self.variables.x))?))
    }
}

/// `≥n r.C` for some set of neighbours whose size in the solution is a fraction between n − 1 and n.
fn split(
    bounds: &[Bound],
    sizes: &[(Vec<Lit>, BigRational)],
    y: TermId,
    dictionary: &mut Dictionary,
) -> Option<ConceptId> {
    let size = |is_inside: &dyn Fn(&[Lit]) -> bool| {
        let size: BigRational = sizes.iter().filter(|(region, _)| is_inside(region)).map(|(_, size)| size).sum();
        (!size.is_integer()).then(|| size.ceil().to_u64()).flatten()
    };
    let restrictions = Vec::from_iter(bounds.iter().filter_map(|bound| Some((bound, bound.counted?))));
    let whole = |&(bound, counted): &(&Bound, _)| Some((size(&|region| bound.share(region) != 0)?, counted));
    if let Some((n, (role, filler))) = restrictions.iter().find_map(whole) {
        return Some(dictionary.at_least(n, role, filler));
    }
    let mut fillers = Vec::from_iter(restrictions.iter().map(|(_, (_, filler))| (*filler, dictionary.has(*filler, y))));
    fillers.retain(|&(_, lit)| lit != Lit::TRUE);
    let mut parts = sizes.iter().flat_map(|(region, _)| restrictions.iter().map(move |it| (region, it)));
    let (n, role, region) = parts.find_map(|(region, &(bound, (role, _)))| {
        let is_alike = |other: &[Lit]| fillers.iter().all(|(_, lit)| region.contains(lit) == other.contains(lit));
        Some((size(&|other| bound.share(other) != 0 && is_alike(other))?, role, region))
    })?;
    let filler =
        dictionary.and(fillers.iter().map(|&(filler, lit)| if region.contains(&lit) { filler } else { !filler }));
    Some(dictionary.at_least(n, role, filler))
}
