//! Poly1305 on NEON: four blocks at a time, in five limbs of 26 bits.
//!
//! Two lanes each run Horner's rule in `r²` over every other block, and carry once for two steps:
//! `h = (h + m[0])·r⁴ + m[2]·r²` in one, and the same on `m[1]` and `m[3]` in the other. The last
//! four blocks are multiplied by `r⁴`, `r³`, `r²` and `r` instead, and the lanes are added up.

use core::arch::aarch64::*;
use core::arch::asm;

use super::cpu;
use crate::kernel::backend::Backend;
use crate::kernel::bounded::{Bounded, sum};
use crate::kernel::poly1305::{Block, Horner, Residue};
use crate::kernel::portable;

/// The scalar loop is faster below this.
const MIN_BLOCKS: usize = 12;

/// Four numbers: limb `i` of all of them is at index `i`.
type Four = [uint32x4_t; 5];

/// Two numbers before their carries.
type Columns = [uint64x2_t; 5];

/// Limbs 1 to 4 times 5, for products that pass `2^130`, then the five limbs.
type Factor = [uint32x4_t; 9];

const LIMB_MAX: u32 = (1 << 26) - 1;

/// The limbs of a block, of a residue and of a carried number are below this.
const CARRIED: u64 = 3 << 25;

// A sum of two and five times one fit 32 bits. Ten of their products fit a column.
const _: () = assert!(5 * CARRIED < 1 << 32 && 10 * (2 * CARRIED) * (5 * CARRIED) < 1 << 60);

#[inline]
pub fn absorb(state: &mut Horner, blocks: &[Block]) {
    if blocks.len() >= MIN_BLOCKS && cpu::active() == Backend::Neon {
        // SAFETY: this file is compiled only for targets that have NEON.
        unsafe { absorb_rows(state, blocks) };
    } else {
        portable::poly1305::absorb(state, blocks);
    }
}

#[target_feature(enable = "neon")]
fn absorb_rows(state: &mut Horner, blocks: &[Block]) {
    let r = Residue {
        low: state.r(),
        top: 0,
    };
    let square = r.times(r.low);
    let cube = square.times(r.low);
    let last_factor = factor(residues([cube.times(r.low), cube, square, r]));
    let row_factor = last_factor.map(|limb| vtrn1q_u32(limb, limb));

    // Blocks that fill no row go first, and overlap the making of the powers.
    let (odd, rows) = blocks.as_rchunks();
    portable::poly1305::absorb(state, odd);
    let Some((last_row, rows)) = rows.split_last() else {
        return;
    };

    let zero = Residue::default();
    let mut h = residues([state.h, zero, zero, zero]).map(|limb| vget_low_u32(limb));
    for row in rows {
        h = carry(product(h, load(row), &row_factor));
    }
    state.h = total(product(h, load(last_row), &last_factor));
}

