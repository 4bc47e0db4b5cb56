//! Engines for the Weierstrass and DSTU 9041 curves. Scalars are reduced by the group's order.

use num_bigint::BigUint;
use primefold::ff::PrimeField;
use primefold::primeorder::PrimeCurveParams;
use primefold::{PrimeElement, fields};
use primefold_curves::dstu9041::{self, E256With, E384With, E512With};
use primefold_curves::ecdsa::hazmat::sign_prehashed;
use primefold_curves::ecdsa::signature::hazmat::PrehashVerifier;
use primefold_curves::ecdsa::{EcdsaCurve, Signature, VerifyingKey};
use primefold_curves::elliptic_curve::point::AffineCoordinates;
use primefold_curves::elliptic_curve::{
    CurveArithmetic, CurveGroup, FieldBytes, Group, NonZeroScalar, PublicKey,
};
use primefold_curves::{
    BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1, NistP192, NistP192With, NistP224,
    NistP224With, NistP256, NistP256With, NistP384, NistP384With, NistP521, NistP521With,
    Secp256k1, Secp256k1With, diffie_hellman,
};

use super::convert::padded;
use super::delegate::Other;
use super::engine::Engines;
use crate::input::record::{Answer, CurveOp, Point, Task};

pub fn engines(engines: &mut Engines) {
    macro_rules! curves {
        ($compute:ident: $($curve:ident on $field:ident),*) => {$({
            type Own = <fields::$field::FieldElement as PrimeElement>::Strategy;
            engines.add(stringify!($field), $compute::<$curve<Own>>, $compute::<$curve<Other>>);
        })*};
    }
    curves!(weierstrass: NistP192With on p192, NistP224With on p224, NistP256With on p256, NistP384With on p384,
        NistP521With on p521, Secp256k1With on secp256k1);
    curves!(dstu: E256With on dstu256_435, E384With on dstu384_2147, E512With on dstu512_875);

    // All that signing does in the base field is a multiple of the base point, as above.
    engines.add_own("p192", sign::<NistP192>, false);
    engines.add_own("p224", sign::<NistP224>, false);
    engines.add_own("p256", sign::<NistP256>, false);
    engines.add_own("p384", sign::<NistP384>, false);
    engines.add_own("p521", sign::<NistP521>, false);
    engines.add_own("secp256k1", sign::<Secp256k1>, false);

    macro_rules! on_own_strategy {
        ($($name:literal: $Curve:ty),*) => {$(
            engines.add_own($name, weierstrass::<$Curve>, false);
            engines.add_own($name, sign::<$Curve>, false);
        )*};
    }
    on_own_strategy!("brainpoolP256r1": BrainpoolP256r1, "brainpoolP384r1": BrainpoolP384r1,
        "brainpoolP512r1": BrainpoolP512r1);
}

/// The integer as an encoding of the type `R`, if it fits. These fields are all big-endian.
fn encode<R: Default + AsMut<[u8]>>(x: &BigUint) -> Option<R> {
    let mut repr = R::default();
    let bytes = padded(x, repr.as_mut().len())?;
    repr.as_mut().copy_from_slice(&bytes);
    Some(repr)
}

fn integer(bytes: impl AsRef<[u8]>) -> BigUint {
    BigUint::from_bytes_be(bytes.as_ref())
}

#[inline(never)]
fn element<F: PrimeField>(x: &BigUint) -> Option<F> {
    F::from_repr(encode(x)?).into()
}

#[inline(never)]
fn scalar<F: PrimeField>(k: &BigUint) -> Option<F> {
    let order = integer((-F::ONE).to_repr()) + 1u8;
    element(&(k % order))
}

fn weierstrass<C>(task: &Task) -> Option<Answer>
where
    C: EcdsaCurve + PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    let Task::Curve(_, op) = task else {
        return None;
    };
    Some(match op {
        CurveOp::MulBase(k) => product::<C>(k, None).map_or(Answer::None, Answer::Pair),
        CurveOp::MulPoint(k, q) => product::<C>(k, Some(q)).map_or(Answer::None, Answer::Pair),
        CurveOp::Ecdh(k, q) => agree::<C>(k, q).map_or(Answer::None, Answer::Integer),
        CurveOp::EcdsaVerify { key, digest, r, s } => {
            Answer::Valid(verify::<C>(key, digest, r, s).is_some())
        }
        CurveOp::Validate(q) => Answer::Valid(public_key::<C>(q).is_some()),
        _ => return None,
    })
}

