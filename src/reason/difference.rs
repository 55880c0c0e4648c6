//! What one ontology says that another does not: its axioms that do not follow there, and its subsumptions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Answer, Gathered, Reason, Reasoner, Taxonomy, Verdict};
use crate::budget::Budget;
use crate::evidence::certificate::{Contents, Question, structure};
use crate::ontology::{Axiom, Concept, Goal, Kind, Name, Source};
use crate::threads::{in_parallel, join};

/// Changed axioms from which a comparison classifies both at once, and looks the subsumptions among them up. With fewer,
/// the new hierarchy is worked out from the old.
const MANY_CHANGED_AXIOMS: usize = 200;

#[derive(Debug, Clone)]
pub struct Change {
    pub goal: Goal,
    /// An inferred subsumption has none.
    pub source: Option<Source>,
    /// On request: why it follows from the one ontology, unless it is stated there, and why not from the other.
    pub justification: Option<Box<Answer>>,
    pub countermodel: Option<Box<Answer>>,
}

/// What follows from one of the two ontologies only.
#[derive(Debug, Clone, Default)]
pub struct Side {
    pub axioms: Vec<Change>,
    /// Those that are not among the axioms, with the unsatisfiable classes and then the direct ones first.
    pub subsumptions: Vec<Change>,
    /// Axioms that may or may not follow from the other.
    pub undecided: Vec<Change>,
    /// Axioms that follow from the other, though it does not state them.
    pub reworded: Vec<Change>,
    pub is_inconsistent: bool,
    /// The names that the other does not have.
    pub names: Vec<(Name, Kind)>,
    /// The classes that are equivalent to `⊤`, and the sets of others that are equivalent, but not so in the other.
    pub equivalences: (Vec<Name>, Vec<Vec<Name>>),
}

#[derive(Debug, Clone)]
pub struct Difference {
    /// That of the old ontology, which is lost, and that of the new.
    pub sides: [Side; 2],
    /// The limit that left an axiom, or a part of a hierarchy, undecided.
    pub stop: Option<Reason>,
    /// How many changed axioms of imports were not compared, since they have no name that is asked about.
    pub skipped: usize,
    /// Whether all that is said to follow is certified.
    pub is_certified: bool,
    pub ignores_unsupported: bool,
    /// What has been found of the old ontology, and of the new one.
    pub evidence: [Gathered; 2],
}

impl Difference {
    pub fn verdict(&self) -> Verdict {
        if self.sides.iter().any(|side| !side.axioms.is_empty() || !side.subsumptions.is_empty()) {
            Verdict::NotEquivalent
        } else if self.stop.is_some() || self.skipped > 0 {
            Verdict::Unknown
        } else {
            Verdict::Equivalent
        }
    }
}

impl Change {
    fn new(goal: Goal, source: Option<Source>) -> Change {
        Change { goal, source, justification: None, countermodel: None }
    }
}

/// Whether the hierarchy has the subsumption, if the goal is one and the hierarchy tells.
fn looked_up(goal: &Goal, taxonomy: &Taxonomy) -> Option<bool> {
    let Goal::Axiom(Axiom::SubClass(sub, sup)) = goal else { return None };
    let (entry, class) = (taxonomy.class(sub.name()?)?, sup.name()?);
    (!taxonomy.is_undecided(entry, sup)).then(|| entry.is_empty || sub == sup || taxonomy.is_in(entry, class))
}

/// Those of the claims that are not listed.
fn unlisted(claims: Vec<Axiom>, listed: &[Change]) -> Vec<Change> {
    let listed = FxHashSet::from_iter(listed.iter().map(|change| &change.goal.axioms()[0]));
    let unlisted = claims.into_iter().filter(|claim| !listed.contains(claim));
    unlisted.map(|claim| Change::new(Goal::Axiom(claim), None)).collect()
}

/// The evidence for the hierarchy of one version, or for its inconsistency. The classes that only one version has are
/// listed, so that either file will do for a checker.
fn contents(outcome: &Result<Taxonomy, Box<Answer>>, unshared: Vec<Concept>) -> Option<Contents> {
    let mut contents = outcome.as_ref().map_or_else(|answer| answer.contents(), Taxonomy::contents)?;
    for question in &mut contents.questions {
        if let Question::Subsumptions { subjects, subsumers } = question {
            [subjects, subsumers]
                .into_iter()
                .filter(|it| it.has_classes)
                .for_each(|it| it.others.extend(unshared.clone()));
        }
    }
    Some(contents)
}

