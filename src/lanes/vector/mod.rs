//! Lanes in vectors, in safe Rust over the traits of `kernel::vector`.
//!
//! The arithmetic depends on the prime and the vectors alone, so all strategies of a field share it.

mod columns;
mod fold;
mod montgomery;
mod number;
mod packed;
pub mod packing;
mod shape;
pub mod slices;
#[cfg(test)]
mod tests;
mod transpose;
mod whole;
