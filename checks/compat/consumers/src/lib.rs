//! Other crates' code on primefold's types. Their own types are the oracle.
#![cfg(test)]

mod bellman;
mod frost;
mod halo2;
mod rustcrypto;
