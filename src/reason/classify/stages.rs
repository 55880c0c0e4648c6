//! Classification and realisation, with evidence for every pair.
//!
//! As in HermiT and ELK, each class has known and possible subsumers, and the stages close the gap between them:
//!
//! | Stage | Takes | Settles |
//! |---|---|---|
//! | 1. `classify_terminology` | the saturation and a type graph, both without the individuals | nearly all pairs of classes |
//! | 2. `build_models` | a chase with an element for every entry that is open | most other pairs |
//! | 3. `decide_consistency` | a model so far, or else the full reasoner | whether there is a hierarchy, and how to go on |
//! | 4. `test_together` | the open pairs, as hypotheses of one chase, and as probes | nearly all of those |
//! | 5. `test_one_by_one` | each pair that is left, as a question to the full reasoner | the rest, within the limits |
//!
//! A subsumption is learned only once the checker has accepted it, and a possible subsumer is struck
//! out only by a model that a judge has accepted.

use std::sync::Arc;

use super::classifier::Classifier;
use super::reduction::TransitiveReduction;
use crate::engine::chase::{Assumed, Certifier, Derivation, Subject};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::ontology::{Kind, Name};
use crate::problem::{Negation, Problem};
use crate::reason::{Answer, Certificate, Entry, Reason, Reasoner, Taxonomy};

/// What a classification has to settle. The taxonomy lists no possible subsumers outside it.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope<'s> {
    /// Only which classes have an instance.
    Satisfiability,
    Classes,
    ClassesAndIndividuals,
    /// Only which individuals are in these classes, which are in order.
    Instances(&'s [Name]),
}

impl Reasoner<'_> {
    /// The taxonomy, or else the answer that says why there is none: the ontology is inconsistent, or may be.
    pub fn classify(&self, with_individuals: bool) -> Result<Taxonomy, Box<Answer>> {
        self.classify_in(if with_individuals { Scope::ClassesAndIndividuals } else { Scope::Classes })
    }

    pub fn classify_in(&self, scope: Scope) -> Result<Taxonomy, Box<Answer>> {
        self.classify_among(scope, None)
    }

    /// The hierarchy of the classes that the settings ask about.
    pub fn hierarchy(&self) -> Result<Taxonomy, Box<Answer>> {
        self.classify_asked(Scope::Classes, |class| self.settings.asks_about(class, &self.ontology.vocabulary))
    }

    /// If the settings ask only about some names: the taxonomy of these classes, and of those above them.
    pub fn classify_asked(&self, scope: Scope, is_asked: impl Fn(Name) -> bool) -> Result<Taxonomy, Box<Answer>> {
        if self.settings.only.is_empty() {
            return self.classify_in(scope);
        }
        let classes = self.ontology.vocabulary.of_kind(Kind::Concept);
        let asked = Vec::from_iter([true].into_iter().chain(classes.map(is_asked)));
        let (first, mut needed) = (self.classify_among(scope, Some(&asked))?, asked.clone());
        // Which subsumers are direct depends on how they stand to one another.
        let own = first.entries.iter().zip(&asked).filter(|it| *it.1 && scope == Scope::Classes);
        own.flat_map(|(entry, _)| first.subsumers(entry)).for_each(|class| needed[first.position(Some(class))] = true);
        let mut taxonomy = if needed == asked { first } else { self.classify_among(scope, Some(&needed))? };
        taxonomy.asked = Some(asked);
        Ok(taxonomy)
    }

    /// `needed` tells of `⊤` and each class whether it has to be settled, unless all have.
    fn classify_among(&self, scope: Scope, needed: Option<&[bool]>) -> Result<Taxonomy, Box<Answer>> {
        let with_individuals = matches!(scope, Scope::ClassesAndIndividuals | Scope::Instances(_));
        let wanted = match scope {
            Scope::Satisfiability => Some(Vec::new()),
            Scope::Instances(classes) => Some(classes.to_vec()),
            Scope::Classes | Scope::ClassesAndIndividuals => None,
        };
        let vocabulary = &self.ontology.vocabulary;
        let mut taxonomy = Taxonomy::new(vocabulary, with_individuals, wanted);
        taxonomy.countermodels = self.settings.keeps_evidence.then(Vec::new);
        let (mut reduction, mut certificate) = (TransitiveReduction::new(vocabulary.len()), Certificate::default());
        let spared = Vec::from_iter(needed.into_iter().flatten().zip(0..).filter(|it| !it.0).map(|it| it.1));
        spared.iter().for_each(|&position: &usize| taxonomy.entries[position].possible_subsumers = Some(Vec::new()));
        if let Scope::Instances(_) = scope {
            let classes = taxonomy.entries.iter_mut().filter(|entry| matches!(entry.subject, Subject::Class(_)));
            classes.for_each(|entry| entry.possible_subsumers = Some(Vec::new()));
        } else {
            self.classify_terminology(&mut reduction, &mut taxonomy, &mut certificate);
        }
        if taxonomy.entries.iter().any(Entry::is_open) {
            self.classify_rest(&mut reduction, &mut taxonomy, &mut certificate)?;
        } else if !taxonomy.has_model {
            self.find_model(&mut taxonomy)?;
        }
        if !taxonomy.has_model && !matches!(scope, Scope::Instances(_)) {
            // A type graph rules nothing out unless there is a model to put it beside.
            taxonomy.entries.iter_mut().for_each(|entry| entry.possible_subsumers = None);
        }
        spared.into_iter().for_each(|position| taxonomy.entries[position].possible_subsumers = None);
        taxonomy.open().into_iter().for_each(|position| taxonomy.inherit(position));
        taxonomy.certify(certificate);
        self.report(&taxonomy);
        Ok(taxonomy)
    }

    /// The stages after the first, which have all the axioms.
    fn classify_rest(
        &self,
        reduction: &mut TransitiveReduction,
        taxonomy: &mut Taxonomy,
        certificate: &mut Certificate,
    ) -> Result<(), Box<Answer>> {
        let (budget, negation) = (self.settings.budget(), Negation::default());
        let problem = Problem::new(&self.ontology.vocabulary, &self.ontology.axioms, &negation, &budget);
        let problem = &problem.with_all_individuals();
        let program = &match Program::with_all_classes(problem, true, &budget) {
            Ok(program) => program,
            // What has been derived holds, whether there is a model or not.
            Err(stop) if taxonomy.has_model || taxonomy.entries.iter().any(|entry| !entry.proved.is_empty()) => {
                taxonomy.stop = Some(stop.into());
                return Ok(());
            }
            Err(stop) => return Err(Box::new(self.unknown(stop.into()))),
        };
        let mut saturation = Saturation::new(program, &self.settings.budget());
        if taxonomy.individuals().next().is_some() {
            saturation.add_existentials(&self.settings.budget());
        }
        let saturation = &saturation;
        self.learn_from(saturation, None, reduction, taxonomy, certificate);
        let mut derivation = Derivation::new(problem.vocabulary, &problem.axioms);
        let certifier = Certifier::new(&mut derivation, program, Assumed::default()).with_saturation(saturation);
        let (reasoner, lacks_memory) = (self, false);
        Classifier {
            reasoner,
            problem,
            program,
            saturation,
            taxonomy,
            certifier,
            reduction,
            certificate,
            lacks_memory,
        }
        .classify()?;
        certificate.parts.push(Arc::new(derivation.finish().map_err(|_| self.unknown(Reason::Rejected))?));
        Ok(())
    }
}
