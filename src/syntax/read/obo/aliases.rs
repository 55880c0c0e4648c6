//! Two ids for one thing.

use super::clause::Clause;
use super::frames::{File, Shared};
use super::ids;
use super::mapping::Mapping;
use crate::ontology::{Axiom, Concept, Kind, Name, Ontology, Role};

/// Equates the ids that the file says are one, where the closure uses both: by `id-mapping`, by
/// `default-relationship-id-prefix`, or by a relation's cross-reference to RO or BFO.
pub fn equate<'a>(file: &mut File<'a>, shared: &Shared<'a>, ontology: &mut Ontology) {
    let (header, frames) = (std::mem::take(&mut file.header), std::mem::take(&mut file.frames));
    let mut mapping = Mapping { file, shared, ontology };
    for clause in header.all("id-mapping") {
        match mapping.ids(clause) {
            Ok([id, other]) => {
                let (name, other) = (mapping.name(id, clause.line), mapping.file.ids.iri(other));
                mapping.equate(name, &other, &[Kind::Concept, Kind::Role, Kind::Individual], clause);
            }
            Err(_) => mapping.unsupported(clause, "it needs two ids".to_owned()),
        }
    }
    for clause in header.all("default-relationship-id-prefix") {
        let unprefixed = mapping.file.ids.names.iter().filter(|(id, _)| !ids::has_prefix(id));
        let mut unprefixed: Vec<_> = unprefixed.map(|(&id, &name)| (name, id)).collect();
        unprefixed.sort_unstable();
        for (name, id) in unprefixed {
            let other = mapping.file.ids.iri(&format!("{}:{id}", clause.value().trim_end_matches(':')));
            mapping.equate(name, &other, &[Kind::Role], clause);
        }
    }
    for frame in frames.iter().filter(|frame| frame.kind == Kind::Role) {
        let has_own_iri =
            frame.stanza.all("id").all(|id| ids::has_prefix(id.value()) && !ids::is_standard_relation(id.value()));
        for (xref, clause) in
            ids::xrefs(&frame.stanza).filter(|(xref, _)| has_own_iri && ids::is_standard_relation(xref))
        {
            mapping.equate(frame.name, &mapping.file.ids.iri(xref), &[Kind::Role], clause);
        }
    }
}

impl Mapping<'_, '_> {
    fn equate(&mut self, name: Name, other: &str, kinds: &[Kind], clause: &Clause) {
        let Some(other) = self.ontology.vocabulary.get(other).filter(|&other| other != name) else { return };
        let common = self.ontology.vocabulary.kinds(name).and(self.ontology.vocabulary.kinds(other));
        for &kind in kinds.iter().filter(|&&kind| common.has(kind)) {
            let axiom = match kind {
                Kind::Concept => Axiom::EquivalentClasses(vec![Concept::Name(name), Concept::Name(other)]),
                Kind::Role => Axiom::EquivalentRoles(vec![Role::Name(name), Role::Name(other)]),
                _ => Axiom::Same(vec![name, other]),
            };
            self.ontology.add(axiom, self.file.source(clause.line, clause.span));
        }
    }
}
