//! Kernels for x86-64.

pub mod adx;
pub mod baseline;
pub mod cpu;
