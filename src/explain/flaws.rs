//! What a release pipeline looks for, beside unsatisfiable classes: accidental equivalences, departures from OWL 2 DL, and
//! names that are not declared.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use crate::ontology::declarations::Undeclared;
use crate::ontology::profile::{Breach, breaches};
use crate::ontology::{Axiom, Concept, Goal, Kind, Name, Source};
use crate::problem::Values;
use crate::reason::{Evidence, Reasoner};
use crate::threads::in_parallel;

/// Flaws of one kind that get a justification.
const MAX_JUSTIFIED: usize = 10;

/// What a diagnosis or a comparison can be made to fail on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Check {
    /// An inconsistency, or a class or role that can have no instance.
    Unsatisfiable,
    /// Classes that are equivalent to one another, or to `⊤`, though no axiom says so.
    Equivalent,
    /// A departure from OWL 2 DL.
    Profile,
    /// A name that is not declared, and looks like a mistake for one that is.
    Undeclared,
    /// Something that follows only from the old version.
    Lost,
    /// Something that follows only from the new version.
    Gained,
}

impl Check {
    /// What users call each check.
    pub const NAMES: &[(&str, Check)] = &[
        ("unsatisfiable", Check::Unsatisfiable),
        ("equivalent", Check::Equivalent),
        ("profile", Check::Profile),
        ("undeclared", Check::Undeclared),
        ("lost", Check::Lost),
        ("gained", Check::Gained),
    ];
}

impl std::fmt::Display for Check {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(Check::NAMES[*self as usize].0)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Cause {
    /// `None` for the ontology itself.
    Unsatisfiable(Option<Name>),
    Equivalent(Vec<Name>),
    Everything(Name),
    Breach(Breach),
    Sentence,
    Pun(Name, [Kind; 2]),
    /// A name of OWL's, RDF's or XSD's own vocabulary, as a class, a property or an individual.
    Reserved(Name),
    /// A datatype that is neither in the datatype map nor defined.
    Datatype(std::sync::Arc<str>),
    /// All classes and properties without a declaration.
    Declarations(Vec<Name>),
    /// A name without a declaration, and its namesake.
    Misspelt(Name, Name),
}

#[derive(Debug, Clone)]
pub struct Flaw {
    pub cause: Cause,
    /// A justification, or the axiom that has the flaw. There may be none.
    pub axioms: Vec<(Axiom, Source)>,
}

impl Cause {
    pub fn check(&self) -> Check {
        match self {
            Cause::Unsatisfiable(_) => Check::Unsatisfiable,
            Cause::Equivalent(_) | Cause::Everything(_) => Check::Equivalent,
            Cause::Misspelt(..) => Check::Undeclared,
            _ => Check::Profile,
        }
    }

    /// Whether it is among what these checks look for. In an inconsistent ontology all classes are equivalent.
    pub fn fails(&self, checks: &[Check]) -> bool {
        checks.contains(&self.check()) || (*self == Cause::Unsatisfiable(None) && checks.contains(&Check::Equivalent))
    }

    pub fn names(&self) -> Vec<Name> {
        match self {
            Cause::Equivalent(names) | Cause::Declarations(names) => names.clone(),
            Cause::Unsatisfiable(Some(name)) | Cause::Everything(name) | Cause::Breach(Breach::NotSimple(name)) => {
                vec![*name]
            }
            Cause::Pun(name, _) | Cause::Reserved(name) | Cause::Misspelt(name, _) => vec![*name],
            Cause::Unsatisfiable(None) | Cause::Breach(_) | Cause::Sentence | Cause::Datatype(_) => Vec::new(),
        }
    }
}

impl Reasoner<'_> {
    /// The first few get a justification of their goal.
    pub(super) fn justified(&self, causes: Vec<(Cause, Goal)>) -> Vec<Flaw> {
        let settings = self.settings.for_side_questions();
        let justifications = in_parallel(settings.jobs, &causes[..causes.len().min(MAX_JUSTIFIED)], |(_, goal)| {
            let evidence = self.with_settings(&settings).ask(Some(goal), &settings.budget());
            if let Evidence::Refutation(justification) = evidence { justification.axioms } else { Vec::new() }
        });
        let axioms = justifications.into_iter().chain(std::iter::repeat(Vec::new()));
        causes.into_iter().zip(axioms).map(|((cause, _), axioms)| Flaw { cause, axioms }).collect()
    }

