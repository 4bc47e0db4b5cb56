//! Poly1305 on AVX2 and on AVX-512 IFMA.

mod avx2;
mod ifma;
#[cfg(test)]
mod tests;
mod wide;

use super::cpu::{Avx2, Ifma};
use crate::kernel::poly1305::{Block, Horner};
use crate::kernel::portable;

/// Absorbs the blocks on the widest path that has enough of them to repay its powers of `r`.
#[inline]
pub fn absorb(state: &mut Horner, blocks: &[Block]) {
    if blocks.len() >= ifma::MIN_BLOCKS
        && let Some(cpu) = Ifma::get()
    {
        // SAFETY: the token proves the features that the function is compiled for.
        unsafe { ifma::absorb(cpu, state, blocks) };
    } else if blocks.len() >= avx2::MIN_BLOCKS
        && let Some(cpu) = Avx2::get()
    {
        // SAFETY: the token proves the features that the function is compiled for.
        unsafe { avx2::absorb(cpu, state, blocks) };
    } else {
        portable::poly1305::absorb(state, blocks);
    }
}
