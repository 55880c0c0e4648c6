//! Answers as text: the verdict first, then the evidence.

use unicode_width::UnicodeWidthStr;

use crate::ontology::profile::breaches;
use crate::ontology::{Axiom, Concept, Ontology, Unsupported};
use crate::reason::{Answer, Enumeration, Evidence, Justification, Others, Question, Reason};
use crate::report::columns::{padded, wrapped};
use crate::report::model::folded;
use crate::report::presentation::{Presentation, capitalised};
use crate::report::{Detail, View};
use crate::syntax::legend;
use crate::text::{clipped, counted, joined, listed, printable};

/// A longer list of axioms or of what was not understood is cut, unless everything is to be shown.
pub const MAX_LISTED: usize = 60;
pub const ELLIPSIS_NOTE: &str = "… stands for parts of an axiom that are not used. --full shows them.";

impl Presentation<'_> {
    pub fn answer(&self, answer: &Answer) -> String {
        let (word, subject) = self.headline(answer);
        let mut paragraphs = vec![format!("{}: {subject}", self.verdict(&word, answer.verdict().holds()))];
        paragraphs.extend(self.each_goal(answer));
        match (&answer.evidence, self.view(answer, Detail::Screen)) {
            (_, Some(view)) => {
                let goal = answer.goal.as_ref().map(|(goal, _)| goal);
                let sets = answer.found().filter(|_| self.has_sets).map(|found| self.sets(&found.model, goal));
                paragraphs.push(format!(
                    "{}\n{}",
                    self.model_heading(answer),
                    sets.unwrap_or_else(|| self.table(&view))
                ));
                paragraphs.extend(
                    (!view.explanation.is_empty()).then(|| joined(view.explanation.iter().map(|s| wrapped(s)), "\n")),
                );
            }
            (Evidence::Refutation(_), _) => paragraphs.extend(self.justifications(answer)),
            _ => paragraphs.extend(unknown(answer, self.ontology).map(|sentence| wrapped(&sentence))),
        }
        paragraphs.extend(self.notes(answer));
        paragraphs.extend(self.suggestions(answer));
        paragraphs.join("\n\n") + "\n"
    }

    /// The result for each axiom of a conclusion, unless all follow. Of many, those that follow are left out.
    fn each_goal(&self, answer: &Answer) -> Option<String> {
        let (all, limit) = (&answer.each, self.at_most(MAX_LISTED));
        let follow = all.iter().filter(|it| it.2 == Some(true)).count();
        (all.len() > 1 && follow < all.len()).then_some(())?;
        let listed = Vec::from_iter(all.iter().filter(|it| all.len() <= limit || it.2 != Some(true)));
        let rows = listed.iter().take(limit).map(|(goal, source, follows)| {
            let word = padded(follows.map_or("unknown", |it| if it { "yes" } else { "no" }), "unknown".len());
            let place = self.paint("2", &self.places(source.iter().copied()));
            format!("  {} {}   {place}", self.verdict(&word, *follows), clipped(&self.goal(goal), self.at_most(200)))
        });
        let more =
            (listed.len() > limit).then(|| format!("  … and {} more. --full shows everything.", listed.len() - limit));
        let heading =
            format!("{follow} of {} follow{}:", counted(all.len(), "question"), if follow == 1 { "s" } else { "" });
        Some(joined([heading].into_iter().chain(rows).chain(more), "\n"))
    }

    /// The line above the answer's model.
    pub fn model_heading(&self, answer: &Answer) -> String {
        let (noun, is_whole) =
            (model_noun(answer), answer.unsupported.is_empty() && self.ontology.missing_imports.is_empty());
        let scope = format!("{}{}", legend::CHECKED, if is_whole { "" } else { " that was read" });
        let Some(found) = answer.found() else {
            return answer.folded().map(|found| folded::heading(found, noun, &scope)).unwrap_or_default();
        };
        let noun = if found.is_smallest() { format!("Smallest {noun}") } else { capitalised(noun) };
        let bound = match (found.smaller_size, found.no_model_up_to + 1) {
            (Some(size), least) if size == least => format!("; the smallest has {}", counted(size, "element")),
            (Some(size), 1) => format!("; another has {}", counted(size, "element")),
            (Some(size), least) => format!("; the smallest has {least} to {size} elements"),
            (None, least) if found.is_smallest() || least == 1 => String::new(),
            (None, least) => format!("; none has fewer than {least}"),
        };
        format!("{noun} ({}, {scope}{bound}):", counted(found.model.size, "element"))
    }

    /// A paragraph for each justification of a refutation, and one on whether there are more.
    pub fn justifications(&self, answer: &Answer) -> Vec<String> {
        let each = answer.with_others().filter_map(|it| Some(self.justification(it, it.justification()?)));
        let is_one = answer.with_others().count() == 1;
        let numbered = (1..).zip(each).map(|(i, text)| if is_one { text } else { format!("{i}. {text}") });
        numbered.chain(answer.others.as_ref().map(|others| remaining(others).to_owned())).collect()
    }

    fn justification(&self, answer: &Answer, justification: &Justification) -> String {
        if let Some(Ok(proof)) = &answer.proof {
            return self.proof_text(proof, justification);
        }
        let limit = self.at_most(MAX_LISTED);
        let cited = self.argument(answer, justification, limit);
        let axioms: Vec<&String> =
            cited.iter().map(|axiom| if self.is_full { &axiom.whole } else { &axiom.used }).collect();
        let width = axioms.iter().map(|axiom| axiom.width()).filter(|&width| width <= 72).max().unwrap_or(0);
        let others = self.ontology.other_places();
        let rows = axioms.iter().zip(&cited).map(|(axiom, cited)| {
            let further = others.get(&(&justification.axioms[cited.position].0, cited.source)).into_iter().flatten();
            format!(
                "  {}   {}",
                padded(axiom, width),
                self.paint("2", &self.places([cited.source].into_iter().chain(further.copied())))
            )
        });
        let is_abridged = !self.is_full && cited.iter().any(|axiom| axiom.is_abridged());
        let rows = rows.chain(is_abridged.then(|| self.paint("2", &format!("  {ELLIPSIS_NOTE}"))));
        let more = (justification.axioms.len() > limit)
            .then(|| format!("  … and {} more. --full shows everything.", justification.axioms.len() - limit));
        joined([justification_heading(justification)].into_iter().chain(rows).chain(more), "\n")
    }

    /// Paragraphs on what else the reader has to know to trust the answer.
    pub fn notes(&self, answer: &Answer) -> Vec<String> {
        let mut notes = Vec::from_iter(self.unshared_names(answer).map(|it| wrapped(&it)));
        notes.extend(answer.empty_side.as_ref().map(|side| wrapped(&self.vacuity(side, answer))));
        if answer.justifications().any(|justification| justification.certificate.is_none()) {
            notes.push(wrapped(
                "This refutation has no certificate. It rests on Z3, and on dlfol's first-order translation.",
            ));
        }
        if let Some(Err(reason)) = answer.proof {
            notes.push(wrapped(&format!("There is no proof in steps: {}.", limit(reason))));
        }
        if answer.needs_unique_names {
            notes.push(wrapped("Every countermodel makes two names stand for one thing. With --una, which takes different names to be different things, the goal follows."));
        }
        if !answer.opaque().is_empty() {
            let datatypes: Vec<String> = answer
                .opaque()
                .iter()
                .map(|iri| self.names.datatype(&crate::data::Datatype::Other(iri.clone())))
                .collect();
            notes.push(wrapped(&format!(
                "OWL 2 leaves open what {} means here. The model takes one possible reading, which docs/datatypes.md gives.",
                listed(&datatypes, "and")
            )));
        }
        notes.extend(self.omissions(answer));
        notes
    }

    fn vacuity(&self, side: &Concept, answer: &Answer) -> String {
        let is_one = answer.question.goals().is_some_and(|goals| goals.len() == 1) || *side == Concept::Top;
        let goal = if is_one { "the goal" } else { "one of the goals" };
        let (cause, effect) = match side {
            Concept::Top => ("the ontology is inconsistent".to_owned(), "everything follows from it"),
            Concept::Exists(role, filler) if **filler == Concept::Top => {
                (format!("{} must be empty", self.names.role(role)), "anything holds of its pairs")
            }
            _ => (format!("{} is unsatisfiable", clipped(&self.names.concept(side), 200)), "it is below every class"),
        };
        if answer.justifications().all(|justification| justification.axioms.is_empty()) {
            return format!("Here {cause}, so that {effect}.");
        }
        format!(
            "These axioms give {goal} only because {cause}, so that {effect}. `dlfol diagnose` finds causes and repairs."
        )
    }

    fn omissions(&self, answer: &Answer) -> Vec<String> {
        omissions(self.ontology, &answer.unsupported, answer.ignores_unsupported, self.is_full)
    }

    /// The paragraphs of [`omissions`], for a result that is about this ontology alone.
    pub fn own_omissions(&self, are_ignored: bool) -> Vec<String> {
        omissions(self.ontology, &self.ontology.unsupported, are_ignored, self.is_full)
    }

    pub fn enumeration(&self, enumeration: &Enumeration) -> String {
        let Enumeration { answer, models, complete_up_to, stop, .. } = enumeration;
        if models.is_empty() {
            return self.answer(answer);
        }
        let mut paragraphs =
            vec![format!("{} up to isomorphism, each checked against every axiom.", counted(models.len(), "model"))];
        for (i, model) in (1..).zip(models) {
            let table = || self.table(&View::new(model, self.ontology, None, &[], self.names, Detail::Full));
            let shown = if self.has_sets { self.sets(model, None) } else { table() };
            paragraphs.push(format!("Model {i} ({}):\n{}", counted(model.size, "element"), shown));
        }
        paragraphs.push(match stop {
            Some(reason) => format!("There may be more: {}.", limit(*reason)),
            None if models.iter().all(|model| model.size <= *complete_up_to) => {
                format!("These are all of the sizes that were searched, up to {complete_up_to}.")
            }
            None => "There are more. --limit sets how many are listed.".to_owned(),
        });
        paragraphs.extend(self.omissions(answer));
        paragraphs.join("\n\n") + "\n"
    }
}

