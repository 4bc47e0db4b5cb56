//! One-shot Poly1305 in the `poly1305` crate.

use poly1305::universal_hash::{KeyInit, UniversalHash};
use poly1305::{Block, Poly1305};

/// The crate as it comes, which takes its AVX2 backend where the CPU has that.
pub const NAME: &str = "poly1305";

/// Only `update` takes the four-block path, and only `compute_unpadded` takes a partial block.
#[inline]
pub fn by_blocks(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    let (blocks, rest) = Block::slice_as_chunks(message);
    let mut state = Poly1305::new(key.into());
    state.update(blocks);
    state.compute_unpadded(rest).into()
}

#[inline]
pub fn unpadded(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    Poly1305::new(key.into()).compute_unpadded(message).into()
}

/// The soft backend, whatever the CPU has.
pub fn soft(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    let (blocks, rest) = Block::slice_as_chunks(message);
    let mut state = crate::soft::State::new(key.into());
    for block in blocks {
        state.compute_block(block, false);
    }
    if !rest.is_empty() {
        let mut last = Block::default();
        last[..rest.len()].copy_from_slice(rest);
        last[rest.len()] = 1;
        state.compute_block(&last, true);
    }
    state.finalize().into()
}
