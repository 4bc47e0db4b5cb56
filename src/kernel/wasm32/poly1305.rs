//! Poly1305 on five limbs of 26 bits.

use crate::kernel::bounded::{Bounded, sum};
use crate::kernel::poly1305::{Block, Horner, Residue};
use crate::kernel::product::unroll;

type Limbs = [u64; 5];

const LIMB_MAX: u64 = (1 << 26) - 1;

/// The limbs of a block, of a residue and of a carried number are below this.
const CARRIED: u64 = 3 << 25;

// Ten products, of a sum of two limbs and five times another, fit a column.
const _: () = assert!(10 * (2 * CARRIED) * (5 * CARRIED) < 1 << 60);

/// From this many blocks on, two share one carry: `h = (h + m[0])·r² + m[1]·r`.
const MIN_PAIRED: usize = 6;

pub fn absorb(state: &mut Horner, mut blocks: &[Block]) {
    let (r, mut h) = (split(state.r(), 0), split(state.h.low, state.h.top));
    let load = |block: &Block| split(u128::from_le_bytes(*block), 1);
    let plus = |h: Limbs, x: Limbs| core::array::from_fn(|i| h[i].plus(x[i]));
    if blocks.len() >= MIN_PAIRED {
        let (square, pairs) = (carry(add_product([0; 5], r, r)), blocks.as_chunks());
        for [first, second] in pairs.0 {
            let columns = add_product([0; 5], load(second), r);
            h = carry(add_product(columns, plus(h, load(first)), square));
        }
        blocks = pairs.1;
    }
    for block in blocks {
        h = carry(add_product([0; 5], plus(h, load(block)), r));
    }
    // The first four limbs add up to less than 2^105.
    let low = sum([0, 1, 2, 3].map(|i| u128::from(h[i]) << (26 * i)));
    let low = low.plus((h[4] >> 26).times(5).into());
    let top = h[4] >> 24 & 3;
    state.h = Residue { low, top }.plus(u128::from(h[4]) << 104);
}

/// Cuts `low + top·2^128` into limbs. With `top ≤ 4` they are carried.
#[inline(always)]
fn split(low: u128, top: u64) -> Limbs {
    let limb = |i: u32| (low >> (26 * i)) as u64 & LIMB_MAX;
    [limb(0), limb(1), limb(2), limb(3), limb(4) | top << 24]
}

#[inline(always)]
fn add_product(mut columns: Limbs, x: Limbs, y: Limbs) -> Limbs {
    unroll!(for i in ..5 => {
        unroll!(for j in ..5 => {
            // What passes 2^130 comes back times 5.
            let factor = if j <= i { y[i - j] } else { y[5 + i - j].times(5) };
            columns[i] = columns[i].plus(x[j].times(factor));
        });
    });
    columns
}

/// The last carry is below `2^35·5/2^26`, so the second limb stays carried.
#[inline(always)]
fn carry(mut t: Limbs) -> Limbs {
    unroll!(for i in ..4 => {
        (t[i], t[i + 1]) = (t[i] & LIMB_MAX, t[i + 1].plus(t[i] >> 26));
    });
    let first = t[0].plus((t[4] >> 26).times(5));
    [
        first & LIMB_MAX,
        t[1].plus(first >> 26),
        t[2],
        t[3],
        t[4] & LIMB_MAX,
    ]
}
