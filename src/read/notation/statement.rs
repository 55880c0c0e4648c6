//! Statements as they are written: a form and its operands.

use pest::iterators::Pair;

use super::expression::{Expression, Reader, Shape, children};
use super::symbols::Spelling;
use super::{Parsed, Rule};
use crate::error::{Document, Error, Result, Span};
use crate::ontology::{Characteristic, Kind, Kinds};

pub const CONCEPTS: Kinds = Kinds::of(&[Kind::Concept]);
pub const PROPERTIES: Kinds = Kinds::of(&[Kind::Role, Kind::DataRole]);
pub const INDIVIDUALS: Kinds = Kinds::of(&[Kind::Individual]);
pub const PREDICATES: Kinds = Kinds::of(&[Kind::Concept, Kind::Role, Kind::DataRole]);

/// The kinds in a form are those that its operands may have, all the same one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    Included(Kinds),
    Equal(Kinds),
    Disjoint(Kinds),
    Different,
    /// A predicate and its arguments.
    Assertion,
    Characteristic(Characteristic),
    Inverse,
    Domain,
    Range,
    DisjointUnion,
    Key,
    /// This many atoms are the body, and the others the head.
    Rule(usize),
    /// An expression alone.
    Lone,
}

#[derive(Debug)]
pub struct Statement {
    pub form: Form,
    pub operands: Vec<Expression>,
    pub span: Span,
}

impl Form {
    /// The form that `word(…)`, `word: …` or `… word …` has.
    pub fn of_keyword(word: &str) -> Option<Form> {
        let word = word.trim_end_matches(':').to_ascii_lowercase();
        let spelled =
            |c: &Characteristic| word.eq_ignore_ascii_case(c.word()) || word.eq_ignore_ascii_case(c.abbreviation());
        Some(match word.as_str() {
            "subclassof" => Form::Included(CONCEPTS),
            "subpropertyof" | "subpropertychain" => Form::Included(PROPERTIES),
            "equivalentto" => Form::Equal(Kinds::ANY),
            "equivalentclasses" => Form::Equal(CONCEPTS),
            "equivalentproperties" => Form::Equal(PROPERTIES),
            "sameas" | "sameindividual" => Form::Equal(INDIVIDUALS),
            "dis" | "disj" | "disjoint" | "disjointwith" => Form::Disjoint(PREDICATES),
            "disjointclasses" => Form::Disjoint(CONCEPTS),
            "disjointproperties" => Form::Disjoint(PROPERTIES),
            "different" | "differentfrom" | "differentindividuals" => Form::Different,
            "inv" | "inverse" | "inverseof" => Form::Inverse,
            "domain" => Form::Domain,
            "range" => Form::Range,
            "disjointunion" | "disjointunionof" => Form::DisjointUnion,
            "haskey" => Form::Key,
            "funct" => Form::Characteristic(Characteristic::Functional),
            "tra" => Form::Characteristic(Characteristic::Transitive),
            "asy" => Form::Characteristic(Characteristic::Asymmetric),
            "refl" => Form::Characteristic(Characteristic::Reflexive),
            "irrefl" => Form::Characteristic(Characteristic::Irreflexive),
            _ => Form::Characteristic(Characteristic::ALL.into_iter().find(spelled)?),
        })
    }

    /// Whether the form can have this many operands.
    pub fn takes(self, count: usize) -> bool {
        match self {
            Form::Characteristic(_) | Form::Lone => count == 1,
            Form::Included(_) | Form::Inverse | Form::Domain | Form::Range => count == 2,
            Form::Assertion => count == 2 || count == 3,
            Form::Equal(_) | Form::Disjoint(_) | Form::Different | Form::DisjointUnion | Form::Key => count >= 2,
            Form::Rule(_) => true,
        }
    }
}

