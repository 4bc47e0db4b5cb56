//! Limb arithmetic: the lowest layer, and the only one with `unsafe`.
//!
//! Numbers are little-endian arrays of words. Comments write `b` for the radix `2^Word::BITS`.
//!
//! This file alone picks an architecture, as `native`. Each architecture's folder has the modules
//! of [`portable`], as files of its own or taken from there.
#![allow(unsafe_code)]

pub mod backend;
mod barrier;
pub mod bounded;
pub mod dispatch;
pub mod lengths;
pub mod limbs;
pub mod mask;
pub mod poly1305;
pub mod portable;
pub mod product;
pub mod safegcd;
pub mod setup;
pub mod sums;
#[cfg(test)]
mod tests;
#[allow(dead_code, reason = "not every architecture has vectors")]
pub mod vector;
#[cfg(all(
    any(target_arch = "wasm32", all(test, target_pointer_width = "64")),
    not(cpubits = "32")
))]
#[cfg_attr(
    any(test, feature = "force-portable"),
    allow(unused, reason = "it may not be `native`")
)]
pub mod wasm32;

pub use crypto_bigint::{WideWord, Word};

cfg_select! {
    // Miri runs no assembly.
    miri => { pub use portable as native; }
    all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(cpubits = "32"),
        not(feature = "force-portable"),
    ) => {
        pub mod x86_64;
        pub use x86_64 as native;
    }
    any(target_arch = "aarch64", target_arch = "arm64ec") => {
        pub mod aarch64;
        pub use aarch64 as native;
    }
    target_arch = "arm" => {
        pub mod arm;
        pub use arm as native;
    }
    all(target_arch = "wasm32", not(cpubits = "32"), not(feature = "force-portable")) => {
        pub use wasm32 as native;
    }
    _ => { pub use portable as native; }
}
