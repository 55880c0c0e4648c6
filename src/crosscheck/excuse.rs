//! What a reasoner gets wrong where it is not at fault, and the axioms that it would have needed.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::finding::write_kind;
use super::judge::{Fault, FaultKind};
use super::scope::Outside;
use crate::ontology::{Axiom, Goal, Ontology, Source};
use crate::reason::{Evidence, Reasoner, Settings};
use crate::syntax::Names;
use crate::text::{clipped, counted, joined, listed, printable};
use crate::threads::{all_cores, in_parallel};

const MAX_AXIOM_WIDTH: usize = 400;
const MAX_MOST_NEEDED: usize = 10;

pub struct Excuse {
    pub reasoner: String,
    pub input: String,
    pub why: String,
    /// One of the axioms that it does not answer for.
    example: Option<Cited>,
    pub discrepancies: Vec<Discrepancy>,
}

/// What would be a fault within the reasoner's scope.
#[derive(Serialize)]
pub struct Discrepancy {
    #[serde(serialize_with = "write_kind")]
    kind: FaultKind,
    claim: String,
    #[serde(skip)]
    deed: String,
    /// The axioms of a justification that are outside the scope, or all of them if none is. `None` if time ran out.
    needs: Option<Vec<Cited>>,
}

#[derive(Serialize)]
struct Cited {
    axiom: String,
    #[serde(rename = "source")]
    place: String,
    #[serde(rename = "why")]
    cause: Option<String>,
}

#[derive(Serialize)]
pub struct ExcuseJson<'a> {
    reasoner: &'a str,
    input: &'a str,
    why: String,
    claims: &'a [Discrepancy],
}

/// The ontology, and what the reasoner does not answer for in it.
pub struct Grounds<'a> {
    pub ontology: &'a Ontology,
    pub outside: &'a [Outside],
    pub disclaimer: Option<&'a str>,
}

impl Grounds<'_> {
    fn why(&self) -> String {
        let mut boundaries = Vec::from_iter(self.outside.iter().map(|it| it.boundary));
        boundaries.sort();
        let part = |same: &[super::scope::Boundary]| {
            let verb = if same.len() == 1 { "is" } else { "are" };
            format!("{} {verb} outside {}", counted(same.len(), "axiom"), same[0].name())
        };
        let parts = Vec::from_iter(boundaries.chunk_by(PartialEq::eq).map(part));
        match self.disclaimer {
            Some(warning) if parts.is_empty() => format!("it gives a warning ({warning})"),
            _ => listed(&parts, "and"),
        }
    }

    /// All the justifications together get the time of one question.
    pub fn excuse(&self, reasoner: &str, faults: &[Fault], names: &Names, settings: &Settings) -> Excuse {
        let causes: FxHashMap<&Axiom, &str> = self.outside.iter().map(|it| (&it.axiom, it.cause.as_str())).collect();
        let cited = |axiom: &Axiom, source: Source| Cited {
            axiom: clipped(&names.axiom(axiom), MAX_AXIOM_WIDTH),
            place: self.ontology.place(source),
            cause: causes.get(axiom).map(|&cause| cause.to_owned()),
        };
        let (own, budget) = (Reasoner::new(self.ontology, settings), settings.budget());
        let justification = |fault: &Fault| {
            (fault.kind == FaultKind::Incomplete && !budget.is_spent()).then_some(())?;
            let goal = fault.claim.clone().map(Goal::Axiom);
            if let Evidence::Refutation(found) = own.ask(goal.as_ref(), &budget) { Some(found.axioms) } else { None }
        };
        let discrepancy = |(fault, axioms): (&Fault, Option<Vec<(Axiom, Source)>>)| {
            let mut needs = axioms.map(|axioms| Vec::from_iter(axioms.iter().map(|(axiom, at)| cited(axiom, *at))));
            for needs in needs.iter_mut().filter(|needs| needs.iter().any(|it| it.cause.is_some())) {
                needs.retain(|it| it.cause.is_some());
            }
            Discrepancy { kind: fault.kind, claim: fault.claim_text(names), deed: fault.deed(names), needs }
        };
        Excuse {
            reasoner: reasoner.to_owned(),
            input: self.ontology.title().to_owned(),
            why: self.why(),
            example: self.outside.iter().min_by_key(|it| it.boundary).map(|it| cited(&it.axiom, it.source)),
            discrepancies: faults
                .iter()
                .zip(in_parallel(all_cores(), faults, justification))
                .map(discrepancy)
                .collect(),
        }
    }
}

impl Cited {
    fn line(&self) -> String {
        let cause = self.cause.as_ref().map(|cause| format!("   ({cause})")).unwrap_or_default();
        printable(&format!("{}   {}{cause}", self.axiom, self.place)).into_owned()
    }
}

impl Excuse {
    /// The grounds in one line.
    pub fn message(&self) -> String {
        let cause = self.example.as_ref().and_then(|example| example.cause.as_ref());
        format!("{}{}", self.why, cause.map(|cause| format!(" ({cause})")).unwrap_or_default())
    }

    /// Lines on the axioms outside its scope that several discrepancies need. Those are the ones to rewrite first.
    fn most_needed(&self) -> Vec<String> {
        let mut counts = BTreeMap::<String, usize>::new();
        for cited in self
            .discrepancies
            .iter()
            .flat_map(|discrepancy| discrepancy.needs.iter().flatten())
            .filter(|it| it.cause.is_some())
        {
            *counts.entry(cited.line()).or_default() += 1;
        }
        let mut shared = Vec::from_iter(counts.into_iter().filter(|&(_, count)| count > 1));
        shared.sort_by_key(|&(_, count)| Reverse(count));
        let rows = shared.iter().take(MAX_MOST_NEEDED).map(|(line, count)| format!("    {count} times: {line}"));
        shared.first().map(|_| "  Needed most often:".to_owned()).into_iter().chain(rows).collect()
    }

    pub fn text(&self) -> String {
        let heading = format!("No fault of {} on {}: {}.", self.reasoner, self.input, self.why);
        let mut lines = vec![printable(&heading).into_owned()];
        if self.discrepancies.iter().all(|discrepancy| discrepancy.needs.is_none()) {
            lines.extend(self.example.iter().map(|example| format!("  As in: {}", example.line())));
        }
        lines.extend(
            self.discrepancies.is_empty().then(|| "  Nothing that was checked is wrong or missing.".to_owned()),
        );
        if let count @ 2.. = self.discrepancies.len() {
            lines.push(format!(
                "  It goes wrong {count} times. Of what each needs, the axioms outside its scope are shown."
            ));
            lines.extend(self.most_needed());
        }
        for Discrepancy { deed, needs, .. } in &self.discrepancies {
            lines.push(format!("  It {}{}", printable(deed), if needs.is_some() { ". That needs:" } else { "." }));
            lines.extend(needs.iter().flatten().map(|cited| format!("    {}", cited.line())));
        }
        joined(lines, "\n")
    }

    pub fn json(&self) -> ExcuseJson<'_> {
        ExcuseJson { reasoner: &self.reasoner, input: &self.input, why: self.message(), claims: &self.discrepancies }
    }
}
