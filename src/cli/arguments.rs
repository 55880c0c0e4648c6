//! The commands and their flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use crate::api::{
    Check, Format, Logic, Naming, Notation, OwlSyntax, Prover, ReportFormat, Shape, Solver, Style, Syntax,
};

/// A flag that takes one of these words.
fn one_of<T: Copy + Send + Sync + 'static>(choices: &[(&'static str, T)]) -> impl TypedValueParser<Value = T> + use<T> {
    let choices = choices.to_vec();
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(move |word: String| {
        choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&word)).unwrap_or(&choices[0]).1
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds =
        text.parse::<f64>().ok().filter(|seconds| *seconds > 0.0).ok_or("expected a positive number of seconds")?;
    Ok(Duration::from_secs_f64(seconds.min(1e9)))
}

fn positive(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|n| (1..=1 << 40).contains(n)).ok_or("expected a whole number from 1 up")
}

fn import(text: &str) -> Result<(String, PathBuf), &'static str> {
    text.rsplit_once('=')
        .map(|(iri, file)| (iri.trim_matches(['<', '>']).to_owned(), file.into()))
        .ok_or("expected IRI=FILE")
}

fn shard(text: &str) -> Result<(u64, u64), &'static str> {
    let parts = text.split_once('/').and_then(|(k, n)| k.parse().ok().zip(n.parse().ok()));
    parts.filter(|(k, n)| (1..=*n).contains(k)).ok_or("expected K/N with K from 1 to N")
}

