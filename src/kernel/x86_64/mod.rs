//! Kernels for x86-64.

pub mod carry;
pub mod cpu;
pub mod divsteps;
mod rows;

cfg_select! {
    target_feature = "sse2" => {
        pub mod lanes;
        pub mod poly1305;
        mod vector;
    }
    _ => { pub use super::portable::{lanes, poly1305}; }
}
