//! Interpretations that the caller gives, and what is true in them.

use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

use super::context::Context;
use super::input::Input;
use super::model::{self as public, Fact};
use super::ontology::{Ontology, Remarks};
use super::options::Options;
use super::values::Axiom;
use crate::error::{Document, Error, ErrorKind, Result};
use crate::evidence::folded::{Folded, Judge};
use crate::evidence::model::{self, Element, Evaluator, Facts};
use crate::ontology::{self, Concept, Kind, Part, Role, Signature, formula};
use crate::reason::Reason;
use crate::report::model::choices::applies_to;
use crate::report::model::evaluation;
use crate::report::model::evaluation::{confirm, untold};
use crate::report::model::steps::steps;
use crate::report::model::svg;
use crate::report::presentation::Presentation;
use crate::report::{Detail, View};
use crate::syntax::Names;
use crate::syntax::read::{ADD_DOMAIN, Given, NewNames, Term, declared_query, read_interpretation};
use crate::text::printable;

/// A finite or folded interpretation of an ontology's names. Unlike a [`Model`](crate::Model), it may break any axiom.
#[derive(Debug, Clone)]
pub struct Interpretation {
    ontology: Ontology,
    given: Given,
}

/// What a concept, a role or some axioms come to in an interpretation. `Display` gives what `dlfol eval` prints.
#[derive(Debug, Clone)]
pub struct Evaluation {
    context: Context,
    evaluation: evaluation::Evaluation,
    is_extension: bool,
}

impl Interpretation {
    /// Reads a model's JSON, or lines such as `Δ = {u, v}` and `Child = {v}`. The ontology may be empty.
    pub fn load(input: &Input, mut ontology: Ontology) -> Result<Interpretation> {
        let given = ontology.edit(|ontology| {
            let (name, text) = input.interpretation()?;
            read_interpretation(Document { name: &name, text: &text }, ontology)
        })?;
        Ok(Interpretation { ontology, given })
    }

    /// The names of the elements.
    pub fn elements(&self) -> &[String] {
        &self.given.elements
    }

    /// All that is true of the names. The [index](crate::Element::index) of an element is its position in [`elements`](Self::elements).
    /// Of a folded interpretation it has the nodes, without the branches.
    pub fn facts(&self) -> Vec<Fact> {
        self.given.interpretation.facts().into_iter().map(|fact| Fact::new(&self.ontology.context, fact)).collect()
    }

    /// For each of the first `limit` axioms of the ontology, the elements that it has a bearing on: those in its left side, at
    /// the edges of its roles, or that it names. A folded interpretation gives no list.
    pub fn scopes(&self, limit: usize) -> Result<Vec<Vec<public::Element>>> {
        let Given { interpretation, elements, folding, .. } = &self.given;
        self.ontology.context.present(|Presentation { ontology, .. }| {
            let axioms = &ontology.axioms[..if folding.is_some() { 0 } else { limit.min(ontology.axioms.len()) }];
            let placed = with_individuals(interpretation, axioms, elements, ontology)?;
            let definitions = ontology::definitions(&ontology.axioms);
            let evaluator = Evaluator::new(&placed, &ontology.vocabulary, &definitions);
            Ok(axioms.iter().map(|it| applies_to(it, &evaluator).into_iter().map(public::Element).collect()).collect())
        })
    }

    /// As [`Ontology::take_remarks`].
    pub fn take_remarks(&mut self) -> Remarks {
        self.ontology.take_remarks()
    }

    /// Evaluates a concept, a role or axioms. A new name is empty, with a warning. Of the options,
    /// `ignore_unsupported` and `steps` count, and the limits, past which it is an error.
    pub fn evaluate(&mut self, expression: &str, new_names: NewNames, options: &Options) -> Result<Evaluation> {
        // A new individual must not stay, since keys and rules would apply to it in later evaluations.
        let mut extended = self.ontology.clone();
        let read = extended.edit(|ontology| {
            let known = ontology.vocabulary.len();
            let read = declared_query(ontology, expression, new_names, |query| {
                let term = query.term().cloned();
                let asked = match &term {
                    Some(Term::Concept(concept)) => vec![ontology::Axiom::SubClass(concept.clone(), Concept::Top)],
                    Some(_) => Vec::new(),
                    None => query.into_axioms()?,
                };
                Ok((term, asked))
            });
            // A model may leave out what is empty, so a misspelt name cannot be distinguished from an empty one.
            let vocabulary = &ontology.vocabulary;
            let is_empty =
                |name: &ontology::Name| name.index() >= known && !vocabulary.kinds(*name).has(Kind::Individual);
            ontology.warnings.extend(vocabulary.names().filter(is_empty).map(|name| {
                format!("`{}` has no member in the interpretation, and is taken to be empty", vocabulary.iri(name))
            }));
            read
        });
        self.ontology.remarks = extended.remarks;
        let (term, asked) = read?;
        let (vocabulary, known) = (extended.context.vocabulary(), self.ontology.context.vocabulary().len());
        if vocabulary.get("T").is_some_and(|it| it.index() >= known && vocabulary.kinds(it).has(Kind::Concept)) {
            self.ontology.remarks = Remarks::default();
            let error = Error::of(ErrorKind::UnknownName, "`T` is no name of the interpretation");
            return Err(error.remedy("the top concept is `⊤` or `Top`; for an empty concept add `T = ∅`"));
        }
        self.judge(&extended.context, Some(&asked), term.as_ref(), options)
    }