/// Description logic to first-order logic, with evidence for every answer.
///
/// FILE is an ontology in DL notation, in any OWL 2 syntax or in first-order logic, `-` for standard input, REV:PATH for a
/// file as git has it, or axioms such as 'A ⊑ B; A(a)'. An AXIOM or CONCEPT is in DL notation, Manchester syntax or first-order logic.
#[derive(Parser)]
#[command(name = "dlfol", arg_required_else_help = true, max_term_width = 110)]
#[command(
    after_help = "Exit codes: 0 yes (consistent, entailed, …), 1 no, 2 error, 3 unknown.\n\nExample:\n  dlfol entails '∃r.A ⊓ ∃r.B ⊑ ∃r.(A ⊓ B)'"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub struct Input {
    /// The syntax of FILE, if its content does not tell
    #[arg(long, global = true, value_name = "SYNTAX", value_parser = one_of(Syntax::NAMES))]
    pub from: Option<Syntax>,
    /// Read this file too, as if FILE imported it (repeatable)
    #[arg(long, global = true, value_name = "FILE")]
    pub with: Vec<PathBuf>,
    /// Add an axiom to the ontology (repeatable)
    #[arg(long, global = true, value_name = "AXIOM")]
    pub add: Vec<String>,
    /// Take an axiom out of the ontology, before any is added (repeatable)
    #[arg(long, global = true, value_name = "AXIOM")]
    pub remove: Vec<String>,
    /// Read the first-order axioms in FOWL's TPTP and CLIF annotations
    #[arg(long, global = true)]
    pub fowl: bool,
    /// Take different names to be different individuals
    #[arg(long, global = true)]
    pub una: bool,
    /// Allow names in a query that the ontology does not have
    #[arg(long, global = true)]
    pub new_names: bool,
    /// Read an imported IRI from this file (repeatable)
    #[arg(long, global = true, value_name = "IRI=FILE", value_parser = import)]
    pub import: Vec<(String, PathBuf)>,
    /// Look imports up in this XML catalog first (repeatable)
    #[arg(long, global = true, value_name = "FILE")]
    pub catalog: Vec<PathBuf>,
    /// Go on without imports that cannot be found, and say so in the result
    #[arg(long, global = true)]
    pub ignore_missing_imports: bool,
    /// Go on without axioms that are not understood, and list them in the result
    #[arg(long, global = true)]
    pub ignore_unsupported: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Effort {
    /// The time for the command; in a command of many questions, such as classify or diagnose, for each
    #[arg(long, global = true, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    pub timeout: Duration,
    /// The time for the whole of a command of many questions; what is known by then is printed
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub deadline: Option<Duration>,
    /// The memory at which the answer is `unknown`
    #[arg(long, global = true, value_name = "MB", default_value = "4096", value_parser = positive)]
    pub memory: usize,
    /// The threads of a command of many questions [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = positive)]
    pub jobs: Option<usize>,
    /// Look only for models with at most N elements
    #[arg(long, global = true, value_name = "N", value_parser = positive)]
    pub max_size: Option<usize>,
    /// Look only for models with exactly N elements
    #[arg(long, global = true, value_name = "N", value_parser = positive, conflicts_with = "max_size")]
    pub size: Option<usize>,
    /// The kind of model to look for [default: readable, but smallest with --json or --exhaustive]
    #[arg(long, global = true, value_parser = one_of(Shape::NAMES))]
    pub shape: Option<Shape>,
    /// Look for a smaller model until the time is up
    #[arg(long, global = true)]
    pub exhaustive: bool,
    /// Accept only a model whose elements are all listed
    #[arg(long, global = true, overrides_with = "infinite")]
    pub finite: bool,
    /// Accept a folded model, which is infinite or too large to list, where no other is found [default]
    #[arg(long, global = true, overrides_with = "finite")]
    pub infinite: bool,
    /// The solver of bounded queries; auto is Z3, with CaDiCaL for the first three sizes and for shrinking; batsat is the playground's
    #[arg(long, global = true, default_value = "auto", value_parser = one_of(Solver::NAMES))]
    pub solver: Solver,
    /// What refutations may rest on
    #[arg(long, global = true, default_value = "auto", value_parser = one_of(Prover::NAMES))]
    pub prover: Prover,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Print the result as JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Write the result to this file
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Let --svg, --html and the other flags for evidence replace a file that they have not written, though never an input
    #[arg(long, global = true)]
    pub force: bool,
    /// Show a refutation as a proof in small steps
    #[arg(long, global = true)]
    pub proof: bool,
    /// Show up to N different justifications [default: 1, in diagnose 3]
    #[arg(long, global = true, value_name = "N", value_parser = positive)]
    pub justifications: Option<usize>,
    /// Show the whole model, and all of a long list
    #[arg(long, global = true)]
    pub full: bool,
    /// Show a model whole, as Δ and extensions, which eval reads back
    #[arg(long, global = true)]
    pub sets: bool,
    /// How to show names; `auto` takes the label where the short name is a serial number
    #[arg(long, global = true, default_value = "auto", value_parser = one_of(Naming::NAMES))]
    pub names: Naming,
    /// How to show axioms and concepts
    #[arg(long, global = true, default_value = "dl", value_parser = one_of(Notation::NAMES))]
    pub notation: Notation,
    /// The language of labels
    #[arg(long, global = true, value_name = "TAG", default_value = "en")]
    pub lang: String,
    /// Whether to use colour; `auto` does on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: clap::ColorChoice,
}

#[derive(Args)]
#[command(next_help_heading = "Evidence in files")]
pub struct Pictures {
    /// Draw the model
    #[arg(long, value_name = "FILE")]
    pub svg: Option<PathBuf>,
    /// Write the model for Graphviz
    #[arg(long, value_name = "FILE")]
    pub dot: Option<PathBuf>,
    /// Write the answer as a self-contained page
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
    /// Write the model as OWL assertions
    #[arg(long, value_name = "FILE")]
    pub owl: Option<PathBuf>,
    /// Write the proof or the model as a LaTeX document; implies --proof
    #[arg(long, value_name = "FILE")]
    pub latex: Option<PathBuf>,
    /// With --latex: only the body, for \input
    #[arg(long, requires = "latex")]
    pub fragment: bool,
    #[command(flatten)]
    pub certificate: CertificateFile,
}

#[derive(Args)]
#[command(next_help_heading = "Suggestions")]
pub struct Suggest {
    /// Suggest axioms that would make it follow; the flags below imply it
    #[arg(long)]
    pub suggest: bool,
    /// Suggest only what has this name, or another of --use, in it (repeatable)
    #[arg(long = "use", value_name = "NAME")]
    pub using: Vec<String>,
    /// Suggest nothing that has this name in it (repeatable)
    #[arg(long, value_name = "NAME")]
    pub avoid: Vec<String>,
    /// Suggest nothing with which this would follow (repeatable)
    #[arg(long, value_name = "AXIOM")]
    pub forbid: Vec<String>,
}

/// What `translate` writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Formulas(Format),
    Dimacs,
}

