//! The bounded query as a file for a solver, with comments that say what an answer means.

use std::fmt::Write;

use super::translation;
use crate::budget::{Budget, Stop};
use crate::data::{Binds, Literal};
use crate::engine::search::{Meaning, Query};
use crate::engine::tuning::MAX_CLAUSES;
use crate::error::{Error, ErrorKind, Result};
use crate::ontology::{Axiom, DataRole, Goal, Ontology, Part, definitions};
use crate::problem::Negation;
use crate::reason::Reason;
use crate::remedy::{Remedy, Setting};
use crate::report::answer::text;
use crate::report::element;
use crate::report::model::elements::fact;
use crate::syntax::Names;
use crate::text::{counted, joined, listed, printable};

/// The most bytes of comments. The limit on clauses does not bound them, since a name may be of any length.
const MAX_COMMENT_BYTES: usize = 500_000_000;

/// A notation for the [bounded query](crate::Ontology::bounded_query).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueryFormat {
    /// DIMACS CNF, for any SAT solver.
    Dimacs,
    /// The clauses in SMT-LIB 2, where variable 17 is `v17`.
    Smtlib,
}

/// The file, and a sentence for each answer of a solver that cannot be relied on.
pub struct Printed {
    pub text: String,
    pub caveats: Vec<String>,
}

/// The query for a model of exactly this size in which, if there are goals, one of them is false.
pub fn print(
    ontology: &Ontology,
    goals: &[Goal],
    size: usize,
    format: QueryFormat,
    names: &Names,
    budget: &Budget,
) -> Result<Printed> {
    if size == 0 {
        return Err(Error::of(ErrorKind::Usage, "a domain is never empty").remedy("ask for a size of at least 1"));
    }
    let negations = goals.iter().map(|goal| goal.negation(&ontology.vocabulary)).collect::<Option<Vec<_>>>();
    let negations = negations.ok_or_else(|| {
        Error::of(ErrorKind::Usage, text::limit(Reason::UnsupportedGoal)).remedy("give the individuals names")
    })?;
    if let Some(i) = ontology.axioms.iter().position(computes_values) {
        let cause = "this rule computes data values, and a bounded query has only those that are fixed beforehand";
        return Err(Error::of(ErrorKind::Usage, cause)
            .remedy(
                Remedy::from("leave the rule out with ")
                    + Setting::Remove
                    + ", or use `check` with "
                    + Setting::Size
                    + ", which computes them",
            )
            .in_place(&ontology.place(ontology.sources[i])));
    }
    let query = Query::new(ontology, &negations, size, budget).map_err(|stop| unfinished(stop, size))?;
    if !query.values.suffice && ranges_over_all_values(ontology, &negations) {
        let cause = "no finite set of values was found that stands for all values here";
        let remedy =
            Remedy::from("leave out owl:topDataProperty and second definitions of datatypes, or translate without ")
                + Setting::Size;
        return Err(Error::of(ErrorKind::Usage, cause).remedy(remedy));
    }
    let mut file = File { ontology, goals, query: &query, format, names, text: String::new() };
    let caveats = file.caveats();
    file.header(&caveats);
    file.legend(budget)?;
    file.clauses();
    Ok(Printed { text: file.text, caveats })
}

fn smaller() -> Remedy {
    Remedy::from("choose a smaller ") + Setting::Size
}

fn unfinished(stop: Stop, size: usize) -> Error {
    let subject = format!("the query for {}", counted(size, "element"));
    if stop == Stop::Effort {
        Error::of(ErrorKind::Limit, format!("{subject} is too large: the limit is about {MAX_CLAUSES} clauses"))
            .remedy(smaller() + ", or translate without " + Setting::Size + ", which keeps the quantifiers")
    } else {
        Error::of(ErrorKind::Limit, format!("{subject} is not finished: {}", text::limit(stop.into())))
            .remedy(Remedy::from("raise that limit, or ") + smaller())
    }
}

/// Whether it is a rule that would be passed over wherever its result is not among the query's values.
fn computes_values(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::Rule(rule) if rule.calculations().any(|call| call.binds != Binds::Nothing))
}

/// Whether values that the query lacks could make an assignment no model. Any other data role just does not have them.
fn ranges_over_all_values(ontology: &Ontology, negations: &[Negation]) -> bool {
    let axioms = ontology.axioms.iter().chain(negations.iter().flat_map(|negation| &negation.axioms));
    let (mut is_used, definitions) = (false, definitions(&ontology.axioms));
    for axiom in axioms.filter(|axiom| !matches!(axiom, Axiom::SubDataRole(_, DataRole::Universal))) {
        is_used |= matches!(axiom, Axiom::DatatypeDefinition(name, range) if definitions.get(name) != Some(range));
        axiom.walk(&mut |part| is_used |= matches!(part, Part::DataRole(DataRole::Universal)));
    }
    is_used
}

struct File<'a> {
    ontology: &'a Ontology,
    goals: &'a [Goal],
    query: &'a Query,
    format: QueryFormat,
    names: &'a Names<'a>,
    text: String,
}

