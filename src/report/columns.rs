//! Fitting text to the columns of a terminal.

use unicode_width::UnicodeWidthStr;

use crate::text::joined;

pub const WIDTH: usize = 100;

/// The text with blanks after it, up to so many columns of a terminal.
pub fn padded(text: &str, columns: usize) -> String {
    text.to_owned() + &" ".repeat(columns.saturating_sub(text.width()))
}

pub fn wrapped(text: &str) -> String {
    wrapped_in("", text)
}

pub fn wrapped_in(indent: &str, text: &str) -> String {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.is_empty() => line.push_str(word),
            Some(line) if indent.len() + line.width() + word.width() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    joined(lines.iter().map(|line| format!("{indent}{line}")), "\n")
}
