//! Suggestions as text, each with its side effects.

use crate::ontology::{Axiom, Concept};
use crate::reason::{Answer, Suggestion, Suggestions};
use crate::report::columns::{wrapped, wrapped_in};
use crate::report::commands::edit_command;
use crate::report::presentation::Presentation;
use crate::text::joined;

/// Side effects of one suggestion that are shown, unless everything is to be.
const MAX_EFFECTS: usize = 3;

impl Presentation<'_> {
    /// Why nothing is offered, if so.
    pub(super) fn lack_of_suggestions(&self, Suggestions { offered, obstacle, .. }: &Suggestions) -> Option<String> {
        match obstacle {
            Some(it) => Some(format!("Nothing is suggested, because with the goal itself {}.", self.harm(it))),
            None => offered.is_empty().then(|| {
                "Nothing was found, other than the goal itself, that would make it follow and do no harm.".to_owned()
            }),
        }
    }

    pub fn suggestions(&self, answer: &Answer) -> Option<String> {
        let all @ Suggestions { offered, are_cut_short, .. } =
            answer.suggestions.as_ref().filter(|_| answer.found().is_some())?;
        let opening = self.lack_of_suggestions(all);
        let mut lines =
            vec![wrapped(opening.as_deref().unwrap_or("It would follow with any one of these (try it with --add):"))];
        for (i, Suggestion { axioms, effects }) in (1..).zip(offered) {
            let texts = |axioms: &[Axiom]| joined(axioms.iter().map(|axiom| self.names.axiom(axiom)), "; ");
            let (shown, rest) = effects.split_at(effects.len().min(self.at_most(MAX_EFFECTS)));
            let more = if rest.is_empty() { String::new() } else { format!("; and {} more", rest.len()) };
            lines.push(format!("  {i}. {}", texts(axioms)));
            let effects = if shown.is_empty() {
                "no side effects".to_owned()
            } else {
                format!("also gives {}{more}", texts(shown))
            };
            lines.push(self.paint("2", &wrapped_in("     ", &effects)));
            lines.extend(
                edit_command(self.ontology, self.names, Default::default(), axioms)
                    .map(|command| self.paint("2", &format!("     {command}"))),
            );
        }
        lines.extend(
            are_cut_short.then(|| "  Some candidates could not be checked in time, and are left out.".to_owned()),
        );
        Some(lines.join("\n"))
    }

    fn harm(&self, axiom: &Axiom) -> String {
        match axiom {
            Axiom::SubClass(Concept::Top, Concept::Bottom) => "the ontology would be inconsistent".to_owned(),
            Axiom::SubClass(class, Concept::Bottom) => format!("{} would be unsatisfiable", self.names.concept(class)),
            Axiom::EquivalentClasses(pair) if pair.len() == 2 => {
                format!("{} would be equal to {}", self.names.concept(&pair[0]), self.names.concept(&pair[1]))
            }
            _ => format!("{} would follow", self.names.axiom(axiom)),
        }
    }
}
