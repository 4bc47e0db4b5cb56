//! Poly1305 and lanes on every backend, with `num-bigint` as the oracle.

mod bench;
mod bytes;
mod lanes;
mod poly1305;
#[allow(dead_code, reason = "shared with the arithmetic tests")]
#[path = "../arithmetic/support.rs"]
mod support;
#[cfg(feature = "universal-hash")]
mod universal_hash;
