//! Conditions on secrets.

use core::ops::{BitAnd, BitOr, Not};

use subtle::Choice;

use super::Word;
use super::barrier::opaque;
use super::limbs::{Limbs, W};

/// All ones or all zeros, and the compiler does not know it.
#[derive(Clone, Copy)]
pub struct Mask(Word);

impl Mask {
    #[inline(always)]
    pub fn new(condition: bool) -> Self {
        Self::from_bit(condition.into())
    }

    /// For a word that assembly has made, and that is all ones or all zeros.
    #[inline(always)]
    #[allow(dead_code, reason = "not every architecture makes masks")]
    pub(super) fn hidden(word: Word) -> Self {
        Self(word)
    }

    /// Set if the lowest bit of `word` is.
    #[inline(always)]
    pub fn from_low_bit(word: Word) -> Self {
        Self::from_bit((word & 1) as isize)
    }

    #[inline(always)]
    fn from_bit(bit: isize) -> Self {
        // Thumb-1 code negates what the compiler knows to be 0 or 1 by branching on it.
        let is_arm = cfg!(target_arch = "arm");
        let bit = if is_arm { opaque(bit) } else { bit };
        Self(opaque(bit.wrapping_neg()) as Word)
    }

    /// Set if the highest bit of `word` is.
    #[inline(always)]
    pub fn from_high_bit(word: Word) -> Self {
        Self::from_low_bit(word >> (W - 1))
    }

    #[inline(always)]
    pub fn is_zero(words: &[Word]) -> Self {
        let any = words.iter().fold(0, |any, word| any | word);
        // With a visible 1 the compiler sees a comparison, which on Thumb-1 is a branch.
        Self::from_high_bit(!any & any.wrapping_sub(opaque(1) as Word))
    }

    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    /// `x` if set, otherwise zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep<const N: usize>(self, x: &Limbs<N>) -> Limbs<N> {
        let mut kept = *x;
        for word in &mut kept {
            *word &= self.0;
        }
        kept
    }
}

/// A carry as 0 or 1, to be added to others. Thumb-1 code adds a constant to a known condition by
/// branching on it, so there the compiler must not know.
#[inline(always)]
pub fn counted(carry: bool) -> Word {
    match cfg!(all(target_arch = "arm", not(umaal))) {
        true => opaque(isize::from(carry)) as Word,
        false => carry.into(),
    }
}

impl From<Choice> for Mask {
    #[inline(always)]
    fn from(choice: Choice) -> Self {
        Self::from_low_bit(choice.unwrap_u8().into())
    }
}

impl From<Mask> for Choice {
    #[inline(always)]
    fn from(mask: Mask) -> Self {
        Self::from(mask.word() as u8 & 1)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
