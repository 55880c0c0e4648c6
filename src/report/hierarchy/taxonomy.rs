//! Class hierarchies and the types of individuals: as a tree, and as inferred axioms.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::chase::Subject;
use crate::error::Result;
use crate::ontology::{Axiom, Concept, Name, Ontology, Source};
use crate::reason::{Entry, Reason, Taxonomy};
use crate::report::answer::text;
use crate::syntax::Names;
use crate::syntax::write::document::{OwlSyntax, document};
use crate::text::{counted, joined};

/// Deeper levels are not indented further, or a long chain would need quadratic space.
const MAX_INDENT: usize = 100;

/// With more undecided pairs than this, not all are listed: their number is quadratic in that of the classes.
const MAX_OPEN_CLAIMS: usize = 100_000;

pub type Children = FxHashMap<Option<Name>, Vec<(String, Option<Name>)>>;

impl Taxonomy {
    /// The entries that the result is about: the individuals, or else `⊤` and the classes.
    fn subjects(&self, of_individuals: bool) -> impl Iterator<Item = &Entry> {
        let asked = self.entries.iter().filter(|entry| self.is_asked(entry));
        asked.filter(move |entry| matches!(entry.subject, Subject::Individual(_)) == of_individuals)
    }

    /// The entries that the result depends on. Which types of an individual are direct depends on their own superclasses.
    fn relevant(&self, of_individuals: bool) -> impl Iterator<Item = &Entry> {
        let individuals = self.individuals().filter(|_| of_individuals);
        let open = FxHashSet::from_iter(self.classes().filter(|(_, entry)| entry.is_open()).map(|(class, _)| class));
        let types = individuals.filter(|_| !open.is_empty()).flat_map(|(_, entry)| self.subsumers(entry));
        let types = BTreeSet::from_iter(types.filter(|class| open.contains(class)));
        self.subjects(of_individuals).chain(types.into_iter().filter_map(|class| self.class(class)))
    }

    /// The claims that are neither proved nor refuted.
    pub fn open_claims(&self, of_individuals: bool) -> Vec<Axiom> {
        self.relevant(of_individuals)
            .flat_map(|entry| self.undecided(entry).into_iter().map(|above| entry.claim(above)))
            .collect()
    }

    pub fn count_open_claims(&self, of_individuals: bool) -> usize {
        let classes = self.classes().count();
        self.relevant(of_individuals).map(|entry| self.count_undecided(entry, classes)).sum()
    }

    /// All of them, or if they are too many the first of each subject.
    pub(super) fn listed_open_claims(&self, of_individuals: bool) -> Vec<Axiom> {
        if self.count_open_claims(of_individuals) <= MAX_OPEN_CLAIMS {
            return self.open_claims(of_individuals);
        }
        let first = |entry: &Entry| match &entry.possible_subsumers {
            Some(possible_subsumers) => possible_subsumers.first().copied().map(Concept::Name),
            None => Some(Concept::Bottom),
        };
        let open = self.relevant(of_individuals).filter(|entry| !entry.is_empty);
        open.filter_map(|entry| Some(entry.claim(first(entry)?))).collect()
    }

    /// The classes that are asked about, and have no instance.
    pub fn unsatisfiable(&self) -> impl Iterator<Item = Name> {
        self.classes().filter(|(_, entry)| entry.is_empty && self.is_asked(entry)).map(|(class, _)| class)
    }

    /// Why something is undecided.
    pub fn reason(&self) -> Reason {
        self.stop.unwrap_or(Reason::Effort)
    }

