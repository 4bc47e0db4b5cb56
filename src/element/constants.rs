//! A field's constants, derived from its modulus at compile time, and `const` construction.
//!
//! Each is evaluated only in a program that uses it.

use core::marker::PhantomData;

use crypto_bigint::U128;

use super::Element;
use super::prime::{Prime, RootTable};
use crate::constant::exact::Exact;
use crate::constant::primality::split_order;
use crate::kernel::limbs::Limbs;
use crate::kernel::setup::bit_len;
use crate::strategy::Strategy;
use crate::strategy::range::Range;
use crate::strategy::reduction::Derives;

/// The constants that do not depend on the strategy. Residues are in the form of [`Exact`].
pub(crate) struct Facts<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Facts<P, N> {
    pub const EXACT: Exact<N> = Exact::new(&P::MODULUS);

    /// `S` in `p − 1 = 2^S·t`.
    pub const TWO_ADICITY: usize = split_order(&P::MODULUS).0;

    /// `t` in `p − 1 = 2^S·t`.
    pub const ODD_ORDER: Limbs<N> = split_order(&P::MODULUS).1;

    pub const GENERATOR: Limbs<N> = Self::EXACT.integer(Self::generator());

    /// `GENERATOR^t`. When `S = 1` it is −1 whatever the generator, which saves finding one.
    pub const ROOT_OF_UNITY: Limbs<N> = match Self::TWO_ADICITY {
        1 => Self::EXACT.neg(&Self::EXACT.one),
        _ => Self::EXACT.pow(&Self::EXACT.integer(Self::generator()), &Self::ODD_ORDER),
    };

    /// A constant is evaluated wherever it is named, but a function only if it is called.
    const fn generator() -> u64 {
        P::CHOSEN_GENERATOR
    }
}

/// Whether the strategy `S` fits the prime `P`.
pub const fn fits<P: Prime<N>, S: Strategy, const N: usize>() -> bool {
    <S::Derived<P, N>>::RESULT.is_ok()
}

/// # Constants
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    const DERIVED: (&'static S::Reducer<N>, &'static Range<N>) = match <S::Derived<P, N>>::RESULT {
        Ok(derived) => derived,
        Err(error) => panic!("{}", error.message()),
    };
    pub(super) const REDUCER: &'static S::Reducer<N> = Self::DERIVED.0;
    pub(crate) const RANGE: &'static Range<N> = Self::DERIVED.1;

    /// `log₂ R`, where an element `x` is stored as `x·R`.
    pub(crate) const RADIX_BITS: isize = Self::RANGE.radix_bits as isize;

    /// `R² mod p`.
    pub(super) const RADIX_SQUARED: Limbs<N> = Self::power_of_two(Self::RADIX_BITS).limbs;

    /// The length of the modulus in bits.
    pub const BITS: u32 = bit_len(&P::MODULUS) as u32;

    /// The length of an encoded element in bytes.
    pub const BYTES: usize = Self::BITS.div_ceil(8) as usize;

    /// Zero.
    pub const ZERO: Self = Self::new([0; N]);

    /// One.
    pub const ONE: Self = {
        let exact = Facts::<P, N>::EXACT;
        Self::new(exact.leave(&exact.power_of_two(Self::RADIX_BITS)))
    };

    /// Converts a residue from the form of [`Exact`].
    pub(super) const fn from_exact(residue: &Limbs<N>) -> Self {
        Self::new(Facts::<P, N>::EXACT.mul(residue, &Self::ONE.limbs))
    }

    pub(super) const fn power_of_two(exponent: isize) -> Self {
        Self::from_exact(&Facts::<P, N>::EXACT.power_of_two(exponent))
    }

    /// `value` modulo the prime, for constants. At run time, `From<u64>` is faster.
    pub const fn from_u64(value: u64) -> Self {
        Self::from_exact(&Facts::<P, N>::EXACT.integer(value))
    }

    /// `value` modulo the prime.
    pub const fn from_u128(value: u128) -> Self {
        Self::from_exact(&Facts::<P, N>::EXACT.enter(U128::from_u128(value).as_words()))
    }

    /// `value` modulo the prime, for constants such as a curve's `a = −3`.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement;
    ///
    /// const A: FieldElement = FieldElement::from_i64(-3);
    /// assert_eq!(A, -FieldElement::from(3));
    /// ```
    pub const fn from_i64(value: i64) -> Self {
        // Flipping the sign bit adds 2^63.
        const OFFSET: u64 = 1 << 63;
        let exact = &Facts::<P, N>::EXACT;
        Self::from_exact(&exact.sub(
            &exact.integer(value as u64 ^ OFFSET),
            &exact.integer(OFFSET),
        ))
    }
}

/// Gives `RootTable` its length, which only the declaring macro can put in a type.
pub struct Roots<P, S, const TWO_ADICITY: usize>(PhantomData<(P, S)>);

impl<P: Prime<N>, S: Strategy, const N: usize, const TWO_ADICITY: usize> RootTable<N>
    for Roots<P, S, TWO_ADICITY>
{
    const ROOTS: &'static [Limbs<N>] = &{
        let (mut roots, mut root) = ([[0; N]; TWO_ADICITY], Facts::<P, N>::ROOT_OF_UNITY);
        let mut i = 0;
        while i < TWO_ADICITY {
            roots[i] = Element::<P, S, N>::from_exact(&root).limbs;
            root = Facts::<P, N>::EXACT.mul(&root, &root);
            i += 1;
        }
        roots
    };
}
