//! The curves of DSTU 9041:2020: point validation, decompression and scalar multiplication.
//!
//! The standard's encryption scheme also needs the Kalyna cipher and the Kupyna hash, which are
//! outside this project.
//!
//! Each curve is `x² + 2y² = 1 + dx²y²`, where the neutral element is `(1, 0)` and `−(x, y)` is
//! `(x, −y)`. Its addition law is not complete, so a [`Point`] is always in the subgroup of prime
//! order, which is a quarter of the curve.
//!
//! ```
//! use primefold::fields::dstu256_435::Scalar;
//! use primefold_curves::dstu9041::{E256, Point};
//!
//! let (secret, ephemeral) = (Scalar::from(0x25), Scalar::from(7)); // Use random scalars.
//! let public = Point::<E256>::mul_by_generator(&secret);
//! let (x, y) = Point::<E256>::mul_by_generator(&ephemeral).coordinates();
//!
//! let received = Point::<E256>::decompress(x, y.is_odd()).unwrap();
//! assert_eq!(received * secret, public * ephemeral);
//! ```
//!
//! For the traits of the `group` crate, these curves also serve [`edwards::Point`], and `From`
//! converts both ways. That type has the usual form `2x² + y² = 1 + dx²y²`, so its coordinates are
//! exchanged: its `(x, y)` is the standard's `(y, x)`. Its encoding is not the standard's either.
//!
//! ```
//! use primefold_curves::{dstu9041, dstu9041::E256, edwards};
//!
//! let point = dstu9041::Point::<E256>::generator();
//! let (x, y) = point.coordinates();
//! assert_eq!(edwards::Point::from(point).coordinates(), (y, x));
//! ```

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Add, Deref, Mul, Neg};

use primefold::strategy::Strategy;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::{Zeroize, Zeroizing};
use primefold::{PrimeElement, WithStrategy, fields};

use crate::edwards::extended::Extended;
use crate::edwards::params::{A, Params};
use crate::multiply::group::Group;
use crate::multiply::table::shipped;
use crate::{edwards, multiply};
use sealed::Swapped;

/// [`E256`], [`E384`] or [`E512`]. This trait is sealed.
pub trait Curve: Copy + sealed::Sealed {
    /// A coordinate.
    type FieldElement: PrimeElement;
    /// An integer modulo the order of the subgroup.
    type Scalar: PrimeElement;
    /// The coefficient `d`.
    const D: Self::FieldElement;
    /// The base point `P`, as `(x, y)`.
    const GENERATOR: (Self::FieldElement, Self::FieldElement);
}

pub(crate) mod sealed {
    pub trait Sealed {
        #[doc(hidden)]
        fn __table() -> &'static [[Self::FieldElement; 3]]
        where
            Self: super::Curve;
    }

    /// The curve with `x` and `y` exchanged, which is the usual twisted Edwards form.
    #[derive(Clone, Copy)]
    pub struct Swapped<C>(core::marker::PhantomData<C>);
}

macro_rules! curves {
    ($(
        #[$doc:meta]
        $name:ident, $with:ident { fields: $fields:ident, d: $d:literal, x: $x:literal, y: $y:literal, }
    )*) => {$(
        #[$doc]
        pub type $name = $with<<fields::$fields::FieldElement as PrimeElement>::Strategy>;

        #[doc = concat!("[`", stringify!($name), "`] with its base field on the strategy `S`.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $with<S>(PhantomData<S>);

        impl<S: Strategy> sealed::Sealed for $with<S> {
            #[inline(never)]
            fn __table() -> &'static [[<Self as Curve>::FieldElement; 3]] {
                shipped!($fields, fields::$fields::FieldElement, 3)
            }
        }

        impl<S: Strategy> Curve for $with<S> {
            type FieldElement = WithStrategy<fields::$fields::FieldElement, S>;
            type Scalar = fields::$fields::Scalar;
            const D: Self::FieldElement = Self::FieldElement::from_u64($d);
            const GENERATOR: (Self::FieldElement, Self::FieldElement) = (
                Self::FieldElement::from_hex($x).unwrap(),
                Self::FieldElement::from_hex($y).unwrap(),
            );
        }

        crate::__edwards_curve! {
            [S: Strategy] $with<S> = Swapped<Self>, field: fields::$fields::FieldElement
        }
    )*};
}

