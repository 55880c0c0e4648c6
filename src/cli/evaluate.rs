//! `eval`: a concept, an axiom or an ontology in a given interpretation.

use std::path::Path;

use serde_json::{Value, json};

use super::{Ended, Session, warn};
use crate::error::{Document, Error, Result};
use crate::model::{Element, Evaluator, Interpretation};
use crate::ontology::{Axiom, Concept, Kind, Ontology, Signature, definitions};
use crate::read::{NewNames, read_interpretation, read_query, read_text};
use crate::render::{json, text};
use crate::text::{counted, joined, printable};

const MAX_SHOWN: usize = 20;

impl Session {
    pub(super) fn eval(&self, model: &Path, expression: Option<&str>, file: Option<&Path>) -> Ended {
        let mut ontology = file.map_or_else(|| Ok(Ontology::default()), |file| self.load(file))?;
        self.apply_unique_names(&mut ontology);
        let text = read_text(model, &mut ontology.warnings)?;
        let (mut interpretation, elements) =
            read_interpretation(Document { name: &model.to_string_lossy(), text: &text }, &mut ontology.vocabulary)?;
        let (mut concept, mut asked) = (None, None);
        if let Some(expression) = expression {
            let known = ontology.vocabulary.len();
            let query = read_query(
                &ontology.vocabulary,
                expression,
                if file.is_some() { self.new_names() } else { NewNames::Allowed },
            )?;
            query.declare(&mut ontology.vocabulary);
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
            if query.is_concept() { concept = Some(query.into_concept()?) } else { asked = Some(query.into_axioms()?) }
        }
        let about = concept.clone().map(|concept| vec![Axiom::SubClass(concept, Concept::Top)]).or(asked.clone());
        place_individuals(about.as_ref().unwrap_or(&ontology.axioms), &mut interpretation, &elements, &ontology)?;
        let definitions = definitions(&ontology.axioms);
        let evaluator = Evaluator::new(&interpretation, &ontology.vocabulary, &definitions);
        let Some(concept) = concept else { return self.eval_axioms(&evaluator, asked, &ontology, &elements) };
        let extension: Vec<&str> =
            evaluator.extension(&concept).iter().map(|&x| elements[x as usize].as_str()).collect();
        evaluator.confirm()?;
        let shown = self.names(&ontology).concept(&concept);
        self.finish_as(
            || format!("{shown} = {{{}}}\n", printable(&extension.join(", "))),
            || json!({"concept": shown, "extension": extension}),
            0,
        )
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