    /// A picture of the interpretation. Of a folded one it has the nodes, without the branches.
    pub fn to_svg(&self) -> String {
        let Given { interpretation, elements, .. } = &self.given;
        self.ontology.context.present(|Presentation { ontology, names, .. }| {
            let (all, name) =
                (interpretation.domain().collect(), |x: Element| printable(&elements[x as usize]).into_owned());
            svg::picture(&View::of_elements(interpretation, all, ontology, &[], names, Detail::Full, &name))
        })
    }

    /// Evaluates every axiom of the ontology.
    pub fn evaluate_ontology(&self, options: &Options) -> Result<Evaluation> {
        self.judge(&self.ontology.context, None, None, options)
    }

    /// The extension of the term or, without one, the truth of what is asked. Without that, of all axioms of the ontology.
    fn judge(
        &self,
        context: &Context,
        asked: Option<&[ontology::Axiom]>,
        term: Option<&Term>,
        options: &Options,
    ) -> Result<Evaluation> {
        let Given { interpretation, elements, folding, has_domain } = &self.given;
        let (budget, stop) = (options.settings.budget(), OnceLock::new());
        let is_out_of_time = || budget.check().map_err(|reason| stop.set(reason)).is_err();
        let evaluation = context.present(|shown @ Presentation { ontology, .. }| {
            let axioms = asked.unwrap_or(&ontology.axioms);
            let placed = with_individuals(interpretation, axioms, elements, ontology)?;
            let (definitions, ignores) = (ontology::definitions(&ontology.axioms), options.settings.ignore_unsupported);
            let evaluator = Evaluator::new(&placed, &ontology.vocabulary, &definitions).until(&is_out_of_time);
            if !evaluator.has_room(axioms.iter()) {
                let cause = "an ill-formed month or day is taken to come after all others, and no such value is left";
                return Err(Error::of(ErrorKind::Usage, cause).remedy("spell it as XML Schema does, as in `--12`"));
            }
            require_functions(&evaluator, axioms, shown.names)?;
            if !has_domain && depends_on_domain(&placed, axioms, term, ontology) {
                let cause = "this depends on the domain, which the interpretation does not give";
                return Err(Error::of(ErrorKind::Usage, cause).remedy(ADD_DOMAIN));
            }
            let Some(folding) = folding else {
                let violations =
                    |axiom: &_| Ok(evaluator.violations(axiom)).and_then(|all| confirm(&evaluator).map(|()| all));
                let steps =
                    if options.has_steps { steps(term, axioms, &evaluator, shown.names, elements) } else { Vec::new() };
                return term
                    .map_or_else(
                        || shown.truth(asked, &violations, elements, ignores),
                        |it| shown.extension(it, &evaluator, elements),
                    )
                    .map(|it| it.with_steps(steps));
            };
            if options.has_steps {
                return Err(Error::of(ErrorKind::Usage, "a folded model has no steps to show")
                    .remedy("ask about each part on its own"));
            }
            let folded = Folded::new(placed.into_owned(), folding.clone());
            let folded =
                folded.map_err(|defect| Error::of(ErrorKind::Usage, defect).remedy("name a single element"))?;
            let judge = Judge::new(&folded, &ontology.vocabulary, &definitions);
            let violations = |axiom: &_| {
                judge.violations(axiom).ok_or_else(|| untold(&format!("whether {} holds", shown.names.axiom(axiom))))
            };
            term.map_or_else(
                || shown.truth(asked, &violations, elements, ignores),
                |it| shown.folded_extension(it, &judge, elements),
            )
        });
        if let Some(&stop) = stop.get() {
            let cause = format!("the evaluation did not end: {}", Reason::from(stop).explanation());
            return Err(Error::of(ErrorKind::Limit, cause).remedy("raise that limit"));
        }
        Ok(Evaluation { context: context.clone(), evaluation: evaluation?, is_extension: term.is_some() })
    }
}

