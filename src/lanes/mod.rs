//! Eight elements at once, and operations on slices of any length.
//!
//! They run on AVX-512 IFMA where the CPU has it, and as scalar operations elsewhere.

mod form;
mod ops;
pub(crate) mod packing;
mod pow;
mod slices;

use core::{array, fmt};

use form::{Form, Packed};
pub use slices::{LengthMismatch, batch_invert, inner_product, mul_elementwise};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::{Zeroize, optimization_barrier};

use crate::kernel::native::lanes::{self as kernel, Cpu};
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
        Self(self.0.map(|x| kernel::square_n(x, 1), F::square))
    }

    /// Squares `count` times: `self^(2^count)`. The count is public.
    #[must_use]
    pub fn square_n(&self, count: u32) -> Self {
        Self(
            self.0
                .map(|x| kernel::square_n(x, count), |x| x.square_n(count)),
        )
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
        Self(self.0.map(
            |x| kernel::mul_small(x, factor.into()),
            |x| x.mul_small(factor),
        ))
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
        match &self.0 {
            Form::Scalar(elements) => elements.each_ref().map(F::is_zero),
            Form::Packed(packed) => {
                let bits = kernel::zero_lanes(packed);
                array::from_fn(|lane| Choice::from(bits >> lane & 1))
            }
        }
    }

    /// Which lanes are equal.
    pub fn lanes_eq(&self, other: &Self) -> [Choice; 8] {
        (self - other).is_zero()
    }

    /// Takes from `b` the lanes whose choice is set, and the others from `a`.
    #[inline]
    #[must_use]
    pub fn select(a: &Self, b: &Self, choices: [Choice; 8]) -> Self {
        Self(a.0.zip(
            &b.0,
            |a, b| kernel::select(a, b, to_bits(choices)),
            |a, b| (0..8).for_each(|i| a[i].conditional_assign(&b[i], choices[i])),
        ))
    }

    /// Swaps the lanes whose choice is set.
    #[inline(never)]
    pub fn swap(a: &mut Self, b: &mut Self, choices: [Choice; 8]) {
        match (&mut a.0, &mut b.0) {
            (Form::Packed(a), Form::Packed(b)) => kernel::swap(a, b, to_bits(choices)),
            (Form::Scalar(a), Form::Scalar(b)) => {
                for i in 0..8 {
                    F::conditional_swap(&mut a[i], &mut b[i], choices[i]);
                }
            }
            _ => (*a, *b) = (Self::select(a, b, choices), Self::select(b, a, choices)),
        }
    }
}

#[inline(always)]
fn to_bits(choices: [Choice; 8]) -> u8 {
    choices
        .iter()
        .rfold(0, |bits, choice| bits << 1 | choice.unwrap_u8())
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
        Self(Cpu::get().map_or(Form::Scalar([F::ZERO; 8]), |cpu| {
            Form::Packed(Packed::<F>::zero(cpu))
        }))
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
        to_bits(self.lanes_eq(other)).ct_eq(&u8::MAX)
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
        match &mut self.0 {
            Form::Scalar(elements) => elements.zeroize(),
            Form::Packed(packed) => {
                *packed = Packed::<F>::zero(packed.cpu());
                optimization_barrier(packed);
            }
        }
    }
}

impl<F: PrimeElement> fmt::Debug for Lanes<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lanes").field(&self.to_array()).finish()
    }
}