/// Keeps the compiler from reordering sums around `x`, which puts the late terms first.
#[inline]
#[target_feature(enable = "neon")]
fn in_order(mut x: uint64x2_t) -> uint64x2_t {
    // SAFETY: the template is a comment, so no instruction runs.
    unsafe { asm!("/* {:v} */", inout(vreg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

/// Cuts four numbers `low + top·2^128` into limbs. With `top ≤ 4` they are carried.
#[inline]
#[target_feature(enable = "neon")]
fn split(low: [uint32x4_t; 4], top: uint32x4_t) -> Four {
    // Word i of each number goes to w[i].
    let evens = [vuzp1q_u32(low[0], low[1]), vuzp1q_u32(low[2], low[3])];
    let odds = [vuzp2q_u32(low[0], low[1]), vuzp2q_u32(low[2], low[3])];
    let (w0, w2) = (
        vuzp1q_u32(evens[0], evens[1]),
        vuzp2q_u32(evens[0], evens[1]),
    );
    let (w1, w3) = (vuzp1q_u32(odds[0], odds[1]), vuzp2q_u32(odds[0], odds[1]));
    let limb = |x| vandq_u32(x, vdupq_n_u32(LIMB_MAX));
    [
        limb(w0),
        limb(vsliq_n_u32::<6>(vshrq_n_u32::<26>(w0), w1)),
        limb(vsliq_n_u32::<12>(vshrq_n_u32::<20>(w1), w2)),
        limb(vsliq_n_u32::<18>(vshrq_n_u32::<14>(w2), w3)),
        vorrq_u32(vshrq_n_u32::<8>(w3), vshlq_n_u32::<24>(top)),
    ]
}

#[inline]
#[target_feature(enable = "neon")]
fn load(row: &[Block; 4]) -> Four {
    // SAFETY: a block has the 16 bytes that are read, and they need no alignment.
    let words = |block: &Block| vreinterpretq_u32_u8(unsafe { vld1q_u8(block.as_ptr()) });
    split(
        [
            words(&row[0]),
            words(&row[1]),
            words(&row[2]),
            words(&row[3]),
        ],
        vdupq_n_u32(1),
    )
}

#[inline]
#[target_feature(enable = "neon")]
fn residues([a, b, c, d]: [Residue; 4]) -> Four {
    let vector = |low: u64, high: u64| vcombine_u32(vcreate_u32(low), vcreate_u32(high));
    let words = |x: Residue| vector(x.low as u64, (x.low >> 64) as u64);
    let tops = vector(a.top | b.top << 32, c.top | d.top << 32);
    split([words(a), words(b), words(c), words(d)], tops)
}

#[inline]
#[target_feature(enable = "neon")]
fn factor([x0, x1, x2, x3, x4]: Four) -> Factor {
    let times_5 = |x| vaddq_u32(x, vshlq_n_u32::<2>(x));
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

/// Adds `h` to the first two numbers of `x`, multiplies all four, and adds the last two products to
/// the first two.
#[inline]
#[target_feature(enable = "neon")]
fn product(h: [uint32x2_t; 5], x: Four, factor: &Factor) -> Columns {
    let mut columns = [vdupq_n_u64(0); 5];
    for (i, column) in columns.iter_mut().enumerate() {
        // The products that wait for `h` go last.
        for j in 0..5 {
            *column = vmlal_high_u32(*column, x[j], factor[i + 4 - j]);
        }
        *column = in_order(*column);
        for j in [2, 0, 3, 1, 4] {
            let sum = vadd_u32(h[j], vget_low_u32(x[j]));
            *column = in_order(vmlal_u32(*column, sum, vget_low_u32(factor[i + 4 - j])));
        }
    }
    columns
}

/// Two chains, from limbs 0 and 3, run side by side. A first carry is below `2^35`, or `2^38` times
/// 5, so the last two are below `2^13`.
#[inline]
#[target_feature(enable = "neon")]
fn carry([t0, t1, t2, t3, t4]: Columns) -> [uint32x2_t; 5] {
    let high = |x| in_order(vshrq_n_u64::<26>(x));
    let low = |x| vandq_u64(x, vdupq_n_u64(LIMB_MAX.into()));
    let (t1, t4) = (vaddq_u64(t1, high(t0)), vaddq_u64(t4, high(t3)));
    let wrapped = vaddq_u64(high(t4), in_order(vshlq_n_u64::<2>(high(t4))));
    let (t2, t0) = (vaddq_u64(t2, high(t1)), vaddq_u64(low(t0), wrapped));
    let t3 = vaddq_u64(low(t3), high(t2));
    let (t1, t4) = (vaddq_u64(low(t1), high(t0)), vaddq_u64(low(t4), high(t3)));
    [
        vmovn_u64(low(t0)),
        vmovn_u64(t1),
        vmovn_u64(low(t2)),
        vmovn_u64(low(t3)),
        vmovn_u64(t4),
    ]
}

/// The sum of the two numbers.
#[inline]
#[target_feature(enable = "neon")]
fn total(columns: Columns) -> Residue {
    let mut t = [0; 5];
    for i in 0..5 {
        t[i] = vaddvq_u64(columns[i]);
    }
    // Each is below 2^61, so no sum here overflows, and `low` is below 2^115.
    let last = t[4].plus(t[3] >> 26);
    let low = sum([
        u128::from(t[0].plus((last >> 26).times(5))),
        u128::from(t[1]) << 26,
        u128::from(t[2]) << 52,
        u128::from(t[3] & u64::from(LIMB_MAX)) << 78,
    ]);
    Residue {
        low,
        top: last >> 24 & 3,
    }
    .plus(u128::from(last) << 104)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    /// Each limb of each operand is zero or at its limit, which no key can produce.
    #[target_feature(enable = "neon")]
    fn check(patterns: usize) {
        let p = (BigUint::from(1u8) << 130) - 5u8;
        let [h, x, y] = [0, 5, 10].map(|at| {
            core::array::from_fn(|i| (patterns >> (at + i) & 1) as u32 * (CARRIED as u32 - 1))
        });
        let value = |limbs: [u32; 5]| {
            limbs
                .iter()
                .rfold(BigUint::ZERO, |sum, &it| (sum << 26) + it)
        };
        let splat = |limbs: [u32; 5]| limbs.map(|limb| vdupq_n_u32(limb));
        let columns = product(h.map(|limb| vdup_n_u32(limb)), splat(x), &factor(splat(y)));
        let expected = (value(h) + value(x) * 2u8) * value(y);

        let carried = carry(columns).map(|limb| vget_lane_u32::<1>(limb));
        assert!(carried.iter().all(|&limb| u64::from(limb) < CARRIED));
        assert_eq!(value(carried) % &p, &expected % &p);
        let Residue { low, top } = total(columns);
        assert!(top <= 4);
        assert_eq!(
            ((BigUint::from(top) << 128) + low) % &p,
            expected * 2u8 % &p
        );
    }

    #[test]
    fn neon_holds_its_bounds() {
        // SAFETY: this file is compiled only for targets that have NEON.
        (0..1 << 15).for_each(|patterns| unsafe { check(patterns) });
    }
}
