//! An exact chase that counts only a few neighbours, and is handed a lemma wherever the others cannot be there.

use rustc_hash::FxHashSet;

use super::bound::{Bound, Variables};
use super::global;
use super::regions::{Oracle, Regions};
use crate::budget::{Budget, Stop};
use crate::engine::cases::{self, Case, Denial};
use crate::engine::certify::{self, Uncertified};
use crate::engine::chase::{CardinalityConstraints, Certifier, Chase, Derivation, Outcome, Replay, Strategy};
use crate::engine::program::Program;
use crate::evidence::certificate::{Certified, Fact, Lit, Shape, Sort, StepId, TermId};
use crate::problem::Problem;

/// The largest number that its chases count element by element. Functional roles need that, and merging two is cheap.
const FEW_NEIGHBOURS: u64 = 2;
/// It asks many small questions, and gets the steps of a round's chase this many times for all of them.
const ARITHMETIC_SHARES: u64 = 24;
/// Steps that compiling an axiom for one of those questions is counted as.
const COMPILING_STEPS: u64 = 10;
/// Questions inside one another, each about a neighbour of the element before.
const MAX_QUESTION_DEPTH: u32 = 5;
/// Pairs of restrictions whose edges are counted at both ends. Each costs some questions, and many come to nothing.
const MAX_RATIOS: usize = 48;

struct Counter<'c> {
    problem: &'c Problem<'c>,
    budget: &'c Budget,
    /// The steps of one chase, and those that are left for all the work.
    steps: u64,
    allowance: u64,
    /// Whether a chase has run out of steps, so that more could help.
    is_cut_short: bool,
    /// How many more questions may be put inside the present one, and whether that has kept one from being put.
    depth: u32,
    is_too_shallow: bool,
    lemmas: Vec<StepId>,
    /// The facts of each set of constraints that has been taken up.
    examined: FxHashSet<Vec<Lit>>,
    has_enumerations: bool,
    /// The bounds on sets of elements, once they are known.
    global: Option<Vec<Bound>>,
}

/// A certified refutation, with about the effort of some chases of so many steps.
pub fn refute(problem: &Problem, steps: u64, budget: &Budget) -> Result<Certified, Uncertified> {
    let has_enumerations = !global::enumerations(problem).is_empty();
    if problem.largest_number() < FEW_NEIGHBOURS && !has_enumerations {
        return Err(Uncertified::NotRefuted);
    }
    let (is_cut_short, depth, is_too_shallow, lemmas, examined, global) = Default::default();
    let allowance = steps * ARITHMETIC_SHARES;
    let mut counter = Counter {
        problem,
        budget,
        steps,
        allowance,
        is_cut_short,
        depth,
        is_too_shallow,
        lemmas,
        examined,
        has_enumerations,
        global,
    };
    certify::by_cases(problem, |derivation, denial| {
        // Each level multiplies the questions, and most arguments need one or two.
        for depth in 1..=MAX_QUESTION_DEPTH {
            (counter.depth, counter.is_too_shallow, counter.global) = (depth, false, None);
            counter.examined.clear();
            match counter.chase(derivation, denial, None)? {
                Some(step) => return Ok(step),
                None if counter.is_too_shallow => {}
                None => break,
            }
        }
        Err(if counter.is_cut_short { Stop::Effort.into() } else { Uncertified::NotRefuted })
    })
}

impl Oracle for Counter<'_> {
    fn exclude(&mut self, derivation: &mut Derivation, lits: &[Lit], y: TermId) -> Result<Option<StepId>, Uncertified> {
        let dictionary = &derivation.checker.dictionary;
        let is_usable = |lit: &&Lit| match lit.fact {
            Fact::Has(concept, _) => cases::is_restated_alike(concept, false, dictionary),
            _ => **lit != Lit::TRUE,
        };
        let case = Case::of(lits.iter().filter(is_usable).map(|&lit| !lit).collect());
        let Some(denial) = case.map(|case| cases::denial(&case, derivation)).transpose()?.flatten() else {
            return Ok(None);
        };
        if !denial.steps.is_empty() {
            return Ok(None);
        }
        self.depth -= 1;
        let step = self.chase(derivation, &denial, Some(y));
        self.depth += 1;
        // The step will be applied to another element.
        Ok(step?.filter(|&step| derivation.is_general(step)))
    }

    fn spend(&mut self, steps: u64) -> Result<(), Uncertified> {
        self.allowance = self.allowance.checked_sub(steps).ok_or(Stop::Effort)?;
        Ok(self.budget.check()?)
    }
}

