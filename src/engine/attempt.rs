//! What a prover hands back.

use std::sync::Arc;

use crate::evidence::certificate::Certified;

/// The positions of premises that have no model together with the negated goal, in order.
pub type Core = Vec<usize>;

#[derive(Debug)]
pub struct Refutation {
    pub core: Core,
    /// Its premises are the core. Without one, the refutation rests on Z3.
    pub certified: Option<Arc<Certified>>,
}

impl From<Certified> for Refutation {
    fn from(certified: Certified) -> Refutation {
        let mut core: Core = certified.premises().map(|(_, position)| position).collect();
        core.sort_unstable();
        Refutation { core, certified: Some(Arc::new(certified)) }
    }
}

/// What one round of trying to refute came to.
#[derive(Debug, PartialEq)]
pub enum Attempt<R = Core> {
    Refuted(R),
    /// Z3 holds that there is a model, perhaps an infinite one. That is no verdict, but no later round will do better.
    Hopeless,
    /// Later rounds have nothing new to try.
    Exhausted,
    Open,
}

impl Refutation {
    /// The refutation of a restricted problem as one of the whole, of whose premises it has `kept` these.
    pub fn of_whole(self, kept: &[usize]) -> Refutation {
        Refutation { core: self.core.iter().map(|&i| kept[i]).collect(), ..self }
    }
}
