//! The sections of a Manchester document, from the pairs of `section`.

use super::state::{Lowering, next};
use crate::error::{Result, Span};
use crate::syntax::read::notation::expression::Expression;
use crate::syntax::read::notation::grammar::{Pair, Pairs, Rule};
use crate::syntax::read::notation::statement::Statement;

pub enum Section<'t> {
    Prefix(&'t str, &'t str),
    /// Its IRI and its version's, as far as they are given.
    Ontology(Vec<Expression>),
    /// Each a property and a value, as are facts.
    Annotations(Vec<[Expression; 2]>),
    Facts(Vec<[Expression; 2]>),
    Rule(Statement),
    /// A keyword without its colon, and what it lists.
    Listing(&'t str, Vec<Expression>),
}

fn without_annotations(pairs: Pairs<'_>) -> impl Iterator<Item = Pair<'_>> {
    pairs.filter(|pair| pair.as_rule() != Rule::nested_annotations)
}

impl<'t> Lowering<'t> {
    /// The section that begins at or after this offset, unless the document ends there.
    pub fn section(&mut self, offset: usize) -> Result<Option<(Section<'t>, Span)>> {
        self.restart();
        let pairs = self.parse(Rule::section, &self.plain.text[offset..], offset);
        let pair = next(&mut pairs.map_err(|mismatch| mismatch.into_error(self.plain, self.document))?);
        let (span, mut parts) = (self.span(&pair), pair.clone().into_inner());
        let section = match pair.as_rule() {
            Rule::EOI => return Ok(None),
            Rule::prefix_section => {
                let (prefix, namespace) = self.prefix_and_namespace(pair);
                Section::Prefix(prefix, namespace)
            }
            Rule::ontology_section => Section::Ontology(self.listed(parts)?),
            Rule::annotation_section => Section::Annotations(self.property_values(parts)?),
            Rule::fact_section => Section::Facts(self.property_values(parts)?),
            Rule::rule_section => Section::Rule(self.rule(parts, span)?),
            Rule::key_section => Section::Listing("HasKey", self.listed(parts)?),
            _ => Section::Listing(next(&mut parts).as_str().trim_end_matches(':'), self.listed(parts)?),
        };
        Ok(Some((section, span)))
    }

    fn listed(&mut self, pairs: Pairs) -> Result<Vec<Expression>> {
        without_annotations(pairs).map(|pair| self.expression(pair)).collect()
    }

    fn property_values(&mut self, pairs: Pairs) -> Result<Vec<[Expression; 2]>> {
        let property_value = |pair: Pair| {
            let mut parts = without_annotations(pair.into_inner());
            Ok([self.expression(next(&mut parts))?, self.expression(next(&mut parts))?])
        };
        pairs.map(property_value).collect()
    }
}
