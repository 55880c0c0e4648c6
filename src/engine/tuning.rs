//! Every effort figure and cap of the finders, and of the questions that run them. The judges and `problem` cannot
//! import this file, and keep their few limits to themselves.
//!
//! None of them can make an answer wrong. They decide how soon an answer comes, which model it is, and when a finder
//! gives up. They are rules of thumb: a reason says what goes wrong far from the figure, not that the figure is best.
//!
//! The chase counts its effort in *steps*, which unlike seconds are the same in every run. A step is about the work of
//! drawing the consequences of one fact.

use std::time::Duration;

// Rounds of the provers.

/// Steps of round 0 for any problem, so that a few hard axioms get some search.
pub const FIRST_ROUND_STEPS: u64 = 4000;
/// Further steps of round 0 for each axiom, so that a large, easy ontology ends in that round.
pub const FIRST_ROUND_STEPS_PER_AXIOM: u64 = 200;
/// Assertions or individuals that are worth a chase without them, or one of their own. A few hold nothing up.
pub const MANY_ASSERTIONS: usize = 10;
/// The factor from one round's steps to the next. With geometric growth, starting afresh wastes only a fixed share.
pub const ROUND_GROWTH: u64 = 4;
/// The last round in which the chase runs. After it the chase would only fill the memory.
pub const LAST_CHASE: u32 = 5;
/// Rounds by which an exact chase is ahead of the refutation that it is to certify. It is slower, but has only the core.
pub const CERTIFYING_ROUNDS: u32 = 3;
/// Steps of any round at most, since a chase that never ends keeps every fact that it derives.
pub const MAX_ROUND_STEPS: u64 = 20_000_000;
/// Steps for each axiom on top of [`MAX_ROUND_STEPS`], so that the cap leaves room for a large ontology's own facts.
pub const MAX_ROUND_STEPS_PER_AXIOM: u64 = 50;

// Looks at the budget. A look reads the clock, which costs more than a unit of work; rare looks delay a timeout.

/// Axioms compiled between two looks. They are few, since one data range may be tested against every value.
pub const AXIOMS_PER_CHECK: usize = 16;
/// Steps of the chase, or of matching a join, between two looks.
pub const STEPS_PER_CHECK: u64 = 4096;
/// Steps after which propagation returns to the main loop, where the budget and the step limit are looked at.
pub const STEPS_PER_PROPAGATION: u64 = 4096;
/// Visits to contexts, and atoms that are propagated in them, between two looks.
pub const ATOMS_PER_CHECK: usize = 2048;
/// Elements whose chains or transitive closure are worked out between two looks. Each may reach the whole model.
pub const CLOSURES_PER_CHECK: usize = 64;
/// Clauses grounded between two looks.
pub const CLAUSES_PER_CHECK: u64 = 8192;
/// Times that CaDiCaL asks whether to stop between two looks.
pub const SAT_CALLBACKS_PER_CHECK: u32 = 16;

// What counts as a step. Loops that derive nothing are charged too, or a step limit would not bound the time.

/// Disjuncts of a choice that are looked up in one step.
pub const OPTIONS_PER_STEP: u64 = 64;
/// Learned clauses that unit propagation visits in one step.
pub const WATCHES_PER_STEP: u64 = 4;
/// Neighbours, or pairs of them, that an at-most restriction looks at in one step.
pub const NEIGHBOURS_PER_STEP: u64 = 4;
/// Colours that compression compares an element with in one step.
pub const COLOURS_PER_STEP: u64 = 8;
/// Steps that working out a built-in counts as, since it allocates its numbers and strings.
pub const STEPS_PER_BUILT_IN: u64 = 4;

// The order of disjuncts. A cost is a rank without a unit: the cheapest is tried first, which keeps models small.

