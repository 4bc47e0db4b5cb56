//! Reduction modulo `p = 2^k - c`: whatever passes `2^k` comes back times `c`. It is for products
//! that split.
//!
//! The top limb holds the `t = k - 52(L-1)` bits below `2^k`, and `2^(52L) ≡ c·2^(52-t)`.

use super::columns::{COLUMN_BITS, Columns};
use super::number::{add_multiple, by_parts, carry, factors, scale, shifted};
use super::shape::{
    Factors, Format, MAX_C, Number, Part, ROOMY_TOP, SPLIT_RADIX as RADIX, top_bits,
};
use crate::kernel::vector::{Signed, Words};

const LIMB_MAX: u64 = (1 << RADIX) - 1;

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
const fn parameters<T: Format>() -> (u64, u32) {
    match T::SHAPE.fold {
        Some(c) => (c, top_bits(T::SHAPE.bits, T::LEN, RADIX)),
        None => (0, 0),
    }
}

/// Reduces `x + above·2^(52L)` to a carried number below `2p`.
///
/// The limbs of `x` are below `2^59`. Unless `c = 1`, what passes `2^k` is below
/// `2^excess_bits`, which fits a limb.
#[cfg_attr(not(debug_assertions), inline(always))]
fn settle<T: Format>(mut x: Factors<T>, above: Part<T>, excess_bits: u32) -> Factors<T> {
    let (c, t) = const { parameters::<T>() };
    let top = T::LEN - 1;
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
    carry::<T, _>(x)
}

/// For any carried number. What passes `2^k` fits the top limb's `52 - t` spare bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept<T: Format>(x: Factors<T>) -> Factors<T> {
    settle::<T>(x, x[0].constant(0), RADIX - const { parameters::<T>().1 })
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add<T: Format>(a: &Number<T>, b: &Number<T>) -> Number<T> {
    let mut sum = *a;
    for i in 0..T::LEN {
        sum[i] = a[i] + b[i];
    }
    // The sum is below 4p.
    settle_all::<T>(&sum, 2)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sub<T: Format>(a: &Number<T>, b: &Number<T>) -> Number<T> {
    let mut difference = *a;
    for i in 0..T::LEN {
        // Four times a limb of p is at least that limb of b: 2^54 - 4c against 2^52, and at the
        // top 2^(t+2) - 4 against 2^(t+1) - 1. So no limb is negative, and the total is below 6p.
        difference[i] = a[i] + a[i].constant(4 * T::SHAPE.modulus[i]) - b[i];
    }
    settle_all::<T>(&difference, 3)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn settle_all<T: Format>(x: &Number<T>, excess_bits: u32) -> Number<T> {
    by_parts::<T>(
        x[0].cpu(),
        #[inline(always)]
        |part| {
            let x = factors::<T>(x, part);
            settle::<T>(x, x[0].constant(0), excess_bits)
        },
    )
}

/// For `small < 2^SMALL_BITS`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul_small<T: Format>(a: &Factors<T>, small: Part<T>) -> Factors<T> {
    let (columns, above) = scale::<T>(a, small);
    settle::<T>(columns, above, T::SMALL_BITS + 1)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul<T: Format, const SQUARE: bool>(a: &Factors<T>, b: &Factors<T>) -> Factors<T> {
    let (c, t) = const { parameters::<T>() };
    let len = T::LEN;
    let zero = a[0].constant(0);

    // The upper columns go first: their carries then overlap the lower columns' products.
    let mut product = Columns::<T>::zero(a);
    product.set::<SQUARE>(a, b, len - 1..2 * len);
    // The product is below 2^(2k+2), so the last limb is below 2^(2t-50) ≤ 2^50.
    let high = if c == 1 {
        product.high
    } else {
        carry::<T, _>(product.high)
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
        let (c, t) = parameters::<T>();
        (4 * c + (1 << (LOOSE_BITS - t))).ilog2() + 1
    };
    settle::<T>(x, above, excess_bits)
}