impl Statement {
    pub fn rule(reader: &mut Reader, rule: Pair<Rule>, span: Span) -> Result<Statement> {
        let sides = children(rule).map(|atoms| reader.read_all(children(atoms))).collect::<Result<Vec<_>>>()?;
        let form = Form::Rule(sides[0].len());
        let mut operands = sides.concat();
        for atom in &mut operands {
            let Shape::Atom(parts) = &mut atom.shape else { continue };
            // An equation is kept as the pair of its arguments.
            let form = reader.symbols.bare(&parts[0]).and_then(Form::of_keyword).filter(|_| parts.len() == 3);
            if let Some(form @ (Form::Different | Form::Equal(INDIVIDUALS))) = form {
                reader.symbols.release(&parts.remove(0));
                let equation = Expression { shape: Shape::Tuple(std::mem::take(parts)), span: atom.span };
                atom.shape = if form == Form::Different { Shape::Not(Box::new(equation)) } else { equation.shape };
            }
        }
        Ok(Statement { form, operands, span })
    }
}

impl Parsed {
    /// Takes in one statement of DL notation.
    pub(super) fn read_line(&mut self, pair: Pair<Rule>, document: Document, offset: usize) -> Result<()> {
        let mut reader = Reader { symbols: &mut self.symbols, document, offset };
        let (span, rule) = (reader.span(&pair), pair.as_rule());
        let mut parts = children(pair);
        let Some(first) = parts.next() else { return Ok(()) };
        match rule {
            Rule::prefix_line => reader.symbols.add_prefix(first.as_str(), parts.next().map_or("", |iri| iri.as_str())),
            Rule::rule_line => self.statements.push(Statement::rule(&mut reader, first, span)?),
            Rule::declaration => {
                let keyword = first.as_str().trim_end_matches('s');
                let kind = Kind::LOGICAL.into_iter().find(|kind| kind.keyword() == keyword).unwrap_or(Kind::Concept);
                reader.read_all(parts)?.iter().for_each(|name| self.symbols.declare(name, kind));
            }
            _ => {
                let (form, operands) = sentence(&mut reader, first, parts.collect())?;
                self.statements.extend(operands.into_iter().map(|operands| Statement { form, operands, span }));
            }
        }
        Ok(())
    }

    /// Turns `Trans(r)` and `Transitive: r`, parsed as assertions, into what they are. A word that is also used as a
    /// name, as in `Symmetric ⊑ Shape`, is a name throughout.
    pub(super) fn recognise_keywords(&mut self) {
        let keyword = |symbols: &super::Symbols, statement: &Statement| {
            let form = Form::of_keyword(symbols.bare(statement.operands.first()?)?)?;
            let Shape::Name(symbol) = statement.operands[0].shape else { return None };
            (statement.form == Form::Assertion && form.takes(statement.operands.len() - 1)).then_some((symbol, form))
        };
        let mut heads = rustc_hash::FxHashMap::<_, u32>::default();
        self.statements
            .iter()
            .filter_map(|s| keyword(&self.symbols, s))
            .for_each(|(symbol, _)| *heads.entry(symbol).or_default() += 1);
        heads.retain(|&symbol, count| self.symbols[symbol].uses == *count);
        for statement in &mut self.statements {
            if let Some((_, form)) = keyword(&self.symbols, statement).filter(|(symbol, _)| heads.contains_key(symbol))
            {
                self.symbols.release(&statement.operands.remove(0));
                statement.form = form;
            }
        }
    }
}