impl File<'_> {
    /// What begins a comment, and what a variable.
    fn marks(&self) -> (&'static str, &'static str) {
        match self.format {
            QueryFormat::Dimacs => ("c", ""),
            QueryFormat::Smtlib => (";", "v"),
        }
    }

    fn comment(&mut self, line: &str) {
        _ = writeln!(self.text, "{} {}", self.marks().0, printable(line));
    }

    fn noun(&self) -> &'static str {
        if self.goals.is_empty() { "model" } else { "countermodel" }
    }

    fn caveats(&self) -> Vec<String> {
        let (values, noun, mut caveats) = (&self.query.values, self.noun(), Vec::new());
        if !self.ontology.unsupported.is_empty() || !self.ontology.missing_imports.is_empty() {
            caveats.push(format!(
                "The query lacks a part of the input. If it is satisfiable, there may still be no {noun} of the whole."
            ));
        }
        let doubt = format!("If it is unsatisfiable, there may still be a {noun} of this size");
        if !values.suffice {
            caveats.push(format!("The query has fewer data values than the axioms may need. {doubt}."));
        }
        if !values.opaque.is_empty() {
            let datatypes: Vec<_> = values.opaque.iter().map(|iri| format!("<{}>", printable(iri))).collect();
            caveats.push(format!(
                "The query takes one reading of {}. {doubt} under another, and an assignment may be none.",
                listed(&datatypes, "and")
            ));
        }
        caveats
    }

    fn header(&mut self, caveats: &[String]) {
        let (size, noun) = (self.query.size, self.noun());
        let claim =
            if caveats.is_empty() { "Satisfiable if and only if" } else { "Asks, with the caveats below, whether" };
        self.comment(&format!("{claim} there is a {noun} with exactly {}.", counted(size, "element")));
        for (i, goal) in self.goals.iter().enumerate() {
            let axioms = joined(goal.axioms().iter().map(|axiom| self.names.axiom(axiom)), "; ");
            self.comment(&format!("Goal {}: {axioms}", i + 1));
        }
        if self.goals.len() > 1 {
            self.comment("In a countermodel at least one of the goals is false.");
        }
        translation::omissions(self.ontology).iter().for_each(|note| self.comment(note));
        caveats.iter().for_each(|caveat| self.comment(&format!("Caveat: {caveat}")));
        self.comment(
            "Symmetry is broken: of the ways to number the elements of a model, some are ruled out, never all.",
        );
        self.comment("A fact that has no variable below is false. The variables that are not listed are auxiliary.");
    }

    fn legend(&mut self, budget: &Budget) -> Result<()> {
        let (query, names) = (self.query, self.names);
        let values: Vec<_> = query.values.cells.values.iter().map(|v| names.literal(&Literal::of(v.clone()))).collect();
        for (variable, meaning) in &query.meanings {
            let meaning = match *meaning {
                Meaning::Other(ref other) => fact(other, names, &element),
                Meaning::Place(a, x) => format!("{} = {}", names.name(a), element(x)),
                Meaning::Instance(a, x) => format!("{}({})", names.name(a), element(x)),
                Meaning::Edge(r, x, y) => format!("{}({}, {})", names.name(r), element(x), element(y)),
                Meaning::Value(d, x, v) => format!("{}({}, {})", names.name(d), element(x), values[v]),
                Meaning::Named(x) => format!("keys and rules apply to {}", element(x)),
                Meaning::Failure(goal) => format!("goal {} is false", goal + 1),
                Meaning::Witness { goal, position, element: x } => {
                    format!("witness {} of goal {} is {}", position + 1, goal + 1, element(x))
                }
            };
            self.comment(&format!("{}{variable} {meaning}", self.marks().1));
            budget.check().map_err(|stop| unfinished(stop, query.size))?;
            if self.text.len() > MAX_COMMENT_BYTES {
                let cause = format!("the names of the query's variables pass the limit of {MAX_COMMENT_BYTES} bytes");
                return Err(Error::of(ErrorKind::Limit, cause).remedy(smaller() + ", or short names"));
            }
        }
        Ok(())
    }

    fn clauses(&mut self) {
        let (query, out) = (self.query, &mut self.text);
        match self.format {
            QueryFormat::Dimacs => {
                _ = writeln!(out, "p cnf {} {}", query.variables, query.clauses().count());
                for clause in query.clauses() {
                    clause.iter().for_each(|lit| _ = write!(out, "{lit} "));
                    out.push_str("0\n");
                }
            }
            QueryFormat::Smtlib => {
                out.push_str("(set-option :produce-models true)\n(set-logic QF_UF)\n");
                (1..=query.variables).for_each(|variable| _ = writeln!(out, "(declare-fun v{variable} () Bool)"));
                for clause in query.clauses() {
                    // The standard's `or` takes at least two operands.
                    let (open, close) = if clause.len() > 1 { ("(assert (or", "))\n") } else { ("(assert", ")\n") };
                    out.push_str(open);
                    for &lit in clause {
                        _ = if lit > 0 { write!(out, " v{lit}") } else { write!(out, " (not v{})", -lit) };
                    }
                    out.push_str(close);
                }
                out.push_str("(check-sat)\n");
            }
        }
    }
}