/// Paragraphs on the parts of the input that an answer does not take into account.
pub fn omissions(ontology: &Ontology, unsupported: &[Unsupported], are_ignored: bool, is_full: bool) -> Vec<String> {
    let mut paragraphs = Vec::new();
    if !unsupported.is_empty() {
        let limit = if is_full { usize::MAX } else { 10 };
        let rows = unsupported.iter().take(limit).map(|item| format!("  {}", ontology.describe(item)));
        let rows = rows
            .map(|row| printable(&row).into_owned())
            .chain((unsupported.len() > limit).then(|| format!("  … and {} more", unsupported.len() - limit)));
        paragraphs.push(joined(
            [if are_ignored { "Ignored:" } else { "Not understood:" }.to_owned()].into_iter().chain(rows),
            "\n",
        ));
    }
    paragraphs
        .extend(ontology.missing_imports.iter().map(|iri| format!("Ignored: the missing import <{}>", printable(iri))));
    paragraphs
}

pub fn justification_heading(justification: &Justification) -> String {
    match (justification.axioms.len(), justification.is_minimal) {
        (0, _) => "This holds by logic alone: no axiom is needed.".to_owned(),
        (1, true) => "Justification (1 axiom):".to_owned(),
        (n, true) => format!("Justification ({n} axioms, each of them needed):"),
        (n, false) => format!("Justification ({}, perhaps not all needed):", counted(n, "axiom")),
    }
}

