//! The named curves pass the checks that a user's declaration gets, and numbers are read right.

use primefold::__private::is_prime;
use primefold::PrimeElement;

use crate::declare::check;
use crate::declare::number::{Integer, residue, small};
use crate::dstu9041::{E256, E384, E512};
use crate::edwards::params::{A, Params};
use crate::edwards::{Edwards448, Edwards25519};
use crate::weierstrass::jacobian::Curve;
use crate::{
    BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1, NistP192, NistP224, NistP256, NistP384,
    NistP521, Secp256k1,
};

/// The checks take a modulus with words to spare.
const WORDS: usize = primefold::crypto_bigint::U576::LIMBS;

fn prime<F: PrimeElement>() -> Integer {
    let modulus: Integer = F::modulus();
    assert!(is_prime(modulus.as_words()));
    modulus
}

fn weierstrass<C: Curve>() {
    let (p, n) = (prime::<C::FieldElement>(), prime::<C::Scalar>());
    let numbers = [C::EQUATION_A, C::EQUATION_B, C::GENERATOR.0, C::GENERATOR.1];
    let numbers = numbers.map(|number| number.to_uint());
    assert_eq!(check::weierstrass::<WORDS>(&p, &n, &numbers, true), Ok(()));
}

#[test]
fn the_weierstrass_curves_are_sound() {
    weierstrass::<NistP192>();
    weierstrass::<NistP224>();
    weierstrass::<NistP256>();
    weierstrass::<NistP384>();
    weierstrass::<NistP521>();
    weierstrass::<Secp256k1>();
    weierstrass::<BrainpoolP256r1>();
    weierstrass::<BrainpoolP384r1>();
    weierstrass::<BrainpoolP512r1>();
}

fn edwards<C: crate::edwards::Curve>(cofactor: u64) {
    let (p, n) = (prime::<C::FieldElement>(), prime::<C::Scalar>());
    let a = match C::__Params::A {
        A::Small(a) => PrimeElement::from_i64(a.into()),
        A::Large(a) => a,
    };
    let (x, y) = C::__Params::BASE;
    let numbers = [a, C::__Params::D, x, y].map(|number| number.to_uint());
    assert_eq!(check::edwards::<WORDS>(&p, &n, &numbers, cofactor), Ok(()));
}

#[test]
fn the_edwards_curves_are_sound() {
    edwards::<Edwards25519>(8);
    edwards::<Edwards448>(4);
    edwards::<E256>(4);
    edwards::<E384>(4);
    edwards::<E512>(4);
}

#[test]
fn a_number_is_a_signed_sum() {
    let p = Integer::from_u32(101);
    for (text, expected) in [
        ("0", Some(0)),
        ("-0", Some(0)),
        (" - 3", Some(98)),
        ("-0x6_4", Some(1)),
        ("-2^5 + 1", Some(70)),
        ("1 - 3*2^5", Some(6)),
        ("2^1024 + 7 - 2^1024", Some(7)),
        ("101", None),
        ("-101", None),
        ("2^2000", None),
        ("", None),
        ("-", None),
        ("--3", None),
        ("+3", None),
        ("3 -", None),
        ("1/2", None),
        ("ff", None),
        ("−3", None),
    ] {
        assert_eq!(residue(text, &p), expected.map(Integer::from_u32), "{text}");
    }
}

#[test]
fn a_small_number_is_known_by_its_residue() {
    let p = Integer::from_u64((1 << 61) - 1);
    for (text, expected) in [
        ("2^61 - 4", Some(-3)),
        ("2^31 - 1", Some(i32::MAX)),
        ("1 - 2^31", Some(-i32::MAX)),
        ("2^31", None),
        ("-2^31", None),
        ("2^32 + 1", None),
    ] {
        assert_eq!(small(text, &p), expected, "{text}");
    }
}
