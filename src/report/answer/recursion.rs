//! The rules that may compute new values without end, which is a likely cause of an unknown answer.

use rustc_hash::FxHashSet;

use crate::data::Binds;
use crate::ontology::{Atom, Axiom, DataRole, Ontology, Rule};

fn data_roles(atoms: &[Atom]) -> impl Iterator<Item = DataRole> {
    atoms.iter().filter_map(|atom| if let Atom::DataRole(role, ..) = atom { Some(*role) } else { None })
}

/// The data roles that an axiom takes values from, and those that it gives them to.
fn flow(axiom: &Axiom) -> Option<(Vec<DataRole>, Vec<DataRole>)> {
    match axiom {
        Axiom::Rule(rule) => Some((data_roles(&rule.body).collect(), data_roles(&rule.head).collect())),
        Axiom::SubDataRole(sub, sup) => Some((vec![*sub], vec![*sup])),
        Axiom::EquivalentDataRoles(roles) => Some((roles.clone(), roles.clone())),
        _ => None,
    }
}

/// The position of the first rule that computes values which can come back into its own body.
pub fn first_recursive_rule(ontology: &Ontology) -> Option<usize> {
    let flows = Vec::from_iter(ontology.axioms.iter().filter_map(flow));
    let is_recursive = |rule: &Rule| {
        let (mut open, mut reached) = (Vec::from_iter(data_roles(&rule.head)), FxHashSet::default());
        while let Some(role) = open.pop() {
            if reached.insert(role) {
                open.extend(flows.iter().filter(|(from, _)| from.contains(&role)).flat_map(|(_, to)| to));
            }
        }
        data_roles(&rule.body).any(|role| reached.contains(&role))
    };
    let computes = |rule: &Rule| rule.calculations().any(|call| call.binds != Binds::Nothing);
    ontology.axioms.iter().position(|axiom| matches!(axiom, Axiom::Rule(rule) if computes(rule) && is_recursive(rule)))
}
