//! The element type that serves every declared field.

mod compile_time;
pub mod constants;
mod ct;
mod encoding;
mod ff;
pub mod holder;
mod invert;
mod ops;
pub mod prime;
mod product;
mod roots;
mod text;

use core::marker::PhantomData;

use crate::kernel::limbs::Limbs;
use crate::strategy::Strategy;
use prime::Prime;

/// An integer modulo the prime `P`, reduced by the strategy `S` and stored in `N` words.
///
/// Every type in [`fields`](crate::fields) is an alias of this one, and
/// [`prime_field!`](crate::prime_field) declares an alias or a struct around it. Its methods are
/// constant time in every operand unless their name ends in `_vartime` or starts with `const_`,
/// or they parse or print text. Lengths and repeat counts are public. None panics or allocates.
///
/// Name a field by its alias, because `N` depends on the target. The layout in memory is private:
/// store the encodings, which are the same on every target and strategy.
///
/// ```
/// use primefold::fields::p256::FieldElement;
///
/// let x = FieldElement::from(3) * FieldElement::from(5) - FieldElement::ONE;
/// assert_eq!(x * x.invert().unwrap(), FieldElement::ONE);
/// assert_eq!(FieldElement::from_be_bytes(&x.to_be_bytes()).unwrap(), x);
/// assert_eq!(x.to_string(), "14");
/// ```
pub struct Element<P, S, const N: usize> {
    /// In the strategy's form, and within its `Range`.
    pub(crate) limbs: Limbs<N>,
    field: PhantomData<fn() -> (P, S)>,
}

impl<P, S, const N: usize> Clone for Element<P, S, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, S, const N: usize> Copy for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> Default for Element<P, S, N> {
    /// Zero.
    fn default() -> Self {
        Self::ZERO
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> zeroize::DefaultIsZeroes for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// Wraps words that are in the strategy's form and range already.
    #[inline(always)]
    const fn new(limbs: Limbs<N>) -> Self {
        Self {
            limbs,
            field: PhantomData,
        }
    }

    /// The element that `integer` is congruent to. It is below the modulus, or otherwise in range.
    #[inline]
    pub(crate) fn from_integer(integer: &Limbs<N>) -> Self {
        match Self::RANGE.radix_bits {
            0 => Self::new(Self::RANGE.checked(*integer)),
            _ => Self::new(Self::mul_limbs(integer, &Self::RADIX_SQUARED)),
        }
    }

    /// The integer below the modulus that this element stands for.
    #[inline]
    pub(crate) fn to_integer(self) -> Limbs<N> {
        match Self::RANGE.radix_bits {
            0 => self.tight(),
            _ => Self::RANGE.tighten(&Self::reduce_limbs(&[self.limbs, [0; N]])),
        }
    }

    /// The stored form, fully reduced. Equal elements give equal words.
    #[inline]
    pub(crate) fn tight(&self) -> Limbs<N> {
        Self::RANGE.tighten(&self.limbs)
    }
}
