//! The commands that print an ontology in another form, or say what it is like.

use std::path::Path;

use serde_json::json;

use super::arguments::{Notation, Translate};
use super::{Ended, Session, warn};
use crate::error::{Error, Result};
use crate::fol::formats::Format;
use crate::ontology::{Goal, Ontology};
use crate::problem::normal;
use crate::report::text::omissions;
use crate::report::translation::{Layout, Translation};
use crate::report::{json, summary, translation};
use crate::syntax::write::{dl, functional};
use crate::text::printable;

impl Session {
    pub(super) fn translate(&self, flags: &Translate) -> Ended {
        if flags.standalone && flags.to != Format::Latex {
            return Err(Error::new("--standalone is for LaTeX").remedy("add --to latex"));
        }
        if flags.steps && !flags.to.is_for_people() {
            return Err(Error::new("--steps is for people, not for provers").remedy("use --to unicode, ascii or latex"));
        }
        let file = flags.file.as_deref();
        let mut ontology = self.load_if_given(file)?;
        let layout = Layout {
            format: flags.to,
            style: flags.style,
            with_axioms: flags.with_axioms,
            steps: flags.steps,
            standalone: flags.standalone,
        };
        if let Some(text) = &flags.concept {
            let concept = self.concept(&mut ontology, text, file)?;
            let names = self.names(&ontology);
            let (text, formula) = translation::concept(&concept, &names, &layout)?;
            let object = || json!({"text": text, "concept": names.concept(&concept), "formula": formula});
            return self.finish_as(|| text.clone(), object, 0);
        }
        let goal = flags.goal.as_ref().map(|text| self.goal(&mut ontology, text, file)).transpose()?;
        self.apply_unique_names(&mut ontology);
        let (goals, names) = (Goal::all(goal.unwrap_or_default(), &ontology.vocabulary), self.names(&ontology));
        let translation = Translation::new(&ontology, &goals, &names, &layout)?;
        let formulas = (self.output.json && flags.to.is_for_people()).then(|| translation.formulas());
        let text = translation.text();
        let object = || {
            let entry = |i: usize| {
                let mut entry = json::axiom(&ontology.axioms[i], Some(ontology.sources[i]), &ontology, &names);
                formulas.iter().for_each(|formulas| entry["formula"] = formulas[i].as_str().into());
                entry
            };
            json!({"text": text, "axioms": (0..ontology.axioms.len()).map(entry).collect::<Vec<_>>()})
        };
        self.finish_document(&ontology, &text, object)
    }

    /// A document has no room for a verdict, so what is missing from it is a warning as well as a comment.
    fn finish_document(&self, ontology: &Ontology, text: &str, object: impl FnOnce() -> serde_json::Value) -> Ended {
        let are_ignored = self.settings.ignore_unsupported;
        omissions(ontology, &ontology.unsupported, are_ignored, false)
            .iter()
            .flat_map(|paragraph| paragraph.lines())
            .for_each(warn);
        let object = || {
            let mut object = object();
            json::add_omissions(&mut object, ontology, &ontology.unsupported, are_ignored);
            object
        };
        self.finish_as(|| text.to_owned(), object, 0)
    }

    pub(super) fn convert(&self, file: &Path, to: Notation, nnf: bool, internalizes: bool) -> Ended {
        let mut ontology = self.load(file)?;
        self.apply_unique_names(&mut ontology);
        if nnf || internalizes {
            rewrite(&mut ontology, nnf, internalizes)?;
        }
        let left_out = ontology
            .unsupported
            .iter()
            .map(|item| format!("{}: {} ({})", ontology.place(item.source), item.text, item.reason));
        let left_out = left_out.chain(ontology.missing_imports.iter().map(|iri| format!("the missing import <{iri}>")));
        let comments: String = left_out.map(|item| format!("# Left out: {}\n", printable(&item))).collect();
        let text = comments
            + &if to == Notation::Dl {
                dl::document(&ontology, &self.names(&ontology))
            } else {
                functional::document(&ontology)?
            };
        self.finish_document(&ontology, &text, || json!({"text": text}))
    }

    pub(super) fn info(&self, file: &Path) -> Ended {
        let ontology = self.load(file)?;
        let names = self.names(&ontology);
        self.finish_as(|| summary::text(&ontology, &names), || summary::json(&ontology, &names), 0)
    }
}

fn rewrite(ontology: &mut Ontology, nnf: bool, internalizes: bool) -> Result<()> {
    for (axiom, source) in std::mem::take(&mut ontology.axioms).into_iter().zip(std::mem::take(&mut ontology.sources)) {
        for axiom in if internalizes { normal::internalize(&axiom) } else { vec![axiom] } {
            if nnf && !normal::nnf_is_feasible(&axiom) {
                let error = Error::new("the negation normal form would pass the limit of 10 million parts");
                return Err(error
                    .remedy("each negated `=n` doubles its filler: give the fillers names")
                    .in_place(&ontology.place(source)));
            }
            ontology.add(if nnf { normal::axiom_nnf(&axiom) } else { axiom }, source);
        }
    }
    Ok(())
}

/// One page, with a section for each command.
pub fn manual_page(command: clap::Command) -> String {
    let mut page = Vec::new();
    let mut render = || {
        let main = clap_mangen::Man::new(command.clone());
        main.render_title(&mut page)?;
        main.render_name_section(&mut page)?;
        main.render_synopsis_section(&mut page)?;
        main.render_description_section(&mut page)?;
        main.render_options_section(&mut page)?;
        for subcommand in command.get_subcommands() {
            let (name, mut part) = (subcommand.get_name(), Vec::new());
            let man = clap_mangen::Man::new(subcommand.clone().bin_name(format!("dlfol {name}")));
            man.render_synopsis_section(&mut part)?;
            man.render_description_section(&mut part)?;
            man.render_options_section(&mut part)?;
            man.render_extra_section(&mut part)?;
            let part = String::from_utf8_lossy(&part).replace(".SH EXTRA", ".PP").replace(".SH ", ".SS ");
            page.extend(format!(".SH \"DLFOL {}\"\n{part}", name.to_uppercase()).bytes());
        }
        std::io::Result::Ok(())
    };
    render().expect("writing to memory does not fail");
    String::from_utf8_lossy(&page).into_owned()
}
