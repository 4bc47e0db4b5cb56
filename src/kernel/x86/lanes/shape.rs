//! What the kernels know of a modulus, all derived at compile time.

use crate::kernel::Word;
use crate::kernel::limbs::word_at;
use crate::kernel::setup::{bit_len, negated_inverse};

/// Bits in a limb: the width of IFMA's factors.
pub const RADIX: u32 = 52;
pub const LIMB_MAX: u64 = (1 << RADIX) - 1;

/// Limbs for the largest prime, of 1,024 bits.
pub const MAX_LIMBS: usize = limb_count(1024);

/// The fewest limbs that hold `4p`, for a prime of this many bits.
pub const fn limb_count(bits: usize) -> usize {
    (bits + 2).div_ceil(RADIX as usize)
}

/// A modulus `p` of `k` bits in `L` limbs. Arrays are zero from index `L` on.
pub struct Shape {
    /// `k`.
    pub bits: usize,
    pub modulus: [u64; MAX_LIMBS],
    pub twice: [u64; MAX_LIMBS],
    /// `c`, if `p = 2^k - c` suits [folding](super::fold). Other primes take Montgomery's method.
    pub fold: Option<u64>,
    /// `p = Σ digits[i]·2^(52i)`. A negative digit is minus a power of two, and turns the run of
    /// ones above it into zeros.
    pub digits: [i64; MAX_LIMBS],
    /// `-1/p mod 2^52`.
    pub negated_inverse: u64,
    /// At most `2^(k+50)/p`, by less than 1.01.
    pub reciprocal: u64,
}

impl Shape {
    pub const fn new(p: &[Word]) -> Self {
        let bits = bit_len(p);
        let len = limb_count(bits);
        let (mut modulus, mut twice, mut digits) = ([0; MAX_LIMBS], [0; MAX_LIMBS], [0; MAX_LIMBS]);
        let mut carry = 0;
        let mut i = 0;
        while i < len {
            let start = (i * RADIX as usize) as isize;
            modulus[i] = word_at(p, start) & LIMB_MAX;
            twice[i] = word_at(p, start - 1) & LIMB_MAX;
            let digit = modulus[i] + carry;
            let shortfall = (1 << RADIX) - digit;
            let negate = digit > 1 << (RADIX - 1) && shortfall.count_ones() <= 1;
            digits[i] = if negate {
                -(shortfall as i64)
            } else {
                digit as i64
            };
            carry = negate as u64;
            i += 1;
        }
        // The top limb is below 2^50, so it is never negated.
        assert!(carry == 0);

        // The head is p·2^(63-k) rounded up, which is too large by one part in 2^62 at most.
        let head = word_at(p, bits as isize - 63) as u128 + 1;
        Self {
            bits,
            modulus,
            twice,
            fold: super::fold::constant(bits, &modulus),
            digits,
            negated_inverse: negated_inverse(p[0]) & LIMB_MAX,
            reciprocal: ((1 << 113) / head) as u64,
        }
    }
}
