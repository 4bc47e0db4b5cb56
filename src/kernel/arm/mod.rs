//! Kernels for Arm.

pub mod carry;

pub use super::portable::{cpu, divsteps, lanes, poly1305};
