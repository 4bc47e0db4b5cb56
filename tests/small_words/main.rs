//! The shipped kernels and strategies, compiled with 8-bit words.
//!
//! A carry that takes `2^64` tries at full width takes 256 here, so small sizes can be checked on
//! every input. The oracle is `u128`. Tests named `exhaustive_…` are the slow ones.

#[macro_use]
#[path = "../../src/invariant.rs"]
mod invariant;

mod corrections;
mod fits;
mod kernel;
mod primitives;
mod ranges;
mod reductions;
#[allow(unused, reason = "the rest of the library is not mounted")]
#[path = "../../src/strategy/mod.rs"]
mod strategy;
mod subject;
