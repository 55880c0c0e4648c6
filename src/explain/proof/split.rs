//! Splitting a step that still has many premises: into two cases about an individual, or by a lemma that follows from two
//! of the premises and takes their place.

use super::gaps::inference_of;
use super::tree::{FEW_PREMISES, is_admissible};
use crate::ontology::{
    Argument, Atom, Axiom, Characteristic, Concept, Goal, Kind, PartMut, Role, Rule, Signature, pairs,
};
use crate::problem::normal;
use crate::reason::decide::oracle::Oracle;
use crate::reason::{Basis, Inference, Step};

/// Parts of a lemma that is made by substitution. A longer one is no easier than its premises.
const MAX_LEMMA_SIZE: usize = 30;
/// Premises of a step whose pairs are tried for a lemma.
const MAX_SPLIT_PREMISES: usize = 30;

/// `target` with what `source` says of one of its concepts put in the place of that.
fn substitutions(source: &Axiom, target: &Axiom) -> Vec<Axiom> {
    let is_short = source.size() <= MAX_LEMMA_SIZE;
    let inclusions = is_short.then(|| normal::inclusions(source)).flatten().unwrap_or_default();
    let mut lemmas = Vec::new();
    for (c, d) in inclusions {
        let (both, either) = (Concept::And(vec![c.clone(), d.clone()]), Concept::Or(vec![d.clone(), c.clone()]));
        for (old, new) in [(&c, &d), (&d, &c), (&c, &both), (&d, &either)] {
            let mut lemma = target.clone();
            lemma.walk_mut(&mut |part| match part {
                PartMut::Concept(concept) if concept == old => concept.clone_from(new),
                _ => {}
            });
            // OWL has a disjoint union only for a name.
            lemmas.extend((lemma != *target && !matches!(lemma, Axiom::DisjointUnion(..))).then_some(lemma));
        }
    }
    lemmas
}

/// `target` with a role in the place of one that `source` puts below it.
fn role_substitutions(source: &Axiom, target: &Axiom) -> Vec<Axiom> {
    let mut lemmas = Vec::new();
    let target = match target {
        Axiom::Characteristic(Characteristic::Transitive, r) => {
            &Axiom::SubRole(Role::chain(vec![r.clone(); 2]), r.clone())
        }
        _ => target,
    };
    for (r, s) in source.as_role_inclusions().into_iter().filter(|(r, s)| r.name().and(s.name()).is_some()) {
        for (old, new) in [(&r, &s), (&s, &r)] {
            let mut lemma = target.clone();
            lemma.walk_mut(&mut |part| match part {
                PartMut::Role(role) if role == old => role.clone_from(new),
                PartMut::Role(role) if *role == old.inverse() => *role = new.inverse(),
                _ => {}
            });
            lemmas.extend((lemma != *target).then_some(lemma));
        }
    }
    lemmas
}

/// Inclusions between the roles of two axioms on roles.
fn role_inclusions(first: &Axiom, second: &Axiom) -> Vec<Axiom> {
    let [first, second] = [first, second].map(|axiom| {
        let inclusions = axiom.as_role_inclusions();
        inclusions.iter().map(|(r, s)| (r.inverse(), s.inverse())).chain(inclusions.clone()).collect::<Vec<_>>()
    });
    let mut lemmas = Vec::new();
    for ((r, s), (chain, t)) in first.iter().flat_map(|inner| second.iter().map(move |outer| (inner, outer))) {
        for i in (0..chain.links().len()).filter(|&i| chain.links()[i] == s && matches!(t, Role::Name(_))) {
            let mut links: Vec<Role> = chain.links().into_iter().cloned().collect();
            links[i] = r.clone();
            lemmas.push(Axiom::SubRole(Role::chain(links), t.clone()));
        }
    }
    lemmas
}

