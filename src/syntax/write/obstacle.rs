//! Why a sentence is not rolled up into axioms.

use crate::ontology::formula::{Formula, Predicate, Term, Variable};
use crate::syntax::Names;
use crate::text::{counted, listed};

pub fn obstacle(sentence: &Formula, names: &Names) -> String {
    let mut found = None;
    sentence.any_atom(&mut |predicate, terms| {
        if let Predicate::Other(p) = predicate {
            found = Some(format!(
                "`{}` has {}, and a concept has one and a role two",
                names.name(*p),
                counted(terms.len(), "argument")
            ));
        }
        found.is_some()
    });
    sentence.any_term(&mut |term| {
        found = found.take().or_else(|| {
            if let Term::Function(f, _) = term { Some(format!("`{}` is a function", names.name(*f))) } else { None }
        });
        found.is_some()
    });
    found.unwrap_or_else(|| match &cycle(sentence).unwrap_or_default()[..] {
        [] => "a quantifier is not guarded by a role, as `∃y.(r(x, y) ∧ …)` and `∀y.(r(x, y) → …)` are".to_owned(),
        variables => format!("its atoms link the variables {} in a cycle", listed(variables, "and")),
    })
}

/// The names of the variables on cycles: what is left of the graph of atoms once its leaves are taken off.
fn cycle(formula: &Formula) -> Option<Vec<String>> {
    let mut edges: Vec<[Variable; 2]> = Vec::new();
    formula.any_atom(&mut |_, terms| {
        if let [Term::Variable(x), Term::Variable(y)] = terms
            && x != y
        {
            edges.push([x.clone(), y.clone()]);
        }
        false
    });
    loop {
        let mut degrees = std::collections::BTreeMap::<Variable, usize>::new();
        edges.iter().flatten().for_each(|x| *degrees.entry(x.clone()).or_default() += 1);
        if degrees.values().all(|&degree| degree > 1) {
            return (!edges.is_empty()).then(|| degrees.keys().map(|x| x.name.to_string()).collect());
        }
        edges.retain(|edge| edge.iter().all(|x| degrees[x] > 1));
    }
}
