//! Carries on `umaal`, which adds two words to a product and cannot overflow.
//!
//! A carry is then a word and not a flag, so each step of a chain is one instruction that the
//! compiler can place freely.

use core::arch::asm;

use crate::kernel::limbs::{Limbs, word_or_zero};
use crate::kernel::portable::carry::Carries;

/// The low and high words of `x·y + low + high`.
#[inline(always)]
pub fn umaal(mut low: u32, mut high: u32, x: u32, y: u32) -> (u32, u32) {
    // SAFETY: `build.rs` has found that the target has the instruction. Only the named registers
    // change.
    unsafe {
        asm!(
            "umaal {}, {}, {}, {}",
            inlateout(reg) low,
            inlateout(reg) high,
            in(reg) x,
            in(reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    (low, high)
}

pub enum Native {}

impl Carries for Native {
    #[inline(always)]
    fn add_with_carry(x: u32, y: u32, carry: bool) -> (u32, bool) {
        let (sum, carry) = umaal(x, carry.into(), y, 1);
        (sum, carry & 1 == 1)
    }

    #[inline(always)]
    fn sub_with_borrow(x: u32, y: u32, borrow: bool) -> (u32, bool) {
        let (difference, carry) = Self::add_with_carry(x, !y, !borrow);
        (difference, !carry)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(x: &mut [u32], y: &[u32]) -> bool {
        let mut carry = 0;
        for (i, word) in x.iter_mut().enumerate() {
            (*word, carry) = umaal(*word, carry, word_or_zero(y, i), 1);
        }
        carry & 1 == 1
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(x: &mut [u32], y: &[u32]) -> bool {
        let mut carry = 1;
        for (i, word) in x.iter_mut().enumerate() {
            (*word, carry) = umaal(*word, carry, !word_or_zero(y, i), 1);
        }
        carry & 1 == 0
    }

    /// Subtracts `m`, and adds it back times 0 or 1. There are no registers for a second copy.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correct<const N: usize>(x: &Limbs<N>, top: u32, m: &Limbs<N>) -> Limbs<N> {
        let (mut rest, mut carry) = (*x, 1);
        for (word, m) in rest.iter_mut().zip(m) {
            (*word, carry) = umaal(*word, carry, !m, 1);
        }
        let (is_below, mut carry) = ((top | carry) ^ 1, 0);
        for (word, &m) in rest.iter_mut().zip(m) {
            (*word, carry) = umaal(*word, carry, m, is_below);
        }
        rest
    }
}
