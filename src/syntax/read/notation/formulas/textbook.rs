//! Lowering the pairs of `grammar/formulas.pest` to a draft.

use rustc_hash::FxHashSet;

use super::draft::{Draft, Stated, equation};
use crate::error::{Document, Result, Span};
use crate::limits::cardinality;
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Bound, Kind, Name, Vocabulary};
use crate::syntax::legend;
use crate::syntax::names::is_like_variable;
use crate::syntax::read::notation::grammar::{self, Pair, Rule};
use crate::syntax::read::notation::latex::Plain;
use crate::syntax::read::notation::lowering::{Lowering, next, plain_letters};
use crate::syntax::read::notation::notes::Note;

/// The connectives from the loosest to the tightest, each with its spellings.
const LEVELS: [&[Rule]; 4] =
    [&[Rule::iff], &[Rule::implies], &[Rule::disjunct, Rule::disjunct_word], &[Rule::conjunct, Rule::conjunct_word]];

struct Reader<'r, 't> {
    draft: Draft<'t>,
    lowering: Lowering<'t>,
    vocabulary: &'r Vocabulary,
    has_named: bool,
    /// In a conjunctive query, `_:y` and any single letter are variables, unless they are individuals of the ontology.
    is_query: bool,
    /// Of the statement at hand: the words that some quantifier binds, and the free variables by their spellings.
    binders: FxHashSet<String>,
    free: Vec<(String, Variable, Span)>,
}

/// Whether the text has a quantifier that DL notation cannot have, and no sign of inclusion.
pub fn has_binding(text: &str) -> bool {
    let plain = Plain::of_formulas(text);
    !plain.text.contains(['⊑', '⊆']) && grammar::parse(Rule::has_binding, &plain.text, 0).is_ok()
}

pub fn is_conjunctive_query(text: &str) -> bool {
    grammar::parse(Rule::query_head, Plain::of_formulas(text).text.trim_start_matches([' ', '$']), 0).is_ok()
}

/// The draft of a text of formulas.
pub fn draft<'t>(document: Document<'t>, plain: &'t Plain<'t>, vocabulary: &Vocabulary) -> Result<Draft<'t>> {
    let (mut reader, mut offset, mut has_dash) = (Reader::new(document, plain, vocabulary), 0, false);
    loop {
        let pairs = reader.lowering.parse(Rule::formula_statement, &plain.text[offset..], offset);
        let mut is_conjecture = false;
        for pair in pairs.map_err(|mismatch| mismatch.into_error(plain, document))? {
            offset = reader.lowering.span(&pair).end;
            match pair.as_rule() {
                Rule::EOI => return Ok(reader.draft),
                Rule::conjecture_mark => is_conjecture = true,
                Rule::prefix_declaration => {
                    let (prefix, namespace) = reader.lowering.prefix_and_namespace(pair);
                    reader.draft.symbols.add_prefix(prefix, namespace);
                }
                Rule::formula => {
                    let start = reader.lowering.span(&pair).start;
                    if plain.text[..start].trim_end().ends_with('-') && !std::mem::replace(&mut has_dash, true) {
                        let text = "the `-` was read as a bullet; `¬` or `~` negates".to_owned();
                        reader.draft.note(reader.origin(&pair).start, text);
                    }
                    reader.state(vec![pair], is_conjecture)?
                }
                _ => {}
            }
        }
    }
}

/// The draft of a conjunctive query, whose one statement is the body, with the name and the variables of its head.
pub fn query<'t>(
    document: Document<'t>,
    plain: &'t Plain<'t>,
    vocabulary: &Vocabulary,
) -> Result<(Draft<'t>, String, Vec<Variable>)> {
    let mut reader = Reader { is_query: true, ..Reader::new(document, plain, vocabulary) };
    let pairs = reader.lowering.parse(Rule::conjunctive_query, &plain.text, 0);
    let mut pairs = pairs.map_err(|mismatch| mismatch.into_error(plain, document))?;
    let (mut parts, mut head) = (next(&mut pairs).into_inner(), Vec::new());
    let name = next(&mut parts).as_str().to_owned();
    for pair in parts.filter(|it| it.as_rule() == Rule::bound_variable) {
        let spelling = plain_letters(pair.as_str());
        if reader.is_individual(&spelling) && !is_like_variable(&spelling) {
            let cause = format!("`{spelling}` is an individual, and the head has only variables");
            return Err(reader.draft.error(
                reader.origin(&pair),
                cause,
                "put it into the body, or write `?` before a variable",
            ));
        }
        if reader.draft.bound(&spelling).is_some() {
            return Err(reader.draft.error(
                reader.origin(&pair),
                format!("the head has `{spelling}` twice"),
                "leave one out",
            ));
        }
        head.push((reader.draft.bind(&spelling), reader.origin(&pair)));
    }
    reader.state(pairs.filter(|it| it.as_rule() == Rule::formula).collect(), false)?;
    if let Some((idle, span)) = head.iter().find(|it| !reader.draft.statements[0].formula.mentions(&it.0)) {
        let cause = format!("the answer variable `{}` is not in the body", idle.name);
        return Err(reader.draft.error(*span, cause, "use it there, or take it out of the head"));
    }
    Ok((reader.draft, name, head.into_iter().map(|it| it.0).collect()))
}

