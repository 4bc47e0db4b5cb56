//! The limb kernels by themselves.

use crate::kernel::limbs::*;
use crate::kernel::mask::Mask;
use crate::kernel::portable::divsteps::divsteps;
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::Kernel;
use crate::kernel::setup::*;
use crate::kernel::sums::*;
use crate::subject::{ends, length, limbs, spread, value};

const B3: u128 = 1 << 24;

/// Three-word numbers: each made of zero and all-ones words, and some others.
fn numbers() -> impl Iterator<Item = u128> {
    let masks = (0..8).map(|i| value(&[i & 1, i >> 1 & 1, i >> 2]) * 0xff);
    masks.chain([1, 0x80_0000]).chain(spread(B3, 4))
}

#[test]
fn masks_follow_their_logic() {
    let word = |condition: bool| if condition { 0xff } else { 0 };
    for byte in 0..=255 {
        assert_eq!(Mask::from_low_bit(byte).word(), word(byte % 2 == 1));
        assert_eq!(Mask::from_high_bit(byte).word(), word(byte >= 128));
        assert_eq!(Mask::is_zero(&[byte, 0, byte]).word(), word(byte == 0));
    }
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        let (x, y) = (Mask::new(a), Mask::new(b));
        assert_eq!(
            [!x, x & y, x | y].map(Mask::word),
            [!a, a & b, a | b].map(word)
        );
        assert_eq!(subtle::Choice::from(x).unwrap_u8(), u8::from(a));
        assert_eq!(x.keep(&[3, 5]), if a { [3, 5] } else { [0, 0] });
        assert_eq!(x.select(&[3, 5], &[6, 9]), if a { [3, 5] } else { [6, 9] });
    }
}

#[test]
fn sums_and_products() {
    for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a, b))) {
        let (x, y) = (limbs::<3>(a), limbs::<3>(b));
        let (mut sum, mut difference) = (x, x);
        assert_eq!(add_assign(&mut sum, &y), a + b >= B3);
        assert_eq!(sub_assign(&mut difference, &y), a < b);
        assert_eq!([sum, plus(&x, &y)], [limbs(a + b); 2]);
        assert_eq!([difference, minus(&x, &y)], [limbs(B3 + a - b); 2]);
        assert_eq!(is_less(&x, &y), a < b);

        let (mut sum, mut difference) = (x, x);
        let carry = u128::from(add_scaled(&mut sum, &y, 251));
        let borrow = u128::from(sub_scaled(&mut difference, &y, 251));
        assert_eq!(value(&sum) + carry * B3, a + 251 * b);
        assert_eq!(value(&difference) + 251 * b, a + borrow * B3);

        assert_eq!(value(Portable.mul(&x, &y).as_flattened()), a * b);
        assert_eq!(value(Portable.square(&x).as_flattened()), a * a);
        assert_eq!(
            value(Portable.mul_short(&x, &y[..2]).as_flattened()),
            a * (b % 0x10000)
        );
    }
}

#[test]
fn products_with_short_top_words() {
    for (a, b) in ends(1 << 19, 4).zip(spread(1 << 19, 12)) {
        let (x, y) = (limbs::<3>(a), limbs::<3>(b));
        assert_eq!(value(Portable.mul_short_top(&x, &y).as_flattened()), a * b);
        assert_eq!(value(Portable.square_short_top(&y).as_flattened()), b * b);
    }
}

#[test]
fn rows_longer_than_a_piece() {
    for len in 1..10 {
        for a in ends(1 << (8 * len), 2) {
            let (mut sum, a_words) = (limbs::<10>(!a), limbs::<10>(a));
            let expected = value(&sum[..len]) + a * 0xfe;
            sum[len] = Portable.mul_add_row(&mut sum[..len], &a_words[..len], 0xfe);
            assert_eq!(value(&sum[..=len]), expected);
        }
    }
}

#[test]
fn shifts_and_bits() {
    for a in numbers() {
        let x = limbs::<3>(a);
        assert_eq!(bit_len(&x), length(a) as usize);
        assert_eq!(word_len(&x), length(a).div_ceil(8) as usize);
        assert_eq!(trailing_zeros(&x), a.trailing_zeros().min(24) as usize);
        for shift in 0..50 {
            assert_eq!(shr::<3>(&x, shift), limbs(a >> shift));
            assert_eq!(shl::<3>(&x, shift), limbs(a << shift));
            assert_eq!(
                shl_wide::<3>(&x, shift).as_flattened(),
                limbs::<6>(a << shift)
            );
            assert_eq!(low_bits(&x, shift), limbs(a % (1 << shift)));
            assert_eq!(power_of_two::<3>(shift), limbs(1 << shift));
            assert_eq!(bit(&x, shift % 24), a >> (shift % 24) & 1 == 1);
        }
    }
}

#[test]
fn divsteps_follow_their_definition() {
    for (start, f, g) in (0..8 * 8 * 16).map(|i| (i % 8 - 4, i / 8 % 8 * 2 - 7, i / 64 - 8)) {
        // z is δ − 1/2.
        let expected = (0..3).fold((start, f, g), |(z, f, g): (i64, i64, i64), _| match g % 2 {
            0 => (z + 1, f, g / 2),
            _ if z >= 0 => (-z, g, (g - f) / 2),
            _ => (z + 1, f, (g + f) / 2),
        });
        assert_eq!(divsteps::<3>(start, f, g), expected);
    }
}

#[test]
fn negated_inverses() {
    for odd in (1..=255).step_by(2) {
        assert_eq!(negated_inverse(odd).wrapping_mul(odd), 0xff);
    }
}

fn check_reciprocals<const N: usize>(moduli: impl Iterator<Item = u128>) {
    for m in moduli.filter(|m| m >> (8 * N - 8) != 0) {
        for extra in 0..2 {
            let actual = value(reciprocal::<N>(&limbs(m), extra).as_flattened());
            assert_eq!(actual, ((1 << (8 * (2 * N + extra))) - 1) / m, "{m}");
        }
    }
}

#[test]
fn reciprocals() {
    check_reciprocals::<1>(0..256);
    check_reciprocals::<3>(ends(B3, 300).chain(numbers()));
}

#[test]
fn exhaustive_reciprocals_of_two_words() {
    check_reciprocals::<2>(0..1 << 16);
}
