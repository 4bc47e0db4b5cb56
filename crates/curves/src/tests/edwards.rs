//! The Edwards code on curves small enough to try everything, against the affine law in plain
//! integers, and at the ends of the real curves' scalars.

extern crate std;

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use elliptic_curve::group::{Group, GroupEncoding};
use primefold::ff::Field;
use primefold::subtle::ConstantTimeEq;
use primefold::{PrimeElement, prime_field};

use crate::dstu9041::{E256, E384, E512};
use crate::edwards::extended::Extended;
use crate::edwards::{Curve, Edwards448, Edwards25519, Point};
use crate::multiply::sum::sum_vartime;
use crate::{multiple, sum_of_multiples_vartime};

type Affine = [i64; 2];

struct Numbers {
    p: i64,
    n: i64,
    a: i64,
    d: i64,
    base: Affine,
}

impl Numbers {
    fn points(&self) -> impl Iterator<Item = Affine> {
        let Self { p, a, d, .. } = *self;
        let plane = (0..p * p).map(move |i| [i / p, i % p]);
        plane.filter(move |[x, y]| (a * x * x + y * y - 1 - d * x * x * y * y) % p == 0)
    }

    /// None if the sum or the difference is at infinity.
    fn add(&self, [x1, y1]: Affine, [x2, y2]: Affine) -> Option<Affine> {
        let Self { p, a, d, .. } = *self;
        let divide = |a: i64, b: i64| (0..p).find(|q| b % p != 0 && (q * b - a) % p == 0);
        let t = d * x1 * x2 * y1 * y2 % p;
        Some([
            divide(x1 * y2 + y1 * x2, 1 + t)?,
            divide(y1 * y2 - a * x1 * x2, 1 - t)?,
        ])
    }

    /// `0·point` to `n·point`, or up to the first at infinity.
    fn multiples(&self, point: Affine) -> Vec<Affine> {
        let all = core::iter::successors(Some([0, 1]), |&sum| self.add(sum, point));
        all.take(self.n as usize + 1).collect()
    }
}

macro_rules! tiny {
    (
        $name:ident: $($test:ident)*, p: $p:literal, n: $n:literal, h: $h:literal, a: $a:literal, d: $d:literal,
        base: [$x:literal, $y:literal] $($options:tt)*
    ) => {
        #[test]
        fn $name() {
            prime_field! { Fe: $p }
            prime_field! { Scalar: $n }
            crate::edwards_curve! {
                struct Tiny { field: Fe, scalar: Scalar, cofactor: $h, a: $a, d: $d, x: $x, y: $y $($options)* }
            }

            let [p, n, a, d, x, y] = [$p, $n, $a, $d, $x, $y].map(|text| text.parse().unwrap());
            $($test::<Tiny>(&Numbers { p, n, a, d, base: [x, y] });)*
        }
    };
}

// The law is complete if `a` is a square and `d` is not. If `d` is one, there are points of order 4
// at infinity, and if `ad` is, points of order 2.
tiny! { like_ed25519: exhaust mixed_orders sums, p: "137", n: "17", h: 8, a: "-1", d: "10", base: ["125", "11"] }
tiny! { like_ed448: exhaust mixed_orders, p: "127", n: "31", h: 4, a: "1", d: "10", base: ["15", "13"] }
tiny! { cofactor_12: exhaust, p: "211", n: "17", h: 12, a: "-2", d: "3", base: ["9", "181"], table: false }
tiny! { like_dstu_9041: exhaust sums, p: "269", n: "71", h: 4, a: "2", d: "10", base: ["7", "3"] }
tiny! { no_square: exhaust, p: "127", n: "17", h: 8, a: "-1", d: "20", base: ["4", "83"] }
tiny! { only_d_a_square: exhaust, p: "131", n: "17", h: 8, a: "-7", d: "20", base: ["4", "105"] }
tiny! { both_squares: exhaust sums, p: "131", n: "19", h: 8, a: "5", d: "3", base: ["4", "60"] }

fn elements<C: Curve>([x, y]: Affine) -> (C::FieldElement, C::FieldElement) {
    (PrimeElement::from_i64(x), PrimeElement::from_i64(y))
}

fn scalars<C: Curve>(curve: &Numbers) -> impl Iterator<Item = (usize, C::Scalar)> {
    (0..curve.n).map(|k| (k as usize, C::Scalar::from_i64(k)))
}

