//! A proof for LaTeX, as numbered lines that cite earlier ones. Unlike a tree of inference bars, that fits a page at any
//! depth, and breaks across pages.

use crate::fol::formats::latex::{document, text};
use crate::reason::{Answer, Basis, Proof};
use crate::report::presentation::Presentation;
use crate::text::joined;

const LINE: &str = "\\newcommand{\\proofline}[3]{\\par\\noindent\\hangindent=4em\\makebox[2.5em][r]{#1}\\hspace{.7em}#2%\n  \
                    \\hspace*{\\fill}\\allowbreak\\hspace*{2em plus 1fill}{\\small #3}\\par}\n";

impl Presentation<'_> {
    pub fn proof_latex(&self, answer: &Answer, proof: &Proof) -> String {
        let (word, subject) = self.headline(answer);
        let mut body = format!("{LINE}\\textbf{{{}:}} {}\n\n", text(&word), text(&subject));
        for (position, step) in proof.steps.iter().enumerate() {
            let reason = match &step.basis {
                Basis::Stated(source) => {
                    format!("\\texttt{{{}}}", text(&self.ontology.place(*source)).replace('/', "/\\allowbreak{}"))
                }
                Basis::Derived(inference, premises) if premises.is_empty() => text(inference.name()),
                Basis::Derived(inference, premises) => {
                    format!(
                        "{}: {}",
                        text(inference.name()),
                        joined(premises.iter().map(|p| (p + 1).to_string()), ", ")
                    )
                }
            };
            let number = format!("{}.", position + 1);
            let number =
                if proof.goals.binary_search(&position).is_ok() { format!("\\textbf{{{number}}}") } else { number };
            // TeX reads a line into a buffer of fixed size, and a line break is a blank to it.
            let claim = text(&self.claim(proof, position));
            let claim = if claim.len() > 1000 { claim.replace(", ", ",\n").replace("} ", "}\n") } else { claim };
            body += &format!("\\proofline{{{number}}}{{{claim}}}{{{reason}}}\n");
        }
        document(&body)
    }
}
