//! Kernels for 32-bit Arm.

pub use super::portable::{divsteps, lanes};

cfg_select! {
    // With `v7` visible, which it is on nightly, crypto-bigint's words have 64 bits.
    all(
        umaal,
        any(cpubits = "32", not(any(cpubits = "64", target_feature = "v7"))),
        not(feature = "force-portable"),
    ) => {
        pub mod carry;
        pub mod cpu;
        pub mod poly1305;
        mod rows;
    }
    // Some carries stay, because the compiler's own are not constant time.
    _ => {
        pub mod flags;
        pub use flags as carry;
        pub use super::portable::{cpu, poly1305};
    }
}
