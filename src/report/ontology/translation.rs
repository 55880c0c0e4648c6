//! The first-order translation as a document.

use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::fol::formats::{Format, People, Problem};
use crate::fol::{Counting, Formula, MAX_EXPANSION, Style, Translator};
use crate::ontology::{Axiom, Concept, Goal, Name, Ontology, Part};
use crate::problem::Values;
use crate::syntax::{Names, latex, legend};
use crate::text::joined;

/// The most nodes that one axiom's formula may have when it is written out.
pub const MAX_FORMULA_SIZE: u64 = 50_000_000;
/// A deep concept would give as many long lines as it has levels.
const MAX_UNFOLDED_PARTS: usize = 2000;
const MAX_STEPS: usize = 50;

/// What to print, and how.
#[derive(Debug, Clone, Copy, Default)]
pub struct Layout {
    pub format: Format,
    pub style: Style,
    /// Each axiom beside its formula.
    pub with_axioms: bool,
    /// The mapping unfolded rule by rule.
    pub steps: bool,
    /// A whole LaTeX document.
    pub standalone: bool,
}

/// The formula, unless it is too large to write out. `subject` gives what it is the translation of.
fn writable(translator: &Translator, formula: Option<Formula>, subject: impl FnOnce() -> String) -> Result<Formula> {
    formula.filter(|&formula| translator.formulas.size(formula) <= MAX_FORMULA_SIZE).ok_or_else(|| {
        let text = crate::text::clipped(&subject(), 120);
        Error::of(ErrorKind::Limit, format!("the formula of `{text}` is too large to write out")).remedy(format!(
            "the limits are {MAX_EXPANSION} variables for a number restriction and {MAX_FORMULA_SIZE} symbols for an axiom; \
             --to unicode --style pi keeps numbers as counting quantifiers"
        ))
    })
}

impl Layout {
    /// The whole formula, and with `steps` what `unfolded` gives on the way to it. `size` is that of what is translated.
    fn stages(
        &self,
        whole: Formula,
        size: impl FnOnce() -> usize,
        unfolded: impl FnMut(usize) -> Option<Formula>,
    ) -> Vec<Formula> {
        let levels = 0..if self.steps && size() < MAX_UNFOLDED_PARTS { MAX_STEPS } else { 0 };
        levels.map_while(unfolded).take_while(|&stage| stage != whole).chain([whole]).collect()
    }

    fn document(&self, lines: Vec<String>) -> String {
        let text: String = lines.into_iter().map(|line| line + "\n").collect();
        if self.standalone { latex::document(&text) } else { text }
    }
}

/// The translation of one concept, with `x` free: as a document, and as a bare formula.
pub fn concept(concept: &Concept, names: &Names, layout: &Layout) -> Result<(String, String)> {
    if !layout.format.is_for_people() {
        return Err(Error::of(ErrorKind::Usage, "a formula with a free variable is for people, not for provers")
            .remedy("use --to unicode, ascii or latex, or translate the axiom `C ⊑ ⊥` as a --goal"));
    }
    let mut translator = Translator::for_people(layout.style);
    let whole = translator.unfolded_concept(concept, usize::MAX);
    let (whole, mut size) = (writable(&translator, whole, || names.concept(concept))?, 0);
    concept.walk(&mut |_| size += 1);
    let stages = layout.stages(whole, || size, |levels| translator.unfolded_concept(concept, levels));
    let people = People::new(layout.format, layout.style, names);
    let stages: Vec<String> = stages.into_iter().map(|stage| people.formula(&translator.formulas, stage)).collect();
    let heading = (layout.with_axioms || layout.steps).then(|| names.concept(concept));
    Ok((layout.document(vec![people.entry(heading.as_deref(), &stages)]), people.formula(&translator.formulas, whole)))
}

/// A note on each part of the input that is not among the axioms.
pub fn omissions(ontology: &Ontology) -> Vec<String> {
    let unsupported = (ontology.unsupported.iter())
        .map(|item| format!("Not translated ({}): {}: {}", item.reason, ontology.place(item.source), item.text));
    let missing = ontology.missing_imports.iter().map(|iri| format!("Not translated: the missing import <{iri}>"));
    unsupported.chain(missing).collect()
}

/// An ontology, and perhaps a goal, in first-order logic.
pub struct Translation<'a> {
    ontology: &'a Ontology,
    names: &'a Names<'a>,
    layout: &'a Layout,
    translator: Translator,
    sentences: Vec<Formula>,
    goal: Option<(String, Formula)>,
    /// The axioms, and those of the goal.
    mentioned: Vec<&'a Axiom>,
}

