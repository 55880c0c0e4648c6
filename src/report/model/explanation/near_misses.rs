//! Sentences on the rules that nearly apply.

use crate::evidence::model::{Element, Evaluator};
use crate::explain::{NearRule, near_rules};
use crate::ontology::{Argument, Atom, Axiom, Concept, Name, Ontology};
use crate::problem::normal::conjuncts;
use crate::report::element;
use crate::syntax::Names;
use crate::text::{clipped, joined, printable};

/// An axiom in a sentence is cut to this length.
const MAX_AXIOM: usize = 200;

/// `The rule … (file:line)`.
pub fn cited(position: usize, ontology: &Ontology, names: &Names) -> String {
    let (axiom, place) = (&ontology.axioms[position], ontology.place(ontology.sources[position]));
    let (noun, text) = match axiom {
        Axiom::Rule(rule) => ("rule", format!("{} → {}", names.atoms(&rule.body), names.atoms(&rule.head))),
        Axiom::EquivalentClasses(_) => ("definition", names.axiom(axiom)),
        _ => ("axiom", names.axiom(axiom)),
    };
    format!("The {noun} {} ({})", clipped(&text, MAX_AXIOM), printable(&place))
}

/// The sentence on the rule that comes nearest to giving the fact, and the elements that it speaks of.
pub fn near_rule(
    fact: &Atom,
    evaluator: &Evaluator,
    ontology: &Ontology,
    names: &Names,
) -> Option<(String, Vec<Element>)> {
    let NearRule { position, binding, failing } = near_rules(&ontology.axioms, evaluator, fact).into_iter().next()?;
    let value = |argument: &Argument| binding.iter().find(|(v, _)| *argument == Argument::Variable(*v)).map(|it| it.1);
    let values = binding.iter().map(|&(v, x)| format!("{} = {}", names.argument(&Argument::Variable(v)), element(x)));
    let with = if binding.is_empty() { String::new() } else { format!(", with {}", joined(values, ", ")) };
    let atoms = clipped(&names.atoms(&failing), MAX_AXIOM);
    let fault = match &failing[..] {
        [Atom::Different(a, b)] if value(a).is_some() && value(a) == value(b) => {
            format!("only {atoms} fails, since nothing keeps the two from being one element")
        }
        [_] => format!("only {atoms} fails"),
        _ => format!("it fails only for want of {atoms}"),
    };
    let sentence = format!("{} nearly applies{with}: {fault}.", cited(position, ontology, names));
    Some((sentence, binding.iter().map(|it| it.1).collect()))
}

/// The sentence on a rule that concludes the class, but not of an element without a name.
pub fn rule_for_names(class: Name, x: Element, ontology: &Ontology, names: &Names) -> Option<String> {
    let concludes = |atom: &Atom| matches!(atom, Atom::Concept(c, _) if conjuncts(c).contains(&&Concept::Name(class)));
    let position =
        ontology.axioms.iter().position(|it| matches!(it, Axiom::Rule(rule) if rule.head.iter().any(concludes)))?;
    let rule = cited(position, ontology, names);
    Some(format!("{rule} cannot help: rules apply to named individuals only, and {} has no name.", element(x)))
}
