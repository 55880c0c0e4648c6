//! Answers as HTML.

use std::hash::BuildHasher;

use super::text;
use crate::fol::formats::{Format, People};
use crate::fol::{Style, Translator};
use crate::ontology::{Axiom, Source};
use crate::reason::{Answer, Evidence};
use crate::report::model::svg;
use crate::report::page::{fragment, page, preformatted};
use crate::report::presentation::Presentation;
use crate::report::{Detail, View, proof};
use crate::text::{clipped, markup};

/// In nodes. A larger formula would be written out only to be clipped.
const MAX_FORMULA_SIZE: u64 = 20_000;

impl Presentation<'_> {
    pub fn page(&self, answer: &Answer) -> String {
        let (word, subject) = self.headline(answer);
        page(&format!("{word}: {subject}"), &self.section(answer, "h1", 0))
    }

    /// The answer as a part of a page. Each part has a number of its own.
    pub fn section(&self, answer: &Answer, heading: &str, number: usize) -> String {
        self.part(answer, heading, number, true)
    }

    /// The answer as an element of a page that is not ours, where other answers may stand too.
    pub fn fragment(&self, answer: &Answer) -> String {
        // The links inside one proof must not lead into another.
        let number = rustc_hash::FxBuildHasher.hash_one((self.headline(answer), self.justifications(answer))) as usize;
        fragment(&self.part(answer, "h2", number, false))
    }

    fn part(&self, answer: &Answer, heading: &str, number: usize, has_choices: bool) -> String {
        let (word, subject) = self.headline(answer);
        let code = answer.verdict().holds().map_or(3, |holds| u8::from(!holds));
        let mut out = format!(
            "<section>\n<{heading}><span class=\"exit{code}\">{word}:</span> {}</{heading}>\n",
            markup(&subject)
        );
        match &answer.evidence {
            Evidence::Model(found) if has_choices => out += &self.model_part(answer, found, number),
            Evidence::Model(_) | Evidence::Folded(_) => {
                for view in self.view(answer, Detail::Picture).iter() {
                    out += &self.picture_part(answer, view);
                }
            }
            Evidence::Refutation(_) => out += &self.refutation_part(answer, number),
            Evidence::None { .. } => {
                out += &format!("<p>{}</p>\n", markup(&text::unknown(answer, self.ontology).unwrap_or_default()))
            }
        }
        out.extend(self.notes(answer).iter().chain(&self.suggestions(answer)).map(|note| preformatted(note)));
        out + "</section>\n"
    }

    /// Each justification with its proof, if it has one.
    pub fn refutation_part(&self, whole: &Answer, number: usize) -> String {
        let mut out = String::new();
        for (i, (answer, justification)) in whole.with_others().zip(whole.justifications()).enumerate() {
            let (label, part) = (format!("{}. ", i + 1), format!("{number}-{i}"));
            out.extend(answer.proof.iter().flatten().map(|proof| self.proof_part(proof, justification, &part)));
            let label = if whole.with_others().count() > 1 { &label } else { "" };
            // The leaves of a proof are the same axioms.
            let (heading, is_folded) =
                (text::justification_heading(justification), matches!(answer.proof, Some(Ok(_))));
            out += &match is_folded {
                true => {
                    format!(
                        "<details class=\"formulas\"><summary>{label}{heading} the axioms and their formulas</summary>\n"
                    )
                }
                false => format!("<p>{label}{heading}</p>\n"),
            };
            for cited in self.argument(answer, justification, usize::MAX) {
                let marked = cited.is_abridged().then(|| proof::marked(&cited));
                let cells = self.cells(&justification.axioms[cited.position].0, marked, cited.source);
                out += &format!("<div class=\"row\">{cells}</div>\n");
            }
            out += if is_folded { "</details>\n" } else { "" };
        }
        out.extend(whole.others.iter().map(|others| format!("<p class=\"small\">{}</p>\n", text::remaining(others))));
        out
    }

    /// An axiom, or the markup that is given for it, its formula and its place.
    pub fn cells(&self, axiom: &Axiom, marked: Option<String>, source: Source) -> String {
        let mut translator = Translator::for_people(Style::Pi);
        let sentence =
            translator.axiom(axiom).filter(|&sentence| translator.formulas.size(sentence) < MAX_FORMULA_SIZE);
        let people = People::new(Format::Unicode, Style::Pi, self.names);
        let formula =
            sentence.map_or("(too long to show)".to_owned(), |sentence| people.formula(&translator.formulas, sentence));
        let [axiom, formula, place] =
            [self.names.axiom(axiom), formula, self.ontology.place(source)].map(|cell| markup(&clipped(&cell, 700)));
        format!("<span>{}</span><span>{formula}</span><span class=\"small\">{place}</span>", marked.unwrap_or(axiom))
    }

    pub fn picture_part(&self, answer: &Answer, view: &View) -> String {
        let mut out: String =
            view.explanation.iter().map(|sentence| format!("<p>{}</p>\n", markup(sentence))).collect();
        out +=
            &format!("<h3>{}</h3>\n<div class=\"picture\">{}</div>\n", self.model_heading(answer), svg::picture(view));
        out.extend(view.hidden().map(|hidden| format!("<p class=\"small\">{hidden}</p>\n")));
        out
    }
}
