//! The questions that an ontology answers.

use super::answer::Answer;
use super::context::Context;
use super::diagnosis::Diagnosis;
use super::difference::Difference;
use super::enumeration::Enumeration;
use super::hierarchy::{Classification, Hierarchy};
use super::model::Model;
use super::ontology::Ontology;
use super::options::Options;
use super::retrieval::Retrieval;
use super::values::{Axiom, Concept, Name};
use crate::budget::Budget;
use crate::error::Result;
use crate::reason::{self, Question, Reasoner, Steering};
use crate::threads::with_deep_stack;

/// Changes of each list that get their evidence, unless everything is to be shown.
const MAX_CHANGES_WITH_EVIDENCE: usize = 10;

/// Runs `work` with a reasoner for the ontology. The time runs from now.
fn ask<T: Send>(context: &Context, options: &Options, work: impl FnOnce(&Reasoner, &Budget) -> T + Send) -> T {
    let budget = options.settings.budget();
    with_deep_stack(|| work(&Reasoner::new(context.ontology(), &options.settings), &budget))
}

/// The answer, with the further justifications and the proofs that the options ask for, if it is a refutation.
fn proved(mut answer: reason::Answer, reasoner: &Reasoner, options: &Options, budget: &Budget) -> reason::Answer {
    options.justifications.iter().for_each(|&limit| reasoner.justify_further(&mut answer, limit, budget));
    if options.proves {
        reasoner.prove(&mut answer, None, budget);
    }
    answer
}

/// The answer to an entailment question, with what there is to say of its countermodel.
fn entailment(
    context: &Context,
    options: &Options,
    decide: impl FnOnce(&Reasoner, &Budget) -> reason::Answer + Send,
) -> Answer {
    let context = &mut context.clone();
    let forbidden = options.forbidden.iter().map(|axiom| axiom.adopted_by(context)).collect();
    let known = |names: &[Name]| names.iter().filter_map(|name| context.vocabulary().namesake(name.iri())).collect();
    let steering = Steering { using: known(&options.using), avoiding: known(&options.avoiding), forbidden };
    let answer = ask(context, options, |reasoner, budget| {
        let mut answer = decide(reasoner, budget);
        reasoner.note_unique_names(&mut answer, budget);
        reasoner.note_vacuity(&mut answer, budget);
        if options.suggests {
            reasoner.suggest(&mut answer, &steering, budget);
        }
        proved(answer, reasoner, options, budget)
    });
    Answer::new(context, answer)
}

/// The result of work that needs a model, or else the answer on consistency.
fn if_consistent<T: Send>(
    context: &Context,
    options: &Options,
    work: impl FnOnce(&Reasoner) -> std::result::Result<T, Box<reason::Answer>> + Send,
) -> std::result::Result<T, Box<Answer>> {
    ask(context, options, |reasoner, _| {
        let shown = |answer| Answer::new(context, proved(answer, reasoner, options, &options.settings.budget()));
        work(reasoner).map_err(|answer| Box::new(shown(*answer)))
    })
}

impl Ontology {
    /// Whether the ontology is consistent.
    pub fn check(&self, options: &Options) -> Answer {
        Answer::new(
            &self.context,
            ask(&self.context, options, |reasoner, budget| {
                proved(reasoner.check(None, budget), reasoner, options, budget)
            }),
        )
    }

    /// Whether the concept can have an instance.
    pub fn check_concept(&self, concept: &Concept, options: &Options) -> Answer {
        let mut context = self.context.clone();
        let concept = concept.adopted_by(&mut context);
        Answer::new(
            &context,
            ask(&context, options, |reasoner, budget| {
                proved(reasoner.check(Some(concept), budget), reasoner, options, budget)
            }),
        )
    }

    /// The same for a concept in a text.
    pub fn satisfiable(&self, concept: &str, options: &Options) -> Result<Answer> {
        Ok(self.check_concept(&self.concept(concept)?, options))
    }

    /// Whether all these axioms follow.
    pub fn entails_axioms(&self, axioms: &[Axiom], options: &Options) -> Answer {
        let mut context = self.context.clone();
        let axioms = axioms.iter().map(|axiom| axiom.adopted_by(&mut context)).collect();
        entailment(&context, options, |reasoner, budget| reasoner.entails(axioms, budget))
    }

    /// The same for axioms in a text.
    pub fn entails(&self, axiom: &str, options: &Options) -> Result<Answer> {
        let axioms = with_deep_stack(|| self.read_query(axiom)?.into_axioms())?;
        Ok(entailment(&self.context, options, |reasoner, budget| reasoner.entails(axioms, budget)))
    }

    /// Whether every axiom of the other ontology follows.
    pub fn entails_all(&self, conclusion: &Ontology, options: &Options) -> Answer {
        let [premises, conclusion] = self.context.beside(&conclusion.context);
        entailment(&premises, options, |reasoner, budget| reasoner.entails_ontology(conclusion.ontology(), budget))
    }