impl Target {
    fn names() -> Vec<(&'static str, Target)> {
        let formulas = Format::NAMES.iter().map(|&(word, format)| (word, Target::Formulas(format)));
        formulas.chain([("dimacs", Target::Dimacs)]).collect()
    }
}

#[derive(Args)]
pub struct Translate {
    #[arg(required_unless_present = "concept")]
    pub file: Option<PathBuf>,
    /// Translate this concept, with x free; FILE only lends its names
    #[arg(long, conflicts_with = "goal")]
    pub concept: Option<String>,
    /// The notation; with --size N, smtlib and dimacs give the query for a model of exactly N elements
    #[arg(long, value_name = "FORMAT", default_value = "unicode", value_parser = one_of(&Target::names()))]
    pub to: Target,
    /// pi reuses two variables, tau numbers them
    #[arg(long, default_value = "pi", value_parser = one_of(Style::NAMES))]
    pub style: Style,
    /// Add a conjecture
    #[arg(long, value_name = "AXIOM")]
    pub goal: Option<String>,
    /// Print each axiom above its formula
    #[arg(long)]
    pub with_axioms: bool,
    /// Unfold the mapping rule by rule
    #[arg(long)]
    pub steps: bool,
    /// With --to latex: a whole document
    #[arg(long)]
    pub standalone: bool,
}

/// These choices, and then each syntax of OWL.
fn or_owl<T: Copy + Send + Sync + 'static>(
    others: &[(&'static str, T)],
    owl: fn(OwlSyntax) -> T,
) -> impl TypedValueParser<Value = T> + use<T> {
    one_of(&Vec::from_iter(others.iter().copied().chain(OwlSyntax::NAMES.iter().map(|&(word, it)| (word, owl(it))))))
}

/// What `convert` writes.
#[derive(Clone, Copy, PartialEq)]
pub enum Conversion {
    Dl,
    Owl(OwlSyntax),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    Tree,
    Json,
    Owl(OwlSyntax),
}

#[derive(Args)]
#[group(skip)]
pub struct Classify {
    pub file: PathBuf,
    /// An indented tree, JSON, or inferred axioms in a syntax of OWL
    #[arg(long, value_name = "FORMAT", default_value = "tree")]
    #[arg(value_parser = or_owl(&[("tree", Listing::Tree), ("json", Listing::Json)], Listing::Owl))]
    pub to: Listing,
    #[command(flatten)]
    pub certificate: CertificateFile,
}

#[derive(Args)]
pub struct Only {
    /// Ask only about the names whose IRI begins so, as `GO:` or `http://example.org/`, and repair no import (repeatable)
    #[arg(long, value_name = "PREFIX")]
    pub only: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "For a pull request")]
pub struct Gate {
    /// What makes the exit code 1 [default: unsatisfiable in diagnose; lost,gained in diff]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = one_of(Check::NAMES))]
    pub fail_on: Vec<Check>,
    /// Write the result as a comment, or as annotations on lines
    #[arg(long, value_name = "FORMAT", conflicts_with = "json", value_parser = one_of(ReportFormat::NAMES))]
    pub report: Option<ReportFormat>,
    #[command(flatten)]
    pub only: Only,
}

#[derive(Args)]
pub struct CertificateFile {
    /// Write the steps and the models behind the whole answer, for `dlfol verify`
    #[arg(id = "certificate", long, value_name = "FILE")]
    pub path: Option<PathBuf>,
}