/// The form, and the operands of each statement: `A SubClassOf B, C` is two.
fn sentence(reader: &mut Reader, first: Pair<Rule>, rest: Vec<Pair<Rule>>) -> Result<(Form, Vec<Vec<Expression>>)> {
    let one = |(form, operands): (Form, Vec<Expression>)| (form, vec![operands]);
    let mut operands = vec![reader.read(first)?];
    let Some(kind) = rest.first().map(Pair::as_rule) else { return Ok(one(lone(reader, operands.remove(0)))) };
    if kind != Rule::related {
        operands.extend(reader.read_all(rest.into_iter().flat_map(children))?);
        if kind == Rule::fact {
            operands.swap(0, 1);
            // `not r(a, b)` is `not a r b` in this order.
            if let Shape::Not(subject) = &operands[1].shape {
                let (subject, role) = ((**subject).clone(), Box::new(operands[0].clone()));
                (operands[0].shape, operands[1]) = (Shape::Not(role), subject);
            }
        }
        return Ok((Form::Assertion, vec![operands]));
    }
    let mut relations = Vec::new();
    for related in rest {
        let mut parts = children(related);
        relations.extend(parts.next());
        operands.extend(reader.read_all(parts)?);
    }
    let relation = relations[0].as_rule();
    if let Some(second) = relations
        .iter()
        .skip(1)
        .find(|next| next.as_rule() != relation || !matches!(relation, Rule::equal | Rule::same))
    {
        let error = Error::new(format!("unexpected `{}`", second.as_str()))
            .remedy("write one axiom a line, or put `;` between them");
        return Err(error.at(reader.document, reader.span(second)));
    }
    let word = relations[0].as_str().trim_end_matches(':');
    let form = match relation {
        Rule::included => Form::Included(PREDICATES),
        Rule::equal if word == "≡" || word == "\\equiv" => Form::Equal(PREDICATES.or(Kind::Datatype.into())),
        Rule::equal => Form::Equal(Kinds::ANY),
        Rule::same => Form::Equal(INDIVIDUALS),
        Rule::different => Form::Different,
        _ if relation == Rule::includes || word.eq_ignore_ascii_case("SubPropertyChain") => Form::Included(PREDICATES),
        _ if word == "Characteristics" => Form::Assertion,
        _ => match Form::of_keyword(word) {
            Some(form) => form,
            None if relation == Rule::instance && reader.symbols.bare(&operands[0]).is_some_and(is_heading) => {
                Form::Assertion
            }
            None => return Ok(one(instance(operands))),
        },
    };
    if relations.len() > 1 || relation == Rule::instance || matches!(form, Form::Key | Form::DisjointUnion) {
        return Ok((form, vec![operands]));
    }
    let is_reversed =
        relation == Rule::includes || form == Form::Assertion || word.eq_ignore_ascii_case("SubPropertyChain");
    let subject = operands.remove(0);
    Ok((
        form,
        operands
            .into_iter()
            .map(|item| if is_reversed { vec![item, subject.clone()] } else { vec![subject.clone(), item] })
            .collect(),
    ))
}

/// Whether `word: …` is Manchester syntax rather than an assertion about an individual of that name.
fn is_heading(word: &str) -> bool {
    word.len() > 7 && word.starts_with(char::is_uppercase) && Form::of_keyword(word).is_some()
}

/// `a : C` or `(a, b) : r`.
fn instance(mut operands: Vec<Expression>) -> (Form, Vec<Expression>) {
    let subject = operands.remove(0);
    if operands.len() > 1 {
        let span = Span { start: operands[0].span.start, end: operands[operands.len() - 1].span.end };
        operands = vec![Expression { shape: Shape::And(operands), span }];
    }
    match subject.shape {
        Shape::Tuple(pair) => operands.extend(pair),
        _ => operands.push(subject),
    }
    (Form::Assertion, operands)
}

/// An expression alone. If it begins with `a:C`, and `a` is no prefix, it is an assertion written without spaces.
fn lone(reader: &mut Reader, mut expression: Expression) -> (Form, Vec<Expression>) {
    let mut first = &mut expression;
    while matches!(first.shape, Shape::And(_) | Shape::Or(_)) {
        let (Shape::And(operands) | Shape::Or(operands)) = &mut first.shape else { unreachable!() };
        first = &mut operands[0];
    }
    let Some((individual, concept)) = reader.symbols.undeclared_prefix(first) else {
        return (Form::Lone, vec![expression]);
    };
    reader.symbols.release(first);
    let colon = first.span.start + individual.len();
    let (subject_span, concept_span) = (Span { end: colon, ..first.span }, Span { start: colon + 1, ..first.span });
    first.shape = Shape::Name(reader.symbols.intern(Spelling::Bare, &concept, concept_span));
    let subject = Expression {
        shape: Shape::Name(reader.symbols.intern(Spelling::Bare, &individual, subject_span)),
        span: subject_span,
    };
    (Form::Assertion, vec![expression, subject])
}
