//! The classes and individuals around one concept.

use std::collections::BTreeSet;

use super::query_classes::QueryClasses;
use super::stages::Scope;
use crate::ontology::{Axiom, Concept, Name};
use crate::reason::{Answer, Entry, Gathered, Reason, Reasoner};

/// The names that stand in some relation to a concept, and those of them with no class between.
#[derive(Debug, Clone, Default)]
pub struct Related {
    pub all: Vec<Name>,
    pub direct: Vec<Name>,
}

#[derive(Debug, Clone)]
pub struct Retrieval {
    pub concept: Concept,
    pub is_unsatisfiable: bool,
    pub equivalents: Vec<Name>,
    /// These two have neither the equivalent classes nor the unsatisfiable ones.
    pub superclasses: Related,
    pub subclasses: Related,
    pub instances: Related,
    /// The names whose relation to the concept is open.
    pub undecided: Vec<Name>,
    pub stop: Option<Reason>,
    pub is_certified: bool,
    pub ignores_unsupported: bool,
    pub evidence: Gathered,
}

impl Reasoner<'_> {
    /// Fails, with the answer on consistency, if there is no hierarchy.
    pub fn retrieve(&self, concept: Concept) -> Result<Retrieval, Box<Answer>> {
        let mut query_classes = QueryClasses::new(self.ontology);
        let probe =
            query_classes.define(concept.clone(), |class| Axiom::EquivalentClasses(vec![class, concept.clone()]));
        let taxonomy = query_classes.classify(Scope::Classes, self, self.settings)?;
        let own = taxonomy.class(probe).expect("the probe is a class");
        let classes = || taxonomy.classes().filter(|(class, _)| *class != probe);
        let is_below = |(class, entry): &(Name, &Entry)| !entry.is_empty && taxonomy.is_below(*class, probe);
        let is_equivalent = |it: &(Name, &Entry)| {
            if own.is_empty { it.1.is_empty } else { is_below(it) && taxonomy.is_below(probe, it.0) }
        };
        let equivalents = Vec::from_iter(classes().filter(is_equivalent).map(|(class, _)| class));
        let below = || classes().filter(|it| is_below(it) && !is_equivalent(it));
        let direct = below().filter(|(_, entry)| taxonomy.parents(entry).contains(&probe));
        let above = taxonomy.above(own).into_iter().filter(|class| !equivalents.contains(class));
        let superclasses = Related { all: above.collect(), direct: taxonomy.parents(own) };
        let open = classes().filter(|(_, entry)| taxonomy.is_undecided(entry, &Concept::Name(probe))).map(|it| it.0);
        // Whether a class is listed, and is direct, also depends on how it stands to the others of its list.
        let may_move = |entry: &Entry, is_listed: &dyn Fn(Name) -> bool| {
            entry
                .possible_subsumers
                .as_ref()
                .is_none_or(|possible_subsumers| possible_subsumers.iter().any(|&subsumer| is_listed(subsumer)))
        };
        let unplaced = classes().filter(|(class, entry)| {
            let is_above = |class| taxonomy.is_below(probe, class);
            !own.is_empty
                && !entry.is_empty
                && ((taxonomy.is_below(*class, probe) && may_move(entry, &|other| taxonomy.is_below(other, probe)))
                    || (is_above(*class) && may_move(entry, &is_above)))
        });
        let open = open.chain(unplaced.map(|it| it.0));
        let undecided = BTreeSet::from_iter(taxonomy.undecided(own).iter().filter_map(Concept::name).chain(open));
        let is_settled = undecided.is_empty() && taxonomy.has_model && !own.is_open();
        // In a claim, an anonymous individual only says that something exists.
        let has_anonymous =
            Axiom::SubClass(concept.clone(), Concept::Top).has_name(|it, _| self.ontology.vocabulary.is_anonymous(it));
        let evidence = if has_anonymous { Gathered::default() } else { Gathered::new(self.settings) };
        let mut found = Retrieval {
            concept,
            is_unsatisfiable: own.is_empty,
            superclasses: if own.is_empty { Related::default() } else { superclasses },
            subclasses: Related { direct: direct.map(|it| it.0).collect(), all: below().map(|it| it.0).collect() },
            instances: Related::default(),
            equivalents,
            undecided: undecided.into_iter().collect(),
            stop: (!is_settled).then(|| taxonomy.stop.unwrap_or(Reason::Effort)),
            is_certified: taxonomy.is_certified(),
            ignores_unsupported: self.settings.ignore_unsupported,
            evidence,
        };
        found.evidence.add(|| query_classes.contents(&taxonomy, self.ontology));
        if !own.is_empty && self.ontology.vocabulary.named_individuals().next().is_some() {
            self.add_instances(&query_classes, probe, &mut found)?;
        }
        Ok(found)
    }

    /// The other classes of the individuals do not matter, and can take far longer.
    fn add_instances(
        &self,
        query_classes: &QueryClasses,
        probe: Name,
        found: &mut Retrieval,
    ) -> Result<(), Box<Answer>> {
        let wanted = [&found.subclasses.direct[..], &[probe]].concat();
        let taxonomy = query_classes.classify(Scope::Instances(&wanted), self, self.settings)?;
        for (a, entry) in taxonomy.individuals() {
            let above = taxonomy.above(entry);
            let is_in = |class: &Name| above.binary_search(class).is_ok();
            if is_in(&probe) {
                found.instances.all.push(a);
                found.instances.direct.extend((!found.subclasses.direct.iter().any(is_in)).then_some(a));
            }
            if entry.is_open() {
                found.undecided.push(a);
                found.stop = Some(taxonomy.stop.unwrap_or(Reason::Effort));
            }
        }
        found.is_certified &= taxonomy.is_certified();
        found.evidence.add(|| query_classes.contents(&taxonomy, self.ontology));
        Ok(())
    }
}
