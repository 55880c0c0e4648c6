//! The elements that a picture has no room for, in groups by class.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use crate::evidence::model::{Element, Interpretation};
use crate::ontology::Name;
use crate::problem::Told;
use crate::syntax::Names;
use crate::text::{counted, joined};

const MAX_GROUPS: usize = 12;
/// A subclass gets a group of its own if it has one in so many of a class's elements, and at least so many.
const GOOD_PART: usize = 4;
const MIN_PART: usize = 6;
/// Names and roles that stand in a group's box.
const MAX_NAMES: usize = 2;
const MAX_ROLES: usize = 4;

pub struct Group {
    pub members: Vec<Element>,
    /// A class that all are in. The last group may have none.
    pub class: Option<String>,
    /// Some of the individuals.
    pub individuals: Vec<String>,
    /// The roles that most members have, each with the group that it mostly leads to.
    pub edges: Vec<String>,
}

impl Group {
    pub fn title(&self) -> String {
        let count = self.members.len();
        self.class.as_ref().map_or_else(|| counted(count, "other element"), |class| format!("{count} × {class}"))
    }
}

/// The class that the next group is for: the one with most elements, or else a good part of it, since the highest classes
/// say little. Defined classes cut across the others, and come last.
fn next_class(rest: &[Element], labels: &[Vec<Name>], told: &Told) -> Option<Name> {
    let is_defined =
        |class: &Name| told.definitions.get(class).is_some_and(|all| all.iter().any(|it| it.name().is_none()));
    let (mut members, mut best) = (rest.to_vec(), None);
    loop {
        let mut counts = BTreeMap::<Name, usize>::new();
        members.iter().flat_map(|&x| &labels[x as usize]).for_each(|&class| *counts.entry(class).or_default() += 1);
        let is_part = |(class, count): &(Name, usize)| {
            let is_below = |above| told.ancestors(*class).contains(&above) && !told.ancestors(above).contains(class);
            best.is_none_or(|above| {
                !is_defined(class) && count * GOOD_PART >= members.len() && *count >= MIN_PART && is_below(above)
            })
        };
        let parts = counts.into_iter().filter(is_part);
        let Some((class, _)) = parts.min_by_key(|(class, count)| (is_defined(class), Reverse(*count))) else {
            return best;
        };
        members.retain(|&x| labels[x as usize].contains(&class));
        best = Some(class);
    }
}

fn partition(mut rest: Vec<Element>, labels: &[Vec<Name>], told: &Told) -> Vec<(Option<Name>, Vec<Element>)> {
    let mut parts = Vec::new();
    while let Some(class) = next_class(&rest, labels, told).filter(|_| parts.len() + 1 < MAX_GROUPS) {
        parts.push((Some(class), rest.extract_if(.., |x| labels[*x as usize].contains(&class)).collect()));
    }
    parts.sort_by_key(|(_, members): &(_, Vec<Element>)| Reverse(members.len()));
    parts.extend((!rest.is_empty()).then_some((None, rest)));
    parts
}

pub fn groups(model: &Interpretation, hidden: Vec<Element>, told: &Told, names: &Names) -> Vec<Group> {
    let (parts, mut part_of) = (partition(hidden, &model.labels(), told), vec![None; model.size]);
    parts.iter().enumerate().for_each(|(i, (_, members))| members.iter().for_each(|&x| part_of[x as usize] = Some(i)));
    // For each part, the members that have a role to a class.
    let mut counts = vec![BTreeMap::<(Name, Name), Vec<Element>>::new(); parts.len()];
    for role in model.role_names() {
        for (x, y) in model.edges(role) {
            if let Some((from, class)) = part_of[x as usize].zip(part_of[y as usize].and_then(|to| parts[to].0)) {
                let sources = counts[from].entry((role, class)).or_default();
                sources.extend((sources.last() != Some(&x)).then_some(x));
            }
        }
    }
    let assignments = model.assignments();
    let group = |(i, counts): (usize, BTreeMap<_, Vec<_>>)| {
        let (class, members) = parts[i].clone();
        let named = assignments.iter().filter(|(_, x)| part_of[*x as usize] == Some(i));
        let mut individuals = Vec::from_iter(named.take(MAX_NAMES + 1).map(|&(a, _)| names.name(a)));
        individuals.get_mut(MAX_NAMES).into_iter().for_each(|more| *more = "…".to_owned());
        let (mut edges, mut seen) = (Vec::from_iter(counts), BTreeSet::new());
        edges.sort_by_key(|(_, sources)| Reverse(sources.len()));
        edges.retain(|&((role, _), _)| seen.insert(role));
        let edges =
            edges.into_iter().take(MAX_ROLES).map(|((role, to), _)| joined([names.name(role), names.name(to)], " → "));
        Group { class: class.map(|class| names.name(class)), members, individuals, edges: edges.collect() }
    };
    counts.into_iter().enumerate().map(group).collect()
}