fn is_variable_pair(pair: &Pair) -> bool {
    matches!(pair.as_rule(), Rule::bound_variable | Rule::attached_variable)
}

fn binds(unary: &Pair, spelling: &str) -> bool {
    let quantifications = unary.clone().into_inner().filter(|it| it.as_rule() == Rule::quantification);
    quantifications.flat_map(Pair::into_inner).any(|it| is_variable_pair(&it) && it.as_str() == spelling)
}

/// Whether the word is used in these, before one of them binds it again.
fn is_used<'p>(pairs: impl Iterator<Item = Pair<'p>>, spelling: &str) -> bool {
    let mut free = pairs.take_while(|it| it.as_rule() != Rule::unary || !binds(it, spelling));
    free.any(|it| (it.as_rule() == Rule::term && it.as_str() == spelling) || is_used(it.into_inner(), spelling))
}

/// The operands with the connectives between them, by their levels. Those that are not associative nest to the right.
fn connected(mut operands: Vec<Formula>, connectives: &[usize]) -> Formula {
    let Some(&loosest) = connectives.iter().min() else { return operands.remove(0) };
    let mut operands = operands.into_iter();
    let parts = connectives
        .split(|&it| it == loosest)
        .map(|run| connected(operands.by_ref().take(run.len() + 1).collect(), run));
    let parts = Vec::from_iter(parts);
    let join = match loosest {
        0 => Formula::Iff,
        1 => Formula::Implies,
        2 => return Formula::Or(parts),
        _ => return Formula::And(parts),
    };
    parts.into_iter().rev().reduce(|right, left| join(Box::new([left, right]))).expect("there are two operands")
}

fn level(connective: &Pair) -> usize {
    LEVELS.iter().position(|rules| rules.contains(&connective.as_rule())).expect("this is a connective")
}

impl<'r, 't> Reader<'r, 't> {
    fn new(document: Document<'t>, plain: &'t Plain<'t>, vocabulary: &'r Vocabulary) -> Self {
        let mut draft = Draft::new(document);
        draft.has_data_variables = document.text.contains(legend::DATA_VARIABLES);
        draft.notes.extend(plain.notes.iter().map(|&(offset, text)| Note { offset, text: text.to_owned() }));
        let (lowering, has_named) =
            (Lowering::new(document, plain, false), document.text.contains(legend::NAMED_PREDICATE));
        Reader {
            draft,
            lowering,
            vocabulary,
            has_named,
            is_query: false,
            binders: FxHashSet::default(),
            free: Vec::new(),
        }
    }

    fn origin(&self, pair: &Pair) -> Span {
        self.lowering.plain.origin(self.lowering.span(pair))
    }

    /// States the conjunction of the formulas.
    fn state(&mut self, formulas: Vec<Pair>, is_conjecture: bool) -> Result<()> {
        let binders = formulas.iter().flat_map(|it| it.clone().into_inner().flatten()).filter(is_variable_pair);
        self.binders = binders.map(|it| plain_letters(it.as_str()).into_owned()).collect();
        let [first, last] = [0, formulas.len() - 1].map(|i| self.lowering.span(&formulas[i]));
        let span =
            self.lowering.plain.balanced_origin(self.draft.document.text, Span { start: first.start, end: last.end });
        let formula = Formula::and(formulas.into_iter().map(|it| self.formula(it)).collect::<Result<_>>()?);
        let free = self.free.drain(..).map(|(_, variable, span)| (variable, span)).collect();
        self.draft.statements.push(Stated { formula, span, is_conjecture, free });
        Ok(())
    }

    fn formula(&mut self, pair: Pair) -> Result<Formula> {
        self.chain(&Vec::from_iter(pair.into_inner()), 0)
    }

