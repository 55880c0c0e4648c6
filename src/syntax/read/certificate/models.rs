//! The lines of the models in a certificate.

use std::ops::Range;

use super::labels::{Fault, Labels, Read, expected, number};
use super::quotes::Quotes;
use super::words::cut;
use crate::error::{Error, ErrorKind};
use crate::evidence::certificate::{Countermodel, Rejection, Structure};
use crate::evidence::folded::{self, Folding};
use crate::evidence::model::{Element, Facts};
use crate::evidence::types::{self, TypeGraph};
use crate::ontology::{Axiom, Concept, Name, Role};

/// The finders make folded models of half that size, and their judge takes time in its square.
const MAX_FOLDED_NODES: u64 = 4000;

/// What the models of a file may still have. A short line can stand for many nodes, and for many members of a finite class.
#[derive(Clone, Copy, Default)]
pub struct Allowance {
    nodes: u64,
    members: u64,
}

impl Allowance {
    pub fn of_file(bytes: usize) -> Allowance {
        Allowance { nodes: 1_000_000 + bytes as u64, members: 10_000_000 + 100 * bytes as u64 }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Listed,
    Closed,
    Folded,
    Trees,
}

/// One model, as far as it has been read.
pub struct ModelReader {
    kind: Kind,
    size: Element,
    pub allowance: Allowance,
    facts: Facts,
    folding: Folding,
    trees: TypeGraph,
    labels: Labels<'d', usize>,
    denials: Vec<Vec<Axiom>>,
    instances: Vec<(Concept, Element)>,
}

fn too_large() -> Fault {
    Error::of(ErrorKind::Limit, "the models are larger than the limit for a certificate of this length").into()
}

fn link(word: &str, quotes: &mut Quotes) -> Read<Role> {
    Ok(match word.strip_suffix('\'') {
        Some(name) => Role::Inverse(quotes.name(name)?),
        None => Role::Name(quotes.name(word)?),
    })
}

impl ModelReader {
    /// From the words after `model`.
    pub fn new(text: &str, mut allowance: Allowance) -> Read<ModelReader> {
        let (word, size) = cut(text);
        let kinds =
            [("listed", Kind::Listed), ("closed", Kind::Closed), ("folded", Kind::Folded), ("trees", Kind::Trees)];
        let (_, kind) = kinds.into_iter().find(|it| it.0 == word).ok_or_else(|| expected("a kind of model", word))?;
        let size = Some(number::<u64>(size)?).filter(|&size| kind != Kind::Folded || size <= MAX_FOLDED_NODES);
        let size = size.filter(|&size| size <= allowance.nodes).ok_or_else(too_large)? as Element;
        allowance.nodes -= u64::from(size);
        Rejection::unless(size > 0, "a model has no element").map_err(Fault::Rejected)?;
        let (facts, labels, denials, instances) = Default::default();
        let folding = Folding { singles: size as usize, ..Folding::default() };
        let trees = TypeGraph { size, ..TypeGraph::default() };
        Ok(ModelReader { kind, size, allowance, facts, folding, trees, labels, denials, instances })
    }

    fn node(&self, word: &str) -> Read<Element> {
        let outside = Fault::Rejected(Rejection("the model has no such node"));
        Some(number(word)?).filter(|&node| node < self.size).ok_or(outside)
    }

    /// `3`, or `3-5`.
    fn interval(&self, word: &str) -> Read<Range<Element>> {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        Some(self.node(first)?..self.node(last)? + 1)
            .filter(|it| !it.is_empty())
            .ok_or_else(|| expected("an interval", word))
    }

    fn intervals(&self, text: &str) -> Read<Vec<Range<Element>>> {
        text.split_ascii_whitespace().map(|word| self.interval(word)).collect()
    }

    fn elements(&mut self, text: &str) -> Read<impl Iterator<Item = Element> + use<>> {
        let intervals = self.intervals(text)?;
        let members = intervals.iter().map(|it| it.len() as u64).sum();
        self.allowance.members = self.allowance.members.checked_sub(members).ok_or_else(too_large)?;
        Ok(intervals.into_iter().flatten())
    }

