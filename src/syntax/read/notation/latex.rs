//! LaTeX as it is pasted, made plain: commands become their symbols, and fonts, delimiters and layout go.
//!
//! What is not known stays as it is, so that the parser reports it. Strings, quoted names and IRIs are left alone.

use std::borrow::Cow;

use super::{escapes, markup};
use crate::error::Span;
use crate::syntax::keywords::Keyword;
use crate::syntax::read::offsets::Offsets;
use crate::syntax::verbatim::verbatim_length;

/// How far a closing bracket is looked for, so that many open ones do not take quadratic time.
const MAX_LOOK_AHEAD: usize = 200;
const OPENING: &str = "\\begin{document}";
/// What `\quad` becomes. It may stand between two axioms.
pub const WIDE_SPACE: &str = "\u{2003}";

/// Each symbol, and the commands for it.
const SYMBOLS: [(&str, &str); 38] = [
    ("↔", "leftrightarrow longleftrightarrow"),
    ("⇔", "Leftrightarrow Longleftrightarrow iff"),
    ("⇒", "Rightarrow Longrightarrow implies"),
    ("←", "leftarrow gets longleftarrow"),
    ("⊑", "sqsubseteq subseteq sqsubset subset"),
    ("⊒", "sqsupseteq supseteq sqsupset supset"),
    ("≡", "equiv"),
    ("≐", "doteq coloneqq triangleq"),
    ("≈", "approx"),
    ("≠", "neq ne napprox"),
    ("∈", "in"),
    ("∉", "notin"),
    ("⊨", "models vDash vdash"),
    ("⊓", "sqcap cap"),
    ("∧", "land wedge"),
    ("⊔", "sqcup lor vee"),
    ("∪", "cup"),
    ("∘", "circ"),
    ("¬", "neg lnot"),
    ("∃", "exists exist"),
    ("∀", "forall"),
    ("≥", "geq ge geqslant geqq"),
    ("≤", "leq le leqslant leqq"),
    ("⊤", "top"),
    ("⊥", "bot perp"),
    ("∅", "emptyset varnothing"),
    ("→", "rightarrow to longrightarrow"),
    ("↦", "mapsto"),
    ("⟨", "langle"),
    ("⟩", "rangle"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    (" : ", "colon"),
    (".", "ldotp"),
    ("·", "cdot"),
    ("•", "bullet textbullet"),
    ("_", "textunderscore"),
    (WIDE_SPACE, "quad qquad hfill"),
];
/// What these commands are among formulas.
const CONNECTIVES: [(&str, &str); 3] = [("∨", "lor vee"), ("→", "supset"), ("¬", "sim")];
const GREEK: [(&str, &str); 6] =
    [("Δ", "Delta"), ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("φ", "phi varphi")];
/// Copying from a web page loses the blank after these, as in `\existsr.C`.
const UNMISTAKABLE: &str =
    "exists forall sqsubseteq sqsupseteq subseteq supseteq equiv doteq approx circ neq quad qquad";
const FONTS: &str = "emph mbox hbox operatorname boldsymbol bm ensuremath underline";
const FONT_SWITCHES: &str = "rm sf it bf tt sl em sc rmfamily sffamily ttfamily itshape bfseries small footnotesize";
const LAYOUT: &str = "left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle textstyle nonumber notag \
                      noindent raggedright centering hline enspace thinspace allowbreak";
const LAYOUT_WITH_ARGUMENT: &str = "label tag hspace vspace phantom color";
/// Besides the keywords of axioms, the words that make `\text{…}` a formula and not a name of several words.
const OPERATOR_WORDS: &str = "and or not that some only value min max exactly self o type types exists forall";

/// A text without LaTeX, which knows where its parts came from.
pub struct Plain<'t> {
    pub text: Cow<'t, str>,
    offsets: Offsets,
    /// How what could mean two things was read, at offsets in the original.
    pub notes: Vec<(usize, &'static str)>,
}

impl<'t> Plain<'t> {
    pub fn verbatim(text: &'t str) -> Self {
        Plain { text: text.into(), offsets: Offsets::default(), notes: Vec::new() }
    }

    pub fn of(original: &'t str) -> Self {
        Plain::rewritten(Rewriter { original, ..Rewriter::default() })
    }

    /// For first-order logic, where some commands are other signs, and a whole document may be given.
    pub fn of_formulas(original: &'t str) -> Self {
        Plain::rewritten(Rewriter { original, has_formulas: true, ..Rewriter::default() })
    }

    fn rewritten(mut rewriter: Rewriter<'t>) -> Self {
        let original = rewriter.original;
        if memchr::memchr2(b'\\', b'%', original.as_bytes()).is_none() && !markup::is_in(original) {
            return Plain::verbatim(original);
        }
        while rewriter.at < original.len() {
            rewriter.step();
        }
        Plain { text: rewriter.out.into(), offsets: rewriter.offsets, notes: rewriter.notes }
    }

    /// Where a part of the plain text is in the original.
    pub fn origin(&self, span: Span) -> Span {
        self.offsets.original(span)
    }

    /// Where a statement is in the original, with the whole of a group such as `\mathsf{A}` that it begins or ends in.
    pub fn balanced_origin(&self, original: &str, span: Span) -> Span {
        let Span { mut start, mut end } = self.origin(span);
        let Some(text) = original.get(start..end).filter(|_| !self.offsets.is_identity()) else {
            return Span { start, end };
        };
        let (mut unopened, mut unclosed) = (0, 0);
        for byte in text.bytes() {
            match byte {
                b'{' => unclosed += 1,
                b'}' if unclosed > 0 => unclosed -= 1,
                b'}' => unopened += 1,
                _ => {}
            }
        }
        for _ in 0..unopened {
            let Some(before) = original[..start].trim_end().strip_suffix('{') else { break };
            let command = before.trim_end_matches(|c: char| c.is_ascii_alphabetic()).strip_suffix('\\');
            start = command.unwrap_or(before).len();
        }
        for _ in 0..unclosed {
            let Some(after) = original[end..].trim_start().strip_prefix('}') else { break };
            end = original.len() - after.len();
        }
        Span { start, end }
    }
}

/// What an open brace is for.
#[derive(Clone, Copy, PartialEq)]
enum Brace {
    Set,
    /// A font or a group, whose ends part words.
    Group,
    /// A subscript or a superscript, which is a part of a word.
    Script,
}

/// What a line shows of its author's habits.
#[derive(Default)]
struct Line {
    end: usize,
    has_command: bool,
    /// Whether a `~` is attached to a command or a comma.
    has_tie: bool,
    /// Whether a `~` follows an operand, where no negation can.
    has_certain_tie: bool,
    /// Whether bare braces were used where no set can be.
    groups_with_braces: bool,
    /// Whether Markdown's `**` is open.
    is_bold: bool,
    /// And whether its `*` is.
    is_italic: bool,
}

#[derive(Default)]
struct Rewriter<'t> {
    original: &'t str,
    at: usize,
    out: String,
    offsets: Offsets,
    notes: Vec<(usize, &'static str)>,
    braces: Vec<Brace>,
    environments: usize,
    has_formulas: bool,
    line: Line,
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn symbol(command: &str) -> Option<&'static str> {
    SYMBOLS.iter().chain(&GREEK).find(|(_, commands)| is_among(commands, command)).map(|(symbol, _)| *symbol)
}

/// The name of the command that `text` begins with, or nothing.
fn command(text: &str) -> &str {
    text.strip_prefix('\\').map_or("", |rest| &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()])
}

