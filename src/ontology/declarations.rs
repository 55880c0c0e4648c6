//! What OWL 2 DL asks of names, beside what SROIQ asks of axioms: section 5.8 of the structural specification.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Kind, Name, Ontology};
use crate::iri;

/// The rarest undeclared names that are held against all the declared ones.
const MAX_COMPARED: usize = 200;

/// A name that an axiom in OWL or OBO has as this kind, and that no document declares so.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Undeclared {
    pub name: Name,
    pub kind: Kind,
    /// That of the first such axiom.
    pub position: usize,
    /// The declared name that it may be a mistake for: one that is spelled nearly alike, or a serial number of the same series.
    pub namesake: Option<Name>,
}

/// The IRI without the number that ends it.
fn series(iri: &str) -> &str {
    iri.trim_end_matches(|c: char| c.is_ascii_digit())
}

impl Ontology {
    /// In the order of the axioms. An individual needs no declaration, so it is listed only if it has a namesake.
    pub fn undeclared(&self) -> Vec<Undeclared> {
        let (vocabulary, declared) = (&self.vocabulary, FxHashSet::from_iter(self.declarations.iter().copied()));
        let (mut found, mut uses) = (Vec::new(), FxHashMap::<_, usize>::default());
        let is_in_owl =
            |&i: &usize| self.sources[i].line > 0 && !self.files_outside_owl.contains(&self.sources[i].file);
        for position in (0..self.axioms.len()).filter(is_in_owl) {
            self.axioms[position].for_each_name(&mut |name, kind| {
                if !declared.contains(&(name, kind)) && !vocabulary.is_anonymous(name) && kind != Kind::Datatype {
                    let count = uses.entry((name, kind)).or_default();
                    found.extend((*count == 0).then_some(Undeclared { name, kind, position, namesake: None }));
                    *count += 1;
                }
            });
        }
        let mut rarest = Vec::from_iter(found.iter_mut());
        rarest.sort_by_key(|it| (it.kind == Kind::Individual, uses[&(it.name, it.kind)]));
        for it in rarest.into_iter().take(MAX_COMPARED) {
            let (own, short) = (vocabulary.iri(it.name), iri::short_name(vocabulary.iri(it.name)).to_lowercase());
            let (is_serial, tolerance) =
                (own.len() - series(own).len() > 3, short.len().div_ceil(8).min(short.len() / 3));
            let distance = |&(other, kind): &(Name, Kind)| {
                let (iri, theirs) = (vocabulary.iri(other), iri::short_name(vocabulary.iri(other)));
                let is_near =
                    theirs.len().abs_diff(short.len()) <= tolerance && !is_serial && series(iri) != series(own);
                match kind == it.kind && other != it.name {
                    true if is_serial && kind != Kind::Individual && series(iri) == series(own) => Some((0, other)),
                    true if is_near => Some((strsim::osa_distance(&theirs.to_lowercase(), &short), other)),
                    _ => None,
                }
            };
            let near = self.declarations.iter().filter_map(distance).filter(|it| it.0 <= tolerance);
            it.namesake = near.min().map(|it| it.1);
        }
        found.retain(|it| it.kind != Kind::Individual || it.namesake.is_some());
        found
    }

    /// The names that have two kinds which OWL 2 DL keeps apart, with those.
    pub fn illegal_puns(&self) -> Vec<(Name, [Kind; 2])> {
        use Kind::*;
        let apart = [[Role, DataRole], [Role, Annotation], [DataRole, Annotation], [Concept, Datatype]];
        let has_both = |name, kinds: &[Kind; 2]| kinds.iter().all(|&kind| self.vocabulary.kinds(name).has(kind));
        self.vocabulary
            .all()
            .filter_map(|name| Some((name, apart.into_iter().find(|it| has_both(name, it))?)))
            .collect()
    }
}
