//! Inversion, of one element and of many.

use subtle::CtOption;

use super::Element;
use super::holder::Holder;
use super::prime::Prime;
use crate::kernel::mask::Mask;
use crate::kernel::safegcd::{Schedule, inverse};
use crate::strategy::Strategy;

/// # Inversion
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    pub(super) const SCHEDULE: Schedule = Schedule::new(Self::BITS as usize);

    /// `1/self`, or none for zero.
    ///
    /// ```
    /// use primefold::fields::p521::Scalar;
    ///
    /// assert_eq!(Scalar::from(2).invert().into_option(), Some(Scalar::ONE.half()));
    /// assert_eq!(Scalar::ZERO.invert().into_option(), None);
    /// ```
    #[must_use]
    pub fn invert(&self) -> CtOption<Self> {
        let stored = self.tight();
        // An element x is stored as x·R, and R²/(x·R) stands for 1/x.
        let limbs = inverse(&Self::RADIX_SQUARED, &stored, &P::MODULUS, Self::SCHEDULE);
        CtOption::new(Self::new(limbs), (!Mask::is_zero(&stored)).into())
    }

    /// [`invert`](Self::invert), under the name that RustCrypto has for public values. It takes the
    /// same time.
    #[must_use]
    pub fn invert_vartime(&self) -> CtOption<Self> {
        self.invert()
    }

    /// Inverts each element in place. A zero stays zero, and does not disturb the others.
    ///
    /// It costs three products an element, and one inversion for every 64.
    ///
    /// ```
    /// use primefold::fields::curve25519::FieldElement;
    ///
    /// let mut values = [2, 0, 1].map(FieldElement::from);
    /// FieldElement::batch_invert(&mut values);
    /// assert_eq!(values, [FieldElement::ONE.half(), FieldElement::ZERO, FieldElement::ONE]);
    /// ```
    pub fn batch_invert(values: &mut [Self]) {
        Self::__invert_all(values);
    }

    /// [`batch_invert`](Self::batch_invert) with one inversion for every `scratch.len() + 1`
    /// elements. Any length works. `scratch` is left holding products of the inputs.
    pub fn batch_invert_with_scratch(values: &mut [Self], scratch: &mut [Self]) {
        Self::__invert_in_groups(values, scratch);
    }

    #[doc(hidden)]
    pub fn __invert_all<H: Holder<Element = Self>>(values: &mut [H]) {
        Self::__invert_in_groups(values, &mut [H::hold(Self::ZERO); 63]);
    }

    /// Also returns the inverse of the product of the values that are not zero.
    #[doc(hidden)]
    pub fn __invert_in_groups<H: Holder<Element = Self>>(values: &mut [H], scratch: &mut [H]) -> H {
        let times = |a: &Self, b: &Self| Self::new(Self::mul_limbs(&a.limbs, &b.limbs));
        let or_one = |x: &Self, is_zero| Self::select(is_zero, &Self::ONE, x);

        let (mut values, mut inverse_of_all) = (values, Self::ONE);
        while let [first, rest @ ..] = values {
            let first = first.held_mut();
            let group;
            (group, values) = rest.split_at_mut(rest.len().min(scratch.len()));

            // Montgomery's trick. Each scratch entry is the product of the values before its own.
            let first_is_zero = first.zero_mask();
            let mut product = or_one(first, first_is_zero);
            for (value, before) in group.iter().zip(&mut *scratch) {
                let value = value.held();
                *before = H::hold(product);
                product = times(&product, &or_one(value, value.zero_mask()));
            }
            let mut inverse = product.invert().unwrap_or(Self::ZERO);
            inverse_of_all = times(&inverse_of_all, &inverse);
            for (value, before) in group.iter_mut().zip(&*scratch).rev() {
                let (value, before) = (value.held_mut(), before.held());
                let is_zero = value.zero_mask();
                let factor = or_one(value, is_zero);
                *value = Self::select(is_zero, &Self::ZERO, &times(&inverse, before));
                inverse = times(&inverse, &factor);
            }
            *first = Self::select(first_is_zero, &Self::ZERO, &inverse);
        }
        H::hold(inverse_of_all)
    }
}