/// A complement or a universal restriction, which often holds without any new fact.
pub const COST_OF_NEGATION: u64 = 0;
/// A data restriction, which adds values but no element.
pub const COST_OF_VALUES: u64 = 1;
/// A concept name, which brings its superclasses. It also stands for whatever lies below [`COST_DEPTH`].
pub const COST_OF_NAME: u64 = 2;
/// `≥n r.C` costs this much and n more, for the elements that it may add.
pub const COST_OF_AT_LEAST: u64 = 2;
/// Merging is dearer than a name, and breaks as soon as a shared element gets one neighbour too many.
pub const COST_OF_AT_MOST: u64 = 3;
/// A nominal, which merges the element with an individual and all that is known of it.
pub const COST_OF_NOMINAL: u64 = 4;
/// Levels of `⊓` and `⊔` that the estimate looks into. Terms are shared, so a full walk could be exponential.
pub const COST_DEPTH: u32 = 3;

// Tables.

/// Atoms of a label that are sifted in the time that looking one up in it takes.
pub const SCAN_RATIO: usize = 2;
/// Facts that an element's hash table has room for at first, to skip its smallest sizes. It fills 32 buckets.
pub const FACTS_RESERVED: usize = 28;
/// Atoms that a context's hash table has room for at first, for the same reason. It fills 16 buckets.
pub const ATOMS_RESERVED: usize = 14;

// Chains.

/// Rules for one universal restriction beyond which a chain keeps its edges. They grow exponentially with the hierarchy.
pub const MAX_PASSAGES_OF_A_ROLE: usize = 2000;

// Witnesses.

/// The largest n for which `≥n r.C` gets all its successors. Fewer are sound, and the evaluator rejects the model.
pub const MAX_SUCCESSORS: u64 = 2000;
/// Successors for a larger n. No model will come of them, but they can still break a small at-most restriction.
pub const TOKEN_SUCCESSORS: u64 = 64;
/// Elements that may fail to fill a slot before it gets a new one. Each failure costs a conflict.
pub const MAX_REUSE_ATTEMPTS: usize = 3;
/// For `≥n r.C`, the oldest n elements of the same purpose are candidates, and this many more in case some fail.
pub const SPARE_OLD_CANDIDATES: usize = 2;
/// The newest elements of the same purpose that are candidates too, since the oldest may have no room for an edge.
pub const NEW_CANDIDATES: usize = 4;
/// Ancestors that are searched for one of the same purpose. Without a cap a long path would take quadratic time.
pub const MAX_ANCESTORS: usize = 32;
/// The oldest elements, of any purpose, that are candidates for closing a cycle. All would take quadratic time.
pub const MAX_CYCLE_CANDIDATES: usize = 200;
/// Purposes beyond which they are coarse. With inverse roles there can be one for each path from an individual.
pub const EXACT_PURPOSES: usize = 200;
/// Facts behind a conflict among which atoms are sought that tell purposes apart. The nearest matter most.
pub const MAX_TRACED_FACTS: usize = 1000;
/// Edges from an individual up to which a natural model has a new element for each restriction, as a person draws it.
pub const NATURAL_DEPTH: u32 = 2;
/// Unnamed elements beyond which a natural model reuses elements at any depth, so that it stays readable.
pub const NATURAL_SIZE: usize = 24;

// Arithmetic.

/// The largest number that its chases count element by element. Functional roles need that, and merging two is cheap.
pub const FEW_NEIGHBOURS: u64 = 2;
/// It asks many small questions, and gets the steps of a round's chase this many times for all of them.
pub const ARITHMETIC_SHARES: u64 = 24;
/// Steps that compiling an axiom for one of those questions is counted as.
pub const COMPILING_STEPS: u64 = 10;
/// Questions inside one another, each about a neighbour of the element before.
pub const MAX_QUESTION_DEPTH: u32 = 5;
/// Individuals and parents that are counted among an element's neighbours. Each pair of them may cost a question.
pub const MAX_COUNTED_NEIGHBOURS: usize = 24;
/// Case splits on a size that is a fraction, inside one another. Each doubles the work.
pub const MAX_SPLITS: u32 = 5;
/// Lists of individuals, and finite data ranges, each. Every one is a row of the linear programs.
pub const MAX_GLOBAL_BOUNDS: usize = 16;
/// Pairs of restrictions whose edges are counted at both ends. Each costs some questions, and many come to nothing.
pub const MAX_RATIOS: usize = 48;
/// A size that shows a set to be finite. No product of the numbers in a file that could still be certified is larger.
pub const FINITE_SIZE: u64 = 1 << 62;

