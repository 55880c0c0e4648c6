//! The result of `verify`, for people.

use std::collections::BTreeSet;

use super::{Verification, some_of};
use crate::data::Datatype;
use crate::evidence::certificate::{Established, Question, Thesis, Tuples};
use crate::ontology::{Axiom, Kind, Name, Signature, definitions};
use crate::report::answer::text::MAX_LISTED;
use crate::report::presentation::Presentation;
use crate::text::{clipped, counted, joined, printable};

/// A longer list of files, of names or of tuples is cut.
const MAX_NAMED: usize = 5;
/// So is a longer list of the parts of an answer, and in one of those a longer list of claims, denials or edits.
const MAX_IN_ANSWER: usize = 10;

impl Presentation<'_> {
    fn clipped_axiom(&self, axiom: &Axiom) -> String {
        clipped(&self.names.axiom(axiom), self.at_most(2000))
    }

    /// The heading, and under it the first of the rows.
    fn headed(&self, heading: String, rows: impl ExactSizeIterator<Item = String>, most: usize) -> String {
        let (count, most) = (rows.len(), self.at_most(most));
        let more = (count > most).then(|| format!("… and {} more. --full shows everything.", count - most));
        joined([heading].into_iter().chain(rows.take(most).chain(more)), "\n  ")
    }

    /// The names of the claims and the questions that no axiom has with that kind. A data role can look just like a new role.
    fn new_names(&self, verification: &Verification) -> BTreeSet<(Name, Kind)> {
        let (known, mut new) =
            (Signature::of(self.ontology.axioms.iter().chain(verification.additions())), BTreeSet::new());
        for claim in verification.mentions() {
            claim.for_each_name(&mut |name, kind| {
                let is_new = !known.contains(name, kind) && !self.ontology.vocabulary.is_anonymous(name);
                new.extend(is_new.then_some((name, kind)));
            });
        }
        new
    }

    fn rejection(&self, verification: &Verification) -> String {
        let why = verification.why().unwrap_or_default();
        let advice = if self.ontology.axioms.is_empty() {
            "That leaves its claim open. The ontology has no axiom: the command is `dlfol verify CERTIFICATE FILE`."
        } else {
            "That leaves its claim open. A certificate needs the same FILE, --add, --una and imports as its question."
        };
        let quoted = verification.rejected.iter().map(|line| format!("\n  {}", printable(line))).collect::<String>();
        format!("{}: {why}{quoted}\n\n{advice}\n", self.paint("1;31", "Rejected"))
    }

    fn settled(&self, (question, Tuples { rows, variables }): &(Question, Tuples)) -> String {
        let asked = clipped(&self.asked(question, self.at_most(MAX_NAMED)), self.at_most(2000));
        let tuples = rows.iter().map(|row| format!("({})", joined(row.iter().map(|it| self.names.argument(it)), ", ")));
        match question {
            Question::Query(_) if rows.is_empty() => format!("{asked}: none"),
            Question::Query(_) => {
                let order = joined(variables.iter().map(|&it| self.variable(it)), ", ");
                let order = if variables.len() > 1 { format!(", as ({order})") } else { String::new() };
                format!("{asked}{order}: {}", some_of(tuples.collect(), self.at_most(MAX_NAMED)))
            }
            _ => asked,
        }
    }

    /// The lists of what one part has established. Those that are empty are left out.
    fn established(&self, part: &Established, title: &str) -> String {
        let axioms = |axioms: &mut dyn Iterator<Item = &Axiom>| Vec::from_iter(axioms.map(|it| self.clipped_axiom(it)));
        let goal = |goal: &[Axiom]| joined(axioms(&mut goal.iter()), ", ");
        let lists = [
            ("Without", axioms(&mut part.without.iter()), MAX_IN_ANSWER),
            ("With", axioms(&mut part.with.iter()), MAX_IN_ANSWER),
            (
                "Settled, with no more entailed than the axioms below give",
                part.questions.iter().map(|it| self.settled(it)).collect(),
                MAX_LISTED,
            ),
            ("Entailed", part.certified.claims().iter().map(|it| goal(it.0.axioms())).collect(), MAX_IN_ANSWER),
            ("Not entailed", part.denials.iter().map(|it| goal(it)).collect(), MAX_IN_ANSWER),
        ];
        let lists = lists.into_iter().filter(|it| !it.1.is_empty());
        let lists = lists
            .map(|(heading, rows, most)| self.headed(format!("{heading} ({}):", rows.len()), rows.into_iter(), most));
        let scope = if part.questions.is_empty() { "" } else { ", where “the classes” are those before the edit" };
        let heading = part.is_edited().then(|| self.paint("1", &format!("Of an edit of {title}")) + scope);
        joined(heading.into_iter().chain(lists), "\n")
    }

    /// The headline, and what else has been established.
    fn statement(&self, verification: &Verification, title: &str) -> Vec<String> {
        let (claims, denials) = (Vec::from_iter(verification.claims()), Vec::from_iter(verification.denials()));
        let concept = |concept| clipped(&self.names.concept(concept), 2000);
        let (mut listed, mut parts) = (&[][..], &[][..]);
        let denials = Vec::from_iter(denials.into_iter().map(Vec::as_slice));
        let statement = match (verification.thesis, &claims[..], &denials[..]) {
            (Thesis::Inconsistent, ..) => format!("{title} is inconsistent"),
            (Thesis::Consistent, ..) => format!("{title} is consistent"),
            (Thesis::Unsatisfiable, [Axiom::SubClass(it, _)], _) => {
                format!("{} is unsatisfiable in {title}", concept(it))
            }
            (Thesis::Satisfiable, _, [[Axiom::SubClass(it, _)]]) => {
                format!("{} is satisfiable in {title}", concept(it))
            }
            (Thesis::NotEntailed, [], [only]) => {
                format!("{title} does not entail {}", joined(only.iter().map(|it| self.clipped_axiom(it)), ", "))
            }
            (Thesis::NotEntailed | Thesis::Answer, ..) => {
                parts = verification.parts();
                format!("{} {title}", if verification.is_exact() { "an exact answer about" } else { "an answer about" })
            }
            (Thesis::Entailed, [only], _) => format!("{title} entails {}", self.clipped_axiom(only)),
            (thesis, all, _) => {
                listed = all;
                let verb = if thesis == Thesis::Equivalent { "has the same models as" } else { "entails" };
                format!("{title} {verb} {}", counted(all.len(), "axiom"))
            }
        };
        let headline = format!("{}: {statement}", self.paint("1;32", "Accepted"));
        let mut parts = Vec::from_iter(parts);
        parts.sort_by_key(|it| it.is_edited());
        let (count, most) = (parts.len(), self.at_most(MAX_IN_ANSWER));
        let more = (count > most)
            .then(|| format!("… and {}. --full shows everything.", counted(count - most, "further part")));
        let parts = parts.into_iter().take(most).map(|it| self.established(it, title)).filter(|it| !it.is_empty());
        [self.headed(headline, listed.iter().map(|it| self.clipped_axiom(it)), MAX_LISTED)]
            .into_iter()
            .chain(parts)
            .chain(more)
            .collect()
    }

    /// The datatypes that have no definition, before or after an edit, so that a model takes one reading of them.
    fn undefined_datatypes(&self, verification: &Verification) -> Vec<String> {
        let (axioms, mentions) = (&self.ontology.axioms, verification.mentions());
        let mut undefined = BTreeSet::from_iter(
            axioms.iter().chain(verification.additions()).chain(&mentions).flat_map(Axiom::datatypes),
        );
        let removed = definitions(verification.parts().iter().flat_map(|it| &it.without));
        let defined = definitions(axioms);
        undefined.retain(|it| defined.get(it).is_none() || removed.get(it).is_some());
        undefined.into_iter().map(|iri| self.names.datatype(&Datatype::Other(iri))).collect()
    }

    pub fn verification(&self, verification: &Verification) -> String {
        if verification.outcome.is_err() {
            return self.rejection(verification);
        }
        let (mut title, parts) = (printable(self.ontology.title()).into_owned(), verification.parts());
        let further = Vec::from_iter(self.further_sources(verification).into_iter().map(|file| printable(file).into()));
        if !further.is_empty() {
            title += &format!(" with {}", some_of(further, MAX_NAMED));
        }
        if let further @ [_, ..] = &verification.further_individuals[..] {
            let names = some_of(further.iter().map(|&it| self.names.name(it)).collect(), self.at_most(MAX_NAMED));
            title += &format!(
                " (given the further {} {names})",
                if further.len() == 1 { "individual" } else { "individuals" }
            );
        }
        let mut paragraphs = self.statement(verification, &title);
        let models = parts.iter().map(|it| it.models).sum();
        let premises = counted(parts.iter().map(|it| it.certified.premises().count()).sum(), "axiom");
        let edits = if verification.additions().next().is_some() { " and its edits" } else { "" };
        let steps = (models == 0 || parts.iter().any(|it| it.claims().next().is_some()))
            .then(|| format!("{}, from {premises} of the ontology{edits}", counted(verification.steps(), "step")));
        let judged = (models > 0).then(|| format!("{} against every axiom", counted(models, "model")));
        paragraphs.push(format!("Checked: {}.", joined(steps.into_iter().chain(judged), "; ")));
        let new = self.new_names(verification).into_iter().filter(|_| !self.ontology.axioms.is_empty());
        let notes = [
            (
                "In the claim, but in no axiom",
                new.map(|(name, kind)| format!("the {} {}", kind.keyword(), self.names.name(name))).collect(),
            ),
            (
                "The models take one reading of datatypes that OWL 2 leaves open",
                if models > 0 { self.undefined_datatypes(verification) } else { Vec::new() },
            ),
        ];
        let notes = notes.into_iter().filter(|it| !it.1.is_empty());
        paragraphs.extend(notes.map(|(note, names)| format!("{note}: {}.", some_of(names, self.at_most(MAX_NAMED)))));
        paragraphs.extend(self.own_omissions(true));
        paragraphs.join("\n\n") + "\n"
    }
}