impl<'a> Translation<'a> {
    pub fn new(ontology: &'a Ontology, goals: &'a [Goal], names: &'a Names, layout: &'a Layout) -> Result<Self> {
        let (style, is_for_people) = (layout.style, layout.format.is_for_people());
        let mut translator =
            if is_for_people { Translator::for_people(style) } else { Translator::new(style, Counting::Expanded) };
        let shown = |axioms: &[Axiom]| joined(axioms.iter().map(|axiom| names.axiom(axiom)), "; ");
        let mut sentences = Vec::with_capacity(ontology.axioms.len());
        for (axiom, &source) in ontology.axioms.iter().zip(&ontology.sources) {
            let formula = translator.axiom(axiom);
            sentences.push(match (axiom, formula) {
                // `distinct` needs no pairs.
                (Axiom::Different(_), Some(formula)) if layout.format == Format::Smtlib => formula,
                _ => writable(&translator, formula, || names.axiom(axiom))
                    .map_err(|e| e.in_place(&ontology.place(source)))?,
            });
        }
        let mut parts = Vec::new();
        for goal in goals {
            let formula = translator.goal(goal, &ontology.vocabulary);
            parts.push(writable(&translator, formula, || shown(goal.axioms()))?);
        }
        let goal_axioms = || goals.iter().flat_map(Goal::axioms);
        let goal = (!goals.is_empty())
            .then(|| (joined(goal_axioms().map(|axiom| names.axiom(axiom)), "; "), translator.formulas.and(parts)));
        let mentioned = ontology.axioms.iter().chain(goal_axioms()).collect();
        Ok(Translation { ontology, names, layout, translator, sentences, goal, mentioned })
    }

    /// The stages on the way to the formula of the axiom at this position, and then that.
    pub fn stages(&mut self, position: usize) -> Vec<String> {
        let (axiom, people) =
            (&self.ontology.axioms[position], People::new(self.layout.format, self.layout.style, self.names));
        let unfolded = |levels| self.translator.unfolded(axiom, levels);
        let stages = self.layout.stages(self.sentences[position], || axiom.size(), unfolded);
        stages.into_iter().map(|stage| people.formula(&self.translator.formulas, stage)).collect()
    }

    fn named_individuals(&self) -> Vec<Name> {
        let is_needed = self.mentioned.iter().any(|axiom| axiom.is_dl_safe());
        self.ontology.vocabulary.named_individuals().filter(|_| is_needed).collect()
    }

    pub fn text(mut self) -> String {
        let named = self.named_individuals();
        let mut background = self.translator.named(&named);
        let has_data = self.mentioned.iter().any(|axiom| axiom.mentions_data());
        let mut notes = omissions(self.ontology);
        if self.layout.format.is_for_people() {
            // Without a quantifier, `a = b` could be read as an equivalence of roles.
            let mut has_equation = self.mentioned.iter().any(|axiom| matches!(axiom, Axiom::Same(_)));
            let mut note = |part: Part| has_equation |= matches!(part, Part::Concept(Concept::OneOf(_)));
            let is_ground = self.mentioned.iter().all(|axiom| axiom.is_assertion());
            self.mentioned.iter().filter(|_| is_ground).for_each(|axiom| axiom.walk(&mut note));
            notes.splice(..0, (is_ground && has_equation).then(|| legend::EQUALITY.to_owned()));
            notes.extend(has_data.then(|| legend::DATA_VARIABLES.to_owned()));
            notes.extend(
                self.mentioned.iter().any(|axiom| axiom.is_dl_safe()).then(|| legend::NAMED_PREDICATE.to_owned()),
            );
            return self.for_people(&notes);
        }
        if has_data {
            // The goal's own witnesses are not among the axioms, so its restrictions count for some named elements more.
            let mut values = Values::of(self.mentioned.iter().copied(), named.len() + 2, &Budget::unlimited());
            values.definitions = crate::ontology::definitions(&self.ontology.axioms);
            if values.table_size() > MAX_FORMULA_SIZE {
                notes.push(format!(
                    "Not translated: the facts about datatypes, which pass the limit of {MAX_FORMULA_SIZE} symbols"
                ));
            } else {
                background.extend(self.translator.data_facts(&values));
            }
        }
        let described = |(i, &sentence): (usize, &Formula)| {
            let (axiom, source) = (&self.ontology.axioms[i], self.ontology.sources[i]);
            (format!("{}: {}", self.ontology.place(source), self.names.axiom(axiom)), sentence)
        };
        let axioms = self.sentences.iter().enumerate().map(described).collect();
        let problem =
            Problem { formulas: &self.translator.formulas, axioms, background, goal: self.goal, has_data, notes };
        problem.text(self.layout.format, self.names)
    }

    fn for_people(mut self, notes: &[String]) -> String {
        let Layout { format, style, with_axioms, steps, .. } = *self.layout;
        let people = People::new(format, style, self.names);
        let mut lines: Vec<String> = notes.iter().map(|note| people.note(note)).collect();
        for (position, axiom) in self.ontology.axioms.iter().enumerate() {
            let stages = self.stages(position);
            lines.push(people.entry((with_axioms || steps).then(|| self.names.axiom(axiom)).as_deref(), &stages));
        }
        lines.extend(self.goal.map(|(_, goal)| people.goal(&people.formula(&self.translator.formulas, goal))));
        self.layout.document(lines)
    }
}
