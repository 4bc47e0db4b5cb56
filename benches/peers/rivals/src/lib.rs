//! The other libraries' side of each race. Independent of primefold, so it is built once.

pub mod agreement;
pub mod brainpool;
pub mod field;
pub mod mac;
pub mod signatures;

// The `poly1305` crate's soft backend, which `build.rs` finds, and the names it imports.
include!(concat!(env!("OUT_DIR"), "/poly1305_soft.rs"));
use poly1305::{Block, Key, Tag};
