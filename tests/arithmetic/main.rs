//! Seeded property tests of the public arithmetic, with `num-bigint` as the oracle.

#[path = "../api/factors.rs"]
mod factors;
mod fields;
mod modulus;
mod named;
mod support;
mod units;
mod walk;