    /// The direct subsumptions, the equivalences and the unsatisfiable classes, or else the direct types and values.
    pub fn inferred_axioms(&self, of_individuals: bool) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for entry in self.subjects(of_individuals) {
            if entry.is_empty {
                axioms.push(entry.claim(Concept::Bottom));
                continue;
            }
            if let Subject::Class(class) = entry.subject {
                let equivalents = self.equivalents(class);
                let is_first = equivalents.len() > 1 && equivalents[0] == class;
                axioms.extend(
                    is_first
                        .then(|| Axiom::EquivalentClasses(equivalents.iter().copied().map(Concept::Name).collect())),
                );
            }
            axioms.extend(self.parents(entry).into_iter().map(|parent| entry.claim(Concept::Name(parent))));
        }
        axioms.extend(self.values.iter().flat_map(|values| values.entailed.clone()));
        axioms.extend(self.values.iter().flat_map(|values| &values.same).cloned().map(Axiom::Same));
        axioms.extend(self.properties.iter().flat_map(|properties| properties.axioms()));
        axioms
    }

    /// The inferred axioms as an ontology in functional syntax.
    pub fn owl(&self, of_individuals: bool, of: &Ontology, syntax: OwlSyntax) -> Result<String> {
        // With the IRI of its source, it would make an import of that ambiguous.
        let source = of.iri.as_deref().unwrap_or(crate::iri::BARE).trim_end_matches(['#', '/']);
        let iri = Some(format!("{source}/inferred"));
        let mut inferred = Ontology { vocabulary: of.vocabulary.clone(), iri, ..Ontology::default() };
        self.inferred_axioms(of_individuals).into_iter().for_each(|axiom| inferred.add(axiom, Source::default()));
        document(&inferred, syntax, &[])
    }

    /// The hierarchy, and what there is to say of it.
    pub fn tree(&self, of_individuals: bool, names: &Names) -> String {
        self.rows("⊤", of_individuals, names) + &self.remarks(of_individuals, names)
    }

    /// The classes that are equivalent to `⊤`, and the rows right below each class. `None` stands for `⊤` as a parent, and for
    /// an individual as a row. Of equivalent classes, the first stands for all.
    pub fn children(&self, of_individuals: bool, names: &Names) -> (Vec<Name>, Children) {
        let everything = &self.above(&self.entries[0]);
        let leader = |class: Name| everything.binary_search(&class).is_err().then(|| self.equivalents(class)[0]);
        let mut children = Children::default();
        let (mut types, mut open) = (FxHashSet::default(), Vec::<Name>::new());
        open.extend(self.individuals().filter(|_| of_individuals).flat_map(|(_, entry)| &entry.proved));
        let asked = self.classes().filter(|it| self.asked.is_some() && self.is_asked(it.1) && !it.1.is_empty);
        open.extend(asked.map(|it| it.0));
        while let Some(class) = open.pop() {
            open.extend(self.class(class).filter(|_| types.insert(class)).into_iter().flat_map(|entry| &entry.proved));
        }
        let is_wanted = |class: Name, entry: &Entry| {
            if of_individuals || self.asked.is_some() { types.contains(&class) } else { !entry.is_empty }
        };
        let classes = self.classes().filter(|&(class, entry)| is_wanted(class, entry) && leader(class) == Some(class));
        let classes = classes.map(|(class, entry)| {
            (joined(self.equivalents(class).iter().map(|&c| names.name(c)), " ≡ "), Some(class), entry)
        });
        let individuals = self
            .individuals()
            .filter(|_| of_individuals)
            .map(|(a, entry)| (format!("- {}", names.name(a)), None, entry));
        for (text, class, entry) in classes.chain(individuals) {
            let parents: FxHashSet<Option<Name>> = self.parents(entry).into_iter().map(leader).collect();
            for parent in if parents.is_empty() { [None].into_iter().collect() } else { parents } {
                children.entry(parent).or_default().push((text.clone(), class));
            }
        }
        (everything.clone(), children)
    }

    /// What is below a class with several parents is listed the first time only.
    pub(super) fn rows(&self, top: &str, of_individuals: bool, names: &Names) -> String {
        let (everything, mut children) = self.children(of_individuals, names);
        let mut out =
            joined([top.to_owned()].into_iter().chain(everything.iter().map(|&class| names.name(class))), " ≡ ") + "\n";
        let mut take = |class: Option<Name>, depth: usize| {
            let mut below = children.remove(&class)?;
            below.sort_by(|a, b| (b.1.is_some(), &b.0).cmp(&(a.1.is_some(), &a.0)));
            Some(below.into_iter().map(move |child| (child, depth)))
        };
        let (mut open, mut expanded): (Vec<_>, _) =
            (take(None, 1).into_iter().flatten().collect(), FxHashSet::default());
        while let Some(((text, class), depth)) = open.pop() {
            out.extend(["  ".repeat(depth.min(MAX_INDENT)), text]);
            out += if expanded.contains(&class) { " …\n" } else { "\n" };
            if let Some(below) = class.and_then(|_| take(class, depth + 1)) {
                expanded.insert(class);
                open.extend(below);
            }
        }
        out
    }

    fn remarks(&self, of_individuals: bool, names: &Names) -> String {
        let section = |heading: String, rows: Vec<String>| {
            if rows.is_empty() { String::new() } else { format!("\n{heading}\n  {}\n", rows.join("\n  ")) }
        };
        let mut empty: Vec<String> = self.unsatisfiable().map(|class| names.name(class)).collect();
        empty.sort();
        let open: Vec<String> =
            self.listed_open_claims(of_individuals).iter().map(|claim| names.axiom(claim)).collect();
        let (count, unsatisfiable) = (self.count_open_claims(of_individuals), counted(empty.len(), "class"));
        let abridged = if count > open.len() { "; only the first about each name is listed" } else { "" };
        let (consistency, coherence) = match self.has_model {
            true => ("", "The ontology is consistent but incoherent. "),
            false => ("\nWhether the ontology is consistent is not known. What is shown holds either way.\n", ""),
        };
        self.values.as_ref().map(|values| values.text(names)).unwrap_or_default()
            + &self.properties.as_ref().map(|properties| properties.text(names)).unwrap_or_default()
            + consistency
            + &section(format!("{coherence}Unsatisfiable ({unsatisfiable}):"), empty)
            + &section(format!("Undecided ({count}{abridged}), because {}:", text::limit(self.reason())), open)
            + &format!("\n{}\n", text::basis(self.is_certified()))
    }
}
