//! Seeded property tests of the public arithmetic, with `num-bigint` as the oracle.

mod fields;
mod modulus;
mod support;
