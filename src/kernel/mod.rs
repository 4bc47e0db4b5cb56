//! Limb arithmetic: the lowest layer, and the only one with `unsafe`.
//!
//! Numbers are little-endian arrays of words. Comments write `b` for the radix `2^Word::BITS`.
#![allow(unsafe_code)]

pub mod backend;
mod barrier;
pub mod limbs;
pub mod poly1305;
pub mod portable;
pub mod product;
pub mod safegcd;
pub mod setup;
#[cfg(test)]
mod tests;

pub use crypto_bigint::{WideWord, Word};

use barrier::opaque;

cfg_select! {
    all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(cpubits = "32"),
        not(feature = "force-portable"),
    ) => {
        pub mod x86;
        use x86::{baseline as native, cpu};
        pub use x86::lanes;
        use x86::poly1305::absorb as absorb_blocks;
    }
    _ => {
        mod generic;
        mod generic_cpu;
        use generic_cpu as cpu;
        cfg_select! {
            any(target_arch = "arm", all(target_arch = "aarch64", target_pointer_width = "64")) => {
                mod arm;
                use arm as native;
            }
            _ => { use generic as native; }
        }
        pub mod generic_lanes;
        pub use generic_lanes as lanes;
        use poly1305::absorb_portable as absorb_blocks;
    }
}
