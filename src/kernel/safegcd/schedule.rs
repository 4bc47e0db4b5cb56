//! How many steps are enough.

use super::digits::BATCH;

/// The loop counts for a modulus. Finding them takes divisions, so it is done at compile time.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub(super) batches: usize,
    pub(super) digits: usize,
}

impl Schedule {
    /// For `0 ≤ x ≤ m < 2^bits`.
    ///
    /// `n` steps suffice whenever `9437·bits + 1 ≤ 4096·n`. That is the theorem
    /// `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light's `Divstep/divstep_bounds.ml`.
    pub const fn new(bits: usize) -> Self {
        Self {
            batches: (9437 * bits + 1).div_ceil(4096 * BATCH),
            digits: bits.div_ceil(BATCH),
        }
    }
}

#[test]
fn the_steps_meet_the_theorem_with_no_batch_to_spare() {
    for bits in 2..=4096 {
        let suffices = |batches: usize| 9437 * bits < 4096 * BATCH * batches;
        let batches = Schedule::new(bits).batches;
        assert!(suffices(batches) && !suffices(batches - 1), "{bits}");
    }
}
