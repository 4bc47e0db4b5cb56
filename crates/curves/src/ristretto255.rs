//! The prime-order group ristretto255 (RFC 9496).
//!
//! Its scalars are [`primefold::fields::curve25519::Scalar`].
//!
//! ```
//! use primefold::fields::curve25519::Scalar;
//! use primefold_curves::elliptic_curve::group::GroupEncoding;
//! use primefold_curves::ristretto255::Point;
//! use sha2::{Digest, Sha512};
//!
//! let point = Point::from_uniform_bytes(&Sha512::digest(b"password").into());
//! let blind = Scalar::from(7); // Use a random scalar.
//! let sent = (point * blind).to_bytes();
//!
//! let received = Point::from_bytes(&sent).unwrap();
//! assert_eq!(received * blind.invert().unwrap(), point);
//! ```

use core::fmt;

use elliptic_curve::group::GroupEncoding;
use primefold::ff::PrimeField;
use primefold::fields::curve25519::{FieldElement as Fe, Scalar};
use primefold::rand_core::TryRng;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::Zeroizing;

use crate::edwards::extended::Extended;
use crate::edwards::named::Params25519;
use crate::edwards::operators::prime_group;
use crate::edwards::params::Params;
use crate::multiply::group::times;

// The constants and the variables have the RFC's names.
const D: Fe = <Params25519>::D;
/// So `Fe::sqrt_ratio` is the RFC's `SQRT_RATIO_M1`, but for the sign of the root.
const SQRT_M1: Fe = Fe::ROOT_OF_UNITY;
const SQRT_AD_MINUS_ONE: Fe =
    Fe::from_hex("376931bf2b8348ac0f3cfcc931f5d1fdaf9d8e0c1b7854bd7e97f6a0497b2e1b").unwrap();
const INVSQRT_A_MINUS_D: Fe =
    Fe::from_hex("786c8905cfaffca216c27b91fe01d8409d2f16175a4172be99c8fdaa805d40ea").unwrap();
const ONE_MINUS_D_SQ: Fe = Fe::ONE.const_sub(&D.const_square());
const D_MINUS_ONE_SQ: Fe = D.const_sub(&Fe::ONE).const_square();

/// An element of the group. Everything but `Debug` is constant time.
///
/// Most of its methods are those of [`Group`](elliptic_curve::Group) and [`GroupEncoding`]. Decoding
/// refuses all that the RFC does, and so does `from_bytes_unchecked`. The neutral element is
/// accepted: refuse it as a public key with `is_identity`.
// Any of four points of Edwards25519, which differ by multiples of one of order 4. The law is
// complete there, and a product that takes `k − n` for `k` only finds another of the four.
#[derive(Clone, Copy)]
pub struct Point(pub(crate) Extended<Params25519>);

impl Point {
    /// The RFC's element derivation. Give it a hash or random bytes: nobody knows the logarithm of
    /// the result.
    #[inline]
    pub fn from_uniform_bytes(bytes: &[u8; 64]) -> Self {
        let halves = bytes.as_chunks().0;
        map(halves[0]) + map(halves[1])
    }

    fn sample<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut bytes = Zeroizing::new([0; 64]);
        rng.try_fill_bytes(&mut *bytes)?;
        Ok(Self::from_uniform_bytes(&bytes))
    }
}

prime_group!([] Point, Scalar);

