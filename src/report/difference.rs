//! The difference of two ontologies as text and as JSON. Lines begin with `-` and `+`, as in a patch.

use serde::Serialize;

use super::answer::json::{AnswerJson, answer};
use super::answer::text;
use super::answer::text::MAX_LISTED;
use super::columns::wrapped;
use super::flaws::FlawJson;
use super::json::{self, AxiomJson, Omissions};
use super::presentation::Presentation;
use crate::explain::Flaw;
use crate::ontology::{Axiom, Concept, Ontology, Unsupported};
use crate::reason::{Answer, Change, Difference, Verdict};
use crate::text::{counted, joined, printable};

const VERSIONS: [&str; 2] = ["the old version", "the new version"];

/// How to present the old ontology and the new, each with its title.
pub struct Comparison<'a> {
    pub shown: [Presentation<'a>; 2],
    pub titles: [&'a str; 2],
}

fn axioms(changes: &[Change]) -> String {
    counted(changes.iter().map(|change| change.goal.axioms().len()).sum(), "axiom")
}

impl<'a> Comparison<'a> {
    pub fn new(old: Presentation<'a>, new: &'a Ontology, titles: [&'a str; 2]) -> Self {
        Comparison { shown: [old, Presentation { ontology: new, ..old }], titles }
    }

    /// The answers about a change of this side, each with the side that was asked.
    fn evidence(change: &Change, side: usize) -> impl Iterator<Item = (&Answer, usize)> {
        let both = [(&change.justification, side), (&change.countermodel, 1 - side)];
        both.into_iter().filter_map(|(answer, side)| Some((answer.as_deref()?, side)))
    }

    fn list(&self, heading: String, changes: &[Change], side: usize, (sign, colour): (char, &str)) -> Option<String> {
        let (shown, mut lines) = (&self.shown[side], vec![heading]);
        let listed = changes.len().min(shown.at_most(MAX_LISTED));
        for change in &changes[..listed] {
            let place = change.source.map(|source| format!("   {}", printable(&shown.ontology.place(source))));
            let line = shown.paint(colour, &format!("{sign} {}", shown.goal(&change.goal)));
            lines.push(line + &place.map(|place| shown.paint("2", &place)).unwrap_or_default());
            for (answer, asked) in Self::evidence(change, side) {
                let text = format!("In {}: {}", VERSIONS[asked], self.shown[asked].answer(answer));
                lines.push(joined(text.lines().map(|line| format!("    {line}").trim_end().to_owned()), "\n") + "\n");
            }
        }
        let more = changes.len() - listed;
        lines.extend((more > 0).then(|| format!("  … and {more} more. --full shows everything.")));
        (!changes.is_empty()).then(|| lines.join("\n").trim_end().to_owned())
    }

    /// The lists of a side, by kind: its axioms, its empty classes, its other subsumptions, and what else is to be listed.
    fn side(&self, difference: &Difference, i: usize) -> [Option<String>; 5] {
        let (side, (word, mark)) = (&difference.sides[i], [("Lost", ('-', "31")), ("Gained", ('+', "32"))][i]);
        let [own, other] = [VERSIONS[i], VERSIONS[1 - i]];
        let is_emptiness = |change: &Change| matches!(change.goal.axioms(), [Axiom::SubClass(_, Concept::Bottom)]);
        let (empty, inferred) = side.subsumptions.split_at(side.subsumptions.partition_point(is_emptiness));
        // From an inconsistent version all follows, and its repair would not show.
        let lists_reworded = self.shown[i].is_full || difference.sides[1 - i].is_inconsistent;
        [
            (format!("{word}: {} of {own} that {other} does not entail", axioms(&side.axioms)), &side.axioms[..], mark),
            (format!("{} unsatisfiable: {}", ["No longer", "Newly"][i], counted(empty.len(), "class")), empty, mark),
            (format!("{word} in the hierarchy: {}", counted(inferred.len(), "inferred subsumption")), inferred, mark),
            (format!("Undecided: whether {other} entails these axioms of {own}"), &side.undecided, ('?', "33")),
            (
                format!("Stated in {own} only, but entailed by both"),
                if lists_reworded { &side.reworded } else { &[] },
                ('=', "0"),
            ),
        ]
        .map(|(heading, changes, mark)| self.list(heading, changes, i, mark))
    }

    pub fn text(&self, difference: &Difference, flaws: &[Flaw]) -> String {
        let ([old, new], shown) = (self.titles.map(printable), &self.shown[0]);
        let (word, rest) = match difference.verdict() {
            Verdict::Equivalent => ("No difference", format!("{old} and {new} have the same models")),
            Verdict::NotEquivalent => ("Different", format!("{old} → {new}")),
            _ if difference.stop.is_none() => {
                let rest = counted(difference.skipped, "changed axiom");
                ("No difference for these names", format!("{old} → {new}, with {rest} of imports not compared"))
            }
            _ => ("Unknown", format!("whether {old} and {new} have the same models")),
        };
        let mut paragraphs = vec![format!("{}: {rest}", shown.verdict(word, difference.verdict().holds()))];
        let sides = || difference.sides.iter().zip(VERSIONS);
        let has_rules = self.shown.iter().any(|it| it.ontology.axioms.iter().any(Axiom::is_dl_safe));
        let hint = if has_rules {
            "Keys and rules apply to the individuals of both here."
        } else {
            "`dlfol diagnose` shows why."
        };
        let inconsistent = sides().filter(|(side, _)| side.is_inconsistent);
        paragraphs.extend(
            inconsistent
                .map(|(_, it)| wrapped(&format!("Everything follows from {it}, which is inconsistent. {hint}"))),
        );
        let [lost, gained] = [0, 1].map(|i| self.side(difference, i));
        paragraphs.extend(lost.into_iter().zip(gained).flat_map(<[_; 2]>::from).flatten());
        for (side, word) in difference.sides.iter().zip(["went", "came"]).filter(|it| !it.0.names.is_empty()) {
            let names = shown.some_names(&Vec::from_iter(side.names.iter().map(|it| it.0)));
            paragraphs.push(wrapped(&format!("Names that {word} ({}): {names}", side.names.len())));
        }
        paragraphs.extend(self.shown[1].flaws(flaws, "New: "));
        let unlisted = |i: usize| !shown.is_full && !difference.sides[1 - i].is_inconsistent;
        let reworded = sides().enumerate().filter(|(i, (side, _))| !side.reworded.is_empty() && unlisted(*i));
        let reworded =
            Vec::from_iter(reworded.map(|(_, (side, title))| format!("{} of {title}", axioms(&side.reworded))));
        let mut remarks = Vec::new();
        remarks
            .extend((!reworded.is_empty()).then(|| {
                format!("Stated in one only, but entailed by both (see --full): {}.", reworded.join(" and "))
            }));
        remarks
            .extend(difference.stop.map(|stop| format!("Something is left undecided, because {}.", text::limit(stop))));
        remarks.extend(
            (!difference.is_certified).then(|| "Some of what follows has no certificate, and rests on Z3.".to_owned()),
        );
        let mut changes = difference.sides.iter().flat_map(|side| side.axioms.iter().chain(&side.subsumptions));
        let bare = changes.clone().filter(|change| change.countermodel.is_none()).count();
        remarks.extend((bare > 0).then(|| match changes.any(|change| change.countermodel.is_some()) {
            true => "--full gives the other changes their evidence too.".to_owned(),
            false => "--evidence shows a justification and a countermodel for each change.".to_owned(),
        }));
        paragraphs.extend((!remarks.is_empty()).then(|| joined(remarks.iter().map(|remark| wrapped(remark)), "\n")));
        let unsupported = self.shown.map(|it| &it.ontology.unsupported[..]).concat();
        paragraphs.extend(text::omissions(shown.ontology, &unsupported, difference.ignores_unsupported, shown.is_full));
        paragraphs.join("\n\n") + "\n"
    }

    pub fn json(&self, difference: &Difference, flaws: &[Flaw], passes: Option<bool>) -> DifferenceJson<'_> {
        let Presentation { ontology, names, .. } = self.shown[0];
        let changes = |changes: &[Change], side: usize| {
            let each = changes.iter().flat_map(|change| change.goal.axioms().iter().map(move |axiom| (change, axiom)));
            Vec::from_iter(each.map(|(change, axiom)| {
                let [in_old, in_new] = [0, 1].map(|version| {
                    let (found, _) = Self::evidence(change, side).find(|&(_, asked)| asked == version)?;
                    Some(answer(found, self.shown[version].ontology, names))
                });
                ChangeJson { axiom: json::axiom(axiom, change.source, ontology, names), in_old, in_new, reason: None }
            }))
        };
        let [lost, gained] = [0, 1].map(|i| {
            let (side, ontology) = (&difference.sides[i], self.shown[i].ontology);
            let unread = |item: &Unsupported| ChangeJson {
                axiom: AxiomJson {
                    axiom: item.text.clone(),
                    owl: None,
                    source: Some(ontology.place(item.source)),
                    also_at: Vec::new(),
                },
                in_old: None,
                in_new: None,
                reason: Some(item.reason.clone()),
            };
            let mut undecided = changes(&side.undecided, i);
            undecided.extend(ontology.unsupported.iter().filter(|_| !difference.ignores_unsupported).map(unread));
            SideJson {
                axioms: changes(&side.axioms, i),
                subsumptions: changes(&side.subsumptions, i),
                undecided,
                names: side.names.iter().map(|it| self.shown[0].ontology.vocabulary.iri(it.0)).collect(),
                still_entailed: changes(&side.reworded, i),
            }
        });
        let inconsistent = difference.sides.iter().zip(["old", "new"]).filter(|(side, _)| side.is_inconsistent);
        let unsupported = self.shown.map(|it| &it.ontology.unsupported[..]).concat();
        DifferenceJson {
            verdict: difference.verdict().to_string(),
            lost,
            gained,
            inconsistent: inconsistent.map(|(_, which)| which).collect(),
            certified: difference.is_certified,
            flaws: self.shown[1].flaws_json(flaws),
            passes,
            reason: difference.stop.map(|stop| stop.to_string()),
            omissions: json::omissions(ontology, &unsupported, difference.ignores_unsupported),
        }
    }
}

#[derive(Serialize)]
pub struct DifferenceJson<'a> {
    verdict: String,
    lost: SideJson<'a>,
    gained: SideJson<'a>,
    inconsistent: Vec<&'static str>,
    certified: bool,
    flaws: Vec<FlawJson>,
    passes: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    omissions: Omissions,
}

#[derive(Serialize)]
struct SideJson<'a> {
    axioms: Vec<ChangeJson<'a>>,
    subsumptions: Vec<ChangeJson<'a>>,
    undecided: Vec<ChangeJson<'a>>,
    still_entailed: Vec<ChangeJson<'a>>,
    names: Vec<&'a str>,
}

#[derive(Serialize)]
struct ChangeJson<'a> {
    #[serde(flatten)]
    axiom: AxiomJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    in_old: Option<AnswerJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    in_new: Option<AnswerJson<'a>>,
    /// Why the axiom was not understood.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}
