//! What `Modulus` and `MontgomeryStep` share, and what all strategies of one length share.

use crypto_bigint::Uint;
use subtle::{Choice, CtOption};

use crate::kernel::dispatch::with_kernel;
use crate::kernel::limbs::{Limbs, Wide, shr};
use crate::kernel::mask::Mask;
use crate::kernel::product::Kernel;
use crate::kernel::sums::is_less;
use crate::strategy::range::Range;
use crate::strategy::reduction::Reduction;

#[inline(never)]
pub fn product<const N: usize>(range: &Range<N>, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
    with_kernel!(|kernel| kernel.with_product([a, b], range.has_short_top(), |x| *x))
}

#[inline(never)]
pub fn square<const N: usize>(range: &Range<N>, a: &Limbs<N>) -> Wide<N> {
    with_kernel!(|kernel| kernel.with_square(a, range.has_short_top(), |x| *x))
}

#[inline(never)]
pub fn reduce<const N: usize>(reducer: &impl Reduction<N>, x: &Wide<N>) -> Limbs<N> {
    let reduced = with_kernel!(|kernel| reducer.reduce(kernel, x));
    reducer.range().checked(reduced)
}

/// One pass of `reducer`, and whether the input was small enough for it.
#[inline(never)]
pub fn reduce_once<const N: usize>(
    reducer: &impl Reduction<N>,
    low: &Uint<N>,
    high: &Uint<N>,
) -> (Mask, Limbs<N>) {
    let range = reducer.range();
    let x: Wide<N> = [low.to_words(), high.to_words()];
    let head = shr(x.as_flattened(), range.bits);
    let beyond: Limbs<N> = shr(&x[1], range.bits);
    let valid = Mask::new(is_less(&head, &range.modulus)) & Mask::is_zero(&beyond);
    let x = [valid.keep(&x[0]), valid.keep(&x[1])];
    (valid, reduce(reducer, &x))
}

#[inline(never)]
pub fn equals<const N: usize>(range: &Range<N>, a: &Limbs<N>, b: &Limbs<N>) -> Mask {
    Mask::is_zero(&range.tighten(&range.sub(a, b)))
}

/// Whether all operands are in range. If not they become zeros, so that every bound still holds.
pub fn admit<const K: usize, const N: usize>(
    range: &Range<N>,
    operands: [&Uint<N>; K],
) -> (Mask, [Limbs<N>; K]) {
    let in_range = |x: &Uint<N>| is_less(x.as_words(), &range.modulus);
    let valid = Mask::new(operands.iter().fold(true, |valid, x| valid & in_range(x)));
    (valid, operands.map(|x| valid.keep(x.as_words())))
}

pub fn checked<const N: usize>(range: &Range<N>, x: &Limbs<N>, valid: Mask) -> CtOption<Uint<N>> {
    CtOption::new(Uint::from_words(range.tighten(x)), Choice::from(valid))
}
