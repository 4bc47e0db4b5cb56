//! Montgomery's reduction on its own.

use core::fmt;

use crypto_bigint::Uint;
use subtle::CtOption;

use super::shared::{checked, reduce_once};
use crate::strategy::reduction::Reduction;
use crate::strategy::{HasRadix, ModulusError};
#[cfg(doc)]
use crate::{
    Modulus,
    strategy::{Montgomery, MontgomeryNoPrecompute},
};

/// The bare Montgomery reduction `x ↦ x/R mod m`, for [`Montgomery`] or
/// [`MontgomeryNoPrecompute`].
///
/// Unlike [`Modulus`] it never enters Montgomery form, so it does not pay for `R² mod m`.
///
/// ```
/// use primefold::{MontgomeryStep, crypto_bigint::U64, strategy::MontgomeryNoPrecompute};
///
/// let step = MontgomeryStep::<MontgomeryNoPrecompute, _>::new(&U64::from(97u32))?;
/// assert_eq!(step.radix_bits(), 7);
/// assert_eq!(step.reduce_wide(&U64::from(5u32 << 7), &U64::ZERO).unwrap(), U64::from(5u32));
/// # Ok::<(), primefold::ModulusError>(())
/// ```
#[derive(Clone, Copy)]
pub struct MontgomeryStep<S: HasRadix, const N: usize>(S::Reducer<N>);

impl<S: HasRadix, const N: usize> MontgomeryStep<S, N> {
    /// Prepares `modulus`, in time that depends on it.
    ///
    /// # Errors
    ///
    /// Says why, if the strategy does not fit the modulus.
    #[inline]
    pub fn new(modulus: &Uint<N>) -> Result<Self, ModulusError> {
        S::reducer(modulus.as_words()).map(Self)
    }

    /// `log₂ R`: the width of the type for [`Montgomery`], and the length of the modulus for
    /// [`MontgomeryNoPrecompute`].
    pub fn radix_bits(&self) -> u32 {
        self.0.range().radix_bits as u32
    }

    /// `(low + high·2^Uint::BITS)/R mod m`, for the inputs that [`Modulus::reduce_wide`] takes.
    #[inline]
    #[must_use]
    pub fn reduce_wide(&self, low: &Uint<N>, high: &Uint<N>) -> CtOption<Uint<N>> {
        let (valid, reduced) = reduce_once(&self.0, low, high);
        checked(self.0.range(), &reduced, valid)
    }
}

impl<S: HasRadix, const N: usize> fmt::Debug for MontgomeryStep<S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "MontgomeryStep<{}>({:#x})",
            S::NAME,
            Uint::from_words(self.0.range().modulus)
        )
    }
}
