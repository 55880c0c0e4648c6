//! A model as text, with a row for each element.

use unicode_width::UnicodeWidthStr;

use super::view::Card;
use crate::report::View;
use crate::report::columns::{WIDTH, padded};
use crate::report::presentation::Presentation;
use crate::text::joined;

impl Presentation<'_> {
    pub fn table(&self, view: &View) -> String {
        let title = |card: &Card| card.title() + if card.is_witness { " ◀ witness" } else { "" };
        let column = |cell: &dyn Fn(&Card) -> String, limit: usize| {
            view.cards.iter().map(|card| cell(card).width()).filter(|&width| width <= limit).max().unwrap_or(0)
        };
        let (titles, classes) = (column(&title, 36), column(&|card| card.classes.join(", "), 48));
        let indent = " ".repeat(2 + titles + 3);
        let mut lines = Vec::new();
        for card in &view.cards {
            let edges = card
                .edges
                .iter()
                .map(|(role, targets)| format!("{role} → {}", joined(targets.iter().map(|&y| view.name(y)), ", ")));
            let facts: Vec<String> = edges.chain(card.facts()).collect();
            let mut line =
                format!("  {}   {}", padded(&title(card), titles), padded(&card.classes.join(", "), classes));
            for (i, fact) in facts.iter().enumerate() {
                if line.width() + fact.width() + 3 > WIDTH && !line.trim().is_empty() {
                    lines.push(std::mem::replace(&mut line, format!("{indent}  {fact}")));
                } else {
                    line += &format!(
                        "{}{fact}",
                        if i > 0 {
                            ";  "
                        } else if classes == 0 {
                            ""
                        } else {
                            "      "
                        }
                    );
                }
            }
            lines.push(line);
        }
        let lines = lines.iter().map(|line| line.trim_end().replacen("◀ witness", &self.paint("1;35", "◀ witness"), 1));
        joined(lines.chain(view.hidden().map(|hidden| self.paint("2", &format!("  {hidden}")))), "\n")
    }
}
