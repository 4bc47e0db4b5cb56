//! Tonelli and Shanks's square root, with the discrete logarithm found by halves.
//!
//! Write `p − 1 = 2^S·t` with `t` odd, and let `g` have order `2^S`. `roots[i]` is `g^(2^i)`.

use super::Ring;
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::mask::Mask;
use crate::kernel::sums::sub_wrapping;

/// Given `h = a^t` and `x = y·a^((t−1)/2)`, returns whether `a` is a nonzero square, and a square
/// root of `y²/a` if it is, or of `g·y²/a` if it is a non-square.
///
/// It finds the `e` with `h·g^e = 1`. Since `x² = h·y²/a`, the root is `x·g^⌈e/2⌉`.
#[inline(never)]
pub fn finish_root<const N: usize>(
    ring: &dyn Ring<N>,
    roots: &[Limbs<N>],
    h: &Limbs<N>,
    x: &Limbs<N>,
) -> (Mask, Limbs<N>) {
    let mut log = Logarithm {
        ring,
        roots,
        one: ring.one(),
        e: [0; N],
    };
    log.solve(h, roots.len(), 0);
    let rounded_up = log.multiply(x, &roots[..1], 0);
    let root = log.multiply(&rounded_up, &roots[..roots.len() - 1], 1);
    (Mask::from_low_bit(!log.e[0]), root)
}

struct Logarithm<'a, const N: usize> {
    ring: &'a dyn Ring<N>,
    roots: &'a [Limbs<N>],
    one: Limbs<N>,
    e: Limbs<N>,
}

impl<const N: usize> Logarithm<'_, N> {
    /// Multiplies `x` by each `factors[i]` for which bit `first + i` of `e` is set.
    fn multiply(&self, x: &Limbs<N>, factors: &[Limbs<N>], first: usize) -> Limbs<N> {
        let mut product = *x;
        for (i, factor) in (first..).zip(factors) {
            let bit = Mask::from_low_bit(self.e[i / W] >> (i % W));
            product = self.ring.mul(&product, &bit.select(factor, &self.one));
        }
        product
    }

    /// Finds `count` bits of `e`, from bit `first`, for an `h` whose order divides `2^count`.
    /// Each level of the recursion costs `S` products, and there are `⌈log₂ S⌉` levels.
    fn solve(&mut self, h: &Limbs<N>, count: usize, first: usize) {
        if count == 1 {
            let mut difference = self.ring.range().tighten(h);
            sub_wrapping(&mut difference, &self.one);
            self.e[first / W] |= (!Mask::is_zero(&difference).word() & 1) << (first % W);
            return;
        }
        let (low, high) = (count / 2, count.div_ceil(2));
        self.solve(&self.ring.square_n(h, high), low, first);
        let h = self.multiply(h, &self.roots[self.roots.len() - count..][..low], first);
        self.solve(&h, high, first + low);
    }
}
