//! The portable twins of the x86-64 baseline kernels, which need no CPU check.

use super::limbs::{Limbs, Mask};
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

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes.
#[inline(always)]
pub fn divsteps<const STEPS: u32>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    for i in 0..STEPS {
        let odd = opaque(-((g >> i & 1) as isize)) as i64;
        let swap = odd & opaque((z >> 63) as isize) as i64;
        let addend = (f ^ swap).wrapping_sub(swap) & odd;
        f = (f ^ (f ^ g) & swap) << 1;
        g = g.wrapping_add(addend);
        z = (z ^ swap).wrapping_sub(1);
    }
    (z, f, g)
}
