//! The Edwards code on curves small enough to try everything, against the affine law in plain
//! integers, and at the ends of the real curves' scalars.

extern crate std;

use std::sync::LazyLock;
use std::vec::Vec;

use primefold::ff::Field;
use primefold::subtle::ConstantTimeEq;
use primefold::{PrimeElement, prime_field};

use super::computed;
use crate::dstu9041::{E256, E384, E512, Swapped};
use crate::edwards::{A, Curve, Extended};
use crate::multiply::any_point;
use crate::multiply::group::Group;
use crate::{ed448, ed25519};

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
    ($name:ident, p: $p:literal, n: $n:literal, a: $A:ident = $a:literal, d: $d:literal, base: [$x:literal, $y:literal]) => {
        #[test]
        fn $name() {
            prime_field! { Fe: $p }
            prime_field! { Scalar: $n }

            #[derive(Clone, Copy)]
            struct Tiny;

            impl Curve for Tiny {
                type Field = Fe;
                type Scalar = Scalar;

                const A: A = A::$A;
                const D: Fe = Fe::from_u64($d);
                const BASE: (Fe, Fe) = (Fe::from_u64($x), Fe::from_u64($y));

                fn table() -> &'static [[Fe; 3]] {
                    static TABLE: LazyLock<Vec<[Fe; 3]>> = LazyLock::new(computed::<Extended<Tiny>, 3>);
                    &TABLE
                }
            }

            exhaust::<Tiny>(&Numbers { p: $p.parse().unwrap(), n: $n.parse().unwrap(), a: $a, d: $d, base: [$x, $y] });
        }
    };
}

tiny! { a_curve_like_ed25519, p: "137", n: "17", a: MinusOne = -1, d: 10, base: [125, 11] }
tiny! { a_curve_like_ed448, p: "127", n: "31", a: One = 1, d: 10, base: [15, 13] }
tiny! { a_curve_like_dstu_9041, p: "149", n: "41", a: Two = 2, d: 8, base: [1, 8] }
tiny! { another_like_dstu_9041, p: "269", n: "71", a: Two = 2, d: 10, base: [7, 3] }

fn exhaust<C: Curve>(curve: &Numbers) {
    let elements = |[x, y]: Affine| (C::Field::from_i64(x), C::Field::from_i64(y));
    let scalars = || (0..curve.n).map(|k| (k as usize, C::Scalar::from_i64(k)));
    let is_complete = !matches!(C::A, A::Two);

    let of_base = curve.multiples(curve.base);
    for (k, scalar) in scalars() {
        assert_eq!(
            Extended::<C>::mul_base(&scalar).to_affine(),
            elements(of_base[k])
        );
    }
    for affine in curve.points() {
        let ((x, y), multiples) = (elements(affine), curve.multiples(affine));
        let (point, is_member) = (Extended::<C>::from_affine(x, y), of_base.contains(&affine));
        if !is_complete {
            assert_eq!(bool::from(point.is_in_subgroup()), is_member, "{affine:?}");
        }
        for (b, scalar) in scalars() {
            if is_member {
                assert_eq!(
                    any_point(&point, &scalar).to_affine(),
                    elements(multiples[b])
                );
            }
            // EdDSA verifies with keys of mixed order.
            for (a, first) in scalars().filter(|_| is_complete) {
                let expected = curve.add(of_base[a], multiples[b]).map(elements);
                assert_eq!(
                    Some(point.mul_both_vartime(&first, &scalar).to_affine()),
                    expected
                );
            }
        }
    }
}

/// Against repeated addition.
fn near_zero_and_the_order<C: Curve>() {
    let base = Extended::<C>::generator();
    let (mut k, mut expected) = (C::Scalar::ZERO, Extended::<C>::IDENTITY);
    for _ in 0..=1 << 10 {
        for (k, expected) in [(k, expected), (-k, expected.neg())] {
            for product in [Extended::mul_base(&k), any_point(&base, &k)] {
                assert_eq!(product.to_affine(), expected.to_affine(), "{k}·G");
            }
        }
        (k, expected) = (k + C::Scalar::ONE, expected.add(&base));
    }
}

fn equal_and_opposite_halves<C: Curve>() {
    let j = C::Scalar::from(3).pow_vartime([1000]);
    let (point, b) = (Extended::<C>::mul_base(&j), j.square());
    assert!(bool::from(
        point.mul_both_vartime(&-(b * j), &b).is_identity()
    ));
    let twice = any_point(&point, &b.double());
    assert!(bool::from(
        point.mul_both_vartime(&(b * j), &b).ct_eq(&twice)
    ));
}

#[test]
fn the_curves_of_eddsa() {
    near_zero_and_the_order::<ed25519::Params<ed25519::Own>>();
    near_zero_and_the_order::<ed448::Params<ed448::Own>>();
    equal_and_opposite_halves::<ed25519::Params<ed25519::Own>>();
    equal_and_opposite_halves::<ed448::Params<ed448::Own>>();
}

#[test]
fn the_curves_of_dstu_9041() {
    near_zero_and_the_order::<Swapped<E256>>();
    near_zero_and_the_order::<Swapped<E384>>();
    near_zero_and_the_order::<Swapped<E512>>();
}