/// A lemma, and the two premises whose place it can take.
fn lemma(steps: &[Step], premises: &[usize], claim: &Goal, oracle: &Oracle) -> Option<(Axiom, [usize; 2])> {
    let axiom = |step: usize| &steps[step].claim.axioms()[0];
    let context: Vec<Axiom> = steps.iter().flat_map(|step| step.claim.axioms()).cloned().collect();
    let breaches = crate::ontology::profile::breaches(&context).len();
    let mut candidates = Vec::new();
    for (&p, &q) in pairs(premises) {
        let (signature, mut is_linked) = (Signature::of([axiom(p)]), false);
        axiom(q).for_each_name(&mut |name, kind: Kind| is_linked |= signature.contains(name, kind));
        for (source, target) in [(axiom(p), axiom(q)), (axiom(q), axiom(p))].into_iter().filter(|_| is_linked) {
            let lemmas = [substitutions, role_substitutions, role_inclusions].map(|lemmas| lemmas(source, target));
            candidates.extend(lemmas.into_iter().flatten().map(|lemma| (lemma, [p, q])));
        }
    }
    candidates.retain(|(lemma, _)| lemma.size() <= MAX_LEMMA_SIZE && is_admissible(lemma, oracle.vocabulary));
    candidates.sort_by_key(|(lemma, _)| lemma.size());
    candidates.into_iter().take_while(|_| !oracle.is_spent()).find(|(lemma, pair)| {
        let rest: Vec<&Axiom> =
            premises.iter().filter(|p| !pair.contains(p)).map(|&p| axiom(p)).chain([lemma]).collect();
        oracle.confirms(&pair.map(axiom), &Goal::Axiom(lemma.clone()))
            && oracle.confirms(&rest, claim)
            && crate::ontology::profile::breaches(&[&context[..], std::slice::from_ref(lemma)].concat()).len()
                == breaches
    })
}

/// For an assertion, the rules that give it if some individual is in some class and if it is not, each with fewer premises.
fn cases(steps: &[Step], premises: &[usize], claim: &Goal, oracle: &Oracle) -> Option<[Step; 2]> {
    let Goal::Axiom(assertion @ (Axiom::ClassAssertion(..) | Axiom::RoleAssertion(..))) = claim else { return None };
    let (head, axioms) =
        (assertion.as_atoms(Argument::Individual)?, premises.iter().map(|&p| &steps[p].claim.axioms()[0]));
    let axioms = Vec::from_iter(axioms);
    let (signature, mut splits) = (Signature::of(axioms.iter().copied().chain([assertion])), Vec::new());
    for &individual in signature.names(Kind::Individual).iter().take_while(|_| !oracle.is_spent()) {
        for &class in signature.names(Kind::Concept) {
            let sides = [Concept::Name(class), Concept::Name(class).negated()];
            let rules = sides.clone().map(|side| {
                let body = vec![Atom::Concept(side, Argument::Individual(individual))];
                Axiom::Rule(Box::new(Rule { body, head: head.clone(), dl_safe: true }))
            });
            let is_open =
                |side| oracle.verdict(&axioms, &Goal::Axiom(Axiom::ClassAssertion(side, individual))) == Some(false);
            if is_admissible(&rules[0], oracle.vocabulary) && sides.into_iter().all(is_open) {
                splits.push(rules.map(|rule| {
                    let claim = Goal::Axiom(rule);
                    let needed = oracle.needed(&axioms, &claim);
                    let basis = Basis::Derived(Inference::Consequence, needed.iter().map(|&i| premises[i]).collect());
                    Step { claim, basis }
                }));
            }
        }
    }
    let most = |split: &[Step; 2]| split[0].premises().len().max(split[1].premises().len());
    splits.into_iter().min_by_key(most).filter(|split| most(split) < premises.len())
}

/// Gives the step as few premises as cases and lemmas allow.
pub fn split(steps: &mut Vec<Step>, step: usize, oracle: &Oracle) {
    if let Basis::Derived(Inference::Consequence, premises) = &steps[step].basis
        && (FEW_PREMISES + 1..=MAX_SPLIT_PREMISES).contains(&premises.len())
        && let Some(cases) = cases(steps, premises, &steps[step].claim, oracle)
    {
        let positions = vec![steps.len(), steps.len() + 1];
        steps.extend(cases);
        positions.iter().for_each(|&case| split(steps, case, oracle));
        steps[step].basis = Basis::Derived(Inference::Cases, positions);
    }
    while let Basis::Derived(inference, premises) = steps[step].basis.clone()
        && (FEW_PREMISES + 1..=MAX_SPLIT_PREMISES).contains(&premises.len())
        && !matches!(inference, Inference::Rule | Inference::Key if premises.len() == FEW_PREMISES + 1)
        && let Some((lemma, pair)) = lemma(steps, &premises, &steps[step].claim, oracle)
    {
        let rule = if lemma.as_role_inclusions().is_empty() { Inference::Substitution } else { Inference::Subrole };
        steps.push(Step { claim: Goal::Axiom(lemma), basis: Basis::Derived(rule, pair.to_vec()) });
        let replaced = |p: usize| if p == pair[0] { steps.len() - 1 } else { p };
        let premises: Vec<usize> = premises.into_iter().filter(|&p| p != pair[1]).map(replaced).collect();
        let axioms: Vec<&Axiom> = premises.iter().flat_map(|&p| steps[p].claim.axioms()).collect();
        let is_general = inference == Inference::Consequence;
        let inference = if is_general { inference_of(&axioms, &steps[step].claim) } else { inference };
        steps[step].basis = Basis::Derived(inference, premises);
    }
}
