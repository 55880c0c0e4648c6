//! Answers as one page that loads nothing and runs no script. Choosing a concept or an axiom is done by style rules.

use std::hash::BuildHasher;

use super::text::{self, Presentation};
use super::{Detail, View, element, proof, svg};
use crate::evidence::model::{Element, Evaluator};
use crate::fol::formats::{Format, People};
use crate::fol::{Style, Translator};
use crate::ontology::{Axiom, Concept, Kind, Source, definitions};
use crate::problem::normal;
use crate::reason::{Answer, Evidence, Found};
use crate::text::{clipped, counted, joined, markup};

const MAX_AXIOMS: usize = 300;
const MAX_CONCEPTS: usize = 120;
/// So many are all listed, in the order of the file, whether they apply to an element or not.
const FEW_AXIOMS: usize = 40;
/// In nodes. A larger formula would be written out only to be clipped.
const MAX_FORMULA_SIZE: u64 = 20_000;
/// The edges of a role whose ends are marked. They reach more elements than a picture has.
const MAX_EDGES: usize = 2000;

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2430; background: #fff; max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
h1, h2 { line-height: 1.25; overflow-wrap: anywhere } h1 { font-size: 1.5rem } h2 { font-size: 1.2rem } h3 { font-size: 1rem; margin-bottom: .4rem }
.exit0 { color: #17703a } .exit1 { color: #b4235a } .exit3 { color: #8a6100 }
.picture { overflow: auto; max-height: 70vh; border: 1px solid #d8dde6; border-radius: 8px; background: #fff }
.picture svg { display: block; margin: auto }
.small { color: #596273; font-size: .875rem }
input { position: absolute; opacity: 0 }
.concepts { max-height: 8.5rem; overflow: auto } .concepts label { position: relative; display: inline-block; margin: 0 .3rem .3rem 0; padding: .05rem .6rem; border: 1px solid #c3cad6; border-radius: 1rem; cursor: pointer; font-size: .875rem }
.axioms { max-height: 45vh; overflow: auto; border: 1px solid #d8dde6; border-radius: 8px }
.row { position: relative; display: grid; grid-template-columns: 5fr 6fr 2fr; gap: 1rem; padding: .3rem .6rem; border-bottom: 1px solid #eceff4; font-size: .9rem; overflow-wrap: anywhere }
label.row { cursor: pointer } label:hover { background: #f1f4f9 } label:has(:checked) { background: #ffe89c } label:has(:focus-visible) { outline: 2px solid #2563eb }
.repairs li { margin-bottom: .5rem } .repairs p { margin: 0; overflow-wrap: anywhere } .verb { color: #596273; font-style: italic }
section[id] { border-top: 2px solid #d8dde6; margin-top: 2rem } .contents { overflow-wrap: anywhere } a { color: #1d4ed8 } .contents a { text-decoration: none }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: .875rem }
";

/// A host page may be dark, and has rules of its own for headings.
const FRAGMENT_STYLE: &str =
    "font: 14px/1.5 system-ui, sans-serif; color: #1f2430; background: #fff; padding: .5rem 1rem;
h2, h3 { margin: .5rem 0 !important } p { margin: .3rem 0 } pre { color: inherit; background: none; margin: .5rem 0 }";

pub fn page(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>{STYLE}{}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        markup(title),
        proof::STYLE
    )
}

pub fn preformatted(text: &str) -> String {
    format!("<pre>{}</pre>\n", joined(text.lines().map(markup), "\n"))
}

/// The choices on one part of a page, and the rules by which each marks its elements.
struct Choices {
    section: usize,
    count: usize,
    rules: String,
}

impl Choices {
    fn input(&mut self, elements: &[Element]) -> String {
        self.count += 1;
        let (section, id) = (self.section, format!("c{}-{}", self.section, self.count));
        if !elements.is_empty() {
            let boxes = joined(elements.iter().take(svg::MAX_MARKED).map(|&x| format!(".{}", element(x))), ",");
            self.rules += &format!(
                "section:has(#{id}:checked) :is({boxes}) rect {{ fill: #ffe89c; stroke: #8a6100; stroke-width: 3 }}\n"
            );
        }
        format!("<input type=\"radio\" name=\"s{section}\" id=\"{id}\">")
    }
}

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
        let number = rustc_hash::FxBuildHasher.hash_one(self.part(answer, "h2", 0, false)) as usize;
        let part = self.part(answer, "h2", number, false);
        let style = format!("<style>.dlfol {{ {FRAGMENT_STYLE}{STYLE}{} }}</style>", proof::STYLE);
        // A notebook's MathJax would take a name with dollar signs for a formula.
        format!("<div class=\"dlfol tex2jax_ignore mathjax_ignore\">{style}\n{part}</div>\n")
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
            Evidence::None { .. } => out += &format!("<p>{}</p>\n", markup(&text::unknown(answer).unwrap_or_default())),
        }
        out.extend(self.notes(answer).iter().chain(&self.suggestions(answer)).map(|note| preformatted(note)));
        out + "</section>\n"
    }

    /// Each justification with its proof, if it has one.
    pub(super) fn refutation_part(&self, whole: &Answer, number: usize) -> String {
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
    fn cells(&self, axiom: &Axiom, marked: Option<String>, source: Source) -> String {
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

    fn picture_part(&self, answer: &Answer, view: &View) -> String {
        let mut out: String =
            view.explanation.iter().map(|sentence| format!("<p>{}</p>\n", markup(sentence))).collect();
        out +=
            &format!("<h3>{}</h3>\n<div class=\"picture\">{}</div>\n", self.model_heading(answer), svg::picture(view));
        out.extend(view.hidden().map(|hidden| format!("<p class=\"small\">{hidden}</p>\n")));
        out
    }

    fn model_part(&self, answer: &Answer, found: &Found, number: usize) -> String {
        let Some(view) = self.view(answer, Detail::Picture) else { return String::new() };
        let (ontology, model) = (self.ontology, &found.model);
        let definitions = definitions(&ontology.axioms);
        let evaluator = Evaluator::new(model, &ontology.vocabulary, &definitions);
        let mut choices = Choices { section: number, count: 0, rules: String::new() };
        let mut out = self.picture_part(answer, &view);

        let goal_axioms = answer.goal.iter().flat_map(|(goal, _)| goal.axioms());
        let mut concepts: Vec<Concept> =
            goal_axioms.filter_map(normal::inclusions).flatten().flat_map(|(c, d)| [c, d]).take(6).collect();
        concepts.retain(|concept| {
            concept.name().is_some_and(|name| model.instances(name).is_empty()) || concept.name().is_none()
        });
        let mut classes = model.concept_names();
        classes.sort_by_cached_key(|&class| {
            let is_on_a_card =
                view.cards.iter().any(|card| model.instances(class).binary_search(&card.element).is_ok());
            (!is_on_a_card, self.names.plain(class))
        });
        concepts.extend(classes.into_iter().take(MAX_CONCEPTS).map(Concept::Name));
        out +=
            "<h3>Concepts <span class=\"small\">Choose one to mark its elements.</span></h3>\n<div class=\"concepts\">";
        for concept in &concepts {
            out += &format!(
                "<label>{}{}</label>",
                choices.input(&evaluator.extension(concept)),
                markup(&clipped(&self.names.concept(concept), 80))
            );
        }

        let mut relevant: Vec<(usize, Vec<Element>)> =
            ontology.axioms.iter().map(|axiom| applies_to(axiom, &evaluator)).enumerate().collect();
        relevant.retain(|(_, elements)| !elements.is_empty() || ontology.axioms.len() <= FEW_AXIOMS);
        relevant.sort_by_key(|(_, elements)| (ontology.axioms.len() > FEW_AXIOMS).then(|| elements.first().copied()));
        relevant.truncate(self.at_most(MAX_AXIOMS));
        out += "</div>\n<h3>Axioms <span class=\"small\">Choose one to mark the elements that it applies to.</span></h3>\n<div class=\"axioms\">\n";
        for (i, elements) in &relevant {
            out += &format!(
                "<label class=\"row\">{}{}</label>\n",
                choices.input(elements),
                self.cells(&ontology.axioms[*i], None, ontology.sources[*i])
            );
        }
        let unlisted = ontology.axioms.len() - relevant.len();
        let rest = if unlisted == 0 {
            String::new()
        } else {
            format!("<p class=\"small\">The model also satisfies {} not listed here.</p>\n", counted(unlisted, "axiom"))
        };
        format!("{out}</div>\n{rest}<style>\n{}</style>\n", choices.rules)
    }
}

/// The elements on which an axiom has a bearing: those in its left side, or at its roles' edges, or that it names.
fn applies_to(axiom: &Axiom, evaluator: &Evaluator) -> Vec<Element> {
    let model = evaluator.interpretation;
    let mut elements = Vec::new();
    match axiom {
        Axiom::SubClass(c, _) | Axiom::DisjointUnion(c, _) => elements.extend(evaluator.extension(c).iter()),
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => {
            cs.iter().for_each(|c| elements.extend(evaluator.extension(c).iter()))
        }
        Axiom::Domain(r, _) => elements.extend(evaluator.extension(&Concept::exists(r.clone(), Concept::Top)).iter()),
        Axiom::Range(r, _) => elements.extend(evaluator.extension(&Concept::exists(r.inverse(), Concept::Top)).iter()),
        Axiom::ClassAssertion(_, a) | Axiom::DataAssertion(_, a, _) => elements.push(evaluator.element(*a)),
        Axiom::RoleAssertion(_, a, b) | Axiom::NegativeRoleAssertion(_, a, b) => {
            elements.extend([*a, *b].map(|a| evaluator.element(a)))
        }
        _ => axiom.for_each_name(&mut |name, kind| match kind {
            Kind::Individual => elements.push(evaluator.element(name)),
            Kind::Role => elements.extend(model.edges(name).take(MAX_EDGES).flat_map(|(x, y)| [x, y])),
            _ => elements.extend(model.values(name).iter().map(|pair| pair.0)),
        }),
    }
    elements.sort_unstable();
    elements.dedup();
    elements
}