    /// Those of the classes that are equivalent to `⊤`, and of the sets of equivalent classes, that no axioms equate in so
    /// many words.
    pub(super) fn accidents(&self, everything: &[Name], sets: &[impl AsRef<[Name]>]) -> Vec<Flaw> {
        let top = self.ontology.vocabulary.len();
        let node = |concept: &Concept| concept.name().map(Name::index).or((*concept == Concept::Top).then_some(top));
        let mut stated = UnionFind::new(top + 1);
        for axiom in &self.ontology.axioms {
            let nodes = match axiom {
                Axiom::EquivalentClasses(classes) => Vec::from_iter(classes.iter().filter_map(node)),
                Axiom::SubClass(Concept::Top, Concept::Name(class)) => vec![top, class.index()],
                _ => continue,
            };
            nodes.windows(2).for_each(|pair| _ = stated.union(pair[0], pair[1]));
        }
        let equation = |first, second| Goal::Axiom(Axiom::EquivalentClasses(vec![first, Concept::Name(second)]));
        let everything = everything.iter().filter(|class| !stated.equiv(class.index(), top));
        let everything = everything.map(|&class| (Cause::Everything(class), equation(Concept::Top, class)));
        let sets = sets.iter().map(AsRef::as_ref).filter_map(|set| {
            let other = set.iter().find(|class| !stated.equiv(class.index(), set[0].index()))?;
            Some((Cause::Equivalent(set.to_vec()), equation(Concept::Name(set[0]), *other)))
        });
        self.justified(everything.chain(sets).collect())
    }

    /// The flaws that take no reasoning to see.
    pub fn flaws_of_form(&self) -> Vec<Flaw> {
        let (ontology, vocabulary) = (self.ontology, &self.ontology.vocabulary);
        let at = |i: Option<usize>, cause| Flaw {
            cause,
            axioms: Vec::from_iter(i.map(|i| (ontology.axioms[i].clone(), ontology.sources[i]))),
        };
        let first = |test: &dyn Fn(&Axiom) -> bool| ontology.axioms.iter().position(test);
        let with = |name: Name| first(&|axiom| axiom.has_name(|other, _| other == name));
        let is_asked = |name| self.settings.asks_about(name, vocabulary);
        let is_own = |i: usize| self.asks_about_axiom(&ontology.axioms[i], ontology.sources[i]);
        let mut flaws = Vec::from_iter(
            breaches(&ontology.axioms)
                .into_iter()
                .filter(|it| is_own(it.0))
                .map(|(i, it)| at(Some(i), Cause::Breach(it))),
        );
        flaws.extend(first(&Axiom::is_sentence).map(|i| at(Some(i), Cause::Sentence)));
        let own = BTreeSet::from_iter(ontology.own_names().into_iter().map(|it| it.0));
        let puns = ontology.illegal_puns().into_iter().filter(|it| is_asked(it.0) && own.contains(&it.0));
        flaws.extend(puns.map(|(name, kinds)| at(with(name), Cause::Pun(name, kinds))));
        let is_reserved = |&name: &Name| {
            let is_standard =
                crate::iri::STANDARD_PREFIXES[..4].iter().any(|it| vocabulary.iri(name).starts_with(it.1));
            is_standard && !vocabulary.kinds(name).has(Kind::Datatype)
        };
        let reserved =
            own.into_iter().filter(is_reserved).filter_map(|name| Some((with(name).filter(|&i| is_own(i))?, name)));
        flaws.extend(reserved.map(|(i, name)| at(Some(i), Cause::Reserved(name))));
        for datatype in Values::outside_the_map(&ontology.axioms).into_iter().flatten() {
            let position = first(&|axiom| axiom.datatypes().contains(&datatype));
            flaws.extend(position.is_none_or(is_own).then(|| at(position, Cause::Datatype(datatype))));
        }
        let mut undeclared = ontology.undeclared();
        undeclared.retain(|it| is_own(it.position));
        let misspelt = |it: &Undeclared| Some(at(Some(it.position), Cause::Misspelt(it.name, it.namesake?)));
        let entities = Vec::from_iter(undeclared.iter().filter(|it| it.kind != Kind::Individual));
        let names = entities.iter().map(|it| it.name).collect();
        flaws.extend(entities.first().map(|it| at(Some(it.position), Cause::Declarations(names))));
        flaws.extend(undeclared.iter().filter_map(misspelt));
        flaws
    }
}
