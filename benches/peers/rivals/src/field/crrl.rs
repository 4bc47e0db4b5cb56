//! crrl: its dedicated fields, and `ModInt256` for the other four-limb primes. Its macro for
//! larger primes does not compile outside crrl.

use ark_ff::MontConfig;
use crrl::field::{GF448, GF25519, GFsecp256k1, ModInt256};
use race::Operation::{Add, Invert, Legendre, Mul, Sqrt, Square, Sub};
use race::{Entries, Form, Sink, Steps};
use sink::padded;

use super::ark;

macro_rules! enter {
    ($entries:ident, $element:ty, $encode:ident) => {{
        let modulus = &$entries.inputs.modulus;
        // crrl has no square root for p = 1 mod 8.
        let has_sqrt = modulus.bit(1) || modulus.bit(2);
        let form = Form::new(
            "crrl",
            |x| <$element>::decode_reduce(x),
            |x| padded(&x.$encode()),
        );
        let mut entrant = $entries.library(form);
        entrant
            .both(Mul, |x, y| *x *= y)
            .swapped(|x, y| *x = *y * *x)
            .both(Square, |x, _| x.set_square())
            .both(Add, |x, y| *x += y)
            .both(Sub, |x, y| *x -= y)
            .slow(Invert, |x| <$element>::ONE / *x)
            .slow(Legendre, |x| {
                let is_square = x.legendre() == 1;
                *x + if is_square { <$element>::ONE } else { *x }
            });
        if has_sqrt {
            entrant.slow(Sqrt, |x| x.sqrt().0.square());
        }
    }};
}

macro_rules! enter_four_limbs {
    ($entries:ident, $config:ident) => {{
        const M: [u64; 4] = ark::$config::MODULUS.0;
        type Element = ModInt256<{ M[0] }, { M[1] }, { M[2] }, { M[3] }>;
        enter!($entries, Element, encode32)
    }};
}

pub fn enter(field: &str, entries: &mut Entries) {
    match field {
        "curve25519" => enter!(entries, GF25519, encode),
        "secp256k1" => enter!(entries, GFsecp256k1, encode),
        "curve448" => enter!(entries, GF448, encode),
        "curve448-scalar" => enter!(entries, crrl::ed448::Scalar, encode),
        "curve25519-scalar" => enter_four_limbs!(entries, Curve25519Order),
        "p224" => enter_four_limbs!(entries, P224),
        "p224-scalar" => enter_four_limbs!(entries, P224Order),
        "p256" => enter_four_limbs!(entries, P256),
        "p256-scalar" => enter_four_limbs!(entries, P256Order),
        "secp256k1-scalar" => enter_four_limbs!(entries, Secp256k1Order),
        "dstu256_435" => enter_four_limbs!(entries, Dstu256c435),
        "dstu256_435-scalar" => enter_four_limbs!(entries, Dstu256c435Order),
        "dstu256_1539" => enter_four_limbs!(entries, Dstu256c1539),
        _ => {}
    }
}
