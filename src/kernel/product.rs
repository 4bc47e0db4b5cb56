//! Products, built from the rows that a [`Kernel`] supplies.

use super::Word;
use super::limbs::{Limbs, W, Wide};

/// Whether hot loops are unrolled. Debug builds, and small CPUs that have no kernels of their own,
/// keep their code short instead.
pub const UNROLL: bool = !cfg!(debug_assertions)
    && cfg!(any(
        target_pointer_width = "64",
        umaal,
        target_arch = "wasm32"
    ));

/// The rows that [`Kernel::mul_add_strip`] does at once.
pub const STRIP: usize = 4;

/// What the product of two words costs, beside an addition.
#[allow(dead_code, reason = "an architecture is of one kind")]
pub enum Multiplier {
    /// No more, so only zero words of a modulus are worth skipping. Loads cost as much, so strips
    /// beat rows.
    Free,
    Usual,
    /// It pays to save one by several additions.
    Slow,
}

/// `for $i in 0..$count`, unrolled up to 20 turns so that each row has a constant length and its
/// words can stay in registers. The optimiser will not do that alone.
///
/// The body is written out 20 times whatever the count, so a loop inside another goes in a function.
macro_rules! unroll {
    (for $i:pat in ..$count:expr => $body:block) => {
        if const { $crate::kernel::product::UNROLL && $count <= 20 } {
            $crate::kernel::product::unroll!(@ $i, $count, $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19);
        } else {
            // Unoptimised, each turn of a `for` is three calls.
            let mut turn: usize = 0;
            while turn < $count {
                let $i = turn;
                $body
                turn += 1;
            }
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
/// In each row, the two slices have the same nonzero length, and the word that does not fit is
/// returned.
pub trait Kernel: Copy {
    /// Whether [`Self::mul`] is its rows, so that it loses nothing if other work goes between them.
    #[inline(always)]
    fn goes_by_rows(self) -> bool {
        true
    }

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

    /// [`Self::mul_add_row`] for an `a` that was just computed, and is best left in registers.
    #[inline(always)]
    fn mul_add_fresh_row(self, sum: &mut [Word], a: &[Word], x: Word) -> Word {
        self.mul_add_row(sum, a, x)
    }

    /// `sum[..N + STRIP] = sum[..N] + a·x`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_strip<const N: usize>(self, sum: &mut [Word], a: &Limbs<N>, x: &Limbs<STRIP>) {
        for (i, &x) in x.iter().enumerate() {
            sum[i + N] = self.mul_add_row(&mut sum[i..i + N], a, x);
        }
    }

    /// `sum = 2·sum + Σ a[i]²·b^(2i)`, which the caller knows to fit. `sum` is twice as long as
    /// `a`, and its first and last words are zero.
    fn double_add_squares(self, sum: &mut [Word], a: &[Word]);

    #[inline(always)]
    fn mul<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        product_of_first(self, a, b, N)
    }

    /// [`Self::mul`] for top words below `√b/2`, whose product is one word. `N ≥ 2`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_short_top<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        let mut product = product_of_first(self, a, b, N - 1);
        let t = product.as_flattened_mut();
        let first = self.mul_add_row(&mut t[N - 1..2 * N - 2], &b[..N - 1], a[N - 1]);
        let second = self.mul_add_row(&mut t[N - 1..2 * N - 2], &a[..N - 1], b[N - 1]);
        invariant!((a[N - 1] | b[N - 1]) >> (W / 2 - 1) == 0);
        t[2 * N - 2] = a[N - 1]
            .wrapping_mul(b[N - 1])
            .wrapping_add(first)
            .wrapping_add(second);
        product
    }

    #[inline(always)]
    fn square<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        square_of_first(self, a, N)
    }

    /// [`Self::square`] for a top word below `√b/2`, which is doubled before its row and not
    /// after it. `N ≥ 2`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square_short_top<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        let (low, top) = (&a[..N - 1], a[N - 1]);
        let mut square = square_of_first(self, a, N - 1);
        let t = square.as_flattened_mut();
        let carry = self.mul_add_row(&mut t[N - 1..2 * N - 2], low, top << 1);
        invariant!(top >> (W / 2 - 1) == 0);
        t[2 * N - 2] = top.wrapping_mul(top).wrapping_add(carry);
        square
    }

    /// Lends `a·b` to `then`. A product that was made in memory stays there, which it would not if
    /// it were returned. `short_top` says that [`Self::mul_short_top`] applies.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_product<const N: usize, T>(
        self,
        [a, b]: [&Limbs<N>; 2],
        short_top: bool,
        then: impl FnOnce(&Wide<N>) -> T,
    ) -> T {
        then(&if const { N >= 2 } && short_top {
            self.mul_short_top(a, b)
        } else {
            self.mul(a, b)
        })
    }

    /// [`Self::with_product`] for `a²`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_square<const N: usize, T>(
        self,
        a: &Limbs<N>,
        short_top: bool,
        then: impl FnOnce(&Wide<N>) -> T,
    ) -> T {
        then(&if const { N >= 2 } && short_top {
            self.square_short_top(a)
        } else {
            self.square(a)
        })
    }

    /// `a·short`, where `short` has a public length of at most `N` words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_short<const N: usize>(self, a: &Limbs<N>, short: &[Word]) -> Wide<N> {
        let mut product = [[0; N]; 2];
        let t = product.as_flattened_mut();
        for (i, &x) in short.iter().enumerate() {
            t[i + N] = self.mul_add_row(&mut t[i..i + N], a, x);
        }
        product
    }
}

/// The square of the first `len` words of `a`: each `a[i]·a[j]` once, doubled, then the diagonal.
#[cfg_attr(not(debug_assertions), inline(always))]
fn square_of_first<const N: usize>(kernel: impl Kernel, a: &Limbs<N>, len: usize) -> Wide<N> {
    let (mut square, a) = ([[0; N]; 2], &a[..len]);
    let t = &mut square.as_flattened_mut()[..2 * len];
    unroll!(for i in ..N - 1 => {
        if i + 1 < len {
            t[i + len] = match i {
                0 => kernel.mul_row(&mut t[1..len], &a[1..], a[0]),
                _ => kernel.mul_add_row(&mut t[2 * i + 1..i + len], &a[i + 1..], a[i]),
            };
        }
    });
    kernel.double_add_squares(t, a);
    square
}

/// The product of the first `len` words of `a` and `b`, a row for each word of `a`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn product_of_first<const N: usize>(
    kernel: impl Kernel,
    a: &Limbs<N>,
    b: &Limbs<N>,
    len: usize,
) -> Wide<N> {
    let mut product = [[0; N]; 2];
    let t = product.as_flattened_mut();
    unroll!(for i in ..N => {
        if i < len {
            t[i + len] = match i {
                0 => kernel.mul_row(&mut t[..len], &b[..len], a[0]),
                _ => kernel.mul_add_row(&mut t[i..i + len], &b[..len], a[i]),
            };
        }
    });
    product
}
