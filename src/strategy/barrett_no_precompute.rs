//! Algorithm 3 of Knežević, Batina and Verbauwhede, with bits as its digits.

use super::error::ModulusError;
use super::range::Range;
use super::reduction::{Reduction, const_try};
use crate::kernel::limbs::{Limbs, W, Wide, low_bits, shl_wide, shr, word_at};
use crate::kernel::mask::Mask;
use crate::kernel::product::Kernel;
use crate::kernel::setup::{bit, bit_len, complement};
use crate::kernel::sums::{add_exact, add_wrapping, finish, sub_wrapping};

/// For `2^k + Δ` (set S1) and `2^k − Δ` (set S2), where `Δ` has at most `k/2` bits: Barrett
/// reduction whose reciprocal `2^k ∓ Δ` is read off the modulus, with no division.
///
/// Half of such a number's bits are known, so it must never be a secret RSA factor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BarrettNoPrecompute;

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    k: usize,
    delta: Limbs<N>,
    delta_len: usize,
}

impl<const N: usize> Reducer<N> {
    #[inline]
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let range = const_try!(Range::canonical(m));
        let bits = range.bits;
        let (k, delta) = match bit(m, bits - 2) {
            true => (bits, complement(m)),
            false => (bits - 1, low_bits(m, bits - 1)),
        };
        let delta_bits = bit_len(&delta);
        if 2 * delta_bits > k {
            return Err(ModulusError::NotNearPowerOfTwo);
        }
        Ok(Self {
            range,
            k,
            delta,
            delta_len: delta_bits.div_ceil(W),
        })
    }

    #[inline(always)]
    fn times_delta(&self, kernel: impl Kernel, x: &Limbs<N>) -> Wide<N> {
        kernel.mul_short(x, &self.delta[..self.delta_len])
    }

    /// S2: `μ = 2^k + Δ`. Returns `x − q·m` modulo `b^(N + 1)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn remainder_below(&self, kernel: impl Kernel, x: &Wide<N>) -> Wide<N> {
        // q = ⌊high·μ/2^k⌋ = high + extra.
        let high = shr::<N>(x.as_flattened(), self.k);
        let extra = shr::<N>(self.times_delta(kernel, &high).as_flattened(), self.k);
        let mut q = high;
        add_exact(&mut q, &extra);

        // x − q·(2^k − Δ) = low + q·Δ − extra·2^k.
        let mut rest = self.times_delta(kernel, &q);
        let words = &mut rest.as_flattened_mut()[..=N];
        add_wrapping(words, &low_bits(&x[0], self.k));
        sub_wrapping(words, shl_wide::<N>(&extra, self.k).as_flattened());
        rest
    }

    /// S1: `μ = 2^k − Δ`. Returns `x − q·m` modulo `b^(N + 1)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn remainder_above(&self, kernel: impl Kernel, x: &Wide<N>) -> Wide<N> {
        // high < 2m, so it may have one bit more than N words.
        let high = shr::<N>(x.as_flattened(), self.k);
        let top = Mask::from_low_bit(word_at(x.as_flattened(), (self.k + N * W) as isize));
        let mut product = self.times_delta(kernel, &high);
        add_exact(&mut product[1], &top.keep(&self.delta));

        // q = ⌊high·μ/2^k⌋ = high − extra, with extra rounded up. It is below 2^(k + 1).
        add_exact(product.as_flattened_mut(), &low_bits(&[!0; N], self.k));
        let extra = shr::<N>(product.as_flattened(), self.k);
        let mut q = high;
        sub_wrapping(&mut q, &extra);

        // x − q·(2^k + Δ) = low + extra·2^k − q·Δ.
        let mut rest = shl_wide(&extra, self.k);
        let words = &mut rest.as_flattened_mut()[..=N];
        add_wrapping(words, &low_bits(&x[0], self.k));
        sub_wrapping(words, self.times_delta(kernel, &q).as_flattened());
        rest
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    /// `μ·m = 2^(2k) − Δ²`, so before its last rounding the estimate is short by less than
    /// `2^k/m + (x/m)·Δ²/2^(2k)`. In S2 that is below `(2^k + Δ²)/m ≤ 2`, and in S1, where `x/m`
    /// can reach `2^(k + 1)`, below 3.
    #[inline(never)]
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        let (rest, corrections) = match self.k == self.range.bits {
            true => (self.remainder_below(kernel, x), 2),
            false => (self.remainder_above(kernel, x), 3),
        };
        finish(&rest[0], rest[1][0], &self.range.modulus, corrections)
    }
}
