//! Products and powers.

use core::marker::PhantomData;

use super::Element;
use super::holder::Holder;
use super::prime::Prime;
use crate::kernel::Word;
use crate::kernel::dispatch::with_kernel;
use crate::kernel::limbs::{Limbs, Wide, by_words};
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::{Kernel, UNROLL};
use crate::ring::{Ring, pow};
use crate::strategy::range::Range;
use crate::strategy::reduction::Reduction;
use crate::strategy::{Strategy, small};

/// # Products and powers
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// Up to this size a product is inlined, which saves a fifth of its time.
    const INLINE: bool = UNROLL && cfg!(target_pointer_width = "64") && N <= 9;

    pub(super) const RING: &'static dyn Ring<N> = &FieldRing::<P, S>(PhantomData);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_here(a: &Limbs<N>, b: &Limbs<N>, is_inlined: bool) -> Limbs<N> {
        let product =
            with_kernel!(|kernel| Self::REDUCER.mul(kernel, a, b), copying a, b if is_inlined);
        Self::RANGE.checked(product)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square_here(a: &Limbs<N>, is_inlined: bool) -> Limbs<N> {
        let square =
            with_kernel!(|kernel| Self::REDUCER.square(kernel, a), copying a if is_inlined);
        Self::RANGE.checked(square)
    }

    #[inline(never)]
    pub(super) fn mul_limbs(a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        Self::mul_here(a, b, false)
    }

    /// Faster than a count of one, whose loop copies the operand first.
    #[inline(never)]
    fn square_once(a: &Limbs<N>) -> Limbs<N> {
        Self::square_here(a, false)
    }

    #[inline(never)]
    fn square_limbs(a: &Limbs<N>, count: usize) -> Limbs<N> {
        with_kernel!(|kernel| Self::REDUCER.square_n(kernel, a, count))
    }

    #[inline(never)]
    pub(crate) fn reduce_limbs(x: &Wide<N>) -> Limbs<N> {
        Self::RANGE.checked(with_kernel!(|kernel| Self::REDUCER.reduce(kernel, x)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn times(&self, other: &Self) -> Self {
        if const { Self::INLINE } {
            Self::new(Self::mul_here(&self.limbs, &other.limbs, true))
        } else {
            Self::new(by_words(&Self::mul_limbs(&self.limbs, &other.limbs)))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn times_assign(&mut self, other: &Self) {
        // On a microcontroller, copying the result back would take a seventh of the time.
        #[inline(never)]
        fn in_place<P: Prime<N>, S: Strategy, const N: usize>(a: &mut Limbs<N>, b: &Limbs<N>) {
            *a = Element::<P, S, N>::mul_here(a, b, false);
        }
        if const { UNROLL && cfg!(target_pointer_width = "32") } {
            in_place::<P, S, N>(&mut self.limbs, &other.limbs);
        } else {
            *self = self.times(other);
        }
    }

    /// `self²`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn square(&self) -> Self {
        if const { Self::INLINE } {
            Self::new(Self::square_here(&self.limbs, true))
        } else {
            Self::new(by_words(&Self::square_once(&self.limbs)))
        }
    }

    /// Squares `count` times: `self^(2^count)`. The count is public.
    #[must_use]
    pub fn square_n(&self, count: u32) -> Self {
        Self::new(Self::square_limbs(&self.limbs, count as usize))
    }

    /// `self·factor`, for less than the cost of a full product.
    #[inline]
    #[must_use]
    pub fn mul_small(&self, factor: u32) -> Self {
        let mu = &const { small::reciprocal(&P::MODULUS) };
        // One or two rows are too short to repay a CPU check.
        let product = Self::REDUCER.mul_small(Portable, &self.limbs, Word::from(factor), mu);
        Self::new(Self::RANGE.checked(product))
    }

    /// `a[0]·b[0] + a[1]·b[1] + …`, with a single reduction.
    ///
    /// ```
    /// use primefold::fields::p384::Scalar;
    ///
    /// let [a, b, c, d] = [2, 3, 4, 5].map(Scalar::from);
    /// assert_eq!(Scalar::sum_of_products(&[a, b], &[c, d]), a * c + b * d);
    /// ```
    pub fn sum_of_products<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self {
        Self::__dot(a, b)
    }

    /// [`Self::sum_of_products`] over as many pairs as there are.
    #[doc(hidden)]
    #[inline(never)]
    pub fn __dot<H: Holder<Element = Self>>(a: &[H], b: &[H]) -> H {
        let sum = with_kernel!(|kernel| {
            let mut sum = [[0; N]; 2];
            for (i, (a, b)) in a.iter().zip(b).enumerate() {
                let product = kernel.mul(&a.held().limbs, &b.held().limbs);
                sum = if i == 0 {
                    product
                } else {
                    Self::RANGE.add_wide(&sum, &product)
                };
            }
            sum
        });
        H::hold(Self::new(Self::reduce_limbs(&sum)))
    }

    /// `self^exponent`: write `x.pow([5])`, or `x.pow(e.as_words())` for a `Uint` on a 64-bit target.
    ///
    /// The exponent is little-endian `u64` words, and only their number is public. `0^0` is 1.
    ///
    /// ```
    /// use primefold::{crypto_bigint::U256, fields::poly1305::FieldElement};
    ///
    /// let two = FieldElement::from(2);
    /// assert_eq!(two.pow([5]), FieldElement::from(32));
    /// assert_eq!(two.pow([0, 1]), two.square_n(64));
    ///
    /// // A `Uint`, on any target.
    /// let bytes = U256::from(130u8).to_le_bytes();
    /// let words: [u64; 4] = core::array::from_fn(|i| u64::from_le_bytes(bytes.as_chunks().0[i]));
    /// assert_eq!(two.pow(words), FieldElement::from(5));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: impl AsRef<[u64]>) -> Self {
        Self::new(pow::pow(Self::RING, &self.limbs, exponent.as_ref()))
    }

    /// [`pow`](Self::pow) for a public exponent. It is faster, and still constant time in `self`.
    #[must_use]
    pub fn pow_vartime(&self, exponent: impl AsRef<[u64]>) -> Self {
        Self::new(pow::pow_public_exponent(
            Self::RING,
            &self.limbs,
            exponent.as_ref(),
        ))
    }
}

struct FieldRing<P, S>(PhantomData<fn() -> (P, S)>);

impl<P: Prime<N>, S: Strategy, const N: usize> Ring<N> for FieldRing<P, S> {
    fn range(&self) -> &Range<N> {
        Element::<P, S, N>::RANGE
    }

    fn one(&self) -> Limbs<N> {
        Element::<P, S, N>::ONE.limbs
    }

    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        Element::<P, S, N>::mul_limbs(a, b)
    }

    fn square_n(&self, a: &Limbs<N>, count: usize) -> Limbs<N> {
        Element::<P, S, N>::square_limbs(a, count)
    }
}
