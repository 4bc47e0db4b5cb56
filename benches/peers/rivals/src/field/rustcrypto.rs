//! RustCrypto's curve crates, and the scalars of curve25519-dalek.

use std::convert::identity;

use elliptic_curve::ff::Field;
use elliptic_curve::hazmat::FieldArithmetic;
use race::Operation::{Add, Invert, Mul, Sqrt, Square, Sub};
use race::{Entrant, Kind};

use super::Entries;

pub const NAME: &str = "RustCrypto";

type Base<C> = <C as FieldArithmetic>::FieldElement;

/// A macro, so that it reaches the inherent `square`, which is inlined where `ff`'s is not.
macro_rules! enter {
    ($entries:ident, $element:ty) => {
        enter!($entries, $element, NAME, identity)
    };
    ($entries:ident, $element:ty, $name:expr, $carry:expr) => {{
        let Entries { inputs, list } = $entries;
        Entrant::<$element>::field(list, $name, Kind::ConstantTime, inputs)
            .both(Mul, |x, y| *x *= y)
            .swapped(|x, y| *x = *y * *x)
            .both(Square, |x, _| *x = x.square())
            .both(Add, move |x, y| *x = $carry(*x + y))
            .both(Sub, move |x, y| *x = $carry(*x - y))
            .slow(Invert, |x| Field::invert(x).unwrap())
            .slow(Sqrt, |x| x.sqrt().unwrap().square());
    }};
}

pub fn enter(field: &str, entries: &mut Entries) {
    // k256's sums are lazy, and overflow in a chain unless carried.
    let carry = |x: Base<k256::Secp256k1>| x.normalize_weak();
    match field {
        "p192" => enter!(entries, Base<p192::NistP192>),
        "p224" => enter!(entries, Base<p224::NistP224>),
        "p256" => enter!(entries, Base<p256::NistP256>),
        "p384" => enter!(entries, Base<p384::NistP384>),
        "p521" => enter!(entries, Base<p521::NistP521>),
        "secp256k1" => enter!(entries, Base<k256::Secp256k1>, NAME, carry),
        "p192-scalar" => enter!(entries, p192::Scalar),
        "p224-scalar" => enter!(entries, p224::Scalar),
        "p256-scalar" => enter!(entries, p256::Scalar),
        "p384-scalar" => enter!(entries, p384::Scalar),
        "p521-scalar" => enter!(entries, p521::Scalar),
        "secp256k1-scalar" => enter!(entries, k256::Scalar),
        "curve25519-scalar" => enter!(entries, curve25519_dalek::Scalar, "dalek", identity),
        _ => {}
    }
}
