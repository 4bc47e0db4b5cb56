//! Tonelli and Shanks's square root, with the discrete logarithm found by halves.
//!
//! Write `p − 1 = 2^S·t` with `t` odd, and let `g` have order `2^S`.

use core::ops::Range;

use super::Ring;
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::mask::Mask;
use crate::kernel::sums::sub_wrapping;

/// An element whose order is a power of two, and its squares down to −1.
#[derive(Clone, Copy)]
pub enum Roots<'a, const N: usize> {
    /// All of them, which halves the work.
    Table(&'a [Limbs<N>]),
    /// The first, and how many there are.
    Unlisted(Limbs<N>, usize),
}

impl<const N: usize> Roots<'_, N> {
    fn len(&self) -> usize {
        match self {
            Self::Table(table) => table.len(),
            Self::Unlisted(_, len) => *len,
        }
    }

    fn first(&self) -> &Limbs<N> {
        match self {
            Self::Table(table) => &table[0],
            Self::Unlisted(first, _) => first,
        }
    }

    fn skip(&self, ring: &dyn Ring<N>, count: usize) -> Self {
        match self {
            Self::Table(table) => Self::Table(&table[count..]),
            Self::Unlisted(first, len) => Self::Unlisted(ring.square_n(first, count), len - count),
        }
    }
}

/// Given the `roots` from `g` on, `h = a^t` and `x = y·a^((t−1)/2)`, returns whether `a` is a
/// nonzero square, and a square root of `y²/a` if it is, or of `g·y²/a` if it is a
/// non-square.
///
/// It finds the `e` with `h·g^e = 1`. Since `x² = h·y²/a`, the root is `x·g^⌈e/2⌉`.
#[inline(never)]
pub fn finish_root<const N: usize>(
    ring: &dyn Ring<N>,
    roots: Roots<'_, N>,
    h: &Limbs<N>,
    x: &Limbs<N>,
) -> (Mask, Limbs<N>) {
    let mut log = Logarithm {
        ring,
        one: ring.one(),
        e: [0; N],
    };
    log.solve(h, &roots, 0);
    let (rounded_up, _) = log.multiply(x, &roots, 0..1);
    let (root, _) = log.multiply(&rounded_up, &roots, 1..roots.len());
    (Mask::from_low_bit(!log.e[0]), root)
}

struct Logarithm<'a, const N: usize> {
    ring: &'a dyn Ring<N>,
    one: Limbs<N>,
    e: Limbs<N>,
}

impl<const N: usize> Logarithm<'_, N> {
    /// Multiplies `x` by a root for each of these bits of `e` that is set. Also returns the roots
    /// that are left.
    fn multiply<'r>(
        &self,
        x: &Limbs<N>,
        roots: &Roots<'r, N>,
        bits: Range<usize>,
    ) -> (Limbs<N>, Roots<'r, N>) {
        let (mut product, mut roots) = (*x, *roots);
        for i in bits {
            let bit = Mask::from_low_bit(self.e[i / W] >> (i % W));
            product = self
                .ring
                .mul(&product, &bit.select(roots.first(), &self.one));
            roots = roots.skip(self.ring, 1);
        }
        (product, roots)
    }

    /// Finds a bit of `e` for each of the `roots`, from bit `first`, for an `h` in their group.
    /// Each level of the recursion costs `S` products with a table, and there are `⌈log₂ S⌉` levels.
    fn solve(&mut self, h: &Limbs<N>, roots: &Roots<'_, N>, first: usize) {
        let count = roots.len();
        if count == 1 {
            let mut difference = self.ring.range().tighten(h);
            sub_wrapping(&mut difference, &self.ring.range().tighten(&self.one));
            self.e[first / W] |= (!Mask::is_zero(&difference).word() & 1) << (first % W);
            return;
        }
        let (low, high) = (count / 2, count.div_ceil(2));
        self.solve(
            &self.ring.square_n(h, high),
            &roots.skip(self.ring, high),
            first,
        );
        let (h, roots) = self.multiply(h, roots, first..first + low);
        self.solve(&h, &roots, first + low);
    }
}
