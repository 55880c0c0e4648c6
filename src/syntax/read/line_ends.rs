//! Making `\n` the only line end of a text, but for those that are part of a literal.

use super::offsets::Offsets;
use crate::error::Span;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The text without a byte-order mark, which a program may have left in it, or the end-of-file mark of DOS.
fn trimmed(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len());
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

pub fn has_return(text: &str) -> bool {
    memchr::memchr(b'\r', text.as_bytes()).is_some()
}

/// Whether any function here would move a byte of the text.
pub fn is_changed(text: &str) -> bool {
    text.starts_with(BYTE_ORDER_MARK) || has_return(text)
}

/// Where the bytes of a text that a function here has made are in the original.
pub fn offsets(original: &str, made: &str) -> Offsets {
    let (mut offsets, mut dropped) =
        (Offsets::default(), original.len() - original.trim_start_matches(BYTE_ORDER_MARK).len());
    offsets.replace(Span::at(0), Span { start: 0, end: dropped });
    for i in memchr::memchr_iter(b'\r', original.as_bytes()) {
        let is_before_line_feed = ["\r\n", "\r\r\n"].iter().any(|end| original[i..].starts_with(end));
        if is_before_line_feed && made.as_bytes().get(i - dropped) != Some(&b'\r') {
            offsets.replace(Span::at(i - dropped), Span { start: i, end: i + 1 });
            dropped += 1;
        }
    }
    offsets
}

fn push_normalized(out: &mut String, text: &str) {
    // A file that was converted for Windows twice has `\r\r\n`.
    *out += &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
}

/// For a syntax whose literals escape a carriage return, or that has line ends normalized, as XML does.
pub fn normalized(text: String) -> String {
    let (text, mut out) = (trimmed(text), String::new());
    if !has_return(&text) {
        return text;
    }
    push_normalized(&mut out, &text);
    out
}

/// What an apostrophe begins.
#[derive(Clone, Copy, PartialEq)]
pub enum Apostrophe {
    /// In functional syntax.
    Nothing,
    /// In Manchester syntax and DL notation, where it is not the end of a word.
    Name,
    /// In Turtle, which has long strings too.
    String,
}

/// The text with its literals as they are, and whether a carriage return stood outside them.
pub fn outside_literals(text: String, apostrophe: Apostrophe) -> (String, bool) {
    let text = trimmed(text);
    if !has_return(&text) {
        return (text, false);
    }
    let (bytes, mut out, mut copied, mut kept, mut i) = (text.as_bytes(), String::new(), 0, 0, 0);
    while let Some(&byte) = bytes.get(i) {
        let rest = &bytes[i..];
        let next = |ends: &[u8]| rest.iter().skip(1).position(|byte| ends.contains(byte)).map(|at| at + 1);
        let closed = |ends: &[u8]| next(ends).filter(|&at| rest[at] == ends[0]).map_or(1, |at| at + 1);
        i += match byte {
            b'#' => next(b"\r\n").unwrap_or(rest.len()),
            b'\\' => 2,
            b'<' => closed(b">< \r\n"),
            b'\'' if apostrophe == Apostrophe::Name && !text[..i].ends_with(char::is_alphanumeric) => closed(b"'\r\n"),
            b'\'' if apostrophe != Apostrophe::String => 1,
            b'"' | b'\'' => {
                let quotes = if apostrophe == Apostrophe::String && rest.starts_with(&[byte; 3]) { 3 } else { 1 };
                let Some(length) = string_length(rest, quotes) else { break };
                if let returns @ 1.. = memchr::memchr_iter(b'\r', &rest[..length]).count() {
                    push_normalized(&mut out, &text[copied..i]);
                    out += &text[i..i + length];
                    (copied, kept) = (i + length, kept + returns);
                }
                length
            }
            _ => 1,
        };
    }
    push_normalized(&mut out, &text[copied..]);
    (out, memchr::memchr_iter(b'\r', bytes).count() > kept)
}

/// DL notation has `\r` for a carriage return. One that is not escaped is an editor's if the other lines have them too.
pub fn of_notation(text: String) -> String {
    let (text, has_other_returns) = outside_literals(text, Apostrophe::Name);
    if has_other_returns { normalized(text) } else { text }
}

/// The length of the string with which `text` begins, between so many `quotes`. `None` if it is not closed.
pub fn string_length(text: &[u8], quotes: usize) -> Option<usize> {
    let mut i = quotes;
    loop {
        i += memchr::memchr2(text[0], b'\\', text.get(i..)?)?;
        if text[i..].starts_with(&text[..quotes]) {
            return Some(i + quotes);
        }
        i += if text[i] == b'\\' { 2 } else { 1 };
    }
}
