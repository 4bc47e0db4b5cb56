//! Products by columns, on limbs of 29 or 30 bits. A column's sum fits a word, so each takes one
//! carry, after all its products.

use super::carry::Native;
use crate::kernel::bounded::Bounded;
use crate::kernel::limbs::{Limbs, Wide, word_at};
use crate::kernel::portable::carry::Carries;
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::{Kernel, unroll};

/// The most words whose product goes by columns. A longer one goes by rows.
const LONGEST: usize = 16;

/// Multiplies by columns.
#[derive(Clone, Copy)]
pub struct Columns;

/// The limbs of `N` words, the last of which has `TOP` bits.
struct Shape<const N: usize, const TOP: usize>;

impl<const N: usize, const TOP: usize> Shape<N, TOP> {
    const BITS: usize = 64 * (N - 1) + TOP;
    /// A column is `LEN` products and a carry: at most 15 fit with 30 bits, and 63 with 29.
    const RADIX: usize = if Self::BITS <= 15 * 30 { 30 } else { 29 };
    const LEN: usize = Self::BITS.div_ceil(Self::RADIX);
    const MAX: u64 = (1 << Self::RADIX) - 1;

    #[inline(always)]
    fn split(x: &Limbs<N>) -> [Limbs<N>; 3] {
        let mut limbs = [[0; N]; 3];
        unroll!(for i in ..Self::LEN => {
            limbs.as_flattened_mut()[i] = word_at(x, (i * Self::RADIX) as isize) & Self::MAX;
        });
        limbs
    }

    /// `a·b`. `SQUARE` promises that `a` is `b`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn product<const SQUARE: bool>(a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        let (a, b) = (Self::split(a), Self::split(b));
        let (a, b) = (a.as_flattened(), b.as_flattened());
        let (mut words, mut sum) = ([[0; N]; 2], 0u64);
        unroll!(for half in ..2 => {
            unroll!(for k in ..Self::LEN => {
                let column = half * Self::LEN + k;
                sum = Self::column::<SQUARE>(a, b, column).plus(sum >> Self::RADIX);
                put(words.as_flattened_mut(), sum & Self::MAX, column * Self::RADIX, Self::RADIX);
            });
        });
        words
    }

    #[inline(always)]
    fn column<const SQUARE: bool>(a: &[u64], b: &[u64], column: usize) -> u64 {
        let mut sum = 0;
        unroll!(for i in ..Self::LEN => {
            let j = column.wrapping_sub(i);
            if j < Self::LEN && (!SQUARE || i <= j) {
                sum = (a[i] << u32::from(SQUARE && i < j)).times(b[j]).plus(sum);
            }
        });
        sum
    }
}

/// Sets the `bits` bits of `words` from `position`, which are zero. Those past the end are lost.
#[inline(always)]
fn put(words: &mut [u64], limb: u64, position: usize, bits: usize) {
    let (at, shift) = (position / 64, position % 64);
    if at < words.len() {
        words[at] |= limb << shift;
    }
    if shift + bits > 64 && at + 1 < words.len() {
        words[at + 1] |= limb >> (64 - shift);
    }
}

impl Kernel for Columns {
    #[inline(always)]
    fn goes_by_rows(self) -> bool {
        false
    }

    #[inline(always)]
    fn mul_words(self, x: u64, y: u64) -> (u64, u64) {
        Native::mul_with_carry(x, y, 0)
    }

    #[inline(always)]
    fn mul_row(self, out: &mut [u64], a: &[u64], x: u64) -> u64 {
        Portable.mul_row(out, a, x)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        let mut carry = 0;
        for (sum, &a) in sum.iter_mut().zip(a) {
            let (low, high) = Native::mul_with_carry(a, x, carry);
            let wrapped;
            (*sum, wrapped) = sum.overflowing_add(low);
            carry = high.plus(wrapped.into());
        }
        carry
    }

    #[inline(always)]
    fn double_add_squares(self, sum: &mut [u64], a: &[u64]) {
        Portable.double_add_squares(sum, a);
    }

    #[inline(always)]
    fn mul<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        if const { N > LONGEST } {
            Portable.mul(a, b)
        } else {
            Shape::<N, 64>::product::<false>(a, b)
        }
    }

    #[inline(always)]
    fn mul_short_top<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        if const { N > LONGEST } {
            Portable.mul(a, b)
        } else {
            Shape::<N, 31>::product::<false>(a, b)
        }
    }

    #[inline(always)]
    fn square<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        if const { N > LONGEST } {
            Portable.square(a)
        } else {
            Shape::<N, 64>::product::<true>(a, a)
        }
    }

    #[inline(always)]
    fn square_short_top<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        if const { N > LONGEST } {
            Portable.square(a)
        } else {
            Shape::<N, 31>::product::<true>(a, a)
        }
    }
}
