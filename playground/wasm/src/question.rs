//! One question: its verdict first, and then its evidence, its other models and its suggestions.

use dlfol::{Answer, Axiom, Concept, ErrorKind, NewNames, Ontology, Options, Reason, Shape};
use serde_json::{Value, json};

use crate::files::Source;
use crate::interpretation::choices;
use crate::reply::{Reply, mistakes, parsed, texts};

/// Other models are found so many at a time, since each search starts from the first.
const MODELS_AT_A_TIME: usize = 8;

pub enum Goal {
    Consistency,
    Satisfiability(Concept),
    Entailment(Vec<Axiom>),
}

impl Goal {
    pub fn read(ontology: &mut Ontology, text: &str, new_names: NewNames) -> Reply<Goal> {
        if text.trim().is_empty() {
            let conjecture = ontology.conjecture();
            return Ok(if conjecture.is_empty() { Goal::Consistency } else { Goal::Entailment(conjecture) });
        }
        let text = ontology.assume(text, new_names)?;
        let axioms = ontology.parse_axioms(text, new_names).map(Goal::Entailment);
        axioms.or_else(|error| ontology.parse_concept(text, new_names).map(Goal::Satisfiability).or(Err(error)))
    }
}

pub struct Question {
    pub goal: String,
    ontology: Ontology,
    /// The command that asks it.
    command: &'static str,
    /// How many axioms it asks about.
    axioms: usize,
    /// The names that the ontology lacks, and how the goal was read.
    warnings: Vec<Value>,
    notes: Vec<String>,
    answer: Answer,
    others: Vec<Answer>,
    /// Why there are no more of those, once that is known.
    end: Option<Option<Reason>>,
}

impl Question {
    /// A name that the ontology lacks is taken for a new one, with a warning.
    pub fn decide(source: &Source, known: Ontology, text: &str, options: &Options) -> Reply<Question> {
        let (mut ontology, mut warnings) = (known.clone(), Vec::new());
        let goal = Goal::read(&mut ontology, text, NewNames::Refused).or_else(|error| {
            if error.kind() == ErrorKind::UnknownName && known.logical_axioms().len() > 0 {
                warnings = mistakes(error);
            }
            ontology = known.clone();
            Goal::read(&mut ontology, text, NewNames::Allowed)
        })?;
        let remarks = ontology.take_remarks();
        let ontology = source.with_assumptions(ontology);
        let axioms = if let Goal::Entailment(axioms) = &goal { axioms.len() } else { 0 };
        let (command, answer) = match goal {
            Goal::Consistency => ("check", ontology.check(options)),
            Goal::Satisfiability(concept) => ("check", ontology.check_concept(&concept, options)),
            Goal::Entailment(axioms) => ("entails", ontology.entails_axioms(&axioms, options)),
        };
        let (goal, notes) = (text.to_owned(), [remarks.warnings, remarks.notes].concat());
        Ok(Question { goal, ontology, command, axioms, warnings, notes, answer, others: Vec::new(), end: None })
    }

    pub fn verdict(&self) -> Value {
        let (answer, (word, subject)) = (&self.answer, self.answer.headline());
        json!({
            "verdict": answer.verdict().to_string(),
            "holds": answer.verdict().holds(),
            "reason": answer.reason().map(|reason| reason.to_string()),
            "word": word,
            "subject": subject,
            "command": self.command,
            "axioms": self.axioms,
            "emptySide": answer.unsatisfiable_side().map(|concept| concept.to_string()),
            "needsUniqueNames": answer.follows_with_unique_names(),
            "warnings": self.warnings,
            "notes": self.notes,
        })
    }

    /// The answer with its proof or a readable model, or for a `model` above 0 with that other model.
    fn shown(&mut self, model: usize, options: &Options) -> Reply<Option<&Answer>> {
        self.answer = self.answer.refine(&options.clone().shape(Shape::Readable).proof(true))?;
        if model > self.others.len() && self.end.is_none() {
            let limit = model.max(2 * self.others.len()).next_multiple_of(MODELS_AT_A_TIME);
            let (others, stop) = self.answer.with_other_models(limit, options);
            (self.end, self.others) = ((others.len() < limit).then_some(stop), others);
        }
        Ok(model.checked_sub(1).map_or(Some(&self.answer), |i| self.others.get(i)))
    }

    pub fn evidence(&mut self, model: usize, options: &Options) -> Reply<Value> {
        let Some(answer) = self.shown(model, options)?.cloned() else {
            return Ok(json!({ "end": self.end.flatten().map(Reason::explanation) }));
        };
        let json = answer.model().map(|it| it.to_json()).or(answer.folded_model().map(|it| it.to_json()));
        let model = json.map(|json| {
            let choices = choices(&self.ontology, &json);
            json!({ "json": json, "sets": answer.model().map(|it| it.to_sets()), "choices": choices.ok() })
        });
        Ok(json!({ "evidence": parsed(&answer.to_parts()), "model": model }))
    }

    pub fn suggestions(&self, options: &Options) -> Reply<Value> {
        let answer = self.answer.refine(&options.clone().suggest(true))?;
        let each = answer.suggestions().into_iter().zip(answer.side_effects());
        let offered = each.map(|(axioms, effects)| json!({ "axioms": texts(axioms), "effects": texts(effects) }));
        Ok(json!({ "offered": Vec::from_iter(offered), "lack": parsed(&answer.to_parts())["no_suggestion"] }))
    }

    /// The text of a file, or null if the answer has none of that kind.
    pub fn export(&mut self, model: usize, format: &str, options: &Options) -> Reply<Value> {
        let text = self.shown(model, options)?.and_then(|answer| match format {
            "svg" => answer.to_svg(),
            "tex" => answer.to_latex(),
            "cert" => answer.evidence().map(|certificate| certificate.to_string()),
            _ => Some(answer.to_json()),
        });
        Ok(text.into())
    }
}
