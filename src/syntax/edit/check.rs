//! Holding an edited text, as it is read, against the axioms that it was meant to have.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::data::DataRange;
use crate::evidence::certificate::structure;
use crate::ontology::{Axiom, Concept, Name, Ontology, PartMut, Role};
use crate::syntax::{Names, Naming};
use crate::text::clipped;

/// The axioms that RDF has for this one, which lists three or more things that are equal.
pub fn parts(axiom: &Axiom) -> Vec<Axiom> {
    fn pairs<T: Clone>(all: &[T], axiom: fn(Vec<T>) -> Axiom) -> Vec<Axiom> {
        all.windows(2).map(|pair| axiom(pair.to_vec())).collect()
    }
    match axiom {
        Axiom::EquivalentClasses(cs) => pairs(cs, Axiom::EquivalentClasses),
        Axiom::EquivalentRoles(rs) => pairs(rs, Axiom::EquivalentRoles),
        Axiom::EquivalentDataRoles(ds) => pairs(ds, Axiom::EquivalentDataRoles),
        Axiom::Same(names) => pairs(names, Axiom::Same),
        _ => vec![axiom.clone()],
    }
}

/// One form for the ways in which the syntaxes have to spell the same axiom.
fn normal(axiom: Axiom) -> Axiom {
    let mut axiom = match axiom {
        Axiom::RoleAssertion(Role::Inverse(r), a, b) => Axiom::RoleAssertion(Role::Name(r), b, a),
        Axiom::NegativeRoleAssertion(Role::Inverse(r), a, b) => Axiom::NegativeRoleAssertion(Role::Name(r), b, a),
        Axiom::InverseRoles(r, s) => Axiom::EquivalentRoles(vec![r, s.inverse()]),
        other => other.as_inclusion().map_or(other, |(c, d)| Axiom::SubClass(c, d)),
    };
    axiom.walk_mut(&mut |part| {
        let PartMut::Concept(concept) = part else { return };
        match concept {
            Concept::HasValue(r, a) => *concept = Concept::exists(r.clone(), Concept::OneOf(vec![*a])),
            Concept::DataHasValue(d, v) => *concept = Concept::DataExists(*d, DataRange::OneOf(vec![v.clone()]).into()),
            _ => {}
        }
    });
    axiom.drop_repeated_operands();
    let axiom = structure(&axiom).into_owned();
    let Axiom::EquivalentRoles(roles) = &axiom else { return axiom };
    let inverted = Axiom::EquivalentRoles(roles.iter().map(Role::inverse).collect()).sorted().into_owned();
    axiom.min(inverted)
}

/// Fails, with the first difference, unless `read` has just the `kept` axioms and the `added` ones, which are in the names
/// of `before`, and the labels of that. Anonymous individuals are not told apart, since RDF numbers them anew.
pub fn check(before: &Ontology, kept: &[&Axiom], added: &[Axiom], read: &Ontology) -> Result<(), String> {
    let (vocabulary, names) = (&before.vocabulary, &read.vocabulary);
    let shown = |axiom: &Axiom| clipped(&Names::new(vocabulary, Naming::Auto, "en").axiom(axiom), 200);
    let unknown = Name::auxiliary(0);
    let own = |name| if vocabulary.is_anonymous(name) { unknown } else { name };
    let known = Vec::from_iter(names.all().map(|it| vocabulary.namesake(names.iri(it)).map_or(unknown, own)));
    let key = |axiom: &Axiom, rename: &dyn Fn(Name) -> Name| {
        let mut axiom = axiom.clone();
        axiom.rename_all(rename);
        axiom
    };
    let mut surplus = FxHashMap::<Axiom, isize>::with_capacity_and_hasher(kept.len(), Default::default());
    let theirs = |axiom| key(axiom, &|name| known.get(name.index()).copied().unwrap_or(name));
    read.axioms.iter().for_each(|axiom| *surplus.entry(theirs(axiom).sorted().into_owned()).or_default() += 1);
    for axiom in kept {
        let count = surplus.get_mut(&*key(axiom, &own).sorted()).filter(|count| **count > 0);
        *count.ok_or_else(|| format!("`{}` would be lost, or be read otherwise", shown(axiom)))? -= 1;
    }
    let forms = |axiom: &Axiom| parts(axiom).into_iter().map(normal);
    let wanted = FxHashSet::from_iter(added.iter().flat_map(|axiom| forms(&key(axiom, &own))));
    let mut missing = wanted.clone();
    // RDF has the operands of a list in pairs, and which pairs depends on their order.
    let lists = added.iter().rev().filter(|it| parts(it).len() > 1).map(|it| key(it, &own));
    let lists = FxHashMap::from_iter(lists.map(|it| (it.sorted().into_owned(), it)));
    for (axiom, _) in surplus.iter().filter(|it| *it.1 > 0) {
        for form in forms(lists.get(axiom).unwrap_or(axiom)) {
            if !wanted.contains(&form) {
                return Err(format!("the file would state `{}`", shown(axiom)));
            }
            missing.remove(&form);
        }
    }
    if !missing.is_empty() {
        surplus.keys().flat_map(forms).for_each(|form| _ = missing.remove(&form));
    }
    let labels = |it: &Ontology| it.vocabulary.all().map(|name| it.vocabulary.all_labels(name).len()).sum::<usize>();
    match missing.iter().min() {
        Some(axiom) => Err(format!("`{}` would be read otherwise", shown(axiom))),
        None if read.unsupported.len() != before.unsupported.len() => {
            Err("a part that is not understood would change".into())
        }
        None if labels(read) != labels(before) => Err("a label would be lost".to_owned()),
        None => Ok(()),
    }
}
