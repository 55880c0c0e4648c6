//! One ontology of a campaign, with the entailment questions about it. It depends only on the campaign's seed, its logic
//! or sources, and its own number.

use std::sync::Arc;

use fastrand::Rng;

use super::random::{Feature, GROUPS, Generator, Logic, ModuleSource, Rich, mutated};
use super::scope::Profile;
use crate::ontology::{Axiom, Kind, Ontology};
use crate::reason::{Outcome, Reasoner, Settings};

const MAX_AXIOMS: usize = 14;
const QUESTIONS: usize = 3;
/// A draw that breaks a restriction is made again, so many times at most.
const TRIES: usize = 60;

#[derive(Debug, Clone)]
pub struct Campaign {
    pub seed: u64,
    pub count: u64,
    pub logic: Logic,
    /// If there are any, the ontologies are modules of these.
    pub sources: Vec<Arc<ModuleSource>>,
    /// This machine's part, counted from 1, and the number of parts.
    pub shard: (u64, u64),
    pub jobs: usize,
    pub resumes: bool,
}

pub struct Sample {
    pub ontology: Ontology,
    /// The ontology with other names, in another order.
    pub disguised: Ontology,
    pub questions: Vec<Axiom>,
}

fn is_consistent(ontology: &Ontology, settings: &Settings) -> Option<bool> {
    match Reasoner::new(ontology, settings).outcome(None, &settings.budget()) {
        Outcome::Model(_) | Outcome::Folded(_) => Some(true),
        Outcome::Refuted => Some(false),
        Outcome::Open(_) => None,
    }
}

impl Sample {
    pub fn draw(campaign: &Campaign, number: u64, settings: &Settings) -> Sample {
        let seed = Rng::with_seed(campaign.seed).u64(..) ^ number.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let profile = if matches!(campaign.logic, Logic::El | Logic::Owl2El) { Profile::El } else { Profile::Dl };
        let mut title = format!("ontology {number} of seed {}", campaign.seed);
        let mut sample = match (&campaign.sources[..], campaign.logic) {
            ([], Logic::Owl2 | Logic::Owl2El) => Sample::rich(seed, profile, settings),
            ([], logic) => Sample::plain(Generator::new(seed, logic), profile, settings),
            (sources, _) => {
                let mut random = Rng::with_seed(seed);
                let source = &sources[random.usize(..sources.len())];
                title += &format!(", from {}", source.ontology.title());
                let ontology = source.draw(&mut random, profile);
                let questions = questions(&ontology, profile, &mut random, || None);
                Sample { disguised: disguised(&ontology, &mut random), ontology, questions }
            }
        };
        (sample.disguised.files, sample.ontology.files) = (vec![format!("{title}, renamed")], vec![title]);
        sample
    }

    /// Half are consistent. One that dlfol cannot decide is taken as it comes.
    fn plain(mut generator: Generator, profile: Profile, settings: &Settings) -> Sample {
        let (wants_inconsistent, mut axioms) = (generator.random.bool(), Vec::new());
        loop {
            let count = if axioms.is_empty() { generator.random.usize(4..=9) } else { 1 };
            axioms.extend((0..count).map(|_| generator.axiom()));
            match (is_consistent(&generator.ontology(&axioms), settings), wants_inconsistent) {
                (Some(true), true) if axioms.len() < MAX_AXIOMS => {}
                (Some(true), true) | (Some(false), false) => axioms.clear(),
                _ => break,
            }
        }
        let renamed = generator.disguised(&axioms);
        let (ontology, disguised) = (generator.ontology(&axioms), generator.ontology(&renamed));
        let questions = questions(&ontology, profile, &mut generator.random.fork(), || Some(generator.axiom()));
        Sample { ontology, disguised, questions }
    }

    /// One that comes out inconsistent mostly loses its last axioms until it is not, and so is nearly inconsistent.
    fn rich(seed: u64, profile: Profile, settings: &Settings) -> Sample {
        let beyond_el = [Feature::BeyondOwl, Feature::Booleans, Feature::Counting, Feature::Inverses];
        let mut rich = Rich::without(seed, if profile == Profile::El { &beyond_el } else { &beyond_el[..1] });
        if rich.random().u8(..3) > 0 {
            rich.take_values_of(&GROUPS[seed as usize % GROUPS.len()]);
        }
        let (wanted, may_be_inconsistent) = (rich.random().usize(3..=10), rich.random().bool());
        let mut axioms = Vec::new();
        for _ in 0..TRIES {
            if axioms.len() < wanted {
                axioms.push(rich.axiom());
                if !profile.suits(&rich.with_definitions(&axioms), &rich.plain.blank.vocabulary) {
                    axioms.pop();
                }
            }
        }
        let ontology = loop {
            let mut ontology = rich.plain.ontology(&rich.with_definitions(&axioms));
            // A datatype that is declared has to be defined.
            for name in Vec::from_iter(ontology.vocabulary.of_kind(Kind::Datatype)) {
                ontology.vocabulary.undeclare(name);
            }
            ontology.declare_datatypes();
            if may_be_inconsistent || is_consistent(&ontology, settings) != Some(false) || axioms.pop().is_none() {
                break ontology;
            }
        };
        let mut random = rich.random().fork();
        let questions = questions(&ontology, profile, &mut random, || Some(rich.axiom()));
        Sample { disguised: disguised(&ontology, &mut random), ontology, questions }
    }
}

/// The names of each kind change places, but for those that are anonymous or of several kinds.
fn disguised(ontology: &Ontology, random: &mut Rng) -> Ontology {
    let (vocabulary, mut images) = (&ontology.vocabulary, rustc_hash::FxHashMap::default());
    for kind in [Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual] {
        let is_plain = |&name: &_| vocabulary.kinds(name) == kind.into() && !vocabulary.is_anonymous(name);
        let mut names = Vec::from_iter(vocabulary.of_kind(kind).filter(is_plain));
        random.shuffle(&mut names);
        images.extend(vocabulary.of_kind(kind).filter(is_plain).zip(names));
    }
    let mut disguised = ontology.clone();
    disguised.axioms.iter_mut().for_each(|axiom| axiom.rename(|name| images.get(&name).copied().unwrap_or(name)));
    random.shuffle(&mut disguised.axioms);
    disguised
}

/// A fresh axiom seldom follows, and one of the ontology's own with one change often does. So there are some of each.
fn questions(
    ontology: &Ontology,
    profile: Profile,
    random: &mut Rng,
    mut fresh: impl FnMut() -> Option<Axiom>,
) -> Vec<Axiom> {
    let (vocabulary, mut questions) = (&ontology.vocabulary, Vec::new());
    for _ in 0..TRIES {
        if questions.len() == QUESTIONS {
            break;
        }
        let drawn = questions.is_empty().then(&mut fresh).flatten();
        let drawn = drawn.or_else(|| mutated(random.choice(&ontology.axioms)?, vocabulary, random));
        questions.extend(drawn.filter(|question| profile.suits_as_question(question, ontology)));
    }
    questions
}
