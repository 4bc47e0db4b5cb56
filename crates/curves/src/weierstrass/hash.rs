//! The simplified SWU map of RFC 9380, for RustCrypto's `hash2curve`.

use elliptic_curve::consts::{U16, U24, U32, U48, U72, U98};
use elliptic_curve::hazmat::FieldArithmetic;
use hash2curve::{ExpandMsgXmd, GroupDigest, MapToCurve};
use primefold::PrimeElement;
use primefold::primeorder::ProjectivePoint;
use primefold::strategy::Strategy;
use primefold::subtle::ConstantTimeEq;
use sha2::{Sha256, Sha384, Sha512};

use super::jacobian::{Curve, projective, scaled};
use super::named::{NistP256With, NistP384With, NistP521With, Secp256k1With};
use crate::multiply::group::{inverse, times};

macro_rules! suites {
    ($($curve:ident, $id:literal, $Digest:ty, level: $level:ty, length: $length:ty, $map:expr;)*) => {$(
        impl<S: Strategy> MapToCurve for $curve<S> {
            type SecurityLevel = $level;
            type FieldElement = <Self as FieldArithmetic>::FieldElement;
            type Length = $length;

            fn map_to_curve(u: <Self as MapToCurve>::FieldElement) -> ProjectivePoint<Self> {
                projective($map(u))
            }
        }

        impl<S: Strategy> GroupDigest for $curve<S> {
            const HASH_TO_CURVE_ID: &[u8] = concat!($id, "_SSWU_RO_").as_bytes();
            const ENCODE_TO_CURVE_ID: &[u8] = concat!($id, "_SSWU_NU_").as_bytes();
            type ExpandMsg = ExpandMsgXmd<$Digest>;
        }
    )*};
}

suites! {
    NistP256With, "P256_XMD:SHA-256", Sha256, level: U16, length: U48, direct::<Self, -10>;
    NistP384With, "P384_XMD:SHA-384", Sha384, level: U24, length: U72, direct::<Self, -12>;
    NistP521With, "P521_XMD:SHA-512", Sha512, level: U32, length: U98, direct::<Self, -4>;
    Secp256k1With, "secp256k1_XMD:SHA-256", Sha256, level: U16, length: U48, by_isogeny::<S>;
}

fn direct<C: Curve, const Z: i64>(u: C::FieldElement) -> [C::FieldElement; 2] {
    swu(u, C::EQUATION_A, C::EQUATION_B, PrimeElement::from_i64(Z))
}

/// A point of `y² = x³ + ax + b`, where neither coefficient is zero. `z` is the suite's non-square.
fn swu<F: PrimeElement>(u: F, a: F, b: F, z: F) -> [F; 2] {
    let y_squared = |x: F| times(&(times(&x, &x) + a), &x) + b;
    let zuu = times(&z, &times(&u, &u));
    let t = times(&zuu, &zuu) + zuu;
    // −(b/a)·(1 + 1/t), or b/(za) if t is zero.
    let denominator = times(&a, &F::conditional_select(&-t, &z, t.is_zero()));
    let first = times(&times(&b, &(t + F::ONE)), &inverse(&denominator));
    // If the first is on no point, then this one is.
    let second = times(&zuu, &first);
    let x = F::conditional_select(&first, &second, y_squared(first).legendre().ct_eq(&-1));
    let y = y_squared(x).sqrt().unwrap_or(F::ZERO);
    [x, F::conditional_select(&y, &-y, y.is_odd() ^ u.is_odd())]
}

type Koblitz<S> = <Secp256k1With<S> as FieldArithmetic>::FieldElement;

/// On secp256k1 `a` is zero, so the map lands on `y² = x³ + Ax + 1771`. An isogeny of degree 3 leads
/// back, whose kernel is the points `(X0, ±√7)`.
///
/// The RFC lists its polynomials expanded. By Vélu's formulas, with `r = 1/(x − X0)` and `v = A/5`,
/// they give `(x + vr + 28r²)/9` and `y·(1 − vr² − 56r³)/27`. As 7 is no square, `x` is never `X0`.
fn by_isogeny<S: Strategy>(u: Koblitz<S>) -> [Koblitz<S>; 2] {
    const A: &str = "3f8731abdd661adca08a5558f0f5d272e953d363cb6f0e5d405447c01a444533";
    const X0: &str = "89291c84de3e11f1041da6957255eed5fc964a4df050df221d6ad4ce6ab9c5a5";
    let [a, x0, v, third] = const {
        let a = Koblitz::<S>::from_hex(A).unwrap();
        let fifteenth = Koblitz::<S>::from_u64(15).const_invert().unwrap();
        let v = a
            .const_mul(&fifteenth)
            .const_mul(&Koblitz::<S>::from_u64(3));
        let third = fifteenth.const_mul(&Koblitz::<S>::from_u64(5));
        [a, Koblitz::<S>::from_hex(X0).unwrap(), v, third]
    };
    let [x, y] = swu(u, a, 1771.into(), PrimeElement::from_i64(-11));

    let r = inverse(&(x - x0));
    let x = x + times(&r, &(v + r.mul_small(28)));
    let slope = Koblitz::<S>::ONE - times(&times(&r, &r), &(v + r.mul_small(56)));
    scaled(&[x, times(&y, &slope)], &third)
}
