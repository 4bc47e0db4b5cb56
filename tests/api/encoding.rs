//! Bytes, integers, constants and sampling.

use std::fmt;

use hex_literal::hex;
use num_bigint::{BigInt, BigUint};
use primefold::PrimeElement;
use primefold::crypto_bigint::{U64, U576, U2048};
use primefold::ff::{Field, PrimeField};
use primefold::fields::{curve25519, p224, p256, p521};
use primefold::rand_core::TryRng;
use primefold::subtle::CtOption;

use crate::support::{Inputs, Valued, big, power, uint};
use crate::{Sampled, on_each_kind};

on_each_kind!(bytes, long_bytes, integers, sampling);

/// Values at and around the prime: among them, each that differs from it in one bit.
fn candidates(p: &BigUint, bits: u64) -> impl Iterator<Item = BigUint> {
    let near = [
        BigUint::ZERO,
        p - 1u8,
        p.clone(),
        p + 1u8,
        power(bits) - 1u8,
    ];
    (0..bits)
        .flat_map(move |i| [p ^ power(i), power(i)])
        .chain(near)
}

fn decoded(result: CtOption<impl Sampled>) -> Option<BigUint> {
    result.into_option().map(|x| x.value())
}

fn bytes<F: PrimeElement>(_: F) {
    let (p, len) = (F::p(), F::BYTES);
    for a in candidates(&p, 8 * len as u64) {
        let mut bytes = a.to_bytes_le();
        bytes.resize(len, 0);
        let little = F::Bytes::try_from(&bytes).unwrap();
        bytes.reverse();
        let big = F::Bytes::try_from(&bytes).unwrap();

        let x = F::from_be_bytes(&big).into_option();
        assert_eq!(F::from_le_bytes(&little).into_option(), x);
        assert_eq!(x, (a < p).then(|| F::of(&a)), "{a:x}");
        if let Some(x) = x {
            assert_eq!((x.to_be_bytes(), x.to_le_bytes()), (big, little));
        }
    }
}

fn long_bytes<F: PrimeElement>(_: F) {
    let (p, mut inputs) = (F::p(), Inputs::new(4));
    for len in (0..3 * F::BYTES + 2).chain([5000]) {
        let mut random = inputs.bits(8 * len as u64).to_bytes_le();
        random.resize(len, 0);
        for bytes in [random, vec![0xff; len]] {
            let (big, little) = (
                F::from_be_bytes_reduced(&bytes),
                F::from_le_bytes_reduced(&bytes),
            );
            assert_eq!(big.value(), BigUint::from_bytes_be(&bytes) % &p);
            assert_eq!(little.value(), BigUint::from_bytes_le(&bytes) % &p);
        }
    }
}

fn integers<F: PrimeElement>(_: F) {
    let p = F::p();
    assert_eq!(big::<{ U576::LIMBS }>(&F::modulus()), p);
    for (x, a) in F::samples() {
        assert_eq!(
            [
                big::<{ U576::LIMBS }>(&x.to_uint()),
                big::<{ U2048::LIMBS }>(&x.to_uint())
            ],
            [a.clone(), a]
        );
    }
    for a in candidates(&p, 576).chain([power(2047) + 1u8]) {
        let long: U2048 = uint(&a);
        let expected = (a < p).then(|| a.clone());
        assert_eq!(decoded(F::from_uint(&long)), expected);
        assert_eq!(F::from_uint_reduced(&long).value(), a % &p);
    }

    let around_small_prime = [(1 << 31) - 2, (1 << 31) - 1, 1 << 32];
    for word in [0, 1, 1 << 63, (1 << 63) - 1, u64::MAX]
        .into_iter()
        .chain(around_small_prime)
    {
        let (a, short) = (BigUint::from(word), U64::from(word));
        assert_eq!(decoded(F::from_uint(&short)), (a < p).then(|| a.clone()));
        let forms = [
            F::from(word),
            F::from_u64(word),
            F::from_uint_reduced(&short),
        ];
        assert_eq!(forms.map(|x: F| x.value()), [(); 3].map(|()| &a % &p));

        let double = u128::from(word) << 64 | u128::from(word);
        assert_eq!(F::from_u128(double).value(), double % &p);

        let signed = word as i64;
        let error = BigInt::from(F::from_i64(signed).value()) - signed;
        assert_eq!(error % BigInt::from(p.clone()), BigInt::ZERO, "{signed}");
    }
}

#[test]
fn constants_are_made_at_compile_time() {
    type F = p224::FieldElement;
    const VALUES: [F; 4] = [
        F::from_u64(0x0102_0304_0506_0708),
        F::from_u128(1 << 127),
        F::from_i64(-3),
        F::from_hex("b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4").unwrap(),
    ];
    let expected = [
        hex!("00000000 00000000 00000000 00000000 00000000 01020304 05060708"),
        hex!("00000000 00000000 00000000 80000000 00000000 00000000 00000000"),
        hex!("ffffffff ffffffff ffffffff fffffffe ffffffff ffffffff fffffffe"),
        hex!("b4050a85 0c04b3ab f5413256 5044b0b7 d7bfd8ba 270b3943 2355ffb4"),
    ];
    assert_eq!(VALUES.map(|x| x.to_be_bytes()), expected);
}

#[test]
fn the_byte_order_option_sets_the_repr() {
    primefold::prime_field! { Little: "65537", byte_order = little, generator = 5, }
    primefold::prime_field! { Unsaid: "65537" }
    assert_eq!(Little::from(0x0102).to_repr(), [2, 1, 0]);
    assert_eq!(Unsaid::from(0x0102).to_repr(), [0, 1, 2]);
    assert_eq!(Little::MULTIPLICATIVE_GENERATOR.to_string(), "5");
    assert_eq!(Unsaid::MULTIPLICATIVE_GENERATOR.to_string(), "3");
    assert_eq!(curve25519::Scalar::ONE.to_repr()[0], 1);
    assert_eq!(p256::Scalar::ONE.to_repr()[31], 1);
}

/// Hands out the given bytes, and fails when there are too few.
struct Tape<'a>(&'a [u8]);

impl TryRng for Tape<'_> {
    type Error = fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, fmt::Error> {
        Err(fmt::Error)
    }

    fn try_next_u64(&mut self) -> Result<u64, fmt::Error> {
        Err(fmt::Error)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), fmt::Error> {
        bytes.copy_from_slice(self.0.split_off(..bytes.len()).ok_or(fmt::Error)?);
        Ok(())
    }
}

/// The bias is below `2^−128` because every one of that many extra bits counts.
fn sampling<F: PrimeField + Sampled>(_: F) {
    let (p, mut inputs) = (F::p(), Inputs::new(5));
    let len = p.bits().div_ceil(8) + 16;
    for _ in 0..20 {
        let drawn = inputs.bits(8 * len) | power(8 * len - 1);
        let bytes = drawn.to_bytes_le();
        assert_eq!(
            F::try_random(&mut Tape(&bytes)).map(|x| x.value()),
            Ok(drawn % &p)
        );
        assert_eq!(F::try_random(&mut Tape(&bytes[1..])), Err(fmt::Error));
    }
}

#[test]
fn each_of_521_sampled_bits_is_fair() {
    let (mut inputs, mut ones) = (Inputs::new(6), [0; 521]);
    for _ in 0..1000 {
        let a = p521::FieldElement::random(&mut inputs.0).value();
        for (i, count) in (0..).zip(&mut ones) {
            *count += u32::from(a.bit(i));
        }
    }
    // Five standard deviations.
    assert!(
        ones.iter().all(|count| (420..580).contains(count)),
        "{ones:?}"
    );
}
