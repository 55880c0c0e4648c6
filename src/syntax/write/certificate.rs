//! Certificates as text, which `docs/certificate-format.md` specifies.
//!
//! What the checker accepted in several runs becomes one part, with only the steps that the claims need.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::functional::{self, full_iri};
use super::quotes::{Quotes, on_one_line};
use super::{countermodels, questions};
use crate::data::Literal;
use crate::evidence::certificate::{
    Argument, Certified, ConceptId, Conclusion, Contents, Fact, Lit, PremiseId, Question, Relation, RelationId, RoleId,
    Shape, Sort, Tally, Term, TermId, Thesis,
};
use crate::ontology::{Axiom, Goal, Kind, Name, Ontology, Signature, definitions};
use crate::text::joined;

/// The first line, before the number of the version.
pub const HEADING: &str = "dlfol certificate";
pub const VERSION: u32 = 2;

/// The text of a certificate, in the first version that has all its lines.
pub fn document(thesis: Thesis, parts: &[Contents], ontology: &Ontology) -> String {
    let quotes = Quotes::new(&ontology.vocabulary);
    let data = Vec::from_iter(parts.iter().map(|part| data(part, ontology)));
    let version = if thesis.has_models() || data.iter().any(|it| !it.is_empty()) { VERSION } else { 1 };
    let mut out = format!("{HEADING} {version}\nverdict {}\n", thesis.word());
    if thesis == Thesis::Answer {
        // The other version of a comparison may lack those of the edits.
        let edited = Signature::of(parts.iter().flat_map(|it| it.without.iter().chain(&it.with)));
        let edited = edited.names(Kind::Individual).iter().copied().filter(|&it| !ontology.vocabulary.is_anonymous(it));
        let declared = BTreeSet::from_iter(edited.chain(ontology.unstated_individuals()));
        out.extend(declared.into_iter().map(|it| format!("declared {}\n", full_iri(ontology.vocabulary.iri(it)))));
    }
    let separator = if thesis == Thesis::Answer { "part\n" } else { "converse\n" };
    out + &joined(parts.iter().zip(data).map(|(contents, data)| part(contents, data, &quotes)), separator) + "end\n"
}

/// The lines `spelling` and `member` of a part.
fn data(
    Contents { without, with, questions, derivations, models }: &Contents,
    ontology: &Ontology,
) -> BTreeSet<String> {
    let quoted = derivations
        .iter()
        .flat_map(|it| it.premises().map(|it| it.0).chain(it.claims().iter().flat_map(|it| it.0.axioms())));
    let unwanted = FxHashSet::from_iter(without.iter().map(Axiom::sorted));
    let kept = ontology.axioms.iter().filter(|it| unwanted.is_empty() || !unwanted.contains(&it.sorted()));
    let judged = Vec::from_iter(kept.chain(with).take_while(|_| !models.is_empty()));
    let asked = Vec::from_iter(questions.iter().flat_map(Question::mentions));
    let evaluated = || judged.iter().copied().chain(models.iter().flat_map(|it| &it.denials).flatten()).chain(&asked);
    let members = countermodels::members(models, &definitions(judged.iter().copied()), evaluated());
    countermodels::spellings(quoted.chain(evaluated())).into_iter().chain(members).collect()
}

fn part(contents: &Contents, data: BTreeSet<String>, quotes: &Quotes) -> String {
    let Contents { without, with, questions, derivations, models } = contents;
    let edits = without.iter().map(|it| ("without", it)).chain(with.iter().map(|it| ("with", it)));
    let mut out = String::from_iter(edits.map(|(word, axiom)| format!("{word} {}\n", quotes.axiom(axiom))).chain(data));
    out.extend(questions.iter().zip(1..).filter_map(|(it, number)| questions::question(it, number, quotes)));
    let mut text = Text::default();
    for certified in derivations {
        let (terms, relations, concepts, premises, claims) = Default::default();
        Writer { certified, quotes, text: &mut text, terms, relations, concepts, premises, claims }.all();
    }
    out.extend([text.claims, text.premises, text.entries, text.steps]);
    // Trees stand beside the first model.
    let (finite, trees): (Vec<_>, Vec<_>) = models.iter().partition(|it| it.structure.interpretation().is_some());
    out.extend(finite.into_iter().chain(trees).map(|model| countermodels::model(model, quotes)));
    out
}