impl Reasoner<'_> {
    /// Its axioms that the other does not state: those that are asked about, and the rest.
    fn unstated(&self, other: &Reasoner) -> (Vec<Change>, Vec<Change>) {
        let (ontology, stated) = (self.ontology, FxHashSet::from_iter(other.ontology.axioms.iter().map(Axiom::sorted)));
        // An anonymous individual only claims that something exists, together with the other assertions about it.
        let has_anonymous = |axiom: &Axiom| axiom.has_name(|name, _| ontology.vocabulary.is_anonymous(name));
        let is_new = |axiom: &Axiom| !stated.contains(&axiom.sorted());
        let placed = ontology.axioms.iter().zip(&ontology.sources).filter(|(it, _)| is_new(it) || has_anonymous(it));
        let sources: FxHashMap<&Axiom, &Source> = placed.clone().collect();
        let goals = Goal::all(placed.map(|(axiom, _)| axiom.clone()).collect(), &ontology.vocabulary).into_iter();
        let change = |goal: Goal| Change::new(goal.clone(), sources.get(&goal.axioms()[0]).map(|&&source| source));
        let is_asked = |Change { goal, source, .. }: &Change| {
            goal.axioms().iter().any(|axiom| self.asks_about_axiom(axiom, source.unwrap_or_default()))
        };
        goals.filter(|goal| goal.axioms().iter().any(is_new)).map(change).partition(is_asked)
    }

    /// Whether the axiom is the user's own, or has a name that is asked about.
    pub fn asks_about_axiom(&self, axiom: &Axiom, source: Source) -> bool {
        self.settings.only.is_empty()
            || !self.ontology.is_imported(source)
            || axiom.has_name(|name, _| self.settings.asks_about(name, &self.ontology.vocabulary))
    }

    /// The two ontologies have one vocabulary.
    pub fn difference(&self, new: &Reasoner) -> Difference {
        let (both, ignores_unsupported) = ([self, new], self.settings.ignore_unsupported);
        let ((lost, went), (gained, came)) = join(self.settings.jobs, || self.unstated(new), || new.unstated(self));
        let skipped = went.len() + came.len();
        let has_many = lost.len() + gained.len() >= MANY_CHANGED_AXIOMS;
        let together = || <[_; 2]>::from(join(self.settings.jobs, || self.hierarchy(), || new.hierarchy()));
        let mut taxonomies = has_many.then(together);
        let stop = both.iter().any(|it| it.models_are_void()).then_some(Reason::Unsupported);
        let (sides, evidence) = (Default::default(), both.map(|it| Gathered::new(it.settings)));
        let mut difference = Difference { sides, stop, skipped, is_certified: true, ignores_unsupported, evidence };
        let names = <[_; 2]>::from(join(self.settings.jobs, || self.ontology.own_names(), || new.ontology.own_names()));
        for (i, side) in difference.sides.iter_mut().enumerate() {
            let vocabulary = &self.ontology.vocabulary;
            let is_asked =
                |it: &(Name, Kind)| !vocabulary.is_anonymous(it.0) && self.settings.asks_about(it.0, vocabulary);
            side.names = names[i].difference(&names[1 - i]).copied().filter(is_asked).collect();
        }
        for (i, changes) in [lost, gained].into_iter().enumerate() {
            let (other, side) = (both[1 - i], &mut difference.sides[i]);
            let taxonomy = taxonomies.as_ref().and_then(|both| both[1 - i].as_ref().ok());
            let outcomes = in_parallel(self.settings.jobs, &changes, |change| {
                let mut evidence = Gathered::new(other.settings);
                let known = taxonomy.and_then(|it| looked_up(&change.goal, it)).map(|follows| (Ok(follows), true));
                let outcome = known.unwrap_or_else(|| {
                    let (outcome, is_certified) =
                        other.gathered_outcome(&change.goal, &other.settings.budget(), &mut evidence);
                    (outcome.follows(), is_certified)
                });
                (outcome, evidence)
            });
            for (change, ((follows, is_certified), evidence)) in changes.into_iter().zip(outcomes) {
                difference.evidence[1 - i].add(|| evidence.0);
                difference.is_certified &= is_certified;
                difference.stop = follows.err().or(difference.stop);
                match follows {
                    Ok(true) => side.reworded.push(change),
                    Ok(false) => side.axioms.push(change),
                    Err(_) => side.undecided.push(change),
                }
            }
        }
        if difference.verdict() != Verdict::Equivalent {
            let in_turn = || [self.hierarchy(), self.after_edit(new.ontology, new.settings).hierarchy()];
            let taxonomies = taxonomies.get_or_insert_with(in_turn);
            difference.compare(taxonomies, &self.settings.between_questions().with_grace());
        }
        difference.is_certified &= taxonomies.iter().flatten().all(|outcome| match outcome {
            Ok(taxonomy) => taxonomy.certificate.is_some(),
            Err(answer) => answer.justifications().all(|it| it.certificate.is_some()),
        });
        for (i, evidence) in difference.evidence.iter_mut().enumerate() {
            let unshared = names[0].symmetric_difference(&names[1]).filter(|it| it.1 == Kind::Concept);
            let unshared = unshared.map(|it| Concept::Name(it.0));
            taxonomies.iter().for_each(|both| evidence.add(|| contents(&both[i], unshared.clone().collect())));
            evidence.0 = evidence.0.take().map(|it| Contents {
                without: both[1 - i].beyond(both[i]),
                with: both[i].beyond(both[1 - i]),
                ..it
            });
        }
        difference
    }

    /// All its axioms that the other does not state, in the sense of a certificate's edits.
    fn beyond(&self, other: &Reasoner) -> Vec<Axiom> {
        let stated = FxHashSet::from_iter(other.ontology.axioms.iter().map(structure));
        self.ontology.axioms.iter().filter(|it| !stated.contains(&structure(it))).cloned().collect()
    }

    /// Gives the first `limit` changes of each list their evidence. `finish` adds what else is wanted to an answer.
    pub fn add_evidence(
        &self,
        new: &Reasoner,
        difference: &mut Difference,
        limit: usize,
        finish: impl Fn(Answer, &Reasoner) -> Answer,
    ) {
        for (side, [own, other]) in difference.sides.iter_mut().zip([[self, new], [new, self]]) {
            for change in side.axioms.iter_mut().take(limit).chain(side.subsumptions.iter_mut().take(limit)) {
                let axioms = change.goal.axioms();
                let ask = |it: &Reasoner| Box::new(finish(it.entails(axioms.to_vec(), &it.settings.budget()), it));
                change.justification = change.source.is_none().then(|| ask(own));
                change.countermodel = Some(ask(other));
            }
        }
    }
}

