//! Lowering the lists of `grammar/clif.pest` to a draft.
//!
//! In Common Logic a predicate may be a thing too. A text is read as far as it keeps the two apart, as in a segregated dialect.

use pest::Parser;
use rustc_hash::FxHashMap;

use super::draft::{Draft, Stated, equation};
use super::provers::{Spellings, unguarded, unquoted};
use crate::error::{Document, Error, Result, Span};
use crate::ontology::Vocabulary;
use crate::ontology::formula::{Formula, Quantifier, Term, Variable};
use crate::syntax::read::sink::{Built, Refusal};
use crate::syntax::read::syntax_error::mismatch;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/clif.pest"]
struct Grammar;

type Pair<'p> = pest::iterators::Pair<'p, Rule>;

struct Reader<'r, 't> {
    draft: Draft<'t>,
    spellings: Spellings<'r>,
    /// For each name, whether it is a predicate or a function, by a declaration or by its first use.
    is_operator: FxHashMap<String, bool>,
    /// For each name, whether it was first written as a string, as FOWL writes labels.
    is_string: FxHashMap<String, bool>,
    /// The places of the texts that have a title.
    titled: Vec<Span>,
}

/// Whether the text begins as no other syntax does.
pub fn is_clif(text: &str) -> bool {
    ["/*", "(cl:", "(cl-"].iter().any(|opening| text.trim_start().starts_with(opening))
}

/// Whether some list begins with a keyword, and has only lists after that. So does `(not (A or B))` of DL notation.
pub fn may_be_clif(text: &str) -> bool {
    let is_evident = |list: Pair| {
        let (keyword, members) = keyword(&list);
        ["forall", "exists", "if", "iff", "and", "or", "not"].contains(&&*keyword)
            && members.iter().all(|it| it.as_rule() == Rule::list)
    };
    ["(forall (", "(exists ("].iter().any(|opening| text.trim_start().starts_with(opening))
        || Grammar::parse(Rule::text, text)
            .is_ok_and(|lists| lists.filter(|it| it.as_rule() == Rule::list).any(is_evident))
}

pub fn draft<'t>(document: Document<'t>, vocabulary: &Vocabulary) -> Result<Draft<'t>> {
    let describe = |rule| if rule == Rule::close { "`)`" } else { "a list or a name" };
    let lists = Grammar::parse(Rule::text, document.text).map_err(|error| mismatch(error, document, 0, describe))?;
    let spellings = Spellings::new(document.text, vocabulary);
    let mut is_operator = FxHashMap::default();
    for list in lists.clone().flatten().filter(|it| {
        it.as_rule() == Rule::list && it.as_str().get(1..).is_some_and(|it| it.trim_start().starts_with("cl"))
    }) {
        let (keyword, names) = keyword(&list);
        if matches!(&*keyword, "cl:outdiscourse" | "cl:indiscourse") {
            is_operator.extend(names.iter().map(|it| (name(it), keyword == "cl:outdiscourse")));
        }
    }
    let (is_string, titled) = Default::default();
    let mut reader = Reader { draft: Draft::new(document), spellings, is_operator, is_string, titled };
    lists.filter(|it| it.as_rule() == Rule::list).try_for_each(|list| reader.phrase(list))?;
    let Reader { mut draft, spellings, titled, .. } = reader;
    // A title only names a text. That is meant to be asserted if the file says nothing else.
    let is_titled = |it: &Stated| titled.iter().any(|text| (text.start..text.end).contains(&it.span.start));
    if !draft.statements.iter().all(is_titled) {
        draft.statements.retain(|it| !is_titled(it));
        draft.unsupported.extend(titled.iter().map(|&it| (it, "a titled text beside other sentences".to_owned())));
    }
    spellings.checked(draft)
}

/// A name without its quotes.
fn name(pair: &Pair) -> String {
    if matches!(pair.as_rule(), Rule::string | Rule::enclosed) {
        unquoted(pair.as_str())
    } else {
        pair.as_str().to_owned()
    }
}

