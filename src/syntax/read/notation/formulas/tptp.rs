//! Lowering the pairs of `grammar/tptp.pest` to a draft.

use pest::Parser;

use super::draft::{Draft, equation};
use super::provers::{Spellings, unguarded, unquoted};
use crate::error::{Document, Error, Result, Span};
use crate::ontology::Vocabulary;
use crate::ontology::formula::{Formula, Quantifier, Term, Variable};
use crate::syntax::read::sink::{Built, Refusal};
use crate::syntax::read::syntax_error::mismatch;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/tptp.pest"]
struct Grammar;

type Pair<'p> = pest::iterators::Pair<'p, Rule>;

/// The roles of what is taken to be true.
const ASSUMED: [&str; 9] =
    ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "negated_conjecture", "plain"];

struct Reader<'r, 't> {
    draft: Draft<'t>,
    spellings: Spellings<'r>,
    /// Where the text of the pairs at hand begins.
    offset: usize,
    /// The variables of the clause at hand. A formula has no free one.
    free: Option<Vec<(String, Variable)>>,
}

/// Whether the text begins with a formula's name and role, or with another of TPTP's statements. Comments may come first.
pub fn is_tptp(text: &str) -> bool {
    Grammar::parse(Rule::opening, text).is_ok()
}

/// Whether the text begins with a quantifier of TPTP.
pub fn is_bare(text: &str) -> bool {
    Grammar::parse(Rule::bare_opening, text).is_ok()
}

fn describe(expected: Rule) -> &'static str {
    match expected {
        Rule::close => "`)`",
        Rule::period => "`.`",
        Rule::colon => "`:`",
        Rule::variable => "a variable, with a capital",
        Rule::role => "a role such as `axiom`",
        Rule::and | Rule::or | Rule::connective | Rule::equality => "a connective, with brackets where they are mixed",
        Rule::annotated | Rule::language | Rule::other | Rule::EOI => "`fof(` or `cnf(`",
        _ => "a formula or a term, whose symbols begin with a small letter or are in quotes",
    }
}

/// With `is_bare` the text may be one formula without `fof(…)` around it.
pub fn draft<'t>(document: Document<'t>, vocabulary: &Vocabulary, is_bare: bool) -> Result<Draft<'t>> {
    let spellings = Spellings::new(document.text, vocabulary);
    let mut reader = Reader { draft: Draft::new(document), spellings, offset: 0, free: None };
    let rule = if is_bare && !is_tptp(document.text) { Rule::bare } else { Rule::input };
    loop {
        let parsed = Grammar::parse(rule, &document.text[reader.offset..]);
        let pair = parsed.map_err(|error| mismatch(error, document, reader.offset, describe))?.next();
        let Some(pair) = pair.filter(|it| it.as_rule() != Rule::EOI) else { break };
        let span = reader.span(&pair);
        match reader.statement(pair) {
            Err(Refusal::Malformed(error)) => return Err(error),
            Err(Refusal::Unsupported(reason)) => reader.draft.unsupported.push((span, reason)),
            Ok(()) => {}
        }
        reader.draft.leave([0, 0]);
        reader.offset = span.end;
        if rule == Rule::bare {
            break;
        }
    }
    reader.spellings.checked(reader.draft)
}

impl Reader<'_, '_> {
    fn span(&self, pair: &Pair) -> Span {
        Span { start: self.offset + pair.as_span().start(), end: self.offset + pair.as_span().end() }
    }

    fn error(&self, pair: &Pair, cause: impl Into<String>, remedy: &str) -> Error {
        self.draft.error(self.span(pair), cause, remedy)
    }

    fn statement(&mut self, pair: Pair) -> Built<()> {
        let (span, parts) = (self.span(&pair), Vec::from_iter(pair.clone().into_inner()));
        let (formula, is_conjecture) = match pair.as_rule() {
            Rule::formula => (&pair, false),
            Rule::other if pair.as_str() == "include" => {
                return Err(self
                    .error(&pair, "dlfol does not follow `include`", "put the text of that file in its place")
                    .into());
            }
            Rule::other => {
                return Err(self
                    .error(&pair, format!("dlfol does not read `{}`", pair.as_str()), "write `fof` or `cnf`")
                    .into());
            }
            _ if parts[2].as_str() != "conjecture" && !ASSUMED.contains(&parts[2].as_str()) => {
                let cause = format!("dlfol does not read the role `{}`", parts[2].as_str());
                return Err(self.error(&parts[2], cause, "write `axiom` or `conjecture`").into());
            }
            _ => (&parts[3], parts[2].as_str() == "conjecture"),
        };
        self.free = (parts[0].as_str() == "cnf" && pair.as_rule() == Rule::annotated).then(Vec::new);
        let formula = match self.formula(formula.clone()) {
            Err(Refusal::Unsupported(reason)) if is_conjecture => {
                return Err(self.error(&pair, reason, "leave it out").into());
            }
            formula => formula?,
        };
        let free = self.free.take().into_iter().flatten().map(|it| it.1).collect();
        self.draft.state(formula.quantified(Quantifier::ForAll, free), span, is_conjecture);
        Ok(())
    }

