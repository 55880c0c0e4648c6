//! A certificate survives being written down, and no change to it or to its ontology gets a false claim accepted.

use fastrand::Rng;

use super::certificates::cases;
use super::*;
use crate::crosscheck::random::tests::{Rich, for_all, random_cases, seed, spoiled};
use crate::error::Document;
use crate::evidence::certificate::{Contents, Judge, Rule, Thesis};
use crate::ontology::{Concept, Goal, PartMut};
use crate::reason;
use crate::syntax::read::{read_parts, read_thesis};
use crate::syntax::write::certificate::document;
use crate::syntax::write::quotes::Quotes;
use crate::text::joined;

/// So many forgeries are made of each certificate.
const FORGERIES: usize = 25;

/// The ontology with the names of the claims, and the claims, if the certificate is accepted.
pub fn verified(mut ontology: Ontology, text: &str) -> Result<(Ontology, Vec<Goal>), String> {
    let document = Document { name: "certificate", text };
    let parts = read_parts(document, &mut ontology, &Budget::unlimited()).map_err(|error| error.to_string())?;
    let judge = Judge { ontology: &ontology, classes: &[], is_whole: true, allowance: u64::MAX, must_stop: &|| false };
    let parts = parts.and_then(|parts| judge.judge(read_thesis(document).unwrap(), parts));
    let goals = parts.map_err(|failure| format!("{failure:?}"))?[0]
        .certified
        .claims()
        .iter()
        .map(|(goal, _)| goal.clone())
        .collect();
    Ok((ontology, goals))
}

/// The text of the case's certificate, and the ontology cut down to what that needs, so that any loss matters.
fn certified(case: &Case) -> Option<(Ontology, String)> {
    // A drawn goal may join assertions that nothing links, which no question does.
    let is_one = |goal: &Goal| Goal::all(goal.axioms().to_vec(), &case.ontology.vocabulary) == [goal.clone()];
    let (true, Evidence::Refutation(justification)) = (case.goal.iter().all(is_one), case.ask(0)) else { return None };
    let parts = justification.certificate?.parts;
    let text = document(Thesis::Entailed, &[Contents::of_derivations(&parts)], &case.ontology);
    let mut ontology = case.ontology.clone();
    let premises = Vec::from_iter(parts[0].premises().map(|(premise, _)| premise));
    ontology.retain(|axiom| premises.contains(&axiom));
    Some((ontology, text))
}

#[test]
fn a_certificate_is_accepted_when_it_is_read_back() {
    let mut read_back = 0;
    let mut check = |case: Case| {
        if let Some((_, text)) = certified(&case) {
            let (_, goals) = verified(case.ontology.clone(), &text).unwrap_or_else(|why| panic!("{why}\n{text}"));
            let asked = case.goal.clone().unwrap_or(Goal::unsatisfiable(Concept::Top));
            assert_eq!((goals.len(), goals[0].axioms().len()), (1, asked.axioms().len()));
            read_back += 1;
        }
    };
    for_all(cases(800) / 2, spoiled(), &mut check);
    for_all(cases(800) / 2, random_cases(12, Rich::new), &mut check);
    assert_at_least([read_back], [300]);
}

struct Forger {
    random: Rng,
    ontology: Ontology,
    lines: Vec<String>,
}

