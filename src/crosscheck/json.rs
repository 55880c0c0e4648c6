//! The sum of a cross-check or a campaign as JSON.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use serde_json::{Map, Value};

use super::excuse::{Excuse, ExcuseJson};
use super::groups::grouped;
use super::judge::FaultKind;
use super::report::{ReasonerTally, Remark, Report};
use crate::report::json::Object;

#[derive(Serialize)]
pub struct ReportJson<'a> {
    findings: Vec<CountedFinding<'a>>,
    confirmed: usize,
    undecided: usize,
    /// The number of findings of each kind.
    #[serde(flatten)]
    kinds: Object<&'static str, usize>,
    refusals: Vec<RemarkJson>,
    errors: Vec<RemarkJson>,
    excused: Vec<ExcuseJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    campaign: Option<CampaignJson<'a>>,
}

#[derive(Serialize)]
struct CountedFinding<'a> {
    #[serde(flatten)]
    finding: &'a Map<String, Value>,
    occurrences: usize,
}

#[derive(Serialize)]
struct RemarkJson {
    reasoner: String,
    input: String,
    message: String,
}

#[derive(Serialize)]
struct CampaignJson<'a> {
    ontologies: OntologiesJson,
    own_seconds: f64,
    reasoners: &'a BTreeMap<String, ReasonerTally>,
    causes: Vec<CauseJson<'a>>,
}

#[derive(Serialize)]
struct OntologiesJson {
    count: usize,
    consistent: usize,
    inconsistent: usize,
    undecided: usize,
    rejected: usize,
    not_run: u64,
}

#[derive(Serialize)]
struct CauseJson<'a> {
    reasoner: &'a str,
    kind: &'static str,
    cause: &'a BTreeSet<String>,
    occurrences: usize,
    findings: Vec<&'a str>,
}

impl Report {
    pub fn json(&self) -> ReportJson<'_> {
        let remark = |(reasoner, input, message): Remark| RemarkJson { reasoner, input, message };
        let findings = self.findings.iter().map(|it| CountedFinding { finding: &it.json, occurrences: it.occurrences });
        ReportJson {
            findings: findings.collect(),
            confirmed: self.confirmed,
            undecided: self.undecided,
            kinds: FaultKind::ALL.into_iter().map(|kind| (kind.word(), self.count(kind))).collect(),
            refusals: self.all_refusals().into_iter().map(remark).collect(),
            errors: self.errors.iter().cloned().map(remark).collect(),
            excused: self.excuses.iter().map(Excuse::json).collect(),
            reason: self.stop.map(|stop| stop.to_string()),
            campaign: self.campaign_json(),
        }
    }

    fn campaign_json(&self) -> Option<CampaignJson<'_>> {
        let tally = self.campaign.as_ref()?;
        let causes = grouped(&self.findings).into_iter().map(|group| CauseJson {
            reasoner: &group.0[0].reasoner,
            kind: group.0[0].kind.word(),
            cause: &group.0[0].cause,
            occurrences: group.occurrences(),
            findings: group.0.iter().map(|finding| &*finding.key).collect(),
        });
        Some(CampaignJson {
            ontologies: OntologiesJson {
                count: tally.ontologies,
                consistent: tally.consistent,
                inconsistent: tally.inconsistent,
                undecided: tally.undecided,
                rejected: tally.rejected,
                not_run: self.not_run,
            },
            own_seconds: tally.own_seconds,
            reasoners: &tally.reasoners,
            causes: causes.collect(),
        })
    }
}
