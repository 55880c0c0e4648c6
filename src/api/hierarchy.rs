//! Class hierarchies, and the classes of individuals.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::certificate::Certificate;
use super::context::Context;
use super::options::Options;
use super::values::{Axiom, Name};
use crate::error::Result;
use crate::ontology;
use crate::reason::{Entry, Reason, Taxonomy};
use crate::report::answer::text;
use crate::syntax::write::document::OwlSyntax;
use crate::syntax::{Names, Naming};

/// What is proved of the named classes, or of the named individuals, and what is left open. A class that an
/// entry does not list, and that is not [`undecided`](Self::undecided) for it, has a countermodel.
///
/// `Display` gives the tree that `dlfol classify` or `dlfol realize` prints.
#[derive(Debug, Clone)]
pub struct Hierarchy {
    context: Context,
    taxonomy: Arc<Taxonomy>,
    of_individuals: bool,
    ignores_unsupported: bool,
}

/// Classes that are equivalent, in the graph of a [`Hierarchy`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct HierarchyNode {
    /// Only the node of `⊤` may have none.
    pub classes: Vec<Name>,
    /// The positions of the nodes right below it, in the order of their names.
    pub children: Vec<usize>,
}

/// Names are full IRIs for OWL, and bare names for DL notation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Classification {
    /// For each satisfiable class, every other named class that is above it or equal to it.
    pub subsumers: BTreeMap<String, Vec<String>>,
    /// The classes that can have no instance.
    pub unsatisfiable: Vec<String>,
    /// For each named individual, every named class that it is in.
    pub types: BTreeMap<String, Vec<String>>,
    /// The subsumptions and assertions that were neither proved nor refuted, in DL notation.
    pub undecided: Vec<String>,
}

impl Hierarchy {
    pub(super) fn new(context: &Context, taxonomy: Taxonomy, of_individuals: bool, options: &Options) -> Hierarchy {
        let ignores_unsupported = options.settings.ignore_unsupported;
        Hierarchy { context: context.clone(), taxonomy: Arc::new(taxonomy), of_individuals, ignores_unsupported }
    }

    /// Fails, with the reason, if the ontology is not known to be consistent.
    pub(super) fn classification(&self) -> std::result::Result<Classification, Reason> {
        let (taxonomy, iri) = (&self.taxonomy, |name: Name| name.iri().to_owned());
        if !taxonomy.has_model {
            return Err(taxonomy.reason());
        }
        let iris = |(name, above): (Name, Vec<Name>)| (iri(name), above.into_iter().map(iri).collect());
        let names = Names::new(self.context.vocabulary(), Naming::Iri, "");
        let open = [false, true].into_iter().flat_map(|of_individuals| taxonomy.open_claims(of_individuals));
        Ok(Classification {
            subsumers: self.subsumers().map(iris).collect(),
            unsatisfiable: self.unsatisfiable().map(iri).collect(),
            types: self.types().map(iris).collect(),
            undecided: open.map(|claim| names.axiom(&claim)).collect(),
        })
    }

    fn above(&self, (name, entry): (ontology::Name, &Entry)) -> (Name, Vec<Name>) {
        (
            Name::new(&self.context, name),
            self.taxonomy.above(entry).into_iter().map(|class| Name::new(&self.context, class)).collect(),
        )
    }

    /// Each class that is not unsatisfiable, with every other named class that is above it or equal to it. After
    /// [`realize`](crate::Ontology::realize), each named individual with every named class that it is in.
    pub fn entries(&self) -> Vec<(Name, Vec<Name>)> {
        if self.of_individuals { self.types().collect() } else { self.subsumers().collect() }
    }

    /// The hierarchy as a graph. The first node is that of `⊤`, and no node has an unsatisfiable class.
    pub fn nodes(&self) -> Vec<HierarchyNode> {
        let (everything, mut children) = self.context.with_names(|names| self.taxonomy.children(false, names));
        let mut leaders = Vec::from_iter(children.values().flatten().map(|row| row.1).chain([None]));
        leaders.sort_unstable();
        leaders.dedup();
        let node = |leader: &Option<ontology::Name>| {
            let mut below = children.remove(leader).unwrap_or_default();
            below.sort();
            let classes = leader.map_or(&everything[..], |class| self.taxonomy.equivalents(class));
            HierarchyNode {
                classes: classes.iter().map(|&class| Name::new(&self.context, class)).collect(),
                children: below.iter().filter_map(|row| leaders.binary_search(&row.1).ok()).collect(),
            }
        };
        leaders.iter().map(node).collect()
    }

