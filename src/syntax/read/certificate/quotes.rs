//! The axioms, names, literals and ranges that a certificate quotes.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::data::{DataRange, Literal};
use crate::error::{Error, Result};
use crate::evidence::certificate::{positions, structure};
use crate::ontology::{Axiom, Concept, Kind, Name};
use crate::syntax::read::notation::{NewNames, read_query};
use crate::syntax::read::owl::Quotations;
use crate::syntax::read::sink::Sink;
use crate::syntax::write::quotes::{self, IN_DL};

pub struct Quotes<'b, 's> {
    owl: Quotations<'b, 's>,
    axioms: &'b [Axiom],
    by_structure: FxHashMap<Cow<'b, Axiom>, usize>,
    /// From when it is first needed.
    by_quote: Option<FxHashMap<String, usize>>,
    claims_are_stated: bool,
}

/// Undoes the one escape that functional syntax does not have.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains("\\u{") {
        return Cow::Borrowed(text);
    }
    let (mut out, mut rest) = (String::new(), text);
    while let Some(start) = rest.find('\\') {
        let code_point = || {
            let digits = rest[start..].strip_prefix("\\u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            let c = u32::from_str_radix(&digits[..length], 16).ok().and_then(char::from_u32)?;
            crate::text::is_control(c).then_some((c, start + length + 4))
        };
        let kept = if rest[start + 1..].starts_with('\\') { start + 2 } else { start + 1 };
        let (c, next) = code_point().map_or((None, kept), |(c, next)| (Some(c), next));
        out.push_str(&rest[..if c.is_some() { start } else { kept }]);
        out.extend(c);
        rest = &rest[next..];
    }
    Cow::Owned(out + rest)
}

impl<'b, 's> Quotes<'b, 's> {
    /// In an equivalence, the claims of one part are the ontology's own axioms.
    pub fn new(sink: &'b mut Sink<'s>, axioms: &'b [Axiom], claims_are_stated: bool) -> Self {
        Quotes {
            owl: Quotations::new(sink),
            axioms,
            by_structure: positions(axioms),
            by_quote: None,
            claims_are_stated,
        }
    }

    fn in_owl(&mut self, text: &str) -> Result<Axiom> {
        let axiom = self.owl.axiom(&unescaped(text))?;
        let vocabulary = &self.owl.ontology().vocabulary;
        let is_misplaced =
            |name, kind| kind != Kind::Individual && vocabulary.is_anonymous(name) && !vocabulary.kinds(name).has(kind);
        if axiom.has_name(is_misplaced) { Err(Error::new("only an individual can be anonymous")) } else { Ok(axiom) }
    }

    fn axiom(&mut self, text: &str) -> Result<Axiom> {
        let Some(text) = text.strip_prefix(IN_DL) else { return self.in_owl(text) };
        let vocabulary = &mut self.owl.ontology().vocabulary;
        // A declared individual would be one that rules apply to, though no claim shows it.
        let axioms = read_query(vocabulary, text, NewNames::Allowed)?.quoted(vocabulary)?;
        let [axiom] = <[Axiom; 1]>::try_from(axioms).map_err(|_| Error::new("expected one axiom"))?;
        Ok(axiom)
    }

    /// A few axioms read back with another structure, such as a list of one operand. They are found by their text.
    pub fn premise(&mut self, text: &str) -> Result<Axiom> {
        let axiom = self.axiom(text)?;
        if self.by_structure.contains_key(&structure(&axiom)) {
            return Ok(axiom);
        }
        let by_quote = self.by_quote.get_or_insert_with(|| {
            let quotes = quotes::Quotes::new(&self.owl.ontology().vocabulary);
            self.axioms.iter().map(|axiom| quotes.axiom(axiom)).zip(0..).collect()
        });
        Ok(by_quote.get(text).map_or(axiom, |&position| self.axioms[position].clone()))
    }

    pub fn declare(&mut self, axiom: &Axiom) {
        axiom.for_each_name(&mut |name, kind| self.owl.ontology().vocabulary.declare(name, kind));
    }

    /// The axiom as an ontology would have it, with its names declared.
    fn adopted(&mut self, mut axiom: Axiom) -> Axiom {
        axiom.drop_repeated_operands();
        self.declare(&axiom);
        axiom
    }

    pub fn claim(&mut self, text: &str) -> Result<Axiom> {
        let axiom = if self.claims_are_stated { self.premise(text) } else { self.axiom(text) }?;
        Ok(self.adopted(axiom))
    }

    /// An axiom that an edit adds, and that the ontology may have already.
    pub fn addition(&mut self, text: &str) -> Result<Axiom> {
        self.premise(text).map(|axiom| self.adopted(axiom))
    }

    /// Class expressions without anonymous individuals, with their names declared.
    pub fn concepts(&mut self, text: &str) -> Result<Vec<Concept>> {
        let concepts = self.owl.concepts(&unescaped(text))?;
        for concept in &concepts {
            let mention = Axiom::SubClass(concept.clone(), Concept::Top);
            let vocabulary = &self.owl.ontology().vocabulary;
            if mention.has_name(|name, _| vocabulary.is_anonymous(name)) {
                return Err(Error::new("the class expression has an anonymous individual"));
            }
            self.declare(&mention);
        }
        Ok(concepts)
    }

    /// A role or a data role that is neither the top one nor the bottom one.
    pub fn property(&mut self, kind: Kind, text: &str) -> Result<Name> {
        let name = self
            .owl
            .property(kind, text)?
            .filter(|_| !text.starts_with("_:"))
            .ok_or_else(|| Error::new("expected the name of a property"))?;
        self.owl.ontology().vocabulary.declare(name, kind);
        Ok(name)
    }

    pub fn named_individual(&mut self, text: &str) -> Result<Name> {
        let (name, vocabulary) = (self.name(text)?, &mut self.owl.ontology().vocabulary);
        if vocabulary.is_anonymous(name) {
            return Err(Error::new("expected a named individual"));
        }
        vocabulary.declare(name, Kind::Individual);
        Ok(name)
    }

    /// The name for a word such as `?v`. It is anonymous, as all variables of a query are.
    pub fn variable(&mut self, word: &str) -> Name {
        self.owl.ontology().vocabulary.intern(&format!("_:{word}"))
    }

    pub fn name(&mut self, text: &str) -> Result<Name> {
        self.owl.name(text)
    }

    pub fn literal(&mut self, text: &str) -> Result<Literal> {
        self.owl.literal(&unescaped(text))
    }

    pub fn range(&mut self, text: &str) -> Result<DataRange> {
        self.owl.range(&unescaped(text))
    }
}
