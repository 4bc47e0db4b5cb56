//! Kernels for AArch64.
//!
//! Lines of assembly are separate strings, because on Apple's targets `;` starts a comment.

pub use super::portable::lanes;

// Every build keeps assembly carries, because the compiler's own are not constant time.
cfg_select! {
    any(target_arch = "arm64ec", target_pointer_width = "32", cpubits = "32") => {
        pub mod flags;
        pub use flags as carry;
        pub use super::portable::{cpu, divsteps, poly1305};
    }
    feature = "force-portable" => {
        pub mod carry;
        mod lengths;
        pub use super::portable::{cpu, divsteps, poly1305};
    }
    _ => {
        pub mod carry;
        pub mod cpu;
        pub mod divsteps;
        mod lengths;
        mod rows;
        #[cfg(all(target_feature = "neon", target_endian = "little"))]
        pub mod poly1305;
        #[cfg(not(all(target_feature = "neon", target_endian = "little")))]
        pub use super::portable::poly1305;
    }
}
