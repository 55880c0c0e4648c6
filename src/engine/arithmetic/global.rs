//! Bounds that hold of every element, since they count along the universal roles.
//!
//! A list of individuals has at most its length, and at least that if they are different. Edges that are counted at both
//! ends pass such bounds on to other sets. A data range may have few values.

use std::collections::BTreeSet;

use super::bound::{Bound, Variables};
use super::regions::{Oracle, Regions};
use crate::data::{DataRange, Definitions};
use crate::engine::certify::Uncertified;
use crate::engine::chase::{Candidates, Derivation};
use crate::evidence::certificate::Argument::{Concept as Of, Number, Premise, Term as At};
use crate::evidence::certificate::{
    ConceptId, Dictionary, Lit, Rejection, Relation, Rule, Shape, Sort, Step, StepId, Tally, Term, TermId,
};
use crate::ontology::{Axiom, Concept, Name, Part};
use crate::problem::Problem;

/// Lists of individuals, and finite data ranges, each. Every one is a row of the linear programs.
const MAX_GLOBAL_BOUNDS: usize = 16;
/// A size that shows a set to be finite. No product of the numbers in a file that could still be certified is larger.
const FINITE_SIZE: u64 = 1 << 62;

/// `≥n U.C`, for things of this sort.
pub fn at_least(n: u64, sort: Sort, concept: ConceptId, dictionary: &mut Dictionary) -> ConceptId {
    let all = dictionary.relation(Relation::Universal(sort));
    dictionary.at_least(n, all, concept)
}

/// The lists of individuals in concepts, the longest first.
pub fn enumerations(problem: &Problem) -> Vec<Vec<Name>> {
    let mut lists = BTreeSet::new();
    for axiom in &problem.axioms {
        axiom.walk(&mut |part| match part {
            Part::Concept(Concept::OneOf(names)) => _ = lists.insert(BTreeSet::from_iter(names.iter().copied())),
            Part::Concept(Concept::HasValue(_, a)) => _ = lists.insert([*a].into()),
            _ => {}
        });
    }
    let lists = lists.into_iter().filter(|names| !names.is_empty() && names.iter().all(|name| !name.is_auxiliary()));
    let mut lists = Vec::from_iter(lists.map(Vec::from_iter));
    lists.sort_by_key(|names| std::cmp::Reverse(names.len()));
    lists.truncate(MAX_GLOBAL_BOUNDS);
    lists
}

/// The bounds on sets of elements. `edges` are pairs of restrictions for the rule `double-counting`.
pub fn on_elements(
    problem: &Problem,
    edges: &[[ConceptId; 2]],
    oracle: &mut dyn Oracle,
    derivation: &mut Derivation,
) -> Result<Vec<Bound>, Uncertified> {
    let (variables, mut bounds) = (Variables::new(Sort::Element, &mut derivation.checker.dictionary), Vec::new());
    for names in enumerations(problem) {
        bounds.push(enumerated(&names, variables.x, derivation)?);
    }
    let mut waiting = Vec::new();
    for &pair in edges {
        waiting.extend(Ratio::new(pair, variables, oracle, derivation)?);
    }
    // A ratio counts once its targets are known to be finite, which may be by another ratio.
    let mut regions = Regions::new(variables, &[]);
    loop {
        let known = bounds.len();
        for ratio in std::mem::take(&mut waiting) {
            let endless = Bound::new(ratio.endless, None, &mut derivation.checker.dictionary);
            match regions.refute(&[&bounds[..], &[endless]].concat(), oracle, derivation)? {
                Some(finite) => bounds.push(ratio.bound(finite, variables.x, derivation)?),
                None => waiting.push(ratio),
            }
        }
        if bounds.len() == known {
            break;
        }
    }
    let differences = problem.axioms[..problem.premises].iter().enumerate();
    let differences =
        differences.filter_map(|(i, it)| if let Axiom::Different(names) = it { Some((i, names)) } else { None });
    for (position, names) in differences.take(MAX_GLOBAL_BOUNDS) {
        bounds.push(different(position, names, variables.x, derivation)?);
    }
    Ok(bounds)
}

fn proven(
    concept: ConceptId,
    x: TermId,
    candidates: Candidates,
    derivation: &mut Derivation,
) -> Result<Bound, Rejection> {
    let proof = derivation.derive(vec![derivation.checker.dictionary.has(concept, x)], candidates)?;
    Ok(Bound::new(concept, Some(proof), &mut derivation.checker.dictionary))
}

/// That there are no more of these individuals than names.
fn enumerated(names: &[Name], x: TermId, derivation: &mut Derivation) -> Result<Bound, Rejection> {
    if let [name] = *names {
        let (dictionary, mut candidates) = (&mut derivation.checker.dictionary, Candidates::default());
        let (only, individual) = (dictionary.nominal(name), dictionary.term(Term::Individual(name)));
        let restriction = at_least(2, Sort::Element, only, dictionary);
        let marks = [0, 1].map(|ordinal| {
            let witness = dictionary.term(Term::Witness { restriction, owner: x, ordinal });
            let mark = dictionary.shape(Shape::Mark(witness));
            candidates.witness(dictionary, witness);
            candidates.transfer(dictionary, mark, [witness, individual]);
            mark
        });
        candidates.siblings(dictionary, marks, individual);
        return proven(!restriction, x, candidates, derivation);
    }
    let singles = names.iter().map(|&name| enumerated(&[name], x, derivation)).collect::<Result<Vec<_>, _>>()?;
    let (dictionary, mut candidates) = (&mut derivation.checker.dictionary, Candidates::default());
    let list = dictionary.concept(&Concept::OneOf(names.to_vec()));
    let too_many = at_least(names.len() as u64 + 1, Sort::Element, list, dictionary);
    let concepts = Vec::from_iter(singles.iter().map(|single| single.concept).chain([too_many]));
    let surplus = dictionary
        .term(Term::Surplus(concepts.iter().map(|&concept| Tally { weight: 1, concept, owner: x }).collect()));
    let cases = Vec::from_iter(names.iter().map(|&name| !dictionary.nominal(name)).chain([list]));
    for case in cases {
        let negations = concepts.iter().map(|&concept| dictionary.has(!concept, x));
        candidates.rule(Rule::Surplus, vec![At(surplus)], negations.chain([dictionary.has(case, surplus)]).collect());
    }
    singles.iter().filter_map(|single| single.proof).try_for_each(|step| candidates.step(&derivation.checker, step))?;
    proven(!too_many, x, candidates, derivation)
}