fn exhaust<C: Curve>(curve: &Numbers) {
    let (of_base, n) = (curve.multiples(curve.base), curve.n as usize);
    let is =
        |point: Point<C>, k: usize| assert_eq!(point.coordinates(), elements::<C>(of_base[k % n]));

    // Every point of the curve, and its neighbour, which is mostly off it.
    let mut members = std::vec![Point::<C>::identity(); n];
    for affine in curve
        .points()
        .flat_map(|[x, y]| [[x, y], [x, (y + 1) % curve.p]])
    {
        let (x, y) = elements::<C>(affine);
        let point = Point::<C>::from_coordinates(x, y).into_option();
        let logarithm = of_base.iter().position(|&member| member == affine);
        assert_eq!(point.is_some(), logarithm.is_some(), "{affine:?}");
        if let Some((point, k)) = point.zip(logarithm) {
            members[k] = point;
        }
    }

    // Every encoding whose `y` has at most ten bits.
    let length = (curve.p.ilog2() as usize + 2).div_ceil(8);
    let mut decoded = 0;
    for (odd, y) in (0..2).flat_map(|odd| (0..1 << (8 * length - 1).min(10)).map(move |y| (odd, y)))
    {
        let mut bytes = Point::<C>::identity().to_bytes();
        bytes.copy_from_slice(&i64::to_le_bytes(odd << (8 * length - 1) | y)[..length]);
        let logarithm = of_base.iter().position(|it| it[1] == y && it[0] % 2 == odd);
        let expected = logarithm.map(|k| members[k]);
        assert_eq!(
            Point::from_bytes(&bytes).into_option(),
            expected,
            "{bytes:?}"
        );
        if let Some(point) = expected {
            assert_eq!(point.to_bytes(), bytes);
            decoded += 1;
        }
    }
    assert_eq!(decoded, n);

    // Every pair of points, and every point and scalar.
    for (j, scalar) in scalars::<C>(curve) {
        let point = Point::mul_by_generator(&scalar);
        is(point, j);
        is(-point, n - j);
        is(point.double(), 2 * j);
        assert_eq!(bool::from(point.is_identity()), j == 0);
        for (k, scalar) in scalars::<C>(curve) {
            is(point + members[k], j + k);
            is(point - members[k], j + n - k);
            is(multiple(&point, &scalar), j * k);
            assert_eq!(point == members[k], j == k);
        }
    }
    is(members[..5].iter().sum(), 10);
}

/// With so few points, a sum keeps meeting equal, opposite and neutral ones.
fn sums<C: Curve>(curve: &Numbers) {
    let (of_base, n) = (curve.multiples(curve.base), curve.n as usize);
    let scalar = |k: usize| C::Scalar::from(k as u64);
    let mut rng = ChaCha8Rng::seed_from_u64(2008);
    for count in (0..300).chain([1000]) {
        let pairs = (0..count).map(|_| [(); 2].map(|()| rng.next_u32() as usize % n));
        let pairs: Vec<_> = pairs.collect();
        let term = |&[j, k]: &[usize; 2]| (Point::<C>::mul_by_generator(&scalar(j)), scalar(k));
        let sum = sum_of_multiples_vartime(&pairs.iter().map(term).collect::<Vec<_>>());
        let expected = pairs.iter().fold(0, |sum, [j, k]| (sum + j * k) % n);
        assert_eq!(
            sum.coordinates(),
            elements::<C>(of_base[expected]),
            "{pairs:?}"
        );
    }
}

/// EdDSA verifies with keys of mixed order.
fn mixed_orders<C: Curve>(curve: &Numbers) {
    let of_base = curve.multiples(curve.base);
    for affine in curve.points() {
        let ((x, y), multiples) = (elements::<C>(affine), curve.multiples(affine));
        let point = Extended::<C::__Params>::from_affine(x, y);
        for (b, second) in scalars::<C>(curve) {
            // The count chooses the method.
            for count in [1, 128] {
                let sum = sum_vartime(&mut [(point, second)].into_iter(), count);
                assert_eq!(sum.to_affine(), elements::<C>(multiples[b]));
            }
            for (a, first) in scalars::<C>(curve) {
                let expected = curve.add(of_base[a], multiples[b]).map(elements::<C>);
                let sum = point.mul_both_vartime(&first, &second);
                assert_eq!(Some(sum.to_affine()), expected);
            }
        }
    }
}

/// Against repeated addition.
fn near_zero_and_the_order<C: Curve>() {
    let base = Point::<C>::generator();
    let (mut k, mut expected) = (C::Scalar::ZERO, Point::<C>::identity());
    for _ in 0..=1 << 10 {
        for (k, expected) in [(k, expected), (-k, -expected)] {
            for product in [Point::mul_by_generator(&k), base * k] {
                assert_eq!(product.coordinates(), expected.coordinates(), "{k}·G");
            }
        }
        (k, expected) = (k + C::Scalar::ONE, expected + base);
    }
}

fn equal_and_opposite_halves<C: Curve>() {
    let j = C::Scalar::from(3).pow_vartime([1000]);
    let (point, b) = (Point::<C>::mul_by_generator(&j), j.square());
    let sum = |a| point.0.mul_both_vartime(&a, &b);
    assert!(bool::from(sum(-(b * j)).is_identity()));
    assert!(bool::from(sum(b * j).ct_eq(&(point * b.double()).0)));
}

#[test]
fn the_curves_of_eddsa() {
    near_zero_and_the_order::<Edwards25519>();
    near_zero_and_the_order::<Edwards448>();
    equal_and_opposite_halves::<Edwards25519>();
    equal_and_opposite_halves::<Edwards448>();
}

#[test]
fn the_curves_of_dstu_9041() {
    near_zero_and_the_order::<E256>();
    near_zero_and_the_order::<E384>();
    near_zero_and_the_order::<E512>();
}
