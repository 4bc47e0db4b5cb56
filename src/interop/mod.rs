//! Other crates' traits.

#[cfg(feature = "bits")]
mod bits;
mod ctutils;
#[cfg(feature = "elliptic-curve")]
pub mod elliptic_curve;
#[cfg(feature = "serde")]
mod serde;

#[cfg(all(doctest, feature = "universal-hash"))]
#[doc = include_str!("../../docs/migrating.md")]
struct Migrating;
