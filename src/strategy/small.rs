//! Products with a small integer, in any strategy's form and range.

use super::range::Range;
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, shr, window};
use crate::kernel::product::Kernel;
use crate::kernel::setup::{self, bit_len};
use crate::kernel::sums::{finish, sub_wrapping};

/// The most bits in a factor: 32, and never more than a word.
pub const BITS: usize = if W < 32 { W } else { 32 };

/// The greatest factor.
pub const MAX: Word = Word::MAX >> (W - BITS);

/// A number of `2·BITS` bits.
pub type Double = Limbs<{ 2 * BITS / W }>;

/// The top bits of `1/m`, for a modulus whose top word is not zero.
pub const fn reciprocal<const N: usize>(m: &Limbs<N>) -> Double {
    let shift = (2 * N + 1) * W - bit_len(m) - (2 * BITS - 1);
    shr(setup::reciprocal(m, 1).as_flattened(), shift)
}

/// `a·factor` by Barrett's method, which leaves Montgomery form as it is. The top bits of the
/// product and the [`reciprocal`] `mu` each cost the quotient less than `2^(1 − BITS)`, so one
/// correction is enough.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn product<const N: usize>(
    kernel: impl Kernel,
    range: &Range<N>,
    a: &Limbs<N>,
    factor: Word,
    mu: &Double,
) -> Limbs<N> {
    let [mut x, mut multiple] = [[[0; N]; 2]; 2];
    x[1][0] = kernel.mul_row(&mut x[0], &range.tighten(a), factor);
    let head = window(x.as_flattened(), range.bits as isize - BITS as isize);
    let [quotient] = shr(kernel.mul(&head, mu).as_flattened(), 3 * BITS - 1);

    multiple[1][0] = kernel.mul_row(&mut multiple[0], &range.modulus, quotient);
    sub_wrapping(&mut x.as_flattened_mut()[..=N], multiple.as_flattened());
    finish(&x[0], x[1][0], &range.modulus, 1)
}
