//! The weights by which suggestions are ranked. They only order what has been verified. The benchmark that takes one
//! axiom out of an ontology measures them.

/// Shares of a subgoal's odds: that it was to be stated as it is, or that a class below it was.
pub const STATED_OUTRIGHT: f64 = 0.3;
pub const SUBCLASS: f64 = 0.3;
/// The children that a class is credited with beyond its own, so that a leaf can become a parent.
pub const CHILDLESS: f64 = 0.3;
/// For one of several things that are all needed, or any of which might do.
pub const ONE_OF_SEVERAL: f64 = 0.3;
/// For a general condition that concludes only a subclass of the subgoal.
pub const BY_A_SUBCLASS: f64 = 0.2;
/// For each conjunct of a condition that fails: for want of the right successor, or altogether.
pub const WRONG_SUCCESSOR: f64 = 0.4;
pub const UNMET_CONJUNCT: f64 = 0.1;
/// Modellers leave it to the reasoner what is below a defined class.
pub const DEFINED: f64 = 0.2;
/// A class or a role without a parent has likely lost one.
pub const ORPHAN: f64 = 10.0;
pub const ORPHAN_ROLE: f64 = 2.0;
/// Factors at full similarity: the parent's name is a part of the class's, is like it, or a sibling is like it.
pub const PART_OF_THE_NAME: f64 = 10.0;
pub const SIMILAR_NAMES: f64 = 30.0;
pub const SIMILAR_SIBLINGS: f64 = 100.0;
pub const SIMILAR_STATEMENTS: f64 = 300.0;
pub const SIMILAR_ROLES: f64 = 5.0;
/// The discount for a sibling whose whole name is in the class's, and which is more likely its parent.
pub const CONTAINED_SIBLING: f64 = 0.4;
/// What being the very axiom that is missing counts for, beside being true.
pub const EXACTNESS: f64 = 0.7;
/// The discount for a partly met definition, whose missing part is proposed. That part is sure, but may be long.
pub const SPELLED_OUT: f64 = 0.8;
/// What a guess still counts for once a suggestion covers it.
pub const COVERED: f64 = 0.1;
/// The loss for each factor of e in the subclasses of a left side, which are counted up to so many.
pub const BREADTH: f64 = 0.15;
pub const LARGE_FAMILY: usize = 1000;
/// The discount for a left side that is not the goal's own.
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
/// The least share for a suggestion with `SWEEPING` side effects.
pub const LEAST_SHARE_IF_SWEEPING: f64 = 0.1;
pub const SWEEPING: usize = 10;
