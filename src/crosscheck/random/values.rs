//! Literals and data ranges from the whole OWL 2 datatype map, with the values at which datatypes meet or end.

use fastrand::Rng;

use crate::data::Builtin::{self, *};
use crate::data::FacetKind::{self, *};
use crate::data::{DataRange, Datatype, Literal};

/// Datatypes that share values. Literals of one group are what makes its ranges clash.
pub struct Group {
    datatypes: &'static [Builtin],
    literals: &'static [(&'static str, Builtin)],
    facets: &'static [FacetKind],
}

const BOUNDS: &[FacetKind] = &[MinInclusive, MinExclusive, MaxInclusive, MaxExclusive];
const LENGTHS: &[FacetKind] = &[Length, MinLength, MaxLength];

pub const GROUPS: &[Group] = &[
    Group {
        datatypes: &[Integer, NonNegativeInteger, NonPositiveInteger, PositiveInteger, NegativeInteger, Int, Long],
        literals: &[("-1", Integer), ("0", Integer), ("1", Integer), ("2", Integer), ("01", Int), ("2", Long)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[Byte, UnsignedByte, Short, UnsignedShort, UnsignedInt, UnsignedLong, Integer],
        literals: &[("-128", Byte), ("0", Short), ("127", Byte), ("128", Integer), ("255", UnsignedByte), ("256", Int)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[Real, Rational, Decimal, Integer],
        literals: &[("1", Integer), ("1.0", Decimal), ("0.5", Decimal), ("1/2", Rational), ("1/3", Rational)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[Float, Double, Decimal],
        literals: &[("1.0", Float), ("1.0", Double), ("1.0", Decimal), ("2.0", Float), ("2.0", Double)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[Float],
        literals: &[("0.0", Float), ("-0.0", Float), ("1.4E-45", Float), ("INF", Float), ("NaN", Float)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[Double],
        literals: &[("0.0", Double), ("-0.0", Double), ("1.0", Double), ("-INF", Double), ("NaN", Double)],
        facets: BOUNDS,
    },
    Group {
        datatypes: &[String, NormalizedString, Token, Name, NcName, NmToken, Language],
        literals: &[("", String), ("a", String), ("a", Token), ("ab", String), ("a b", String), ("1", String)],
        facets: &[Length, MinLength, MaxLength, Pattern],
    },
    Group {
        datatypes: &[PlainLiteral, String],
        literals: &[("a@", PlainLiteral), ("a", String), ("a@en", PlainLiteral), ("a@de", PlainLiteral)],
        facets: &[Length, MinLength, MaxLength, LangRange],
    },
    Group { datatypes: &[Boolean], literals: &[("true", Boolean), ("false", Boolean), ("1", Boolean)], facets: &[] },
    Group {
        datatypes: &[HexBinary, Base64Binary],
        literals: &[("", HexBinary), ("0A", HexBinary), ("0a", HexBinary), ("Cg==", Base64Binary)],
        facets: LENGTHS,
    },
    Group {
        datatypes: &[AnyUri, String],
        literals: &[("urn:a", AnyUri), ("urn:b", AnyUri), ("urn:a", String)],
        facets: LENGTHS,
    },
    Group {
        datatypes: &[DateTime, DateTimeStamp],
        literals: &[
            ("2020-01-01T12:00:00Z", DateTime),
            ("2020-01-01T12:00:00Z", DateTimeStamp),
            ("2020-01-03T12:00:00Z", DateTime),
            ("2020-01-02T12:00:00", DateTime),
        ],
        facets: BOUNDS,
    },
];

fn typed(lexical: &str, datatype: Builtin) -> Literal {
    Literal::typed(lexical, Datatype::Builtin(datatype)).expect("these are well-formed")
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

impl Group {
    pub fn literal(&self, random: &mut Rng) -> Literal {
        let (lexical, datatype) = pick(random, self.literals);
        typed(lexical, datatype)
    }

    /// A datatype, or a restriction of one.
    pub fn range(&self, random: &mut Rng) -> DataRange {
        let base = pick(random, self.datatypes);
        let mut kinds = self.facets.to_vec();
        random.shuffle(&mut kinds);
        kinds.truncate(pick(random, &[0, 0, 1, 2]));
        let mut facet = |kind| match kind {
            Length | MinLength | MaxLength => Some((kind, typed(pick(random, &["0", "1", "2"]), Integer))),
            Pattern => Some((kind, typed(pick(random, &["a", "a|b", "ab?", "a*", "[0-1]"]), String))),
            LangRange => Some((kind, typed(pick(random, &["en", "de"]), String))),
            _ => (0..5).map(|_| self.literal(random)).find(|bound| base.contains(bound.value())).map(|it| (kind, it)),
        };
        let facets = Vec::from_iter(kinds.into_iter().filter_map(&mut facet));
        let base = Datatype::Builtin(base);
        let restricted = (!facets.is_empty()).then(|| DataRange::restriction(&base, facets).ok()).flatten();
        restricted.unwrap_or(DataRange::Datatype(base))
    }
}
