//! What is lost and gained in meaning from one ontology to another.

use std::fmt;
use std::sync::Arc;

use super::answer::Answer;
use super::certificate::Certificate;
use super::context::Context;
use super::flaw::Flaw;
use super::values::{Axiom, Name};
use crate::explain::{self, Check};
use crate::reason::{self, Reason, Verdict};
use crate::report::difference::Comparison;
use crate::report::presentation::Presentation;
use crate::report::review::ReportFormat;

/// What follows from only one of two ontologies. `Display` gives what `dlfol diff` prints.
///
/// ```
/// use dlfol::{Ontology, Options};
///
/// let (old, new) = (Ontology::parse("A ⊑ B; B ⊑ C")?, Ontology::parse("¬B ⊑ ¬A")?);
/// let lost = old.diff(&new, &Options::default()).lost();
/// assert_eq!(Vec::from_iter(lost.iter().map(|change| change.axioms[0].to_string())), ["B ⊑ C", "A ⊑ C"]);
/// # Ok::<(), dlfol::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Difference {
    pub(super) contexts: [Context; 2],
    pub(super) titles: [String; 2],
    pub(super) difference: Arc<reason::Difference>,
    pub(super) flaws: Arc<[explain::Flaw]>,
    pub(super) failing: Option<Vec<Check>>,
}

/// Something that follows from one ontology, and has a countermodel in the other.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Change {
    /// One axiom, or assertions that anonymous individuals link. An inferred subsumption has no source.
    pub axioms: Vec<Axiom>,
    /// With [`Options::evidence`](crate::Options::evidence), why an inferred subsumption follows from the one.
    pub justification: Option<Answer>,
    /// With the same, why it does not follow from the other.
    pub countermodel: Option<Answer>,
}

impl Difference {
    /// Whether the two are equivalent.
    pub fn verdict(&self) -> Verdict {
        self.difference.verdict()
    }

    /// The old axioms that the new ontology does not entail, and then the subsumptions that go with them.
    pub fn lost(&self) -> Vec<Change> {
        self.changes(0)
    }

    /// The new axioms that the old ontology does not entail, and then the subsumptions that come with them.
    pub fn gained(&self) -> Vec<Change> {
        self.changes(1)
    }

    /// The names that only the old ontology has, and those that only the new one has.
    pub fn names(&self) -> [Vec<Name>; 2] {
        self.difference
            .sides
            .each_ref()
            .map(|side| side.names.iter().map(|it| Name::new(&self.contexts[0], it.0)).collect())
    }

    /// What a [diagnosis](crate::Diagnosis::flaws) finds in the new ontology and not in the old, and the classes that are
    /// newly unsatisfiable.
    pub fn flaws(&self) -> Vec<Flaw> {
        Flaw::all(&self.contexts[1], &self.flaws)
    }

    fn failing(&self) -> &[Check] {
        self.failing.as_deref().unwrap_or(&[Check::Lost, Check::Gained])
    }

    /// Whether nothing is found of what [`Options::fail_on`](crate::Options::fail_on) names. `None` if that is undecided.
    pub fn passes(&self) -> Option<bool> {
        let changed = self.difference.sides.iter().zip([Check::Lost, Check::Gained]);
        let mut changed = changed.filter(|(side, _)| side.axioms.len() + side.subsumptions.len() > 0).map(|it| it.1);
        let fails = changed.any(|it| self.failing().contains(&it))
            || self.flaws.iter().any(|it| it.cause.fails(self.failing()));
        let takes_reasoning = self.failing().iter().any(|it| !matches!(it, Check::Profile | Check::Undeclared));
        (fails || self.difference.stop.is_none() || !takes_reasoning).then_some(!fails)
    }

    /// The comparison for a pull request.
    pub fn report(&self, format: ReportFormat) -> String {
        self.compare(|comparison| {
            let shown = comparison.shown.map(|shown| Presentation { has_colour: false, ..shown });
            let findings = shown[1].findings_of_difference(&self.difference, &self.flaws, self.failing());
            shown[1].review(
                format,
                self.passes(),
                &findings,
                &Comparison { shown, ..comparison }.text(&self.difference, &self.flaws),
            )
        })
    }

    /// The axioms of either that may or may not follow from the other.
    pub fn undecided(&self) -> Vec<Axiom> {
        let open =
            self.difference.sides.iter().zip(0..).flat_map(|(side, i)| side.undecided.iter().map(move |it| (it, i)));
        open.flat_map(|(change, side)| self.change(change, side).axioms).collect()
    }

    /// The limit that left an axiom, or a part of a hierarchy, undecided.
    pub fn reason(&self) -> Option<Reason> {
        self.difference.stop
    }

    /// With [`Options::certificate`](crate::Options::certificate), the evidence for the changes and for both hierarchies. Either
    /// ontology can [`verify`](crate::Ontology::verify) it.
    pub fn certificate(&self) -> Option<Certificate> {
        let [old, new] = self.difference.evidence.clone();
        Certificate::of_parts(&[old.0?, new.0?], &self.contexts[0])
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.compare(|comparison| {
            comparison.shown[0].json(&comparison.json(&self.difference, &self.flaws, self.passes()))
        })
    }

    fn changes(&self, side: usize) -> Vec<Change> {
        let reason::Side { axioms, subsumptions, .. } = &self.difference.sides[side];
        axioms.iter().chain(subsumptions).map(|change| self.change(change, side)).collect()
    }

    fn change(&self, change: &reason::Change, side: usize) -> Change {
        let (own, other) = (&self.contexts[side], &self.contexts[1 - side]);
        Change {
            axioms: change.goal.axioms().iter().map(|axiom| Axiom::new(own, axiom.clone(), change.source)).collect(),
            justification: change.justification.clone().map(|answer| Answer::new(own, *answer)),
            countermodel: change.countermodel.clone().map(|answer| Answer::new(other, *answer)),
        }
    }

    fn compare(&self, show: impl FnOnce(Comparison) -> String + Send) -> String {
        let ([old, new], titles) = (&self.contexts, self.titles.each_ref().map(String::as_str));
        old.present(|shown| show(Comparison::new(shown, new.ontology(), titles)))
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.compare(|comparison| comparison.text(&self.difference, &self.flaws)))
    }
}
