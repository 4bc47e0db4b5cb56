//! Products, built from the rows that a [`Kernel`] supplies.

use super::Word;
use super::limbs::{Limbs, Wide};

/// Whether hot loops are unrolled. Small CPUs and debug builds keep their code short instead.
pub const UNROLL: bool = cfg!(all(target_pointer_width = "64", not(debug_assertions)));

/// `for $i in 0..$count`, unrolled up to 16 turns so that each row has a constant length and its
/// words can stay in registers. The optimiser will not do that alone.
macro_rules! unroll {
    (for $i:pat in ..$count:expr => $body:block) => {
        if const { $crate::kernel::product::UNROLL && $count <= 16 } {
            $crate::kernel::product::unroll!(@ $i, $count, $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        } else {
            for $i in 0..$count $body
        }
    };
    (@ $i:pat, $count:expr, $body:block; $($turn:literal)*) => {
        $(if const { usize::saturating_sub($count, $turn) > 0 } {
            let $i = core::convert::identity::<usize>($turn);
            $body
        })*
    };
}
pub(crate) use unroll;

/// The multiplier of a CPU. A value of the type proves that its instructions exist.
///
/// In each row, the two slices have the same length, and the word that does not fit is returned.
pub trait Kernel: Copy {
    /// The low and high words of `x·y`.
    fn mul_words(self, x: Word, y: Word) -> (Word, Word);

    /// `out = a·x`.
    fn mul_row(self, out: &mut [Word], a: &[Word], x: Word) -> Word;

    /// `sum += a·x`.
    fn mul_add_row(self, sum: &mut [Word], a: &[Word], x: Word) -> Word;

    /// [`Self::mul_add_row`] for an `a` that is best left in memory, such as a modulus.
    #[inline(always)]
    fn mul_add_stored_row(self, sum: &mut [Word], a: &[Word], x: Word) -> Word {
        self.mul_add_row(sum, a, x)
    }

    /// `sum = 2·sum + Σ a[i]²·b^(2i)`, which the caller knows to fit.
    fn double_add_squares<const N: usize>(self, sum: &mut Wide<N>, a: &Limbs<N>);

    #[inline(always)]
    fn mul<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        let mut product = [[0; N]; 2];
        let t = product.as_flattened_mut();
        unroll!(for i in ..N => {
            t[i + N] = match i {
                0 => self.mul_row(&mut t[..N], a, b[0]),
                _ => self.mul_add_row(&mut t[i..i + N], a, b[i]),
            };
        });
        product
    }

    /// Computes each `a[i]·a[j]` once, and doubles their sum.
    #[inline(always)]
    fn square<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        let mut square = [[0; N]; 2];
        let t = square.as_flattened_mut();
        unroll!(for i in ..N - 1 => {
            t[i + N] = match i {
                0 => self.mul_row(&mut t[1..N], &a[1..], a[0]),
                _ => self.mul_add_row(&mut t[2 * i + 1..i + N], &a[i + 1..], a[i]),
            };
        });
        self.double_add_squares(&mut square, a);
        square
    }

    /// `a·short`, where `short` has a public length of at most `N` words.
    #[inline(always)]
    fn mul_short<const N: usize>(self, a: &Limbs<N>, short: &[Word]) -> Wide<N> {
        let mut product = [[0; N]; 2];
        let t = product.as_flattened_mut();
        for (i, &x) in short.iter().enumerate() {
            t[i + N] = self.mul_add_row(&mut t[i..i + N], a, x);
        }
        product
    }
}