    /// Operands and connectives in turn. So many of the first operand's prefixes are dealt with already.
    fn chain(&mut self, pairs: &[Pair], skipped: usize) -> Result<Formula> {
        let all_levels = Vec::from_iter(pairs.iter().skip(1).step_by(2).map(level));
        let entered = self.draft.enter(all_levels.iter().filter(|&&it| it < 2).count(), self.origin(&pairs[0]))?;
        let (is_uniform, mut operands) = (all_levels.iter().all(|&it| it >= 2 && it == all_levels[0]), Vec::new());
        for i in (0..pairs.len()).step_by(2) {
            let (operand, has_taken_rest) = self.unary(&pairs[i..], if i == 0 { skipped } else { 0 }, is_uniform)?;
            operands.push(operand);
            if has_taken_rest {
                break;
            }
        }
        let levels = &all_levels[..operands.len() - 1];
        let note = match () {
            _ if levels.split(|&it| it < 2).any(|run| run.contains(&2) && run.contains(&3)) => {
                "`∧` was read as binding tighter than `∨`"
            }
            _ if levels.iter().filter(|&&it| it < 2).count() > 1 => {
                "`→` was read as binding tighter than `↔`, and each as nesting to the right"
            }
            _ => "",
        };
        if !note.is_empty() {
            self.draft.note(self.origin(&pairs[0]).start, format!("{note}; brackets end this note"));
        }
        self.draft.leave(entered);
        Ok(connected(operands, levels))
    }

    /// The first operand of a chain, and whether the scope of one of its quantifiers has taken in the rest. In a chain
    /// that `is_uniform`, of `∧` alone or of `∨` alone, a scope that takes in more says the same.
    fn unary(&mut self, chain: &[Pair], skipped: usize, is_uniform: bool) -> Result<(Formula, bool)> {
        let parts = Vec::from_iter(
            chain[0].clone().into_inner().filter(|it| !matches!(it.as_rule(), Rule::close | Rule::close_facets)),
        );
        let (primary, prefixes) = parts.split_last().expect("an operand is not empty");
        let entered = self.draft.enter(1, self.origin(&chain[0]))?;
        let (mut applied, mut wide, mut doubt, mut is_negated) = (Vec::new(), None, None, false);
        for (i, prefix) in prefixes.iter().enumerate().skip(skipped) {
            let inner = Vec::from_iter(prefix.clone().into_inner());
            let variables = Vec::from_iter(inner.iter().filter(|it| is_variable_pair(it)));
            self.draft.enter(variables.len().max(1), self.origin(prefix))?;
            is_negated |= variables.is_empty();
            let may_reach = chain.len() > 1
                && (primary.as_rule() != Rule::formula || inner.iter().any(|it| it.as_rule() == Rule::scope_mark));
            for pair in variables.iter().filter(|_| may_reach && wide.is_none()) {
                let is_used_later = is_used(chain[1..].iter().cloned(), pair.as_str());
                let is_plain = is_uniform
                    && !is_negated
                    && !inner.iter().any(|it| matches!(it.as_rule(), Rule::count | Rule::exactly_one));
                match is_used_later && self.draft.bound(&plain_letters(pair.as_str())).is_none() {
                    true => doubt = Some((prefix, "reaching as far to the right as it can", Some(i))),
                    false if doubt.is_none() && (is_used_later || !is_plain) => {
                        doubt = Some((prefix, "ending before the next connective", None))
                    }
                    false => {}
                }
            }
            wide = doubt.and_then(|it| it.2);
            let bound = Vec::from_iter(variables.iter().map(|it| self.draft.bind(&plain_letters(it.as_str()))));
            applied.push((self.quantifier(&inner)?, bound, variables.first().map(|it| (*it).clone())));
            if wide.is_some() {
                break;
            }
        }
        if let Some((prefix, reading, _)) = doubt {
            let text =
                format!("the scope of `{}` was read as {reading}; brackets end this note", prefix.as_str().trim());
            self.draft.note(self.origin(prefix).start, text);
        }
        let mut formula = match wide {
            Some(i) => self.chain(chain, i + 1)?,
            None => self.primary(primary.clone())?,
        };
        for (quantifier, variables, first) in applied.into_iter().rev() {
            if let Some(pair) =
                first.filter(|it| it.as_rule() == Rule::attached_variable && !formula.mentions(&variables[0]))
            {
                let cause = format!("`{}` was taken for the variable, and nothing uses it", pair.as_str());
                return Err(self.draft.error(self.origin(&pair), cause, "put a dot after the variable"));
            }
            formula = match quantifier {
                Some(quantifier) => formula.quantified(quantifier, variables),
                None => formula.negated(),
            };
        }
        self.draft.leave(entered);
        Ok((formula, wide.is_some()))
    }

