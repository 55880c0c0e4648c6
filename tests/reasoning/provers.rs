//! The LADR output before the real Prover9, and the CLIF output before its grammar.

use crate::common::{dlfol, require, run, table, variable};

/// Names and literals that are keywords, variables, comment marks or no ASCII for some prover.
const AWKWARD: &str = r#"'all' ⊑ ∃'exists'.'a-b' ⊓ 'a b'; 'a b' ⊑ ∀'exists'.('猫' ⊓ '犬'); 'all'(x); 'and'(x, 'end_of_list.')
    'if'(x, "*/ (or) /* // END% %BEGIN \" '"); <http://example.org/*/a#$T>(v1); 'is_element'('1')"#;

/// The one goal that follows and that Prover9 does not prove within its steps.
const TOO_HARD: &str = "=2 r.C ≡ ≥2 r.C ⊓ ≤2 r.C";

/// A question, and whether its translation has a refutation.
struct Case {
    axioms: String,
    arguments: Vec<String>,
    is_refutable: bool,
}

impl Case {
    /// A goal of `-` asks for consistency.
    fn new(axioms: &str, goal: &str, is_refutable: bool) -> Case {
        let arguments = if goal == "-" { Vec::new() } else { vec!["--goal".to_owned(), goal.to_owned()] };
        Case { axioms: axioms.to_owned(), arguments, is_refutable }
    }

    fn translation(&self, format: &str) -> String {
        let mut arguments = vec!["translate", "-", "--new-names", "--to", format];
        arguments.extend(self.arguments.iter().map(String::as_str));
        let run = dlfol(&arguments, if self.axioms.is_empty() { "⊤ ⊑ ⊤" } else { &self.axioms });
        assert_eq!(run.code, 0, "{}: {}", self.axioms, run.err);
        run.out
    }
}

fn textbook_cases() -> impl Iterator<Item = Case> {
    table("tests/cases/questions.tsv").into_iter().map(|row| {
        let is_refutable = ["entailed", "inconsistent"].contains(&row["verdict"].as_str());
        let mut case = Case::new(row["axioms"].trim_matches('-'), &row["goal"], is_refutable);
        case.arguments.extend(Some(row["options"].clone()).filter(|options| options != "-"));
        case
    })
}

/// Questions that are easy for any prover, once it has read them.
fn easy_cases() -> Vec<Case> {
    let numbered = |count, item: fn(u32) -> String| (1..=count).map(item).collect::<Vec<_>>();
    let values = numbered(120, |i| format!("d(a{i}, {i})")).join("; ");
    vec![
        Case::new("", "-", false),
        Case::new("⊤ ⊑ ⊥", "-", true),
        Case::new("A ⊑ ⊥; ⊤ ⊑ A ⊔ B", "⊤ ⊑ B", true),
        Case::new("⊤(a)", "⊥(a)", false),
        Case::new("A(a); ¬B(b); ¬C(c); Disjoint(A, D)", "¬D(a)", true),
        Case::new("⊤ ⊑ {a}; A(a); ¬B(a)", "-", false),
        Case::new("⊤ ⊑ {a}; A(b); ¬A(c)", "-", true),
        Case::new(&format!("Different({})", numbered(60, |i| format!("a{i}")).join(", ")), "a7 ≉ a59", true),
        Case::new(&format!("Disjoint({})", numbered(40, |i| format!("A{i}")).join(", ")), "A7 ⊑ ¬A39", true),
        Case::new("Range(d, xsd:integer); d(a, \"x\")", "-", true),
        Case::new(&format!("{values}; e(b, 64); Range(e, {{96}})"), "-", true),
        Case::new(&values, "-", false),
        Case::new(AWKWARD, "(∃'exists'.('猫' ⊓ 'a-b'))(x)", true),
        Case::new(AWKWARD, "'猫' ⊑ '犬'", false),
    ]
}

/// Whether Prover9 finds a proof. It never claims that there is none.
fn prover9_refutes(program: &str, case: &Case, seconds: &str) -> bool {
    let steps = if case.is_refutable { 2000 } else { 100 };
    let input = format!("assign(max_megs, 200).\nassign(max_given, {steps}).\n{}", case.translation("ladr"));
    let run = run("timeout", &["60", program, "-t", seconds], input);
    // From 2 to 5 it has run out of clauses, memory, time or steps.
    assert!(matches!(run.code, 0 | 2..=5), "{}: exit {}\n{}", case.axioms, run.code, run.err);
    assert_eq!(run.code == 0, run.out.contains("THEOREM PROVED"), "{}", case.axioms);
    assert!(run.code == 0 || !run.out.contains("= PROOF ="), "{}: a proof was taken for a failure", case.axioms);
    run.code == 0
}

