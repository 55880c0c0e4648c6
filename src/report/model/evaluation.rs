//! What a concept, a role or some axioms come to in a given interpretation.

use serde::Serialize;

use super::steps::Step;
use crate::data::Literal;
use crate::error::{Error, ErrorKind, Result};
use crate::evidence::folded::{Judge, Truth};
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Axiom, DataRole, Source};
use crate::report::answer::text::omissions;
use crate::report::json::{self, AxiomJson, Omissions, ValueJson};
use crate::report::presentation::Presentation;
use crate::syntax::read::Term;
use crate::text::{counted, joined, printable};

const MAX_SHOWN: usize = 20;

#[derive(Debug, Clone)]
pub struct Evaluation {
    /// `None` for a concept or a role, and where all that was understood holds but something was not understood.
    pub holds: Option<bool>,
    pub members: Vec<String>,
    pub broken: Vec<(Axiom, Option<Source>)>,
    pub text: String,
    pub json: EvaluationJson,
    pub steps: Vec<Step>,
}

#[derive(Serialize)]
struct WithSteps<'e> {
    #[serde(flatten)]
    result: &'e EvaluationJson,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    steps: &'e [Step],
}

#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum EvaluationJson {
    Concept {
        concept: String,
        extension: Vec<String>,
    },
    Role {
        role: String,
        extension: Vec<(String, String)>,
    },
    DataRole {
        role: String,
        extension: Vec<(String, ValueJson)>,
    },
    Axioms {
        holds: Option<bool>,
        violations: Vec<ViolationJson>,
        #[serde(flatten)]
        omissions: Omissions,
    },
}

#[derive(Debug, Clone, Serialize)]
pub struct ViolationJson {
    #[serde(flatten)]
    axiom: AxiomJson,
    elements: Vec<Vec<String>>,
}

/// Fails unless all that the evaluator has said so far is exact.
pub fn confirm(evaluator: &Evaluator) -> Result<()> {
    let error = || {
        Error::of(ErrorKind::Limit, "this is past the limits of the evaluator")
            .remedy("see docs/verdicts.md on huge data ranges and rules")
    };
    evaluator.is_sure().then_some(()).ok_or_else(error)
}

/// The error for what the judge of folded models leaves open.
pub fn untold(what: &str) -> Error {
    Error::of(ErrorKind::Limit, format!("the folded model does not tell {}", printable(what)))
        .remedy("it may depend on the copy: see docs/folded-models.md")
}

impl Evaluation {
    pub fn with_steps(self, steps: Vec<Step>) -> Evaluation {
        let lines = String::from_iter(steps.iter().map(|step| printable(&step.line()).into_owned() + "\n"));
        let text = if steps.is_empty() { self.text } else { format!("{}\nFrom the inside out:\n{lines}", self.text) };
        Evaluation { text, steps, ..self }
    }

    pub fn to_json(&self) -> String {
        json::text(&WithSteps { result: &self.json, steps: &self.steps })
    }

    fn of_members(shown: &str, members: Vec<String>, json: EvaluationJson) -> Evaluation {
        let text = format!("{shown} = {{{}}}\n", printable(&members.join(", ")));
        Evaluation { holds: None, members, broken: Vec::new(), text, json, steps: Vec::new() }
    }

    fn of_concept(shown: &str, members: Vec<String>) -> Evaluation {
        let json = EvaluationJson::Concept { concept: shown.to_owned(), extension: members.clone() };
        Evaluation::of_members(shown, members, json)
    }
}

