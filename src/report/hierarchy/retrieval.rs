//! The answer to a DL query, and property values, as text.

use crate::ontology::{Axiom, Name};
use crate::reason::{Assertions, Related, Retrieval};
use crate::report::answer::text;
use crate::report::columns::wrapped;
use crate::report::presentation::Presentation;
use crate::syntax::Names;
use crate::text::{clipped, joined};

pub fn section(heading: &str, rows: Vec<String>) -> String {
    if rows.is_empty() {
        format!("{heading}: none")
    } else {
        format!("{heading} ({}):\n  {}", rows.len(), rows.join("\n  "))
    }
}

impl Presentation<'_> {
    fn in_order(&self, names: impl Iterator<Item = Name>) -> Vec<String> {
        let mut texts = Vec::from_iter(names.map(|name| self.names.name(name)));
        texts.sort();
        texts
    }

    /// The direct ones come first.
    fn related(&self, Related { all, direct }: &Related) -> Vec<String> {
        let indirect = self.in_order(all.iter().copied().filter(|name| direct.binary_search(name).is_err()));
        let indirect = indirect.into_iter().map(|name| format!("{name}   {}", self.paint("2", "(indirect)")));
        self.in_order(direct.iter().copied()).into_iter().chain(indirect).collect()
    }

    pub fn retrieval(&self, found: &Retrieval) -> String {
        let concept = clipped(&self.names.concept(&found.concept), 2000);
        let mut paragraphs = vec![format!("{}: {concept}", self.paint("1", "Query"))];
        let note = "It is unsatisfiable, and so below every class. `dlfol check --concept` shows why.";
        paragraphs.extend(found.is_unsatisfiable.then(|| note.to_owned()));
        paragraphs.push(section("Equivalent classes", self.in_order(found.equivalents.iter().copied())));
        let lists =
            [("Superclasses", &found.superclasses), ("Subclasses", &found.subclasses), ("Instances", &found.instances)];
        paragraphs.extend(
            lists.iter().filter(|_| !found.is_unsatisfiable).map(|(it, related)| section(it, self.related(related))),
        );
        if let Some(stop) = found.stop {
            paragraphs.push(section("Undecided", self.in_order(found.undecided.iter().copied())));
            paragraphs.push(wrapped(&format!("The answer may be incomplete, because {}.", text::limit(stop))));
        }
        paragraphs.push(text::basis(found.is_certified).to_owned());
        paragraphs.extend(self.own_omissions(found.ignores_unsupported));
        paragraphs.join("\n\n") + "\n"
    }
}

impl Assertions {
    pub fn text(&self, names: &Names) -> String {
        let rows = |axioms: &[Axiom]| Vec::from_iter(axioms.iter().map(|axiom| names.axiom(axiom)));
        let open = self.stop.map(|stop| {
            let heading = format!("Not all values are decided, because {}.", text::limit(stop));
            format!("\n{}\n", joined([heading].into_iter().chain(rows(&self.undecided)), "\n  "))
        });
        let same = rows(&Vec::from_iter(self.same.iter().cloned().map(Axiom::Same)));
        let same =
            if same.is_empty() { String::new() } else { format!("\n{}\n", section("Names for one individual", same)) };
        format!("\n{}\n{same}{}", section("Property values", rows(&self.entailed)), open.unwrap_or_default())
    }
}
