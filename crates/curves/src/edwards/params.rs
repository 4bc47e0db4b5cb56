//! The traits that describe a curve.

use core::ops::Deref;

use primefold::PrimeElement;
use primefold::hybrid_array::ArraySize;

/// A twisted Edwards curve, with a generator of prime order.
///
/// Only this crate and [`edwards_curve!`](crate::edwards_curve) implement it, and its hidden items
/// can change in any release.
#[diagnostic::on_unimplemented(note = "declare a curve with `primefold_curves::edwards_curve!`")]
pub trait Curve: Copy + 'static {
    /// A coordinate.
    type FieldElement: PrimeElement;
    /// An integer modulo the order of the generator.
    type Scalar: PrimeElement;

    #[doc(hidden)]
    type __Params: Params<Field = Self::FieldElement, Scalar = Self::Scalar>;
    /// The bytes in an encoded point.
    #[doc(hidden)]
    type __Size: ArraySize<ArrayType<u8>: Copy>;
}

/// What the group law needs. It is apart from [`Curve`], so that one curve can have it on every
/// strategy, and so that these names stay out of a user's scope.
pub trait Params: Copy {
    /// A coordinate.
    type Field: PrimeElement;
    /// An integer modulo the order of the base point.
    type Scalar: PrimeElement;

    /// The coefficient `a`.
    const A: A<Self::Field>;
    /// The coefficient `d`.
    const D: Self::Field;
    /// The base point, as `(x, y)`.
    const BASE: (Self::Field, Self::Field);

    /// The base point's table, or nothing. Keep it out of line, so that a program has one copy.
    fn table() -> impl Deref<Target = [[Self::Field; 3]]>;
}

/// The coefficient `a`.
#[derive(Clone, Copy)]
pub enum A<F> {
    /// One that spares a full product.
    Small(i32),
    /// Any other.
    Large(F),
}

impl<F: Copy> A<F> {
    /// Takes the coefficient, and the same as an integer if it is small.
    pub const fn new(element: F, small: Option<i32>) -> Self {
        match small {
            Some(small) => Self::Small(small),
            None => Self::Large(element),
        }
    }
}
