//! `eval`: a concept, a role, an axiom or an ontology in a given interpretation.

use std::path::Path;

use serde_json::{Value, json};

use super::input::INLINE;
use super::{Ended, Session, warn};
use crate::data::Literal;
use crate::error::{Document, Error, Result};
use crate::evidence::model::{Element, Evaluator, Interpretation};
use crate::ontology::{Axiom, Concept, DataRole, Kind, Ontology, Signature, definitions};
use crate::report::{json, text};
use crate::syntax::read::{Term, read_interpretation, read_text};
use crate::text::{counted, joined, printable};

const MAX_SHOWN: usize = 20;

impl Session {
    pub(super) fn eval(&self, model: &Path, expression: Option<&str>, file: Option<&Path>) -> Ended {
        let mut ontology = file.map_or_else(|| Ok(Ontology::default()), |file| self.load(file))?;
        self.apply_unique_names(&mut ontology);
        let inline = model.to_str().filter(|text| text.contains('=') && text.contains('{') && !model.exists());
        let (name, text) = match inline {
            Some(text) => (INLINE.into(), text.to_owned()),
            None => (model.to_string_lossy(), read_text(model, &mut ontology.warnings)?),
        };
        let (mut interpretation, elements) = read_interpretation(Document { name: &name, text: &text }, &mut ontology)?;
        self.report_reading(&mut ontology);
        let (mut term, mut asked) = (None, None);
        if let Some(expression) = expression {
            let known = ontology.vocabulary.len();
            let query = self.query(&mut ontology, expression, self.new_names(file))?;
            // A model may leave out what is empty, so a misspelt name cannot be told from an empty one.
            let vocabulary = &ontology.vocabulary;
            let new = vocabulary
                .names()
                .filter(|name| name.index() >= known && !vocabulary.kinds(*name).has(Kind::Individual));
            new.for_each(|name| {
                warn(&format!(
                    "`{}` has no member in the interpretation, and is taken to be empty",
                    vocabulary.iri(name)
                ))
            });
            term = query.term().cloned();
            asked = Some(match &term {
                Some(Term::Concept(concept)) => vec![Axiom::SubClass(concept.clone(), Concept::Top)],
                Some(_) => Vec::new(),
                None => query.into_axioms()?,
            });
        }
        place_individuals(asked.as_ref().unwrap_or(&ontology.axioms), &mut interpretation, &elements, &ontology)?;
        let definitions = definitions(&ontology.axioms);
        let evaluator = Evaluator::new(&interpretation, &ontology.vocabulary, &definitions);
        match term {
            Some(term) => self.eval_term(&evaluator, &term, &ontology, &elements),
            None => self.eval_axioms(&evaluator, asked, &ontology, &elements),
        }
    }

    fn eval_term(&self, evaluator: &Evaluator, term: &Term, ontology: &Ontology, elements: &[String]) -> Ended {
        let (names, element) = (self.names(ontology), |x: Element| elements[x as usize].as_str());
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
                        return Err(Error::new("the top data property has endlessly many pairs").remedy("name another"));
                    }
                };
                let members =
                    values.iter().map(|(x, v)| pair(*x, &names.literal(&Literal::of(v.clone())), json::value(v)));
                ("role", names.data_role(*role), members.collect())
            }
        };
        evaluator.confirm()?;
        let (texts, extension): (Vec<String>, Vec<Value>) = members.into_iter().unzip();
        let text = || format!("{shown} = {{{}}}\n", printable(&texts.join(", ")));
        self.finish_as(text, || json!({field: shown, "extension": extension}), 0)
    }

    /// Without `asked`, all axioms of the ontology.
    fn eval_axioms(
        &self,
        evaluator: &Evaluator,
        asked: Option<Vec<Axiom>>,
        ontology: &Ontology,
        elements: &[String],
    ) -> Ended {
        let (axioms, names) = (asked.as_ref().unwrap_or(&ontology.axioms), self.names(ontology));
        let named = |at: Vec<Element>| at.into_iter().map(|x| elements[x as usize].as_str()).collect::<Vec<_>>();
        let violations =
            |(i, axiom): (usize, &Axiom)| (i, evaluator.violations(axiom).into_iter().map(named).collect::<Vec<_>>());
        let broken: Vec<_> =
            axioms.iter().enumerate().map(violations).filter(|(_, places)| !places.is_empty()).collect();
        evaluator.confirm()?;
        let unsupported = if asked.is_some() { &[][..] } else { &ontology.unsupported };
        let holds = if broken.is_empty() {
            (unsupported.is_empty() || self.settings.ignore_unsupported).then_some(true)
        } else {
            Some(false)
        };
        let source = |i: usize| asked.is_none().then(|| ontology.sources[i]);
        let text = || {
            let subject = if let [only] = &axioms[..] { names.axiom(only) } else { counted(axioms.len(), "axiom") };
            let mut lines = vec![match holds {
                Some(true) => format!("Holds: {subject}"),
                Some(false) if axioms.len() == 1 => format!("Does not hold: {subject}"),
                Some(false) => format!("Does not hold: {} of {subject}", broken.len()),
                None => format!("Unknown: {subject} hold, but a part of the ontology was not understood"),
            }];
            for (i, places) in broken.iter().take(if self.output.full { usize::MAX } else { MAX_SHOWN }) {
                let place =
                    source(*i).map(|source| format!("   {}", printable(&ontology.place(source)))).unwrap_or_default();
                lines.extend((axioms.len() > 1).then(|| format!("  {}{place}", names.axiom(&axioms[*i]))));
                let shown = places
                    .iter()
                    .take(MAX_SHOWN)
                    .map(|at| if let [x] = at[..] { x.to_owned() } else { format!("({})", at.join(", ")) });
                lines.push(format!(
                    "    broken by {}{}",
                    printable(&joined(shown, ", ")),
                    if places.len() > MAX_SHOWN { ", …" } else { "" }
                ));
            }
            lines.extend(text::omissions(ontology, unsupported, self.settings.ignore_unsupported, self.output.full));
            lines.join("\n") + "\n"
        };
        let object = || {
            let violation = |(i, places): &(usize, Vec<Vec<&str>>)| {
                let mut violation = json::axiom(&axioms[*i], source(*i), ontology, &names);
                violation["elements"] = json!(places);
                violation
            };
            let mut object = json!({"holds": holds, "violations": broken.iter().map(violation).collect::<Value>()});
            json::add_omissions(&mut object, ontology, unsupported, self.settings.ignore_unsupported);
            object
        };
        self.finish_as(text, object, holds.map_or(3, |holds| u8::from(!holds)))
    }
}

/// Checks that every individual has an element. One that is named like an element is that element.
fn place_individuals(
    axioms: &[Axiom],
    interpretation: &mut Interpretation,
    elements: &[String],
    ontology: &Ontology,
) -> Result<()> {
    for &individual in Signature::of(axioms).names(Kind::Individual) {
        if let std::collections::hash_map::Entry::Vacant(entry) = interpretation.individuals.entry(individual) {
            let name = crate::iri::short_name(ontology.vocabulary.iri(individual));
            let missing = || {
                Error::new(format!("the interpretation gives `{name}` no element"))
                    .remedy(format!("add `{name} = {}`", elements[0]))
            };
            entry.insert(elements.iter().position(|element| element == name).ok_or_else(missing)? as Element);
        }
    }
    Ok(())
}
