//! Where RustCrypto's crates meet our scalar multiplication.

use core::borrow::Borrow;

use elliptic_curve::NonZeroScalar;
use elliptic_curve::ecdh::SharedSecret;
use elliptic_curve::group::Group as _;
use primefold::PrimeElement;
use primefold::ff::PrimeField;
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};

use super::jacobian::{Curve, Jacobian, projective};
use crate::multiply::{self, Part};

/// [`elliptic_curve::ecdh::diffie_hellman`], with the same arguments and result, but faster. It
/// takes any curve on primefold's fields whose order is a prime of at least 17.
///
/// ```
/// use primefold_curves::elliptic_curve::SecretKey;
/// use primefold_curves::{NistP256, diffie_hellman};
///
/// let alice = SecretKey::<NistP256>::from_slice(&[1; 32])?; // Use random keys.
/// let bob = SecretKey::<NistP256>::from_slice(&[2; 32])?;
/// let hers = diffie_hellman(alice.to_nonzero_scalar(), bob.public_key().as_affine());
/// let his = diffie_hellman(bob.to_nonzero_scalar(), alice.public_key().as_affine());
/// assert_eq!(hers.raw_secret_bytes(), his.raw_secret_bytes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn diffie_hellman<C>(
    secret_key: impl Borrow<NonZeroScalar<C>>,
    public_key: impl Borrow<AffinePoint<C>>,
) -> SharedSecret<C>
where
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
{
    let point = Jacobian::from_affine(public_key.borrow());
    let [x, _] = multiply::any_point(&point, secret_key.borrow().as_ref()).coordinates();
    x.to_repr().into()
}

/// Gives a curve whose traits you implement by hand the base-point table and the verification of
/// this crate's curves. [`weierstrass_curve!`](crate::weierstrass_curve) does all of that for you,
/// and checks more.
///
/// It implements `primeorder::MulBackend` for the curve, so write `type Backend = Self` in its
/// `PrimeCurveParams`. The curve is on primefold's fields, is not generic, and has a prime order of
/// at least 17. A generator that is off the curve is a compile error.
///
/// With the feature `tables`, the table is a static of at most 64 KiB. The first multiplication
/// fills it, and others do not wait for that: they go without. So does a CPU that lacks atomic
/// compare-and-swap, such as a Cortex-M0.
#[macro_export]
macro_rules! mul_backend {
    ($Curve:ty) => {
        const _: () = {
    $crate::__table!(__TABLE: $crate::__private::Jacobian<$Curve>, 2);
            $crate::__mul_backend! {
                [] $Curve,
                &__TABLE.get(),
                $crate::__private::whole::<$crate::__private::Jacobian<$Curve>, 2>
            }
        };

        const _: () = {
            let __generator = <$Curve as $crate::__private::PrimeCurveParams>::GENERATOR;
            let __difference = (__generator.0.const_square())
                .const_add(&<$Curve as $crate::__private::PrimeCurveParams>::EQUATION_A)
                .const_mul(&__generator.0)
                .const_add(&<$Curve as $crate::__private::PrimeCurveParams>::EQUATION_B)
                .const_sub(&__generator.1.const_square());
            // Only zero has no inverse.
            ::core::assert!(
                __difference.const_invert().is_none(),
                "{}",
                $crate::__private::OFF_CURVE
            );
        };
    };
}

/// Implements `MulBackend` on a table, and on a function that splits public scalars. The methods
/// are `#[inline]`, so that they are compiled only in a program that calls them. Each repeats
/// `$table`, which therefore must not declare the static.
#[doc(hidden)]
#[macro_export]
macro_rules! __mul_backend {
    ([$($generics:tt)*] $Curve:ty, $table:expr, $split:expr) => {
        impl<$($generics)*> $crate::primefold::primeorder::MulBackend<Self> for $Curve {
            #[inline]
            fn mul_by_generator(k: &$crate::__private::Scalar<Self>) -> $crate::__private::Point<Self> {
                $crate::__private::base_point($table, k)
            }

            #[inline]
            fn mul_by_generator_vartime(
                k: &$crate::__private::Scalar<Self>,
            ) -> $crate::__private::Point<Self> {
                $crate::__private::base_point($table, k)
            }

            #[inline]
            fn mul_by_generator_and_mul_add_vartime(
                a: &$crate::__private::Scalar<Self>,
                b: &$crate::__private::Scalar<Self>,
                point: &$crate::__private::Point<Self>,
            ) -> $crate::__private::Point<Self> {
                $crate::__private::both_vartime($table, [a, b], point, $split)
            }
        }
    };
}

/// `k·G`.
pub fn base_point<C: Curve>(table: &[[C::FieldElement; 2]], k: &C::Scalar) -> ProjectivePoint<C> {
    projective(multiply::base_point::<Jacobian<C>, 2>(table, k).coordinates())
}

/// `a·G + b·point`.
pub fn both_vartime<C: Curve, const PARTS: usize>(
    table: &[[C::FieldElement; 2]],
    [a, b]: [&C::Scalar; 2],
    point: &ProjectivePoint<C>,
    split: fn(&C::Scalar) -> [Part<Jacobian<C>, 2>; PARTS],
) -> ProjectivePoint<C> {
    if point.is_identity().into() {
        return base_point(table, a);
    }
    let point = Jacobian::from_affine(&point.to_affine());
    projective(multiply::both_vartime(table, [a, b], &point, split).coordinates())
}