impl Counter<'_> {
    /// The step that not all of the denial is true. A question of the oracle's has its subject as the focus, and the step
    /// then has only what the refutation needs.
    fn chase(
        &mut self,
        derivation: &mut Derivation,
        denial: &Denial,
        focus: Option<TermId>,
    ) -> Result<Option<StepId>, Uncertified> {
        let (whole, negation) = (self.problem, denial.negation(self.problem));
        let problem = whole.with_few_values(FEW_NEIGHBOURS, &negation, self.budget);
        self.spend(COMPILING_STEPS * (problem.axioms.len() + problem.values.cells.values.len()) as u64)?;
        let program = Program::exact(&problem, self.budget)?;
        let mut chase = Chase::new(&program, Strategy::Reuse).counting_up_to(FEW_NEIGHBOURS, focus.is_some());
        loop {
            // A region is mostly excluded at once or not at all.
            let (before, steps) = (chase.steps(), if focus.is_some() { self.steps / 4 } else { self.steps });
            let outcome = chase.run(steps, self.budget);
            self.spend(chase.steps() - before)?;
            match outcome {
                Ok(Outcome::Refuted) => break,
                Ok(Outcome::Complete) => {}
                Err(Stop::Effort) => self.is_cut_short = true,
                Err(stop) => return Err(stop.into()),
            }
            let mut certifier = Certifier::new(derivation, &program, denial.assumed.clone());
            let edges =
                (focus.is_none() && self.has_enumerations).then(|| certifier.edges_to_count(&chase, MAX_RATIOS));
            let by_element =
                certifier.cardinality_constraints(&chase, focus, edges.as_ref().is_some_and(|edges| !edges.is_empty()));
            if let (Some(edges), None, [_, ..]) = (edges, &self.global, &by_element[..]) {
                self.global = Some(global::on_elements(whole, &edges, self, derivation)?);
            }
            if !self.contradict(&mut chase, &by_element, derivation)? {
                return Ok(None);
            }
        }
        let mut assumed = denial.assumed.clone();
        if focus.is_some() {
            let core = chase.core();
            let used = core.iter().filter_map(|axiom| axiom.checked_sub(problem.premises));
            assumed.assertions = used.map(|i| assumed.assertions[i]).collect();
        }
        Ok(Some(Replay::new(&mut Certifier::new(derivation, &program, assumed), &chase).refutation()?))
    }

    /// Hands the chase a lemma against one element's constraints, an old one if possible. False if there is none.
    fn contradict(
        &mut self,
        chase: &mut Chase,
        by_element: &[CardinalityConstraints],
        derivation: &mut Derivation,
    ) -> Result<bool, Uncertified> {
        self.spend((by_element.len() * (1 + self.lemmas.len())) as u64)?;
        for (constraints, &lemma) in
            by_element.iter().flat_map(|constraints| self.lemmas.iter().map(move |it| (constraints, it)))
        {
            if chase.contradict(constraints, lemma, derivation.checker.clause(lemma)?) {
                return Ok(true);
            }
        }
        for constraints in by_element {
            self.is_too_shallow |= self.depth == 0;
            if self.depth > 0
                && self.examined.insert(constraints.facts())
                && let Some(lemma) = self.count(constraints, derivation)?
            {
                self.lemmas.push(lemma);
                return Ok(chase.contradict(constraints, lemma, derivation.checker.clause(lemma)?));
            }
        }
        Ok(false)
    }

    /// The step that not all facts of the constraints are true. The bounds that hold everywhere come second, being many.
    fn count(
        &mut self,
        constraints: &CardinalityConstraints,
        derivation: &mut Derivation,
    ) -> Result<Option<StepId>, Uncertified> {
        let facts = constraints.facts();
        for sort in [Sort::Element, Sort::Value] {
            let dictionary = &mut derivation.checker.dictionary;
            let variables = Variables::new(sort, dictionary);
            let own = Vec::from_iter(
                constraints.restrictions.iter().filter(|it| dictionary.counted_sort(it.positive()) == sort),
            );
            let mut bounds = Vec::from_iter(own.into_iter().map(|&concept| Bound::new(concept, None, dictionary)));
            let mut regions = Regions::new(variables, &facts);
            let demand = bounds.iter().map(|bound| bound.demand.max(0) as u64).fold(0, u64::saturating_add);
            if demand > 0
                && let Some(step) = regions.refute(&bounds, self, derivation)?
            {
                return Ok(Some(step));
            }
            let global = match sort {
                Sort::Value if demand > 0 => global::on_values(self.problem, demand, derivation),
                Sort::Element if demand > 0 || constraints.is_individual => self.global.clone().unwrap_or_default(),
                _ => Vec::new(),
            };
            if global.is_empty() {
                continue;
            }
            bounds.extend(global);
            if sort == Sort::Element {
                let dictionary = &mut derivation.checker.dictionary;
                let itself = global::at_least(1, sort, dictionary.shape(Shape::Is(variables.x)), dictionary);
                bounds.push(Bound::new(itself, None, dictionary));
            }
            if let Some(step) = regions.refute(&bounds, self, derivation)? {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }
}
