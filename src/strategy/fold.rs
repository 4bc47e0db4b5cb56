//! The step that the special-form strategies share: modulo `2^bits − c`, the part of a number
//! above bit `bits` may be replaced by `c` times itself.

use super::range::{Bound, Range, has_spare_bits};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide, low_bits, resize, shl, shl_wide, shr};
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::Kernel;
use crate::kernel::setup::{bit_len, minus};
use crate::kernel::sums::{add_exact, add_fits, finish, sub_exact};

/// Folds `x < 2^(2·bits)` a fixed number of times, which leaves it below `2m`, then corrects it
/// once. `times_c` multiplies by `c`. This serves every alignment.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn repeatedly<const N: usize>(
    range: &Range<N>,
    x: &Wide<N>,
    folds: usize,
    times_c: impl Fn(&Limbs<N>) -> Wide<N>,
) -> Limbs<N> {
    let mut x = *x;
    for _ in 0..folds {
        let low = low_bits(&x[0], range.bits);
        x = times_c(&shr(x.as_flattened(), range.bits));
        add_exact(x.as_flattened_mut(), &low);
    }
    invariant!(x[1][1..].iter().all(|&word| word == 0), "too few folds");
    finish(&x[0], x[1][0], &range.modulus, 1)
}

/// Where `2^bits − c` ends among the words, which decides how it is folded.
#[derive(Clone, Copy)]
pub enum Alignment {
    /// Just above a word, with room for `c` times a value: see [`above_word`].
    AboveWord,
    /// At a word or just below one, so that `d = c·2^(N·W − bits) < b/2`: see [`at_word`].
    AtWord,
    /// The same, in four words or more, with a `d` of up to two: see [`at_word_twice`]. Not
    /// for `c = 1`, which needs one fold and no product.
    AtWordTwice,
    /// Anywhere else, or with a long `c`: see [`repeatedly`].
    Any,
}

impl Alignment {
    pub const fn is_tuned(self) -> bool {
        !matches!(self, Self::Any)
    }
}

/// Finds the alignment of `2^bits − c`, and loosens its range to match.
pub const fn align<const N: usize>(mut range: Range<N>, c: &Limbs<N>) -> (Range<N>, Alignment) {
    let (c_bits, shift) = (bit_len(c), N * W - range.bits);
    if has_spare_bits::<N>(range.bits, c_bits) {
        range.bound = Bound::Spare { c: c[0] };
        (range, Alignment::AboveWord)
    } else if N >= 2 && c_bits + shift < W {
        range.bound = Bound::Below { shift };
        (range, Alignment::AtWord)
    } else if N >= 4 && shift < W && c_bits + shift <= 2 * W && c_bits > 1 {
        range.bound = Bound::Below { shift };
        (range, Alignment::AtWordTwice)
    } else {
        (range, Alignment::Any)
    }
}

/// The fold for a modulus that ends just above a word, such as `2^130 − 5`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn above_word<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    x: &Wide<N>,
    c: Word,
) -> Limbs<N> {
    // x < 2^(2·bits + 3), which leaves the last word of x empty. With the bits below `bits`
    // cleared, the N words before it are high·2^top_bits.
    invariant!(x[1][N - 1] == 0);
    let low = low_bits(&x[0], range.bits);
    let mut high: Limbs<N> = resize(&x.as_flattened()[N - 1..]);
    high[0] &= Word::MAX << range.top_bits();

    // So scaling c up, instead of shifting high down, gives b·(low + c·high).
    let [scaled_low, scaled_high] = shl(&[c], W - range.top_bits());
    let mut sum: Wide<N> = shl_wide(&low, W);
    let t = sum.as_flattened_mut();
    match scaled_high {
        0 => {}
        1 => add_exact(&mut t[1..=N], &high),
        _ => t[N + 1] = kernel.mul_add_fresh_row(&mut t[1..=N], &high, scaled_high),
    }
    let top = kernel.mul_add_fresh_row(&mut t[..N], &high, scaled_low);
    add_exact(&mut t[N..=N], &[top]);
    invariant!(t[0] == 0 && t[N..].get(1).is_none_or(|&carry| carry == 0));

    // The sum is below (8c + 1)·2^bits, which fits, and so does the 8c² of the second fold.
    range.fold_top(&resize(&t[1..]), 0, c)
}

/// The fold for a modulus that ends at a word or just below one, such as `2^256 − 435` or
/// `2^255 − 19`. It works modulo the multiple `b^N − d`, so it needs no shift.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_word<const N: usize>(kernel: impl Kernel, range: &Range<N>, x: &Wide<N>) -> Limbs<N> {
    // low + d·high < (d + 1)·b^N, so top ≤ d.
    let (mut sum, d) = (x[0], range.limit()[0].wrapping_neg());
    let top = kernel.mul_add_fresh_row(&mut sum, &x[1], d);
    top_word(kernel, range, &sum, top, d)
}

/// [`at_word`] for a `d` of two words, as secp256k1's prime has in 32-bit words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_word_twice<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    x: &Wide<N>,
) -> Limbs<N> {
    let d: Limbs<2> = minus(&[0; 2], &resize::<2>(&range.limit()));
    // low + d·high < (d + 1)·b^N, so top ≤ d.
    let mut sum = [x[0], [0; N]];
    let t = sum.as_flattened_mut();
    t[N] = kernel.mul_add_fresh_row(&mut t[..N], &x[1], d[0]);
    let last = kernel.mul_add_fresh_row(&mut t[1..=N], &x[1], d[1]);
    let top = [t[N], last];
    // (d + 1)² ≤ b^4 ≤ b^N, so `extra` fits, and meets the bound of `add_last`.
    let mut extra = [d[0], d[1], 0, 0];
    extra[2] = kernel.mul_add_fresh_row(&mut extra[..2], &d, top[0]);
    extra[3] = kernel.mul_add_fresh_row(&mut extra[1..3], &d, top[1]);
    add_last(&sum[0], &extra, &d)
}

/// Folds a word `top ≤ largest < b − 1` that stands above `x`, for [`Alignment::AtWord`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn top_word<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    x: &Limbs<N>,
    top: Word,
    largest: Word,
) -> Limbs<N> {
    invariant!(top <= largest);
    let d = range.limit()[0].wrapping_neg();
    let (_, overflow) = Portable.mul_words(largest + 1, d);
    if overflow != 0 {
        let (low, high) = kernel.mul_words(top.wrapping_add(1), d);
        add_last(x, &[low, high], &[d])
    } else if range.bits < N * W {
        // The part above bit `bits` is below (largest + 1)·d/c. And 2^bits + b ≤ b^N − d.
        range.fold_top(x, top, range.modulus[0].wrapping_neg())
    } else {
        add_last(x, &[top.wrapping_add(1).wrapping_mul(d)], &[d])
    }
}

/// Brings `x + extra − d`, which is below `2·(b^N − d)`, below `b^N − d`.
///
/// With the `d` that callers put into `extra`, the sum carries just when it needs correcting, and
/// losing the carry is the correction. Otherwise `d` is taken back. Leaving the result unreduced
/// would save that chain, but a dependent sum would then take 13 cycles instead of 8.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_last<const N: usize, const D: usize>(
    x: &Limbs<N>,
    extra: &[Word],
    d: &Limbs<D>,
) -> Limbs<N> {
    let mut sum = *x;
    let is_below = add_fits(&mut sum, extra);
    sub_exact(&mut sum, &is_below.keep(d));
    sum
}
