//! Products for a multiplier that gives whole ones, on limbs of `R = 29` bits.
//!
//! Such CPUs have few registers, so these finish one column before they start the next.

use super::shape::{Factors, Format, Part, top_bits};
use crate::kernel::product::unroll;
use crate::kernel::vector::{Signed, Words};

/// Column `n` of `a·b`, which is below `L·2^58`. `SQUARE` promises that `a` is `b`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn column<T: Format, const SQUARE: bool>(a: &Factors<T>, b: &Factors<T>, n: usize) -> Part<T> {
    let mut sum = a[0].constant(0);
    unroll!(for i in ..T::LEN => {
        let j = n.wrapping_sub(i);
        if j < T::LEN && (!SQUARE || i < j) {
            sum = sum.add_low_product(a[i], b[j]);
        }
    });
    match SQUARE {
        true if n.is_multiple_of(2) => (sum + sum).add_low_product(a[n / 2], a[n / 2]),
        true => sum + sum,
        false => sum,
    }
}

/// `sum + x·digit`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_signed<V: Words>(sum: V, x: V, digit: i64) -> V {
    let factor = x.constant(digit.unsigned_abs());
    match digit {
        0 => sum,
        1.. => sum.add_low_product(x, factor),
        _ => sum - x.whole_product(factor),
    }
}

/// Adds to `sum` column `n` of `q·p`, but for the part of the lowest digit.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_multiples<T: Format>(mut sum: Part<T>, q: &Factors<T>, n: usize) -> Part<T> {
    unroll!(for i in ..T::LEN => {
        if (1..T::LEN).contains(&n.wrapping_sub(i)) {
            sum = add_signed(sum, q[i], T::SHAPE.digits[n - i]);
        }
    });
    sum
}

/// `a·b/2^(RL)`, which is below `4p²/2^(RL) + p < 2p`.
///
/// A digit of `p` is within `±2^28`, so a column is within `±1.5·L·2^58`, and `L ≤ 10`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn montgomery<T: Format, const SQUARE: bool>(a: &Factors<T>, b: &Factors<T>) -> Factors<T> {
    let (mut q, mut result, mut sum) = (*a, *a, a[0].constant(0));
    unroll!(for n in ..T::LEN => {
        sum = add_multiples::<T>(column::<T, SQUARE>(a, b, n), &q, n) + sum.signed_shr(T::RADIX);
        if const { T::SHAPE.digits[0] == -1 } {
            q[n] = sum.low_bits(T::RADIX);
        } else {
            q[n] = sum.whole_product(sum.constant(T::SHAPE.negated_inverse)).low_bits(T::RADIX);
            sum = add_signed(sum, q[n], T::SHAPE.digits[0]);
        }
    });
    unroll!(for i in ..T::LEN => {
        let n = T::LEN + i;
        sum = add_multiples::<T>(column::<T, SQUARE>(a, b, n), &q, n) + sum.signed_shr(T::RADIX);
        result[i] = sum.low_bits(T::RADIX);
    });
    result
}

/// `sum + x[n]·factor[0] + x[n − 1]·factor[1]`, where `factor` is two limbs and `x` has `len`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn add_scaled<V: Words>(
    sum: V,
    (x, len): (&impl core::ops::Index<usize, Output = V>, usize),
    factor: u64,
    n: usize,
) -> V {
    let mut sum = sum;
    unroll!(for j in ..2 => {
        let digit = (factor >> (V::RADIX * j as u32)) % (1 << V::RADIX);
        if n.wrapping_sub(j) < len && digit != 0 {
            sum = sum.add_low_product(x[n - j], sum.constant(digit));
        }
    });
    sum
}

/// `a·b` modulo `p = 2^k − c`, where the top limb has `t ≥ 7` bits below `2^k`, `L ≥ 5`, and
/// `2^(RL) ≡ c·2^(R−t)` fits two limbs. Columns are below `(L + 4)·2^58 < 2^63`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fold<T: Format, const SQUARE: bool>(a: &Factors<T>, b: &Factors<T>, c: u64) -> Factors<T> {
    let (top, t) = (T::LEN - 1, top_bits(T::SHAPE.bits, T::LEN, T::RADIX));
    let (zero, wrap) = (a[0].constant(0), c << (T::RADIX - t));

    // The top two columns of the low half are carried with the high half.
    let (mut x, mut high) = (*a, *a);
    x[top - 1] = column::<T, SQUARE>(a, b, top - 1);
    x[top] = column::<T, SQUARE>(a, b, top) + (x[top - 1] >> T::RADIX);
    let mut sum = x[top];
    unroll!(for i in ..T::LEN => {
        sum = column::<T, SQUARE>(a, b, T::LEN + i) + (sum >> T::RADIX);
        high[i] = sum.low_bits(T::RADIX);
    });

    // The product is below 2^(2k+2), so what passes 2^k once it is folded is below 4c + 2^(R−t) + 1.
    let high = (&high, T::LEN);
    let second = add_scaled(x[top - 1].low_bits(T::RADIX), high, wrap, top - 1);
    let first = add_scaled(x[top].low_bits(T::RADIX), high, wrap, top) + (second >> T::RADIX);
    let excess = (first >> t) + (add_scaled(zero, high, wrap, T::LEN) << (T::RADIX - t));
    let excess = match 4 * c + (1 << 23) < 1 << T::RADIX {
        true => (&[excess, zero], 1),
        false => (&[excess.low_bits(T::RADIX), excess >> T::RADIX], 2),
    };

    // The last carries are below 2^34 and then 2^6, so the result is below 1.5·2^k.
    let mut sum = zero;
    unroll!(for i in ..T::LEN => {
        let own = match top - i {
            0 => first.low_bits(t),
            1 => second.low_bits(T::RADIX),
            _ => add_scaled(add_scaled(column::<T, SQUARE>(a, b, i), high, wrap, i), excess, c, i),
        };
        sum = own + (sum >> T::RADIX);
        x[i] = sum.low_bits(T::RADIX);
    });
    x
}
