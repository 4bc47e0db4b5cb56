//! The products that every kind of public point has.

use core::array::from_fn;

use elliptic_curve::BatchNormalize;
use primefold::PrimeElement;
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};

use crate::multiply::any_point;
use crate::multiply::sum::{HAS_ROOM, sum_vartime};
use crate::weierstrass::jacobian::{Jacobian, projective};
use crate::{edwards, ristretto255};

/// `scalar·point`, in constant time.
///
/// The point is an [`edwards::Point`], a [`ristretto255::Point`], or the `ProjectivePoint` of a curve
/// on primefold's fields whose order is a prime of at least 17. On the last this is faster than
/// `point * scalar`, which is RustCrypto's code. On the others it is the same.
///
/// ```
/// use primefold::fields::p256::Scalar;
/// use primefold_curves::elliptic_curve::ProjectivePoint;
/// use primefold_curves::{NistP256, multiple};
///
/// let point = ProjectivePoint::<NistP256>::GENERATOR;
/// let blind = Scalar::from(7); // Use a random scalar.
/// let blinded = multiple(&point, &blind);
/// assert_eq!(multiple(&blinded, &blind.invert().unwrap()), point);
/// ```
pub fn multiple<P: Multiples>(point: &P, scalar: &P::Scalar) -> P {
    P::__multiple(point, scalar)
}

/// The sum of `scalar·point` over any number of public terms. It takes the points that [`multiple`]
/// takes, and its time depends on both the points and the scalars.
///
/// It needs no allocator, and at most 64 KiB of stack, or on a microcontroller 8 KiB for fields
/// of up to 521 bits. With the feature `alloc`, a long sum uses the heap and is faster.
///
/// ```
/// use primefold::fields::secp256k1::Scalar;
/// use primefold_curves::elliptic_curve::ProjectivePoint;
/// use primefold_curves::{Secp256k1, sum_of_multiples_vartime};
///
/// let g = ProjectivePoint::<Secp256k1>::GENERATOR;
/// let terms = [(g, Scalar::from(3)), (g + g, Scalar::from(5))];
/// assert_eq!(sum_of_multiples_vartime(&terms), g * Scalar::from(13));
/// ```
pub fn sum_of_multiples_vartime<P: Multiples>(terms: &[(P, P::Scalar)]) -> P {
    P::__sum_vartime(terms)
}

/// No other crate can name this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point that primefold multiplies",
    note = "use this crate's points, or the `ProjectivePoint` of a curve on primefold's fields"
)]
pub trait Multiples: elliptic_curve::Group {
    #[doc(hidden)]
    fn __multiple(point: &Self, scalar: &Self::Scalar) -> Self;

    #[doc(hidden)]
    fn __sum_vartime(terms: &[(Self, Self::Scalar)]) -> Self;
}

impl<C> Multiples for ProjectivePoint<C>
where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    fn __multiple(point: &Self, scalar: &C::Scalar) -> Self {
        let point = Jacobian::from_affine(&point.to_affine());
        projective(any_point(&point, scalar).coordinates())
    }

    fn __sum_vartime(terms: &[(Self, C::Scalar)]) -> Self {
        let mut affine = [AffinePoint::IDENTITY; SHARE];
        let mut finite = terms.iter().enumerate().filter_map(|(i, &(_, k))| {
            if i % SHARE == 0 {
                normalize(&terms[i..], &mut affine);
            }
            let point = &affine[i % SHARE];
            bool::from(!point.is_identity()).then(|| (Jacobian::<C>::from_affine(point), k))
        });
        projective(sum_vartime(&mut finite, terms.len()).coordinates())
    }
}

/// `primeorder` gives out only affine coordinates. This many points share an inversion.
const SHARE: usize = if HAS_ROOM { 8 } else { 1 };

/// Makes the first points affine.
#[inline(never)]
fn normalize<C: PrimeCurveParams>(
    terms: &[(ProjectivePoint<C>, C::Scalar)],
    affine: &mut [AffinePoint<C>; SHARE],
) {
    if const { SHARE == 1 } {
        // A batch takes more stack, even one of a single point.
        return affine.fill(terms[0].0.to_affine());
    }
    let point = |i| {
        terms
            .get(i)
            .map_or(ProjectivePoint::IDENTITY, |term: &(_, _)| term.0)
    };
    *affine = ProjectivePoint::batch_normalize(&from_fn::<_, SHARE, _>(point));
}

macro_rules! on_extended {
    ([$($generics:tt)*] $Point:ty) => {
        impl<$($generics)*> Multiples for $Point {
            #[inline]
            fn __multiple(point: &Self, scalar: &Self::Scalar) -> Self {
                point * scalar
            }

            #[inline]
            fn __sum_vartime(terms: &[(Self, Self::Scalar)]) -> Self {
                let mut extended = terms.iter().map(|(point, k)| (point.0, *k));
                Self(sum_vartime(&mut extended, terms.len()))
            }
        }
    };
}

on_extended!([C: edwards::Curve] edwards::Point<C>);
on_extended!([] ristretto255::Point);
