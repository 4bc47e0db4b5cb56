//! The values that a strategy keeps between operations, and the linear operations on them.
//!
//! Each [`Bound`] is one invariant. Every operation takes values within it and returns one.

use super::error::ModulusError;
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide, low_bits, shl, shl_wide, shr, word_at};
use crate::kernel::mask::Mask;
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::Kernel;
use crate::kernel::setup::bit_len;
use crate::kernel::sums::{
    add_assign, add_exact, add_wrapping, finish, is_less, sub_assign, sub_borrows, sub_exact,
};

const MAX_BITS: usize = 4096;

/// How loosely a value is reduced.
#[derive(Clone, Copy)]
pub enum Bound {
    /// Below the multiple `m·2^shift`, which fits `N` words. If `shift > 1`, then `m = 2^bits − c`
    /// with `N ≥ 2`, `shift < W` and `c·2^shift < b^(N/2)`.
    Below { shift: usize },
    /// Below `2^(bits + 1)`, where `m = 2^bits − c` and [`has_spare_bits`] holds.
    Spare { c: Word },
}

/// Whether `2^bits − c`, in `N` words, can use [`Bound::Spare`].
pub const fn has_spare_bits<const N: usize>(bits: usize, c_bits: usize) -> bool {
    let top_bits = bits.saturating_sub((N - 1) * W);
    N >= 2 && top_bits >= 2 && 2 * top_bits + 4 <= W && 2 * c_bits + 4 <= W
}

#[derive(Clone, Copy)]
pub struct Range<const N: usize> {
    pub modulus: Limbs<N>,
    /// The length of the modulus.
    pub bits: usize,
    /// A residue `x` is stored as `x·2^radix_bits`. Zero except in Montgomery form.
    pub radix_bits: usize,
    pub bound: Bound,
}

impl<const N: usize> Range<N> {
    /// Plain residues below `m`.
    #[inline]
    pub const fn canonical(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let bits = bit_len(m);
        if bits < 2 {
            return Err(ModulusError::TooSmall);
        }
        if bits > MAX_BITS {
            return Err(ModulusError::TooLarge);
        }
        Ok(Self {
            modulus: *m,
            bits,
            radix_bits: 0,
            bound: Bound::Below { shift: 0 },
        })
    }

    /// The bits of the modulus that lie in the top word.
    #[inline(always)]
    pub fn top_bits(&self) -> usize {
        self.bits - (N - 1) * W
    }

    /// Whether the top word of every value is below `√b/2`.
    #[inline(always)]
    pub fn has_short_top(&self) -> bool {
        matches!(self.bound, Bound::Spare { .. })
    }

