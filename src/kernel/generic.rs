//! The portable twins of the x86-64 baseline kernels, which need no CPU check.

use super::limbs::{Limbs, Mask, by_words, correct_by_mask};
use super::{Word, opaque};

#[inline(always)]
pub fn add_with_carry(x: Word, y: Word, carry: bool) -> (Word, bool) {
    x.carrying_add(y, carry)
}

#[inline(always)]
pub fn sub_with_borrow(x: Word, y: Word, borrow: bool) -> (Word, bool) {
    x.borrowing_sub(y, borrow)
}

#[inline(always)]
pub fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
    let mut chosen = *if_clear;
    for (chosen, other) in chosen.iter_mut().zip(if_set) {
        *chosen ^= (*chosen ^ other) & mask.word();
    }
    chosen
}

/// `x + top·b^N − m`, or `x` if that is negative. It is below `b^N`.
#[inline(always)]
pub fn correct<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>) -> Limbs<N> {
    // Hidden, so that the compiler does not break the carry chain to exploit its words.
    correct_by_mask(x, top, &by_words(m)).0
}

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes. `z` is `δ − 1/2`.
#[inline(always)]
pub fn divsteps<const STEPS: usize>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    for _ in 0..STEPS {
        let odd = opaque(-((g & 1) as isize)) as i64;
        let swap = odd & opaque(!(z >> 63) as isize) as i64;
        let addend = (f ^ swap).wrapping_sub(swap) & odd;
        f ^= (f ^ g) & swap;
        g = g.wrapping_add(addend) >> 1;
        z = (z ^ swap).wrapping_add(1);
    }
    (z, f, g)
}