impl Difference {
    fn compare(&mut self, taxonomies: &[Result<Taxonomy, Box<Answer>>; 2], budget: &Budget) {
        for (i, side) in self.sides.iter_mut().enumerate() {
            match (&taxonomies[i], &taxonomies[1 - i]) {
                (Err(answer), _) => match answer.reason() {
                    Some(reason) => self.stop = Some(reason),
                    None => side.is_inconsistent = true,
                },
                (Ok(own), other) => {
                    if !own.is_complete() {
                        self.stop = Some(own.stop.unwrap_or(Reason::Effort));
                    }
                    let (mut everything, sets) = own.equivalences();
                    let is_old = |set: &[Name]| {
                        other
                            .as_ref()
                            .is_ok_and(|it| set[1..].iter().all(|class| it.equivalents(set[0]).contains(class)))
                    };
                    everything.retain(|&class| !other.as_ref().is_ok_and(|it| it.is_in(&it.entries[0], class)));
                    side.equivalences =
                        (everything, sets.into_iter().filter(|set| !is_old(set)).map(<[_]>::to_vec).collect());
                    if let Ok(other) = other {
                        let (claims, stop) = own.beyond(other, budget);
                        side.subsumptions = unlisted(claims, &side.axioms);
                        self.stop = stop.map(Reason::from).or(self.stop);
                    }
                }
            }
        }
    }
}