fn span(pair: &Pair) -> Span {
    Span { start: pair.as_span().start(), end: pair.as_span().end() }
}

fn members<'p>(list: &Pair<'p>) -> Vec<Pair<'p>> {
    list.clone().into_inner().filter(|it| it.as_rule() != Rule::close).collect()
}

/// The name at the head of a list, with the `cl-` of the first edition as `cl:`, and the other members.
fn keyword<'p>(list: &Pair<'p>) -> (String, Vec<Pair<'p>>) {
    let mut members = members(list);
    let head = members.first().filter(|it| it.as_rule() == Rule::name).map_or("", Pair::as_str);
    let head = head.strip_prefix("cl-").map_or_else(|| head.to_owned(), |rest| format!("cl:{rest}"));
    (head, members.split_off(members.len().min(1)))
}

impl Reader<'_, '_> {
    fn malformed(&self, pair: &Pair, form: &str) -> Error {
        self.draft.error(span(pair), "this is no sentence of CLIF", format!("expected {form}"))
    }

    fn phrase(&mut self, list: Pair) -> Result<()> {
        let (entered, (keyword, members)) = (self.draft.enter(1, span(&list))?, keyword(&list));
        match &*keyword {
            "cl:text" | "cl:ttl" | "cl:comment" => {
                self.titled.extend((keyword == "cl:ttl").then(|| span(&list)));
                members.into_iter().filter(|it| it.as_rule() == Rule::list).try_for_each(|it| self.phrase(it))?
            }
            "cl:outdiscourse" | "cl:indiscourse" => {}
            _ => match self.sentence(&list) {
                Ok(sentence) => self.draft.state(sentence, span(&list), false),
                Err(Refusal::Unsupported(reason)) => self.draft.unsupported.push((span(&list), reason)),
                Err(Refusal::Malformed(error)) => return Err(error),
            },
        }
        self.draft.leave(entered);
        Ok(())
    }

    fn sentence(&mut self, list: &Pair) -> Built<Formula> {
        let (entered, (keyword, rest)) = (self.draft.enter(1, span(list))?, keyword(list));
        let mut all = || rest.iter().map(|it| self.sentence(it)).collect::<Built<Vec<_>>>();
        let sentence = match (&*keyword, &rest[..]) {
            ("and", _) => unguarded(Formula::And(all()?)),
            ("or", _) => Formula::or(all()?),
            ("not", [inner]) => self.sentence(inner)?.negated(),
            ("cl:comment", [_, inner]) => self.sentence(inner)?,
            ("if" | "iff", [first, second]) => {
                let join = if keyword == "if" { Formula::Implies } else { Formula::Iff };
                unguarded(join(Box::new([self.sentence(first)?, self.sentence(second)?])))
            }
            ("=", [s, t]) => equation(self.term(s)?, self.term(t)?, true),
            ("forall" | "exists", [bindings, body]) if bindings.as_rule() == Rule::list => {
                self.quantified(keyword == "forall", bindings, body)?
            }
            ("not", _) => return Err(self.malformed(list, "`(not S)`").into()),
            ("if" | "iff" | "=", _) => {
                return Err(self.malformed(list, &format!("two members after `{keyword}`")).into());
            }
            ("forall" | "exists", _) => return Err(self.malformed(list, &format!("`({keyword} (x y) S)`")).into()),
            _ if keyword.starts_with("cl:") => return Err(format!("dlfol does not read `{keyword}`").into()),
            _ => {
                let (symbol, at, arguments) = self.application(list)?;
                self.spellings.atom(&symbol, arguments, at, &mut self.draft)
            }
        };
        self.draft.leave(entered);
        Ok(sentence)
    }