fn require_functions(evaluator: &Evaluator, axioms: &[ontology::Axiom], names: &Names) -> Result<()> {
    let mut partial = None;
    for axiom in axioms {
        let ontology::Axiom::Sentence(sentence) = axiom else { continue };
        sentence.any_term(&mut |term| {
            let formula::Term::Function(f, arguments) = term else { return false };
            partial = partial.or((!evaluator.interpretation.is_total(*f, arguments.len())).then_some(*f));
            partial.is_some()
        });
    }
    partial.map(|f| names.name(f)).map_or(Ok(()), |f| {
        let cause = format!("the interpretation does not give `{f}` exactly one value at all arguments");
        Err(Error::of(ErrorKind::Usage, cause).remedy(format!("write a line such as `{f} = {{u ↦ v, v ↦ v}}`")))
    })
}

/// Whether further elements, of which nothing holds, could change the result. Without `U`, a negated role or a quantifier
/// they have no bearing on the others, and are all alike, so one is enough to tell.
fn depends_on_domain(
    given: &model::Interpretation,
    axioms: &[ontology::Axiom],
    term: Option<&Term>,
    ontology: &ontology::Ontology,
) -> bool {
    let mut is_global = axioms.iter().any(ontology::Axiom::is_sentence);
    let mut note = |part: Part| is_global |= matches!(part, Part::Role(Role::Universal | Role::Not(_)));
    axioms.iter().for_each(|axiom| axiom.walk(&mut note));
    if let Some(Term::Role(role)) = term {
        role.walk(&mut note);
    }
    let (mut facts, definitions) =
        (Facts { individuals: given.individuals.clone(), ..Facts::default() }, ontology::definitions(&ontology.axioms));
    given.facts().into_iter().for_each(|fact| facts.add(fact));
    let larger = facts.over(given.size + 1);
    let [narrow, wide] = [given, &larger].map(|it| Evaluator::new(it, &ontology.vocabulary, &definitions));
    is_global
        || match term {
            Some(Term::Concept(concept)) => wide.contains(concept, given.size as Element),
            _ => axioms.iter().any(|axiom| narrow.violations(axiom) != wide.violations(axiom)),
        }
}

/// The interpretation with an element for every individual that matters to the axioms: keys and rules apply to those
/// that are only declared too. One that is named like an element is that one.
fn with_individuals<'a>(
    interpretation: &'a model::Interpretation,
    axioms: &[ontology::Axiom],
    elements: &[String],
    ontology: &ontology::Ontology,
) -> Result<Cow<'a, model::Interpretation>> {
    let mut placed = Cow::Borrowed(interpretation);
    let (signature, has_rules) = (Signature::of(axioms), axioms.iter().any(ontology::Axiom::is_dl_safe));
    let declared = ontology.vocabulary.named_individuals().filter(|_| has_rules);
    for individual in signature.names(Kind::Individual).iter().copied().chain(declared) {
        if !placed.individuals.contains_key(&individual) {
            let name = crate::iri::short_name(ontology.vocabulary.iri(individual));
            let missing = || {
                Error::of(ErrorKind::UnknownName, format!("the interpretation gives `{name}` no element"))
                    .remedy(format!("add `{name} = {}`", elements[0]))
            };
            let element = elements.iter().position(|element| element == name).ok_or_else(missing)?;
            placed.to_mut().individuals.insert(individual, element as Element);
        }
    }
    Ok(placed)
}

impl Evaluation {
    /// For a concept or a role, its members: elements such as `u`, or pairs such as `(u, v)`.
    pub fn extension(&self) -> Option<&[String]> {
        self.is_extension.then_some(&self.evaluation.members)
    }

    /// For axioms, whether they all hold. That is not known if the rest hold, but some were not understood.
    pub fn holds(&self) -> Option<bool> {
        self.evaluation.holds
    }

    /// Each part with its extension, from the inside out, if [`Options::steps`] asked for them.
    pub fn steps(&self) -> Vec<(&str, &[String])> {
        self.evaluation.steps.iter().map(|step| (&*step.part, &step.extension[..])).collect()
    }

    /// The axioms that do not hold.
    pub fn broken(&self) -> Vec<Axiom> {
        self.evaluation.broken.iter().map(|(axiom, source)| Axiom::new(&self.context, axiom.clone(), *source)).collect()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.evaluation.to_json()
    }
}

impl fmt::Display for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.evaluation.text)
    }
}
