//! The public point.

use core::fmt;

use elliptic_curve::group::GroupEncoding;
use primefold::ff::Field;
use primefold::hybrid_array::Array;
use primefold::rand_core::TryRng;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::Zeroizing;

use super::extended::Extended;
use super::operators::prime_group;
use super::params::Curve;

/// A point of the prime-order subgroup of `C`. Everything but `Debug` is constant time.
///
/// Most of its methods are those of [`Group`](elliptic_curve::Group) and [`GroupEncoding`].
/// `Group::random` multiplies the generator by a random scalar, so whoever knows the random bytes
/// knows the point's logarithm.
///
/// # Encoding
///
/// A point is `y` in `⌊bits/8⌋ + 1` little-endian bytes, where `bits` is the length of the prime, with
/// the parity of `x` in the top bit. On Edwards25519 and Edwards448 that is RFC 8032's encoding.
/// Other curves' own standards may choose the sign in another way.
///
/// Decoding refuses every other form of a point, and every point outside the subgroup, so it costs a
/// scalar multiplication. `from_bytes_unchecked` does the same. The neutral element is accepted:
/// refuse it as a public key with `is_identity`.
#[derive(Clone, Copy)]
pub struct Point<C: Curve>(pub(crate) Extended<C::__Params>);

impl<C: Curve> Point<C> {
    /// The point `(x, y)`, or none if it is off the curve or outside the subgroup. It costs a
    /// scalar multiplication. The neutral element is `(0, 1)`, and is accepted.
    pub fn from_coordinates(x: C::FieldElement, y: C::FieldElement) -> CtOption<Self> {
        Extended::on_curve(x, y)
            .and_then(Extended::in_subgroup)
            .map(Self)
    }

    /// `(x, y)`. It costs an inversion.
    pub fn coordinates(&self) -> (C::FieldElement, C::FieldElement) {
        self.0.to_affine()
    }

    /// Never the neutral element, and within `1/n` of uniform among the others.
    fn sample<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut k = Zeroizing::new(C::Scalar::try_random(rng)?);
        let is_zero = k.is_zero();
        k.conditional_assign(&Field::ONE, is_zero);
        Ok(Self(Extended::mul_base(&*k)))
    }
}

prime_group!([C: Curve] Point<C>, C::Scalar);

impl<C: Curve> GroupEncoding for Point<C> {
    type Repr = Array<u8, C::__Size>;

    fn from_bytes(bytes: &Self::Repr) -> CtOption<Self> {
        Extended::decode(*bytes)
            .and_then(Extended::in_subgroup)
            .map(Self)
    }

    fn from_bytes_unchecked(bytes: &Self::Repr) -> CtOption<Self> {
        Self::from_bytes(bytes)
    }

    fn to_bytes(&self) -> Self::Repr {
        self.0.encode(Array::default())
    }
}

impl<C: Curve> ConstantTimeEq for Point<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

/// Prints the coordinates of a public point.
impl<C: Curve> fmt::Debug for Point<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, y) = self.coordinates();
        f.debug_tuple("Point").field(&x).field(&y).finish()
    }
}
