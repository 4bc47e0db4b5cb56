//! The product of two words, by halves. On `u128` it would be a call to the compiler's library.

use crate::kernel::bounded::Bounded;
use crate::kernel::portable::carry::Carries;

pub enum Native {}

impl Carries for Native {
    #[inline(always)]
    fn mul_with_carry(x: u64, y: u64, carry: u64) -> (u64, u64) {
        let halves = |word: u64| (word & 0xffff_ffff, word >> 32);
        let ((x0, x1), (y0, y1), (c0, c1)) = (halves(x), halves(y), halves(carry));
        // Each sum is a product and at most two halves, which fits.
        let (first, up) = halves(x0.times(y0).plus(c0));
        let (middle, top) = halves(x1.times(y0).plus(up).plus(c1));
        let (second, up) = halves(x0.times(y1).plus(middle));
        (first | second << 32, x1.times(y1).plus(top).plus(up))
    }
}