/// The length of the short argument in these brackets that `text` begins with, or 0.
fn argument_length(text: &str, [open, close]: [char; 2]) -> usize {
    let end = text.char_indices().take(MAX_LOOK_AHEAD).find(|(_, c)| *c == close || *c == '\n');
    end.filter(|(_, c)| text.starts_with(open) && *c == close).map_or(0, |(i, _)| i + 1)
}

/// The name, if the braces that `text` begins with hold just one, in whatever font.
fn lone_name(text: &str) -> Option<&str> {
    let inner = text[..argument_length(text, ['{', '}'])].rsplit('{').next()?.strip_suffix('}')?.trim();
    let is_closed = || text[argument_length(text, ['{', '}'])..].trim_start_matches(' ').starts_with('}');
    let is_alone = text[1..].trim_start_matches(' ').starts_with(inner) || is_closed();
    (is_alone && inner.chars().all(|c| c.is_alphanumeric() || "\\_-".contains(c))).then_some(inner)
}

/// Whether this is two words or more, of which none is an operator.
fn is_phrase(text: &str) -> bool {
    let is_plain = |word: &str| {
        !word.is_empty()
            && word.chars().all(|c| c.is_alphanumeric() || c == '-')
            && !is_among(OPERATOR_WORDS, &word.to_lowercase())
            && Keyword::named(word).is_none()
    };
    text.starts_with(char::is_alphabetic) && text.contains(' ') && text.split(' ').all(is_plain)
}

