//! Kernels for x86-64.

pub mod carry;
pub mod cpu;
pub mod divsteps;
pub mod lanes;
pub mod poly1305;
mod rows;
mod vector;
