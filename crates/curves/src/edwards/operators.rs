//! The traits that a public point gets from the [`Extended`](super::extended::Extended) in it.

/// Implements the operators, `Default`, `Zeroize`, selection and `PrimeGroup` for a tuple struct
/// named `Point`. It has its own `ConstantTimeEq`, `GroupEncoding`, `Debug` and `sample`.
///
/// What may not be generic is `#[inline]`, so that it is compiled only in a program that calls it.
macro_rules! prime_group {
    ([$($generics:tt)*] $Point:ty, $Scalar:ty) => { const _: () = {
        use core::borrow::Borrow;
        use core::iter::Sum;
        use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

        use elliptic_curve::group::prime::PrimeGroup;
        use primefold::rand_core::TryRng;
        use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
        use primefold::zeroize::DefaultIsZeroes;

        use crate::edwards::extended::Extended;
        use crate::edwards::operators::prime_group;
        use crate::multiply::any_point;
        use crate::multiply::group::Group;

        impl<$($generics)*> elliptic_curve::Group for $Point {
            type Scalar = $Scalar;

            fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                Self::sample(rng)
            }

            #[inline]
            fn identity() -> Self {
                Self(Extended::IDENTITY)
            }

            #[inline]
            fn generator() -> Self {
                Self(Extended::generator())
            }

            #[inline]
            fn is_identity(&self) -> Choice {
                self.ct_eq(&Self::default())
            }

            #[inline]
            fn double(&self) -> Self {
                let mut twice = *self;
                twice.0.double_n(1);
                twice
            }

            #[inline]
            fn mul_by_generator(scalar: &$Scalar) -> Self {
                Self(Extended::mul_base(scalar))
            }
        }

        impl<$($generics)*> PrimeGroup for $Point {}

        /// The neutral element.
        impl<$($generics)*> Default for $Point {
            #[inline]
            fn default() -> Self {
                Self(Extended::IDENTITY)
            }
        }

        /// Wiping a point leaves the neutral element.
        impl<$($generics)*> DefaultIsZeroes for $Point {}

        impl<$($generics)*> ConditionallySelectable for $Point {
            #[inline]
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                Self(Extended::conditional_select(&a.0, &b.0, choice))
            }
        }

        impl<$($generics)*> PartialEq for $Point {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.ct_eq(other).into()
            }
        }

        impl<$($generics)*> Eq for $Point {}

        impl<$($generics)*> Neg for &$Point {
            type Output = $Point;

            #[inline]
            fn neg(self) -> $Point {
                Point(self.0.neg())
            }
        }

        impl<$($generics)*> Neg for $Point {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                -&self
            }
        }

        impl<R: Borrow<Self>, $($generics)*> Sum<R> for $Point {
            fn sum<I: Iterator<Item = R>>(points: I) -> Self {
                let mut sum = Self::default();
                for point in points {
                    sum += point;
                }
                sum
            }
        }

        prime_group!([$($generics)*] $Point, Add add AddAssign add_assign, |p, q: $Point| p.add(&q.0));
        prime_group!([$($generics)*] $Point, Sub sub SubAssign sub_assign, |p, q: $Point| p.add(&q.0.neg()));
        prime_group!([$($generics)*] $Point, Mul mul MulAssign mul_assign, |p, k: $Scalar| any_point(p, k));
    }; };

    // One operator, for values and references on either side.
    (
        [$($generics:tt)*] $Point:ty, $Op:ident $op:ident $Assign:ident $assign:ident,
        |$left:ident, $right:ident: $Right:ty| $result:expr
    ) => {
        impl<R: Borrow<$Right>, $($generics)*> $Op<R> for &$Point {
            type Output = $Point;

            fn $op(self, right: R) -> $Point {
                let ($left, $right): (_, &$Right) = (&self.0, right.borrow());
                Point($result)
            }
        }

        impl<R: Borrow<$Right>, $($generics)*> $Op<R> for $Point {
            type Output = Self;

            fn $op(self, right: R) -> Self {
                $Op::$op(&self, right)
            }
        }

        impl<R: Borrow<$Right>, $($generics)*> $Assign<R> for $Point {
            fn $assign(&mut self, right: R) {
                *self = $Op::$op(&*self, right);
            }
        }
    };
}
pub(crate) use prime_group;
