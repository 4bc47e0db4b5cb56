//! The inner loop of an inversion.

use crate::kernel::barrier::opaque;

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes. `z` is `δ − 1/2`.
#[inline(always)]
pub fn divsteps<const STEPS: usize>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    for _ in 0..STEPS {
        let odd = opaque(((g & 1) as isize).wrapping_neg()) as i64;
        let swap = odd & opaque(!(z >> 63) as isize) as i64;
        let addend = (f ^ swap).wrapping_sub(swap) & odd;
        f ^= (f ^ g) & swap;
        g = g.wrapping_add(addend) >> 1;
        z = (z ^ swap).wrapping_add(1);
    }
    (z, f, g)
}
