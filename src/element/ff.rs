//! The traits of the `ff` crate.

use ff::{Field, FromUniformBytes, PrimeField};
use rand_core::TryRng;
use subtle::{Choice, CtOption};

use super::Element;
use super::constants::Facts;
use super::encoding::Repr;
use super::prime::Prime;
use crate::kernel::setup::{minus, power_of_two};
use crate::strategy::Strategy;

impl<P: Prime<N>, S: Strategy, const N: usize> Field for Element<P, S, N> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    /// Draws 16 bytes more than an encoding and reduces them, which is within `2^−128` of uniform.
    fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        Self::sample(rng)
    }

    #[inline]
    fn is_zero(&self) -> Choice {
        self.is_zero()
    }

    #[inline(always)]
    fn square(&self) -> Self {
        self.square()
    }

    #[inline(always)]
    fn double(&self) -> Self {
        self.double()
    }

    fn invert(&self) -> CtOption<Self> {
        self.invert()
    }

    fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        Self::sqrt_ratio(num, div)
    }

    fn sqrt(&self) -> CtOption<Self> {
        self.sqrt()
    }

    fn pow<E: AsRef<[u64]>>(&self, exponent: E) -> Self {
        self.pow(exponent)
    }

    fn pow_vartime<E: AsRef<[u64]>>(&self, exponent: E) -> Self {
        self.pow_vartime(exponent)
    }
}

/// `Repr` is the canonical encoding in the field's declared byte order.
impl<P: Prime<N>, S: Strategy, const N: usize> PrimeField for Element<P, S, N> {
    type Repr = Repr<P, N>;

    const MODULUS: &'static str = P::HEX;
    const NUM_BITS: u32 = Self::BITS;
    const CAPACITY: u32 = Self::BITS - 1;
    const TWO_INV: Self = Self::power_of_two(-1);
    const MULTIPLICATIVE_GENERATOR: Self = Self::from_exact(&Facts::<P, N>::GENERATOR);
    const S: u32 = Facts::<P, N>::TWO_ADICITY as u32;
    const ROOT_OF_UNITY: Self = Self::from_exact(&Facts::<P, N>::ROOT_OF_UNITY);
    const ROOT_OF_UNITY_INV: Self = Self::from_exact(&Facts::<P, N>::EXACT.pow(
        &Facts::<P, N>::ROOT_OF_UNITY,
        &minus(&power_of_two::<N>(Facts::<P, N>::TWO_ADICITY), &[1]),
    ));
    const DELTA: Self = Self::from_exact(&Facts::<P, N>::EXACT.pow(
        &Facts::<P, N>::GENERATOR,
        &power_of_two::<N>(Facts::<P, N>::TWO_ADICITY),
    ));

    fn from_u128(value: u128) -> Self {
        Self::from_le_bytes_reduced(&value.to_le_bytes())
    }

    fn from_repr(repr: Self::Repr) -> CtOption<Self> {
        Self::from_bytes(&repr)
    }

    fn to_repr(&self) -> Self::Repr {
        self.to_bytes()
    }

    #[inline]
    fn is_odd(&self) -> Choice {
        self.is_odd()
    }
}

/// Reduces the bytes, in the field's declared order. `L` bytes must have at least 128 bits more than
/// the modulus: fewer are a compile error.
impl<P: Prime<N>, S: Strategy, const N: usize, const L: usize> FromUniformBytes<L>
    for Element<P, S, N>
{
    fn from_uniform_bytes(bytes: &[u8; L]) -> Self {
        const {
            assert!(
                L >= Self::BYTES + 16,
                "too few bytes to be uniform: they need 128 bits more than the modulus"
            );
        }
        Self::from_digits(Self::in_declared_order(bytes))
    }
}
