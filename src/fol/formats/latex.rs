//! Users' text in LaTeX, such that pdflatex takes it with no further packages.

use crate::text::printable;

/// Letters that the T1 fonts have.
fn is_in_font(c: char) -> bool {
    ('À'..='ÿ').contains(&c) && c != '×' && c != '÷' || "ĄąĆćČčĎďĘęĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž".contains(c)
}

fn symbol(c: char) -> Option<&'static str> {
    const SYMBOLS: [(char, &str); 17] = [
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
    ];
    SYMBOLS.iter().find(|(known, _)| *known == c).map(|(_, command)| *command)
}

/// The text for LaTeX's text mode. A character that the fonts lack is given by its code point.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        match (c, symbol(c)) {
            (_, Some(command)) => out += &format!("\\ensuremath{{{command}}}"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => out.extend(['\\', c]),
            ('\\', _) => out += "\\textbackslash{}",
            ('^', _) => out += "\\textasciicircum{}",
            ('~', _) => out += "\\textasciitilde{}",
            ('<', _) => out += "\\textless{}",
            ('>', _) => out += "\\textgreater{}",
            ('|', _) => out += "\\textbar{}",
            ('`', _) => out += "\\textasciigrave{}",
            _ if c.is_ascii() || is_in_font(c) => out.push(c),
            _ => out += &format!("[U+{:04X}]", c as u32),
        }
    }
    out
}

pub fn document(body: &str) -> String {
    let preamble = "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage[utf8]{inputenc}\n\\usepackage{amsmath}\n\
                    \\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n";
    // An empty page gives no PDF, hence the box.
    format!("{preamble}\\begin{{document}}\n\\raggedright\\mbox{{}}\n\n{body}\\end{{document}}\n")
}