// Learning.

/// Levels that a backjump may undo. A longer one would undo many decisions that have nothing to do with the conflict.
pub const MAX_JUMP: usize = 64;
/// Facts of the levels in between that a backjump may undo, since most of them would have to be derived again.
pub const MAX_UNDONE: usize = 1000;
/// Conflicts for a batch of hypotheses. They can get in each other's way, and are then better off in smaller batches.
pub const BATCH_CONFLICTS: usize = 20_000;
/// Further conflicts for each hypothesis, since each that is proved costs a conflict.
pub const BATCH_CONFLICTS_PER_HYPOTHESIS: usize = 4;
/// Conflicts after which one hypothesis of several is given up, so that the others still get their model.
pub const HYPOTHESIS_CONFLICTS: usize = 300;
/// Steps that those conflicts must have taken too. A union of many classes has as many conflicts, but cheap ones.
pub const HYPOTHESIS_STEPS: u64 = 50_000;

// Keys and rules.

/// Steps after which matching pauses if it has something to apply, which bounds the matches held in memory.
pub const JOIN_PAUSE_STEPS: u64 = 100_000;
/// Steps after which matching gives up with nothing to apply. The evaluator then has to find what was missed.
pub const MAX_JOIN_STEPS: u64 = 100_000_000;

// Saturation.

/// Contexts beyond which no successor is made. There can be exponentially many, and the chase finds what is missed.
pub const MAX_CONTEXTS: usize = 20_000;
/// Further contexts for each atom, since every class and every filler needs one even without inverses.
pub const MAX_CONTEXTS_PER_ATOM: usize = 12;
/// By how many the contexts that are made for what is passed forward may outnumber the others. There can be one for each
/// path, so beyond that only telling atoms are passed.
pub const EXACT_CONTEXTS: usize = 300;
/// Lemmas of the saturation that are derived one inside the other, each with some kilobytes of stack.
pub const MAX_LEMMA_DEPTH: usize = 200;

// Cliques.

/// Unnamed elements after which the chase for a clique stops. It reuses none, and so need not end by itself.
pub const CLIQUE_SUCCESSORS: usize = 150;
/// Steps of that chase between two counts of its elements.
pub const CLIQUE_SLICE_STEPS: u64 = 1000;
/// Such slices at most, for when the individuals alone take long. Any clique is a valid bound.
pub const CLIQUE_SLICES: usize = 2000;
/// Elements that are tried as the first of a clique, since a greedy clique depends on where it starts.
pub const CLIQUE_SEEDS: usize = 12;
/// Elements beyond which one seed has to do, since each takes up to quadratic time.
pub const MAX_ELEMENTS_FOR_SEEDS: usize = 2000;
/// Elements that are offered to a clique at most, for the same reason.
pub const MAX_CLIQUE_CANDIDATES: usize = 10_000;

// Compression.

/// Passes over the elements. A merge can make new successors, or undo an earlier merge, so one pass is not enough.
pub const MAX_COMPRESSING_PASSES: usize = 6;
/// A pass or a batch that was cut short gets the steps divided by this to come to an end, or its work would be lost.
pub const COMPLETING_DIVISOR: u64 = 8;

// The bounded search.

