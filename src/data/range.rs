//! Data ranges.

use super::datatype::Family;
use super::facet::{Facet, Reading};
use super::{Builtin, Datatype, FacetKind, Literal};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataRange {
    Datatype(Datatype),
    Restriction(Builtin, Vec<Facet>),
    OneOf(Vec<Literal>),
    Not(Box<DataRange>),
    And(Vec<DataRange>),
    Or(Vec<DataRange>),
}

impl DataRange {
    /// `rdfs:Literal`.
    pub const ANY: DataRange = DataRange::Datatype(Datatype::Builtin(Builtin::Literal));

    /// Fails, with the reason, if the datatype does not have these facets.
    pub fn restriction(base: &Datatype, facets: Vec<(FacetKind, Literal)>) -> Result<DataRange, String> {
        let &Datatype::Builtin(base) = base else {
            return Err(format!("<{}> is outside the OWL 2 datatype map, so its facets are unknown", base.iri()));
        };
        let facets = facets.into_iter().map(|(kind, literal)| Facet::new(base, kind, literal));
        Ok(DataRange::Restriction(base, facets.collect::<Result<_, _>>()?))
    }

    /// The intersection of any number of ranges.
    pub fn and(mut operands: Vec<DataRange>) -> DataRange {
        if operands.len() > 1 { DataRange::And(operands) } else { operands.pop().unwrap_or(DataRange::ANY) }
    }

    /// The union of any number of ranges.
    pub fn or(mut operands: Vec<DataRange>) -> DataRange {
        if operands.len() > 1 { DataRange::Or(operands) } else { operands.pop().unwrap_or(DataRange::ANY.complement()) }
    }

    pub fn complement(self) -> DataRange {
        if let DataRange::Not(range) = self { *range } else { DataRange::Not(Box::new(self)) }
    }

    pub fn operands(&self) -> &[DataRange] {
        match self {
            DataRange::Not(range) => std::slice::from_ref(range),
            DataRange::And(ranges) | DataRange::Or(ranges) => ranges,
            DataRange::Datatype(_) | DataRange::Restriction(..) | DataRange::OneOf(_) => &[],
        }
    }

    pub fn facets(&self) -> &[Facet] {
        if let DataRange::Restriction(_, facets) = self { facets } else { &[] }
    }

    /// The range and all ranges inside it.
    pub fn parts(&self) -> impl Iterator<Item = &DataRange> {
        let mut open = vec![self];
        std::iter::from_fn(move || open.pop().inspect(|range| open.extend(range.operands())))
    }

    /// The family of a datatype of the map, with or without facets.
    pub fn family(&self) -> Option<Family> {
        match self {
            DataRange::Datatype(Datatype::Builtin(base)) | DataRange::Restriction(base, _) => base.family(),
            _ => None,
        }
    }

    /// Whether this is a restriction that has more than one reading.
    pub fn is_ambiguous(&self) -> bool {
        matches!(self, DataRange::Restriction(_, facets) if facets.iter().any(|facet| facet.is_ambiguous))
    }

    /// This datatype or restriction, as the reading has it.
    pub fn under(&self, reading: Reading) -> DataRange {
        let DataRange::Restriction(base, facets) = self else { return self.clone() };
        DataRange::Restriction(*base, facets.iter().map(|facet| facet.under(*base, reading)).collect())
    }

    /// Puts the operands of commutative constructors in order.
    pub fn sort(&mut self) {
        match self {
            DataRange::Datatype(_) => {}
            DataRange::Restriction(_, facets) => facets.sort(),
            DataRange::OneOf(literals) => literals.sort(),
            DataRange::Not(range) => range.sort(),
            DataRange::And(ranges) | DataRange::Or(ranges) => {
                ranges.iter_mut().for_each(DataRange::sort);
                ranges.sort();
            }
        }
    }
}
