//! Where the bytes of a rewritten text are in the original.
//!
//! Readers see a text with its line ends normalized, its XML entities expanded, or its LaTeX made plain. Errors and the
//! places of axioms have to speak of the file.

use crate::error::Span;

#[derive(Debug, Clone, Default)]
pub struct Offsets {
    /// Offsets in the rewritten text and in the original, in order, at both ends of each replacement.
    marks: Vec<(usize, usize)>,
}

impl Offsets {
    /// Records that `rewritten` stands for `original`. Replacements come in the order of the text.
    pub fn replace(&mut self, rewritten: Span, original: Span) {
        self.marks.extend([(rewritten.start, original.start), (rewritten.end, original.end)]);
    }

    pub fn last_replacement_end(&self) -> usize {
        self.marks.last().map_or(0, |mark| mark.0)
    }

    /// Forgets what lies past this length of the rewritten text.
    pub fn truncate(&mut self, length: usize) {
        self.marks.truncate(self.marks.partition_point(|mark| mark.0 <= length));
    }

    pub fn is_identity(&self) -> bool {
        self.marks.is_empty()
    }

    /// What was deleted at either end of the span is not a part of the result.
    pub fn original(&self, span: Span) -> Span {
        // An offset inside a replacement must not pass the end of what was replaced.
        let shifted = |marks: usize, offset: usize| {
            let shifted = marks.checked_sub(1).map_or(offset, |i| self.marks[i].1 + offset - self.marks[i].0);
            self.marks.get(marks).map_or(shifted, |next| shifted.min(next.1))
        };
        let start = shifted(self.marks.partition_point(|mark| mark.0 <= span.start), span.start);
        let before = self.marks.partition_point(|mark| mark.0 < span.end);
        let is_marked = self.marks.get(before).is_some_and(|mark| mark.0 == span.end);
        Span { start, end: shifted(before + usize::from(is_marked), span.end).max(start) }
    }
}
