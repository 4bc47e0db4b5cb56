//! Why a strategy refuses a modulus.

use core::fmt;

/// Why a strategy does not fit a modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModulusError {
    /// The modulus is 0 or 1.
    TooSmall,
    /// The modulus has more than 4,096 bits.
    TooLarge,
    /// The Montgomery strategies need an odd modulus.
    Even,
    /// The modulus is not `2^k − 1`.
    NotMersenne,
    /// The modulus is not `2^k − c` for a small `c`.
    NotPseudoMersenne,
    /// The modulus is not a sparse sum of powers of two.
    NotSparse,
    /// The modulus is not within its square root of a power of two.
    NotNearPowerOfTwo,
    /// The modulus is not one away from a multiple of a large power of two.
    NotMontgomeryFriendly,
}

impl ModulusError {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::TooSmall => "modulus is below 2",
            Self::TooLarge => "modulus has more than 4096 bits",
            Self::Even => "strategy does not fit: the Montgomery strategies need an odd modulus",
            Self::NotMersenne => "strategy does not fit: Mersenne needs 2^k - 1",
            Self::NotPseudoMersenne => {
                "strategy does not fit: PseudoMersenne needs 2^k - c, where c has at most 64 bits \
                 and at most k/2"
            }
            Self::NotSparse => {
                "strategy does not fit: Solinas needs 2^k - d, where d is at most four signed \
                 powers of two and is at least k/8 bits (and two bits) shorter than the modulus"
            }
            Self::NotNearPowerOfTwo => {
                "strategy does not fit: BarrettNoPrecompute needs 2^k + d (set S1) or 2^k - d \
                 (set S2), where d has at most k/2 bits"
            }
            Self::NotMontgomeryFriendly => {
                "strategy does not fit: MontgomeryNoPrecompute needs d*2^k + 1 (set S3) or \
                 d*2^k - 1 (set S4), where k is at least half the length of the modulus"
            }
        }
    }
}

impl fmt::Display for ModulusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for ModulusError {}
