//! Telling the files of evidence that dlfol has written from a user's own.

use std::path::Path;

use super::answer::latex::OPENING;

/// A page has its title before its style, and a title may hold a long goal.
const HEAD_BYTES: u64 = 1 << 20;

/// For each format, how a file begins, and a text that follows. A change of format adds a row, so that the files of
/// earlier releases are still known.
const OPENINGS: [(&str, &str); 8] = [
    ("dlfol certificate ", ""),
    ("digraph model {\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=\"sans-serif\"];\n", ""),
    ("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=", "font-size=\"13\">\n<title>A model. "),
    ("<!DOCTYPE html>\n<html lang=\"en\">\n", "\n.exit0 { color: #17703a } .exit1 { color: #b4235a }"),
    ("Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\n", ">)\nOntology(<http://example.org/dlfol/model>\n"),
    ("\\documentclass{article}\n", "\\raggedright\\mbox{}\n\n\\newcommand{\\proofline}[3]"),
    ("\\documentclass{article}\n", OPENING),
    (OPENING, ""),
];

pub fn is_evidence_file(path: &Path) -> bool {
    let head = crate::files::read_up_to(path, HEAD_BYTES).unwrap_or_default();
    let head = String::from_utf8_lossy(&head);
    OPENINGS.iter().any(|(start, later)| head.starts_with(start) && head.contains(later))
}
