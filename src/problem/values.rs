//! The data values that reasoning about some axioms has to consider.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Cells;
use crate::budget::Budget;
use crate::data::{Definitions, Mentions, Value};
use crate::ontology::{Axiom, Bound, Concept, DataRole, Part, definitions};

/// More representatives of a cell than this are not made.
pub(super) const MAX_REPRESENTATIVES: u64 = 1100;

pub struct Values {
    pub definitions: Definitions,
    pub cells: Cells,
    /// The cells under other readings of the facets, where those could change an answer.
    pub rivals: Vec<Cells>,
    /// The datatypes of which `cells` take one reading among several: those whose values are unknown, and those whose
    /// facets gave rise to `rivals`. What holds of their stand-ins proves nothing.
    pub opaque: Vec<Arc<str>>,
    /// The dates and durations in sight, which have the meaning that XSD gives them.
    pub beyond_owl: BTreeSet<Arc<str>>,
    /// Whether, opaque datatypes aside, every model can be rebuilt with these values only.
    pub suffice: bool,
    /// Whether a built-in can tell the values of one cell apart, or make new ones.
    pub are_calculated: bool,
}

impl Values {
    /// An element needs one value for each witness that a restriction asks for, and elements may share values unless
    /// keys or rules compare them. `named` is the number of elements that those apply to.
    pub fn of<'a>(axioms: impl Iterator<Item = &'a Axiom> + Clone, named: usize, budget: &Budget) -> Values {
        Values::up_to(MAX_REPRESENTATIVES, axioms, named, budget)
    }

    /// Like [`Values::of`], with at most so many representatives of a cell.
    pub fn up_to<'a>(
        most: u64,
        axioms: impl Iterator<Item = &'a Axiom> + Clone,
        named: usize,
        budget: &Budget,
    ) -> Values {
        let definitions = definitions(axioms.clone());
        let (mut mentions, mut restrictions) = (Mentions::default(), FxHashSet::default());
        let (mut linked, mut is_compared, mut is_infinite) = (FxHashSet::default(), false, false);
        let are_calculated = axioms.clone().any(Axiom::calculates);
        for axiom in axioms {
            let compares = matches!(axiom, Axiom::Key(_) | Axiom::Rule(_));
            let links = compares
                || matches!(
                    axiom,
                    Axiom::SubDataRole(..) | Axiom::EquivalentDataRoles(_) | Axiom::DisjointDataRoles(_)
                );
            let is_trivial = matches!(axiom, Axiom::SubDataRole(_, DataRole::Universal));
            mention_ranges(axiom, &definitions, &mut mentions);
            axiom.walk(&mut |part| match part {
                Part::Literal(literal) => mentions.value(literal.value()),
                Part::DataRole(role) if links && !is_trivial => {
                    linked.insert(*role);
                    is_compared |= compares;
                    is_infinite |= *role == DataRole::Universal;
                }
                Part::Concept(c @ (Concept::DataExists(..) | Concept::DataForAll(..) | Concept::DataCount(..))) => {
                    _ = restrictions.insert(c)
                }
                _ => {}
            });
        }
        let mut witnesses = FxHashMap::<Option<DataRole>, u64>::default();
        for restriction in restrictions {
            let (role, count) = match restriction {
                Concept::DataCount(bound, n, role, _) => (role, n + u64::from(*bound != Bound::AtLeast)),
                Concept::DataExists(role, _) | Concept::DataForAll(role, _) => (role, 1),
                _ => continue,
            };
            let total = witnesses.entry(Some(*role).filter(|role| !linked.contains(role))).or_default();
            *total = total.saturating_add(count);
        }
        if is_compared {
            witnesses.entry(None).and_modify(|total| *total = total.saturating_mul(named.max(1) as u64));
        }
        // Two values show that a functional universal data role is impossible.
        let needed = witnesses.into_values().max().unwrap_or(0).max(2);
        let wanted = needed.min(most) as usize;
        let cells = Cells::new(&mentions, wanted, budget);
        let rivals = cells.rivals(&mentions, wanted, budget);
        if !rivals.is_empty() {
            mentions.opaque.extend(mentions.ambiguous());
        }
        let suffice = needed <= most && cells.is_complete && !is_infinite && !are_calculated;
        let beyond_owl = mentions.beyond_owl();
        Values {
            definitions,
            cells,
            rivals,
            opaque: mentions.opaque.into_iter().collect(),
            beyond_owl,
            suffice,
            are_calculated,
        }
    }

    /// Whether the axiom mentions something of which these values take one reading among several, or could need others.
    pub fn is_opaque(&self, axiom: &Axiom) -> bool {
        let mentions = unknowns([axiom], &self.definitions);
        axiom.calculates()
            || !mentions.opaque.is_empty()
            || (!self.rivals.is_empty() && !mentions.ambiguous().is_empty())
    }

    /// Whether a refutation of these axioms with these values stands under every reading. They are some of the axioms
    /// that the values were made for, with all the datatype definitions.
    pub fn support_refutation<'a>(&self, axioms: impl Iterator<Item = &'a Axiom> + Clone, named: usize) -> bool {
        if self.opaque.is_empty() {
            return true;
        }
        // A definition counts only where its datatype is used.
        let uses = axioms.clone().filter(|axiom| !matches!(axiom, Axiom::DatatypeDefinition(..)));
        let mentions = unknowns(uses, &self.definitions);
        mentions.opaque.is_empty()
            && (self.rivals.is_empty()
                || mentions.ambiguous().is_empty()
                || Values::of(axioms, named, &Budget::unlimited()).rivals.is_empty())
    }

    /// About how many symbols it takes to say which value is in which datatype.
    pub fn table_size(&self) -> u64 {
        (self.cells.values.len() as u64).saturating_mul(self.cells.atoms.len() as u64)
    }

    /// The datatypes of a whole ontology that are outside the OWL 2 datatype map: the opaque ones, and the others.
    pub fn outside_the_map(axioms: &[Axiom]) -> [BTreeSet<Arc<str>>; 2] {
        let mentions = unknowns(axioms, &definitions(axioms));
        let beyond_owl = mentions.beyond_owl();
        [mentions.opaque, beyond_owl]
    }

    /// Whether a search over these values that finds no model shows that there is none.
    pub fn are_exact(&self) -> bool {
        self.suffice && self.opaque.is_empty()
    }
}

fn mention_ranges(axiom: &Axiom, definitions: &Definitions, mentions: &mut Mentions) {
    if let Axiom::DatatypeDefinition(datatype, _) = axiom {
        mentions.datatype(datatype, definitions);
    }
    axiom.walk(&mut |part| {
        if let Part::Range(range) = part {
            mentions.range(range, definitions);
        }
    });
}

/// The ranges of the axioms, and of their literals only those whose values OWL 2 does not know.
fn unknowns<'a>(axioms: impl IntoIterator<Item = &'a Axiom>, definitions: &Definitions) -> Mentions {
    let is_unknown = |value: &Value| matches!(value, Value::Opaque(..) | Value::Calendar(..) | Value::Duration(_));
    let mut mentions = Mentions::default();
    for axiom in axioms {
        mention_ranges(axiom, definitions, &mut mentions);
        axiom.walk(&mut |part| match part {
            Part::Literal(literal) if is_unknown(literal.value()) => mentions.value(literal.value()),
            _ => {}
        });
    }
    mentions
}