/// Elements from which the instances of chains and transitivity, which are cubic, wait until a candidate breaks them.
pub const LAZY_SIZE: usize = 48;
/// Instances of binary subformulas for each clause allowed, beyond which grounding is not begun. Some need no clause.
pub const MAX_INSTANCES_PER_CLAUSE: u64 = 2;
/// Literals up to which "at most one" is a clause for each pair. That is no more clauses than a counter has.
pub const MAX_PAIRWISE: usize = 5;
/// Concepts by which the unnamed elements are sorted. Each costs three clauses an element, and late ones seldom decide.
pub const SORT_KEYS: usize = 24;
/// Times that the solver is asked for a model with fewer facts. A call may remove as little as one.
pub const MAX_MINIMISING_ROUNDS: usize = 48;

// Folded models.

/// The numbers of kinds that are tried. One grounding also has the models with fewer.
pub const KINDS: [usize; 9] = [1, 2, 3, 4, 6, 8, 12, 18, 28];
/// How many more of those each round reaches.
pub const KINDS_PER_ROUND: usize = 3;
/// Sums up to this number are counted in unary, where the solver sees more than through adders.
pub const MAX_UNARY_SUM: u64 = 8;
/// Numbers from which a finite model is looked for in folded form too. The chase is quick with smaller ones.
pub const LARGE_NUMBER: u64 = 16;
/// The last round in which a plain model is looked for once there is a folded one to show.
pub const LAST_PLAIN_ROUND: u32 = 2;
/// Elements up to which a folded model is listed, though it could be shown as it is.
pub const MAX_SHOWN_SIZE: u64 = 2000;
/// Elements up to which it is listed where only a plain model will do. Each takes about a kilobyte.
pub const MAX_LISTED_SIZE: u64 = 1_100_000;

// Sizes.

/// Clauses of a grounding in round 0, which is enough for the few elements that most countermodels have.
pub const FIRST_ROUND_CLAUSES: u64 = 30_000;
/// Further clauses for each axiom in any round, so that a large ontology gets its smallest sizes at all.
pub const CLAUSES_PER_AXIOM: u64 = 40;
/// Clauses of a grounding at most. With about 200 bytes for each, this keeps it within 4 GB.
pub const MAX_CLAUSES: u64 = 12_000_000;
/// The SAT solver's conflicts for one size in round 0. A size that needs more is mostly a pigeonhole problem.
pub const FIRST_ROUND_CONFLICTS: u32 = 500;
/// Conflicts for each try at a model with fewer facts. Pruning takes out what these miss.
pub const MINIMISING_CONFLICTS: u32 = 1000;
/// Elements up to which the search runs before the race. Such groundings cost less than a thread and a Z3 context.
pub const CHEAP_SIZE: usize = 3;
/// Elements from which a clique is looked for first. Below that, it costs more than it saves.
pub const CLIQUE_SIZE: usize = 3;
/// One grounding serves a size and those up to this fraction larger. A wider one slows the smaller sizes down.
pub const SIZE_RANGE_DIVISOR: usize = 3;
/// Sizes that the solver may leave undecided in one round. Larger ones would only be harder.
pub const MAX_UNDECIDED_SIZES: usize = 2;
/// Sizes in a row without a model after which an enumeration with no largest size ends, since it might never.
pub const MAX_SIZE_GAP: usize = 8;

// Z3.

/// Z3's resource limit in round 0. It counts steps, so the outcome does not depend on the machine's load.
pub const FIRST_ROUND_RESOURCES: u32 = 150_000;
/// The round in which Z3 has no such limit, since the next round's would not fit into 32 bits.
pub const LAST_Z3_ROUND: u32 = 7;
/// With a larger number in a restriction, Z3 can spend any time on instances that its limit does not count.
pub const MAX_EARLY_Z3_NUMBER: u64 = 3;
/// Until this round it then waits, for as long as arithmetic could do with more effort.
pub const FIRST_COUNTING_Z3_ROUND: u32 = 3;
/// Nodes beyond which a formula is not given to Z3, which would spend its time parsing. Refutations stay sound.
pub const MAX_Z3_FORMULA_SIZE: u64 = 2_000_000;
/// Between two looks at the budget while Z3 runs. It bounds how late Z3 is interrupted.
pub const Z3_POLL: Duration = Duration::from_millis(2);
/// How long the prover may go on alone once `--max-size`, or an opaque datatype, has ended the search. Whoever sets a
/// size wants an answer soon.
pub const PROVER_GRACE: Duration = Duration::from_secs(3);