/// That there are as many of these individuals as names, by the premise at this position.
fn different(position: usize, names: &[Name], x: TermId, derivation: &mut Derivation) -> Result<Bound, Rejection> {
    let (premise, mut candidates) = (derivation.premise(position)?, Candidates::default());
    let dictionary = &mut derivation.checker.dictionary;
    let list = dictionary.concept(&Concept::OneOf(names.to_vec()));
    let enough = at_least(names.len() as u64, Sort::Element, list, dictionary);
    let marked = Vec::from_iter(names.iter().map(|&a| (dictionary.term(Term::Individual(a)), dictionary.nominal(a))));
    candidates.pigeonhole(dictionary, Some(Premise(premise)), (enough, x), &marked);
    proven(enough, x, candidates, derivation)
}

/// A ratio that holds unless its targets are endlessly many.
struct Ratio {
    concept: ConceptId,
    endless: ConceptId,
    /// The clause of `double-counting`, and that no target has too many edges.
    candidates: Candidates,
}

impl Ratio {
    fn new(
        [leaving, crowded]: [ConceptId; 2],
        Variables { x, y }: Variables,
        oracle: &mut dyn Oracle,
        derivation: &mut Derivation,
    ) -> Result<Option<Ratio>, Uncertified> {
        let dictionary = &mut derivation.checker.dictionary;
        let Some(((p, _, d), (m, back, c))) = dictionary.restriction(leaving).zip(dictionary.restriction(crowded))
        else {
            return Ok(None);
        };
        let (reached, mut candidates) = (dictionary.at_least(1, back, c), Candidates::default());
        let [sources, targets, overfull] =
            [[c, leaving], [d, reached], [d, crowded]].map(|parts| dictionary.and(parts));
        let (concept, member) =
            (dictionary.shape(Shape::Ratio(p, sources, m - 1, targets)), dictionary.has(overfull, y));
        let [some, endless] =
            [(1, overfull), (FINITE_SIZE, targets)].map(|(n, it)| at_least(n, Sort::Element, it, dictionary));
        let clause = [concept, some, endless].map(|option| dictionary.has(option, x)).to_vec();
        candidates.rule(Rule::DoubleCounting, vec![Of(leaving), Of(crowded), Number(FINITE_SIZE), At(x)], clause);
        let witness = candidates.some_witness(dictionary, some, x);
        let Some(empty) =
            (member != Lit::FALSE).then(|| oracle.exclude(derivation, &[member], y)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        let empty = derivation.instance(empty, &[[y, witness]])?;
        candidates.step(&derivation.checker, empty)?;
        Ok(Some(Ratio { concept, endless, candidates }))
    }

    fn bound(mut self, finite: StepId, x: TermId, derivation: &mut Derivation) -> Result<Bound, Rejection> {
        self.candidates.step(&derivation.checker, finite)?;
        proven(self.concept, x, self.candidates, derivation)
    }
}

/// The bounds on those of the problem's ranges and cells that have fewer values than `demand`.
pub fn on_values(problem: &Problem, demand: u64, derivation: &mut Derivation) -> Vec<Bound> {
    let (cells, mut ranges) = (&problem.values.cells, BTreeSet::new());
    for axiom in &problem.axioms {
        axiom.walk(&mut |part| {
            if let Part::Range(range) = part {
                ranges.extend(range.parts().cloned());
            }
        });
    }
    let signed = |membership: &[usize], i: usize, atom: &DataRange| {
        atom.family().map(|_| if membership.contains(&i) { atom.clone() } else { atom.clone().complement() })
    };
    let cells = cells.cells.iter().map(|cell| {
        DataRange::and(
            cells.atoms.iter().enumerate().filter_map(|(i, atom)| signed(&cell.membership, i, atom)).collect(),
        )
    });
    let x = Variables::new(Sort::Value, &mut derivation.checker.dictionary).x;
    let bound = |range: DataRange| {
        let size = Definitions::default().count(&range, demand).filter(|&size| size < demand)?;
        let dictionary = &mut derivation.checker.dictionary;
        let too_many = at_least(size + 1, Sort::Value, dictionary.range(&range), dictionary);
        let (arguments, clause) = (vec![Of(too_many), At(x)], vec![dictionary.has(!too_many, x)]);
        // A range with unknown values, or with more under another reading, has no such step.
        let proof = derivation.checker.step(Step { rule: Rule::Scarcity, arguments, clause }).ok()?;
        Some(Bound::new(!too_many, Some(proof), &mut derivation.checker.dictionary))
    };
    ranges.into_iter().chain(cells).take(4 * MAX_GLOBAL_BOUNDS).filter_map(bound).take(MAX_GLOBAL_BOUNDS).collect()
}
