//! The element API beyond its arithmetic, and the facts about primes that a declaration derives.

mod bound;
mod constants;
mod element;
mod encoding;
mod factors;
mod inversion;
mod primes;
mod structs;
#[allow(dead_code, reason = "other tests use the rest")]
#[path = "../arithmetic/support.rs"]
mod support;
mod text;
mod tiny;
mod traits;

use num_bigint::BigUint;
use primefold::PrimeElement;

use support::{Inputs, Valued, evaluate};

primefold::prime_field! { struct OneWord: "2^31 - 1" }

/// Makes a test of each generic function, on a field of each bound and of each length in bytes
/// that is special. One is a struct.
macro_rules! on_each_kind {
    ($($test:ident),*) => {
        mod on_each_kind {$(
            #[test]
            fn $test() {
                use primefold::fields::*;
                super::$test(poly1305::FieldElement::ZERO);
                super::$test(curve25519::FieldElement::ZERO);
                super::$test(p256::FieldElement::ZERO);
                super::$test(p521::Scalar::ZERO);
                super::$test(crate::OneWord::ZERO);
            }
        )*}
    };
}
use on_each_kind;

/// Links an element type to the oracle's integers.
trait Sampled: Sized + Valued {
    fn p() -> BigUint;
    fn of(value: &BigUint) -> Self;

    /// Elements with their values. Each is the result of a sum, so it may be loosely reduced.
    fn samples() -> Vec<(Self, BigUint)>;
}

impl<F: PrimeElement> Sampled for F {
    fn p() -> BigUint {
        evaluate(F::MODULUS)
    }

    fn of(value: &BigUint) -> Self {
        Self::from_be_bytes_reduced(&value.to_bytes_be())
    }

    fn samples() -> Vec<(Self, BigUint)> {
        let (p, mut inputs) = (Self::p(), Inputs::new(7));
        let mut values = vec![BigUint::ZERO, 1u8.into(), &p - 1u8, BigUint::ZERO];
        values.extend((0..16).map(|_| inputs.below(&p)));
        let as_sum = |value: BigUint| {
            let part = inputs.below(&p);
            (
                Self::of(&part) + Self::of(&((&p + &value - part) % &p)),
                value,
            )
        };
        values.into_iter().map(as_sum).collect()
    }
}
