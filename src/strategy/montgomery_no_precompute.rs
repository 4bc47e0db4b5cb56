//! Algorithm 4 of Knežević, Batina and Verbauwhede, with bits as its digits and `R = 2^bits`.
//!
//! The paper gives `m′` modulo `b^(n−1)` but uses it modulo `b^n`. Requiring `2k ≥ bits` mends
//! that, and its last test, `t > m`, is `t ≥ m` here.

use super::error::ModulusError;
use super::range::Range;
use super::reduction::{Reduction, const_try};

use crate::kernel::limbs::{Limbs, W, Wide, low_bits, shr, word_at};
use crate::kernel::product::Kernel;
use crate::kernel::setup::{add_scaled, trailing_zeros, word_len};
use crate::kernel::sums::{add_wrapping, finish, sub_wrapping};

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
    /// `Δ·2^k`, which is `b^N` if `m` is all ones.
    even_part: Wide<N>,
    /// Its first nonzero word, and the one after its last.
    words: (usize, usize),
}

impl<const N: usize> Reducer<N> {
    #[inline]
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let mut range = const_try!(Range::canonical(m));
        if m[0] & 1 == 0 {
            return Err(ModulusError::Even);
        }
        range.radix_bits = range.bits;
        let (is_above, mut even_part) = (m[0] & 2 == 0, [*m, [0; N]]);
        if is_above {
            even_part[0][0] -= 1;
        } else {
            even_part[1][0] = add_scaled(&mut even_part[0], &[1], 1);
        }
        let k = trailing_zeros(even_part.as_flattened());
        if 2 * k < range.bits {
            return Err(ModulusError::NotMontgomeryFriendly);
        }
        let words = (k / W, word_len(even_part.as_flattened().split_at(N + 1).0));
        Ok(Self {
            range,
            is_above,
            even_part,
            words,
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
        let (bits, (first, end)) = (self.range.bits, self.words);
        let even_part = self.even_part.as_flattened();

        // s = x·m′ mod R = x·Δ·2^k ∓ x.
        let mut s = [0; N];
        for i in first..end.min(N) {
            kernel.mul_add_row(&mut s[i..], &x[0][..N - i], even_part[i]);
        }
        if self.is_above {
            sub_wrapping(&mut s, &x[0]);
        } else {
            add_wrapping(&mut s, &x[0]);
        }
        let s = low_bits(&s, bits);

        // x + s·m = x + s·Δ·2^k ± s, which is below 2m·R and may need a word more than x.
        let mut sum = [[0; N]; 3];
        let words = &mut sum.as_flattened_mut()[..=2 * N];
        for i in first..end {
            words[i + N] = kernel.mul_add_row(&mut words[i..i + N], &s, even_part[i]);
        }
        add_wrapping(words, x.as_flattened());
        if self.is_above {
            add_wrapping(words, &s);
        } else {
            sub_wrapping(words, &s);
        }
        invariant!(trailing_zeros(words) >= bits, "m′ is not −1/m");
        let top = word_at(words, (bits + N * W) as isize);
        finish(&shr(words, bits), top, &self.range.modulus, 1)
    }
}