impl Presentation<'_> {
    /// `elements` has the name of each element.
    pub fn extension(&self, term: &Term, evaluator: &Evaluator, elements: &[String]) -> Result<Evaluation> {
        let (names, element) = (self.names, |x: Element| elements[x as usize].clone());
        let evaluation = match term {
            Term::Concept(concept) => {
                let members = evaluator.extension(concept).iter().map(|&x| element(x)).collect();
                Evaluation::of_concept(&names.concept(concept), members)
            }
            Term::Role(role) => {
                let edges = |x| evaluator.successors(role, x).into_owned().into_iter().map(move |y| (x, y));
                let pairs = evaluator.interpretation.domain().flat_map(edges);
                let (shown, extension) =
                    (names.role(role), Vec::from_iter(pairs.map(|(x, y)| (element(x), element(y)))));
                let members = extension.iter().map(|(x, y)| format!("({x}, {y})")).collect();
                Evaluation::of_members(&shown, members, EvaluationJson::Role { role: shown.clone(), extension })
            }
            Term::DataRole(role) => {
                let values = match role {
                    DataRole::Name(name) => evaluator.interpretation.values(*name),
                    DataRole::Empty => &[],
                    DataRole::Universal => {
                        let cause = "the top data property has endlessly many pairs";
                        return Err(Error::of(ErrorKind::Usage, cause).remedy("name another"));
                    }
                };
                let literal = |v: &crate::data::Value| names.literal(&Literal::of(v.clone()));
                let members = values.iter().map(|(x, v)| format!("({}, {})", element(*x), literal(v))).collect();
                let extension = values.iter().map(|(x, v)| (element(*x), json::value(v))).collect();
                let shown = names.data_role(*role);
                Evaluation::of_members(&shown, members, EvaluationJson::DataRole { role: shown.clone(), extension })
            }
        };
        confirm(evaluator)?;
        Ok(evaluation)
    }

    /// The extension of a concept in a folded interpretation, where a node stands for all its copies.
    pub fn folded_extension(&self, term: &Term, judge: &Judge, elements: &[String]) -> Result<Evaluation> {
        let Term::Concept(concept) = term else {
            let cause = "the pairs of a role cannot be listed in a folded model";
            return Err(Error::of(ErrorKind::Usage, cause).remedy("ask about a concept or an axiom"));
        };
        let (shown, truths) = (self.names.concept(concept), judge.extension(concept));
        if let Some(x) = truths.iter().position(|&truth| truth == Truth::Maybe) {
            return Err(untold(&format!("whether all copies of {} are in {shown}", elements[x])));
        }
        let members = elements.iter().zip(truths).filter(|(_, truth)| *truth == Truth::Yes);
        Ok(Evaluation::of_concept(&shown, members.map(|(x, _)| x.clone()).collect()))
    }

    /// Without `asked`, all axioms of the ontology.
    pub fn truth(
        &self,
        asked: Option<&[Axiom]>,
        violations: &dyn Fn(&Axiom) -> Result<Vec<Vec<Element>>>,
        elements: &[String],
        ignores_unsupported: bool,
    ) -> Result<Evaluation> {
        let Presentation { ontology, names, is_full, .. } = *self;
        let axioms = asked.unwrap_or(&ontology.axioms);
        let named = |at: Vec<Element>| at.into_iter().map(|x| elements[x as usize].as_str()).collect::<Vec<_>>();
        let judged = axioms.iter().enumerate().map(|(i, axiom)| {
            let places: Vec<_> = violations(axiom)?.into_iter().map(named).collect();
            Ok((axiom, asked.is_none().then(|| ontology.sources[i]), places))
        });
        let mut broken = judged.collect::<Result<Vec<_>>>()?;
        broken.retain(|(.., places)| !places.is_empty());
        let unsupported = if asked.is_some() { &[][..] } else { &ontology.unsupported };
        let holds = if broken.is_empty() {
            (unsupported.is_empty() || ignores_unsupported).then_some(true)
        } else {
            Some(false)
        };

        let subject = if let [only] = axioms { names.axiom(only) } else { counted(axioms.len(), "axiom") };
        let mut lines = vec![match holds {
            Some(true) => format!("Holds: {subject}"),
            Some(false) if axioms.len() == 1 => format!("Does not hold: {subject}"),
            Some(false) => format!("Does not hold: {} of {subject}", broken.len()),
            None => format!("Unknown: {subject} hold, but a part of the ontology was not understood"),
        }];
        for (axiom, source, places) in broken.iter().take(self.at_most(MAX_SHOWN)) {
            let place = source.map(|source| format!("   {}", printable(&ontology.place(source)))).unwrap_or_default();
            lines.extend((axioms.len() > 1).then(|| format!("  {}{place}", names.axiom(axiom))));
            let tuple = |at: &Vec<&str>| if let [x] = at[..] { x.to_owned() } else { format!("({})", at.join(", ")) };
            let shown = joined(places.iter().take(MAX_SHOWN).map(tuple), ", ");
            let more = if places.len() > MAX_SHOWN { ", …" } else { "" };
            lines.extend((!places[0].is_empty()).then(|| format!("    broken by {}{more}", printable(&shown))));
        }
        lines.extend(omissions(ontology, unsupported, ignores_unsupported, is_full));

        let violations = broken.iter().map(|(axiom, source, places)| ViolationJson {
            axiom: json::axiom(axiom, *source, ontology, names),
            elements: places.iter().map(|at| at.iter().map(|&x| x.to_owned()).collect()).collect(),
        });
        let omissions = json::omissions(ontology, unsupported, ignores_unsupported);
        let json = EvaluationJson::Axioms { holds, violations: violations.collect(), omissions };
        let broken = broken.into_iter().map(|(axiom, source, _)| (axiom.clone(), source)).collect();
        Ok(Evaluation { holds, members: Vec::new(), broken, text: lines.join("\n") + "\n", json, steps: Vec::new() })
    }
}