    /// `(x A)` binds `x` to the members of `A`.
    fn quantified(&mut self, is_universal: bool, bindings: &Pair, body: &Pair) -> Built<Formula> {
        let (mut variables, mut guards) = (Vec::new(), Vec::new());
        for binding in members(bindings) {
            self.draft.enter(1, span(&binding))?;
            let parts = if binding.as_rule() == Rule::list { members(&binding) } else { vec![binding.clone()] };
            let ([name] | [name, _]) = &parts[..] else {
                return Err(self.malformed(&binding, "`x` or `(x A)`").into());
            };
            if name.as_rule() != Rule::name || name.as_str().starts_with("...") {
                return Err("only a plain name can be bound, and no sequence marker".to_owned().into());
            }
            let variable = self.draft.bind(name.as_str());
            if let Some(guard) = parts.get(1) {
                let symbol = self.symbol(guard, true)?;
                guards.push(self.spellings.atom(
                    &symbol,
                    vec![Term::Variable(variable.clone())],
                    span(guard),
                    &mut self.draft,
                ));
            }
            variables.push(variable);
        }
        let body = self.sentence(body)?;
        Ok(match (is_universal, guards.is_empty()) {
            (true, true) => body.quantified(Quantifier::ForAll, variables),
            (true, false) => {
                Formula::Implies(Box::new([Formula::and(guards), body])).quantified(Quantifier::ForAll, variables)
            }
            (false, _) => Formula::and([guards, vec![body]].concat()).quantified(Quantifier::Exists, variables),
        })
    }

    fn variable(&self, pair: &Pair) -> Option<&Variable> {
        matches!(pair.as_rule(), Rule::name | Rule::enclosed).then(|| self.draft.bound(&name(pair))).flatten()
    }

    fn symbol(&mut self, pair: &Pair, is_operator: bool) -> Built<String> {
        let text = crate::text::clipped(pair.as_str(), 40);
        if pair.as_rule() == Rule::list || self.variable(pair).is_some() {
            return Err(format!("`{text}` stands for a predicate or a function, and is no constant").into());
        }
        let is_interpreted = pair.as_rule() == Rule::string || pair.as_str().bytes().all(|it| it.is_ascii_digit());
        if (is_interpreted && !is_operator) || pair.as_str().starts_with("...") {
            return Err(format!("`{text}` has a fixed meaning in CLIF, which dlfol does not give it").into());
        }
        let (symbol, is_string) = (name(pair), pair.as_rule() == Rule::string);
        if *self.is_string.entry(symbol.clone()).or_insert(is_string) != is_string {
            return Err(format!("`{text}` is both a string and a name").into());
        }
        if *self.is_operator.entry(symbol.clone()).or_insert(is_operator) != is_operator {
            return Err(format!("`{text}` is both an argument and a predicate or a function").into());
        }
        Ok(symbol)
    }

    fn application(&mut self, list: &Pair) -> Built<(String, Span, Vec<Term>)> {
        let (entered, members) = (self.draft.enter(1, span(list))?, members(list));
        let Some((head, rest)) = members.split_first() else {
            return Err(self.malformed(list, "a list such as `(A x)`").into());
        };
        let (symbol, arguments) =
            (self.symbol(head, true)?, rest.iter().map(|it| self.term(it)).collect::<Built<_>>()?);
        self.draft.leave(entered);
        Ok((symbol, span(head), arguments))
    }

    fn term(&mut self, pair: &Pair) -> Built<Term> {
        if let Some(variable) = self.variable(pair) {
            return Ok(Term::Variable(variable.clone()));
        }
        if pair.as_rule() != Rule::list {
            let symbol = self.symbol(pair, false)?;
            return Ok(Term::Individual(self.spellings.name(&symbol, span(pair), &mut self.draft)));
        }
        let (symbol, at, arguments) = self.application(pair)?;
        let name = self.spellings.name(&symbol, at, &mut self.draft);
        Ok(if arguments.is_empty() { Term::Individual(name) } else { Term::Function(name, arguments) })
    }
}
