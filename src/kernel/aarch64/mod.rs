//! Kernels for AArch64.
//!
//! Lines of assembly are separate strings, because on Apple's targets `;` starts a comment.

pub mod carry;
mod lengths;

pub use super::portable::lanes;

cfg_select! {
    // The carries stay, because the compiler's own are not constant time.
    feature = "force-portable" => { pub use super::portable::{cpu, divsteps, poly1305}; }
    _ => {
        pub mod cpu;
        pub mod divsteps;
        mod rows;
        #[cfg(all(target_feature = "neon", target_endian = "little"))]
        pub mod poly1305;
        #[cfg(not(all(target_feature = "neon", target_endian = "little")))]
        pub use super::portable::poly1305;
    }
}
