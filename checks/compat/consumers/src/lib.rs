//! Other crates' code on primefold's types. Their own fields are the oracle.
#![cfg(test)]

mod bellman;
mod halo2;
mod rustcrypto;