impl Line {
    fn at(text: &str, start: usize) -> Line {
        let end = text[start..].find('\n').map_or(text.len(), |i| start + i + 1);
        let (mut line, mut i, mut command_end) = (Line { end, ..Line::default() }, start, None);
        while let Some(c) = text.get(i..end).and_then(|rest| rest.chars().next()) {
            if c == '\\' && !command(&text[i..]).is_empty() {
                (line.has_command, command_end) = (true, Some(i + 1 + command(&text[i..]).len()));
            } else if c == '~' && (command_end == Some(i) || text[..i].ends_with(',')) {
                line.has_tie = true;
            } else if c == '~' {
                line.has_certain_tie |= text[..i].ends_with(|c: char| c.is_alphanumeric() || "})".contains(c));
            }
            i += verbatim_length(text, i).unwrap_or(c.len_utf8());
        }
        line
    }
}

impl<'t> Rewriter<'t> {
    fn rest(&self) -> &'t str {
        &self.original[self.at..]
    }

    fn copy(&mut self, length: usize) {
        self.out.push_str(&self.rest()[..length]);
        self.at += length;
    }

    fn replace(&mut self, length: usize, plain: &str) {
        let made = Span { start: self.out.len(), end: self.out.len() + plain.len() };
        self.offsets.replace(made, Span { start: self.at, end: self.at + length });
        self.out.push_str(plain);
        self.at += length;
    }

    /// Ends the line, once, whatever blanks follow.
    fn break_line(&mut self, length: usize) {
        let skipped = self.rest().len() - self.rest()[length..].trim_start().len();
        self.out.truncate(self.out.trim_end().len().max(self.offsets.last_replacement_end()));
        self.replace(skipped, if self.out.ends_with('\n') { "" } else { "\n" });
    }

    fn open_group(&mut self, length: usize) {
        let is_in_word = self.braces.last() == Some(&Brace::Script) || self.out.ends_with(['_', '^']);
        self.replace(length, if is_in_word { "" } else { " " });
        self.braces.push(if is_in_word { Brace::Script } else { Brace::Group });
    }

    fn step(&mut self) {
        if self.at >= self.line.end {
            self.line = Line::at(self.original, self.at);
        }
        let rest = self.rest();
        if let Some((length, character)) = markup::at_start(rest) {
            return self.replace(length, character.encode_utf8(&mut [0; 4]));
        }
        let first = rest.chars().next().unwrap_or_default();
        match first {
            '\\' => self.backslash(),
            '%' if !self.out.ends_with(':') => self.replace(rest.find('\n').unwrap_or(rest.len()), ""),
            // After a word, as in the element `x**`, stars can only close.
            '*' if rest.starts_with("**") && (self.line.is_bold || !self.out.ends_with(char::is_alphanumeric)) => {
                self.line.is_bold ^= true;
                self.replace(2, " ");
            }
            '*' if self.line.is_italic || markup::opens_italics(self.original, self.at) => {
                self.line.is_italic ^= true;
                self.replace(1, " ");
            }
            '{' => self.open_brace(),
            '}' => match self.braces.pop() {
                Some(Brace::Script) => self.replace(1, ""),
                Some(Brace::Group) => {
                    let goes_on = ["_", "\\_", "^", "-", "}"].iter().any(|mark| rest[1..].starts_with(mark))
                        || rest[1..].strip_prefix('\'').is_some_and(|after| !after.starts_with(char::is_alphanumeric));
                    self.replace(1, if goes_on { "" } else { " " });
                }
                _ => self.copy(1),
            },
            '&' if self.is_alignment() => self.replace(1, if self.environments > 0 { WIDE_SPACE } else { " " }),
            '~' if self.line.has_command => self.tilde(),
            '\'' if self.out.ends_with(char::is_alphanumeric) => self.copy(1),
            _ => self.copy(verbatim_length(self.original, self.at).unwrap_or(first.len_utf8())),
        }
    }

    /// Whether `&` is LaTeX's and not ASCII's `⊓`: in an environment, or beside another infix.
    fn is_alignment(&self) -> bool {
        const INFIXES: &str = "⊑⊒≡≐≈≠∈∉⊓⊔↦";
        let next = self.rest()[1..].trim_start_matches([' ', '\t']);
        let next = symbol(command(next)).unwrap_or(next);
        let is_equation = next.trim_start_matches(':').strip_prefix('=').map(str::trim_start);
        self.environments > 0
            || next.starts_with(|c| INFIXES.contains(c))
            || is_equation.is_some_and(|value| !value.starts_with(|c: char| c.is_ascii_digit()))
            || self.out.trim_end_matches(' ').ends_with(|c| INFIXES.contains(c) || c == '=')
    }

    /// LaTeX's unbreakable space, or ASCII's `¬`.
    fn tilde(&mut self) {
        let is_space = self.line.has_tie || self.line.has_certain_tie;
        if !self.line.has_certain_tie {
            let as_space = "`~` was read as LaTeX's space; write `\\neg` for a negation";
            let as_negation = "`~` was read as `¬`; write `\\,` for a space";
            self.notes.push((self.at, if is_space { as_space } else { as_negation }));
        }
        self.replace(1, if is_space { " " } else { "¬" });
    }

    fn open_brace(&mut self) {
        let (rest, before) = (self.rest(), self.out.trim_end_matches(' '));
        let content = rest[1..].trim_start_matches(' ');
        let is_operator = |c: char| !c.is_alphanumeric() && !c.is_whitespace() && !"\"'“‘<_:+-−}\\{".contains(c);
        let holds_no_member = is_among(FONT_SWITCHES, command(content))
            || is_among("cal displaystyle textstyle", command(content))
            || [":}", "-}"].iter().any(|mark| content.starts_with(mark))
            || (content.starts_with('}') && content[1..].starts_with(['^', '_']))
            || (rest[1..].starts_with(|c: char| c != ' ') && self.is_lone_symbol(content, is_operator));
        let is_operand = self.line.has_command && before.ends_with(['¬', '.', '⊑', '⊒', '≡', '⊓', '⊔']);
        let initial = lone_name(rest).filter(|_| is_operand).and_then(|name| name.chars().next());
        if self.out.ends_with(['_', '^']) || (self.line.has_command && holds_no_member) {
            self.open_group(1);
        } else if self.line.groups_with_braces || (self.line.has_command && before.ends_with(['∃', '∀', '≥', '≤']))
        {
            if before.ends_with('.') && initial.is_some_and(char::is_lowercase) {
                self.notes.push((self.at, "`{…}` was read as LaTeX's group; write `\\{…\\}` for a set"));
            }
            self.line.groups_with_braces = true;
            self.open_group(1);
        } else {
            if initial.is_some_and(char::is_uppercase) {
                self.notes.push((self.at, "`{…}` was read as a set of individuals; write `(…)` to group"));
            }
            self.braces.push(Brace::Set);
            self.copy(1);
        }
    }

    /// Whether the braces hold one operator, as in `{\geq}` or `{\geq 2}`.
    fn is_lone_symbol(&self, content: &str, is_operator: impl Fn(char) -> bool) -> bool {
        let name = command(content);
        let (shown, length) = symbol(name).map_or((content, 1), |symbol| (symbol, 1 + name.len()));
        let after = content.get(length..).unwrap_or_default();
        shown.starts_with(is_operator)
            && after.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).starts_with('}')
    }

    fn backslash(&mut self) {
        let rest = self.rest();
        match rest[1..].chars().next() {
            Some('\\') => self.break_line(2 + argument_length(&rest[2..], ['[', ']'])),
            Some(']') => self.break_line(2),
            Some('(' | ')') => self.replace(2, "$"),
            Some('[' | ',' | ';' | ':' | '!' | ' ') => self.replace(2, " "),
            Some('\n') => self.replace(1, ""),
            Some(c @ ('{' | '}' | '_' | '&')) => self.replace(2, c.encode_utf8(&mut [0; 4])),
            Some(c) if c.is_ascii_alphabetic() => self.named_command(command(rest)),
            _ => self.copy(1),
        }
    }

    fn named_command(&mut self, name: &str) {
        let after = self.rest()[1 + name.len()..].trim_start_matches([' ', '*']);
        let (length, to_argument) = (1 + name.len(), self.rest().len() - after.len());
        let argument = &after[..argument_length(after, ['{', '}'])];
        let whole = to_argument + argument.len();
        let is_font = name.starts_with("math") || name.starts_with("text") || is_among(FONTS, name);
        let connective = CONNECTIVES.iter().find(|it| self.has_formulas && is_among(it.1, name));
        let word = (self.has_formulas && name == "textit").then(|| escapes::group(after)).flatten();
        if let Some((word, length)) = word.filter(|it| !is_phrase(&it.0)) {
            return self.replace(to_argument + length, &format!(" {word}"));
        }
        match name {
            _ if connective.is_some() => self.replace(length, connective.map_or("", |it| it.0)),
            "documentclass" if self.has_formulas && self.rest().contains(OPENING) => {
                self.break_line(self.rest().find(OPENING).unwrap_or_default() + OPENING.len())
            }
            _ if symbol(name).is_some() => self.replace(length, symbol(name).unwrap_or_default()),
            "begin" if !argument.is_empty() => {
                let options = argument_length(&after[argument.len()..], ['[', ']']);
                let has_columns =
                    ["array", "tabular", "aligna", "alignedat"].iter().any(|e| argument[1..].starts_with(e));
                let columns = argument_length(&after[argument.len() + options..], ['{', '}']);
                self.environments += 1;
                self.break_line(whole + options + if has_columns { columns } else { 0 });
            }
            "end" if !argument.is_empty() => {
                self.environments = self.environments.saturating_sub(1);
                self.break_line(whole);
            }
            "item" | "par" | "newline" => self.break_line(to_argument + argument_length(after, ['[', ']'])),
            "set" | "Set" if after.starts_with('{') => {
                self.braces.push(Brace::Set);
                self.replace(to_argument + 1, "{");
            }
            "not" => self.negated(after, to_argument),
            "prime" if self.out.ends_with('^') => {
                self.out.pop();
                self.offsets.truncate(self.out.len());
                self.replace(length, "'");
            }
            "left" | "right" if after.starts_with('.') => self.replace(to_argument + 1, " "),
            // The mark above `=` or `⊑` only says that this is a definition.
            "stackrel" | "overset" if !argument.is_empty() => self.skip_group(to_argument),
            "dot" if argument == "{=}" || argument.starts_with("{\\") || after.starts_with(['\\', '=']) => {
                self.replace(length, "")
            }
            "textcolor" if after[argument.len()..].starts_with('{') => self.open_group(whole + 1),
            "mathcal" | "mathscr" | "cal" if self.script_letter(after, to_argument) => {}
            _ if is_font && argument == "{-}" => self.replace(whole, "-"),
            _ if is_font && is_phrase(argument.trim_matches(['{', '}'])) => self.phrase(argument, whole),
            _ if is_font && after.starts_with('{') => self.open_group(to_argument + 1),
            _ if is_among(LAYOUT_WITH_ARGUMENT, name) => self.replace(whole, " "),
            _ if is_among(LAYOUT, name) || is_among(FONT_SWITCHES, name) => self.replace(length, " "),
            _ => match UNMISTAKABLE.split(' ').find(|known| name.starts_with(known)) {
                Some(known) => self.replace(1 + known.len(), symbol(known).unwrap_or_default()),
                None => self.copy(length),
            },
        }
    }

    /// `\text{has part}` is one name.
    fn phrase(&mut self, argument: &str, length: usize) {
        let before = self.out.trim_end_matches(|c: char| c == ' ' || c.is_ascii_digit());
        if before.ends_with(['∃', '∀', '≥', '≤', '=']) && !self.rest()[length..].trim_start().starts_with(['.', '^'])
        {
            self.notes.push((self.at, "the words in one font were read as one name; put `.` before a filler"));
        }
        self.replace(length, &format!(" '{}' ", argument.trim_matches(['{', '}'])));
    }

    /// `\not` and the relation after it.
    fn negated(&mut self, after: &str, to_relation: usize) {
        let (relation, length) = symbol(command(after)).map_or((after, 1), |symbol| (symbol, 1 + command(after).len()));
        match relation.chars().next() {
            Some('=' | '≈' | '≐') => self.replace(to_relation + length, "≠"),
            Some('∈') => self.replace(to_relation + length, "∉"),
            _ => self.copy("\\not".len()),
        }
    }

    /// Drops a command with its first argument, which may have groups of its own.
    fn skip_group(&mut self, to_argument: usize) {
        let mut depth = 0;
        let end = self.rest().bytes().skip(to_argument).take(MAX_LOOK_AHEAD).position(|byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        });
        match end {
            Some(end) => self.replace(to_argument + end + 1, " "),
            None => self.copy(to_argument),
        }
    }

    /// A calligraphic capital stays one, for it is what tells the ABox 𝓐 from the concept A.
    fn script_letter(&mut self, after: &str, to_argument: usize) -> bool {
        let (letter, length) = match after.as_bytes() {
            [b'{', letter @ b'A'..=b'Z', b'}', ..] => (letter, 3),
            [letter @ b'A'..=b'Z', ..] => (letter, 1),
            _ => return false,
        };
        let script = char::from_u32('𝓐' as u32 + u32::from(letter - b'A')).unwrap_or_default();
        self.replace(to_argument + length, script.encode_utf8(&mut [0; 4]));
        true
    }
}
