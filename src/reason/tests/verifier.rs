//! The two checkers, held against each other on the evidence for drawn questions, and on changes to that.

use std::collections::BTreeMap;
use std::process::Command;

use fastrand::Rng;

use super::certificates::cases;
use super::whole_answers::{drawn_cases, samples};
use super::*;
use crate::api;
use crate::threads::in_parallel;

/// So many changed files are made of each certificate.
const MUTANTS: usize = 12;

/// The texts of a certificate and of its ontology.
type Files = [String; 2];

/// Changes one line of one file, or one word wherever both have it.
fn mutate(files: &mut Files, random: &mut Rng) -> Option<()> {
    const SWAPS: [[&str; 2]; 8] = [
        ["SomeValuesFrom", "AllValuesFrom"],
        ["IntersectionOf", "UnionOf"],
        ["MinCardinality", "MaxCardinality"],
        ["EquivalentClasses", "DisjointClasses"],
        ["SameIndividual", "DifferentIndividuals"],
        ["owl:Thing", "owl:Nothing"],
        ["TransitiveObject", "SymmetricObject"],
        ["PropertyDomain", "PropertyRange"],
    ];
    let is_ontology = random.u8(..5) == 0;
    let mut lines = Vec::from_iter(files[usize::from(is_ontology)].lines().map(str::to_owned));
    let is_own =
        |line: &str| !["Prefix", "Ontology", "Declaration", ")", "dlfol ", "end"].iter().any(|it| line.starts_with(it));
    let i = random.choice(Vec::from_iter((0..lines.len()).filter(|&i| is_own(&lines[i]))))?;
    let mut words = Vec::from_iter(lines[i].split(' ').map(str::to_owned));
    let j = random.usize(..words.len());
    match random.u8(..if is_ontology { 2 } else { 8 }) {
        0 => words.clear(),
        1 => {
            let mut pair = random
                .choice(Vec::from_iter(SWAPS.into_iter().filter(|it| it.iter().any(|it| lines[i].contains(it)))))?;
            pair.sort_by_key(|it| !lines[i].contains(it));
            let old = lines[i].splitn(3, ' ').last().filter(|_| !is_ontology).unwrap_or(&lines[i]);
            *files = files.clone().map(|file| file.replace(old, &old.replacen(pair[0], pair[1], 1)));
            return Some(());
        }
        2 => words[j] = words[j].strip_prefix('-').map_or(format!("-{}", words[j]), str::to_owned),
        3 => _ = words.remove(j),
        4 => {
            words[j] = random
                .choice(Vec::from_iter(
                    files[0].split_ascii_whitespace().filter(|it| it.get(..1) == words[j].get(..1)),
                ))?
                .into()
        }
        5 => words.push(words[j].clone()),
        _ => {
            let (at, digit) = random.choice(Vec::from_iter(words[j].match_indices(|c: char| c.is_ascii_digit())))?;
            let digit = (digit.parse::<u8>().ok()? + if random.bool() { 1 } else { 9 }) % 10;
            words[j].replace_range(at..=at, &digit.to_string());
        }
    }
    lines[i] = words.join(" ");
    files[usize::from(is_ontology)] = lines.join("\n") + "\n";
    Some(())
}

/// What the two say, in words, or else how they disagree.
fn compared([certificate, ontology]: &Files, is_genuine: bool) -> Result<String, String> {
    let own = api::Certificate::load(&api::Input::text("certificate", certificate))
        .and_then(|it| api::Ontology::parse(ontology)?.verify(&it, &api::Options::default()));
    let is_accepted = own.as_ref().is_ok_and(|it| it.verdict().is_some());
    let folder = tempfile::tempdir().unwrap();
    let paths = [("certificate", certificate), ("ontology", ontology)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    let run = Command::new("target/verifier/dlfol-verify").args(["--timeout", "60"]).args(paths).output().unwrap();
    let said = String::from_utf8_lossy(&[run.stdout, run.stderr].concat()).into_owned();
    let uncovered = said.split_once("does not cover ").and_then(|it| it.1.split(';').next());
    match (is_accepted, run.status.code(), uncovered) {
        (true, Some(0), _) => Ok("both accept".to_owned()),
        (true, Some(3), _) => Ok("both accept, with assumptions".to_owned()),
        (true, Some(2), Some(what)) => Ok(format!("not covered: {what}")),
        (false, Some(1 | 2), _) if !is_genuine => Ok("both refuse".to_owned()),
        (false, Some(3), _) if !is_genuine => Ok("refused, and proved but for an assumption".to_owned()),
        _ => {
            let own = own.map_or_else(|error| error.to_string(), |it| it.to_string());
            Err(format!("genuine: {is_genuine}\nRust: {own}\nLean: {said}\n{certificate}\n{ontology}"))
        }
    }
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_agrees_with_the_checker() {
    let outcomes = in_parallel(2, &drawn_cases(cases(200)), |(case, seed)| {
        let (mut random, mut outcomes) = (Rng::with_seed(*seed), Vec::new());
        let samples = samples(case, &mut random).into_iter().flatten();
        for files in samples.filter_map(|it| Some([it.certificate?.to_string(), it.ontology])) {
            outcomes.push(compared(&files, true));
            for _ in 0..MUTANTS {
                let mut mutant = files.clone();
                // A certificate without lines may have no mutant.
                if (0..100).any(|_| mutate(&mut mutant, &mut random).is_some() && mutant != files) {
                    outcomes.push(compared(&mutant, false));
                }
            }
        }
        outcomes
    });
    let (mut counts, mut faults) = (BTreeMap::<String, usize>::new(), Vec::new());
    for outcome in outcomes.into_iter().flatten() {
        outcome.map_or_else(|fault| faults.push(fault), |words| *counts.entry(words).or_default() += 1);
    }
    println!("{counts:#?}");
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} disagreements\n=====\n{}",
        faults.len(),
        faults[..faults.len().min(300)].join("=====\n")
    );
    assert_at_least([counts["both accept"], counts["both refuse"]], [300, 1500]);
}
