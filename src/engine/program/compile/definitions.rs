//! Which definitions `A ≡ C` are unfolded lazily.
//!
//! Unless `C` is positive existential, `C ⊑ A` is a choice at every element that might be in `C`. If nothing depends on finding the
//! elements of `A`, the rules `A → C` and `¬A → ¬C` do instead, and `A` is given the extension of `C` when the model is read
//! off. That needs the definitions to have no cycle.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ontology::{Axiom, Concept, Name, Part, Role};

/// The axiom at `position` is `class ≡ concept`.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub position: usize,
    pub class: Name,
    pub concept: &'a Concept,
}

fn definition<'a>((position, &axiom): (usize, &&'a Axiom)) -> Option<Definition<'a>> {
    let Axiom::EquivalentClasses(sides) = axiom else { return None };
    let ([Concept::Name(class), concept] | [concept, Concept::Name(class)]) = &sides[..] else { return None };
    Some(Definition { position, class: *class, concept })
}

fn needs_choice(definition: &Definition) -> bool {
    use Concept::{Count, DataCount, DataForAll, ForAll, Not};
    let mut found = false;
    definition.concept.walk(&mut |part| {
        found |= matches!(part, Part::Concept(Not(_) | ForAll(..) | Count(..) | DataForAll(..) | DataCount(..)));
    });
    found
}

/// Whether the edges of the chase tell the concept's extension.
fn can_be_read_off(definition: &Definition) -> bool {
    let mut is_plain = true;
    definition.concept.walk(&mut |part| match part {
        Part::Role(role) => is_plain &= matches!(role, Role::Name(_) | Role::Inverse(_)),
        Part::DataRole(_) => is_plain &= part.name().is_some(),
        _ => {}
    });
    is_plain
}

fn classes(concept: &Concept) -> Vec<Name> {
    let mut classes = Vec::new();
    concept.walk(&mut |part| classes.extend(if let Part::Concept(concept) = part { concept.name() } else { None }));
    classes
}

/// Each comes after those that it uses.
pub fn lazy_definitions<'a>(axioms: &[&'a Axiom]) -> Vec<Definition<'a>> {
    let all = || axioms.iter().enumerate().filter_map(definition);
    if !all().any(|definition| needs_choice(&definition)) {
        return Vec::new();
    }
    let mut candidates = FxHashMap::default();
    all().filter(can_be_read_off).for_each(|it| _ = candidates.entry(it.class).or_insert(it));
    let ordered = without_cycles(&candidates);
    let positions = FxHashSet::from_iter(ordered.iter().map(|definition| definition.position));
    // The classes whose elements some rule has to find.
    let mut sought = FxHashSet::default();
    for (_, axiom) in axioms.iter().enumerate().filter(|(position, _)| !positions.contains(position)) {
        let mut note = |part: Part| {
            sought.extend(part.name().map(|(name, _)| name).filter(|name| candidates.contains_key(name)));
        };
        match axiom {
            Axiom::SubClass(sub, _) => sub.walk(&mut note),
            Axiom::ClassAssertion(..) | Axiom::Domain(..) | Axiom::Range(..) | Axiom::DataDomain(..) => {}
            _ => axiom.walk(&mut note),
        }
    }
    for definition in ordered.iter().rev() {
        if sought.contains(&definition.class) {
            sought.extend(classes(definition.concept));
        }
    }
    let mut lazy = FxHashSet::default();
    let is_lazy = |it: &Definition| {
        !sought.contains(&it.class)
            && (needs_choice(it) || classes(it.concept).iter().any(|class| lazy.contains(class)))
            && lazy.insert(it.class)
    };
    ordered.into_iter().filter(is_lazy).collect()
}

/// Those that do not lead to a cycle, each after those that it uses.
fn without_cycles<'a>(definitions: &FxHashMap<Name, Definition<'a>>) -> Vec<Definition<'a>> {
    let mut all = Vec::from_iter(definitions.values().copied());
    all.sort_unstable_by_key(|definition| definition.position);
    let (mut users, mut missing) = (FxHashMap::<Name, Vec<usize>>::default(), vec![0; all.len()]);
    for (i, definition) in all.iter().enumerate() {
        for used in classes(definition.concept).into_iter().filter(|used| definitions.contains_key(used)) {
            users.entry(used).or_default().push(i);
            missing[i] += 1;
        }
    }
    let (mut ready, mut ordered) = (Vec::from_iter((0..all.len()).filter(|&i| missing[i] == 0)), Vec::new());
    while let Some(i) = ready.pop() {
        ordered.push(all[i]);
        for user in users.remove(&all[i].class).unwrap_or_default() {
            missing[user] -= 1;
            ready.extend((missing[user] == 0).then_some(user));
        }
    }
    ordered
}
