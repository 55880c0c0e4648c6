//! Whether two interpretations differ only in the names of their elements.

use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::Name;

/// What can be said of an element, or of a pair, without naming other elements.
struct Shape {
    own: Vec<Vec<Fact>>,
    between: Vec<Vec<Vec<Name>>>,
    /// The facts of other predicates and of functions, in order. They are compared last.
    others: Vec<Fact>,
}

impl Shape {
    fn of(interpretation: &Interpretation) -> Shape {
        let size = interpretation.size;
        let mut shape =
            Shape { own: vec![Vec::new(); size], between: vec![vec![Vec::new(); size]; size], others: Vec::new() };
        // The element in an `own` fact tells only its role: 1 for an individual, and for an edge 0 if it leaves, 1 if it arrives.
        interpretation.assignments().into_iter().for_each(|(a, x)| shape.own[x as usize].push(Fact::Instance(a, 1)));
        for fact in interpretation.facts() {
            match fact {
                Fact::Instance(a, x) => shape.own[x as usize].push(Fact::Instance(a, 0)),
                Fact::Value(d, x, value) => shape.own[x as usize].push(Fact::Value(d, 0, value)),
                Fact::Tuple(..) | Fact::Image(..) => shape.others.push(fact),
                Fact::Edge(r, x, y) => {
                    shape.between[x as usize][y as usize].push(r);
                    shape.own[x as usize].push(Fact::Edge(r, 0, 0));
                    shape.own[y as usize].push(Fact::Edge(r, 1, 0));
                }
            }
        }
        shape.own.iter_mut().for_each(|facts| facts.sort());
        shape
    }

    /// Whether `images`, the images of the first elements, can be extended to an isomorphism.
    fn maps_onto(&self, other: &Shape, images: &mut Vec<Element>) -> bool {
        let x = images.len();
        if x == self.own.len() {
            let mut mapped = self.others.iter().filter_map(|fact| fact.clone().mapped(|x| Some(images[x as usize])));
            return mapped.all(|fact| other.others.binary_search(&fact).is_ok());
        }
        (0..self.own.len()).any(|y| {
            if images.contains(&(y as Element)) || self.own[x] != other.own[y] {
                return false;
            }
            images.push(y as Element);
            let keeps_edges = images.iter().map(|&image| image as usize).enumerate().all(|(z, image)| {
                self.between[x][z] == other.between[y][image] && self.between[z][x] == other.between[image][y]
            });
            let found = keeps_edges && self.maps_onto(other, images);
            images.pop();
            found
        })
    }
}

pub fn are_isomorphic(first: &Interpretation, second: &Interpretation) -> bool {
    if first.size != second.size || first.fact_count() != second.fact_count() {
        return false;
    }
    let (first, second) = (Shape::of(first), Shape::of(second));
    let profile = |shape: &Shape| {
        let mut own = shape.own.clone();
        own.sort();
        own
    };
    profile(&first) == profile(&second) && first.maps_onto(&second, &mut Vec::new())
}
