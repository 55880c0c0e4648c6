//! Understanding what a reasoner printed. What is not understood is never taken for an answer.

use std::process::ExitStatus;

use rustc_hash::FxHashMap;

use super::aliases::Aliased;
use super::description::{Command, External, Format};
use super::process::{Ending, Run, TOO_LARGE};
use super::{Reply, Task};
use crate::error::Document;
use crate::ontology::{Axiom, Concept, Name};
use crate::syntax::read::{Reading, Syntax};
use crate::syntax::write::style::bracketed;
use crate::text::clipped;

/// The first line that has one of the texts.
pub fn find<'a>(mut lines: impl Iterator<Item = &'a str>, texts: &[String]) -> Option<String> {
    lines.find(|line| texts.iter().any(|text| line.contains(text))).map(|line| clipped(line.trim(), 300))
}

/// The reply of a process that has ended without an answer. There is none if it was cut short.
pub fn unanswered(ending: &Ending, log: &str) -> Option<Reply> {
    Some(match ending {
        Ending::CutShort => return None,
        Ending::Timeout => Reply::Timeout,
        Ending::TooLarge => Reply::Crash(TOO_LARGE.to_owned()),
        Ending::Exited(status) => crash(*status, log.lines(), log),
    })
}

fn crash<'a>(status: ExitStatus, mut lines: impl Iterator<Item = &'a str>, stderr: &'a str) -> Reply {
    let is_telling = |line: &&str| line.contains("Exception") || line.to_lowercase().contains("error");
    let message = lines.find(is_telling).or(stderr.lines().next());
    Reply::Crash(format!(
        "{status}{}",
        message.map(|line| format!(": {}", clipped(line.trim(), 300))).unwrap_or_default()
    ))
}

/// The reply of a command that has ended by itself.
pub fn reply(
    run: &Run,
    status: ExitStatus,
    reasoner: &External,
    (task, command): (&Task, &Command),
    ontology: &Aliased,
) -> Reply {
    // A line of the result may quote any name, and so any of the texts to look for.
    let lines = || run.stdout.lines().chain(run.stderr.lines()).filter(|line| !is_result(line));
    let (refusal, error) = (find(lines(), &reasoner.refusals), find(lines(), &reasoner.errors));
    if let Some(message) = refusal {
        return Reply::Refused(message);
    }
    // Some complain of an inconsistent ontology with errors of their own, once they have read it.
    let is_sound_report = error.as_ref().is_none_or(|error| *task != Task::Consistency && error.contains("failed"));
    if find(lines(), &reasoner.inconsistent).is_some() && is_sound_report && status.code().is_some() {
        return Reply::Inconsistent;
    }
    if !status.success() {
        return crash(status, lines(), &run.stderr);
    }
    let outcome = match (error, task) {
        (Some(error), _) => Err(error),
        (_, Task::Consistency) => find(lines(), &reasoner.consistent)
            .map(|_| Reply::Consistent)
            .ok_or("it says neither yes nor no".to_owned()),
        _ => {
            let text = if command.has_output_file() { run.output.as_deref() } else { Some(&*run.stdout) };
            inferred(text, command.format, ontology).map(Reply::Inferred)
        }
    };
    outcome.unwrap_or_else(|cause| Reply::NotUnderstood(format!("its output is not understood: {cause}")))
}

fn is_result(line: &str) -> bool {
    line.starts_with("SubClassOf(")
        || line.starts_with("EquivalentClasses(")
        || (line.starts_with(' ') && crate::iri::is_absolute(line.trim_start()))
}

fn inferred(text: Option<&str>, format: Format, ontology: &Aliased) -> Result<Vec<Axiom>, String> {
    // Even a flat hierarchy in the format `axioms` is a line break.
    let text = text.filter(|text| !text.is_empty()).ok_or("it wrote nothing")?;
    let document = match format {
        Format::Owl if matches!(Syntax::detect(Document { name: "", text }), Ok(Syntax::Dl)) => {
            return Err("it is in no OWL syntax".to_owned());
        }
        Format::Owl => text.to_owned(),
        Format::Axioms => format!("Prefix(:=<{}>)\nOntology(\n{text}\n)", crate::iri::BARE),
        Format::Tree => format!("Prefix(:=<{}>)\nOntology(\n{}\n)", crate::iri::BARE, tree_as_axioms(text)?),
    };
    let reading = Reading { ignore_missing_imports: true, ..Reading::default() };
    let mut read = reading.text("its output", &document).map_err(|error| error.cause().to_owned())?;
    if let Some(item) = read.unsupported.first() {
        return Err(item.reason.clone());
    }
    let own: FxHashMap<String, Name> =
        ontology.names().into_iter().map(|(iri, name)| (bracketed(&iri), name)).collect();
    let mut foreign = None;
    read.axioms.retain(|axiom| !matches!(axiom, Axiom::ClassAssertion(class, a) if *class == Concept::Top || read.vocabulary.is_anonymous(*a)));
    for axiom in &mut read.axioms {
        axiom.rename(|name| {
            own.get(&bracketed(read.vocabulary.iri(name))).copied().unwrap_or_else(|| *foreign.insert(name))
        });
    }
    foreign.map_or(Ok(read.axioms), |name| Err(format!("the ontology has no <{}>", read.vocabulary.iri(name))))
}

fn tree_as_axioms(text: &str) -> Result<String, String> {
    let (mut path, mut axioms) = (Vec::<(usize, String)>::new(), String::new());
    let iri = |word: &str| {
        let iri = crate::iri::standard_expansion(word).unwrap_or_else(|| word.to_owned());
        if crate::iri::is_absolute(&iri) && !iri.contains(' ') {
            Ok(bracketed(&iri))
        } else {
            Err(format!("`{}` is no IRI", clipped(word, 80)))
        }
    };
    for line in text.lines().filter(|line| line.starts_with(' ') && !line.trim().is_empty()) {
        let (classes, instances) = line.trim().split_once(" - (").unwrap_or((line.trim(), ""));
        let classes = classes.split(" = ").map(iri).collect::<Result<Vec<_>, _>>()?;
        let indent = line.len() - line.trim_start().len();
        path.truncate(path.partition_point(|(depth, _)| *depth < indent));
        axioms.extend((classes.len() > 1).then(|| format!("EquivalentClasses({})\n", classes.join(" "))));
        axioms.extend(path.last().map(|(_, parent)| format!("SubClassOf({} {parent})\n", classes[0])));
        for instance in
            instances.trim_end_matches(')').split(", ").filter(|word| !word.is_empty() && !word.contains("Anonymous"))
        {
            axioms += &format!("ClassAssertion({} {})\n", classes[0], iri(instance)?);
        }
        path.push((indent, classes[0].clone()));
    }
    if path.is_empty() { Err("there is no tree in it".to_owned()) } else { Ok(axioms) }
}
