//! What `translate` prints is read back, and found equivalent to the ontology.

use super::*;
use crate::crosscheck::random::tests::{Feature, Rich, draws, for_all, random_cases};
use crate::syntax::write::dl;
use crate::{Format, Input, Options, Reason, Style, Verdict};

fn assert_read_back(formats: &[Format], start: fn(u64) -> Rich) {
    let [mut tried, mut certified] = [0; 2];
    for_all(draws(150), random_cases(8, start), |Case { ontology, .. }| {
        let text = dl::document(&ontology, &Names::new(&ontology.vocabulary, Naming::Auto, ""));
        let Some(original) = crate::Ontology::parse(&text).ok().filter(|it| it.logical_axioms().len() > 0) else {
            return;
        };
        // No conclusion may have an anonymous individual inside a concept, which OWL 2 DL forbids.
        if original.equivalent(&original, &Options::default()).reason() == Some(Reason::UnsupportedGoal) {
            return;
        }
        tried += 1;
        for (&format, style) in formats.iter().flat_map(|format| [(format, Style::Pi), (format, Style::Tau)]) {
            let (translation, mut first) = (original.translate(format, style, None).unwrap(), original.clone());
            let back = first.load_beside(&Input::text("translation", &translation));
            let back = back.unwrap_or_else(|error| panic!("{translation}\n{error}"));
            let answer = first.equivalent(&back, &Options::default());
            assert_eq!(answer.verdict(), Verdict::Equivalent, "{translation}\n{answer}");
            certified += usize::from(answer.is_certified());
        }
    });
    assert_at_least([tried, certified], [120, 200 * formats.len()]);
}

#[test]
fn a_translation_for_people_reads_back() {
    assert_read_back(&[Format::Unicode, Format::Ascii, Format::Latex], |seed| {
        Rich::without(seed, &[Feature::BeyondOwl])
    });
}

/// These formats only approximate the datatypes.
#[test]
fn a_translation_for_provers_reads_back() {
    assert_read_back(&[Format::Tptp, Format::Clif], |seed| Rich::without(seed, &[Feature::Data, Feature::BeyondOwl]));
}
