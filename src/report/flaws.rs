//! Flaws as text and as JSON.

use serde::Serialize;

use super::columns::wrapped_in;
use super::json::{self, AxiomJson};
use super::presentation::Presentation;
use crate::explain::{Cause, Check, Flaw};
use crate::ontology::Name;
use crate::ontology::profile::Breach;
use crate::syntax::{Names, is_opaque};
use crate::text::{clipped, counted, joined, listed};

/// Flaws of one kind, names in one, and axioms for one that are shown, unless everything is to be.
const MAX_FLAWS: usize = 10;
const MAX_NAMES: usize = 8;
const MAX_AXIOMS: usize = 12;

#[derive(Serialize)]
pub struct FlawJson {
    check: String,
    message: String,
    names: Vec<String>,
    axioms: Vec<AxiomJson>,
}

pub fn breach(breach: Breach, names: &Names) -> String {
    match breach {
        Breach::NotSimple(role) => format!("{} is not a simple role", names.name(role)),
        Breach::Irregular => "the role box is not regular".to_owned(),
        Breach::RoleExpression => "SROIQ has no negated or composed role in this place".to_owned(),
    }
}

pub fn misspelling(name: Name, namesake: Name, names: &Names) -> String {
    let (own, iri) = (names.name(name), |name| names.vocabulary.iri(name));
    match is_opaque(iri(name)) {
        true => format!("{own} is not declared, though others of its series are"),
        false => format!("{own} is not declared; is it {}?", names.name(namesake)),
    }
}

pub fn title(check: Check) -> &'static str {
    match check {
        Check::Unsatisfiable => "Unsatisfiable",
        Check::Equivalent => "Equivalent, though no axiom says so",
        Check::Profile => "Outside OWL 2 DL",
        Check::Undeclared => "Not declared, and perhaps misspelt",
        Check::Lost => "Lost",
        Check::Gained => "Gained",
    }
}

impl Presentation<'_> {
    pub(super) fn some_names(&self, names: &[Name]) -> String {
        let mut texts = Vec::from_iter(names.iter().take(self.at_most(MAX_NAMES)).map(|&name| self.names.name(name)));
        texts.extend((names.len() > texts.len()).then(|| format!("{} more", names.len() - texts.len())));
        listed(&texts, "and")
    }

    pub fn flaw(&self, cause: &Cause) -> String {
        let name = |name: &Name| self.names.name(*name);
        match cause {
            Cause::Unsatisfiable(None) => "the ontology is inconsistent".to_owned(),
            Cause::Unsatisfiable(Some(class)) => format!("{} is unsatisfiable", name(class)),
            Cause::Equivalent(classes) => format!("{} are equivalent", self.some_names(classes)),
            Cause::Everything(class) => format!("everything is in {}", name(class)),
            Cause::Breach(it) => breach(*it, self.names),
            Cause::Sentence => "OWL has no first-order sentences".to_owned(),
            Cause::Pun(it, [first, second]) => {
                format!("{} is both {} and {}", name(it), first.with_article(), second.with_article())
            }
            Cause::Reserved(it) => format!("{} is reserved", crate::iri::shown(self.ontology.vocabulary.iri(*it))),
            Cause::Datatype(iri) => {
                format!("the datatype map has no {}", self.names.datatype(&crate::data::Datatype::from_iri(iri)))
            }
            Cause::Declarations(names) => format!("nothing declares {}", self.some_names(names)),
            Cause::Misspelt(it, namesake) => misspelling(*it, *namesake, self.names),
        }
    }

    /// A paragraph for each kind.
    pub(super) fn flaws(&self, flaws: &[Flaw], prefix: &str) -> Vec<String> {
        let paragraph = |check: Check| {
            let own = Vec::from_iter(flaws.iter().filter(|flaw| flaw.cause.check() == check));
            let mut lines = vec![self.paint("1", &format!("{prefix}{} ({}):", title(check), own.len()))];
            for Flaw { cause, axioms } in own.iter().take(self.at_most(MAX_FLAWS)) {
                lines.push(wrapped_in("  ", &self.flaw(cause)));
                lines.extend(axioms.iter().take(self.at_most(MAX_AXIOMS)).map(|(axiom, source)| {
                    let place = self.paint("2", &self.places([*source].into_iter()));
                    format!("    {}   {place}", clipped(&self.names.axiom(axiom), self.at_most(200)))
                }));
                let more = axioms.len().saturating_sub(self.at_most(MAX_AXIOMS));
                lines.extend((more > 0).then(|| format!("    … and {}", counted(more, "more axiom"))));
            }
            let more = own.len().saturating_sub(self.at_most(MAX_FLAWS));
            lines.extend((more > 0).then(|| format!("  … and {more} more, which --full shows.")));
            (!own.is_empty()).then(|| joined(lines, "\n"))
        };
        Check::NAMES.iter().filter_map(|it| paragraph(it.1)).collect()
    }

    pub(super) fn flaws_json(&self, flaws: &[Flaw]) -> Vec<FlawJson> {
        let flaw = |Flaw { cause, axioms }: &Flaw| FlawJson {
            check: cause.check().to_string(),
            message: self.flaw(cause),
            names: cause.names().into_iter().map(|name| self.ontology.vocabulary.iri(name).to_owned()).collect(),
            axioms: axioms
                .iter()
                .map(|(it, source)| json::axiom(it, Some(*source), self.ontology, self.names))
                .collect(),
        };
        flaws.iter().map(flaw).collect()
    }
}
