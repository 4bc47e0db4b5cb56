//! A product before its carries: sums of the low and high halves of limb products.

use core::ops::{Index, IndexMut, Range};

use super::shape::{Factors, Format, Part, SPLIT_RADIX};
use crate::kernel::lengths::{Length, limb_count};
use crate::kernel::product::unroll;
use crate::kernel::vector::{Signed, Words};

/// A column is at most `2L` halves below `2^52`. Two of them may be whole products below `2^54`.
pub const COLUMN_BITS: u32 = 58;
const _: () =
    assert!((2 * limb_count(1024, SPLIT_RADIX as usize) + 6) << SPLIT_RADIX < 1 << COLUMN_BITS);

/// The `2L` columns of a product of carried numbers below `2p`.
///
/// Work goes row by row, so that neighbouring multiplications add to different columns and never
/// wait for each other. Reductions choose the order of the parts, to overlap them with their own.
pub struct Columns<T: Format> {
    pub low: Factors<T>,
    pub high: Factors<T>,
}

impl<T: Format> Columns<T> {
    /// A top limb below 4, as P-521 has, keeps a product below `2^54`. It stays whole in its low
    /// column, for one multiplication instead of two.
    const NARROW_TOP: bool = T::SHAPE.twice[T::LEN - 1] < 4;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn zero(like: &Factors<T>) -> Self {
        let zero = T::Length::repeat(like[0].constant(0));
        Self {
            low: zero,
            high: zero,
        }
    }

    /// Sets the columns in `part`, which are still zero, to those of `a·b`. `SQUARE` promises that
    /// `a` is `b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn set<const SQUARE: bool>(&mut self, a: &Factors<T>, b: &Factors<T>, part: Range<usize>) {
        unroll!(for i in ..T::LEN => {
            self.add_row(a, i, b, if SQUARE { i + 1 } else { 0 }, &part);
        });
        if SQUARE {
            unroll!(for i in ..T::LEN => {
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
        a: &Factors<T>,
        i: usize,
        b: &Factors<T>,
        first: usize,
        part: &Range<usize>,
    ) {
        unroll!(for j in ..T::LEN => {
            if j >= first {
                self.add_limb_product(a, i, b, j, part);
            }
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_limb_product(
        &mut self,
        a: &Factors<T>,
        i: usize,
        b: &Factors<T>,
        j: usize,
        part: &Range<usize>,
    ) {
        let n = i + j;
        let whole = Self::NARROW_TOP && i.max(j) == T::LEN - 1;
        if part.contains(&n) {
            self[n] = if whole {
                self[n] + a[i].whole_product(b[j])
            } else {
                self[n].add_low_product(a[i], b[j])
            };
        }
        if part.contains(&(n + 1)) && !whole {
            self[n + 1] = self[n + 1].add_high_product(a[i], b[j]);
        }
    }
}

impl<T: Format> Index<usize> for Columns<T> {
    type Output = Part<T>;

    #[inline(always)]
    fn index(&self, n: usize) -> &Part<T> {
        if n < T::LEN {
            &self.low[n]
        } else {
            &self.high[n - T::LEN]
        }
    }
}

impl<T: Format> IndexMut<usize> for Columns<T> {
    #[inline(always)]
    fn index_mut(&mut self, n: usize) -> &mut Part<T> {
        if n < T::LEN {
            &mut self.low[n]
        } else {
            &mut self.high[n - T::LEN]
        }
    }
}
