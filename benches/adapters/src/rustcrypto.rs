//! RustCrypto's curve crates, and the scalars of curve25519-dalek.

use core::convert::identity;

use elliptic_curve::ff::Field;
use elliptic_curve::hazmat::FieldArithmetic;
use probe::doubling::double;
use sink::Operation::{Add, Invert, Mul, Sqrt, Square, Sub};
use sink::{Form, Sink, Steps};

pub const NAME: &str = "RustCrypto";

type Base<C> = <C as FieldArithmetic>::FieldElement;

/// A macro, so that it reaches the inherent `square`, which is inlined where `ff`'s is not.
macro_rules! enter {
    ($sink:ident, $element:ty) => {
        enter!($sink, $element, NAME, identity)
    };
    ($sink:ident, $element:ty, $name:expr, $carry:expr) => {
        $sink
            .library(Form::<$element>::of($name))
            .both(Mul, |x, y| *x *= y)
            .swapped(|x, y| *x = *y * *x)
            .both(Square, |x, _| *x = x.square())
            .both(Add, move |x, y| *x = $carry(*x + y))
            .both(Sub, move |x, y| *x = $carry(*x - y))
            .slow(Invert, |x| Field::invert(x).unwrap())
            .slow(Sqrt, |x| x.sqrt().unwrap().square())
    };
}

pub fn enter(field: &str, sink: &mut impl Sink) {
    // k256's sums are lazy, and overflow in a chain unless carried.
    let carry = |x: Base<k256::Secp256k1>| x.normalize_weak();
    match field {
        #[cfg(feature = "every-field")]
        "p192" => _ = enter!(sink, Base<p192::NistP192>),
        #[cfg(feature = "every-field")]
        "p224" => _ = enter!(sink, Base<p224::NistP224>),
        "p256" => _ = enter!(sink, Base<p256::NistP256>).doubling(double),
        "p384" => _ = enter!(sink, Base<p384::NistP384>).doubling(double),
        "p521" => _ = enter!(sink, Base<p521::NistP521>).doubling(double),
        "secp256k1" => _ = enter!(sink, Base<k256::Secp256k1>, NAME, carry),
        _ => {}
    }
}

pub fn enter_scalars(field: &str, sink: &mut impl Sink) {
    match field {
        #[cfg(feature = "every-field")]
        "p192-scalar" => _ = enter!(sink, p192::Scalar),
        #[cfg(feature = "every-field")]
        "p224-scalar" => _ = enter!(sink, p224::Scalar),
        #[cfg(feature = "every-field")]
        "curve25519-scalar" => _ = enter!(sink, curve25519_dalek::Scalar, "dalek", identity),
        "p256-scalar" => _ = enter!(sink, p256::Scalar),
        "p384-scalar" => _ = enter!(sink, p384::Scalar),
        "p521-scalar" => _ = enter!(sink, p521::Scalar),
        "secp256k1-scalar" => _ = enter!(sink, k256::Scalar),
        _ => {}
    }
}
