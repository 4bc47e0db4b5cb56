//! Montgomery's reduction with `R = 2^(52L) > 4p`, for any odd modulus.

use super::columns::Columns;
use super::number::{LIMB_MAX, Number, RADIX, add_if_negative, add_multiple, carry, scale};
use super::shape::{SMALL_BITS, Shaped};
use super::transpose::bits_at;
use crate::kernel::product::unroll;
use crate::kernel::x86_64::vector::{U64x8, Vector};

/// For a carried number below `2p`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept<P: Shaped>(x: P::Number) -> P::Number {
    x
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add<P: Shaped>(a: &P::Number, b: &P::Number) -> P::Number {
    let mut excess = *a;
    for i in 0..P::Number::LEN {
        excess[i] = a[i] + b[i] - a[i].constant(P::SHAPE.twice[i]);
    }
    add_if_negative(excess, &P::SHAPE.twice)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sub<P: Shaped>(a: &P::Number, b: &P::Number) -> P::Number {
    let mut difference = *a;
    for i in 0..P::Number::LEN {
        difference[i] = a[i] - b[i];
    }
    add_if_negative(difference, &P::SHAPE.twice)
}

/// `a·b/R`. It is below `(4p² + R·p)/R < 2p` with no final subtraction.
///
/// A column gains or loses at most `2L` parts of multiples of `p`, so it stays within `±2^59`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul<P: Shaped, const SQUARE: bool>(a: &P::Number, b: &P::Number) -> P::Number {
    let all = 0..2 * P::Number::LEN;
    let mut product = Columns::<P>::zero(a);
    if SQUARE {
        product.set::<true>(a, a, all.clone());
    }
    unroll!(for i in ..P::Number::LEN => {
        // A row fills the time that each round spends waiting for the one before.
        if !SQUARE {
            product.add_row(a, i, b, 0, &all);
        }
        clear_column(&mut product, i);
    });
    carry(product.high)
}

/// Adds the `q·p·2^(52i)`, with `q < 2^52`, that makes column `i` a multiple of `2^52`, and carries
/// that column into the next.
#[cfg_attr(not(debug_assertions), inline(always))]
fn clear_column<P: Shaped>(x: &mut Columns<P>, i: usize) {
    let zero = x[i].constant(0);
    invariant!((x[i] + zero.constant(1 << 59)).is_below(1 << 60));
    // The low half of q·digits[0] needs no multiplication: it rounds the column to that multiple.
    let round_up = (x[i] + zero.constant(LIMB_MAX)).signed_shr(RADIX);
    let (q, carry) = match P::SHAPE.digits[0] {
        -1 => (x[i].low_bits(RADIX), x[i].signed_shr(RADIX)),
        1 => ((zero - x[i]).low_bits(RADIX), round_up),
        digit => {
            let q = zero.add_low_product(x[i], zero.constant(P::SHAPE.negated_inverse));
            (q, round_up.add_high_product(q, zero.constant(digit as u64)))
        }
    };
    unroll!(for j in ..P::Number::LEN => {
        if j > 0 {
            let n = i + j;
            [x[n], x[n + 1]] = add_multiple([x[n], x[n + 1]], q, P::SHAPE.digits[j]);
        }
    });
    x[i + 1] = x[i + 1] + carry;
}

/// `a·small - q·p`, for `small < 2^SMALL_BITS` and an estimate `q` of the quotient.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mul_small<P: Shaped>(a: &P::Number, small: U64x8) -> P::Number {
    let zero = small.constant(0);
    // head = ⌊a·2^(51-k)⌋ < 2^52. Three roundings down leave ratio within 3 of 2^49·a/p, and so q
    // within 1 + 3·2^(SMALL_BITS-49) < 2 of small·a/p.
    const { assert!(3 << SMALL_BITS < 1u64 << 49) };
    let head = bits_at(a, P::Number::LEN, RADIX, P::SHAPE.bits as isize - 51);
    let ratio = zero.add_high_product(head, zero.constant(P::SHAPE.reciprocal));
    let q = zero.add_high_product(ratio, small << 3);

    // The difference is below 2p, so the columns above the top cancel.
    let mut modulus = *a;
    for i in 0..P::Number::LEN {
        modulus[i] = zero.constant(P::SHAPE.modulus[i]);
    }
    let (mut x, multiple) = (scale(a, small).0, scale(&modulus, q).0);
    for i in 0..P::Number::LEN {
        x[i] = x[i] - multiple[i];
    }
    x = carry(x);
    let top = P::Number::LEN - 1;
    x[top] = x[top].low_bits(RADIX);
    x
}
