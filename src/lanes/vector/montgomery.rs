//! Montgomery's reduction with the radix `2^(RL) > 4p`, for any odd modulus.

use super::columns::Columns;
use super::number::{add_if_negative, add_multiple, carry, scale};
use super::shape::{Factors, Format, Number, Part};
use super::transpose::bits_at;
use crate::kernel::product::unroll;
use crate::kernel::vector::{Signed, Words};

/// For a carried number below `2p`.
#[inline(always)]
pub fn accept<T: Format>(x: Factors<T>) -> Factors<T> {
    x
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add<T: Format>(a: &Number<T>, b: &Number<T>) -> Number<T> {
    let mut excess = *a;
    for i in 0..T::LEN {
        excess[i] = a[i] + b[i] - a[i].constant(T::SHAPE.twice[i]);
    }
    add_if_negative::<T>(excess, &T::SHAPE.twice)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sub<T: Format>(a: &Number<T>, b: &Number<T>) -> Number<T> {
    let mut difference = *a;
    for i in 0..T::LEN {
        difference[i] = a[i] - b[i];
    }
    add_if_negative::<T>(difference, &T::SHAPE.twice)
}

/// `a·b/2^(RL)`, for products that split. It is below `4p²/2^(RL) + p < 2p` with no final
/// subtraction.
///
/// A column gains or loses at most `2L` parts of multiples of `p`, so it stays within `±2^59`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul<T: Format, const SQUARE: bool>(a: &Factors<T>, b: &Factors<T>) -> Factors<T> {
    let all = 0..2 * T::LEN;
    let mut product = Columns::<T>::zero(a);
    if SQUARE {
        product.set::<true>(a, a, all.clone());
    }
    unroll!(for i in ..T::LEN => {
        // A row fills the time that each round spends waiting for the one before.
        if !SQUARE {
            product.add_row(a, i, b, 0, &all);
        }
        clear_column(&mut product, i);
    });
    carry::<T, _>(product.high)
}

/// Adds the `q·p·2^(Ri)`, with `q < 2^R`, that makes column `i` a multiple of `2^R`, and carries
/// that column into the next.
#[cfg_attr(not(debug_assertions), inline(always))]
fn clear_column<T: Format>(x: &mut Columns<T>, i: usize) {
    let zero = x[i].constant(0);
    invariant!((x[i] + zero.constant(1 << 59)).is_below(1 << 60));
    // The low half of q·digits[0] needs no multiplication: it rounds the column to that multiple.
    let round_up = (x[i] + zero.constant(T::LIMB_MAX)).signed_shr(T::RADIX);
    let (q, carry) = match T::SHAPE.digits[0] {
        -1 => (x[i].low_bits(T::RADIX), x[i].signed_shr(T::RADIX)),
        1 => ((zero - x[i]).low_bits(T::RADIX), round_up),
        digit => {
            let q = zero.add_low_product(x[i], zero.constant(T::SHAPE.negated_inverse));
            (q, round_up.add_high_product(q, zero.constant(digit as u64)))
        }
    };
    unroll!(for j in ..T::LEN => {
        if j > 0 {
            let n = i + j;
            [x[n], x[n + 1]] = add_multiple([x[n], x[n + 1]], q, T::SHAPE.digits[j]);
        }
    });
    x[i + 1] = x[i + 1] + carry;
}

/// `⌊a·b/2^52⌋`, for factors below `2^52`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn high_product<V: Words>(a: V, b: V) -> V {
    if V::SPLITS {
        return a.constant(0).add_high_product(a, b);
    }
    let ([a0, a1], [b0, b1]) = ([a.low_bits(26), a >> 26], [b.low_bits(26), b >> 26]);
    let middle = (a0.whole_product(b0) >> 26)
        .add_low_product(a0, b1)
        .add_low_product(a1, b0);
    (middle >> 26).add_low_product(a1, b1)
}

/// `a·small - q·p`, for `small < 2^SMALL_BITS` and an estimate `q` of the quotient.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul_small<T: Format>(a: &Factors<T>, small: Part<T>) -> Factors<T> {
    let zero = small.constant(0);
    // head = ⌊a·2^(51-k)⌋ < 2^52. Three roundings down leave ratio within 3 of 2^49·a/p, and so q
    // within 1 + 3·2^(SMALL_BITS-49) < 2 of small·a/p.
    const { assert!(3 << T::SMALL_BITS < 1u64 << 49) };
    let head = bits_at(a, T::LEN, T::RADIX, T::SHAPE.bits as isize - 51);
    let ratio = high_product(head, zero.constant(T::SHAPE.reciprocal));
    let q = high_product(ratio, small << 3);

    // The difference is below 2p, so the columns above the top cancel.
    let mut modulus = *a;
    for i in 0..T::LEN {
        modulus[i] = zero.constant(T::SHAPE.modulus[i]);
    }
    let (mut x, multiple) = (
        scale::<T>(a, small).0,
        scale::<T>(&modulus, q.low_bits(T::RADIX)).0,
    );
    for i in 0..T::LEN {
        x[i] = x[i] - multiple[i];
        // Only there can q be longer than a limb.
        if !T::SPLITS && i > 0 {
            x[i] = x[i] - modulus[i - 1].whole_product(q >> T::RADIX);
        }
    }
    x = carry::<T, _>(x);
    x[T::LEN - 1] = x[T::LEN - 1].low_bits(T::RADIX);
    x
}
