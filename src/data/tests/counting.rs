//! The checker goes by the size of a range, and the evaluator by its members. The two have to agree, on odd values too.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{range, value};
use crate::crosscheck::random::tests::{THEMES, draws};
use crate::data::{DataRange, Definitions, Literal, Reading, Value};
use crate::evidence::model::{Facts, Model};
use crate::ontology::{Axiom, DataRole, Ontology, Source};

fn under(range: &DataRange, reading: Reading) -> DataRange {
    let operands = range.operands().iter().map(|operand| under(operand, reading));
    match range {
        DataRange::Not(range) => under(range, reading).complement(),
        DataRange::And(_) => DataRange::And(operands.collect()),
        DataRange::Or(_) => DataRange::Or(operands.collect()),
        _ => range.under(reading),
    }
}

/// Whether the evaluator accepts a model in which a data role with this range has these values.
fn is_accepted(range: &DataRange, values: &BTreeSet<&Value>) -> bool {
    let (mut ontology, mut facts) = (Ontology::default(), Facts::default());
    let role = ontology.vocabulary.intern("d");
    ontology.add(Axiom::DataRange(DataRole::Name(role), range.clone()), Source::default());
    values.iter().for_each(|&value| facts.add_value(role, 0, value.clone()));
    Model::accept(facts.over(1), &ontology, None, &|| false).is_some()
}

#[test]
fn no_range_counts_fewer_values_than_the_evaluator_accepts_in_it() {
    let (cases, mut random, [mut empty, mut inhabited]) = (draws(6000), Rng::with_seed(1), [0; 2]);
    let themes = Vec::from_iter(THEMES.iter().map(|theme| (theme, theme.literals())));
    for (theme, literals) in themes.iter().cycle().take(cases as usize) {
        let (depth, reading) = (random.u32(..3), random.choice(Vec::from_iter(Reading::all())).unwrap());
        let range = under(&theme.range(literals, depth, &mut random), reading);
        let members =
            literals.iter().map(Literal::value).filter(|value| Definitions::default().contains(&range, value));
        let mut members = BTreeSet::from_iter(members);
        if !is_accepted(&range, &members) {
            members.retain(|value| value.family().is_some());
        }
        let count = Definitions::default().count(&range, members.len() as u64 + 1);
        assert!(count.is_none_or(|count| count >= members.len() as u64), "{count:?} in {range:?}, but {members:?}");
        empty += u32::from(count == Some(0));
        inhabited += u32::from(count.is_some() && !members.is_empty());
    }
    assert!(empty > cases / 10 && inhabited > cases / 3, "{empty} {inhabited}");
}

/// Drawn ranges seldom single out an odd value, so these are built around one.
#[test]
fn no_accepted_literal_lies_in_a_range_that_counts_as_empty() {
    let (cases, mut random, mut counted) = (draws(6000), Rng::with_seed(1), 0);
    let themes = Vec::from_iter(THEMES.iter().map(|theme| (theme, theme.literals())));
    for (theme, literals) in themes.iter().cycle().take(cases as usize) {
        let (value, reading) =
            (random.choice(literals).unwrap().value(), random.choice(Vec::from_iter(Reading::all())));
        let atoms = (0..random.usize(1..=8)).map(|_| theme.atom(literals, &mut random).under(reading.unwrap()));
        let around = |atom| if Definitions::default().contains(&atom, value) { atom } else { atom.complement() };
        let range = DataRange::And(atoms.map(around).collect());
        if is_accepted(&range, &[value].into()) {
            let count = Definitions::default().count(&range, 1);
            assert_ne!(count, Some(0), "{value:?} is in {range:?}");
            counted += u32::from(count.is_some());
        }
    }
    assert!(counted > cases / 2, "{counted}");
}

#[test]
fn a_tag_is_well_formed_or_refused() {
    let (us, gb) = (range(r#"rdf:PlainLiteral[langRange "*-US"]"#), range(r#"rdf:PlainLiteral[langRange "*-GB"]"#));
    for (tag, expected) in [("x-us-gb", [true; 2]), ("en_US", [true, false]), ("en-gb-oed", [false, true])] {
        let value = Literal::text("a", tag).unwrap().value().clone();
        assert_eq!([&us, &gb].map(|it| Definitions::default().contains(it, &value)), expected, "{tag}");
    }
    for tag in ["en-us-gb", "zh-CN-Hans", "en--gb", "419", "en gb", "en-gb-oed-us"] {
        assert!(Literal::text("a", tag).is_err(), "{tag}");
    }
    assert_eq!(value("a@en-us-gb", "rdf:PlainLiteral"), None);
    assert_eq!(value("a@en_US", "rdf:PlainLiteral").as_ref(), Some(Literal::text("a", "en-us").unwrap().value()));
    assert_eq!(Definitions::default().count(&DataRange::And(vec![us, gb]), 1), Some(1));
    let regions = range(r#"rdf:PlainLiteral[langRange "en-US", langRange "en-GB"]"#);
    assert!(Reading::all().all(|reading| Definitions::default().count(&regions.under(reading), 1) == Some(0)));
}

#[test]
fn an_ill_formed_month_is_accepted_only_where_a_later_one_is_left() {
    let [first, second] = ["December", "12"].map(|lexical| value(lexical, "xsd:gMonth").unwrap());
    for (bound, room) in [("--11", 2), ("--12-13:58", 2), ("--12-13:59", 1), ("--12-14:00", 0), ("--12", 0)] {
        let later = range(&format!("xsd:gMonth[> \"{bound}\"^^xsd:gMonth]"));
        let accepted = [[&first].into(), [&first, &second].into()].map(|values| is_accepted(&later, &values));
        assert_eq!(accepted, [room >= 1, room >= 2], "{bound}");
    }
}

#[test]
fn a_literal_that_has_no_value_here_is_refused_and_not_misplaced() {
    let huge = [("-100000000000-01-01", "xsd:date"), ("-P99999999999999Y", "xsd:duration")];
    for (lexical, datatype) in [("\0", "xsd:string"), ("\u{fffe}", "xsd:anyURI")].into_iter().chain(huge) {
        assert_eq!(value(lexical, datatype), None, "{lexical}");
    }
    assert!(Literal::text("\u{ffff}", "en").is_err());
}

#[test]
fn a_negated_class_has_neither_neighbour_of_the_surrogates() {
    let outside = range("xsd:string[pattern \"[^ -\u{d7ff}\u{e000}-\u{fffd}]\"]");
    for (text, expected) in [("\u{d7ff}", false), ("\u{e000}", false), ("\t", true), ("\u{10000}", true)] {
        assert_eq!(Definitions::default().contains(&outside, &value(text, "xsd:string").unwrap()), expected);
    }
}

#[test]
fn a_value_lies_outside_a_datatype_of_any_name() {
    for name in ["", "_", "urn:T"] {
        let outside = DataRange::Datatype(crate::data::Datatype::Other(name.into())).complement();
        assert_eq!(Definitions::default().count(&outside, 1), Some(1), "{name}");
    }
}

#[test]
fn the_spellings_of_one_xml_fragment_are_one_value() {
    for spellings in [["<p:a xmlns:p='urn:a&amp;b'/>", "<p:a xmlns:p='urn:a&#38;b'/>"], ["<?p  x?>", "<?p x?>"]] {
        let [first, second] = spellings.map(|text| value(text, "rdf:XMLLiteral").unwrap());
        assert_eq!(first, second);
        assert_eq!(value(&first.spelling().0, "rdf:XMLLiteral"), Some(first));
    }
}
