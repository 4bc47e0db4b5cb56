//! Inverses modulo any number, on plain integers.

use super::shared::product;
use crate::kernel::limbs::{Limbs, W, resize, shl, shr, word_at};
use crate::kernel::mask::Mask;
use crate::kernel::safegcd::{Schedule, inverse};
use crate::kernel::setup::trailing_zeros;
use crate::kernel::sums::{add_wrapping, finish};
use crate::strategy::range::Range;

/// `1/x`, if `x` has an inverse, and otherwise some other number below the modulus.
///
/// With `m = odd·2^twos`, it inverts modulo `odd`, and then doubles that modulus `twos` times.
#[inline(never)]
pub fn candidate<const N: usize>(range: &Range<N>, x: &Limbs<N>) -> Limbs<N> {
    let twos = trailing_zeros(&range.modulus);
    let odd: Limbs<N> = shr(&range.modulus, twos);
    let mut residue = *x;
    for i in (0..twos).rev() {
        residue = finish(&residue, 0, &shl(&odd, i), 1);
    }
    let one = finish(&resize(&[1]), 0, &odd, 1);
    let mut y = inverse(&one, &residue, &odd, const { Schedule::new(N * W) });
    if twos == 0 {
        return y;
    }

    // x·y ≡ 1 modulo odd·2^i. Adding that modulus to y flips bit i of x·y, if x is odd.
    let ([mut xy, _], [step, _]) = (product(range, x, &y), product(range, x, &odd));
    for i in 0..twos {
        let is_wrong = Mask::from_low_bit(word_at(&xy, i as isize) ^ word_at(&[1], i as isize));
        add_wrapping(&mut y, &is_wrong.keep::<N>(&shl(&odd, i)));
        add_wrapping(&mut xy, &is_wrong.keep::<N>(&shl(&step, i)));
    }
    y
}
