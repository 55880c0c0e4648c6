//! The effort figures that several finders share. Any other stands beside its use.
//!
//! None of them can make an answer wrong. They decide how soon an answer comes, which model it is, and when a finder
//! gives up. They are rules of thumb: a reason says what goes wrong far from the figure, not that the figure is best.
//!
//! The chase counts its effort in *steps*, which unlike seconds are the same in every run. A step is about the work of
//! drawing the consequences of one fact. Loops that derive nothing are charged too, or a step limit would not bound the time.

/// The factor from one round's effort to the next. With geometric growth, starting afresh wastes only a fixed share.
pub const ROUND_GROWTH: u64 = 4;
/// The last round in which the chase runs. After it the chase would only fill the memory.
pub const LAST_CHASE: u32 = 5;
/// A pass or a batch that was cut short gets the steps divided by this to come to an end, or its work would be lost.
pub const COMPLETING_DIVISOR: u64 = 8;
/// Learned clauses that unit propagation visits in one step.
pub const WATCHES_PER_STEP: u64 = 4;
/// Unnamed elements beyond which a natural model reuses elements at any depth, so that it stays readable.
pub const NATURAL_SIZE: usize = 24;

// Polling the budget reads the clock, which costs more than a unit of work. Rare polls delay a timeout.

/// Axioms compiled between two polls. They are few, since one data range may be tested against every value.
pub const AXIOMS_PER_CHECK: usize = 16;
/// Steps of the chase, or of matching a join, between two polls.
pub const STEPS_PER_CHECK: u64 = 4096;

// Bounded queries.

/// Elements up to which a query is asked before the race, and of CaDiCaL. It costs less than a thread and a Z3 context.
pub const CHEAP_SIZE: usize = 3;
/// Clauses of a grounding at most. With 200 to 500 bytes for each, this keeps it within 6 GB.
pub const MAX_CLAUSES: u64 = 12_000_000;
/// Times that the solver is asked for a model with fewer facts. A call may remove as little as one.
pub const MAX_MINIMISING_ROUNDS: usize = 48;
/// Conflicts for each such call. Pruning takes out what these miss.
pub const MINIMISING_CONFLICTS: u32 = 1000;
