//! A proof for LaTeX, as numbered lines that cite earlier ones. Unlike a tree of inference bars, that fits a page at any
//! depth, and breaks across pages.

use super::tableau::lines;
use crate::reason::{Basis, Proof};
use crate::report::presentation::Presentation;
use crate::syntax::latex::{notation, text};
use crate::text::joined;

const LINE: &str = "\\providecommand{\\proofline}[3]{\\par\\noindent\\hangindent=4em\\makebox[2.5em][r]{#1}\\hspace{.7em}#2%\n  \
                    \\hspace*{\\fill}\\allowbreak\\hspace*{2em plus 1fill}{\\small #3}\\par}\n";

/// Choices up to which a line of a tableau is indented further.
const MAX_INDENT: usize = 12;

fn line(number: &str, before: &str, claim: &str, reason: &str) -> String {
    // TeX reads a line into a buffer of fixed size, and a line break is a blank to it.
    let claim = notation(claim);
    let claim = if claim.len() > 1000 { claim.replace(", ", ",\n").replace("} ", "}\n") } else { claim };
    format!("\\proofline{{{number}}}{{{before}{claim}}}{{{reason}}}\n")
}

impl Presentation<'_> {
    pub fn proof_latex(&self, proof: &Proof) -> String {
        let mut body = LINE.to_owned();
        for (position, step) in proof.steps.iter().enumerate() {
            let reason = match &step.basis {
                Basis::Stated(source) => {
                    format!("\\texttt{{{}}}", text(&self.ontology.place(*source)).replace('/', "/\\allowbreak{}"))
                }
                Basis::Derived(..) if proof.tableaux.contains_key(&position) => "by the tableau below".to_owned(),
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
            body += &line(&number, "", &self.claim(proof, position), &reason);
            for (i, it) in (1..).zip(proof.tableaux.get(&position).map(|it| lines(it, self.names)).unwrap_or_default())
            {
                let depth = it.choices.len().min(MAX_INDENT) + 1;
                let mark = if it.begins_branch { "\\llap{$\\triangleright$ }" } else { "" };
                body += &line(
                    "",
                    &format!("\\hspace*{{{depth}em}}{mark}({i})~"),
                    &it.claim(),
                    &text(&it.reason()).replace(' ', "~"),
                );
            }
        }
        body
    }
}