// Better evidence, once there is an answer. None of it is worth a long wait.

/// Making a model smaller may take the time that finding it took, divided by this. Pruning gets the same again.
pub const SHRINKING_DIVISOR: u32 = 2;
/// It gets this much in any case, since a small model is worth far more to a reader than a large one.
pub const MIN_SHRINKING_TIME: Duration = Duration::from_secs(1);
/// The same once the first round has found no readable model. What is then gained is a large model for a larger one.
pub const MIN_COMPRESSING_TIME: Duration = Duration::from_millis(150);
/// Elements of a model that is readable in that sense.
pub const READABLE_SIZE: usize = 16;
/// The round whose effort goes into making a model smaller, unless the search is exhaustive.
pub const SHRINKING_ROUND: u32 = 2;
/// With at most so many sizes left open, shrinking gets one more round, which is likely to settle them.
pub const CLOSE_SIZES: usize = 4;
/// The round whose steps a natural model may take. It has more elements than the first model had.
pub const NATURAL_ROUND: u32 = 3;
/// Time for a readable model, once there is a small one to fall back on.
pub const READABLE_TIME: Duration = Duration::from_secs(2);
/// Models that are tried for a readable one. The second is mostly the last.
pub const READABLE_ATTEMPTS: usize = 8;
/// Merged pairs and loops that are forbidden at a time. An ontology with more demands most of them.
pub const MAX_FORBIDDEN_BLEMISHES: usize = 50;
/// How many times the elements of the small model, and the individuals, a readable one may have.
pub const READABLE_GROWTH: usize = 4;
/// Atoms of a rule up to which it is tried without each of them, to see how nearly it applies.
pub const MAX_NEAR_RULE_ATOMS: usize = 30;
/// Steps of the chase that is to be compressed, and again of its compression, which is the last resort for a large model.
pub const COMPRESSING_STEPS: u64 = 3_000_000;
/// Facts beyond which a model is not pruned. Each costs an evaluation of the axioms about its name.
pub const MAX_PRUNED_FACTS: usize = 20_000;
/// Such evaluations at most, for names that very many axioms have.
pub const MAX_PRUNING_EVALUATIONS: usize = 2_000_000;
/// Axioms that all attempts at a smaller justification look at together. The work is quadratic in the size of the core.
pub const MAX_JUSTIFYING_WORK: usize = 4_000_000;
/// Sets of axioms that are left out in the search for further justifications. Their number is exponential.
pub const MAX_HITTING_SETS: usize = 20_000;
/// Left sides of the goals that are tested for being empty. A conclusion may have thousands.
pub const MAX_VACUOUS_SIDES: usize = 4;
/// Stated axioms that are compared by meaning with one that is to be removed, and the time for each comparison.
pub const MAX_NAMESAKE_AXIOMS: usize = 20;
pub const MATCHING_TIME: Duration = Duration::from_secs(1);
/// Goals that are tried for a smaller countermodel after the first. A conclusion may have thousands.
pub const FURTHER_GOALS: usize = 40;
/// Rounds for each of them, so that an undecidable one does not take all the time.
pub const FURTHER_GOAL_ROUNDS: u32 = 2;
/// Rounds for a question on the way to an answer, such as whether an axiom is needed. There are many, and most are easy.
pub const SIDE_QUESTION_ROUNDS: u32 = 1;
/// Rounds for a random ontology. One decides nearly all, and the rest would take most of a campaign's time.
pub const ROUNDS_IN_A_CAMPAIGN: u32 = 1;

