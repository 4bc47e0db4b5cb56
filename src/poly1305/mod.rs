//! The Poly1305 one-time authenticator of RFC 8439.
//!
//! **A key must authenticate one message only.** Two tags under one key reveal it.
//!
//! ```
//! use primefold::poly1305::{Authenticator, mac};
//!
//! let key = [7; 32];
//! let tag = mac(&key, b"attack at dawn");
//!
//! let mut receiver = Authenticator::new(&key);
//! receiver.update(b"attack");
//! receiver.update(b" at dawn");
//! assert!(bool::from(receiver.verify(&tag)));
//! ```
//!
//! Only the lengths of the pieces affect timing. The `universal-hash` feature adds the items of
//! the `poly1305` crate, so that this module can be imported in its place.

#[cfg(feature = "universal-hash")]
mod universal;

use core::fmt;

use crypto_bigint::{U128, U192, Word};
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, ZeroizeOnDrop};
#[cfg(feature = "universal-hash")]
pub use {
    universal::{Block, Key, Poly1305, Tag},
    universal_hash,
};

use crate::fields::poly1305::{FieldElement, FieldElementPrime};
use crate::kernel::limbs::resize;
use crate::kernel::native::poly1305::absorb;
use crate::kernel::poly1305::{Horner, Residue};
use crate::kernel::sums::finish;
use crate::strategy::reduction::ConstModulus;

/// The length of a key in bytes.
pub const KEY_SIZE: usize = 32;

/// The length of a block, and of a tag, in bytes.
pub const BLOCK_SIZE: usize = 16;

/// The tag of `message`. To check a tag, use [`Authenticator::verify`], not `==`.
#[must_use]
pub fn mac(key: &[u8; KEY_SIZE], message: &[u8]) -> [u8; BLOCK_SIZE] {
    State::new(key).finish(message)
}

/// Poly1305 over a message that comes in pieces of any length. It is wiped when dropped.
#[derive(Clone)]
pub struct Authenticator {
    state: State,
    /// The start of a block, in the first `pending_len < BLOCK_SIZE` bytes.
    pending: [u8; BLOCK_SIZE],
    pending_len: usize,
}

impl Authenticator {
    /// Starts an empty message.
    #[must_use]
    pub fn new(key: &[u8; KEY_SIZE]) -> Self {
        Self {
            state: State::new(key),
            pending: [0; BLOCK_SIZE],
            pending_len: 0,
        }
    }

    /// Appends `data` to the message. Pieces of a few kilobytes or more run at full speed.
    pub fn update(&mut self, mut data: &[u8]) {
        if self.pending_len > 0 {
            let head;
            (head, data) = data.split_at(data.len().min(BLOCK_SIZE - self.pending_len));
            self.pending[self.pending_len..][..head.len()].copy_from_slice(head);
            self.pending_len += head.len();
            if self.pending_len < BLOCK_SIZE {
                return;
            }
            absorb(&mut self.state.horner, &[self.pending]);
        }
        let (blocks, tail) = data.as_chunks();
        absorb(&mut self.state.horner, blocks);
        self.pending[..tail.len()].copy_from_slice(tail);
        self.pending_len = tail.len();
    }

    /// The message's tag.
    #[must_use]
    pub fn finalize(mut self) -> [u8; BLOCK_SIZE] {
        self.state.finish(&self.pending[..self.pending_len])
    }

    /// Whether `tag` is the message's tag, compared in constant time.
    #[must_use]
    pub fn verify(self, tag: &[u8; BLOCK_SIZE]) -> Choice {
        let mut expected = u128::from_le_bytes(self.finalize());
        let matches = expected.ct_eq(&u128::from_le_bytes(*tag));
        expected.zeroize();
        matches
    }
}

impl Drop for Authenticator {
    fn drop(&mut self) {
        self.pending.zeroize();
    }
}

impl ZeroizeOnDrop for Authenticator {}

impl fmt::Debug for Authenticator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Authenticator").finish_non_exhaustive()
    }
}

/// The key, and the whole blocks so far.
#[derive(Clone)]
struct State {
    horner: Horner,
    /// The key's second half, `s`.
    pad: u128,
}

impl State {
    #[inline]
    fn new(key: &[u8; KEY_SIZE]) -> Self {
        let halves = key.as_chunks().0;
        Self {
            horner: Horner::new(&halves[0]),
            pad: u128::from_le_bytes(halves[1]),
        }
    }

    /// Absorbs the end of the message, and returns the tag.
    #[inline]
    fn finish(&mut self, data: &[u8]) -> [u8; BLOCK_SIZE] {
        let (blocks, tail) = data.as_chunks();
        absorb(&mut self.horner, blocks);
        let mut h = element(self.horner.h.low, self.horner.h.top);
        if !tail.is_empty() {
            // A short block has its 1 just above its last byte.
            let last = tail
                .iter()
                .rfold(1, |block, &byte| block << 8 | u128::from(byte));
            h = (h + element(last, 0)) * element(self.horner.r(), 0);
        }
        let low = u128::from(h.to_uint::<{ U192::LIMBS }>().resize::<{ U128::LIMBS }>());
        Residue { low, top: 0 }.plus(self.pad).low.to_le_bytes()
    }
}

impl Drop for State {
    #[inline]
    fn drop(&mut self) {
        self.horner.zeroize();
        self.pad.zeroize();
    }
}

/// `low + top·2^128`, for `top ≤ 4`. That is below twice the modulus.
#[inline]
fn element(low: u128, top: Word) -> FieldElement {
    let mut words = resize(U128::from_u128(low).as_words());
    words[U128::LIMBS] = top;
    FieldElement::from_integer(&finish(&words, 0, &FieldElementPrime::MODULUS, 1))
}
