//! What the kernels know of a modulus, all derived at compile time.

use super::number::{LIMB_MAX, Number, RADIX};
use crate::kernel::Word;
use crate::kernel::limbs::word_at;
use crate::kernel::setup::{bit_len, negated_inverse};

/// Limbs for the largest prime, of 1,024 bits.
pub const MAX_LIMBS: usize = limb_count(1024);

/// The fewest limbs that hold `4p`, for a prime of this many bits.
pub const fn limb_count(bits: usize) -> usize {
    (bits + 2).div_ceil(RADIX as usize)
}

/// The longest factor of `mul_small`.
pub const SMALL_BITS: u32 = 46;

/// A prime that is known at compile time.
pub trait Prime {
    /// Has [`limb_count`] limbs.
    type Number: Number;
    const MODULUS: &'static [u64];
}

pub trait Shaped: Prime {
    const SHAPE: &'static Shape = &Shape::new(Self::MODULUS);
}

impl<P: Prime> Shaped for P {}

/// A modulus `p` of `k` bits in `L` limbs. Arrays are zero from index `L` on.
pub struct Shape {
    /// `k`.
    pub bits: usize,
    pub modulus: [u64; MAX_LIMBS],
    pub twice: [u64; MAX_LIMBS],
    /// `c`, if `p = 2^k - c` suits folding. Other primes take Montgomery's method.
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
            fold: fold_constant(bits, &modulus),
            digits,
            negated_inverse: negated_inverse(p[0]) & LIMB_MAX,
            reciprocal: ((1 << 113) / head) as u64,
        }
    }
}

/// From this `t` on, the top limb has room for a carry, and IFMA for what passes `2^k`.
pub const ROOMY_TOP: u32 = 10;

/// The largest `c` that is folded.
pub const MAX_C: u64 = (1 << 48) - 1;

/// `t`, the bits below `2^k` in the top limb.
pub const fn top_bits(bits: usize) -> u32 {
    bits.saturating_sub((limb_count(bits) - 1) * RADIX as usize) as u32
}

/// `c`, if the modulus has the form and the bounds of `fold.rs` hold for it.
const fn fold_constant(bits: usize, modulus: &[u64]) -> Option<u64> {
    let (len, t) = (limb_count(bits), top_bits(bits));
    let c = (1 << RADIX) - modulus[0];
    let mut fits = len >= 3 && modulus[len - 1] == (1 << t) - 1;
    let mut i = 1;
    while i + 1 < len {
        fits &= modulus[i] == LIMB_MAX;
        i += 1;
    }
    // c < 2^t keeps c·2^(52-t) within a limb.
    if fits && c < 1 << t && c <= MAX_C && (c == 1 || t >= ROOMY_TOP) {
        Some(c)
    } else {
        None
    }
}
