//! Holding other reasoners' answers against evidence.

use std::fmt;
use std::path::PathBuf;
use std::sync::Mutex;

use super::campaign::Campaign;
use super::findings::Report;
use super::ontology::Ontology;
use super::options::Options;
use crate::crosscheck::{self, Checker, External, Known};
use crate::error::Result;
use crate::reason::Settings;
use crate::report::answer::text;
use crate::syntax::Naming;
use crate::threads::with_deep_stack;

/// Rounds for a random ontology. One decides nearly all, and the rest would take most of a campaign's time.
const ROUNDS_IN_A_CAMPAIGN: u32 = 1;

/// Runs other reasoners, judges what they say, and gathers the findings of all its checks into one [`Report`].
///
/// The timeout and the memory limit of the options are also those of each run of a reasoner, which without a limit on
/// memory gets 4096 MB. A cancellation ends the run, and its process.
pub struct CrossCheck {
    settings: Settings,
    reasoners: Vec<External>,
    naming: Naming,
    folder: Option<PathBuf>,
    shrinks: bool,
    report: crosscheck::Report,
}

impl fmt::Debug for CrossCheck {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("CrossCheck").field(&Vec::from_iter(self.reasoners.iter().map(|each| &each.name))).finish()
    }
}

impl CrossCheck {
    /// It has no reasoner yet, and writes nothing.
    pub fn new(options: &Options) -> CrossCheck {
        let settings = Settings { max_size: None, size: None, ..options.settings.clone() };
        let (reasoners, naming, folder, report) = Default::default();
        CrossCheck { settings, reasoners, naming, folder, shrinks: true, report }
    }

    /// Adds one that [`Reasoners`](crate::Reasoners) lists, or one by the class of its OWL API factory, or the one that the TOML file at
    /// this path describes.
    pub fn reasoner(mut self, name: &str) -> Result<CrossCheck> {
        self.reasoners.push(External::named(name)?);
        Ok(self)
    }

    /// Creates the folder, and will write a reproducer, its evidence and a bug report into it for each finding.
    pub fn write_findings(self, folder: impl Into<PathBuf>) -> Result<CrossCheck> {
        let folder = folder.into();
        crate::files::create_folder(&folder)?;
        Ok(CrossCheck { folder: Some(folder), ..self })
    }

    /// Whether reproducers are made small before they are written, as they are by default.
    #[must_use]
    pub fn shrink(self, shrinks: bool) -> CrossCheck {
        CrossCheck { shrinks, ..self }
    }

    /// Which form of a name the findings show.
    #[must_use]
    pub fn naming(self, naming: Naming) -> CrossCheck {
        CrossCheck { naming, ..self }
    }

    fn run<T: Send>(
        &mut self,
        settings: Settings,
        is_campaign: bool,
        work: impl FnOnce(&Checker, &[External], &mut crosscheck::Report) -> T + Send,
    ) -> T {
        let CrossCheck { naming, shrinks, .. } = *self;
        let (folder, known) = (self.folder.clone(), Known::default());
        known.extend(&self.report.findings);
        let checker =
            Checker { settings: &settings, naming, folder, shrinks, is_campaign, known, timeouts: Mutex::default() };
        let outcome = with_deep_stack(|| work(&checker, &self.reasoners, &mut self.report));
        // The caller's process may be about to end.
        if settings.deadline.is_cancelled() {
            self.reasoners.iter().for_each(External::shut_down);
        }
        outcome
    }

    /// Past the deadline or a cancellation, counts one input as undecided, so that it need not even be read.
    pub fn skip_if_late(&mut self) -> bool {
        let is_late = self.settings.deadline.check().is_err();
        if is_late {
            self.run(self.settings.clone(), false, |checker, _, report| checker.leave_undecided(1, report));
        }
        is_late
    }

    /// Paragraphs on the parts of an ontology, and of claims about it, that a check leaves out.
    pub fn omissions(&self, ontology: &Ontology, claims: Option<&Ontology>) -> Vec<String> {
        let Some(claims) = claims else {
            return text::omissions(ontology.context.ontology(), &ontology.context.ontology().unsupported, true, false);
        };
        let both = ontology.context.beside(&claims.context);
        let unsupported = both.each_ref().map(|each| &each.ontology().unsupported[..]).concat();
        text::omissions(both[0].ontology(), &unsupported, self.settings.ignore_unsupported, false)
    }

    /// Runs each reasoner on the ontology.
    pub fn check(&mut self, ontology: &Ontology) -> Result<()> {
        self.put(ontology.context.ontology(), &[])
    }

    /// Runs each reasoner on the ontology, and asks it whether each axiom of `questions` follows.
    pub fn check_entailments(&mut self, ontology: &Ontology, questions: &Ontology) -> Result<()> {
        let [premises, asked] = ontology.context.beside(&questions.context);
        self.report.undecided += asked.ontology().unsupported.len();
        self.put(premises.ontology(), &asked.ontology().axioms)
    }

    fn put(&mut self, ontology: &crate::ontology::Ontology, questions: &[crate::ontology::Axiom]) -> Result<()> {
        // A reasoner gets the axioms that were understood, so both sides speak of the same ontology.
        let settings = Settings { ignore_unsupported: true, ..self.settings.clone() };
        self.run(settings, false, |checker, reasoners, report| checker.check(ontology, questions, reasoners, report))
    }

    /// Judges axioms that some reasoner has inferred from the ontology. If they are meant to be complete, the
    /// subsumptions that they leave out are faults too.
    pub fn check_claims(&mut self, ontology: &Ontology, claims: &Ontology, are_complete: bool) -> Result<()> {
        let [premises, claimed] = ontology.context.beside(&claims.context);
        self.run(self.settings.clone(), false, |checker, _, report| {
            checker.check_claims([premises.ontology(), claimed.ontology()], claims.title(), are_complete, report)
        })
    }

    /// Runs each reasoner on random ontologies. With a folder for the findings, it keeps a record of its progress there.
    pub fn fuzz(&mut self, campaign: &Campaign) -> Result<()> {
        let settings = Settings { rounds: ROUNDS_IN_A_CAMPAIGN, ..self.settings.clone() };
        self.run(settings, true, |checker, reasoners, report| checker.fuzz(&campaign.0, reasoners, report))
    }

    /// Adds the results of the campaigns, or of their shards, that have written their findings to these folders.
    pub fn merge(&mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Result<()> {
        self.report.absorb(crosscheck::merge(&Vec::from_iter(folders.into_iter().map(Into::into)))?);
        Ok(())
    }

    /// The sum of all checks.
    pub fn finish(self) -> Report {
        Report(self.report)
    }
}
