//! Our Weierstrass code on curves small enough to try everything, against chords and tangents in
//! plain integers.

use std::any::TypeId;

use chacha20::rand_core::Rng;
use ecdsa::EcdsaCurve;
use elliptic_curve::ops::MulByGeneratorVartime;
use elliptic_curve::point::{AffineCoordinates, PointCompression};
use elliptic_curve::{FieldBytes, Group, NonZeroScalar};
use primefold::primeorder::point_arithmetic::{
    EquationAIsGeneric, EquationAIsMinusThree, EquationAIsZero,
};
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use primefold::{PrimeElement, prime_field};
use primefold_curves::{diffie_hellman, multiple, sum_of_multiples_vartime, weierstrass_curve};

trait Tiny: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement> {
    /// `p`, `n`, `a`, and the base point.
    fn numbers() -> [i64; 5];
}

macro_rules! tiny {
    ($name:ident, p: $p:literal, n: $n:literal, a: $a:literal, b: $b:literal, base: ($x:literal, $y:literal) $($options:tt)*) => {
        mod $name {
            use super::*;

            prime_field! { pub Fe: $p }
            prime_field! { pub Scalar: $n }
            weierstrass_curve! {
                pub struct Curve { field: Fe, scalar: Scalar, a: $a, b: $b, x: $x, y: $y $($options)* }
            }

            impl Tiny for Curve {
                fn numbers() -> [i64; 5] {
                    [$p, $n, $a, $x, $y].map(|text| text.parse().unwrap())
                }
            }
        }
    };
}

tiny! { order_17, p: "11", n: "17", a: "8", b: "1", base: ("2", "6") }
tiny! { order_43, p: "31", n: "43", a: "0", b: "3", base: ("1", "2"), table: false, compress: true, low_s: true }
tiny! { order_251, p: "239", n: "251", a: "-48", b: "93", base: ("4", "193") }
// The shortest order that takes the real curves' windows, and one whose top digit is a single bit.
tiny! { order_4111, p: "4003", n: "4111", a: "0", b: "2", base: ("2", "1083") }
tiny! { order_32771, p: "32917", n: "32771", a: "-3", b: "4", base: ("4", "21131") }

#[test]
fn a_declaration_takes_its_formulas_and_options() {
    fn choices<C: Tiny + EcdsaCurve + PointCompression>() -> (TypeId, [bool; 2]) {
        (
            TypeId::of::<C::PointArithmetic>(),
            [C::NORMALIZE_S, C::COMPRESS_POINTS],
        )
    }
    // 8 is −3 modulo 11.
    assert_eq!(
        choices::<order_17::Curve>(),
        (TypeId::of::<EquationAIsMinusThree>(), [false; 2])
    );
    assert_eq!(
        choices::<order_43::Curve>(),
        (TypeId::of::<EquationAIsZero>(), [true; 2])
    );
    assert_eq!(
        choices::<order_251::Curve>(),
        (TypeId::of::<EquationAIsGeneric>(), [false; 2])
    );
}

/// `0·G` to `(n − 1)·G`.
fn multiples<C: Tiny>() -> Vec<AffinePoint<C>> {
    let [p, n, a, base_x, base_y] = C::numbers();
    let divide = |a: i64, b: i64| {
        let bits = (0..16).rev().map(|i| (p - 2) >> i & 1);
        a * bits.fold(1, |power, bit| power * power * b.pow(bit as u32) % p) % p
    };
    let bytes = |value: i64| {
        FieldBytes::<C>::try_from(&value.to_be_bytes()[8 - C::FieldElement::BYTES..]).unwrap()
    };
    let (mut points, mut x, mut y) = (vec![AffinePoint::IDENTITY], base_x, base_y);
    for k in 1..n {
        if k > 1 {
            let slope = match k {
                2 => divide(3 * x * x + a, 2 * y),
                _ => divide(y - base_y, x - base_x),
            };
            x = (slope * slope - x - base_x).rem_euclid(p);
            y = (slope * (base_x - x) - base_y).rem_euclid(p);
        }
        points.push(AffinePoint::from_coordinates(&bytes(x), &bytes(y)).unwrap());
    }
    assert_eq!([x, p - y], [base_x, base_y], "the order is n");
    points
}

/// Every scalar on every `step`th point. Whether an addition is exceptional depends on the scalar
/// alone.
fn products<C: Tiny>(step: usize) {
    let points = multiples::<C>();
    let n = points.len();
    for k in 0..n {
        let scalar = C::Scalar::from(k as u64);
        assert_eq!(
            ProjectivePoint::mul_by_generator(&scalar),
            points[k].into(),
            "{k}·G"
        );
        for j in (0..n).step_by(step.max(n / 43)) {
            let product = multiple(&ProjectivePoint::from(points[j]), &scalar);
            assert_eq!(product, points[j * k % n].into(), "{k}·({j}·G)");
        }
        let Some(secret) = NonZeroScalar::<C>::new(scalar).into_option() else {
            continue;
        };
        for j in (0..n).step_by(step) {
            let shared = diffie_hellman(secret, points[j]);
            assert_eq!(
                shared.raw_secret_bytes(),
                &points[j * k % n].x(),
                "{k}·({j}·G)"
            );
        }
    }
}

/// `a·G + b·P` for every `step`th triple.
fn sums<C: Tiny>(step: usize) {
    let points = multiples::<C>();
    let n = points.len();
    for triple in (0..(n as u64).pow(3)).step_by(step) {
        let [a, b, j] = [0, 1, 2].map(|i| triple / (n as u64).pow(i) % n as u64);
        let point = ProjectivePoint::from(points[j as usize]);
        let sum = MulByGeneratorVartime::mul_by_generator_and_mul_add_vartime(
            &a.into(),
            &b.into(),
            &point,
        );
        assert_eq!(
            sum,
            points[(a + b * j) as usize % n].into(),
            "{a}·G + {b}·({j}·G)"
        );
    }
}

/// With so few points, a sum keeps meeting equal, opposite and neutral ones.
fn long_sums<C: Tiny>() {
    let (points, mut rng) = (multiples::<C>(), crate::rng());
    let n = points.len();
    for count in (0..300).chain([1000]) {
        let pairs = (0..count).map(|_| [(); 2].map(|()| rng.next_u32() as usize % n));
        let pairs: Vec<_> = pairs.collect();
        let term =
            |&[j, k]: &[usize; 2]| (ProjectivePoint::from(points[j]), C::Scalar::from(k as u64));
        let sum = sum_of_multiples_vartime(&pairs.iter().map(term).collect::<Vec<_>>());
        let expected = pairs.iter().fold(0, |sum, [j, k]| (sum + j * k) % n);
        assert_eq!(sum, points[expected].into(), "{pairs:?}");
    }
}

#[test]
fn sums_of_any_length() {
    long_sums::<order_17::Curve>();
    long_sums::<order_43::Curve>();
    long_sums::<order_251::Curve>();
}

#[test]
fn every_scalar_on_every_point() {
    products::<order_17::Curve>(1);
    products::<order_43::Curve>(1);
    products::<order_251::Curve>(1);
}

#[test]
fn every_scalar_in_windows_of_five_bits() {
    products::<order_4111::Curve>(1000);
    products::<order_32771::Curve>(20_000);
}

#[test]
fn every_pair_of_scalars_on_every_point() {
    sums::<order_17::Curve>(1);
    sums::<order_43::Curve>(1);
}

#[test]
fn many_pairs_of_scalars_in_wider_windows() {
    sums::<order_251::Curve>(307);
    sums::<order_4111::Curve>(1_999_993);
}
