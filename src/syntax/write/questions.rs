//! The questions of a certificate as text.

use super::functional::{self, full_iri};
use super::quotes::{IN_DL, Quotes, on_one_line};
use crate::evidence::certificate::{ConceptSet, Conjunct, Question};
use crate::ontology::{Kind, Name};
use crate::text::joined;

fn set(keyword: &str, set: &ConceptSet, quotes: &Quotes) -> Option<String> {
    let words = [Some(keyword), set.has_classes.then_some("classes"), set.has_individuals.then_some("individuals")];
    let others = set.others.iter().map(|concept| quotes.concept(concept)).collect::<Option<Vec<_>>>()?;
    Some(joined(words.into_iter().flatten().chain(others.iter().map(String::as_str)), " ") + "\n")
}

fn conjunct(conjunct: &Conjunct, quotes: &Quotes) -> Option<String> {
    let number = |variable: Name| variable.index() - Name::auxiliary(0).index() + 1;
    let iri = |name: Name| match name.is_auxiliary() {
        true => format!("_:x{}", number(name)),
        false => quotes.vocabulary.iri(name).to_owned(),
    };
    let value = |variable: &Name| format!("?v{}", number(*variable));
    Some(match conjunct {
        Conjunct::Assertion(axiom) => Some(Quotes::respelled(axiom, iri)).filter(|it| !it.starts_with(IN_DL))?,
        Conjunct::Value { role, individual, variable } => {
            format!("value {} {} {}", full_iri(&iri(*role)), full_iri(&iri(*individual)), value(variable))
        }
        Conjunct::Range { variable, range } => {
            format!("range {} {}", value(variable), on_one_line(functional::range(range)))
        }
    })
}

/// The lines of the question with this number. `None` if it has what OWL cannot say.
pub fn question(question: &Question, number: usize, quotes: &Quotes) -> Option<String> {
    match question {
        Question::Subsumptions { subjects, subsumers } => {
            Some(set("subjects", subjects, quotes)? + &set("subsumers", subsumers, quotes)?)
        }
        Question::Inclusions(kind, names) => {
            let keyword = if *kind == Kind::Role { "roles" } else { "data-roles" };
            Some(format!("{keyword} {}\n", joined(names.iter().map(|&it| full_iri(quotes.vocabulary.iri(it))), " ")))
        }
        Question::Query(conjuncts) => {
            conjuncts.iter().map(|it| Some(format!("query q{number} {}\n", conjunct(it, quotes)?))).collect()
        }
    }
}
