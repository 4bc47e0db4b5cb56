//! The prime-order curves `y² = x³ + ax + b`.
//!
//! Their public points are `primeorder`'s, with its complete formulas. Scalar multiplication goes
//! through our own [`jacobian`] points wherever there is a hook for it.

pub mod backend;
pub mod brainpool;
pub mod declare;
mod endomorphism;
#[cfg(feature = "hash2curve")]
mod hash;
pub mod jacobian;
pub mod named;
