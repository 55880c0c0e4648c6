//! The questions that an ontology answers.

use super::answer::Answer;
use super::certain::{CertainAnswers, ConjunctiveQuery};
use super::context::Context;
use super::diagnosis::Diagnosis;
use super::difference::Difference;
use super::enumeration::Enumeration;
use super::hierarchy::{Classification, Hierarchy};
use super::model::Model;
use super::ontology::Ontology;
use super::options::Options;
use super::refinement::{Refiner, constraints};
use super::retrieval::Retrieval;
use super::values::{Axiom, Concept};
use crate::budget::Budget;
use crate::error::Result;
use crate::explain::Check;
use crate::reason::{self, Reasoner};
use crate::syntax::read::{NewNames, split_question};
use crate::threads::with_deep_stack;

/// Changes of each list that get their evidence, unless everything is to be shown.
const MAX_CHANGES_WITH_EVIDENCE: usize = 10;

/// Runs `work` with a reasoner for the ontology. The time runs from now.
fn ask<T: Send>(context: &Context, options: &Options, work: impl FnOnce(&Reasoner, &Budget) -> T + Send) -> T {
    let budget = options.settings.budget();
    with_deep_stack(|| work(&context.reasoner(&options.settings), &budget))
}

/// The answer, with the readable model, the further justifications and the proofs that the options ask for.
fn refined(answer: reason::Answer, reasoner: &Reasoner, options: &Options, budget: &Budget) -> reason::Answer {
    Refiner::new(reasoner, options, budget).refined(answer, None)
}

/// The answer to an entailment question, with what there is to say of its evidence.
fn entailment(
    context: &Context,
    options: &Options,
    decide: impl FnOnce(&Reasoner, &Budget) -> reason::Answer + Send,
) -> Answer {
    let context = &mut context.clone();
    let constraints = constraints(context, options);
    let answer = ask(context, options, |reasoner, budget| {
        let mut answer = decide(reasoner, budget);
        reasoner.make_readable(&mut answer, budget);
        reasoner.note_unique_names(&mut answer, budget);
        reasoner.note_vacuity(&mut answer, budget);
        Refiner::new(reasoner, options, budget).refined(answer, Some(&constraints))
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
        let shown = |answer| Answer::new(context, refined(answer, reasoner, options, &options.settings.budget()));
        work(reasoner).map_err(|answer| Box::new(shown(*answer)))
    })
}

impl Ontology {
    /// Whether the ontology is consistent.
    pub fn check(&self, options: &Options) -> Answer {
        Answer::new(
            &self.context,
            ask(&self.context, options, |reasoner, budget| {
                refined(reasoner.check(None, budget), reasoner, options, budget)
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
                refined(reasoner.check(Some(concept), budget), reasoner, options, budget)
            }),
        )
    }

    /// Whether the concept of this text can have an instance.
    pub fn satisfiable(&self, concept: &str, options: &Options) -> Result<Answer> {
        Ok(self.check_concept(&self.concept(concept)?, options))
    }

    /// Whether all these axioms follow.
    pub fn entails_axioms(&self, axioms: &[Axiom], options: &Options) -> Answer {
        let mut context = self.context.clone();
        let axioms = axioms.iter().map(|axiom| axiom.adopted_by(&mut context)).collect();
        entailment(&context, options, |reasoner, budget| reasoner.entails(axioms, budget))
    }

    /// Whether all the axioms of this text follow. It may be a whole question, such as `{A ⊑ B, A(a)} ⊨ B(a)`.
    pub fn entails(&self, axiom: &str, options: &Options) -> Result<Answer> {
        if let Some((Some(_), _)) = split_question(axiom) {
            let mut assumed = self.clone();
            let goal = assumed.assume(axiom, NewNames::Allowed)?;
            return assumed.entails(goal, options);
        }
        let axioms = with_deep_stack(|| self.read_query(axiom)?.into_axioms())?;
        Ok(entailment(&self.context, options, |reasoner, budget| reasoner.entails(axioms, budget)))
    }

    /// Whether an axiom from [`parse_equivalence`](Self::parse_equivalence) follows, with `Equivalent` for `Entailed`.
    pub fn equivalent_concepts(&self, equivalence: &Axiom, options: &Options) -> Answer {
        let mut context = self.context.clone();
        let axiom = equivalence.adopted_by(&mut context);
        entailment(&context, options, |reasoner, budget| reasoner.equivalent_concepts(axiom, budget))
    }

