//! The traits of `ff`, `ctutils` and `elliptic-curve` that the bound leaves out.

use num_bigint::BigUint;
use primefold::PrimeElement;
use primefold::crypto_bigint::{CtEq, CtGt, CtLt, CtSelect, U2048};
use primefold::elliptic_curve::ops::{Reduce, ReduceNonZero};
use primefold::ff::{FromUniformBytes, PrimeFieldBits};
use primefold::hybrid_array::{Array, sizes::U3, sizes::U96};

use crate::support::{Inputs, Valued, power, uint};
use crate::{Sampled, on_each_kind};

on_each_kind!(uniform_bytes, bits, booleans, ctutils, nonzero);

/// The integer that `bytes` stand for in the byte order of `F`.
fn read<F: PrimeElement>(bytes: &[u8]) -> BigUint {
    match F::ONE.to_repr().as_ref() {
        [1, _, ..] => BigUint::from_bytes_le(bytes),
        _ => BigUint::from_bytes_be(bytes),
    }
}

fn uniform_bytes<F: PrimeElement + FromUniformBytes<82>>(_: F) {
    for bytes in [[0xff; 82], std::array::from_fn(|i| 3 * i as u8)] {
        assert_eq!(
            F::from_uniform_bytes(&bytes).value(),
            read::<F>(&bytes) % F::p()
        );
    }
}

fn bits<F: PrimeElement + PrimeFieldBits>(_: F) {
    let expected = |a: BigUint| (0..8 * F::BYTES as u64).map(move |i| a.bit(i));
    assert!(F::char_le_bits().into_iter().eq(expected(F::p())));
    for (x, a) in F::samples() {
        assert!(x.to_le_bits().into_iter().eq(expected(a)));
    }
}

fn booleans<F: PrimeElement + From<bool>>(_: F) {
    assert_eq!([false, true].map(|it| F::from(it).to_string()), ["0", "1"]);
}

fn ctutils<F: PrimeElement + CtEq + CtGt + CtLt + CtSelect>(_: F) {
    let samples = F::samples();
    for (x, a) in &samples {
        for (y, b) in &samples {
            let choices = [CtLt::ct_lt(x, y), CtEq::ct_eq(x, y), CtGt::ct_gt(x, y)];
            assert_eq!(choices.map(bool::from), [a < b, a == b, a > b]);
            assert_eq!(&x.ct_select(y, choices[0]).value(), a.max(b));
        }
    }
}

fn nonzero<F: PrimeElement + ReduceNonZero<U2048> + ReduceNonZero<Array<u8, U96>>>(_: F) {
    let (order, mut inputs) = (F::p() - 1u8, Inputs::new(8));
    let centres = [
        1u8.into(),
        order.clone(),
        &order * &order,
        power(2048) - 2u8,
        inputs.bits(2000),
    ];
    for a in centres
        .iter()
        .flat_map(|it| [it - 1u8, it.clone(), it + 1u8])
    {
        let integer: U2048 = uint(&a);
        assert_eq!(F::reduce_nonzero(&integer).value(), a % &order + 1u8);
    }
    let bytes = Array::<u8, U96>::from_fn(|i| !(i as u8));
    assert_eq!(
        F::reduce_nonzero(&bytes).value(),
        read::<F>(&bytes) % &order + 1u8
    );
}

/// RFC 9380 reads big-endian bytes on every field, but this result is released and must stay.
#[test]
fn bytes_are_reduced_in_the_declared_order() {
    primefold::prime_field! { Big: "65537" }
    primefold::prime_field! { Little: "65537", byte_order = little }
    primefold::prime_field! { struct Own: "65537", byte_order = little }

    // 2^16 is −1, so 0x010203 is 0x0203 − 1, and 0x030201 is 0x0201 − 3.
    let bytes = Array::<u8, U3>([1, 2, 3]);
    assert_eq!(Big::reduce(&bytes), Big::from(0x0202));
    assert_eq!(Little::reduce(&bytes), Little::from(0x01fe));
    assert_eq!(Own::reduce(&bytes), Own::from(0x01fe));
}

#[test]
fn nonzero_where_the_order_is_a_power_of_two() {
    primefold::prime_field! { Three: "3" }
    primefold::prime_field! { Fermat: "65537" }
    nonzero(Three::ZERO);
    nonzero(Fermat::ZERO);
}
