//! Conversion to and from bytes and integers, and sampling.

use crypto_bigint::{U64, Uint};
use hybrid_array::{Array, AssocArraySize};
use rand_core::TryRng;
use subtle::CtOption;
use zeroize::Zeroizing;

use super::Element;
use super::prime::{ByteArray, Prime};
use crate::kernel::limbs::{Limbs, W, resize};
use crate::kernel::mask::Mask;
use crate::kernel::sums::is_less;
use crate::ring::digits::Digits;
use crate::strategy::Strategy;

pub(super) type Repr<P, const N: usize> =
    Array<u8, <<P as Prime<N>>::Bytes as AssocArraySize>::Size>;

/// # Bytes and integers
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// Decodes big-endian bytes. Returns none if the value is not below the modulus.
    ///
    /// It takes an array of [`BYTES`](Self::BYTES) bytes. From a slice:
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// let decode = |bytes: &[u8]| Scalar::from_be_bytes(bytes.try_into().ok()?).into_option();
    /// assert_eq!(decode(&[0; 32]), Some(Scalar::ZERO));
    /// assert_eq!(decode(&[0; 31]), None);
    /// assert_eq!(decode(&[0xff; 32]), None);
    /// ```
    pub fn from_be_bytes(bytes: &P::Bytes) -> CtOption<Self> {
        Self::decode(&Digits::BigEndian(bytes.as_ref()).low(), Mask::new(true))
    }

    /// Decodes little-endian bytes. Returns none if the value is not below the modulus.
    pub fn from_le_bytes(bytes: &P::Bytes) -> CtOption<Self> {
        Self::decode(&Digits::LittleEndian(bytes.as_ref()).low(), Mask::new(true))
    }

    /// Decodes bytes in the field's declared order, as `PrimeField::from_repr` does. Returns none if
    /// the value is not below the modulus.
    pub fn from_bytes(bytes: &Repr<P, N>) -> CtOption<Self> {
        match P::LITTLE_ENDIAN {
            true => Self::from_le_bytes(&bytes.0),
            false => Self::from_be_bytes(&bytes.0),
        }
    }

    /// Converts an integer of any size. Returns none if it is not below the modulus.
    pub fn from_uint<const M: usize>(integer: &Uint<M>) -> CtOption<Self> {
        let words = integer.as_words();
        Self::decode(&resize(words), Mask::is_zero(&words[N.min(M)..]))
    }

    /// Reduces a big-endian integer of any length, such as a hash.
    pub fn from_be_bytes_reduced(bytes: &[u8]) -> Self {
        Self::from_digits(Digits::BigEndian(bytes))
    }

    /// Reduces a little-endian integer of any length, such as a hash.
    pub fn from_le_bytes_reduced(bytes: &[u8]) -> Self {
        Self::from_digits(Digits::LittleEndian(bytes))
    }

    /// Reduces an integer of any size.
    pub fn from_uint_reduced<const M: usize>(integer: &Uint<M>) -> Self {
        Self::from_digits(Digits::Words(integer.as_words()))
    }

    /// The canonical big-endian encoding, of [`BYTES`](Self::BYTES) bytes.
    pub fn to_be_bytes(&self) -> P::Bytes {
        let mut bytes = self.to_le_bytes();
        bytes.as_mut().reverse();
        bytes
    }

    /// The canonical little-endian encoding, of [`BYTES`](Self::BYTES) bytes.
    pub fn to_le_bytes(&self) -> P::Bytes {
        ByteArray::from_words(&self.to_integer())
    }

    /// The canonical encoding in the field's declared byte order, as `PrimeField::to_repr` gives it.
    pub fn to_bytes(&self) -> Repr<P, N> {
        Array(match P::LITTLE_ENDIAN {
            true => self.to_le_bytes(),
            false => self.to_be_bytes(),
        })
    }

    /// The integer below the modulus. A type too short for the modulus is a compile error.
    ///
    /// ```
    /// use primefold::{crypto_bigint::U256, fields::p224::Scalar};
    ///
    /// let seven: U256 = Scalar::from(7).to_uint();
    /// assert_eq!(seven, U256::from(7u32));
    /// ```
    pub fn to_uint<const M: usize>(&self) -> Uint<M> {
        const { assert!(M >= N, "this Uint is too short for the field's modulus") };
        Uint::from_words(resize(&self.to_integer()))
    }

    /// The modulus. A type too short for it is a compile error.
    pub const fn modulus<const M: usize>() -> Uint<M> {
        const { assert!(M >= N, "this Uint is too short for the field's modulus") };
        Uint::from_words(resize(&P::MODULUS))
    }

    fn decode(integer: &Limbs<N>, fits: Mask) -> CtOption<Self> {
        let valid = fits & Mask::new(is_less(integer, &P::MODULUS));
        CtOption::new(Self::from_integer(&valid.keep(integer)), valid.into())
    }

    /// The integer that `bytes` stand for in the field's declared order.
    pub(crate) fn in_declared_order(bytes: &[u8]) -> Digits<'_> {
        match P::LITTLE_ENDIAN {
            true => Digits::LittleEndian(bytes),
            false => Digits::BigEndian(bytes),
        }
    }

    #[inline(never)]
    pub(crate) fn from_digits(digits: Digits<'_>) -> Self {
        // The sum is in the strategy's range, but not in its form.
        let shift = &const { Self::power_of_two(Self::BITS as isize - 1).limbs };
        Self::from_integer(&digits.reduce(Self::RANGE, |x| Self::mul_limbs(x, shift)))
    }

    /// Reduces 128 more random bits than the modulus has, which is within `2^−128` of uniform.
    /// Unlike rejection, it takes a fixed time and a fixed number of bytes.
    pub(super) fn sample<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let mut buffer = Zeroizing::new([0; 1024 / 8 + 16]);
        let bytes = &mut buffer[..Self::BYTES + 16];
        rng.try_fill_bytes(bytes)?;
        Ok(Self::from_le_bytes_reduced(bytes))
    }
}

/// Reduces the integer, if the modulus is that small.
impl<P: Prime<N>, S: Strategy, const N: usize> From<u64> for Element<P, S, N> {
    #[inline]
    fn from(value: u64) -> Self {
        let value = U64::from_u64(value);
        if const { N * W > 64 } {
            Self::from_integer(&resize(value.as_words()))
        } else {
            Self::from_uint_reduced(&value)
        }
    }
}

/// One or zero.
impl<P: Prime<N>, S: Strategy, const N: usize> From<bool> for Element<P, S, N> {
    #[inline]
    fn from(value: bool) -> Self {
        Self::new(Mask::new(value).keep(&Self::ONE.limbs))
    }
}
