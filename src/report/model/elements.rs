//! What every form of a report calls the elements of a model, and its facts.

use crate::data::Literal;
use crate::evidence::model::{Element, Fact};
use crate::syntax::Names;
use crate::text::joined;

/// `e1` for the first element.
pub fn element(x: Element) -> String {
    format!("e{}", x + 1)
}

/// `A(e1)`, `between(e1, e2, e3)` or `f(e1) = e2`.
pub fn fact(fact: &Fact, names: &Names, element: &dyn Fn(Element) -> String) -> String {
    let (name, list) =
        (names.name(fact.name()), |elements: &[Element]| joined(elements.iter().map(|&x| element(x)), ", "));
    match fact {
        Fact::Instance(_, x) => format!("{name}({})", element(*x)),
        Fact::Edge(_, x, y) => format!("{name}({})", list(&[*x, *y])),
        Fact::Value(_, x, v) => format!("{name}({}, {})", element(*x), names.literal(&Literal::of(v.clone()))),
        Fact::Tuple(_, tuple) if tuple.is_empty() => name,
        Fact::Tuple(_, tuple) => format!("{name}({})", list(tuple)),
        Fact::Image(_, row) => format!("{name}({}) = {}", list(&row[..row.len() - 1]), list(&row[row.len() - 1..])),
    }
}
