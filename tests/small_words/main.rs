//! The shipped kernels and strategies, compiled with 8-bit words.
//!
//! A carry that takes `2^64` tries at full width takes 256 here, so small sizes can be checked on
//! every input. The oracle is `u128`. Tests named `exhaustive_…` are the slow ones.
//!
//! Montgomery's steps depend on the kind of multiplier, so `free.rs` and `slow.rs` run the same tests
//! with the other two.

const MULTIPLIER: kernel::product::Multiplier = kernel::product::Multiplier::Usual;

include!("modules.rs");
