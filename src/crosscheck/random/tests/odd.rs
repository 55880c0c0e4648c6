//! Literals at and past the edges of their datatypes, with ranges and built-ins that tell them apart.

use fastrand::Rng;

use crate::data::{Builtin, DataRange, Datatype, FacetKind, Literal};
use crate::iri;
use crate::ontology::{Argument, Atom, Call};

/// Each field is a list with `|` between its items.
pub struct Theme {
    datatypes: &'static str,
    /// `spelling^^datatype`, `text@tag`, or a spelling in the first datatype. Some are not to be accepted.
    literals: &'static str,
    /// `facet value`. Without any, the literals serve as bounds.
    facets: &'static str,
    /// `name/number of arguments`.
    built_ins: &'static str,
}

pub const THEMES: &[Theme] = &[
    Theme {
        datatypes: "xsd:decimal|xsd:integer|owl:real|owl:rational|xsd:byte|xsd:nonPositiveInteger|xsd:unsignedLong",
        literals: "0|-0.0|1|2|-1|0.5|127|128|18446744073709551615|1/3^^owl:rational|0+1*sqrt(2)^^owl:real|1^^xsd:float",
        facets: "",
        built_ins: "add/3|subtract/3|multiply/3|divide/3|mod/3|pow/3|abs/2|round/2|integerDivide/3",
    },
    Theme {
        datatypes: "xsd:float|xsd:double|xsd:decimal",
        literals: "0|-0|1.4E-45|-1.4E-45|INF|-INF|NaN|3.4028235E38|0.1|0.1^^xsd:double|0.1^^xsd:decimal|NaN^^xsd:double",
        facets: "",
        built_ins: "add/3|divide/3|unaryMinus/2|floor/2",
    },
    Theme {
        datatypes: "rdf:PlainLiteral|rdf:langString|xsd:string",
        literals: "a^^xsd:string|a@en|a@en-US|a@en-GB|a@x-us-gb|a@en-us-gb|a@en-x-us-gb|a@i-us-gb|a@en-GB-oed|a@sgn-BE-FR|\
                   a@sgn-be-fr-1996|a@de-Latn-DE|a@de-DE-Latn|a@en_US|a@419|a@en--gb|a@x|a@en-a-gb",
        facets: "langRange *|langRange *-US|langRange *-GB|langRange en|langRange en-US|langRange en-GB|langRange x|\
                 langRange *-FR|langRange *-BE|langRange de-DE|langRange de-Latn|langRange *-oed|langRange 419|length 1",
        built_ins: "stringConcat/3|contains/2",
    },
    Theme {
        datatypes: "xsd:string|xsd:anyURI|xsd:token|xsd:normalizedString|xsd:NMTOKEN|xsd:NCName|xsd:language",
        literals: "|a|ß|\0|\u{1}|\t| |\u{7f}|\u{d7ff}|\u{e000}|\u{fffd}|\u{fffe}|\u{ffff}|\u{10ffff}|\0@en|\u{ffff}^^xsd:anyURI",
        facets: "length 0|length 1|minLength 1|pattern \0|pattern [^\u{1}-\u{10ffff}]|pattern [^\u{1}-\u{fffd}]|pattern \\s|\
                 pattern [\u{1}-\u{fffd}\u{10000}-\u{10ffff}]*|pattern [\u{fffd}-\u{10000}]|pattern [\u{d7ff}-\u{e000}]|pattern .",
        built_ins: "upperCase/2|stringLength/2|normalizeSpace/2|startsWith/2",
    },
    Theme {
        datatypes: "xsd:hexBinary|xsd:base64Binary|xsd:boolean|rdf:XMLLiteral",
        literals: "|00|0a|0000|AA==^^xsd:base64Binary|1^^xsd:boolean|false^^xsd:boolean|<a/>^^rdf:XMLLiteral|x^^rdfs:Literal",
        facets: "length 0|length 1|minLength 2|maxLength 1",
        built_ins: "booleanNot/2",
    },
    Theme {
        datatypes: "xsd:gMonth|xsd:gDay|xsd:gMonthDay",
        literals: "--01|--11|--12|--12Z|--12-13:59|--12-14:00|--01+14:00|December|--13|---31^^xsd:gDay|31^^xsd:gDay|\
                   --12-31^^xsd:gMonthDay|--02-30^^xsd:gMonthDay",
        facets: "",
        built_ins: "",
    },
    Theme {
        datatypes: "xsd:time",
        literals: "00:00:00|24:00:00|00:00:00+14:00|23:59:59|23:59:59.5-14:00|09:00:00Z|09:00:00+00:00|9:00|23:00:00",
        facets: "",
        built_ins: "subtractTimes/3",
    },
    Theme {
        datatypes: "xsd:date|xsd:gYear|xsd:dateTime|xsd:dateTimeStamp",
        literals: "0001-01-01|0001-01-01Z|0001-01-02+14:00|0000-12-31-10:00|1-1-1|99999999999-12-31|-100000000000-01-01|\
                   1^^xsd:integer|0001^^xsd:gYear|0001-01-01T14:00:00^^xsd:dateTime|0001-01-01T00:00:00Z^^xsd:dateTime|\
                   Z^^xsd:string|+00:00^^xsd:string",
        facets: "",
        built_ins: "date/4|date/5|subtractDates/3",
    },
    Theme {
        datatypes: "xsd:duration|xsd:yearMonthDuration|xsd:dayTimeDuration",
        literals: "P1M|P28D|P31D|-P1M|P1M1D|PT0S|PT0.5S|-PT0.5S|1 month|P1D^^xsd:yearMonthDuration|P1M^^xsd:dayTimeDuration",
        facets: "",
        built_ins: "addDayTimeDurations/3|subtractYearMonthDurations/3",
    },
    Theme {
        datatypes: "xsd:integer|xsd:duration",
        literals: "0|1|13|90|30|P13M^^xsd:duration|PT90M^^xsd:duration",
        facets: "",
        built_ins: "yearMonthDuration/3|yearMonthDuration/3|dayTimeDuration/5",
    },
];