impl Forger {
    fn line(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<usize> {
        self.random.choice(Vec::from_iter((2..self.lines.len() - 1).filter(|&i| is_wanted(&self.lines[i]))))
    }

    /// Changes one word of a step or an entry.
    fn reword(&mut self, change: impl FnOnce(&mut Forger, &str) -> Option<String>) -> Option<()> {
        let i = self.line(|line| line.contains(" = ") || line.starts_with("qed"))?;
        let mut words = Vec::from_iter(self.lines[i].split(' ').map(str::to_owned));
        let j = self.random.usize(2.min(words.len() - 1)..words.len());
        words[j] = change(self, &words[j])?;
        self.lines[i] = words.join(" ");
        Some(())
    }

    /// The axiom with one part changed, which mostly changes what it says.
    fn altered(&mut self, mut axiom: Axiom) -> Axiom {
        let (mut place, random) = (self.random.usize(..axiom.size().max(1)) as isize, &mut self.random);
        let individuals = Vec::from_iter(self.ontology.vocabulary.named_individuals());
        axiom.walk_mut(&mut |part| {
            place -= 1;
            match part {
                _ if place != -1 => {}
                PartMut::Concept(Concept::Count(_, n, ..) | Concept::DataCount(_, n, ..)) => {
                    *n = if random.bool() { *n + 1 } else { n.saturating_sub(1) }
                }
                PartMut::Concept(concept) => {
                    *concept = random.choice([Concept::Top, Concept::Bottom, concept.clone().negated()]).unwrap()
                }
                PartMut::Role(role) => *role = role.inverse(),
                PartMut::Individual(name) => *name = random.choice(individuals.clone()).unwrap_or(*name),
                PartMut::Range(range) => *range = range.clone().complement(),
                PartMut::Literal(literal) => *literal = crate::data::Literal::text("forged", "").unwrap(),
                PartMut::DataRole(role) => *role = crate::ontology::DataRole::Universal,
                PartMut::Predicate(_) | PartMut::Function(_) => {}
            }
        });
        axiom
    }

    fn requote(&mut self, keyword: &str, old: &Axiom, new: &Axiom) {
        let quotes = Quotes::new(&self.ontology.vocabulary);
        let [old, new] = [old, new].map(|axiom| quotes.axiom(axiom));
        for line in self.lines.iter_mut().filter(|line| line.starts_with(keyword)) {
            *line = line.replace(&old, &new);
        }
    }

    fn forge(&mut self, claim: &Axiom) -> Option<()> {
        let position = self.random.choice(0..self.ontology.axioms.len());
        match self.random.u8(..12) {
            // A line is dropped, and no later one cites it.
            0 => {
                let i = self.line(|_| true)?;
                let dropped = self.lines.remove(i);
                let label = dropped.split(' ').next()?;
                self.lines
                    .iter_mut()
                    .for_each(|line| *line = joined(line.split(' ').filter(|word| *word != label), " "));
            }
            1 => self.reword(|_, word| Some(word.strip_prefix('-').map_or(format!("-{word}"), str::to_owned)))?,
            // A literal is dropped from a step, and from all later ones.
            2 => {
                let i = self.line(|line| line.contains(" : "))?;
                let lit = self.random.choice(Vec::from_iter(self.lines[i].split_once(" : ")?.1.split(' ')))?.to_owned();
                self.lines[i..]
                    .iter_mut()
                    .for_each(|line| *line = joined(line.split(' ').filter(|word| *word != lit), " "));
            }
            // A label or a number becomes the one before or after it.
            3 | 4 => self.reword(|forger, word| {
                let (i, digit) =
                    forger.random.choice(Vec::from_iter(word.match_indices(|c: char| c.is_ascii_digit())))?;
                let digit = (digit.parse::<u8>().ok()? + if forger.random.bool() { 1 } else { 9 }) % 10;
                Some(format!("{}{digit}{}", &word[..i], &word[i + 1..]))
            })?,
            5 => {
                let (i, rule) = (self.line(|line| line.contains(" :"))?, self.random.choice(Rule::ALL)?);
                self.lines[i] = joined(
                    (0..).zip(self.lines[i].split(' ')).map(|(j, word)| if j == 2 { rule.name() } else { word }),
                    " ",
                );
            }
            6 => _ = self.ontology.axioms.remove(position?),
            7 => self.ontology.axioms[position?] = self.altered(self.ontology.axioms[position?].clone()),
            8 | 9 => {
                let old = self.ontology.axioms[position?].clone();
                let new = self.altered(old.clone());
                self.requote("premise", &old, &new);
                self.ontology.axioms[position?] = new;
            }
            _ => {
                let new = self.altered(claim.clone());
                self.requote("claim", claim, &new);
            }
        }
        self.ontology.sources.truncate(self.ontology.axioms.len());
        Some(())
    }
}

#[test]
fn no_forgery_that_is_accepted_has_a_countermodel() {
    let (mut rejected, mut accepted) = (0, 0);
    for_all(cases(300), (spoiled(), seed()), |(case, seed)| {
        let Some((ontology, text)) = certified(&case) else { return };
        let (claim, mut random) = (case.goal.unwrap_or(Goal::unsatisfiable(Concept::Top)), Rng::with_seed(seed));
        for round in 0..FORGERIES {
            let lines = text.lines().map(str::to_owned).collect();
            let mut forger = Forger { random: random.fork(), ontology: ontology.clone(), lines };
            (0..=round % 5 / 3).for_each(|_| _ = forger.forge(&claim.axioms()[0]));
            let forged = forger.lines.join("\n") + "\n";
            if forged == text && forger.ontology.axioms == ontology.axioms {
                continue;
            }
            let Ok((ontology, goals)) = verified(forger.ontology, &forged) else {
                rejected += 1;
                continue;
            };
            accepted += 1;
            let settings = settings(1);
            for goal in &goals {
                let outcome = Reasoner::new(&ontology, &settings).outcome(Some(goal), &settings.budget());
                assert!(!matches!(outcome, reason::Outcome::Model(_)), "{:?}\n{forged}", ontology.axioms);
            }
        }
    });
    println!("{rejected} forgeries rejected, and {accepted} accepted whose claims have no countermodel");
    assert_at_least([rejected, accepted], [2500, 100]);
}
