//! A product before its carries: sums of the low and high halves of limb products.

use core::ops::{Index, IndexMut, Range};

use super::number::{Number, RADIX};
use super::shape::{MAX_LIMBS, Shaped};
use crate::kernel::product::unroll;
use crate::kernel::x86_64::vector::{U64x8, Vector};

/// A column is at most `2L` halves below `2^52`. Two of them may be whole products below `2^54`.
pub const COLUMN_BITS: u32 = 58;
const _: () = assert!((2 * MAX_LIMBS + 6) << RADIX < 1 << COLUMN_BITS);

/// The `2L` columns of a product of carried numbers below `2p`.
///
/// Work goes row by row, so that neighbouring multiplications add to different columns and never
/// wait for each other. Reductions choose the order of the parts, to overlap them with their own.
pub struct Columns<P: Shaped> {
    pub low: P::Number,
    pub high: P::Number,
}

impl<P: Shaped> Columns<P> {
    const LEN: usize = P::Number::LEN;

    /// A top limb below 4, as P-521 has, keeps a product below `2^54`. It stays whole in its low
    /// column, for one multiplication instead of two.
    const NARROW_TOP: bool = P::SHAPE.twice[Self::LEN - 1] < 4;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn zero(like: &P::Number) -> Self {
        let zero = P::Number::zero(like[0].cpu());
        Self {
            low: zero,
            high: zero,
        }
    }

    /// Sets the columns in `part`, which are still zero, to those of `a·b`. `SQUARE` promises that
    /// `a` is `b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set<const SQUARE: bool>(&mut self, a: &P::Number, b: &P::Number, part: Range<usize>) {
        unroll!(for i in ..P::Number::LEN => {
            self.add_row(a, i, b, if SQUARE { i + 1 } else { 0 }, &part);
        });
        if SQUARE {
            unroll!(for i in ..P::Number::LEN => {
                for n in [2 * i, 2 * i + 1] {
                    if part.contains(&n) {
                        self[n] = self[n] + self[n];
                    }
                }
                self.add_limb_product(a, i, a, i, &part);
            });
        }
        invariant!(part.into_iter().all(|n| self[n].is_below(1 << COLUMN_BITS)));
    }

    /// Adds what `a[i]` times `b[first..]` gives to the columns in `part`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_row(
        &mut self,
        a: &P::Number,
        i: usize,
        b: &P::Number,
        first: usize,
        part: &Range<usize>,
    ) {
        unroll!(for j in ..P::Number::LEN => {
            if j >= first {
                self.add_limb_product(a, i, b, j, part);
            }
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_limb_product(
        &mut self,
        a: &P::Number,
        i: usize,
        b: &P::Number,
        j: usize,
        part: &Range<usize>,
    ) {
        let n = i + j;
        let whole = Self::NARROW_TOP && i.max(j) == Self::LEN - 1;
        if part.contains(&n) {
            self[n] = if whole {
                self[n] + a[i].wrapping_mul(b[j])
            } else {
                self[n].add_low_product(a[i], b[j])
            };
        }
        if part.contains(&(n + 1)) && !whole {
            self[n + 1] = self[n + 1].add_high_product(a[i], b[j]);
        }
    }
}

impl<P: Shaped> Index<usize> for Columns<P> {
    type Output = U64x8;

    #[inline(always)]
    fn index(&self, n: usize) -> &U64x8 {
        if n < Self::LEN {
            &self.low[n]
        } else {
            &self.high[n - Self::LEN]
        }
    }
}

impl<P: Shaped> IndexMut<usize> for Columns<P> {
    #[inline(always)]
    fn index_mut(&mut self, n: usize) -> &mut U64x8 {
        if n < Self::LEN {
            &mut self.low[n]
        } else {
            &mut self.high[n - Self::LEN]
        }
    }
}