/// One part, section by section.
#[derive(Default)]
struct Text {
    claims: String,
    premises: String,
    entries: String,
    steps: String,
    /// The number for each letter and text, and how many each letter has.
    numbers: FxHashMap<(char, String), usize>,
    counts: FxHashMap<char, usize>,
    /// The anonymous individuals of the claims.
    anonymous: FxHashSet<Name>,
}

impl Text {
    fn next(&mut self, letter: char) -> usize {
        *self.counts.entry(letter).and_modify(|count| *count += 1).or_insert(1)
    }

    /// The number of the label for this text. Its line is written the first time.
    fn number(&mut self, letter: char, text: String) -> usize {
        let key = (letter, text);
        if let Some(&known) = self.numbers.get(&key) {
            return known;
        }
        let (number, text) = (self.next(letter), &key.1);
        match letter {
            'p' => self.premises += &format!("premise p{number} {text}\n"),
            _ => self.entries += &format!("{letter}{number} = {text}\n"),
        }
        self.numbers.insert(key, number);
        number
    }
}

struct Writer<'w, 'q> {
    certified: &'w Certified,
    quotes: &'w Quotes<'q>,
    text: &'w mut Text,
    terms: FxHashMap<TermId, usize>,
    relations: FxHashMap<RelationId, usize>,
    concepts: FxHashMap<ConceptId, usize>,
    premises: FxHashMap<PremiseId, usize>,
    claims: Vec<usize>,
}

fn sign(is_positive: bool) -> &'static str {
    if is_positive { "" } else { "-" }
}

