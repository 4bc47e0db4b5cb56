//! Four lanes of five 26-bit limbs.

use super::wide::{Arithmetic, absorb_rows};
use crate::kernel::poly1305::{Block, Horner};
use crate::kernel::vector::Signed;
use crate::kernel::x86_64::cpu::Avx2;
use crate::kernel::x86_64::vector::U64x4;

/// A narrower path is faster below this.
pub(super) const MIN_BLOCKS: usize = 17;

#[target_feature(enable = "avx2")]
pub(super) fn absorb(cpu: Avx2, state: &mut Horner, blocks: &[Block]) {
    absorb_rows::<U64x4, 4, 5, 9>(cpu, state, blocks);
}

/// Two carried limbs, and five times one.
const SUM_LIMIT: u64 = 3 << 26;
const FACTOR_LIMIT: u64 = 15 << 25;

// Both fit the multiplier, and eight calls add 40 of their products to a column.
const _: () = assert!(SUM_LIMIT < 1 << 32 && FACTOR_LIMIT < 1 << 32);
const _: () = assert!(40 * SUM_LIMIT * FACTOR_LIMIT < 1 << 62);

impl Arithmetic<4, 5, 9> for U64x4 {
    const LIMB_BITS: u32 = 26;

    type Sums = [Self; 5];

    #[cfg_attr(not(unoptimised), inline(always))]
    fn zero(cpu: Avx2) -> [Self; 5] {
        [Self::splat(cpu, 0); 5]
    }

    /// Limbs 1 to 4 times 5, for products that pass `2^130`, then the five limbs.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn factor([x0, x1, x2, x3, x4]: [Self; 5]) -> [Self; 9] {
        [
            times_5(x1),
            times_5(x2),
            times_5(x3),
            times_5(x4),
            x0,
            x1,
            x2,
            x3,
            x4,
        ]
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_product(sums: &mut [Self; 5], x: [Self; 5], factor: &[Self; 9]) {
        invariant!(x.iter().all(|limb| limb.is_below(SUM_LIMIT)));
        invariant!(factor.iter().all(|limb| limb.is_below(FACTOR_LIMIT)));
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = *sum
                + x[0].mul_32(factor[i + 4])
                + x[1].mul_32(factor[i + 3])
                + x[2].mul_32(factor[i + 2])
                + x[3].mul_32(factor[i + 1])
                + x[4].mul_32(factor[i]);
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn carry([t0, t1, t2, t3, t4]: [Self; 5]) -> [Self; 5] {
        invariant!([t0, t1, t2, t3, t4].iter().all(|t| t.is_below(1 << 62)));
        // Two chains, from limbs 0 and 3, run side by side. A first carry is below 2^37, or 2^40
        // times 5, so the last two are below 2^15.
        let (t1, t4) = (t1 + (t0 >> 26), t4 + (t3 >> 26));
        let (t2, t0) = (t2 + (t1 >> 26), t0.low_bits(26) + times_5(t4 >> 26));
        let t3 = t3.low_bits(26) + (t2 >> 26);
        [
            t0.low_bits(26),
            t1.low_bits(26) + (t0 >> 26),
            t2.low_bits(26),
            t3.low_bits(26),
            t4.low_bits(26) + (t3 >> 26),
        ]
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn times_5(x: U64x4) -> U64x4 {
    x + (x << 2)
}
