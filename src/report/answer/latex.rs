//! An answer for LaTeX: its verdict with its proof, with its model, or with the reason why it has neither.

use super::text::unknown;
use crate::reason::Answer;
use crate::report::Detail;
use crate::report::presentation::Presentation;
use crate::syntax::latex::{document, notation};

/// The first line of the body, by which dlfol knows its own files.
pub const OPENING: &str = "% An answer of dlfol. It needs no package but amsmath.\n";

/// A paragraph for each line, with the `1` of `e1` as a subscript, as it is in the sets.
fn paragraphs<'l>(lines: impl IntoIterator<Item = &'l str>, indent: &str) -> String {
    let subscripted = |word: &str| match word.strip_prefix('e') {
        Some(rest)
            if (1..=2).contains(&rest.bytes().take_while(u8::is_ascii_digit).count())
                && !rest.contains(char::is_alphabetic) =>
        {
            format!("e_{rest}")
        }
        _ => word.to_owned(),
    };
    let line = |it: &str| String::from_iter(it.trim().split_inclusive([' ', '(']).map(subscripted));
    lines.into_iter().map(|it| format!("{indent}{}\\par\n", notation(&line(it)))).collect()
}

impl Presentation<'_> {
    /// `None` for a refutation whose proof was not asked for. Unless it `is_standalone`, it is for `\input`.
    pub fn latex(&self, answer: &Answer, is_standalone: bool) -> Option<String> {
        let detail = if answer.folded().is_some() { Detail::Full } else { Detail::Screen };
        let evidence = match (&answer.proof, self.view(answer, detail)) {
            (Some(Ok(proof)), _) => self.proof_latex(proof),
            (_, Some(view)) => {
                let model = match answer.found() {
                    Some(found) => self.sets_latex(&found.model, answer.goal.as_ref().map(|it| &it.0)),
                    None => paragraphs(Presentation { has_colour: false, ..*self }.table(&view).lines(), "\\quad "),
                };
                let (heading, explanation) = (self.model_heading(answer), view.explanation.join(" "));
                format!("{}{model}\n{}", paragraphs([&*heading], ""), paragraphs([&*explanation], ""))
            }
            (None, _) if answer.justification().is_some() => return None,
            _ => paragraphs(unknown(answer, self.ontology).as_deref(), ""),
        };
        let (word, subject) = self.headline(answer);
        let notes = String::from_iter(
            self.notes(answer).iter().map(|note| format!("\n{}\\par\n", notation(&note.replace('\n', " ")))),
        );
        let body = format!(
            "{OPENING}{{\\raggedright\\textbf{{{}:}} {}\n\n{evidence}{notes}\\par}}\n",
            notation(&word),
            notation(&subject)
        );
        Some(if is_standalone { document(&body) } else { body })
    }
}