    /// `None` for a negation, which has no parts.
    fn quantifier(&self, parts: &[Pair]) -> Result<Option<Quantifier>> {
        let rules = Vec::from_iter(parts.iter().map(Pair::as_rule));
        let quantifier = match rules[..] {
            [] => return Ok(None),
            [Rule::for_all, ..] => Quantifier::ForAll,
            [Rule::exactly_one, ..] => Quantifier::Count(Bound::Exactly, 1),
            [_, sign, Rule::count, ..] => {
                let n = cardinality(parts[2].as_str())
                    .map_err(|error| self.lowering.locate(error, self.lowering.span(&parts[2])))?;
                let bounds = [(Rule::at_least, Bound::AtLeast), (Rule::at_most, Bound::AtMost)];
                Quantifier::Count(bounds.iter().find(|it| it.0 == sign).map_or(Bound::Exactly, |it| it.1), n)
            }
            _ => Quantifier::Exists,
        };
        match parts
            .iter()
            .filter(|it| is_variable_pair(it))
            .nth(1)
            .filter(|_| matches!(quantifier, Quantifier::Count(..)))
        {
            Some(second) => Err(self.draft.error(
                self.origin(second),
                "a counting quantifier has one variable",
                "give each a quantifier",
            )),
            None => Ok(Some(quantifier)),
        }
    }

    fn primary(&mut self, pair: Pair) -> Result<Formula> {
        let (rule, span) = (pair.as_rule(), self.origin(&pair));
        let mut parts = match rule {
            Rule::formula => return self.formula(pair),
            Rule::truth | Rule::falsity => return Ok(Formula::Constant(rule == Rule::truth)),
            _ => pair.into_inner(),
        };
        let first = next(&mut parts);
        if let Some(sign) = parts.next() {
            return Ok(equation(self.term(first)?, self.term(next(&mut parts))?, sign.as_rule() == Rule::equality));
        }
        let mut parts = first.into_inner();
        let head = next(&mut parts);
        if head.as_rule() == Rule::variable || (parts.is_empty() && self.draft.bound(head.as_str()).is_some()) {
            return Err(self.draft.error(span, "a variable is no formula", "apply a predicate to it, as in `A(x)`"));
        }
        if let Some((letter, rest)) =
            head.as_str().split_at_checked(1).filter(|it| parts.is_empty() && !it.1.is_empty())
            && rest.chars().all(|x| self.draft.bound(x.encode_utf8(&mut [0; 4])).is_some())
        {
            let (word, arguments) = (head.as_str(), crate::text::joined(rest.chars().map(String::from), ", "));
            self.draft
                .note(span.start, format!("`{word}` was read as one name; `{letter}({arguments})` has arguments"));
        }
        let predicate = match head.as_str() {
            "Named" if self.has_named && parts.len() == 2 => Predicate::Named,
            _ => Predicate::Other(self.placeholder(head)?),
        };
        Ok(Formula::Atom(predicate, self.arguments(parts)?))
    }

    fn arguments<'p>(&mut self, parts: impl Iterator<Item = Pair<'p>>) -> Result<Vec<Term>> {
        parts.filter(|it| it.as_rule() != Rule::close).map(|it| self.term(it)).collect()
    }

    fn placeholder(&mut self, pair: Pair) -> Result<Name> {
        self.lowering.restart();
        let mut expression = self.lowering.expression(pair)?;
        self.lowering.intern(&mut expression, &mut self.draft.symbols)?;
        Ok(self.draft.placeholder(expression))
    }

    fn is_individual(&self, word: &str) -> bool {
        self.vocabulary.len() > 0
            && self.vocabulary.spelled(word).iter().any(|&it| self.vocabulary.kinds(it).has(Kind::Individual))
    }

    fn term(&mut self, pair: Pair) -> Result<Term> {
        let (span, spelling) = (self.origin(&pair), plain_letters(pair.as_str().trim()));
        if pair.as_rule() == Rule::literal {
            return self.placeholder(pair).map(Term::Individual);
        }
        let free = self.free.iter().find(|it| it.0 == spelling).map(|it| &it.1);
        if let Some(known) = self.draft.bound(&spelling).or(free) {
            return Ok(Term::Variable(known.clone()));
        }
        let is_letter =
            || spelling.trim_end_matches(|c: char| c.is_numeric() || "_'′".contains(c)).chars().count() == 1;
        let is_like = is_like_variable(&spelling)
            || self.binders.contains(&*spelling)
            || (self.is_query && (is_letter() || spelling.starts_with("_:")));
        if spelling.starts_with('?') || (is_like && !self.is_individual(&spelling)) {
            let is_taken = self.free.iter().any(|it| *it.1.name == *spelling.trim_start_matches('?'));
            let variable = self.draft.variable(if is_taken { "" } else { &spelling });
            self.free.push((spelling.into_owned(), variable.clone(), span));
            return Ok(Term::Variable(variable));
        }
        let (entered, mut parts) = (self.draft.enter(1, span)?, pair.into_inner());
        let (name, arguments) = (self.placeholder(next(&mut parts))?, self.arguments(parts)?);
        self.draft.leave(entered);
        Ok(if arguments.is_empty() { Term::Individual(name) } else { Term::Function(name, arguments) })
    }
}