    /// Whether the two ontologies have the same models.
    pub fn equivalent(&self, other: &Ontology, options: &Options) -> Answer {
        let [first, second] = self.context.beside(&other.context);
        let answer = ask(&first, options, |reasoner, budget| {
            let converse = Reasoner::new(second.ontology(), &options.settings);
            let mut answer = reasoner.equivalent(&converse, [self.title(), other.title()], budget);
            if let Some(limit) = options.justifications {
                reasoner.justify_equivalence_further(&converse, &mut answer, limit, budget);
            }
            if options.proves {
                reasoner.prove(&mut answer, Some(&converse), budget);
            }
            answer
        });
        let is_of_second = matches!(answer.question, Question::Equivalence { is_of_second: true, .. });
        Answer::new(if is_of_second { &second } else { &first }, answer)
    }

    /// Up to `limit` models that are not isomorphic, smallest first, and whether they are all. A limit of 0 counts as 1.
    pub fn enumerate(&self, limit: usize, options: &Options) -> Enumeration {
        Enumeration::new(
            &self.context,
            ask(&self.context, options, |reasoner, budget| {
                let enumeration = reasoner.models(limit.max(1), budget);
                reason::Enumeration { answer: proved(enumeration.answer, reasoner, options, budget), ..enumeration }
            }),
        )
    }

    /// Up to `limit` models that are not isomorphic, smallest first. There is none unless the ontology is consistent.
    pub fn models(&self, limit: usize, options: &Options) -> Vec<Model> {
        self.enumerate(limit, options).models().into_iter().take(limit).collect()
    }

    /// The class hierarchy, as far as it is known at the deadline. Without one, the answer says that the ontology is
    /// inconsistent, or that this is unknown.
    pub fn hierarchy(&self, options: &Options) -> std::result::Result<Hierarchy, Box<Answer>> {
        self.taxonomy(false, options)
    }

    /// The same for the classes of the named individuals.
    pub fn realize(&self, options: &Options) -> std::result::Result<Hierarchy, Box<Answer>> {
        self.taxonomy(true, options)
    }

    /// The class hierarchy and the types of the individuals, as IRIs. Without one, the answer says that the ontology is
    /// inconsistent, or that this is unknown.
    pub fn classify(&self, options: &Options) -> std::result::Result<Classification, Box<Answer>> {
        self.realize(options)?.classification().map_err(|reason| {
            Box::new(Answer::new(&self.context, ask(&self.context, options, |reasoner, _| reasoner.unknown(reason))))
        })
    }

    /// What is inconsistent, unsatisfiable or empty, why, and what would mend it. The timeout is for each question.
    pub fn diagnose(&self, options: &Options) -> Diagnosis {
        let diagnosis =
            ask(&self.context, options, |reasoner, _| reasoner.diagnose(options.justifications, options.proves));
        Diagnosis { context: self.context.clone(), diagnosis: diagnosis.into() }
    }

    /// What is lost and gained from this ontology to the new one. The timeout is for each question.
    pub fn diff(&self, new: &Ontology, options: &Options) -> Difference {
        let contexts = self.context.beside(&new.context);
        let limit = if self.context.appearance().is_full { usize::MAX } else { MAX_CHANGES_WITH_EVIDENCE };
        let difference = ask(&contexts[0], options, |old, _| {
            let new = Reasoner::new(contexts[1].ontology(), &options.settings);
            let mut difference = old.difference(&new);
            if options.has_evidence {
                old.add_evidence(&new, &mut difference, limit, |mut answer, reasoner| {
                    let budget = options.settings.budget();
                    reasoner.note_vacuity(&mut answer, &budget);
                    proved(answer, reasoner, options, &budget)
                });
            }
            difference
        });
        Difference { contexts, titles: [self, new].map(|it| it.title().to_owned()), difference: difference.into() }
    }

    /// The classes that are equivalent to the concept, above it and below it, and its instances. Without them, the
    /// answer says that the ontology is inconsistent, or that this is unknown.
    pub fn query(&self, concept: &Concept, options: &Options) -> std::result::Result<Retrieval, Box<Answer>> {
        let mut context = self.context.clone();
        let concept = concept.adopted_by(&mut context);
        let retrieval = if_consistent(&context, options, |reasoner| reasoner.retrieve(concept))?;
        Ok(Retrieval { context, retrieval: retrieval.into() })
    }

    fn taxonomy(&self, of_individuals: bool, options: &Options) -> std::result::Result<Hierarchy, Box<Answer>> {
        let taxonomy = if_consistent(&self.context, options, |reasoner| {
            let mut taxonomy = reasoner.classify(of_individuals)?;
            taxonomy.values = (of_individuals && options.has_values).then(|| reasoner.assertions());
            Ok(taxonomy)
        })?;
        Ok(Hierarchy::new(&self.context, taxonomy, of_individuals, options))
    }
}
