//! The tokens of DL notation and Manchester syntax, with every spelling of each.

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token {
    Open,
    Close,
    OpenAngle,
    CloseAngle,
    OpenSet,
    CloseSet,
    OpenFacets,
    CloseFacets,
    Comma,
    Semicolon,
    Dot,
    And,
    Or,
    Compose,
    Not,
    Exists,
    ForAll,
    AtLeast,
    AtMost,
    /// `>=`, `<=` and `=` begin a number restriction, or relate two things.
    GreaterEqual,
    LessEqual,
    Equal,
    Greater,
    Less,
    Included,
    Includes,
    Equivalent,
    Defined,
    Same,
    Different,
    Instance,
    NotInstance,
    Models,
    Top,
    Bottom,
    Inverse,
    Caret,
    Arrow,
    /// A run of letters and digits.
    Word,
    Other,
    End,
}

pub fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_';
    }
    // Most characters that get here are operators.
    !('∀'..='⋿').contains(&c)
        && (c.is_alphabetic()
            || matches!(c, '₀'..='₉' | '‿' | '⁀')
            || pest::unicode::MARK(c)
            || pest::unicode::DECIMAL_NUMBER(c))
}

pub fn length_of(text: &str, accepts: impl Fn(char) -> bool) -> usize {
    text.find(|c| !accepts(c)).unwrap_or(text.len())
}

pub const MINUS: [char; 3] = ['-', '−', '–'];

/// The token that `text` begins with, and its length.
pub fn token(text: &str) -> (Token, usize) {
    use Token::*;
    let mut chars = text.chars();
    let Some(first) = chars.next() else { return (End, 0) };
    let (after, is_digit) = (chars.as_str(), |c: char| c.is_ascii_digit());
    let with = |token, rest: &str| (token, text.len() - rest.len());
    let token = match (first, chars.next()) {
        _ if is_name_char(first) => return (Word, length_of(text, is_name_char)),
        ('<', Some('=')) => return (LessEqual, 2),
        ('>', Some('=')) => return (GreaterEqual, 2),
        ('[', Some('=')) => return (Included, 2),
        (':', Some('=')) => return (Defined, 2),
        ('=', Some('=')) if !chars.as_str().trim_start_matches(' ').starts_with(is_digit) => return (Defined, 2),
        ('!', Some('=')) | ('=' | '≈' | '≐', Some('\u{338}')) => return with(Different, chars.as_str()),
        ('∈', Some('\u{338}')) => return with(NotInstance, chars.as_str()),
        ('-', Some('>')) => return (Arrow, 2),
        ('⁻', _) => return with(Inverse, after.strip_prefix('¹').unwrap_or(after)),
        ('^', _) => {
            let (inner, close) = after.strip_prefix('{').map_or((after, ""), |inner| (inner, "}"));
            let rest = inner.strip_prefix(MINUS).map(|rest| rest.strip_prefix('1').unwrap_or(rest));
            return rest.and_then(|rest| rest.strip_prefix(close)).map_or((Caret, 1), |rest| with(Inverse, rest));
        }
        ('-' | '−' | '–', next) if !next.is_some_and(|c| c == '>' || is_digit(c)) => Inverse,
        ('¯' | '‾' | '˗', _) => Inverse,
        ('(', _) => Open,
        (')', _) => Close,
        ('⟨' | '〈', _) => OpenAngle,
        ('⟩' | '〉', _) => CloseAngle,
        ('{', _) => OpenSet,
        ('}', _) => CloseSet,
        ('[', _) => OpenFacets,
        (']', _) => CloseFacets,
        (',', _) => Comma,
        (';', _) => Semicolon,
        ('.' | '．' | '·', _) => Dot,
        ('⊓' | '∩' | '∧' | '⨅' | '⋂' | '∏' | '&', _) => And,
        ('⊔' | '∪' | '∨' | '⨆' | '⋃' | '∐' | '|', _) => Or,
        ('∘' | '◦' | '○' | '°', _) => Compose,
        ('¬' | '￢' | '⌐' | '~' | '!', _) => Not,
        ('∃', _) => Exists,
        ('∀', _) => ForAll,
        ('≥' | '⩾' | '≧', _) => AtLeast,
        ('≤' | '⩽' | '≦', _) => AtMost,
        ('=', _) => Equal,
        ('>', _) => Greater,
        ('<', _) => Less,
        ('⊑' | '⊆' | '⊏' | '⊂', _) => Included,
        ('⊒' | '⊇' | '⊐' | '⊃', _) => Includes,
        ('≡', _) => Equivalent,
        ('≐' | '≣' | '≔' | '≜' | '≝', _) => Defined,
        ('≈', _) => Same,
        ('≉' | '≠', _) => Different,
        (':' | '∈' | '∊', _) => Instance,
        ('∉', _) => NotInstance,
        ('⊨' | '⊧', _) => Models,
        ('⊤' | '⟙', _) => Top,
        ('⊥' | '⟘' | '⟂' | '∅', _) => Bottom,
        ('→', _) => Arrow,
        _ => Other,
    };
    with(token, after)
}
