//! Carry chains and selection.

use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, by_words, word_or_zero};
use crate::kernel::mask::Mask;

/// What every CPU of an architecture can run, so that it needs no check. The bodies here are the
/// portable twins, and an architecture replaces those that it does better.
pub trait Carries {
    #[inline(always)]
    fn add_with_carry(x: Word, y: Word, carry: bool) -> (Word, bool) {
        x.carrying_add(y, carry)
    }

    #[inline(always)]
    fn sub_with_borrow(x: Word, y: Word, borrow: bool) -> (Word, bool) {
        x.borrowing_sub(y, borrow)
    }

    /// The low and high words of `x·y + carry`.
    #[inline(always)]
    fn mul_with_carry(x: Word, y: Word, carry: Word) -> (Word, Word) {
        x.carrying_mul(y, carry)
    }

    /// `x += y`, with `y` cut or zero-extended to the length of `x`. Returns the carry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(x: &mut [Word], y: &[Word]) -> bool {
        // Iterators would take most of a debug build's time.
        let (mut carry, mut i) = (false, 0);
        while i < x.len() {
            (x[i], carry) = Self::add_with_carry(x[i], word_or_zero(y, i), carry);
            i += 1;
        }
        carry
    }

    /// `x -= y`, with `y` cut or zero-extended to the length of `x`. Returns the borrow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(x: &mut [Word], y: &[Word]) -> bool {
        let (mut borrow, mut i) = (false, 0);
        while i < x.len() {
            (x[i], borrow) = Self::sub_with_borrow(x[i], word_or_zero(y, i), borrow);
            i += 1;
        }
        borrow
    }

    /// [`Self::add`], with a mask that is set if there is no carry.
    #[inline(always)]
    fn add_fits(x: &mut [Word], y: &[Word]) -> Mask {
        Mask::new(!Self::add(x, y))
    }

    /// [`Self::sub`], with the borrow as a mask.
    #[inline(always)]
    fn sub_borrows(x: &mut [Word], y: &[Word]) -> Mask {
        Mask::new(Self::sub(x, y))
    }

    #[inline(always)]
    fn add_wrapping(x: &mut [Word], y: &[Word]) {
        Self::add(x, y);
    }

    #[inline(always)]
    fn sub_wrapping(x: &mut [Word], y: &[Word]) {
        Self::sub(x, y);
    }

    #[inline(always)]
    fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
        let mut chosen = *if_clear;
        for (chosen, other) in chosen.iter_mut().zip(if_set) {
            *chosen ^= (*chosen ^ other) & mask.word();
        }
        chosen
    }

    /// Subtracts `m` from `x + top·b^N` unless that is below `m`. Needs `top < b/2`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correct_by_mask<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>) -> (Limbs<N>, Word) {
        let mut difference = *x;
        let borrow = Self::sub(&mut difference, m);
        let (top, _) = Self::sub_with_borrow(top, 0, borrow);
        let below = Mask::from_high_bit(top);
        (Self::select(below, x, &difference), top & !below.word())
    }

    /// The last correction, whose result is below `b^N`.
    #[inline(always)]
    fn correct<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>) -> Limbs<N> {
        // Hidden, so that the compiler does not break the carry chain to exploit its words.
        Self::correct_by_mask(x, top, &by_words(m)).0
    }
}

pub enum Native {}

impl Carries for Native {}
