//! Algorithm 4 of Knežević, Batina and Verbauwhede, with bits as its digits and `R = 2^bits`.
//!
//! The paper gives `m′` modulo `b^(n−1)` but uses it modulo `b^n`. Requiring `2k ≥ bits` mends
//! that, and its last test, `t > m`, is `t ≥ m` here.

use super::ModulusError;
use super::range::Range;
use super::reduction::{Reduction, const_try};
use crate::kernel::Word;
use crate::kernel::limbs::{
    Limbs, W, Wide, add_assign, finish, low_bits, shl, shl_wide, shr, sub_assign, word_at,
};
use crate::kernel::product::Kernel;
use crate::kernel::setup::{plus, trailing_zeros, word_len};

/// For `Δ·2^k + 1` (set S3) and `Δ·2^k − 1` (set S4), where `k` is at least half the length:
/// Montgomery reduction whose `m′ = Δ·2^k ∓ 1` is read off the modulus, with no inversion.
///
/// Half of such a number's bits are known, so it must never be a secret RSA factor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MontgomeryNoPrecompute;

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    /// Whether `m = Δ·2^k + 1`.
    is_above: bool,
    k: usize,
    delta: Limbs<N>,
    delta_len: usize,
}

impl<const N: usize> Reducer<N> {
    #[inline]
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let mut range = const_try!(Range::canonical(m));
        if m[0] & 1 == 0 {
            return Err(ModulusError::Even);
        }
        range.radix_bits = range.bits;
        // Half of Δ·2^k, which fits N words even when m is all ones.
        let is_above = m[0] & 2 == 0;
        let half = plus(&shr::<N>(m, 1), &[!is_above as Word]);
        let k = trailing_zeros(&half) + 1;
        if 2 * k < range.bits {
            return Err(ModulusError::NotMontgomeryFriendly);
        }
        let delta = shr(&half, k - 1);
        Ok(Self {
            range,
            is_above,
            k,
            delta,
            delta_len: word_len(&delta),
        })
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    #[inline(never)]
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        let (bits, delta) = (self.range.bits, &self.delta[..self.delta_len]);

        // s = x·m′ mod R = x·Δ·2^k ∓ x. Only as many words of x·Δ as Δ has reach it.
        let mut product = [0; N];
        for (i, &word) in delta.iter().enumerate() {
            kernel.mul_add_row(&mut product[i..delta.len()], &x[0][..delta.len() - i], word);
        }
        let mut s = shl::<N>(&product, self.k);
        if self.is_above {
            sub_assign(&mut s, &x[0]);
        } else {
            add_assign(&mut s, &x[0]);
        }
        let s = low_bits(&s, bits);

        // x + s·m = x + s·Δ·2^k ± s, which is below 2m·R and may need a word more than x.
        let mut sum = [x[0], x[1], [0; N]];
        let words = &mut sum.as_flattened_mut()[..=2 * N];
        let shifted = shl_wide::<N>(kernel.mul_short(&s, delta).as_flattened(), self.k);
        add_assign(words, shifted.as_flattened());
        if self.is_above {
            add_assign(words, &s);
        } else {
            sub_assign(words, &s);
        }
        debug_assert!(trailing_zeros(words) >= bits, "m′ is not −1/m");
        let top = word_at(words, (bits + N * W) as isize);
        finish(&shr(words, bits), top, &self.range.modulus, 1)
    }
}
