//! The checker tests the values that a step proposes for a built-in, and the evaluator computes them. The two have to agree.

use fastrand::Rng;

use crate::crosscheck::random::tests::{THEMES, draws};
use crate::data::Value;
use crate::evidence::certificate::Argument::{Number, Premise, Term as At};
use crate::evidence::certificate::{Checker, Rule, Term};
use crate::evidence::model::{Facts, Model};
use crate::ontology::{self, Argument, Atom, DataRole, Kind, Ontology, Source};

const INSTANCES_PER_RULE: usize = 200;

#[test]
fn each_instance_of_a_rule_that_is_granted_is_one_that_the_evaluator_demands() {
    let (wanted, mut random, [mut granted, mut accepted]) = (draws(20_000), Rng::with_seed(1), [0; 2]);
    let themes = Vec::from_iter(THEMES.iter().map(|theme| (theme, theme.literals())));
    for (theme, literals) in themes.iter().cycle() {
        if granted >= wanted {
            break;
        }
        let mut ontology = Ontology::default();
        let [d, e, f, a, x, u, v, w, z] =
            ["d", "e", "f", "a", "x", "u", "v", "w", "z"].map(|name| ontology.vocabulary.intern(name));
        let atom = |role, value| Atom::DataRole(DataRole::Name(role), Argument::Variable(x), Argument::Variable(value));
        let call = theme.built_in(&[u, v, w, z].map(Argument::Variable), &mut random);
        let Ok(axiom) = ontology::Rule::checked(vec![atom(d, u), atom(e, v), call], vec![atom(f, w)]) else { continue };
        let ontology::Axiom::Rule(rule) = &axiom else { unreachable!() };
        ontology.vocabulary.declare(a, Kind::Individual);
        ontology.add(axiom.clone(), Source::default());

        let (axioms, variables) = ([&axiom], rule.variables());
        let mut checker = Checker::new(&ontology.vocabulary, &axioms);
        let premise = checker.quote(axiom.clone(), 0).unwrap();
        for _ in 0..INSTANCES_PER_RULE {
            let drawn = [u, v, w, z].map(|variable| (variable, random.choice(literals).unwrap().value()));
            let value_of = |variable| drawn.iter().find(|it| it.0 == variable).map(|it| it.1.clone());
            let terms = variables.iter().map(|it| value_of(it.0).map_or(Term::Individual(a), Term::Literal));
            let terms = terms.map(|term| At(checker.dictionary.term(term)));
            let arguments = Vec::from_iter([Premise(premise), Number(0)].into_iter().chain(terms));
            if checker.allowed(Rule::Axiom, &arguments, &[]).is_err() {
                continue;
            }
            let is_model = |has_value: &dyn Fn(&Value) -> bool| {
                let mut facts = Facts::default();
                facts.individuals.insert(a, 0);
                [(d, u), (e, v)].into_iter().for_each(|(role, it)| facts.add_value(role, 0, value_of(it).unwrap()));
                let values = literals.iter().map(|literal| literal.value()).filter(|value| has_value(value));
                values.for_each(|value| facts.add_value(f, 0, value.clone()));
                Model::accept(facts.over(1), &ontology, None, &|| false).is_some()
            };
            assert!(!is_model(&|value| Some(value) != value_of(w).as_ref()), "{rule:?} is granted of {drawn:?}");
            granted += 1;
            accepted += u32::from(is_model(&|_| true));
        }
    }
    assert!(accepted > granted / 2, "{accepted} of {granted}");
}
