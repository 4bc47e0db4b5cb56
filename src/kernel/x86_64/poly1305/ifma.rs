//! Eight lanes of three 44-bit limbs.
//!
//! Karatsuba makes a product from six limb products instead of nine. Its subtractions are linear,
//! so they wait until a whole group has been added up.

use super::wide::{Arithmetic, absorb_rows};
use crate::kernel::poly1305::{Block, Horner};
use crate::kernel::vector::{Signed, Words};
use crate::kernel::x86_64::cpu::Ifma;
use crate::kernel::x86_64::vector::U64x8;

/// A narrower path is faster below this.
pub(super) const MIN_BLOCKS: usize = 40;

#[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
pub(super) fn absorb(cpu: Ifma, state: &mut Horner, blocks: &[Block]) {
    absorb_rows::<U64x8, 8, 3, 6>(cpu, state, blocks);
}

/// `2^18·(2^130 - 5)` by limbs. Adding it makes every column positive.
const BIAS: [u64; 3] = [
    ((1 << 44) - 5) << 18,
    ((1 << 44) - 1) << 18,
    ((1 << 42) - 1) << 18,
];

// After 16 products a low sum is below 2^56, and a high one below 16·18·2^(88-52) < 2^45.
// `columns` subtracts at most 40, 2 and 2 such sums and adds at most 21, 21 and 2, and `carry` then
// moves each high column to the next. So no column is negative, and none reaches 2^63.
const _: () = {
    let (low, high): (u64, u64) = (1 << 56, 1 << 45);
    assert!(BIAS[0] > 40 * low + 2 * high * (5 << 10));
    assert!(BIAS[1] > 2 * low + 40 * (high << 8) && BIAS[2] > 2 * low + 2 * (high << 8));
    assert!((1 << 62) + 21 * low + 2 * high * (5 << 10) < 1 << 63);
};

impl Arithmetic<8, 3, 6> for U64x8 {
    const LIMB_BITS: u32 = 44;

    /// The low and the high 52 bits of the six products.
    type Sums = [[Self; 6]; 2];

    #[cfg_attr(not(unoptimised), inline(always))]
    fn zero(cpu: Ifma) -> Self::Sums {
        [[Self::splat(cpu, 0); 6]; 2]
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn factor([x0, x1, x2]: [Self; 3]) -> [Self; 6] {
        [x0, x1, x2, x0 + x1, x0 + x2, x1 + x2]
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_product([low, high]: &mut Self::Sums, x: [Self; 3], factor: &[Self; 6]) {
        let x = Self::factor(x);
        for i in 0..6 {
            // Four carried limbs and two: nothing reaches bit 52, where IFMA would drop it.
            invariant!(x[i].is_below(6 << 44) && factor[i].is_below(3 << 44));
            low[i] = low[i].add_low_product(x[i], factor[i]);
            high[i] = high[i].add_high_product(x[i], factor[i]);
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn carry([low, high]: Self::Sums) -> [Self; 3] {
        let cpu = low[0].cpu();
        let ([l0, l1, l2], [h0, h1, h2]) = (columns(low), columns(high));
        // The high halves weigh 2^52 = 2^44·2^8, and the last wraps by 2^(88+52) ≡ 5·2^10.
        let t0 = l0 + Self::splat(cpu, BIAS[0]) + h2.wrapping_mul(Self::splat(cpu, 5 << 10));
        let t1 = l1 + Self::splat(cpu, BIAS[1]) + (h0 << 8);
        let t2 = l2 + Self::splat(cpu, BIAS[2]) + (h1 << 8);
        invariant!([t0, t1, t2].iter().all(|t| t.is_below(1 << 63)));
        // So each carry, even times 5, is below 2^24.
        [
            t0.low_bits(44)
                .add_low_product(t2 >> 42, Self::splat(cpu, 5)),
            t1.low_bits(44) + (t0 >> 44),
            t2.low_bits(42) + (t1 >> 44),
        ]
    }
}

/// Karatsuba's five columns, signed, with the upper two folded by `2^132 ≡ 20`.
#[cfg_attr(not(unoptimised), inline(always))]
fn columns([p0, p1, p2, p01, p02, p12]: [U64x8; 6]) -> [U64x8; 3] {
    let twenty = U64x8::splat(p0.cpu(), 20);
    [
        p0 + (p12 - (p1 + p2)).wrapping_mul(twenty),
        p01 - (p0 + p1) + p2.wrapping_mul(twenty),
        p02 + p1 - (p0 + p2),
    ]
}
