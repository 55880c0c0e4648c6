//! Warnings and notes, each given once for a file however many lines it holds of.

use rustc_hash::FxHashMap;

use crate::ontology::{Ontology, Source};
use crate::text::counted;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Level {
    Warning,
    Note,
}

#[derive(Default)]
pub struct Remarks {
    /// The first line of each message, and how many more it has.
    messages: FxHashMap<(Level, String), (u32, usize)>,
    /// The lines that were passed over as annotations.
    pub annotations: usize,
}

impl Remarks {
    pub fn warn(&mut self, line: u32, message: String) {
        self.add(Level::Warning, line, message);
    }

    pub fn note(&mut self, line: u32, message: String) {
        self.add(Level::Note, line, message);
    }

    fn add(&mut self, level: Level, line: u32, message: String) {
        let entry = self.messages.entry((level, message));
        entry.and_modify(|(first, more)| (*first, *more) = (line.min(*first), *more + 1)).or_insert((line, 0));
    }

    pub fn report(self, file: u32, ontology: &mut Ontology) {
        ontology.other_annotations += self.annotations;
        let mut remarks: Vec<_> = self.messages.into_iter().map(|(remark, lines)| (lines, remark)).collect();
        remarks.sort_unstable();
        for ((line, more), (level, message)) in remarks {
            let others = if more == 0 { String::new() } else { format!(" and {}", counted(more, "more line")) };
            let message = format!("{}{others}: {message}", ontology.place(Source::line(file, line)));
            if level == Level::Warning { &mut ontology.warnings } else { &mut ontology.notes }.push(message);
        }
    }
}
