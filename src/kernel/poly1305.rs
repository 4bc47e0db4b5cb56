//! Poly1305's state, and its step for a whole block: `h = (h + block + 2^128)·r` modulo `2^130 - 5`.

use crypto_bigint::U128;
use zeroize::Zeroize;

use super::bounded::Bounded;
use super::sums::add_assign;
use super::{WideWord, Word};

pub type Block = [u8; 16];

const WORDS: usize = U128::LIMBS;

/// The bits of `r` that RFC 8439 keeps.
const CLAMP: u128 = 0x0fff_fffc_0fff_fffc_0fff_fffc_0fff_ffff;

/// `low + top·2^128`, with `top ≤ 4` between operations. It is not always below the modulus.
#[derive(Clone, Copy, Default)]
pub struct Residue {
    pub low: u128,
    pub top: Word,
}

impl zeroize::DefaultIsZeroes for Residue {}

impl Residue {
    /// Adds a number below `2^128`.
    #[inline(always)]
    pub fn plus(self, addend: u128) -> Self {
        // Elsewhere than on x86-64, the compiler may branch on the carry of a long integer.
        let (low, carry) = if const { WORDS > 2 || !cfg!(target_arch = "x86_64") } {
            let [mut sum, addend] = [self.low, addend].map(U128::from_u128);
            let carry = add_assign(sum.as_mut_words(), addend.as_words());
            (sum.into(), carry)
        } else {
            self.low.overflowing_add(addend)
        };
        Self {
            low,
            top: self.top.plus(carry.into()),
        }
    }

    /// The product with a clamped `r`, on full words of `W` bits. Takes `top ≤ 6`.
    ///
    /// Clamping leaves each word of `r` below `2^(W-4)`, and all but the first divisible by 4. So
    /// a product that passes `2^128` wraps with no shift: `2^128·r[i] ≡ 5·r[i]/4`.
    #[inline(always)]
    pub fn times(self, r: u128) -> Self {
        invariant!(self.top <= 6 && r & !CLAMP == 0);
        let word = |value: u128, i: usize| (value >> (i as u32 * Word::BITS)) as Word;
        let wrapped = |i: usize| word(r, i).plus(word(r, i) >> 2);

        // A column is at most four products below 1.25·2^(2W-4), a word and a carry.
        let (mut low, mut carry) = (0, 0);
        for i in 0..WORDS {
            let mut column = if i == 0 {
                0
            } else {
                WideWord::from(self.top.times(wrapped(i)))
            };
            for j in 0..WORDS {
                let factor = if j <= i {
                    word(r, i - j)
                } else {
                    wrapped(WORDS + i - j)
                };
                column = column.plus(WideWord::from(word(self.low, j)).times(factor.into()));
            }
            column = column.plus(carry);
            low |= u128::from(column as Word) << (i as u32 * Word::BITS);
            carry = column >> Word::BITS;
        }

        // The carry is below 5·2^(W-4), so high < 11·2^(W-4), and 5·high/4 fits a word.
        let high = self.top.times(word(r, 0)).plus(carry as Word);
        Self { low, top: high & 3 }.plus((high & !3).plus(high >> 2).into())
    }
}

/// The polynomial's value so far, and its variable.
#[derive(Clone)]
pub struct Horner {
    pub h: Residue,
    r: u128,
}

impl Horner {
    /// Clamps `r`.
    #[inline]
    pub fn new(r: &Block) -> Self {
        Self {
            h: Residue::default(),
            r: u128::from_le_bytes(*r) & CLAMP,
        }
    }

    #[inline]
    pub fn r(&self) -> u128 {
        self.r
    }
}

impl Zeroize for Horner {
    #[inline]
    fn zeroize(&mut self) {
        self.h.zeroize();
        self.r.zeroize();
    }
}
