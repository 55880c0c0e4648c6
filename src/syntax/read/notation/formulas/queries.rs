//! A query in first-order logic: sentences, a formula with one free variable, or a conjunctive query.

use super::draft::Draft;
use super::reading::Newcomers;
use super::textbook;
use crate::error::{Document, Error, Result};
use crate::ontology::formula::{Formula, Quantifier, Variable};
use crate::ontology::{Axiom, ConjunctiveQuery, Kinds, Vocabulary};
use crate::syntax::read::notation::latex::Plain;
use crate::syntax::read::notation::lookup::{NewNames, Scope};

/// What a text says. Its new names mean nothing until the vocabulary has taken them in.
#[derive(Default)]
pub struct Content {
    pub axioms: Vec<Axiom>,
    /// Whether the text calls its sentences conjectures.
    pub is_conjecture: bool,
    pub open: Option<Open>,
    pub conjunctive: Option<ConjunctiveQuery>,
    pub new_names: Vec<(String, Kinds)>,
    pub notes: Vec<String>,
}

/// A formula with one free variable.
pub struct Open {
    pub variable: Variable,
    pub formula: Formula,
    /// For where only a sentence will do.
    pub error: Error,
}

impl Draft<'_> {
    pub fn into_content(mut self, vocabulary: &Vocabulary, new_names: NewNames) -> Result<Content> {
        if let Some((span, reason)) = self.unsupported.first() {
            return Err(self.error(*span, reason, "leave it out"));
        }
        let conjecture = self.statements.iter().find(|it| it.is_conjecture).map(|it| it.span);
        if let Some(span) = conjecture.filter(|_| self.statements.iter().any(|it| !it.is_conjecture)) {
            let remedy = "put the problem into a file, and ask `dlfol entails FILE`";
            return Err(self.error(span, "this is a conjecture, and the text has axioms too", remedy));
        }
        let names = self.settle(vocabulary, Scope::Query(new_names), 0)?;
        let mut newcomers = Newcomers::new(vocabulary, names);
        let mut content = Content { is_conjecture: conjecture.is_some(), ..Content::default() };
        for statement in &self.statements {
            let refused =
                |refusal: crate::syntax::read::sink::Refusal| refusal.into_error(self.document, statement.span);
            match &statement.free[..] {
                [free] if self.statements.len() == 1 && !free.0.is_data => {
                    let (formula, error) =
                        (self.resolved(&statement.formula).map_err(refused)?, self.free_variable(free));
                    content.open = Some(Open { variable: free.0.clone(), formula, error });
                }
                _ => content.axioms.extend(self.axioms(statement, &mut newcomers).map_err(refused)?),
            }
        }
        Ok(Content { new_names: newcomers.names, notes: self.notes.into_iter().map(|it| it.text).collect(), ..content })
    }
}

fn bound_variables<'f>(formula: &'f Formula, found: &mut Vec<&'f Variable>) {
    found.extend(if let Formula::Quantified(_, variable, _) = formula { Some(variable) } else { None });
    formula.parts().iter().for_each(|part| bound_variables(part, found));
}

pub fn conjunctive(document: Document, vocabulary: &Vocabulary, new_names: NewNames) -> Result<Content> {
    let plain = Plain::of_formulas(document.text);
    let (mut draft, name, mut head) = textbook::query(document, &plain, vocabulary)?;
    let mut newcomers = Newcomers::new(vocabulary, draft.settle(vocabulary, Scope::Query(new_names), 0)?);
    let statement = &draft.statements[0];
    let matrix = draft.resolved(&statement.formula).map_err(|it| it.into_error(document, statement.span))?;
    for variable in &mut head {
        variable.is_data =
            matrix.any_term(&mut |term| term.variable().is_some_and(|it| it.number == variable.number && it.is_data));
    }
    let body = matrix.clone().quantified(Quantifier::Exists, statement.free.iter().map(|it| it.0.clone()).collect());
    let mut variables = Vec::new();
    bound_variables(&body, &mut variables);
    let anonymous = (0..variables.len()).map(|i| newcomers.name(&format!("_:query-{}", i + 1))).collect();
    let query = ConjunctiveQuery::new(name, head, matrix, &body, anonymous);
    let query = query.map_err(|reason| {
        draft.error(
            statement.span,
            reason,
            "let a data property lead to each value in the head, and use any other value once",
        )
    })?;
    let notes = draft.notes.into_iter().map(|it| it.text).collect();
    Ok(Content { conjunctive: Some(query), new_names: newcomers.names, notes, ..Content::default() })
}
