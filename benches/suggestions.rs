//! How often `--suggest` proposes something true, when one axiom has been taken out of a published ontology.
//!
//! A case is a subsumption between satisfiable classes with a justification of three or more axioms, and one of those
//! without which it does not follow. It is a hit if the whole ontology entails one of the first three suggestions.
//!
//! Arguments: `--cases N` (200), `--seed N`, `--verbose`, and files (default: `ontologies` in `$DLFOL_CORPUS`). The
//! files take turns.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use dlfol::{Axiom, NewNames, Ontology, Options, Verdict};

/// Draws for one case, after which a file is taken to have no more.
const DRAWS: usize = 60;
/// A file that takes longer to classify is left out.
const PATIENCE: Duration = Duration::from_secs(20);

struct Sample {
    path: PathBuf,
    ontology: Ontology,
    /// The subsumptions that have not been drawn, as IRIs.
    pairs: Vec<[String; 2]>,
    score: Score,
}

#[derive(Default, Clone, Copy)]
struct Score {
    cases: usize,
    /// The first suggestion is true; one of the first three is; one of those gives back the axiom.
    hits: [usize; 3],
    seconds: f64,
}

impl Sample {
    fn new(path: PathBuf, random: &mut fastrand::Rng) -> Option<Sample> {
        let ontology = Ontology::read(&path).ok()?;
        let hierarchy = ontology.hierarchy(&Options::default().deadline(Instant::now() + PATIENCE)).ok()?;
        let entries = hierarchy.reason().is_none().then(|| hierarchy.entries())?;
        let pairs = entries.iter().flat_map(|(sub, above)| above.iter().map(move |sup| [sub, sup]));
        let mut pairs = Vec::from_iter(pairs.map(|pair| pair.map(|name| name.iri().to_owned())));
        random.shuffle(&mut pairs);
        Some(Sample { path, ontology, pairs, score: Score::default() })
    }

    /// A goal, an axiom, and the ontology without it.
    fn draw(&mut self, random: &mut fastrand::Rng) -> Option<(Vec<Axiom>, Axiom, Ontology)> {
        let options = Options::default();
        for _ in 0..DRAWS {
            let [sub, sup] = self.pairs.pop()?;
            let Ok(goal) = self.ontology.clone().parse_axioms(&format!("<{sub}> ⊑ <{sup}>"), NewNames::Refused)
            else {
                continue;
            };
            let justification = self.ontology.entails_axioms(&goal, &options).refutation();
            let Some(axiom) = justification.filter(|it| it.axioms.len() >= 3).and_then(|it| random.choice(it.axioms))
            else {
                continue;
            };
            let mut rest = self.ontology.clone();
            rest.remove_axioms(std::slice::from_ref(&axiom)).expect("an axiom of a justification is stated");
            if rest.entails_axioms(&goal, &options).verdict() == Verdict::NotEntailed {
                return Some((goal, axiom, rest));
            }
        }
        self.pairs.clear();
        None
    }

    /// False if the file has no further case.
    fn measure(&mut self, random: &mut fastrand::Rng, is_verbose: bool) -> bool {
        let Some((goal, axiom, rest)) = self.draw(random) else { return false };
        let start = Instant::now();
        let mut suggestions = rest.entails_axioms(&goal, &Options::default().suggest(true)).suggestions();
        (self.score.cases, self.score.seconds) =
            (self.score.cases + 1, self.score.seconds + start.elapsed().as_secs_f64());
        suggestions.truncate(3);
        let gives = |from: &Ontology, axioms: &[Axiom]| {
            from.entails_axioms(axioms, &Options::default()).verdict() == Verdict::Entailed
        };
        let truths = Vec::from_iter(suggestions.iter().map(|suggestion| gives(&self.ontology, suggestion)));
        let restores = suggestions.iter().zip(&truths).filter(|it| *it.1).any(|(suggestion, _)| {
            let mut mended = rest.clone();
            mended.add_axioms(suggestion);
            gives(&mended, std::slice::from_ref(&axiom))
        });
        let hits = [truths.first() == Some(&true), truths.contains(&true), restores];
        self.score.hits.iter_mut().zip(hits).for_each(|(count, is_hit)| *count += usize::from(is_hit));
        if is_verbose {
            println!("{} {}: {} without {axiom}", if hits[1] { "hit" } else { "MISS" }, self.path.display(), goal[0]);
            suggestions.iter().zip(truths).for_each(|(suggestion, is_true)| println!("    {is_true:5} {suggestion:?}"));
        }
        true
    }
}

fn row(name: &str, Score { cases, hits: [first, three, restored], seconds }: Score) {
    println!("| {name} | {cases} | {first} | {three} | {restored} | {:.2} |", seconds / cases as f64);
}

fn main() {
    let (mut cases, mut seed, mut is_verbose, mut paths) = (200, 1, false, Vec::new());
    let mut arguments = std::env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        let mut number = || arguments.next().and_then(|text| text.parse().ok()).expect("the flag takes a number");
        match &*argument {
            "--cases" => cases = number(),
            "--seed" => seed = number(),
            "--verbose" => is_verbose = true,
            _ => paths.push(PathBuf::from(argument)),
        }
    }
    if paths.is_empty() {
        let corpus = PathBuf::from(std::env::var("DLFOL_CORPUS").expect("files are given, or DLFOL_CORPUS is set"));
        paths.extend(std::fs::read_dir(corpus.join("ontologies")).unwrap().map(|entry| entry.unwrap().path()));
        paths.sort();
    }
    let (mut random, mut total) = (fastrand::Rng::with_seed(seed), Score::default());
    let mut samples = Vec::from_iter(paths.into_iter().filter_map(|path| Sample::new(path, &mut random)));
    while cases > 0 && samples.iter().any(|sample| !sample.pairs.is_empty()) {
        for sample in &mut samples {
            cases -= u64::from(cases > 0 && sample.measure(&mut random, is_verbose));
        }
    }
    println!(
        "| File | Cases | First is true | One of three is | Gives the axiom back | Seconds a case |\n|---|---|---|---|---|---|"
    );
    for Sample { path, score, .. } in samples.iter().filter(|sample| sample.score.cases > 0) {
        row(&path.file_name().unwrap_or_default().to_string_lossy(), *score);
        (total.cases, total.seconds) = (total.cases + score.cases, total.seconds + score.seconds);
        total.hits.iter_mut().zip(score.hits).for_each(|(sum, hits)| *sum += hits);
    }
    row("All", total);
}