#[test]
#[ignore = "needs DLFOL_PROVER9"]
fn prover9_reads_the_translation_and_agrees_with_the_tables() {
    let program = variable("DLFOL_PROVER9");
    for case in easy_cases().into_iter().chain(textbook_cases()) {
        let is_too_hard = case.arguments.iter().any(|argument| argument == TOO_HARD);
        let is_refuted = prover9_refutes(&program, &case, if case.is_refutable && !is_too_hard { "30" } else { "1" });
        assert!(is_refuted == case.is_refutable || is_too_hard, "{} {:?}", case.axioms, case.arguments);
    }
}

/// Reads the part of CLIF that every tool takes, and panics at anything else. It gives TPTP in which, as in CLIF, a
/// predicate is a thing like any other.
struct Clif<'a> {
    tokens: std::iter::Peekable<std::str::SplitAsciiWhitespace<'a>>,
    bound: Vec<&'a str>,
}

impl<'a> Clif<'a> {
    fn to_tptp(text: &str) -> String {
        assert!(text.chars().all(|c| c == '\n' || (' '..='~').contains(&c)), "{text}");
        let sentences = text.strip_prefix("/*").map_or(text, |rest| rest.split_once("*/").unwrap().1);
        let spaced = sentences.replace('(', " ( ").replace(')', " ) ");
        let mut reader = Clif { tokens: spaced.split_ascii_whitespace().peekable(), bound: Vec::new() };
        let mut sentences = vec![reader.sentence()];
        while reader.tokens.peek().is_some() {
            sentences.push(reader.sentence());
        }
        sentences.iter().enumerate().map(|(i, sentence)| format!("fof(s{i}, axiom, {sentence}).\n")).collect()
    }

    /// One or more of something, and then the closing bracket.
    fn some<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.tokens.next_if_eq(&")").is_none() {
            items.push(item(self));
        }
        items
    }

    fn name(&mut self) -> &'a str {
        let name = self.tokens.next().unwrap();
        let is_word = name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        let is_reserved = ["and", "or", "not", "if", "iff", "forall", "exists"].contains(&name);
        assert!(is_word && !is_reserved && name.starts_with(|c: char| c.is_ascii_lowercase()), "{name} is no name");
        name
    }

    fn term(&mut self) -> String {
        let name = self.name();
        assert_eq!(self.bound.contains(&name), !name.contains('_'), "{name} is free, or is a bound constant");
        if name.contains('_') { name.to_owned() } else { name.to_uppercase() }
    }

    fn sentence(&mut self) -> String {
        assert_eq!(self.tokens.next(), Some("("));
        let keywords = ["and", "or", "not", "if", "iff", "=", "forall", "exists"];
        let Some(keyword) = self.tokens.next_if(|token| keywords.contains(token)) else {
            let terms = self.some(Self::term);
            return format!("holds{}({})", terms.len(), terms.join(", "));
        };
        let (outer, is_quantifier) = (self.bound.len(), keyword == "forall" || keyword == "exists");
        if is_quantifier {
            assert_eq!(self.tokens.next(), Some("("));
            let variables = self.some(Self::name);
            self.bound.extend(variables);
        }
        let operands = self.some(if keyword == "=" { Self::term } else { Self::sentence });
        let variables = self.bound.split_off(outer).join(", ").to_uppercase();
        match (keyword, &operands[..]) {
            ("and", _) => format!("({})", operands.join(" & ")),
            ("or", _) => format!("({})", operands.join(" | ")),
            ("not", [only]) => format!("(~ {only})"),
            ("if", [first, second]) => format!("({first} => {second})"),
            ("iff", [first, second]) => format!("({first} <=> {second})"),
            ("=", [first, second]) => format!("({first} = {second})"),
            ("forall", [body]) => format!("(![{variables}]: {body})"),
            ("exists", [body]) => format!("(?[{variables}]: {body})"),
            _ => panic!("`{keyword}` has {} operands", operands.len()),
        }
    }
}

#[test]
fn clif_is_grammatical() {
    for case in textbook_cases().chain(easy_cases()) {
        assert!(Clif::to_tptp(&case.translation("clif")).starts_with("fof("), "{}", case.axioms);
    }
}

#[test]
#[ignore = "needs E"]
fn clif_keeps_its_meaning() {
    require(&["eprover"]);
    for case in easy_cases() {
        for problem in &[Clif::to_tptp(&case.translation("clif")), case.translation("tptp")] {
            let e = run("eprover", &["--auto", "--silent", "--cpu-limit=5", "--memory-limit=1024"], problem);
            assert!(e.out.contains("SZS status"), "{problem}\n{}", e.err);
            assert_eq!(e.out.contains("Proof found"), case.is_refutable, "{problem}");
        }
    }
}
