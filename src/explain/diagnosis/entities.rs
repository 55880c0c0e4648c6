//! Finding the classes and roles that are empty, by one classification.

use rustc_hash::FxHashSet;

use super::findings::Entity;
use crate::ontology::{Axiom, Kind, Name};
use crate::reason::classify::query_classes::QueryClasses;
use crate::reason::classify::stages::Scope;
use crate::reason::{Answer, Reasoner, Taxonomy};

/// Every class and role, with the class that is empty if it is.
pub struct Entities {
    pub query_classes: QueryClasses,
    classes: Vec<(Entity, Name)>,
}

impl Entities {
    pub fn new(reasoner: &Reasoner) -> Entities {
        let (vocabulary, mut query_classes) = (&reasoner.ontology.vocabulary, QueryClasses::new(reasoner.ontology));
        let of_kind = |kind| {
            let asked = vocabulary.of_kind(kind).filter(|&name| reasoner.settings.asks_about(name, vocabulary));
            asked.filter_map(move |name| Entity::of(name, kind))
        };
        let class = |entity| match entity {
            Entity::Class(class) => (entity, class),
            _ => (entity, query_classes.define(entity.concept(), |class| Axiom::SubClass(class, entity.concept()))),
        };
        let classes = [Kind::Concept, Kind::Role, Kind::DataRole].into_iter().flat_map(of_kind).map(class).collect();
        Entities { query_classes, classes }
    }

    /// The taxonomy of their classes in the copy of the ontology, or in what has become of that.
    pub fn classify(&self, reasoner: &Reasoner, scope: Scope) -> Result<Taxonomy, Box<Answer>> {
        let asked =
            FxHashSet::from_iter(self.classes.iter().map(|it| it.1).filter(|_| !reasoner.settings.only.is_empty()));
        reasoner.classify_asked(scope, |class| asked.contains(&class))
    }

    /// Those that are empty, and those that may be.
    pub fn sort(&self, taxonomy: &Taxonomy) -> [Vec<Entity>; 2] {
        let entries = self.classes.iter().filter_map(|&(entity, class)| Some((entity, taxonomy.class(class)?)));
        let unwitnessed = entries.filter(|(_, entry)| entry.is_empty || entry.possible_subsumers.is_none());
        [true, false]
            .map(|is_empty| unwitnessed.clone().filter(|it| it.1.is_empty == is_empty).map(|it| it.0).collect())
    }
}