// Classification. A batch that runs out of steps is halved, so these only have to fit the usual case.

/// Hypotheses from which the first batch is halved for two threads. The halves each make the successors that they share.
pub const MIN_HALVED_BATCH: usize = 64;
/// Steps of a batch of hypotheses on any ontology.
pub const BATCH_STEPS: u64 = 5000;
/// Further steps for each axiom, for the individuals' own facts.
pub const BATCH_STEPS_PER_AXIOM: u64 = 100;
/// Further steps for each hypothesis, which brings an element and its successors.
pub const BATCH_STEPS_PER_HYPOTHESIS: u64 = 5000;
/// Further steps for each pair of individuals, all of which chains and transitivity may link.
pub const BATCH_STEPS_PER_PAIR: u64 = 400;
/// Steps for those pairs at most, since the chase keeps every edge.
pub const MAX_BATCH_STEPS_FOR_PAIRS: u64 = 100_000_000;

// Diagnosis and comparison.

/// Justifications of a root, unless a number is asked for. A repair has to break them all, so one is often too few.
pub const ROOT_JUSTIFICATIONS: usize = 3;
/// Time for those, for the details of one repair, and for one name's own cause. A diagnosis can do without them.
pub const ROOT_DETAIL_TIME: Duration = Duration::from_secs(2);
/// Sets of axioms that are left out in looking for causes of their own, for all empty names together.
pub const TRACING_VISITS: usize = 40_000;
/// The same for one name: enough for each axiom of one cause, and at most what a few causes together take.
pub const MIN_TRACING_VISITS: usize = 10;
pub const MAX_TRACING_VISITS: usize = 200;
/// Repairs of one root that are worth waiting for, and that are shown unless everything is to be.
pub const FEW_REPAIRS: usize = 3;
/// Axioms of a cause that a repair is built around, those that lose least.
pub const MAX_REPAIR_SEEDS: usize = 8;
/// Times that a repair is chosen afresh when a core is found. After that it only grows, which ends sooner.
pub const MAX_FRESH_COVERS: usize = 20;
/// Axioms of a repair up to which parts of them are put back.
pub const MAX_WEAKENED_AXIOMS: usize = 8;
/// Classes of a cause that such parts have to leave an instance.
pub const MAX_GUARDED_CLASSES: usize = 12;
/// Axioms in the modules of all the inferred subsumptions whose loss is counted. Each takes a refutation.
pub const MAX_TRACING_WORK: usize = 300_000;
/// Classes whose loss is counted. Of more, so many are a sample.
pub const MAX_COUNTED_HEIRS: usize = 200;
/// Statements of those classes together. In a deep hierarchy the sample is smaller.
pub const MAX_COUNTED_STATEMENTS: usize = 20_000;
/// Operands of a long disjointness that each operand is counted as being apart from.
pub const MAX_LOSS_OPERANDS: usize = 50;
/// Lost statements that are shown for a repair, and that are tried for it.
pub const MAX_LOST_EXAMPLES: usize = 2;
pub const MAX_LOST_EXAMPLES_TRIED: usize = 6;

/// Changed axioms from which a comparison classifies first, and looks the subsumptions among them up.
pub const MANY_CHANGED_AXIOMS: usize = 200;
/// Changes of each list that get their evidence, unless everything is to be shown.
pub const MAX_CHANGES_WITH_EVIDENCE: usize = 10;

// Suggestions. Each candidate costs a question, and a person reads only the first few.