/// Section 4.3.4.
#[inline]
fn map(mut bytes: [u8; 32]) -> Point {
    bytes[31] &= 0x7f;
    let t = Fe::from_le_bytes_reduced(&bytes);
    let r = times(&SQRT_M1, &times(&t, &t));
    let u = times(&(r + Fe::ONE), &ONE_MINUS_D_SQ);
    let v = times(&(-Fe::ONE - times(&r, &D)), &(r + D));

    let (was_square, s) = Fe::sqrt_ratio(&u, &v);
    let s = Fe::conditional_select(&-abs(times(&s, &t)), &abs(s), was_square);
    let c = Fe::conditional_select(&r, &-Fe::ONE, was_square);
    let n = times(&times(&c, &(r - Fe::ONE)), &D_MINUS_ONE_SQ) - v;

    let (w0, w1) = (times(&s, &v).double(), times(&n, &SQRT_AD_MINUS_ONE));
    let ss = times(&s, &s);
    let (w2, w3) = (Fe::ONE - ss, Fe::ONE + ss);
    Point(Extended::new(
        times(&w0, &w3),
        times(&w2, &w1),
        times(&w1, &w3),
        [w0, w2],
    ))
}

impl GroupEncoding for Point {
    type Repr = [u8; 32];

    /// Section 4.3.1 of the RFC.
    #[inline]
    fn from_bytes(bytes: &[u8; 32]) -> CtOption<Self> {
        let s = Fe::from_le_bytes(bytes);
        let (is_canonical, s) = (s.is_some(), s.unwrap_or(Fe::ZERO));
        let ss = times(&s, &s);
        let (u1, u2) = (Fe::ONE - ss, Fe::ONE + ss);
        let u2_sqr = times(&u2, &u2);
        let v = -times(&D, &times(&u1, &u1)) - u2_sqr;

        // The root's sign is lost in both coordinates.
        let (was_square, invsqrt) = Fe::sqrt_ratio(&Fe::ONE, &times(&v, &u2_sqr));
        let den_x = times(&invsqrt, &u2);
        let den_y = times(&times(&invsqrt, &den_x), &v);
        let (x, y) = (abs(times(&s.double(), &den_x)), times(&u1, &den_y));

        let is_refused = s.is_odd() | times(&x, &y).is_odd() | y.is_zero();
        CtOption::new(
            Self(Extended::from_affine(x, y)),
            is_canonical & was_square & !is_refused,
        )
    }

    #[inline]
    fn from_bytes_unchecked(bytes: &[u8; 32]) -> CtOption<Self> {
        Self::from_bytes(bytes)
    }

    /// Section 4.3.2 of the RFC.
    #[inline]
    fn to_bytes(&self) -> [u8; 32] {
        let Extended { x, y, z, t } = &self.0;
        let t = times(&t[0], &t[1]);
        let (u1, u2) = (times(&(z + y), &(z - y)), times(x, y));
        let (_, invsqrt) = Fe::sqrt_ratio(&Fe::ONE, &times(&u1, &times(&u2, &u2)));
        let (den1, den2) = (times(&invsqrt, &u1), times(&invsqrt, &u2));
        let z_inv = times(&times(&den1, &den2), &t);

        let rotate = times(&t, &z_inv).is_odd();
        let (x, y, den_inv) = (
            Fe::conditional_select(x, &times(y, &SQRT_M1), rotate),
            Fe::conditional_select(y, &times(x, &SQRT_M1), rotate),
            Fe::conditional_select(&den2, &times(&den1, &INVSQRT_A_MINUS_D), rotate),
        );
        let y = Fe::conditional_select(&y, &-y, times(&x, &z_inv).is_odd());
        abs(times(&den_inv, &(z - y))).to_le_bytes()
    }
}

impl ConstantTimeEq for Point {
    /// Section 4.3.3 of the RFC.
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        let (p, q) = (&self.0, &other.0);
        times(&p.x, &q.y).ct_eq(&times(&p.y, &q.x)) | times(&p.y, &q.y).ct_eq(&times(&p.x, &q.x))
    }
}

/// Prints the encoding of a public point.
impl fmt::Debug for Point {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Point(")?;
        self.to_bytes()
            .iter()
            .try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(")")
    }
}

/// The RFC calls an odd element negative.
#[inline]
fn abs(x: Fe) -> Fe {
    Fe::conditional_select(&x, &-x, x.is_odd())
}