#[inline(never)]
fn affine<C: CurveArithmetic>([x, y]: &Point) -> Option<C::AffinePoint> {
    C::AffinePoint::from_coordinates(&encode(x)?, &encode(y)?).into()
}

/// `k` times the point, or times the base point if there is none.
#[inline(never)]
fn product<C: CurveArithmetic>(k: &BigUint, point: Option<&Point>) -> Option<Point> {
    let k = scalar::<C::Scalar>(k)?;
    let product = match point {
        Some(point) => C::ProjectivePoint::from(affine::<C>(point)?) * k,
        None => C::ProjectivePoint::mul_by_generator(&k),
    };
    coordinates::<C>(product)
}

/// None for the point at infinity.
#[inline(never)]
pub fn coordinates<C: CurveArithmetic>(point: C::ProjectivePoint) -> Option<Point> {
    let (is_finite, point) = (!point.is_identity(), point.to_affine());
    bool::from(is_finite).then(|| [point.x(), point.y()].map(integer))
}

#[inline(never)]
fn public_key<C: CurveArithmetic>(point: &Point) -> Option<PublicKey<C>> {
    PublicKey::from_affine(affine::<C>(point)?).ok()
}

#[inline(never)]
fn secret<C: CurveArithmetic>(k: &BigUint) -> Option<NonZeroScalar<C>> {
    NonZeroScalar::new(scalar(k)?).into()
}

fn agree<C>(k: &BigUint, point: &Point) -> Option<BigUint>
where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    let shared = diffie_hellman::<C>(secret::<C>(k)?, public_key::<C>(point)?.as_affine());
    Some(integer(shared.raw_secret_bytes()))
}

fn sign<C: EcdsaCurve + CurveArithmetic>(task: &Task) -> Option<Answer> {
    let Task::Curve(_, CurveOp::EcdsaSign { d, k, digest }) = task else {
        return None;
    };
    let secrets = secret(d).zip(secret(k));
    let signed = secrets.and_then(|(d, k)| sign_prehashed::<C>(&d, &k, digest).ok());
    Some(signed.map_or(Answer::None, |(signature, _)| {
        let (r, s) = signature.split_bytes();
        Answer::Pair([r, s].map(integer))
    }))
}

fn verify<C: EcdsaCurve + CurveArithmetic>(
    key: &Point,
    digest: &[u8],
    r: &BigUint,
    s: &BigUint,
) -> Option<()> {
    let key = VerifyingKey::from(public_key::<C>(key)?);
    let mut signature =
        Signature::<C>::from_scalars(encode::<FieldBytes<C>>(r)?, encode::<FieldBytes<C>>(s)?)
            .ok()?;
    // FIPS 186 accepts both s and -s, and secp256k1's convention only the lower.
    if C::NORMALIZE_S {
        signature = signature.normalize_s();
    }
    key.verify_prehash(digest, &signature).ok()
}

fn dstu<C: dstu9041::Curve>(task: &Task) -> Option<Answer> {
    let (k, point) = match task {
        Task::Curve(_, CurveOp::MulBase(k)) => (k, Some(dstu9041::Point::<C>::generator())),
        Task::Curve(_, CurveOp::MulPoint(k, [x, y])) => {
            let coordinates = element(x).zip(element(y));
            (
                k,
                coordinates.and_then(|(x, y)| dstu9041::Point::from_coordinates(x, y).into()),
            )
        }
        _ => return None,
    };
    Some(
        point
            .zip(scalar::<C::Scalar>(k))
            .map_or(Answer::None, |(point, k)| {
                let (x, y) = (point * k).coordinates();
                Answer::Pair([x, y].map(|coordinate| integer(coordinate.to_repr())))
            }),
    )
}
