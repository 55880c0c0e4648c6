//! The certificates of all kinds of answer, for drawn ontologies.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::certificates::cases;
use super::*;
use crate::api;
use crate::crosscheck::random::tests::{Rich, for_all, random_cases, seed, spoiled};
use crate::ontology::{Goal, Kind, Part};
use crate::syntax::write::document::unlabelled;
use crate::syntax::{Names, Naming};

/// A certificate, and the text of the ontology that it is for.
pub struct Sample {
    pub kind: &'static str,
    pub certificate: Option<api::Certificate>,
    pub ontology: String,
    /// The certain answers that the certificate of a query is to establish.
    answers: Option<Vec<Vec<api::Term>>>,
}

pub fn drawn_cases(count: u32) -> Vec<(Case, u64)> {
    let mut drawn = Vec::new();
    for_all(count / 2, (spoiled(), seed()), |it| drawn.push(it));
    for_all(count / 2, (random_cases(8, Rich::new), seed()), |it| drawn.push(it));
    drawn
}

fn drawn_concept(case: &Case, random: &mut Rng) -> Option<String> {
    let (names, mut all) = (Names::new(&case.ontology.vocabulary, Naming::Iri, ""), Vec::new());
    for axiom in case.ontology.axioms.iter().chain(case.goal.iter().flat_map(Goal::axioms)) {
        axiom.walk(&mut |part| all.extend(if let Part::Concept(it) = part { Some(names.concept(it)) } else { None }));
    }
    random.choice(all).filter(|it| !it.contains("_:"))
}

fn drawn_query(case: &Case, random: &mut Rng) -> Option<String> {
    let (vocabulary, names) = (&case.ontology.vocabulary, Names::new(&case.ontology.vocabulary, Naming::Iri, ""));
    let atom = |random: &mut Rng| {
        let [x, y] = [(); 2].map(|()| ["?x", "?y", "?z"][random.usize(..3)]);
        let (kind, arguments) = match random.u8(..8) {
            0..2 => (Kind::Concept, x.to_owned()),
            2 => return Some(format!("({})({x})", drawn_concept(case, random)?)),
            3 => (Kind::DataRole, format!("{x}, ?v{}", if random.bool() { "" } else { ") ∧ xsd:integer(?v" })),
            _ => (Kind::Role, format!("{x}, {y}")),
        };
        Some(format!("{}({arguments})", names.name(random.choice(Vec::from_iter(vocabulary.of_kind(kind)))?)))
    };
    let body = Vec::from_iter((0..random.usize(1..4)).filter_map(|_| atom(random))).join(" ∧ ");
    let head = ["?x", "?y", "?v"].into_iter().filter(|it| body.contains(it) && random.u8(..4) > 0);
    Some(format!("q({}) ← {body}", Vec::from_iter(head).join(", ")))
}

/// The certificate for the case's own question, and that of one question of another kind.
pub fn samples(case: &Case, random: &mut Rng) -> Option<Vec<Sample>> {
    let timeout = std::time::Duration::from_millis(300);
    let options = api::Options::default()
        .timeout(timeout)
        .deadline(crate::clock::Instant::now() + 5 * timeout)
        .jobs(1)
        .certificate(true);
    let text = unlabelled(&case.ontology).ok()?;
    let (ontology, goal) = (api::Ontology::parse(&text).ok()?, case.goal.as_ref().map_or(&[][..], Goal::axioms));
    // Some of its axioms, and the goal.
    let mut other = case.ontology.with_axioms(goal.to_vec());
    case.ontology.axioms.iter().filter(|_| random.u8(..4) > 0).for_each(|it| other.add(it.clone(), Default::default()));
    let other = unlabelled(&other).ok()?;
    let conclusion = api::Ontology::parse(&unlabelled(&case.ontology.with_axioms(goal.to_vec())).ok()?).ok()?;
    let own = if goal.is_empty() { ontology.check(&options) } else { ontology.entails_all(&conclusion, &options) };
    let sample = |kind, certificate| Sample { kind, certificate, ontology: text.clone(), answers: None };
    let mut further = || {
        Some(match random.u8(..9) {
            0 => sample("classify", ontology.hierarchy(&options.clone().properties(random.bool())).ok()?.certificate()),
            1 | 2 => {
                sample("realize", ontology.realize(&options.clone().values(random.u8(..4) > 0)).ok()?.certificate())
            }
            3 => {
                let concept = ontology.concept(&drawn_concept(case, random)?).ok()?;
                sample("concept", ontology.query(&concept, &options).ok()?.certificate())
            }
            4 | 5 => {
                let query = ontology.conjunctive_query(&drawn_query(case, random)?, api::NewNames::Refused).ok()?;
                let found = query.answers(&options).ok()?;
                Sample { answers: Some(found.answers()), ..sample("query", found.certificate()) }
            }
            6 => sample("diagnose", ontology.diagnose(&options).certificate()),
            7 => sample("conclusion", ontology.entails_all(&api::Ontology::parse(&other).ok()?, &options).evidence()),
            _ => {
                let certificate = ontology.diff(&api::Ontology::parse(&other).ok()?, &options).certificate();
                // The labels of anonymous individuals are those of the old version, and its names are all there.
                let takes_new = random.bool() && !text.contains("_:") && !other.contains("_:");
                Sample { ontology: if takes_new { other.clone() } else { text.clone() }, ..sample("diff", certificate) }
            }
        })
    };
    Some([sample("question", own.evidence())].into_iter().chain(further()).collect())
}

#[test]
fn the_certificate_of_each_kind_of_answer_is_accepted() {
    let mut counts = BTreeMap::<_, [usize; 2]>::new();
    for (case, seed) in drawn_cases(cases(1200)) {
        for Sample { kind, certificate, ontology, answers } in
            samples(&case, &mut Rng::with_seed(seed)).unwrap_or_default()
        {
            counts.entry(kind).or_default()[usize::from(certificate.is_none())] += 1;
            let Some(certificate) = certificate else { continue };
            let verification = api::Ontology::parse(&ontology).unwrap().verify(&certificate, &api::Options::default());
            let verification = verification.unwrap_or_else(|error| panic!("{error}\n{certificate}\n{ontology}"));
            assert!(verification.verdict().is_some(), "{verification}\n{certificate}\n{ontology}");
            let json: serde_json::Value = serde_json::from_str(&verification.to_json()).unwrap();
            if let Some((found, established)) = answers.zip(json["questions"][0]["answers"].as_array()) {
                let distinct = BTreeSet::from_iter(established.iter().map(ToString::to_string));
                assert_eq!(found.len(), distinct.len(), "{verification}\n{certificate}\n{ontology}");
                counts.entry("exact query").or_default()[0] += 1;
            }
        }
    }
    println!("with a certificate, and without: {counts:?}");
    assert_eq!(counts.len(), 9);
    assert!(counts.values().all(|&[with, without]| with >= 20 && with >= 5 * without), "{counts:?}");
}
