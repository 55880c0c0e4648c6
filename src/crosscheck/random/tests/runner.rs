//! How every property is run. The tests in `tests/` include this file too.

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng, TestRunner};

/// Runs the test on the same cases every time, and writes no file. Unlike `proptest!`, it lets the test keep counts.
pub fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl FnMut(S::Value)) {
    let config = ProptestConfig { cases, failure_persistence: None, max_shrink_iters: 1000, ..Default::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    let test = std::cell::RefCell::new(test);
    let outcome = runner.run(&strategy, |case| {
        test.borrow_mut()(case);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// A smaller seed is no simpler.
pub fn seed() -> impl Strategy<Value = u64> {
    any::<u64>().no_shrink()
}

/// How many cases a property of the judges takes: so many, unless `DLFOL_DRAWS` asks for more.
pub fn draws(quick: u32) -> u32 {
    std::env::var("DLFOL_DRAWS").map_or(quick, |number| number.parse().unwrap())
}
