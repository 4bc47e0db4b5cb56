//! Products, encodings and sums in any group, and the libraries that we race on them.

use std::hint::black_box;

use ark_ec::CurveGroup;
use ark_ed_on_bn254::{EdwardsAffine, EdwardsProjective, Fq, Fr};
use ark_ff::{BigInteger, Field as _, PrimeField};
use curve25519_dalek::RistrettoPoint;
use curve25519_dalek::traits::VartimeMultiscalarMul;
use elliptic_curve::Field;
use elliptic_curve::group::prime::PrimeGroup;
use elliptic_curve::ops::LinearCombination;
use race::{Contender, Kind};

pub type Terms<G> = [(G, <G as elliptic_curve::Group>::Scalar)];

/// Full-length scalars and points that are not affine, the same in every library.
pub fn terms<G: PrimeGroup>(count: u64) -> Vec<(G, G::Scalar)> {
    let scalar = |i| Field::pow_vartime(&G::Scalar::from(3 + i), [1000]);
    let term = |i| {
        (
            G::generator() * scalar(count + i) + G::generator(),
            scalar(i),
        )
    };
    (0..count).map(term).collect()
}

fn encoded<G: PrimeGroup>(point: G) -> Vec<u8> {
    point.to_bytes().as_ref().into()
}

/// A product, a base product, encoding and decoding.
pub fn operations<G: PrimeGroup>(
    name: &str,
    kind: Kind,
    base: fn(&G::Scalar) -> G,
) -> [Contender; 4] {
    let (point, k) = terms::<G>(1)[0];
    let bytes = point.to_bytes();
    [
        Contender::repeating(name, kind, move || black_box(point) * black_box(k), encoded),
        Contender::repeating(name, kind, move || base(black_box(&k)), encoded),
        Contender::repeating(
            name,
            kind,
            move || black_box(&point).to_bytes(),
            |it| it.as_ref().into(),
        ),
        Contender::repeating(
            name,
            kind,
            move || G::from_bytes(black_box(&bytes)).unwrap(),
            encoded,
        ),
    ]
}

pub fn sum<G: PrimeGroup>(
    name: &str,
    kind: Kind,
    count: u64,
    sum: fn(&Terms<G>) -> G,
) -> Contender {
    let terms = terms(count);
    Contender::repeating(name, kind, move || sum(black_box(&terms)), encoded)
}

pub fn dalek() -> [Contender; 4] {
    operations("dalek", Kind::ConstantTime, RistrettoPoint::mul_base)
}

pub fn dalek_sum(count: u64) -> Contender {
    sum::<RistrettoPoint>("dalek", Kind::VariableTime, count, |terms| {
        let (points, scalars) = (terms.iter().map(|it| &it.0), terms.iter().map(|it| &it.1));
        RistrettoPoint::vartime_multiscalar_mul(scalars, points)
    })
}

pub fn k256_sum(count: u64) -> Contender {
    sum(
        "k256",
        Kind::VariableTime,
        count,
        k256::ProjectivePoint::lincomb_vartime,
    )
}

/// `3^1000` times the point of Baby Jubjub with this little-endian `y`. arkworks scales `x`, so the
/// answer is the product's `y`.
pub fn arkworks(y: &[u8]) -> Contender {
    let point = EdwardsAffine::get_point_from_y_unchecked(Fq::from_le_bytes_mod_order(y), true);
    let (point, k) = (
        EdwardsProjective::from(point.unwrap()),
        Fr::from(3).pow([1000]),
    );
    let job = move || black_box(point) * black_box(k);
    Contender::repeating("arkworks", Kind::VariableTime, job, |product| {
        product.into_affine().y.into_bigint().to_bytes_le()
    })
}