    /// Whether every axiom of the other ontology follows.
    pub fn entails_all(&self, conclusion: &Ontology, options: &Options) -> Answer {
        let [premises, conclusion] = self.context.beside(&conclusion.context);
        entailment(&premises, options, |reasoner, budget| {
            let mut answer = reasoner.entails_ontology(conclusion.ontology(), budget);
            reasoner.answer_each(&mut answer, conclusion.ontology(), budget);
            answer
        })
    }

    /// Whether the two ontologies have the same models.
    pub fn equivalent(&self, other: &Ontology, options: &Options) -> Answer {
        let [first, second] = self.context.beside(&other.context);
        let answer = ask(&first, options, |reasoner, budget| {
            let converse = second.reasoner(&options.settings);
            let answer = reasoner.equivalent(&converse, [self.title(), other.title()], budget);
            Refiner { second: Some(&converse), ..Refiner::new(reasoner, options, budget) }.refined(answer, None)
        });
        Answer::of_equivalence([first, second], answer)
    }

    /// Up to `limit` models that are not isomorphic, smallest first, and whether they are all. A limit of 0 counts as 1.
    pub fn enumerate(&self, limit: usize, options: &Options) -> Enumeration {
        Enumeration::new(
            &self.context,
            ask(&self.context, options, |reasoner, budget| {
                let enumeration = reasoner.models(limit.max(1), budget);
                if enumeration.answer.has_model() {
                    return enumeration;
                }
                reason::Enumeration { answer: refined(enumeration.answer, reasoner, options, budget), ..enumeration }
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

    /// The hierarchy with the classes of the named individuals, or else the answer on consistency.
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
        let failing = options.failing.clone().unwrap_or(vec![Check::Unsatisfiable]);
        Diagnosis { context: self.context.clone(), diagnosis: diagnosis.into(), failing }
    }

    /// What is lost and gained from this ontology to the new one. The timeout is for each question.
    pub fn diff(&self, new: &Ontology, options: &Options) -> Difference {
        let contexts = self.context.beside(&new.context);
        let limit = if self.context.appearance().is_full { usize::MAX } else { MAX_CHANGES_WITH_EVIDENCE };
        let (difference, flaws) = ask(&contexts[0], options, |old, _| {
            let new = contexts[1].reasoner(&options.settings);
            let mut difference = old.difference(&new);
            if options.has_evidence {
                old.add_evidence(&new, &mut difference, limit, |mut answer, reasoner| {
                    let budget = options.settings.budget();
                    reasoner.note_vacuity(&mut answer, &budget);
                    refined(answer, reasoner, options, &budget)
                });
            }
            let with_roles = options.failing.as_ref().is_some_and(|checks| checks.contains(&Check::Unsatisfiable));
            let flaws = old.new_flaws(&new, &mut difference, with_roles);
            (difference, flaws)
        });
        let (titles, failing) = ([self, new].map(|it| it.title().to_owned()), options.failing.clone());
        Difference { contexts, titles, difference: difference.into(), flaws: flaws.into(), failing }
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
            let mut taxonomy = if of_individuals { reasoner.classify(true) } else { reasoner.hierarchy() }?;
            taxonomy.properties =
                (!of_individuals && options.has_properties).then(|| reasoner.classify_properties().into());
            taxonomy.values = (of_individuals && options.has_values).then(|| reasoner.assertions());
            Ok(taxonomy)
        })?;
        Ok(Hierarchy::new(&self.context, taxonomy, of_individuals, options))
    }
}

impl ConjunctiveQuery {
    /// The certain answers. Without them, the answer says that the ontology is inconsistent, or that this is unknown.
    /// The timeout is for each question.
    pub fn answers(&self, options: &Options) -> std::result::Result<CertainAnswers, Box<Answer>> {
        let found = if_consistent(&self.context, options, |reasoner| reasoner.certain_answers((*self.query).clone()))?;
        Ok(CertainAnswers { context: self.context.clone(), found: found.into() })
    }

    /// Whether these individuals and literals are a certain answer, with a justification or a countermodel.
    pub fn has_answer(&self, tuple: &[&str], options: &Options) -> Result<Answer> {
        let tuple = with_deep_stack(|| self.tuple(tuple))?;
        Ok(entailment(&self.context, options, |reasoner, budget| {
            reasoner.is_certain_answer(&self.query, &tuple, budget)
        }))
    }
}
