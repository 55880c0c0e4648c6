//! What a prover hands back.

/// The positions of premises that have no model together with the negated goal, in order.
pub type Core = Vec<usize>;

/// What one round of trying to refute came to.
#[derive(Debug, PartialEq)]
pub enum Attempt {
    Refuted(Core),
    /// Z3 holds that there is a model, perhaps an infinite one. That is no verdict, but no later round will do better.
    Hopeless,
    /// Later rounds have nothing new to try.
    Exhausted,
    Open,
}