    fn class(&mut self, class: Name, text: &str) -> Read<()> {
        let is_new = match self.kind {
            Kind::Trees => {
                let nodes = self.intervals(text)?.into_iter().collect();
                self.trees.classes.insert(class, nodes).is_none()
            }
            _ => {
                let elements = self.elements(text)?.collect();
                self.facts.concepts.insert(class, elements).is_none()
            }
        };
        Rejection::unless(is_new, "the model has listed this class before").map_err(Fault::Rejected)
    }

    fn branch(&mut self, parents: &str, text: &str, quotes: &mut Quotes) -> Read<()> {
        let (child, rest) = cut(text);
        let (count, links) = cut(rest);
        let (child, count) = (self.node(child)?, number(count)?);
        let roles = links.split_ascii_whitespace().map(|word| link(word, quotes)).collect::<Read<_>>()?;
        if self.kind == Kind::Folded {
            self.folding.branches.push(folded::Branch { parent: self.node(parents)?, child, count, roles });
            return Ok(());
        }
        if self.trees.role_sets.last() != Some(&roles) {
            self.trees.role_sets.push(roles);
        }
        let (parents, roles) = (self.interval(parents)?, self.trees.role_sets.len() as u32 - 1);
        self.trees.branches.push(types::Branch { parents, child, count, roles });
        Ok(())
    }

    pub fn line(&mut self, line: &str, quotes: &mut Quotes) -> Read<()> {
        let (first, text) = cut(line);
        let ((second, rest), is_trees) = (cut(text), self.kind == Kind::Trees);
        match first {
            "class" => self.class(quotes.name(second)?, rest)?,
            "individual" if !is_trees => {
                let earlier = self.facts.individuals.insert(quotes.name(second)?, self.node(rest)?);
                Rejection::unless(earlier.is_none(), "the individual has two elements").map_err(Fault::Rejected)?;
            }
            "named" if !is_trees => {
                let elements = self.elements(text)?;
                self.facts.also_named.extend(elements);
            }
            "role" if !is_trees => {
                let role = quotes.name(second)?;
                for word in rest.split_ascii_whitespace() {
                    let (x, y) = word.split_once(',').ok_or_else(|| expected("a pair such as `0,1`", word))?;
                    self.facts.add_edge(role, self.node(x)?, self.node(y)?);
                }
            }
            "data" if !is_trees => {
                let (x, literal) = cut(rest);
                self.facts.add_value(quotes.name(second)?, self.node(x)?, quotes.literal(literal)?.value().clone());
            }
            "loops" if is_trees => {
                self.trees.loops.push((Role::Name(quotes.name(second)?), self.intervals(rest)?.into_iter().collect()));
            }
            "kinds" if self.kind == Kind::Folded => self.folding.singles = self.node(text)? as usize,
            "branch" if is_trees || self.kind == Kind::Folded => self.branch(second, rest, quotes)?,
            "closure" if self.kind == Kind::Folded => {
                let links = rest.split_ascii_whitespace().map(|word| link(word, quotes)).collect::<Read<Vec<_>>>()?;
                let chain = (1..=crate::limits::MAX_NESTING).contains(&links.len()).then(|| Role::chain(links));
                self.folding.closure.push((chain.ok_or_else(|| expected("a chain", rest))?, link(second, quotes)?));
            }
            "denial" if !is_trees => {
                if let Err(Fault::Rejected(_)) = self.labels.get(second) {
                    self.labels.define(second, self.denials.len())?;
                    self.denials.push(Vec::new());
                }
                self.denials[self.labels.get(second)?].push(quotes.claim(rest)?);
            }
            "instance" => {
                let (subject, node) = text.rsplit_once([' ', '\t']).unwrap_or(("", text));
                let [subject] =
                    <[_; 1]>::try_from(quotes.concepts(subject)?).map_err(|_| expected("a class", subject))?;
                self.instances.push((subject, self.node(node)?));
            }
            _ => return Err(expected("a line of this kind of model", first)),
        }
        Ok(())
    }

    pub fn finish(self) -> Countermodel {
        let interpretation = || self.facts.over(self.size as usize);
        let structure = match self.kind {
            Kind::Listed => Structure::Listed(interpretation()),
            Kind::Closed => Structure::Closed(interpretation()),
            Kind::Folded => Structure::Folded(interpretation(), self.folding),
            Kind::Trees => Structure::Trees(self.trees),
        };
        Countermodel { structure, denials: self.denials, instances: self.instances }
    }
}