    fn subsumers(&self) -> impl Iterator<Item = (Name, Vec<Name>)> + '_ {
        self.taxonomy
            .classes()
            .filter(|(_, entry)| !entry.is_empty && self.taxonomy.is_asked(entry))
            .map(|class| self.above(class))
    }

    fn types(&self) -> impl Iterator<Item = (Name, Vec<Name>)> + '_ {
        self.taxonomy.individuals().map(|individual| self.above(individual))
    }

    /// With [`Options::properties`], each role and data role that is not empty, with every other that is above it or equal to it.
    pub fn properties(&self) -> Vec<(Name, Vec<Name>)> {
        let named = |&name: &ontology::Name| Name::new(&self.context, name);
        let rows =
            self.taxonomy.properties.iter().flat_map(|properties| [0, 1].map(|i| properties.subsumers(i))).flatten();
        rows.map(|(role, above)| (named(&role), above.iter().map(named).collect())).collect()
    }

    /// With [`Options::values`], the sets of names that are proved to be one individual.
    pub fn same(&self) -> Vec<Vec<Name>> {
        let sets = self.taxonomy.values.iter().flat_map(|values| &values.same);
        sets.map(|set| set.iter().map(|&name| Name::new(&self.context, name)).collect()).collect()
    }

    /// The classes that are proved to have no instance. A realization does not say whether they are all.
    pub fn unsatisfiable(&self) -> impl Iterator<Item = Name> + '_ {
        self.taxonomy.unsatisfiable().map(|class| Name::new(&self.context, class))
    }

    /// The direct subsumptions, the equivalences and the unsatisfiable classes, or else the direct types, and with
    /// [`Options::values`] the role and data assertions.
    pub fn inferred(&self) -> Vec<Axiom> {
        Axiom::unplaced(&self.context, self.taxonomy.inferred_axioms(self.of_individuals))
    }

    /// The subsumptions, or else the assertions, that are neither proved nor refuted.
    pub fn undecided(&self) -> Vec<Axiom> {
        let values = self.taxonomy.values.iter().flat_map(|values| values.undecided.clone());
        let values = values.chain(self.taxonomy.properties.iter().flat_map(|it| it.undecided()));
        Axiom::unplaced(&self.context, self.taxonomy.open_claims(self.of_individuals).into_iter().chain(values))
    }

    /// How many they are. They can be quadratic in the number of classes, and this does not list them.
    pub fn undecided_count(&self) -> usize {
        let values = self.taxonomy.values.as_ref().map_or(0, |values| values.undecided.len());
        let values = values + self.taxonomy.properties.as_ref().map_or(0, |it| it.undecided().len());
        self.taxonomy.count_open_claims(self.of_individuals) + values
    }

    /// Why something is undecided, or the ontology's consistency is. `None` if the result is complete.
    pub fn reason(&self) -> Option<Reason> {
        let is_open = !self.taxonomy.has_model || self.undecided_count() > 0;
        self.taxonomy.further_stop().or(is_open.then(|| self.taxonomy.reason()))
    }

    /// Whether all that is derived follows from what the checker has accepted. Otherwise some of it rests on Z3.
    pub fn is_certified(&self) -> bool {
        self.taxonomy.is_certified()
    }

    /// What the checker accepted, if that is all. Its claims give the other entries by the transitivity of `⊑`. With
    /// [`Options::certificate`] it has the values or the properties too, and the models that show nothing else to follow.
    pub fn certificate(&self) -> Option<Certificate> {
        Certificate::of_parts(&[self.taxonomy.whole_contents()?], &self.context)
    }

    /// Paragraphs on the parts of the input that the result does not take into account.
    pub fn omissions(&self) -> Vec<String> {
        let ontology = self.context.ontology();
        text::omissions(ontology, &ontology.unsupported, true, self.context.appearance().is_full)
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.taxonomy.json(
            self.of_individuals,
            self.context.ontology(),
            &self.context.appearance().language,
            self.ignores_unsupported,
        )
    }

    /// The [`inferred`](Self::inferred) axioms as a document in functional-style syntax.
    pub fn to_owl(&self) -> Result<String> {
        self.to_owl_in(OwlSyntax::Functional)
    }

    /// The [`inferred`](Self::inferred) axioms, with the labels, as a document in a syntax of OWL 2.
    pub fn to_owl_in(&self, syntax: OwlSyntax) -> Result<String> {
        self.taxonomy.owl(self.of_individuals, self.context.ontology(), syntax)
    }
}

impl fmt::Display for Hierarchy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.with_names(|names| self.taxonomy.tree(self.of_individuals, names)))?;
        self.omissions().iter().try_for_each(|paragraph| write!(f, "\n{paragraph}\n"))
    }
}
