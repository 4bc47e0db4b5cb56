//! Poly1305, one block at a time.

use crate::kernel::bounded::Bounded;
use crate::kernel::poly1305::{Block, Horner};

#[inline]
pub fn absorb(state: &mut Horner, blocks: &[Block]) {
    let mut h = state.h;
    for block in blocks {
        h.top = h.top.plus(1);
        h = h.plus(u128::from_le_bytes(*block)).times(state.r());
    }
    state.h = h;
}
