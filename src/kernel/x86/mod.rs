//! Kernels for x86-64.

pub mod adx;
pub mod baseline;
pub mod cpu;
pub mod lanes;
pub mod poly1305;
pub mod simd;
