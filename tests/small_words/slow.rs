//! The tests of `main.rs`, with the multiplier of aarch64.

const MULTIPLIER: kernel::product::Multiplier = kernel::product::Multiplier::Slow;

include!("modules.rs");
