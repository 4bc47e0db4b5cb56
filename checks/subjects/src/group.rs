//! The prime-order groups of `primefold-curves`, and sums of multiples.

use core::hint::black_box;

use primefold::PrimeElement;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use primefold_curves::elliptic_curve::group::prime::PrimeGroup;
use primefold_curves::{edwards, ristretto255, sum_of_multiples_vartime};
use probe::{Probe, Watcher, secret, watch};

use crate::field::{Stream, element};

type Sum<P, K> = fn(&[(P, K)]) -> P;

/// The operations of the traits. Returns a secret point.
fn operations<P>(probe: &mut Probe, sum_vartime: Sum<P, P::Scalar>) -> P
where
    P: PrimeGroup<Scalar: PrimeElement> + ConditionallySelectable + ConstantTimeEq,
{
    // The first product fills a user's table, from public values.
    if probe.request.case == 0 {
        black_box(P::mul_by_generator(&1.into()));
    }
    let (k, case): (P::Scalar, _) = (element(probe, 0), probe.request.case as usize);
    let points = [P::generator().double(), P::identity(), -P::generator()];
    let (point, other) = (points[case % 3], points[case / 3 % 3]);
    sum(probe, [point, other], k, sum_vartime);

    // Every other case has a valid encoding.
    let mut encoding = point.to_bytes();
    if case % 2 == 0 {
        probe.values.fill(encoding.as_mut());
    }
    let choice = Choice::from(case as u8 & 1);
    let mut x = (k, point, other, choice, encoding, probe.values.bytes());
    secret(&mut x);
    watch! { probe, x;
        "mul" long => x.1 * x.0,
        "mul_by_generator" long => P::mul_by_generator(&x.0),
        "add+sub+neg" => -(x.1 + x.2) - x.1,
        "double" => x.1.double(),
        "ct_eq" => x.1.ct_eq(&x.2),
        "is_identity" => x.1.is_identity(),
        "select" => P::conditional_select(&x.1, &x.2, x.3),
        "to_bytes" long => x.1.to_bytes(),
        "from_bytes" long => P::from_bytes(&x.4),
        "random" long => P::random(&mut Stream(&mut { x.5 })),
    }
    x.1
}

/// A sum's terms are public, so only its stack is watched. These fill more than one batch.
pub fn sum<P: Copy, K: Copy>(probe: &Probe, points: [P; 2], k: K, sum: Sum<P, K>) {
    if matches!(probe.request.watcher, Watcher::Stack) {
        let terms: [_; 33] = core::array::from_fn(|i| (points[i % 2], k));
        watch! { probe, terms; "sum" => sum(terms), }
    }
}

pub fn edwards<C: edwards::Curve>(probe: &mut Probe, name: &str) {
    if probe.enter(format_args!("curve:{name}")) {
        let point = operations::<edwards::Point<C>>(probe, sum_of_multiples_vartime);
        let x = (point, point.coordinates());
        watch! { probe, x;
            "coordinates" => x.0.coordinates(),
            "from_coordinates" long => edwards::Point::<C>::from_coordinates(x.1.0, x.1.1),
        }
    }
}

pub fn ristretto(probe: &mut Probe) {
    if probe.enter(format_args!("curve:ristretto255")) {
        operations::<ristretto255::Point>(probe, sum_of_multiples_vartime);
        let mut x = probe.values.bytes();
        secret(&mut x);
        watch! { probe, x; "from_uniform_bytes" long => ristretto255::Point::from_uniform_bytes(x), }
    }
}
