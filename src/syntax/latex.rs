//! Users' text in LaTeX, such that pdflatex takes it with no further packages.

use super::verbatim::pieces;
use crate::text::printable;

/// Letters that the T1 fonts have.
fn is_in_font(c: char) -> bool {
    ('À'..='ÿ').contains(&c) && c != '×' && c != '÷' || "ĄąĆćČčĎďĘęĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž".contains(c)
}

/// The characters that are set as mathematics.
pub const SYMBOLS: [(char, &str); 27] = [
    ('⊑', "\\sqsubseteq"),
    ('≡', "\\equiv"),
    ('⊓', "\\sqcap"),
    ('⊔', "\\sqcup"),
    ('¬', "\\neg"),
    ('∃', "\\exists"),
    ('∀', "\\forall"),
    ('≥', "\\geq"),
    ('≤', "\\leq"),
    ('⊤', "\\top"),
    ('⊥', "\\bot"),
    ('∘', "\\circ"),
    ('≈', "\\approx"),
    ('≉', "\\not\\approx"),
    ('⁻', "{}^{-}"),
    ('→', "\\rightarrow"),
    ('…', "\\ldots"),
    ('↔', "\\leftrightarrow"),
    ('←', "\\leftarrow"),
    ('∧', "\\land"),
    ('∨', "\\lor"),
    ('≠', "\\neq"),
    ('↦', "\\mapsto"),
    ('∞', "\\infty"),
    ('◀', "\\triangleleft"),
    ('×', "\\times"),
    ('′', "{}'"),
];

/// The characters that LaTeX would take for something else.
pub const ESCAPES: [(char, &str); 15] = [
    ('#', "\\#"),
    ('$', "\\$"),
    ('%', "\\%"),
    ('&', "\\&"),
    ('_', "\\_"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('\\', "\\textbackslash{}"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('|', "\\textbar{}"),
    ('`', "\\textasciigrave{}"),
    ('[', "{[}"),
];

fn push(c: char, rest: &str, out: &mut String) {
    let spelling = |table: &[(char, &'static str)]| table.iter().find(|it| it.0 == c).map(|it| it.1);
    // A bracket needs no escape unless it looks like the beginning of a code point.
    match (spelling(&SYMBOLS), spelling(&ESCAPES).filter(|_| c != '[' || rest.starts_with("U+"))) {
        (Some(command), _) => *out += &format!("\\ensuremath{{{command}}}"),
        (_, Some(escape)) => *out += escape,
        _ if ('₀'..='₉').contains(&c) => *out += &format!("\\textsubscript{{{}}}", c as u32 - '₀' as u32),
        _ if c.is_ascii() || is_in_font(c) => out.push(c),
        _ => *out += &format!("[U+{:04X}]", c as u32),
    }
}

/// The text for LaTeX's text mode. A character that the fonts lack is given by its code point.
pub fn text(text: &str) -> String {
    let (text, mut out) = (printable(text), String::new());
    text.char_indices().for_each(|(i, c)| push(c, &text[i + c.len_utf8()..], &mut out));
    out
}

/// Names and axioms for LaTeX's text mode. The `1` of `F_1` is a subscript, but not in quotes or in an IRI.
pub fn notation(notation: &str) -> String {
    let mut out = String::new();
    for (piece, is_verbatim) in pieces(notation) {
        let mut rest = piece;
        while let Some((before, after)) = rest.split_once('_').filter(|_| !is_verbatim) {
            let index =
                &after[..after.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).unwrap_or(after.len())];
            let is_index = matches!(index.as_bytes(), [b'0'..=b'9' | b'a'..=b'z'] | [b'0'..=b'9', b'0'..=b'9']);
            out += &text(before);
            rest = if is_index && before.ends_with(char::is_alphanumeric) {
                out += &format!("\\ensuremath{{_{{{index}}}}}");
                &after[index.len()..]
            } else {
                out += "\\_";
                after
            };
        }
        out += &text(rest);
    }
    out
}

pub fn document(body: &str) -> String {
    let preamble = "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage[utf8]{inputenc}\n\\usepackage{amsmath}\n\
                    \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n";
    // An empty page gives no PDF, hence the box.
    format!("{preamble}\\begin{{document}}\n\\raggedright\\mbox{{}}\n\n{body}\\end{{document}}\n")
}
