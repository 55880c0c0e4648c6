//! What a translation or a model says of itself, and its reader relies on.

/// These three head a translation for people.
pub const EQUALITY: &str = "The sign = is that of first-order logic, and not of DL notation.";
pub const DATA_VARIABLES: &str = "The variables v range over data values, and the others over elements.";
pub const NAMED_PREDICATE: &str = "Named holds of the named individuals.";

/// In a problem for a prover, a line `word: meaning` says what a symbol stands for. Other meanings are IRIs.
pub const NAMED: &str = "the elements that keys and rules apply to";
pub const EVERYTHING: &str = "every element";

/// In the heading of a model, and around its sets in LaTeX.
pub const CHECKED: &str = "checked against every axiom";
pub const SETS_BEGIN: &str = "% The interpretation, which `dlfol eval` reads back:";
pub const SETS_END: &str = "% The interpretation ends here.";

/// The name in printable ASCII, and in quotes if it has a blank, so that no remark is taken for one.
pub fn escaped(name: &str) -> String {
    let is_plain = |c: char| (' '..='~').contains(&c) && !"\\'".contains(c);
    let text =
        String::from_iter(name.chars().map(|c| if is_plain(c) { c.into() } else { c.escape_unicode().to_string() }));
    if text.contains(' ') { format!("'{text}'") } else { text }
}

/// The name that [`escaped`] has made this of, if it has.
pub fn unescaped(text: &str) -> Option<String> {
    let inner = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inner.or((!text.contains(' ')).then_some(text)).map(crate::text::unescape)
}