/// What a hierarchy rests on.
pub fn basis(is_certified: bool) -> &'static str {
    match is_certified {
        true => "All that is derived here is certified.",
        false => {
            "Some of what is derived here has no certificate. It rests on Z3, and on dlfol's first-order translation."
        }
    }
}

/// Whether there are further justifications.
pub fn remaining(others: &Others) -> &'static str {
    match others {
        Others { is_complete: true, .. } => "There is no other justification.",
        Others { are_more: true, .. } => "There are more justifications. --justifications sets how many are shown.",
        _ => "There may be more justifications: the search for them has not come to an end.",
    }
}

pub fn limit(reason: Reason) -> &'static str {
    match reason {
        Reason::Timeout => "the time ran out (--timeout)",
        Reason::Memory => "the memory limit was reached (--memory)",
        Reason::Deadline => "the deadline was reached (--deadline)",
        Reason::Interrupted => "the work was interrupted",
        Reason::Effort => "the search and the prover have gone as far as they can",
        Reason::MaxSize => "no model was found within --max-size",
        Reason::Size => "no model of exactly that size was found (--size)",
        Reason::Unsupported => {
            "a part of the input was not understood, and could change the answer (--ignore-unsupported goes on without it)"
        }
        Reason::Rejected => {
            "the checker rejected a refutation that dlfol had found, which is a bug in dlfol: please report it with the input"
        }
        Reason::UnsupportedGoal => {
            "in a conclusion, anonymous individuals are supported in up to 1000 linked assertions, outside concepts"
        }
    }
}

fn model_noun(answer: &Answer) -> &'static str {
    if matches!(answer.question, Question::Entailment(_) | Question::Equivalence { .. }) {
        "countermodel"
    } else {
        "model"
    }
}

/// Why there is no verdict.
pub fn unknown(answer: &Answer, ontology: &Ontology) -> Option<String> {
    let Evidence::None { reason, no_model_up_to, .. } = answer.evidence else { return None };
    let noun = model_noun(answer);
    let ruled_out = format!(
        " There is no {noun} with up to {}, but there may be a larger or an infinite one.",
        counted(no_model_up_to, "element")
    );
    let is_spent = matches!(reason, Reason::Timeout | Reason::Deadline | Reason::Memory | Reason::Effort);
    let rule = is_spent.then(|| super::recursion::first_recursive_rule(ontology)).flatten().map(|i| {
        let place = printable(&ontology.place(ontology.sources[i])).into_owned();
        format!(" The rule at {place} computes values that come back into its body, perhaps without end.")
    });
    let beyond =
        if ontology.axioms.iter().chain(answer.goal.iter().flat_map(|it| it.0.axioms())).any(Axiom::is_sentence) {
            Some(" First-order logic is undecidable, and some of its theories have only infinite models.".to_owned())
        } else {
            is_spent.then(|| breaches(&ontology.axioms)).and_then(|all| all.first().copied()).map(|(i, _)| {
            let place = printable(&ontology.place(ontology.sources[i])).into_owned();
            format!(
                " The axiom at {place} is outside SROIQ and OWL 2 DL, so no procedure need end; `dlfol info` says why."
            )
        })
        };
    Some(format!(
        "There is no evidence either way: {}.{}{}",
        limit(reason),
        rule.or(beyond.filter(|_| is_spent)).unwrap_or_default(),
        if no_model_up_to == 0 { "" } else { &ruled_out }
    ))
}