/// Time for all suggestions, since the answer itself is waiting.
pub const SUGGESTING_TIME: Duration = Duration::from_secs(20);
/// Suggestions in all.
pub const MAX_SUGGESTIONS: usize = 5;
/// Suggestions of one kind, so that they are not all alike.
pub const MAX_SUGGESTIONS_OF_A_KIND: usize = 2;
/// Axioms in one suggestion. More would be a redesign, and no missing axiom.
pub const MAX_SUGGESTED_AXIOMS: usize = 4;
/// Axioms that may be gathered for one suggestion, most of which are dropped again.
pub const MAX_GATHERED_AXIOMS: usize = 3 * MAX_SUGGESTED_AXIOMS;
/// Candidates of one kind, and candidates that are queued at a time.
pub const MAX_CANDIDATES: usize = 60;
/// Candidates that are looked at in all. Most are struck out by a countermodel, without a question.
pub const MAX_TRIED_CANDIDATES: usize = 600;
/// Candidates that may turn out not to give the goal, once there is something to suggest.
pub const MAX_FAILED_CANDIDATES: usize = 30;
/// Assertions up to which every candidate for a suggestion, or for a repair, is tried with all of them.
pub const MAX_SCREENED_ASSERTIONS: usize = 300;
/// Needs that are worked back from, and needs in all, most of which are classes below one of those.
pub const MAX_EXPANDED_NEEDS: usize = 200;
pub const MAX_NEEDS: usize = 100_000;
/// Ways to meet one need that are followed, and users of a role that are asked about its domain.
pub const MAX_ROUTES: usize = 40;
/// Classes of one element that may be given what it needs, the lowest first.
pub const MAX_SUBJECTS: usize = 12;
/// Elements that candidates are read off, those nearest to the witness.
pub const MAX_CANDIDATE_ELEMENTS: usize = 12;
/// A class and its nearest ancestors that may be made disjoint from another. Those further up are too general.
pub const DISJOINT_ANCESTORS: usize = 4;
/// Classes of one element that are paired for disjointness. The pairs are quadratic.
pub const MAX_PAIRED_CLASSES: usize = 20;
/// Individuals that are paired for being different, for the same reason.
pub const MAX_PAIRED_INDIVIDUALS: usize = 40;
/// Subclasses that a covering axiom may list, and still be read.
pub const MAX_COVERING_CLASSES: usize = 12;

/// The odds by which suggestions are ranked. They only order what has been verified. The benchmark that takes one
/// axiom out of an ontology measures them.
pub mod odds {
    /// Shares of a need's odds: that it was to be stated as it is, or that a class below it was.
    pub const STATED_OUTRIGHT: f64 = 0.3;
    pub const SUBCLASS: f64 = 0.3;
    /// The children that a class is credited with beyond its own, so that a leaf can become a parent.
    pub const CHILDLESS: f64 = 0.3;
    /// For one of several things that are all needed, or any of which might do.
    pub const ONE_OF_SEVERAL: f64 = 0.3;
    /// For a general condition that concludes only a subclass of the need.
    pub const BY_A_SUBCLASS: f64 = 0.2;
    /// For each conjunct of a condition that fails: for want of the right successor, or altogether.
    pub const WRONG_SUCCESSOR: f64 = 0.4;
    pub const UNMET_CONJUNCT: f64 = 0.1;
    /// Modellers leave it to the reasoner what is below a defined class.
    pub const DEFINED: f64 = 0.2;
    /// A class or a role without a parent has likely lost one.
    pub const ORPHAN: f64 = 10.0;
    pub const ORPHAN_ROLE: f64 = 2.0;
    /// Factors at full likeness: the parent's name is a part of the class's, is like it, or a sibling is like it.
    pub const PART_OF_THE_NAME: f64 = 10.0;
    pub const ALIKE_NAMES: f64 = 30.0;
    pub const ALIKE_SIBLINGS: f64 = 100.0;
    pub const ALIKE_STATEMENTS: f64 = 300.0;
    pub const ALIKE_ROLES: f64 = 5.0;
    /// The likeness that is left to a sibling whose whole name is in the class's, and which is more likely its parent.
    pub const CONTAINED_SIBLING: f64 = 0.4;
    /// What being the very axiom that is missing counts for, beside being true.
    pub const EXACTNESS: f64 = 0.7;
    /// What is left of a need's truth for the part of its definition that is missing. That is sure, but may be long.
    pub const SPELLED_OUT: f64 = 0.8;
    /// What a guess still counts for once a suggestion covers it.
    pub const COVERED: f64 = 0.1;
    /// The loss for each factor of e in the subclasses of a left side, which are counted up to so many.
    pub const BREADTH: f64 = 0.15;
    pub const LARGE_FAMILY: usize = 1000;
    /// What is left to a left side that is not the goal's own.
    pub const OFF_THE_QUESTION: f64 = 0.8;
    /// The loss for each factor of e in its side effects, once those are known.
    pub const SIDE_EFFECTS: f64 = 0.3;
    /// Scores of the other kinds. A guess that is certain to be true has 1. A closure or a disjointness that gives the
    /// goal seldom does so by chance.
    pub const OPEN_WORLD: f64 = 2.0;
    pub const TRANSITIVITY: f64 = 0.7;
    pub const NAMED_AFTER: f64 = 0.7;
    pub const DOMAIN: f64 = 0.3;
    pub const APART_FROM_DEFINED: f64 = 0.3;
    pub const CHARACTERISTIC: f64 = 0.2;
    pub const HALF_A_DEFINITION: f64 = 0.15;
    pub const RANGE_FOR_ONLY: f64 = 0.1;
    pub const ROLE_AXIOM: f64 = 0.07;
    pub const COVERING: f64 = 0.1;
    pub const CHAIN: f64 = 0.05;
    /// A suggestion with a smaller share of the best one's score is only noise.
    pub const LEAST_SHARE: f64 = 0.01;
    /// The same for one with so many side effects.
    pub const LEAST_SHARE_IF_SWEEPING: f64 = 0.1;
    pub const SWEEPING: usize = 10;
}

