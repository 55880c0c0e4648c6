//! A proof for a terminal: the claims as a tree on the left, and the reasons and places in a column beside it.

use unicode_width::UnicodeWidthStr;

use super::outline::{Node, reference};
use crate::ontology::Source;
use crate::reason::{Justification, Proof};
use crate::report::answer::text::ELLIPSIS_NOTE;
use crate::report::presentation::Presentation;
use crate::text::{joined, printable};

const WIDTH: usize = 100;
/// A wider claim does not move the column of reasons.
const MAX_COLUMN: usize = 60;
/// A longer proof is cut, unless everything is to be shown.
const MAX_ROWS: usize = 200;

#[derive(Default)]
struct Row {
    branches: String,
    claim: String,
    /// The branches that pass the row, for a reason that needs a line of its own.
    passing: String,
    reason: String,
    source: Option<Source>,
    is_abridged: bool,
}

impl Row {
    fn width(&self) -> usize {
        self.branches.width() + self.claim.width()
    }
}

impl Presentation<'_> {
    fn rows(&self, node: &Node, branches: String, indent: &str, rows: &mut Vec<Row>) {
        let row = Row { branches, passing: indent.to_owned(), ..Row::default() };
        match node {
            Node::Stated(citation) => rows.push(Row {
                claim: if self.is_full { &citation.whole } else { &citation.used }.clone(),
                reason: printable(&self.ontology.place(citation.source)).into_owned(),
                source: Some(citation.source),
                is_abridged: !self.is_full && citation.is_abridged(),
                ..row
            }),
            Node::Reference { claim, number, is_above } => {
                rows.push(Row { claim: claim.clone(), reason: reference(*number, *is_above), ..row });
            }
            Node::Derived { claim, reason, number, premises, tableau } => {
                let reason = number.map_or_else(|| reason.clone(), |number| format!("({number}) {reason}"));
                let passing = row.passing + if premises.is_empty() { "" } else { "│" };
                rows.push(Row { claim: claim.clone(), reason, passing, ..row });
                for (i, line) in (1..).zip(tableau) {
                    let [branches, passing] = line.branches().map(|it| format!("{indent}  {it}"));
                    rows.push(Row {
                        branches,
                        passing,
                        claim: format!("{i}. {}", line.claim()),
                        reason: line.reason(),
                        ..Row::default()
                    });
                }
                for (i, premise) in premises.iter().enumerate() {
                    let (branch, below) =
                        if i + 1 < premises.len() { ("├─ ", "│  ") } else { ("└─ ", "   ") };
                    self.rows(premise, format!("{indent}{branch}"), &format!("{indent}{below}"), rows);
                }
            }
        }
    }

    /// The place without its folders, unless another file has the same name.
    fn short_place(&self, source: Source) -> Option<String> {
        let name = |path: &str| path.rsplit('/').next().unwrap_or_default().to_owned();
        let path = self.ontology.files.get(source.file as usize)?;
        let is_unique = self.ontology.files.iter().all(|other| other == path || name(other) != name(path));
        is_unique.then(|| printable(&name(&self.ontology.place(source))).into_owned())
    }

    pub(in crate::report) fn proof_text(&self, proof: &Proof, justification: &Justification) -> String {
        let (outline, mut rows) = (self.outline(proof, justification), Vec::new());
        for tree in &outline.trees {
            rows.extend((!rows.is_empty()).then(Row::default));
            self.rows(tree, "  ".to_owned(), "  ", &mut rows);
        }
        let hidden = if self.is_full { 0 } else { rows.len().saturating_sub(MAX_ROWS) };
        rows.truncate(rows.len() - hidden);
        let column = rows.iter().map(Row::width).filter(|&width| width <= MAX_COLUMN).max().unwrap_or(MAX_COLUMN) + 3;
        if rows.iter().any(|row| row.source.is_some() && column.max(row.width() + 3) + row.reason.width() > WIDTH) {
            for row in &mut rows {
                row.source.and_then(|source| self.short_place(source)).into_iter().for_each(|place| row.reason = place);
            }
        }
        let line = |row: &Row| {
            if row.claim.is_empty() {
                return String::new();
            }
            let start = column.min(WIDTH.saturating_sub(row.reason.width()));
            let gap = if row.width() + 3 + row.reason.width() <= WIDTH {
                " ".repeat(start.saturating_sub(row.width()).max(3))
            } else {
                let passing = self.paint("2", &row.passing);
                format!("\n{passing}{}", " ".repeat(start.saturating_sub(row.passing.width()).max(3)))
            };
            let reason = self.paint(if row.source.is_some() { "2" } else { "36" }, &row.reason);
            format!("{}{}{gap}{reason}", self.paint("2", &row.branches), row.claim)
        };
        let notes = [
            (hidden > 0).then(|| format!("… and {hidden} more lines. --full shows everything.")),
            outline.remark,
            rows.iter().any(|row| row.is_abridged).then(|| self.paint("2", ELLIPSIS_NOTE)),
        ];
        let notes = notes.into_iter().flatten().map(|note| format!("  {note}"));
        joined([outline.heading].into_iter().chain(rows.iter().map(line)).chain(notes), "\n")
    }
}
