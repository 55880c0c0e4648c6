//! What a concept, a role or some axioms come to in a given interpretation.

use serde_json::{Value, json};

use crate::data::Literal;
use crate::error::{Error, ErrorKind, Result};
use crate::evidence::folded::{Judge, Truth};
use crate::evidence::model::{Element, Evaluator};
use crate::ontology::{Axiom, DataRole, Source};
use crate::report::answer::text::omissions;
use crate::report::json;
use crate::report::presentation::Presentation;
use crate::syntax::read::Term;
use crate::text::{counted, joined, printable};

const MAX_SHOWN: usize = 20;

#[derive(Debug, Clone, Default)]
pub struct Evaluation {
    /// `None` for a concept or a role, and where all that was understood holds but something was not understood.
    pub holds: Option<bool>,
    pub members: Vec<String>,
    pub broken: Vec<(Axiom, Option<Source>)>,
    pub text: String,
    pub json: Value,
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
    /// Each member is given as text and as JSON.
    fn of_members(field: &str, shown: &str, members: Vec<(String, Value)>) -> Evaluation {
        let (members, extension): (Vec<String>, Vec<Value>) = members.into_iter().unzip();
        let text = format!("{shown} = {{{}}}\n", printable(&members.join(", ")));
        Evaluation { members, text, json: json!({field: shown, "extension": extension}), ..Evaluation::default() }
    }
}

impl Presentation<'_> {
    /// `elements` has the name of each element.
    pub fn extension(&self, term: &Term, evaluator: &Evaluator, elements: &[String]) -> Result<Evaluation> {
        let (names, element) = (self.names, |x: Element| elements[x as usize].as_str());
        let pair =
            |x: Element, text: &str, json: Value| (format!("({}, {text})", element(x)), json!([element(x), json]));
        let (field, shown, members): (_, _, Vec<(String, Value)>) = match term {
            Term::Concept(concept) => {
                let members = evaluator.extension(concept);
                let members = members.iter().map(|&x| (element(x).to_owned(), element(x).into()));
                ("concept", names.concept(concept), members.collect())
            }
            Term::Role(role) => {
                let edges = |x| evaluator.successors(role, x).into_owned().into_iter().map(move |y| (x, element(y)));
                let members = evaluator.interpretation.domain().flat_map(edges).map(|(x, y)| pair(x, y, y.into()));
                ("role", names.role(role), members.collect())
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
                let members =
                    values.iter().map(|(x, v)| pair(*x, &names.literal(&Literal::of(v.clone())), json::value(v)));
                ("role", names.data_role(*role), members.collect())
            }
        };
        confirm(evaluator)?;
        Ok(Evaluation::of_members(field, &shown, members))
    }

    /// The same in a folded interpretation, where a node stands for all its copies.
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
        Ok(Evaluation::of_members("concept", &shown, members.map(|(x, _)| (x.clone(), x.as_str().into())).collect()))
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
            lines.push(format!("    broken by {}{more}", printable(&shown)));
        }
        lines.extend(omissions(ontology, unsupported, ignores_unsupported, is_full));

        let violations = broken.iter().map(|(axiom, source, places)| {
            let mut violation = json::axiom(axiom, *source, ontology, names);
            violation["elements"] = json!(places);
            violation
        });
        let mut json = json!({"holds": holds, "violations": violations.collect::<Value>()});
        json::add_omissions(&mut json, ontology, unsupported, ignores_unsupported);
        let broken = broken.into_iter().map(|(axiom, source, _)| (axiom.clone(), source)).collect();
        Ok(Evaluation { holds, members: Vec::new(), broken, text: lines.join("\n") + "\n", json })
    }
}