impl Writer<'_, '_> {
    fn all(mut self) {
        let (steps, mut conclusions) = (self.certified.steps(), Vec::new());
        for (goal, conclusion) in self.certified.claims() {
            let quoted = Vec::from_iter(goal.axioms().iter().map(|axiom| self.quotes.axiom(axiom)));
            let next = self.text.counts.get(&'g').map_or(1, |count| count + 1);
            self.claims.push(match self.text.numbers.entry(('g', quoted.join("\n"))) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    new.insert(next);
                    let quoted = match goal {
                        Goal::Exists(axioms) => self.quotes.goal(axioms, next, &mut self.text.anonymous),
                        Goal::Axiom(_) => quoted,
                    };
                    self.text.claims.extend(quoted.iter().map(|axiom| format!("claim g{next} {axiom}\n")));
                    conclusions.push((next, conclusion));
                    self.text.next('g')
                }
            });
        }
        let mut is_needed = vec![false; steps.len()];
        for (_, conclusion) in &conclusions {
            if let Conclusion::Derived(steps) = conclusion {
                steps.iter().for_each(|step| is_needed[step.0 as usize] = true);
            }
        }
        for (i, step) in steps.iter().enumerate().rev() {
            for argument in &step.arguments {
                if let (Argument::Step(cited), true) = (argument, is_needed[i]) {
                    is_needed[cited.0 as usize] = true;
                }
            }
        }
        let mut numbers = vec![0; steps.len()];
        for (i, step) in steps.iter().enumerate().filter(|&(i, _)| is_needed[i]) {
            numbers[i] = self.text.next('s');
            let mut words = vec![format!("s{} = {}", numbers[i], step.rule.name())];
            words.extend(step.arguments.iter().map(|&argument| self.argument(argument, &numbers)));
            words.push(":".to_owned());
            words.extend(step.clause.iter().map(|&lit| self.literal(lit)));
            self.text.steps.extend([&words.join(" "), "\n"]);
        }
        for (claim, conclusion) in conclusions {
            let grounds = match conclusion {
                Conclusion::Stated(premise) => format!(" {}", self.premise(*premise)),
                Conclusion::Derived(steps) => {
                    steps.iter().map(|step| format!(" s{}", numbers[step.0 as usize])).collect()
                }
            };
            self.text.steps += &format!("qed g{claim}{grounds}\n");
        }
    }

    fn argument(&mut self, argument: Argument, steps: &[usize]) -> String {
        match argument {
            Argument::Term(term) => self.term(term),
            Argument::Role(role) => self.role(role),
            Argument::Concept(concept) => self.concept(concept),
            Argument::Premise(premise) => self.premise(premise),
            Argument::Claim(claim) => format!("g{}", self.claims[claim.0 as usize]),
            Argument::Step(step) => format!("s{}", steps[step.0 as usize]),
            Argument::Number(number) => number.to_string(),
        }
    }

    fn literal(&mut self, Lit { fact, is_positive }: Lit) -> String {
        let fact = match fact {
            Fact::True => "true".to_owned(),
            Fact::Has(concept, x) => format!("{}({})", self.concept(concept), self.term(x)),
            Fact::Edge(relation, x, y) => format!("r{}({},{})", self.relation(relation), self.term(x), self.term(y)),
            Fact::Same(x, y) => format!("same({},{})", self.term(x), self.term(y)),
            Fact::Claim(claim) => self.argument(Argument::Claim(claim), &[]),
        };
        format!("{}{fact}", sign(is_positive))
    }

    fn premise(&mut self, premise: PremiseId) -> String {
        let quote = || self.text.number('p', self.quotes.axiom(self.certified.premise(premise)));
        format!("p{}", self.premises.entry(premise).or_insert_with(quote))
    }

    fn name(&self, name: Name) -> String {
        full_iri(self.quotes.vocabulary.iri(name))
    }

    fn term(&mut self, term: TermId) -> String {
        if !self.terms.contains_key(&term) {
            let text = match self.certified.dictionary()[term] {
                Term::Variable(Sort::Element, i) => format!("variable {i}"),
                Term::Variable(Sort::Value, i) => format!("data-variable {i}"),
                Term::Individual(name) => format!("individual {}", self.name(name)),
                Term::Literal(ref value) => {
                    format!("literal {}", on_one_line(functional::literal(&Literal::of(value.clone()))))
                }
                Term::Witness { restriction, owner, ordinal } => {
                    format!("witness {} {} {ordinal}", self.concept(restriction), self.term(owner))
                }
                Term::Between(chain, x, z) => format!("between {} {} {}", self.role(chain), self.term(x), self.term(z)),
                Term::Surplus(ref tallies) => {
                    let tally =
                        |it: &Tally| format!("{} {} {}", it.weight, self.concept(it.concept), self.term(it.owner));
                    format!("surplus {}", joined(tallies.iter().map(tally), " "))
                }
            };
            self.terms.insert(term, self.text.number('t', text));
        }
        format!("t{}", self.terms[&term])
    }

    fn relation(&mut self, relation: RelationId) -> usize {
        if !self.relations.contains_key(&relation) {
            let text = match self.certified.dictionary()[relation] {
                Relation::Name(Sort::Element, name) => format!("role {}", self.name(name)),
                Relation::Name(Sort::Value, name) => format!("data-role {}", self.name(name)),
                Relation::Universal(Sort::Element) => "universal".to_owned(),
                Relation::Universal(Sort::Value) => "data-universal".to_owned(),
                Relation::Chain(r, s) => format!("chain {} {}", self.role(r), self.role(s)),
            };
            self.relations.insert(relation, self.text.number('r', text));
        }
        self.relations[&relation]
    }

    fn role(&mut self, RoleId { relation, is_inverse, is_negated }: RoleId) -> String {
        format!("{}r{}{}", sign(!is_negated), self.relation(relation), if is_inverse { "'" } else { "" })
    }

    fn concept(&mut self, concept: ConceptId) -> String {
        if !self.concepts.contains_key(&concept.positive()) {
            let text = match self.certified.dictionary()[concept] {
                Shape::Top => "top".to_owned(),
                Shape::Class(name) => format!("class {}", self.name(name)),
                Shape::Range(ref range) => {
                    format!("range {}", on_one_line(functional::range(range)))
                }
                Shape::Named => "named".to_owned(),
                Shape::Is(term) => format!("is {}", self.term(term)),
                Shape::Mark(term) => format!("mark {}", self.term(term)),
                Shape::And(ref parts) => format!("and {}", joined(parts.iter().map(|&part| self.concept(part)), " ")),
                Shape::AtLeast(n, role, filler) => format!("at-least {n} {} {}", self.role(role), self.concept(filler)),
                Shape::Loop(role) => format!("loop {}", self.role(role)),
                Shape::Ratio(p, a, q, b) => format!("ratio {p} {} {q} {}", self.concept(a), self.concept(b)),
            };
            self.concepts.insert(concept.positive(), self.text.number('c', text));
        }
        format!("{}c{}", sign(concept.is_positive()), self.concepts[&concept.positive()])
    }
}