#[derive(Args)]
pub struct Edit {
    pub file: PathBuf,
    /// Files that FILE imports, and that lose a removed axiom too
    #[arg(value_name = "IMPORT")]
    pub imports: Vec<PathBuf>,
    /// Put the axioms NEW in the place of OLD, with its annotations (repeatable)
    #[arg(long, num_args = 2, value_names = ["OLD", "NEW"])]
    pub replace: Vec<String>,
    /// State each direct subsumption that follows and is not stated
    #[arg(long)]
    pub add_inferred: bool,
    /// Take out each SubClassOf without annotations that follows from a more specific one
    #[arg(long)]
    pub remove_redundant: bool,
    /// Change the files, in place of printing a patch; -o writes the changed FILE elsewhere
    #[arg(long, conflicts_with = "output")]
    pub write: bool,
}

#[derive(Args)]
pub struct Findings {
    /// One that `dlfol reasoners` lists, the class of an OWL API factory, or the path of a TOML file
    #[arg(long, value_name = "NAME[,NAME]", value_delimiter = ',')]
    pub reasoner: Vec<String>,
    /// Write a reproducer, its evidence and a bug report for each finding
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Write reproducers as they are
    #[arg(long)]
    pub no_shrink: bool,
    /// Write the report as a self-contained page
    #[arg(long, value_name = "FILE")]
    pub html: Option<PathBuf>,
}

#[derive(Args)]
pub struct Crosscheck {
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub findings: Findings,
    /// Also ask the reasoners whether each axiom in this file follows
    #[arg(long, value_name = "FILE", conflicts_with = "claims")]
    pub questions: Option<PathBuf>,
    /// Judge the inferred axioms in this file
    #[arg(long, value_name = "FILE", conflicts_with = "reasoner", required_unless_present = "reasoner")]
    pub claims: Option<PathBuf>,
    /// Also look for subsumptions that the claims leave out
    #[arg(long, requires = "claims")]
    pub complete: bool,
}

