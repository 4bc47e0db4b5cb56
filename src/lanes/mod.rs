//! Eight elements at once, and operations on slices of any length.
//!
//! Both run on AVX-512 IFMA where the CPU has it. Lanes of up to 288 bits run on AVX2 too. Elsewhere
//! they are scalar operations.

mod form;
mod ops;
mod pow;
mod scalars;
mod slices;

if_vectors! {
    {
        pub(crate) mod vector;
    } else {
        #[path = "no_vector.rs"]
        pub(crate) mod vector;
    }
}

use core::fmt;

use form::{Form, both, each};
pub use slices::{LengthMismatch, batch_invert, inner_product, mul_elementwise};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::Zeroize;

use crate::kernel::native::lanes::if_vectors;
use crate::prime_element::PrimeElement;

/// Eight elements of the field of `F`. Every operation acts on each lane, in constant time.
///
/// ```
/// use primefold::{Lanes, fields::p256::FieldElement};
///
/// let x = Lanes::from([0, 1, 2, 3, 4, 5, 6, 7].map(FieldElement::from));
/// let y = x * x + Lanes::splat(FieldElement::ONE);
/// assert_eq!(y.to_array(), [1, 2, 5, 10, 17, 26, 37, 50].map(FieldElement::from));
/// ```
///
/// A value stays in vector form between operations. Converting in or out costs up to about two
/// products, so do it once around a long computation. To update a variable, prefer `x *= &y` to
/// `x = x * y`, which copies the result.
#[derive(Clone, Copy)]
pub struct Lanes<F: PrimeElement>(Form<F>);

impl<F: PrimeElement> Lanes<F> {
    /// `value` in every lane.
    pub fn splat(value: F) -> Self {
        Self(Form::new(&[value; 8]))
    }

    /// The eight elements.
    pub fn to_array(&self) -> [F; 8] {
        self.0.elements()
    }

    /// `self²`.
    #[inline]
    #[must_use]
    pub fn square(&self) -> Self {
        Self(self.0.square())
    }

    /// Squares `count` times: `self^(2^count)`. The count is public.
    #[must_use]
    pub fn square_n(&self, count: u32) -> Self {
        Self(each!(&self.0, |x| form x.square_n(count)))
    }

    /// `2·self`.
    #[inline]
    #[must_use]
    pub fn double(&self) -> Self {
        self + self
    }

    /// `self·factor`, for less than the cost of a full product.
    #[inline]
    #[must_use]
    pub fn mul_small(&self, factor: u32) -> Self {
        Self(self.0.mul_small(factor))
    }

    /// `1/self` in each lane. A zero stays zero: [`is_zero`](Self::is_zero) tells which.
    ///
    /// All eight lanes share one scalar inversion, which is several times faster than a power.
    #[must_use]
    pub fn invert(&self) -> Self {
        let mut elements = self.to_array();
        F::batch_invert_with_scratch(&mut elements, &mut [F::ZERO; 7]);
        elements.into()
    }

    /// Which lanes are zero.
    pub fn is_zero(&self) -> [Choice; 8] {
        each!(&self.0, |x| x.is_zero())
    }

    /// Which lanes are equal.
    pub fn lanes_eq(&self, other: &Self) -> [Choice; 8] {
        (self - other).is_zero()
    }

    /// Takes from `b` the lanes whose choice is set, and the others from `a`.
    #[inline]
    #[must_use]
    pub fn select(a: &Self, b: &Self, choices: [Choice; 8]) -> Self {
        Self(a.0.select(&b.0, choices))
    }

    /// Swaps the lanes whose choice is set.
    #[inline(never)]
    pub fn swap(a: &mut Self, b: &mut Self, choices: [Choice; 8]) {
        both!((&mut a.0, &mut b.0), |a, b| a.swap(b, choices), else {
            let (first, second) = (Self(*a), Self(*b));
            *a = Self::select(&first, &second, choices).0;
            *b = Self::select(&second, &first, choices).0;
        });
    }
}

impl<F: PrimeElement> From<[F; 8]> for Lanes<F> {
    #[inline]
    fn from(elements: [F; 8]) -> Self {
        Self(Form::new(&elements))
    }
}

impl<F: PrimeElement> From<Lanes<F>> for [F; 8] {
    #[inline]
    fn from(lanes: Lanes<F>) -> Self {
        lanes.to_array()
    }
}

impl<F: PrimeElement> Default for Lanes<F> {
    /// Zero in every lane.
    fn default() -> Self {
        Self::splat(F::ZERO)
    }
}

/// One choice for all lanes.
impl<F: PrimeElement> ConditionallySelectable for Lanes<F> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::select(a, b, [choice; 8])
    }

    #[inline]
    fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
        Self::swap(a, b, [choice; 8]);
    }
}

/// Equal in every lane.
impl<F: PrimeElement> ConstantTimeEq for Lanes<F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        let lanes = self.lanes_eq(other).into_iter();
        lanes.fold(Choice::from(1), |all, lane| all & lane)
    }
}

impl<F: PrimeElement> PartialEq for Lanes<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<F: PrimeElement> Eq for Lanes<F> {}

impl<F: PrimeElement> Zeroize for Lanes<F> {
    fn zeroize(&mut self) {
        each!(&mut self.0, |x| x.zeroize());
    }
}

impl<F: PrimeElement> fmt::Debug for Lanes<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lanes").field(&self.to_array()).finish()
    }
}
