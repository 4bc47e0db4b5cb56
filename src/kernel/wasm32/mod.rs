//! Kernels for WebAssembly, which has no carry flag and no high half of a product.
//!
//! They are safe Rust, so the unit tests run them on every 64-bit host.
#![forbid(unsafe_code)]

pub mod carry;
pub mod cpu;
pub mod poly1305;
pub mod rows;

pub use super::portable::{divsteps, lanes};
