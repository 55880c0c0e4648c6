//! What `verify` says of a certificate.

mod json;
mod text;

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::presentation::Presentation;
use crate::evidence::certificate::{ConceptSet, Conjunct, Established, Failure, Question, Thesis};
use crate::ontology::{Axiom, Concept, Kind, Name, Ontology};
use crate::reason::Verdict;
use crate::text::{joined, listed, printable};

#[derive(Debug)]
pub struct Verification {
    /// What the certificate is called.
    pub title: String,
    pub thesis: Thesis,
    /// For an equivalence, the first part leads from the ontology to what is established.
    pub outcome: Result<Vec<Established>, Failure>,
    /// The individuals that only the certificate has, if keys, rules, unique names or questions apply to them.
    pub further_individuals: Vec<Name>,
    /// The text of the line that is rejected, if one is.
    pub rejected: Option<String>,
}

/// The individuals that only a certificate has brought, if they can make a difference.
pub fn further_individuals(ontology: &Ontology, parts: &[Established]) -> Vec<Name> {
    let further = FxHashSet::from_iter(&ontology.further_individuals);
    // An axiom has one of them if unique names have been assumed since.
    let applies = |axiom: &Axiom| axiom.is_dl_safe() || axiom.has_name(|name, _| further.contains(&name));
    let mut added = parts.iter().flat_map(|it| &it.with);
    let are_asked_about = parts.iter().flat_map(|it| &it.questions).any(|it| match &it.0 {
        Question::Subsumptions { subjects, subsumers } => subjects.has_individuals || subsumers.has_individuals,
        Question::Query(_) => true,
        Question::Inclusions(..) => false,
    });
    let matter =
        !further.is_empty() && (are_asked_about || ontology.axioms.iter().any(applies) || added.any(Axiom::is_dl_safe));
    if matter { ontology.further_individuals.clone() } else { Vec::new() }
}

impl Verification {
    pub fn verdict(&self) -> Option<Verdict> {
        let has_no_model = || self.claims().any(|it| *it == Axiom::SubClass(Concept::Top, Concept::Bottom));
        self.outcome.is_ok().then(|| match self.thesis {
            Thesis::Inconsistent => Verdict::Inconsistent,
            Thesis::Answer if self.further_individuals.is_empty() && has_no_model() => Verdict::Inconsistent,
            Thesis::Unsatisfiable => Verdict::Unsatisfiable,
            Thesis::Entailed | Thesis::Answer => Verdict::Entailed,
            Thesis::Equivalent => Verdict::Equivalent,
            Thesis::Consistent => Verdict::Consistent,
            Thesis::Satisfiable => Verdict::Satisfiable,
            Thesis::NotEntailed => Verdict::NotEntailed,
        })
    }

    /// The parts that say something of the ontology, or of an edit of it.
    fn parts(&self) -> &[Established] {
        let parts = self.outcome.as_deref().unwrap_or_default();
        &parts[..if self.thesis == Thesis::Equivalent { parts.len().min(1) } else { parts.len() }]
    }

    /// Those about the ontology as it is.
    fn own_parts(&self) -> impl Iterator<Item = &Established> {
        self.parts().iter().filter(|it| !it.is_edited())
    }

    /// Whether every pair of the ontology's class hierarchy is settled.
    pub fn is_exact(&self) -> bool {
        self.further_individuals.is_empty()
            && self.own_parts().flat_map(|it| &it.questions).any(|it| it.0.is_whole_hierarchy())
    }

    /// What has been shown to follow from the ontology.
    pub fn claims(&self) -> impl Iterator<Item = &Axiom> {
        self.own_parts().flat_map(Established::claims)
    }

    /// What has been shown not to.
    pub fn denials(&self) -> impl Iterator<Item = &Vec<Axiom>> {
        self.own_parts().flat_map(|it| &it.denials)
    }

    /// Axioms with all the names and datatypes that it speaks of.
    fn mentions(&self) -> Vec<Axiom> {
        let stated = self.parts().iter().flat_map(|it| it.claims().chain(it.denials.iter().flatten())).cloned();
        stated.chain(self.parts().iter().flat_map(|it| &it.questions).flat_map(|it| it.0.mentions())).collect()
    }

    /// The axioms that its edits add.
    fn additions(&self) -> impl Iterator<Item = &Axiom> {
        self.parts().iter().flat_map(|it| &it.with)
    }

    fn steps(&self) -> usize {
        self.outcome.iter().flatten().map(|part| part.certified.steps().len()).sum()
    }

    /// The place and the cause of a rejection.
    pub fn why(&self) -> Option<String> {
        let Failure { line, why } = self.outcome.as_ref().err()?;
        let line = line.map(|line| format!(":{line}")).unwrap_or_default();
        Some(format!("{}{line}: {}", printable(&self.title), why.0))
    }
}

/// The items as a phrase, with no more than `most` of them.
fn some_of(mut items: Vec<String>, most: usize) -> String {
    if items.len() > most.saturating_add(1) {
        let others = items.split_off(most).len();
        items.push(format!("{others} more"));
    }
    listed(&items, "and")
}

impl Presentation<'_> {
    /// Where the premises come from, other than the ontology's own file: imports, `--add` and `--una`.
    fn further_sources(&self, verification: &Verification) -> Vec<&str> {
        let (sources, premises) =
            (&self.ontology.sources, verification.parts().iter().flat_map(|it| it.certified.premises()));
        let files: BTreeSet<u32> = match verification.thesis {
            thesis if thesis == Thesis::Equivalent || thesis.has_models() => sources.iter().map(|it| it.file).collect(),
            _ => premises.map(|(_, position)| sources[position].file).collect(),
        };
        files.range(1..).filter_map(|&file| self.ontology.files.get(file as usize)).map(String::as_str).collect()
    }

    /// A variable of a query, as the certificate has it.
    fn variable(&self, variable: Name) -> String {
        let label = self.ontology.vocabulary.iri(variable);
        printable(label.strip_prefix("_:").filter(|it| it.starts_with('?')).unwrap_or(label)).into()
    }

    /// What the question asks, with no more than `most` members of a list.
    fn asked(&self, question: &Question, most: usize) -> String {
        let set = |set: &ConceptSet| {
            let words = [set.has_classes.then_some("the classes"), set.has_individuals.then_some("the individuals")];
            let others = set.others.iter().map(|it| self.names.closed_concept(it));
            some_of(words.into_iter().flatten().map(String::from).chain(others).collect(), most)
        };
        let conjunct = |conjunct: &Conjunct| match conjunct {
            Conjunct::Assertion(axiom) => self.names.axiom(axiom),
            Conjunct::Value { role, individual, variable } => {
                format!("{}({}, {})", self.names.name(*role), self.names.name(*individual), self.variable(*variable))
            }
            Conjunct::Range { variable, range } => {
                format!("({})({})", self.names.range(range), self.variable(*variable))
            }
        };
        match question {
            Question::Subsumptions { subjects, subsumers } if set(subsumers).is_empty() => {
                format!("which of {} are empty", set(subjects))
            }
            Question::Subsumptions { subjects, subsumers } => {
                format!("which of {} are empty, or below which of {}", set(subjects), set(subsumers))
            }
            Question::Inclusions(kind, names) => {
                let names = some_of(names.iter().map(|&it| self.names.name(it)).collect(), most);
                format!(
                    "which of the {} {names} are empty, or below another",
                    if *kind == Kind::Role { "roles" } else { "data roles" }
                )
            }
            Question::Query(conjuncts) => {
                format!("the certain answers of {}", joined(conjuncts.iter().map(conjunct), " ∧ "))
            }
        }
    }
}
