//! Random interpretations. Their extensions have shapes, or hardly any axiom about roles would be true in them.

use std::collections::BTreeSet;

use super::{Feature, Rich};
use crate::data::{Builtin, Datatype, Literal, Value};
use crate::evidence::model::{Element, Fact, Facts, Interpretation};

type Pairs = BTreeSet<(Element, Element)>;

fn composed(first: &Pairs, second: &Pairs) -> Pairs {
    first.iter().flat_map(|&(x, y)| second.range((y, 0)..(y + 1, 0)).map(move |&(_, z)| (x, z))).collect()
}

fn flipped(pairs: &Pairs) -> Pairs {
    pairs.iter().map(|&(x, y)| (y, x)).collect()
}

/// The values of the generator's literals, and some that no literal names.
pub fn values() -> Vec<Value> {
    let lexicals: [(Builtin, &[&str]); 3] = [
        (Builtin::Decimal, &["0", "1", "2", "3", "1.5", "-1", "7"]),
        (Builtin::Boolean, &["true", "false"]),
        (Builtin::String, &["a", ""]),
    ];
    let value = |lexical, datatype| Literal::typed(lexical, Datatype::Builtin(datatype)).unwrap().value().clone();
    lexicals.into_iter().flat_map(|(datatype, all)| all.iter().map(move |lexical| value(lexical, datatype))).collect()
}

impl Rich {
    /// Data roles take their values from `values`.
    pub fn interpretation(&mut self, size: u32, values: &[Value]) -> Interpretation {
        let (mut facts, mut earlier) = (Facts::default(), Vec::new());
        for individual in self.plain.individuals.clone() {
            facts.individuals.insert(individual, self.random().u32(..size));
        }
        for class in self.plain.classes.clone() {
            let share = self.one_of(&[0.3, 0.5, 0.5, 0.9]);
            (0..size).filter(|_| self.random().f32() < share).for_each(|x| facts.add_instance(class, x));
        }
        for role in self.plain.roles.clone() {
            let pairs = self.relation(size, &earlier);
            pairs.iter().for_each(|&(x, y)| facts.add_edge(role, x, y));
            earlier.push(pairs);
        }
        if self.has(Feature::Data) {
            // Keys need elements that share a value.
            let few = self.one_of(&[3, 5, values.len()]);
            let values = self.random().choose_multiple(values, few);
            for role in self.plain.data_roles.clone() {
                let most = self.one_of(&[1, 2, 4]);
                for x in 0..size {
                    (0..self.random().u8(..=most)).for_each(|_| facts.add_value(role, x, self.one_of(&values).clone()));
                }
            }
        }
        facts.over(size as usize)
    }

    fn relation(&mut self, size: u32, earlier: &[Pairs]) -> Pairs {
        let degree = self.one_of(&[1, 2, 2, 4]);
        let random = self.random();
        let mut pairs: Pairs =
            (0..random.u32(1..=size * degree)).map(|_| (random.u32(..size), random.u32(..size))).collect();
        let function: Pairs = (0..size).map(|x| (x, random.u32(..=size))).filter(|pair| pair.1 < size).collect();
        let other = random.choice(earlier).unwrap_or(&function);
        match random.u8(..14) {
            0 | 1 => function,
            2 => flipped(&function),
            3 => &pairs | &flipped(&pairs),
            4 => pairs.into_iter().filter(|(x, y)| x < y).collect(),
            5 => pairs.into_iter().chain((0..size).map(|x| (x, x))).collect(),
            6 | 7 => {
                // Each round doubles the length of the paths that are closed.
                (0..=size.ilog2()).for_each(|_| pairs = &pairs | &composed(&pairs, &pairs));
                pairs
            }
            8 => &pairs | other,
            9 => &pairs - other,
            10 => flipped(other),
            11 => composed(other, earlier.first().unwrap_or(other)),
            _ => pairs,
        }
    }

    /// The interpretation with one thing changed.
    pub fn neighbour(&mut self, interpretation: &Interpretation, values: &[Value]) -> Interpretation {
        let (mut changed, kinds) = (interpretation.clone(), if self.has(Feature::Data) { 9 } else { 6 });
        let [x, y] = [(); 2].map(|()| self.random().u32(interpretation.domain()));
        let fact = match self.random().u8(..kinds) {
            0 => {
                changed.individuals.insert(self.plain.individual(), x);
                return changed;
            }
            1 | 2 => Fact::Instance(self.plain.pick(|plain| &plain.classes), x),
            3..=5 => Fact::Edge(self.plain.pick(|plain| &plain.roles), x, y),
            _ => Fact::Value(self.plain.pick(|plain| &plain.data_roles), x, self.one_of(values)),
        };
        changed.set(&fact, !interpretation.facts().contains(&fact));
        changed
    }
}
