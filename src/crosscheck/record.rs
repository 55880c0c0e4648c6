//! How far one shard of a campaign has come, and what it has found: the file from which it is taken up again, or merged.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Report;
use crate::error::{Error, ErrorKind, Result};
use crate::files;
use crate::text::counted;

const FORMAT: u32 = 1;
const PREFIX: &str = "campaign-";

/// What all shards of a campaign have in common, whatever its length.
#[derive(Serialize, Deserialize, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity {
    pub seed: u64,
    pub logic: String,
    /// The name and a checksum of each ontology that modules are taken from.
    pub sources: Vec<(String, u32)>,
    pub reasoners: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Record {
    format: u32,
    campaign: Identity,
    /// This part, counted from 1, and the number of parts.
    shard: (u64, u64),
    /// The number of ontologies over all shards.
    pub count: u64,
    /// The shard's ontologies at all positions below this are done, and so are those at the later ones.
    done: u64,
    also_done: BTreeSet<u64>,
    pub report: Report,
}

/// The number of ontologies in one shard.
pub fn share(count: u64, (part, parts): (u64, u64)) -> u64 {
    count.saturating_sub(part - 1).div_ceil(parts)
}

fn unusable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is no record of a campaign: {cause}"))
        .in_place(&path.to_string_lossy())
        .remedy("remove it, and run that shard again")
}

fn counted_twice(path: &Path, cause: String) -> Error {
    let error = Error::of(ErrorKind::Usage, cause).in_place(&path.to_string_lossy());
    error.remedy("remove the records of one of the two, or they would count twice")
}

impl Identity {
    /// A reasoner that two different campaigns on the same ontologies share.
    fn overlap(&self, other: &Identity) -> Option<String> {
        let are_alike =
            self != other && (self.seed, &self.logic, &self.sources) == (other.seed, &other.logic, &other.sources);
        self.reasoners.iter().find(|name| are_alike && other.reasoners.contains(name)).cloned()
    }
}

impl Record {
    pub fn new(campaign: Identity, shard: (u64, u64), count: u64) -> Record {
        let report = Report { campaign: Some(Default::default()), ..Report::default() };
        Record { format: FORMAT, campaign, shard, count, done: 0, also_done: BTreeSet::new(), report }
    }

    pub fn path(&self, folder: &Path) -> PathBuf {
        let mut checksum = flate2::Crc::new();
        checksum.update(serde_json::json!(self.campaign).to_string().as_bytes());
        let (seed, (part, parts)) = (self.campaign.seed, self.shard);
        folder.join(format!("{PREFIX}{seed}-{:08x}-{part}-of-{parts}.json", checksum.sum()))
    }

    pub fn is_done(&self, position: u64) -> bool {
        position < self.done || self.also_done.contains(&position)
    }

    /// The first position that is not done.
    pub fn first_open(&self) -> u64 {
        self.done
    }

    pub fn finished(&self) -> u64 {
        self.done.saturating_add(self.also_done.len() as u64)
    }

    /// How many of the shard's ontologies are still to do.
    pub fn left(&self) -> u64 {
        let share = share(self.count, self.shard);
        share.saturating_sub(self.done).saturating_sub(self.also_done.range(..share).count() as u64)
    }

    pub fn enter(&mut self, position: u64, report: Report) {
        self.report.absorb(report);
        self.also_done.insert(position);
        while self.also_done.remove(&self.done) {
            self.done += 1;
        }
    }

    pub fn save(&self, folder: &Path) -> Result<()> {
        let text = serde_json::to_string(self).map_err(|cause| Error::of(ErrorKind::Internal, cause.to_string()))?;
        files::update(&self.path(folder), &(text + "\n"))
    }

    pub fn load(path: &Path) -> Result<Record> {
        #[derive(Deserialize)]
        struct Header {
            format: u32,
        }
        let text = crate::syntax::read::read_text(path)?;
        let Header { format } = serde_json::from_str(&text).map_err(|cause| unusable(path, cause))?;
        if format != FORMAT {
            let error = Error::new(format!("it has format {format}, and this dlfol knows format {FORMAT}"));
            return Err(error.in_place(&path.to_string_lossy()).remedy("use the dlfol that wrote it"));
        }
        let mut record: Record = serde_json::from_str(&text).map_err(|cause| unusable(path, cause))?;
        if !(1..=record.shard.1).contains(&record.shard.0) {
            return Err(unusable(path, "there is no such shard"));
        }
        // The folder may have been moved, or come from another machine.
        for finding in &mut record.report.findings {
            let folder = path.with_file_name(&finding.key);
            finding.json.insert("reproducer".to_owned(), folder.join("reproducer.ofn").to_string_lossy().into());
            finding.folder = Some(folder);
        }
        Ok(record)
    }
}

fn records_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let is_record = |path: &PathBuf| {
        path.file_name().and_then(|it| it.to_str()).is_some_and(|it| it.starts_with(PREFIX) && it.ends_with(".json"))
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.path()).filter(is_record));
    paths.sort();
    if paths.is_empty() {
        let cause = if folder.is_dir() { "has no record of a campaign" } else { "is no folder" };
        let error = Error::of(ErrorKind::Io, format!("{} {cause}", folder.display()));
        return Err(error.remedy("name a folder that `dlfol fuzz --out` has written"));
    }
    Ok(paths)
}

/// The sum of all shards in the folders. The ontologies of a shard that is missing, or not finished, are undecided.
pub fn merge(folders: &[PathBuf]) -> Result<Report> {
    let mut campaigns = BTreeMap::<Identity, BTreeMap<(u64, u64), Record>>::new();
    for path in folders.iter().map(|folder| records_in(folder)).collect::<Result<Vec<_>>>()?.concat() {
        let record = Record::load(&path)?;
        if let Some(reasoner) = campaigns.keys().find_map(|other| other.overlap(&record.campaign)) {
            return Err(counted_twice(&path, format!("{reasoner} has had these ontologies in another campaign too")));
        }
        let shards = campaigns.entry(record.campaign.clone()).or_default();
        if let Some((_, parts)) = shards.keys().find(|other| other.1 != record.shard.1) {
            let cause = format!("this campaign is split by {}, and elsewhere by {parts}", record.shard.1);
            return Err(counted_twice(&path, cause));
        }
        if shards.get(&record.shard).is_none_or(|copy| copy.finished() < record.finished()) {
            shards.insert(record.shard, record);
        }
    }
    let mut sum = Report::default();
    for (Identity { seed, logic, .. }, shards) in campaigns {
        let count = shards.values().map(|record| record.count).max().unwrap_or(0);
        let (mut open, parts) = (count, shards.keys().next().map_or(1, |shard| shard.1));
        if let Some(part) = (1..=parts).find(|&part| !shards.contains_key(&(part, parts))) {
            let missing = counted((parts - shards.len() as u64) as usize, "shard");
            sum.notes.push(format!("Seed {seed} of {logic} lacks {missing}, first {part}/{parts}."));
        }
        for record in shards.into_values().map(|record| Record { count, ..record }) {
            open = open.saturating_sub(share(count, record.shard) - record.left());
            sum.absorb(record.report);
        }
        sum.undecided = sum.undecided.saturating_add(open as usize);
        sum.not_run = sum.not_run.saturating_add(open);
    }
    sum.sort();
    Ok(sum)
}
