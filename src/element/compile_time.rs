//! Arithmetic for constants.

use crypto_bigint::Uint;

use super::Element;
use super::constants::Facts;
use super::prime::Prime;
use crate::constant::exact::Exact;
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::setup::{bit_len, minus};
use crate::strategy::Strategy;

/// # Computing constants
///
/// These are for constants, and so for public values: they are slow at run time, and not constant
/// time.
///
/// ```
/// use primefold::fields::curve25519::FieldElement as Fe;
///
/// const D: Fe = Fe::from_i64(-121665).const_mul(&Fe::from_u64(121666).const_invert().unwrap());
/// assert_eq!(D * Fe::from(121666), -Fe::from(121665));
/// ```
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    const EXACT: &'static Exact<N> = &Facts::<P, N>::EXACT;

    /// The residue in the form of [`Exact`].
    const fn exact(&self) -> Limbs<N> {
        let factor = const { &Self::EXACT.power_of_two((N * W) as isize - Self::RADIX_BITS) };
        Self::EXACT.mul(factor, &self.limbs)
    }

    /// The element, if `words` is below the modulus. A table runs this for each entry, and the
    /// compiler pays for each call and turn, so there are few.
    pub(super) const fn from_public(words: &[Word]) -> Option<Self> {
        let (modulus, mut integer) = (&P::MODULUS, [0; N]);
        // From the top, the first word that differs decides.
        let (mut i, mut is_below) = (if words.len() > N { words.len() } else { N }, false);
        while i > 0 {
            i -= 1;
            let word = if i < words.len() { words[i] } else { 0 };
            let limit = if i < N { modulus[i] } else { 0 };
            if word > limit && !is_below {
                return None;
            }
            is_below |= word < limit;
            if i < N {
                integer[i] = word;
            }
        }
        if !is_below {
            return None;
        }
        Some(Self::new(match Self::RADIX_BITS {
            0 => integer,
            _ => Self::EXACT.mul(
                const { &Self::EXACT.power_of_two(Self::RADIX_BITS) },
                &integer,
            ),
        }))
    }

    const fn from_public_bytes(bytes: &[u8], is_big_endian: bool) -> Option<Self> {
        if bytes.len() != Self::BYTES {
            return None;
        }
        let (mut words, mut i) = ([0; N], 0);
        while i < Self::BYTES {
            let byte = bytes[if is_big_endian {
                Self::BYTES - 1 - i
            } else {
                i
            }];
            words[i * 8 / W] |= (byte as Word) << (i * 8 % W);
            i += 1;
        }
        Self::from_public(&words)
    }

    /// Converts an integer of any size. Returns `None` if it is not below the modulus.
    pub const fn const_from_uint<const M: usize>(integer: &Uint<M>) -> Option<Self> {
        Self::from_public(integer.as_words())
    }

    /// Decodes [`BYTES`](Self::BYTES) big-endian bytes. Returns `None` for another length, or if
    /// the value is not below the modulus.
    pub const fn const_from_be_bytes(bytes: &[u8]) -> Option<Self> {
        Self::from_public_bytes(bytes, true)
    }

    /// [`const_from_be_bytes`](Self::const_from_be_bytes) for little-endian bytes.
    pub const fn const_from_le_bytes(bytes: &[u8]) -> Option<Self> {
        Self::from_public_bytes(bytes, false)
    }

    /// `self + other`.
    #[must_use]
    pub const fn const_add(&self, other: &Self) -> Self {
        Self::from_exact(&Self::EXACT.add(&self.exact(), &other.exact()))
    }

    /// `self − other`.
    #[must_use]
    pub const fn const_sub(&self, other: &Self) -> Self {
        Self::from_exact(&Self::EXACT.sub(&self.exact(), &other.exact()))
    }

    /// `−self`.
    #[must_use]
    pub const fn const_neg(&self) -> Self {
        Self::from_exact(&Self::EXACT.neg(&self.exact()))
    }

    /// `self·other`.
    #[must_use]
    pub const fn const_mul(&self, other: &Self) -> Self {
        // The strategy's form of `other` carries over.
        Self::new(Self::EXACT.mul(&self.exact(), &other.limbs))
    }

    /// `self²`.
    #[must_use]
    pub const fn const_square(&self) -> Self {
        self.const_mul(self)
    }

    /// `self^exponent`, with `0^0 = 1`. The exponent is little-endian words.
    #[must_use]
    pub const fn const_pow(&self, exponent: &[u64]) -> Self {
        let (base, mut power) = (self.exact(), Self::EXACT.one);
        let (mut i, mut has_started) = (64 * exponent.len(), false);
        while i > 0 {
            i -= 1;
            if has_started {
                power = Self::EXACT.mul(&power, &power);
            }
            if exponent[i / 64] >> (i % 64) & 1 == 1 {
                (power, has_started) = (Self::EXACT.mul(&power, &base), true);
            }
        }
        Self::from_exact(&power)
    }

    /// `1/self`, or `None` for zero.
    pub const fn const_invert(&self) -> Option<Self> {
        let base = self.exact();
        if bit_len(&base) == 0 {
            return None;
        }
        Some(Self::from_exact(
            &Self::EXACT.pow(&base, &minus(&P::MODULUS, &[2])),
        ))
    }
}
