//! An answer for LaTeX: its verdict with its proof, or with its model as sets.

use crate::reason::Answer;
use crate::report::Detail;
use crate::report::presentation::Presentation;
use crate::syntax::latex::{document, notation};

/// The first line of the body, by which dlfol knows its own files.
pub const OPENING: &str = "% An answer of dlfol. It needs no package but amsmath.\n";

impl Presentation<'_> {
    /// `None` without a proof or a listed model. Unless it `is_standalone`, it is for `\input`.
    pub fn latex(&self, answer: &Answer, is_standalone: bool) -> Option<String> {
        let evidence = match (answer.proof.iter().flatten().next(), answer.found()) {
            (Some(proof), _) => self.proof_latex(proof),
            (_, Some(found)) => {
                let (sets, heading) =
                    (self.sets_latex(&found.model, answer.goal.as_ref().map(|it| &it.0)), self.model_heading(answer));
                let explanation = self.view(answer, Detail::Screen)?.explanation.join(" ");
                format!("{}\\par\n{sets}\n{}\\par\n", notation(&heading), notation(&explanation))
            }
            _ => return None,
        };
        let (word, subject) = self.headline(answer);
        let notes = String::from_iter(
            self.notes(answer).iter().map(|note| format!("\n{}\\par\n", notation(&note.replace('\n', " ")))),
        );
        let body =
            format!("{OPENING}\\noindent\\textbf{{{}:}} {}\n\n{evidence}{notes}", notation(&word), notation(&subject));
        Some(if is_standalone { document(&body) } else { body })
    }
}