// Proofs for people. The verdict is known by then, so running out of any of these only makes a step larger.

/// Premises of a step that a reader takes in at a glance.
pub const FEW_PREMISES: usize = 3;
/// The cost of a line of a proof. What only decides between equals costs 1 or 2.
pub const STEP_COST: u64 = 10;
/// Time to look for the steps to one goal. The counts below nearly always end the search first.
pub const PROOF_SEARCH_TIME: Duration = Duration::from_secs(10);
/// Pairs of facts that the rules may look at for one goal.
pub const MAX_PROOF_WORK: usize = 1_000_000;
/// Questions to the reasoner in the search for the steps to one goal.
pub const MAX_PROOF_QUESTIONS: usize = 3000;
/// Suppositions inside one another. A reader loses track of more.
pub const MAX_SUPPOSITIONS: usize = 3;
/// Operands of an intersection that the rules make up, since there is one for each subset of the `∀` that apply.
pub const MAX_PROOF_CONJUNCTS: usize = 5;
/// Operands of a list whose pairs are taken one by one.
pub const MAX_PROOF_OPERANDS: usize = 100;
/// Successors of one concept among which disjoint ones are looked for.
pub const MAX_PROOF_SUCCESSORS: usize = 12;
/// Lemmas among which the reasoner picks the premises of a step.
pub const MAX_PROOF_LEMMAS: usize = 150;
/// Parts of a lemma that is made by substitution. A longer one is no easier than its premises.
pub const MAX_LEMMA_SIZE: usize = 30;
/// Premises of a step whose pairs are tried for a lemma.
pub const MAX_SPLIT_PREMISES: usize = 30;
/// Axioms of a justification that are put in the order of an argument, which takes quadratic time.
pub const MAX_ORDERED_AXIOMS: usize = 200;
/// Questions that find the used parts of a justification's long axioms. Every plain answer may pay for them.
pub const JUSTIFICATION_RELEVANCE_QUESTIONS: usize = 6;
/// The same for all the steps of a proof.
pub const PROOF_RELEVANCE_QUESTIONS: usize = 500;
/// Time for either, since showing an answer has no budget of its own.
pub const RELEVANCE_TIME: Duration = Duration::from_secs(2);
