//! What is wrong with an ontology, and what would mend it.

use std::fmt;
use std::sync::Arc;

use super::answer::Answer;
use super::certificate::Certificate;
use super::context::Context;
use super::flaw::Flaw;
use super::values::{Axiom, Name};
use crate::explain;
use crate::explain::{Check, Entity};
use crate::reason::{Reason, Verdict};
use crate::report::presentation::Presentation;
use crate::report::review::ReportFormat;

/// The classes and roles that can have no instance, split into roots and what follows from those. `Display` gives what
/// `dlfol diagnose` prints.
///
/// ```
/// use dlfol::{Ontology, Options};
///
/// let mut zoo = Ontology::parse("Bird ⊑ Flier; Penguin ⊑ Bird; Penguin ⊑ ¬Flier; Emperor ⊑ Penguin")?;
/// let root = zoo.diagnose(&Options::default()).roots().remove(0);
/// assert_eq!((root.name.unwrap().iri(), root.derived[0].iri()), ("Penguin", "Emperor"));
///
/// zoo.remove_axioms(&root.repairs[0].removed)?;
/// assert_eq!(zoo.diagnose(&Options::default()).is_sound(), Some(true));
/// # Ok::<(), dlfol::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Diagnosis {
    pub(super) context: Context,
    pub(super) diagnosis: Arc<explain::Diagnosis>,
    pub(super) failing: Vec<Check>,
}

/// A class or a role that is empty for a reason of its own, or the ontology if it is inconsistent.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Root {
    /// `None` for the ontology.
    pub name: Option<Name>,
    /// The refutation, with its justifications and a proof of the first.
    pub answer: Answer,
    /// The one that loses least for each root that it mends comes first.
    pub repairs: Vec<Repair>,
    /// The classes and roles that are empty only because roots are, this one among them.
    pub derived: Vec<Name>,
}

/// A minimal set of axioms without which a root has an instance, in a model that the evaluator has accepted.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Repair {
    /// The axioms to take out, each with its source.
    pub removed: Vec<Axiom>,
    /// Parts of them that can be put back.
    pub can_keep: Vec<Axiom>,
    /// Each removed axiom of which a part can stay, with those parts, for [`Editor::replace_axioms`](crate::Editor::replace_axioms).
    pub replacements: Vec<(Axiom, Vec<Axiom>)>,
    /// An estimate of the statements that classes and individuals lose with the whole axioms.
    pub loss: usize,
    /// A few of those statements.
    pub lost: Vec<Axiom>,
}

impl Diagnosis {
    /// Whether the ontology is consistent.
    pub fn verdict(&self) -> Verdict {
        self.diagnosis.verdict
    }

    /// Whether it is, and every class and role can have an instance. `None` if that is undecided.
    pub fn is_sound(&self) -> Option<bool> {
        self.diagnosis.is_sound()
    }

    /// The accidental equivalences, the departures from OWL 2 DL, and the undeclared names that look like mistakes.
    pub fn flaws(&self) -> Vec<Flaw> {
        Flaw::all(&self.context, &self.diagnosis.flaws)
    }

    /// Whether nothing is found of what [`Options::fail_on`](crate::Options::fail_on) names. `None` if that is undecided.
    pub fn passes(&self) -> Option<bool> {
        self.diagnosis.passes(&self.failing)
    }

    /// The diagnosis for a pull request.
    pub fn report(&self, format: ReportFormat) -> String {
        self.context.present(|shown| {
            let shown = Presentation { has_colour: false, ..shown };
            let findings = shown.findings_of_diagnosis(&self.diagnosis, &self.failing);
            shown.review(format, self.passes(), &findings, &shown.diagnosis(&self.diagnosis))
        })
    }

    /// Those that most names derive from come first.
    pub fn roots(&self) -> Vec<Root> {
        let repair = |repair: &explain::Repair| Repair {
            removed: self.stated(&repair.removed),
            can_keep: self.parts(&repair.kept),
            replacements: repair
                .kept
                .chunk_by(|a, b| a.0 == b.0)
                .map(|it| (self.stated(&[it[0].0]).remove(0), self.parts(it)))
                .collect(),
            loss: repair.loss,
            lost: Axiom::unplaced(&self.context, repair.lost.clone()),
        };
        let root = |root: &explain::Root| Root {
            name: root.entity.name().map(|name| Name::new(&self.context, name)),
            answer: Answer::new(&self.context, root.answer.clone()),
            repairs: root.repairs.iter().map(repair).collect(),
            derived: self.names(&root.derived),
        };
        self.diagnosis.roots.iter().map(root).collect()
    }

    /// The axioms of every root's first repair, if the ontology has been shown to be sound without them.
    pub fn repair_of_all(&self) -> Option<Vec<Axiom>> {
        self.diagnosis.repair_of_all.as_deref().map(|positions| self.stated(positions))
    }

    /// Parts of the [`repair_of_all`](Self::repair_of_all) that can be put back, with the ontology sound still.
    pub fn can_keep_of_all(&self) -> Vec<Axiom> {
        self.parts(&self.diagnosis.kept_of_all)
    }

    fn parts(&self, kept: &[(usize, crate::ontology::Axiom)]) -> Vec<Axiom> {
        Axiom::unplaced(&self.context, kept.iter().map(|it| it.1.clone()))
    }

    /// The names that are empty, and that a limit has left without a justification.
    pub fn unexplained(&self) -> Vec<Name> {
        self.names(&self.diagnosis.unexplained)
    }

    /// The names that may or may not be empty.
    pub fn undecided(&self) -> Vec<Name> {
        self.names(&self.diagnosis.undecided)
    }

    /// The limit that left something undone, if one did.
    pub fn reason(&self) -> Option<Reason> {
        self.diagnosis.stop
    }

    /// With [`Options::certificate`](crate::Options::certificate), the evidence for what is empty and what is not, and that the
    /// repairs work.
    pub fn certificate(&self) -> Option<Certificate> {
        Certificate::of_parts(&self.diagnosis.evidence, &self.context)
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.json(&shown.diagnosis_json(&self.diagnosis, &self.failing)))
    }

    /// A self-contained page.
    pub fn to_html(&self) -> String {
        self.context.present(|shown| Presentation { has_colour: false, ..shown }.diagnosis_page(&self.diagnosis))
    }

    fn names(&self, entities: &[Entity]) -> Vec<Name> {
        entities.iter().filter_map(|entity| Some(Name::new(&self.context, entity.name()?))).collect()
    }

    fn stated(&self, positions: &[usize]) -> Vec<Axiom> {
        let ontology = self.context.ontology();
        positions
            .iter()
            .map(|&i| Axiom::new(&self.context, ontology.axioms[i].clone(), Some(ontology.sources[i])))
            .collect()
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.diagnosis(&self.diagnosis)))
    }
}