const COMPARISONS: &str = "equal/2|notEqual/2|lessThan/2|greaterThanOrEqual/2";

fn item<'a>(list: &'a str, random: &mut Rng) -> &'a str {
    random.choice(Vec::from_iter(list.split('|'))).unwrap()
}

fn datatype(abbreviation: &str) -> Datatype {
    Datatype::from_iri(&iri::standard_expansion(abbreviation).unwrap())
}

impl Theme {
    /// Those that a reader would accept.
    pub fn literals(&self) -> Vec<Literal> {
        let literal = |item: &str| match (item.split_once("^^"), item.split_once('@')) {
            (Some((lexical, name)), _) => Literal::typed(lexical, datatype(name)),
            (_, Some((text, tag))) => Literal::text(text, tag),
            _ => Literal::typed(item, datatype(self.datatypes.split('|').next().unwrap())),
        };
        self.literals.split('|').filter_map(|item| literal(item).ok()).collect()
    }

    /// A datatype, with or without facets.
    pub fn atom(&self, literals: &[Literal], random: &mut Rng) -> DataRange {
        let facet = |random: &mut Rng| {
            if self.facets.is_empty() {
                return Some((FacetKind::named(item("≥|>|≤|<", random)).unwrap(), random.choice(literals)?.clone()));
            }
            let (name, value) = item(self.facets, random).split_once(' ')?;
            Some((FacetKind::named(name).unwrap(), Literal::typed(value, Datatype::Builtin(Builtin::String)).ok()?))
        };
        let first = self.datatypes.split('|').next().unwrap();
        let base = datatype(if random.bool() { first } else { item(self.datatypes, random) });
        let facets = Vec::from_iter((0..[0, 1, 1, 1, 2][random.usize(..5)]).filter_map(|_| facet(random)));
        let restricted = (!facets.is_empty()).then(|| DataRange::restriction(&base, facets).ok());
        restricted.flatten().unwrap_or(DataRange::Datatype(base))
    }

    pub fn range(&self, literals: &[Literal], depth: u32, random: &mut Rng) -> DataRange {
        let shape = random.u8(if depth == 0 { 0..6 } else { 5..12 });
        let mut operand = || self.range(literals, depth - 1, random);
        match shape {
            0 => DataRange::OneOf(random.choose_multiple(literals.iter().cloned(), 2)),
            1..=5 => self.atom(literals, random),
            6 => DataRange::Or(vec![operand(), operand()]),
            7..=9 => DataRange::And(vec![operand(), operand()]),
            _ => DataRange::And(vec![operand(), operand().complement()]),
        }
    }

    /// A built-in, on arguments that are drawn from these.
    pub fn built_in(&self, arguments: &[Argument], random: &mut Rng) -> Atom {
        let list = if self.built_ins.is_empty() || random.u8(..4) == 0 { COMPARISONS } else { self.built_ins };
        let (name, arity) = item(list, random).split_once('/').unwrap();
        let drawn = (0..arity.parse().unwrap()).map(|_| random.choice(arguments).unwrap().clone()).collect();
        Call::atom(&format!("{}{name}", iri::SWRL_BUILT_INS), drawn).unwrap()
    }
}
