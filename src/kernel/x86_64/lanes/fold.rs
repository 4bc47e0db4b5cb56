//! Reduction modulo `p = 2^k - c`: whatever passes `2^k` comes back times `c`.
//!
//! The top limb holds the `t = k - 52(L-1)` bits below `2^k`, and `2^(52L) ≡ c·2^(52-t)`.

use super::columns::{COLUMN_BITS, Columns};
use super::number::{LIMB_MAX, Number, RADIX, add_multiple, carry, scale, shifted};
use super::shape::{MAX_C, ROOMY_TOP, SMALL_BITS, Shaped, top_bits};
use crate::kernel::x86_64::vector::{U64x8, Vector};

/// What [`settle`] accepts: a product's product, plus the two parts of another that fold onto it.
const LOOSE_BITS: u32 = COLUMN_BITS + 1;

const _: () = {
    // The limbs under the top add at most a quarter of 2^k to a settled number.
    assert!(LOOSE_BITS + 1 - RADIX + 2 <= ROOMY_TOP);
    // What passes 2^k in a product is still a factor for IFMA.
    assert!(4 * MAX_C + (1 << (LOOSE_BITS - ROOMY_TOP)) <= LIMB_MAX);
    // The lowest limb of a subtraction's bias, 4·(2^52 - c), exceeds any limb.
    assert!(4 * (LIMB_MAX - MAX_C) > LIMB_MAX);
};

/// `c` and `t`.
const fn parameters<P: Shaped>() -> (u64, u32) {
    match P::SHAPE.fold {
        Some(c) => (c, top_bits(P::SHAPE.bits)),
        None => (0, 0),
    }
}

/// Reduces `x + above·2^(52L)` to a carried number below `2p`.
///
/// The limbs of `x` are below `2^59`. Unless `c = 1`, what passes `2^k` is below
/// `2^excess_bits`, which fits a limb.
#[cfg_attr(not(debug_assertions), inline(always))]
fn settle<P: Shaped>(mut x: P::Number, above: U64x8, excess_bits: u32) -> P::Number {
    let (c, t) = const { parameters::<P>() };
    let top = P::Number::LEN - 1;
    invariant!((0..=top).all(|i| x[i].is_below(1 << LOOSE_BITS)));
    if t < ROOMY_TOP {
        x[top] = x[top] + (x[top - 1] >> RADIX);
        x[top - 1] = x[top - 1].low_bits(RADIX);
    }
    let excess = (x[top] >> t) + (above << (RADIX - t));
    x[top] = x[top].low_bits(t);
    if c == 1 {
        x[0] = x[0] + excess;
    } else {
        invariant!(excess_bits <= RADIX && excess.is_below(1 << excess_bits));
        x[0] = x[0].add_low_product(excess, excess.constant(c));
        if c >> (RADIX - excess_bits) != 0 {
            x[1] = x[1].add_high_product(excess, excess.constant(c));
        }
    }
    // The limbs under the top are worth less than 2^(k-t+8) ≤ 2^(k-2). If t < 10 they were cut
    // instead, and pass 2^(k-t) by less than 2^(k-t-43). So the total is below 1.25·2^k < 2p.
    carry(x)
}

/// For any carried number. What passes `2^k` fits the top limb's `52 - t` spare bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept<P: Shaped>(x: P::Number) -> P::Number {
    settle::<P>(x, x[0].constant(0), RADIX - const { parameters::<P>().1 })
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add<P: Shaped>(a: &P::Number, b: &P::Number) -> P::Number {
    let mut sum = *a;
    for i in 0..P::Number::LEN {
        sum[i] = a[i] + b[i];
    }
    // The sum is below 4p.
    settle::<P>(sum, a[0].constant(0), 2)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sub<P: Shaped>(a: &P::Number, b: &P::Number) -> P::Number {
    let mut difference = *a;
    for i in 0..P::Number::LEN {
        // Four times a limb of p is at least that limb of b: 2^54 - 4c against 2^52, and at the
        // top 2^(t+2) - 4 against 2^(t+1) - 1. So no limb is negative, and the total is below 6p.
        difference[i] = a[i] + a[i].constant(4 * P::SHAPE.modulus[i]) - b[i];
    }
    settle::<P>(difference, a[0].constant(0), 3)
}

/// For `small < 2^SMALL_BITS`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul_small<P: Shaped>(a: &P::Number, small: U64x8) -> P::Number {
    let (columns, above) = scale(a, small);
    settle::<P>(columns, above, SMALL_BITS + 1)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul<P: Shaped, const SQUARE: bool>(a: &P::Number, b: &P::Number) -> P::Number {
    let (c, t) = const { parameters::<P>() };
    let len = P::Number::LEN;
    let zero = a[0].constant(0);

    // The upper columns go first: their carries then overlap the lower columns' products.
    let mut product = Columns::<P>::zero(a);
    product.set::<SQUARE>(a, b, len - 1..2 * len);
    // The product is below 2^(2k+2), so the last limb is below 2^(2t-50) ≤ 2^50.
    let high = if c == 1 {
        product.high
    } else {
        carry(product.high)
    };
    product.set::<SQUARE>(a, b, 0..len - 1);

    product[len] = zero;
    for i in (0..len).rev() {
        let pair = [product[i], product[i + 1]];
        [product[i], product[i + 1]] = if c == 1 {
            // Shifts take a whole column, and leave less than 2^57 of it.
            let parts = shifted(high[i], RADIX - t);
            [pair[0] + parts[0], pair[1] + parts[1]]
        } else {
            add_multiple(pair, high[i], (c << (RADIX - t)) as i64)
        };
    }
    let (x, above) = (product.low, product[len]);
    // above·2^(52-t) < 2^(2t-50)·c·2^(52-2t) = 4c, and the top limb adds less than 2^(59-t).
    let excess_bits = const {
        let (c, t) = parameters::<P>();
        (4 * c + (1 << (LOOSE_BITS - t))).ilog2() + 1
    };
    settle::<P>(x, above, excess_bits)
}
