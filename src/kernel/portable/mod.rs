//! Every kernel in safe Rust. An architecture's folder takes from here what it does not replace,
//! and its own kernels are tested against these.
#![forbid(unsafe_code)]
#![allow(dead_code, reason = "each architecture replaces other kernels")]

pub mod carry;
pub mod cpu;
pub mod divsteps;
pub mod lanes;
pub mod poly1305;
pub mod rows;
#[cfg(test)]
pub mod vector;
