//! The peers that both the races and the models call, one file a library.
//!
//! Each `enter` offers a [`sink::Sink`] what the library has for the field of that name.
#![no_std]

pub mod bigint;
pub mod fiat;
mod fields;
#[cfg(haase)]
mod haase;
pub mod mac;
pub mod rustcrypto;
#[cfg(s2n)]
pub mod s2n;

// The `poly1305` crate's soft backend, which `build.rs` finds, and the names it imports.
include!(concat!(env!("OUT_DIR"), "/poly1305_soft.rs"));
use poly1305::{Block, Key, Tag};

/// Enters the code that was written for this one field, but for RustCrypto's scalars.
pub fn enter(field: &str, sink: &mut impl sink::Sink) {
    #[cfg(s2n)]
    s2n::enter(field, sink);
    #[cfg(haase)]
    haase::enter(field, sink);
    fiat::enter(field, sink);
    rustcrypto::enter(field, sink);
}