#[derive(Args)]
pub struct Fuzz {
    #[command(flatten)]
    pub findings: Findings,
    /// One seed always gives the same ontologies
    #[arg(long, default_value = "0")]
    pub seed: u64,
    /// The number of ontologies, over all shards
    #[arg(long, value_name = "N", default_value = "100")]
    pub count: u64,
    /// The constructors to use
    #[arg(long, ignore_case = true, default_value = "SROIQ", value_parser = one_of(&[
        ("EL", Logic::El), ("ALC", Logic::Alc), ("SHIQ", Logic::Shiq), ("SROIQ", Logic::Sroiq), ("SROIQ(D)", Logic::SroiqD),
        ("OWL2", Logic::Owl2), ("OWL2-EL", Logic::Owl2El),
    ]))]
    pub logic: Logic,
    /// Run only part K of N, counted from 1
    #[arg(long, value_name = "K/N", default_value = "1/1", value_parser = shard)]
    pub shard: (u64, u64),
    /// Ontologies to work on at once [default: the number of cores]
    #[arg(long, value_name = "N", value_parser = positive)]
    pub jobs: Option<usize>,
    /// Take changed modules of these ontologies in place of random axioms
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub modules_of: Vec<PathBuf>,
    /// Go on where the same campaign was stopped
    #[arg(long, requires = "out")]
    pub resume: bool,
    /// Run nothing, and report the sum of the campaigns or shards that were written to these folders
    #[arg(long, value_name = "DIR", num_args = 1..)]
    #[arg(conflicts_with_all = ["reasoner", "out", "no_shrink", "seed", "count", "logic", "shard", "jobs", "modules_of"])]
    pub merge: Vec<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the first-order translation, or with --size the query for a SAT or SMT solver
    #[command(
        after_help = "Example:\n  dlfol translate zoo.dl --to tptp --goal 'Penguin ⊑ Animal'\n  dlfol translate zoo.dl --size 3 --to dimacs"
    )]
    Translate(Translate),
    /// Is the ontology consistent? Is a concept satisfiable?
    #[command(after_help = "Example:\n  dlfol check zoo.dl --concept 'Penguin and Flier'")]
    Check {
        #[arg(required_unless_present = "concept")]
        file: Option<PathBuf>,
        /// Ask whether this concept can have an instance
        #[arg(long)]
        concept: Option<String>,
        #[command(flatten)]
        pictures: Pictures,
    },
    /// Does an axiom follow? Shows a justification or a countermodel
    #[command(after_help = "Example:\n  dlfol entails zoo.dl 'Penguin SubClassOf Carnivore' --suggest")]
    #[command(
        override_usage = "dlfol entails [OPTIONS] [FILE] <AXIOM>\n       dlfol entails [OPTIONS] <FILE> --conclusion <FILE>"
    )]
    Entails {
        /// The ontology; without one, the question is whether AXIOM is valid. Without AXIOM, it is the file's conjecture
        #[arg(value_name = "FILE")]
        first: String,
        #[arg(value_name = "AXIOM", conflicts_with = "conclusion")]
        second: Option<String>,
        /// Ask about every axiom of this file
        #[arg(long, value_name = "FILE")]
        conclusion: Option<PathBuf>,
        /// Write the result as a comment for a pull request, or as annotations on the lines of --conclusion
        #[arg(long, value_name = "FORMAT", requires = "conclusion", conflicts_with = "json")]
        #[arg(value_parser = one_of(ReportFormat::NAMES))]
        report: Option<ReportFormat>,
        #[command(flatten)]
        suggest: Suggest,
        #[command(flatten)]
        pictures: Pictures,
    },
    /// What is unsatisfiable, why, and what would mend it?
    #[command(
        after_help = "Exit codes: 0 sound, 1 inconsistent or something is unsatisfiable, 3 undecided.\n\nExample:\n  dlfol diagnose zoo.dl\n  dlfol diagnose zoo.dl --remove 'Bird ⊑ Flier'"
    )]
    Diagnose {
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
        /// Write the diagnosis as a self-contained page
        #[arg(long, value_name = "FILE")]
        html: Option<PathBuf>,
        #[command(flatten)]
        certificate: CertificateFile,
        #[command(flatten)]
        gate: Gate,
    },
    /// Do two ontologies have the same models, or two concepts the same instances?
    #[command(after_help = "Example:\n  dlfol equiv before.owl after.owl")]
    Equiv {
        #[arg(value_name = "FILE")]
        first: PathBuf,
        #[arg(value_name = "FILE")]
        second: PathBuf,
        #[command(flatten)]
        pictures: Pictures,
    },
    /// What is lost and gained in meaning from one version to the next?
    #[command(
        after_help = "Exit codes: 0 the same models, 1 a difference, 3 undecided.\n\nExample:\n  dlfol diff before.owl after.owl --evidence"
    )]
    Diff {
        old: PathBuf,
        new: PathBuf,
        /// Show a justification and a countermodel for each change; --proof and --justifications imply it
        #[arg(long)]
        evidence: bool,
        #[command(flatten)]
        certificate: CertificateFile,
        #[command(flatten)]
        gate: Gate,
    },
    /// List the classes around a concept and its instances, or the certain answers of a conjunctive query
    #[command(
        after_help = "Example:\n  dlfol query zoo.dl 'Animal and eats some Fish'\n  dlfol query zoo.dl 'q(x) ← eats(x, y) ∧ Fish(y)'"
    )]
    Query {
        file: PathBuf,
        #[arg(value_name = "CONCEPT|QUERY")]
        concept: String,
        /// Ask whether these individuals and literals are a certain answer, and show the evidence
        #[arg(long, value_name = "TERM", num_args = 0..)]
        tuple: Option<Vec<String>>,
        #[command(flatten)]
        certificate: CertificateFile,
    },
    /// List models up to isomorphism
    #[command(after_help = "Example:\n  dlfol models picnic.dl --size 3")]
    Models {
        file: PathBuf,
        /// List at most K models
        #[arg(long, value_name = "K", default_value = "10", value_parser = positive)]
        limit: usize,
        #[command(flatten)]
        pictures: Pictures,
    },
    /// Evaluate a concept, a role, an axiom or an ontology in an interpretation
    #[command(after_help = "Example:\n  dlfol eval blackboard.txt '∃Affects.Child'")]
    Eval {
        /// A model in JSON, or lines such as `Δ = {u, v}` and `Child = {v}`
        model: PathBuf,
        #[arg(value_name = "CONCEPT|ROLE|AXIOM", required_unless_present_any = ["ontology", "svg"])]
        expression: Option<String>,
        /// Evaluate every axiom of this file; beside a CONCEPT, ROLE or AXIOM, only take the names from it
        #[arg(long, value_name = "FILE")]
        ontology: Option<PathBuf>,
        /// Show the extension of every part, from the inside out
        #[arg(long)]
        steps: bool,
        /// Draw the interpretation
        #[arg(long, value_name = "FILE")]
        svg: Option<PathBuf>,
    },
    /// Check a certificate against an ontology, and print what it establishes
    #[command(
        after_help = "Exit codes: 0 accepted, 1 rejected, 2 unreadable.\n\nExample:\n  dlfol verify penguin.cert zoo.dl\n\nThat file comes from:\n  dlfol entails zoo.dl 'Penguin ⊑ Animal' --certificate penguin.cert"
    )]
    Verify {
        /// What --certificate wrote
        certificate: PathBuf,
        /// The ontology; without one, the claim has to hold by logic alone
        file: Option<PathBuf>,
    },
    /// Compute the class hierarchy
    #[command(after_help = "Example:\n  dlfol classify zoo.dl --to ofn -o inferred.ofn")]
    Classify {
        #[command(flatten)]
        flags: Classify,
        /// Compute the hierarchies of roles and data roles too
        #[arg(long)]
        properties: bool,
        #[command(flatten)]
        only: Only,
    },
    /// Compute the classes of every individual
    #[command(after_help = "Example:\n  dlfol realize zoo.dl")]
    Realize {
        #[command(flatten)]
        flags: Classify,
        /// Infer role and data assertions too, and which names are one individual
        #[arg(long)]
        values: bool,
    },
    /// Count the axioms, name the logic, and list the restrictions that are broken
    #[command(after_help = "Example:\n  dlfol info zoo.dl")]
    Info { file: PathBuf },
    /// Write the logical axioms, imports included, or one concept in another notation; formulas are rolled up
    #[command(after_help = "Example:\n  dlfol convert zoo.dl --to ofn")]
    Convert {
        file: PathBuf,
        /// DL notation, or a syntax of OWL 2, which keeps the labels
        #[arg(long, value_name = "FORMAT", default_value = "dl")]
        #[arg(value_parser = or_owl(&[("dl", Conversion::Dl)], Conversion::Owl))]
        to: Conversion,
        /// Put every concept into negation normal form
        #[arg(long)]
        nnf: bool,
        /// Turn assertions into inclusions, and each inclusion into ⊤ ⊑ ¬C ⊔ D
        #[arg(long)]
        internalize: bool,
    },
    /// Add and remove axioms in the file itself, and change no other byte
    #[command(
        after_help = "Exit codes: 0 done, 1 a removed axiom is still stated in an import, 2 refused.\n\nExample:\n  dlfol edit zoo.dl --remove 'Bird ⊑ Flier'"
    )]
    Edit(Edit),
    /// Hold other reasoners' answers against evidence
    #[command(after_help = "Example:\n  dlfol crosscheck zoo.dl --reasoner konclude,hermit-1.4 --out findings")]
    Crosscheck(Crosscheck),
    /// Cross-check reasoners on random ontologies
    #[command(after_help = "Example:\n  dlfol fuzz --reasoner konclude --seed 1 --count 200 --out findings")]
    Fuzz(Fuzz),
    /// List the reasoners that are installed, and how to get the others
    #[command(after_help = "Example:\n  dlfol reasoners")]
    Reasoners,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  dlfol completions bash > ~/.local/share/bash-completion/completions/dlfol")]
    Completions { shell: clap_complete::Shell },
    /// Print the manual page
    #[command(after_help = "Example:\n  dlfol man | man -l -")]
    Man,
}
