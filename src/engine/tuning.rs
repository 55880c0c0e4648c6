//! The effort figures and caps of the chase, of the bounded search, and of the rounds that run them.
//!
//! None of them can make an answer wrong. They decide how soon an answer comes, which model it is, and when a finder
//! gives up. They are rules of thumb: a reason says what goes wrong far from the figure, not that the figure is best.
//!
//! The chase counts its effort in *steps*, which unlike seconds are the same in every run. A step is about the work of
//! drawing the consequences of one fact.

// Rounds of the provers.

/// Steps of round 0 for any problem, so that a few hard axioms get some search.
pub const FIRST_ROUND_STEPS: u64 = 4000;
/// Further steps of round 0 for each axiom, so that a large, easy ontology ends in that round.
pub const FIRST_ROUND_STEPS_PER_AXIOM: u64 = 200;
/// The factor from one round's steps to the next. With geometric growth, starting afresh wastes only a fixed share.
pub const ROUND_GROWTH: u64 = 4;
/// The last round in which the chase runs. After it the chase would only fill the memory.
pub const LAST_CHASE: u32 = 5;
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
/// Contexts that the saturation works on between two looks.
pub const CONTEXTS_PER_CHECK: u32 = 1024;
/// Elements whose transitive closure is taken between two looks. Each may reach the whole model.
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

/// Entries of a rule index for each atom of a label, up to which a scan is taken to beat a binary search for each atom.
pub const SCAN_RATIO: usize = 3;
/// Facts that an element's hash table has room for at first, to skip its smallest sizes. It fills 32 buckets.
pub const FACTS_RESERVED: usize = 28;
/// Atoms that a context's hash table has room for at first, for the same reason. It fills 16 buckets.
pub const ATOMS_RESERVED: usize = 14;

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
/// Edges from an individual up to which a natural model has a new element for each restriction, as a person draws it.
pub const NATURAL_DEPTH: u32 = 2;
/// Unnamed elements beyond which a natural model reuses elements at any depth, so that it stays readable.
pub const NATURAL_SIZE: usize = 24;

// Learning.

/// Levels that a backjump may undo. A longer one would undo many decisions that have nothing to do with the conflict.
pub const MAX_JUMP: usize = 64;
/// Facts of the levels in between that a backjump may undo, since most of them would have to be derived again.
pub const MAX_UNDONE: usize = 1000;
/// Conflicts for a batch of hypotheses. They can get in each other's way, and are then better off in smaller batches.
pub const BATCH_CONFLICTS: usize = 2000;
/// Further conflicts for each hypothesis, since each that is proved costs a conflict.
pub const BATCH_CONFLICTS_PER_HYPOTHESIS: usize = 4;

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
/// A pass that was cut short gets the steps divided by this to complete its last merge, or its work would be lost.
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
