//! The tests of `main.rs`, with the multiplier of 32-bit Arm.

const MULTIPLIER: kernel::product::Multiplier = kernel::product::Multiplier::Free;

include!("modules.rs");
