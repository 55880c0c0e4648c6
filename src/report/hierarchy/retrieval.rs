//! The answer to a DL query, and property values, as text and as JSON.

use serde_json::{Value, json};

use crate::ontology::{Axiom, Name, Vocabulary};
use crate::reason::{Assertions, Related, Retrieval};
use crate::report::answer::text;
use crate::report::columns::wrapped;
use crate::report::json;
use crate::report::presentation::Presentation;
use crate::syntax::Names;
use crate::text::{clipped, joined};

fn section(heading: &str, rows: Vec<String>) -> String {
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
        paragraphs.extend(text::omissions(
            self.ontology,
            &self.ontology.unsupported,
            found.ignores_unsupported,
            self.is_full,
        ));
        paragraphs.join("\n\n") + "\n"
    }

    pub fn retrieval_json(&self, found: &Retrieval) -> Value {
        let iris = |names: &[Name]| Value::from_iter(names.iter().map(|&name| self.ontology.vocabulary.iri(name)));
        let mut object = json!({
            "concept": self.names.concept(&found.concept),
            "unsatisfiable": found.is_unsatisfiable,
            "equivalent": iris(&found.equivalents),
        });
        let lists =
            [("superclasses", &found.superclasses), ("subclasses", &found.subclasses), ("instances", &found.instances)];
        for (field, related) in lists {
            (object[field], object[format!("direct_{field}")]) = (iris(&related.all), iris(&related.direct));
        }
        (object["undecided"], object["certified"]) = (iris(&found.undecided), found.is_certified.into());
        found.stop.iter().for_each(|stop| object["reason"] = stop.to_string().into());
        json::add_omissions(&mut object, self.ontology, &self.ontology.unsupported, found.ignores_unsupported);
        object
    }
}

impl Assertions {
    pub fn text(&self, names: &Names) -> String {
        let rows = |axioms: &[Axiom]| Vec::from_iter(axioms.iter().map(|axiom| names.axiom(axiom)));
        let open = self.stop.map(|stop| {
            let heading = format!("Not all values are decided, because {}.", text::limit(stop));
            format!("\n{}\n", joined([heading].into_iter().chain(rows(&self.undecided)), "\n  "))
        });
        format!("\n{}\n{}", section("Property values", rows(&self.entailed)), open.unwrap_or_default())
    }

    /// Adds each assertion as a triple.
    pub fn add_to(&self, object: &mut Value, vocabulary: &Vocabulary) {
        let triple = |axiom: &Axiom| {
            let mut names = Vec::new();
            axiom.for_each_name(&mut |name, _| names.push(Value::from(vocabulary.iri(name))));
            names.extend(if let Axiom::DataAssertion(.., literal) = axiom {
                Some(json::value(literal.value()))
            } else {
                None
            });
            names.swap(0, 1);
            Value::from(names)
        };
        object["values"] = self.entailed.iter().map(triple).collect();
        object["undecided_values"] = self.undecided.iter().map(triple).collect();
        self.stop.iter().for_each(|stop| object["reason"] = stop.to_string().into());
    }
}