curves! {
    /// The curve E256/1, modulo `2^256 − 435`.
    E256, E256With {
        fields: dstu256_435, d: 24,
        x: "91f5d0e7e2d417e3108b13b075cdc7756045f8424479fcfe8f23d27250a0883f",
        y: "742f27a268641c9d7ddf69892be3df3d8f9cc52260b89a4953c8379c7c0a212b",
    }

    /// The curve E384/1, modulo `2^384 − 2147`.
    E384, E384With {
        fields: dstu384_2147, d: 532,
        x: "f5fc151b6264cb53a4b879aa9a1f4a5156bbf063b56aaa912617c0e4ceff15d2df497d9aef12374a22d22c3b402b2c71",
        y: "a9027207e88074f4afa3d44d4590dd04bafbf6ae3d321091f500c783f4707940b7f5ebdd93325c5391843f9a78526bb1",
    }

    /// The curve E512/1, modulo `2^512 − 875`.
    E512, E512With {
        fields: dstu512_875, d: 269,
        x: "5230a1ee747050a072bd7319741586ea520388b6b53094571c821a2fc9a9e83d56665346b5db04c43e75261dbda512728faafac48ae9260a5a184e2933e3a400",
        y: "053a0d50cc63c9219762f451978aef214dbcfcc3a5cb5ef27124991a86b42b3a1a832724a0e6b930fdd1da2e27a540d6b675e4422c444f529c508f0bae7d0a85",
    }
}

impl<C: Curve> Params for Swapped<C> {
    type Field = C::FieldElement;
    type Scalar = C::Scalar;

    const A: A<Self::Field> = A::Small(2);
    const D: Self::Field = C::D;
    const BASE: (Self::Field, Self::Field) = (C::GENERATOR.1, C::GENERATOR.0);

    fn table() -> impl Deref<Target = [[Self::Field; 3]]> {
        C::__table()
    }
}

/// A point of the prime-order subgroup of `C`. Everything but `Debug` is constant time.
#[derive(Clone, Copy)]
pub struct Point<C: Curve>(Extended<Swapped<C>>);

impl<C: Curve> Point<C> {
    /// The base point `P`.
    pub fn generator() -> Self {
        Self(Extended::generator())
    }

    /// `scalar·P`. With the feature `tables` it is several times as fast as `generator() * scalar`.
    pub fn mul_by_generator(scalar: &C::Scalar) -> Self {
        Self(Extended::mul_base(scalar))
    }

    /// The point `(x, y)`, or none if it is off the curve or outside the subgroup. It costs a
    /// scalar multiplication.
    ///
    /// The neutral element is in the subgroup: refuse it as a public key with
    /// [`is_identity`](Self::is_identity).
    pub fn from_coordinates(x: C::FieldElement, y: C::FieldElement) -> CtOption<Self> {
        Extended::on_curve(y, x)
            .and_then(Extended::in_subgroup)
            .map(Self)
    }

    /// The point with this `x` and this parity of `y`, or none if the subgroup has no such point.
    /// As [`from_coordinates`](Self::from_coordinates) does, it accepts the neutral element.
    pub fn decompress(x: C::FieldElement, y_is_odd: Choice) -> CtOption<Self> {
        Extended::decompress(x, y_is_odd)
            .and_then(Extended::in_subgroup)
            .map(Self)
    }

    /// `(x, y)`. It costs an inversion.
    pub fn coordinates(&self) -> (C::FieldElement, C::FieldElement) {
        let (y, x) = self.0.to_affine();
        (x, y)
    }

    /// Whether this is the neutral element, `(1, 0)`.
    pub fn is_identity(&self) -> Choice {
        self.0.is_identity()
    }
}

/// The same point. Its coordinates come out in the other order.
impl<C: Curve + edwards::Curve<__Params = Swapped<C>>> From<Point<C>> for edwards::Point<C> {
    fn from(point: Point<C>) -> Self {
        Self(point.0)
    }
}

/// The same point. Its coordinates come out in the other order.
impl<C: Curve + edwards::Curve<__Params = Swapped<C>>> From<edwards::Point<C>> for Point<C> {
    fn from(point: edwards::Point<C>) -> Self {
        Self(point.0)
    }
}

impl<C: Curve> Mul<C::Scalar> for Point<C> {
    type Output = Self;

    fn mul(self, scalar: C::Scalar) -> Self {
        Self(multiply::any_point(&self.0, &Zeroizing::new(scalar)))
    }
}

impl<C: Curve> Add for Point<C> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.add(&other.0))
    }
}

impl<C: Curve> Neg for Point<C> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.neg())
    }
}

/// The neutral element.
impl<C: Curve> Default for Point<C> {
    fn default() -> Self {
        Self(Extended::default())
    }
}

/// Overwrites the point with the neutral element.
impl<C: Curve> Zeroize for Point<C> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

impl<C: Curve> ConditionallySelectable for Point<C> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Extended::conditional_select(&a.0, &b.0, choice))
    }
}

impl<C: Curve> ConstantTimeEq for Point<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<C: Curve> PartialEq for Point<C> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<C: Curve> Eq for Point<C> {}

/// Prints the coordinates of a public point.
impl<C: Curve> fmt::Debug for Point<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, y) = self.coordinates();
        f.debug_tuple("Point").field(&x).field(&y).finish()
    }
}