    fn formula(&mut self, pair: Pair) -> Built<Formula> {
        let parts = Vec::from_iter(pair.into_inner());
        let mut operands = parts.iter().step_by(2).map(|it| self.unary(it.clone())).collect::<Built<Vec<_>>>()?;
        let sides = |operands: Vec<Formula>| -> Box<[Formula; 2]> { operands.try_into().expect("the grammar has two") };
        Ok(unguarded(match parts.get(1).map(Pair::as_str) {
            None => operands.remove(0),
            Some("&") => Formula::And(operands),
            Some("|") => Formula::Or(operands),
            Some("~&") => Formula::And(operands).negated(),
            Some("~|") => Formula::Or(operands).negated(),
            Some("=>") => Formula::Implies(sides(operands)),
            Some("<=") => Formula::Implies(sides(operands.into_iter().rev().collect())),
            Some("<=>") => Formula::Iff(sides(operands)),
            Some(_) => Formula::Iff(sides(operands)).negated(),
        }))
    }

    fn unary(&mut self, pair: Pair) -> Built<Formula> {
        let (entered, mut prefixes, mut quantifier) =
            (self.draft.enter(1, self.span(&pair))?, Vec::new(), Quantifier::ForAll);
        let mut formula = Formula::Constant(true);
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::quantifier => {
                    quantifier = if part.as_str() == "!" { Quantifier::ForAll } else { Quantifier::Exists }
                }
                Rule::not | Rule::variable => {
                    self.draft.enter(1, self.span(&part))?;
                    prefixes
                        .push((part.as_rule() == Rule::variable).then(|| (quantifier, self.draft.bind(part.as_str()))));
                }
                Rule::formula => formula = self.formula(part)?,
                Rule::atom => formula = self.atom(part)?,
                _ => {}
            }
        }
        self.draft.leave(entered);
        Ok(prefixes.into_iter().rev().fold(formula, |inner, prefix| match prefix {
            Some((quantifier, variable)) => inner.quantified(quantifier, vec![variable]),
            None => inner.negated(),
        }))
    }

    fn atom(&mut self, pair: Pair) -> Built<Formula> {
        let parts = Vec::from_iter(pair.into_inner());
        if let [s, sign, t] = &parts[..] {
            return Ok(equation(self.term(s.clone())?, self.term(t.clone())?, sign.as_str() == "="));
        }
        let head = parts[0].clone().into_inner().next().expect("a term has a head");
        match parts[0].as_str().trim_end() {
            _ if head.as_rule() != Rule::symbol => {
                Err(self.error(&head, "this is a term, and no formula", "apply a predicate to it").into())
            }
            _ if parts[0].clone().into_inner().len() == 1 && matches!(head.as_str(), "$true" | "$false") => {
                Ok(Formula::Constant(head.as_str() == "$true"))
            }
            _ => {
                let (symbol, arguments) = self.application(parts[0].clone())?;
                Ok(self.spellings.atom(&symbol, arguments, self.span(&head), &mut self.draft))
            }
        }
    }

    fn application(&mut self, pair: Pair) -> Built<(String, Vec<Term>)> {
        let (entered, mut parts) = (self.draft.enter(1, self.span(&pair))?, pair.into_inner());
        let head = parts.next().expect("a term has a head");
        if head.as_rule() != Rule::symbol || head.as_str().starts_with('$') {
            return Err(format!(
                "`{}` has a fixed meaning in TPTP, which dlfol does not give it",
                crate::text::clipped(head.as_str(), 40)
            )
            .into());
        }
        let symbol = if head.as_str().starts_with('\'') { unquoted(head.as_str()) } else { head.as_str().to_owned() };
        let arguments = parts.filter(|it| it.as_rule() == Rule::term).map(|it| self.term(it)).collect::<Built<_>>()?;
        self.draft.leave(entered);
        Ok((symbol, arguments))
    }

    fn term(&mut self, pair: Pair) -> Built<Term> {
        let head = pair.clone().into_inner().next().expect("a term has a head");
        if head.as_rule() != Rule::variable {
            let (symbol, arguments) = self.application(pair)?;
            let name = self.spellings.name(&symbol, self.span(&head), &mut self.draft);
            return Ok(if arguments.is_empty() { Term::Individual(name) } else { Term::Function(name, arguments) });
        }
        let spelling = head.as_str();
        let known =
            self.draft.bound(spelling).or(self.free.iter().flatten().find(|it| it.0 == spelling).map(|it| &it.1));
        Ok(Term::Variable(match (known.cloned(), &mut self.free) {
            (Some(known), _) => known,
            (None, Some(free)) => {
                free.push((spelling.to_owned(), self.draft.variable(spelling)));
                free[free.len() - 1].1.clone()
            }
            (None, None) => {
                let remedy = format!("bind it with `![{spelling}]: (…)`, or write a constant as `'{spelling}'`");
                return Err(self.error(&head, format!("the variable `{spelling}` is free"), &remedy).into());
            }
        }))
    }
}
