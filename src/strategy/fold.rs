//! The step that the special-form strategies share: modulo `2^bits − c`, the part of a number
//! above bit `bits` may be replaced by `c` times itself.

use super::range::{Bound, Range, has_spare_bits};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, Mask, W, Wide, add_assign, add_exact, finish, low_bits, shr};
use crate::kernel::product::Kernel;
use crate::kernel::setup::bit_len;

/// Folds `x < 2^(2·bits)` a fixed number of times, which leaves it below `2m`, then corrects it
/// once. `times_c` multiplies by `c`. This serves every alignment.
#[inline(always)]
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
    debug_assert!(x[1][1..].iter().all(|&word| word == 0), "too few folds");
    finish(&x[0], x[1][0], &range.modulus, 1)
}

/// Loosens the range of `2^bits − c` if `c` is small enough for one of the two word-sized folds.
pub const fn loosen<const N: usize>(range: Range<N>, c: &Limbs<N>) -> Range<N> {
    let (c_bits, free_bits) = (bit_len(c), N * W - range.bits);
    if has_spare_bits::<N>(range.bits, c_bits) {
        Range {
            bound: Bound::Spare { c: c[0] },
            ..range
        }
    } else if N >= 2 && c_bits + free_bits < W {
        range.wrapping()
    } else {
        range
    }
}

/// The fold for a modulus that ends just above a word, such as `2^130 − 5` or `2^521 − 1`.
#[inline(always)]
pub fn above_word<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    x: &Wide<N>,
    c: Word,
) -> Limbs<N> {
    // x < 2^(2·bits + 3), so high < 2^(bits + 3).
    let (mut low, high) = (
        low_bits(&x[0], range.bits),
        shr(x.as_flattened(), range.bits),
    );
    if c == 1 {
        return range.add_spare(&low, &high, 1);
    }
    // The sum is below (8c + 1)·2^bits, which fits, and so does the 8c² of the second fold.
    let top = kernel.mul_add_row(&mut low, &high, c);
    debug_assert!(top == 0, "lost a carry");
    range.fold_top(&low, 0, c)
}

/// The fold for a modulus that ends at a word or just below one, such as `2^256 − 435` or
/// `2^255 − 19`. It works modulo the multiple `b^N − d`, so it needs no shift.
#[inline(always)]
pub fn at_word<const N: usize>(kernel: impl Kernel, range: &Range<N>, x: &Wide<N>) -> Limbs<N> {
    let d = range.carry_value()[0];
    // low + d·high < (d + 1)·b^N, so top ≤ d.
    let mut sum = x[0];
    let top = kernel.mul_add_row(&mut sum, &x[1], d);
    if d >> (W / 2) != 0 {
        return top_word(kernel, range, &sum, top);
    }
    if range.bits < N * W {
        // The part above bit `bits` is below (d + 1)·d/c, and (d + 1)·d fits a word.
        return range.fold_top(&sum, top, range.modulus[0].wrapping_neg());
    }
    // After a carry the sum is below d², so adding d stays within one word.
    let carry = Mask::new(add_assign(&mut sum, &[top.wrapping_mul(d)]));
    add_exact(&mut sum[..1], &carry.keep(&[d]));
    sum
}

/// Folds any word `top` above `x`, in a [`Bound::Wrapping`] range whose `d` is one word.
#[inline(always)]
pub fn top_word<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    x: &Limbs<N>,
    top: Word,
) -> Limbs<N> {
    let d = range.carry_value()[0];
    let (low, high) = kernel.mul_words(top, d);
    // After a carry the sum is below (b − 1)·d, so adding d stays within two words.
    let mut sum = *x;
    let carry = Mask::new(add_assign(&mut sum, &[low, high]));
    add_exact(&mut sum[..N.min(2)], &carry.keep(&[d]));
    sum
}