    /// `m·2^shift`, the exclusive limit of [`Bound::Below`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn limit(&self) -> Limbs<N> {
        match self.bound {
            Bound::Below { shift: shift @ 1.. } => shl(&self.modulus, shift),
            _ => self.modulus,
        }
    }

    /// Returns `x`, and in our own tests asserts that it is within the bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn checked(&self, x: Limbs<N>) -> Limbs<N> {
        invariant!(
            match self.bound {
                Bound::Below { .. } => is_less(&x, &self.limit()),
                Bound::Spare { .. } => x[N - 1] >> (self.top_bits() + 1) == 0,
            },
            "a value left its range"
        );
        x
    }

    /// For [`Bound::Spare`], `a` may be as large as `2^(bits + 3)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let mut sum = *a;
        match self.bound {
            Bound::Below { shift } => {
                let carry = add_assign(&mut sum, b) & (self.bits + shift == N * W);
                sum = finish(&sum, carry.into(), &self.limit(), 1);
            }
            Bound::Spare { c } => {
                // The top words are folded on their own, so that the fold waits for no carry. The
                // result is below 2^bits + b^(N−1) + 9c, and b^(N−1) ≤ 2^(bits − 2).
                let top = a[N - 1].wrapping_add(b[N - 1]);
                sum[N - 1] = top & ((1 << self.top_bits()) - 1);
                add_exact(&mut sum, &b[..N - 1]);
                add_exact(&mut sum, &[(top >> self.top_bits()).wrapping_mul(c)]);
            }
        }
        self.checked(sum)
    }

    /// Splits `x + top·b^N` at bit `bits`, and returns the low part plus `c` times the high part.
    /// That product fits a word, `bits < N·W` and `N ≥ 2`, so the result is below `2^bits + b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fold_top(&self, x: &Limbs<N>, top: Word, c: Word) -> Limbs<N> {
        let high = word_at(&[x[N - 1], top], self.top_bits() as isize);
        invariant!(top >> self.top_bits() == 0 && high.checked_mul(c).is_some());
        let mut sum = low_bits(x, self.bits);
        add_exact(&mut sum, &[high.wrapping_mul(c)]);
        sum
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let mut difference = *a;
        match self.bound {
            Bound::Below { .. } => {
                let borrow = sub_borrows(&mut difference, b);
                add_wrapping(&mut difference, &borrow.keep(&self.limit()));
            }
            Bound::Spare { c } => {
                // Add j·m = j·2^bits − j·c, with the j in 0..=3 that brings the difference of the
                // top words to between 2^top_bits and twice that. Two borrows then have room.
                let one: Word = 1 << self.top_bits();
                let gap = b[N - 1].wrapping_add(2 * one - 1).wrapping_sub(a[N - 1]);
                let j = gap >> self.top_bits();
                difference[N - 1] = !gap & (one - 1) | one;
                sub_exact(&mut difference, &b[..N - 1]);
                sub_exact(&mut difference, &[j.wrapping_mul(c)]);
            }
        }
        self.checked(difference)
    }

    /// `x/2`, for an odd modulus. `(x + m)/2` lies between `x` and `m`, and is below `m` if `x` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn half(&self, x: &Limbs<N>) -> Limbs<N> {
        let mut sum = *x;
        let carry = add_assign(&mut sum, &Mask::from_low_bit(x[0]).keep(&self.modulus));
        let mut half: Limbs<N> = shr(&sum, 1);
        half[N - 1] |= Word::from(carry) << (W - 1);
        self.checked(half)
    }

    /// The value below `m` that is congruent to `x`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn tighten(&self, x: &Limbs<N>) -> Limbs<N> {
        let below_2m = match self.bound {
            Bound::Below { shift: 0 } => return *x,
            Bound::Below { shift: 1 } => *x,
            _ => {
                // With q = ⌊x/2^bits⌋, x − q·m is below 2^bits + q·c, and (q + 2)·c ≤ 2^bits.
                let (mut rest, mut multiple) = (*x, [0; N]);
                Portable.mul_row(&mut multiple, &self.modulus, x[N - 1] >> self.top_bits());
                sub_exact(&mut rest, &multiple);
                rest
            }
        };
        finish(&below_2m, 0, &self.modulus, 1)
    }

    /// Adds two products, or sums of them, modulo a multiple of `m` that exceeds every product.
    /// The strategy can then reduce the sum as if it were one product.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_wide(&self, a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        let mut sum = *a;
        let carry = add_assign(sum.as_flattened_mut(), b.as_flattened());
        let limit: Wide<N> = match self.bound {
            Bound::Below { shift } => shl_wide(&self.modulus, self.bits + 2 * shift),
            Bound::Spare { .. } => shl_wide(&self.modulus, self.bits + 3),
        };
        let mut difference = sum;
        let borrow = sub_assign(difference.as_flattened_mut(), limit.as_flattened());
        let below = Mask::new(borrow & !carry);
        [
            below.select(&sum[0], &difference[0]),
            below.select(&sum[1], &difference[1]),
        ]
    }

    /// `2^(bits − 1) mod m`.
    pub fn top_power(&self) -> Limbs<N> {
        finish(&shl(&[1], self.bits - 1), 0, &self.modulus, 1)
    }
}
