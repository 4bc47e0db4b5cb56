//! What the arithmetic knows of a modulus and its vectors, all derived at compile time.

use crate::kernel::lengths::{Length, limb_count};
use crate::kernel::limbs::word_at;
use crate::kernel::setup::{bit, bit_len, negated_inverse};
use crate::kernel::vector::{Limb, Signed, Words};

/// The limbs of any prime, in any radix.
const ROOM: usize = limb_count(1024, 29);

/// A prime that is known at compile time, in one kind of vector.
pub trait Format {
    type Limb: Limb;
    /// Has [`limb_count`] limbs.
    type Length: Length;
    const MODULUS: &'static [u64];

    const LEN: usize = Self::Length::LEN;
    const RADIX: u32 = <Self::Limb as Limb>::Part::RADIX;
    const SPLITS: bool = <Self::Limb as Limb>::Part::SPLITS;
    /// Beyond ten limbs, whole products spill so much that they gain little on scalar ones.
    const IS_USED: bool = Self::SPLITS || Self::LEN <= 10;
    const LIMB_MAX: u64 = (1 << Self::RADIX) - 1;
    /// The longest factor of `mul_small`.
    const SMALL_BITS: u32 = if Self::SPLITS { 46 } else { 32 };
    const SHAPE: &'static Shape = &Shape::new(Self::MODULUS, Self::LEN, Self::RADIX, Self::SPLITS);
}

pub type Cpu<T> = <<T as Format>::Limb as Signed>::Cpu;
pub type Part<T> = <<T as Format>::Limb as Limb>::Part;
pub type Array<T, V> = <<T as Format>::Length as Length>::Array<V>;

/// Eight numbers: limb `i` of each is at index `i`.
pub type Number<T> = Array<T, <T as Format>::Limb>;

/// As many of them as are multiplied at once.
pub type Factors<T> = Array<T, Part<T>>;

/// A modulus `p` of `k` bits in `L` limbs of `R` bits. Arrays are zero from index `L` on.
pub struct Shape {
    /// `k`.
    pub bits: usize,
    pub modulus: [u64; ROOM],
    pub twice: [u64; ROOM],
    /// `c`, if `p = 2^k - c` suits folding. Other primes take Montgomery's method.
    pub fold: Option<u64>,
    /// A product comes out divided by two to this power.
    pub scale_bits: usize,
    /// Every number of this length can be packed, and not only those below `2p`.
    pub packs_any: usize,
    /// `p = Σ digits[i]·2^(Ri)`. A negative digit turns the run of ones above it into zeros. If
    /// products split, it is minus a power of two.
    pub digits: [i64; ROOM],
    /// `-1/p mod 2^R`.
    pub negated_inverse: u64,
    /// At most `2^(k+50)/p`, by less than 1.01.
    pub reciprocal: u64,
}

impl Shape {
    const fn new(p: &[u64], len: usize, radix: u32, splits: bool) -> Self {
        let (bits, base) = (bit_len(p), 1u64 << radix);
        assert!(len == limb_count(bits, radix as usize));
        let (mut modulus, mut twice, mut digits) = ([0; ROOM], [0; ROOM], [0; ROOM]);
        let (mut carry, mut i) = (0, 0);
        while i < len {
            let start = (i * radix as usize) as isize;
            modulus[i] = word_at(p, start) % base;
            twice[i] = word_at(p, start - 1) % base;
            let digit = modulus[i] + carry;
            let negate = digit > base / 2 && (!splits || (base - digit).count_ones() <= 1);
            carry = negate as u64;
            digits[i] = digit as i64 - (carry * base) as i64;
            i += 1;
        }
        // The top limb has two bits to spare, so it is never negated.
        assert!(carry == 0);

        let fold = fold_constant(p, len, radix, splits);
        let width = len * radix as usize;
        // The head is p·2^(63-k) rounded up, which is too large by one part in 2^62 at most.
        let head = word_at(p, bits as isize - 63) as u128 + 1;
        Self {
            bits,
            modulus,
            twice,
            fold,
            scale_bits: if fold.is_some() { 0 } else { width },
            packs_any: if splits && fold.is_some() {
                width
            } else {
                bits
            },
            digits,
            negated_inverse: negated_inverse(p[0]) % base,
            reciprocal: ((1 << 113) / head) as u64,
        }
    }
}

/// Bits in a limb, if products split.
pub const SPLIT_RADIX: u32 = 52;

/// From this `t` on, the top limb has room for a carry, and IFMA for what passes `2^k`.
pub const ROOMY_TOP: u32 = 10;

/// The largest `c` that is folded.
pub const MAX_C: u64 = (1 << 48) - 1;

/// `t`, the bits below `2^k` in the top limb.
pub const fn top_bits(bits: usize, len: usize, radix: u32) -> u32 {
    bits.saturating_sub((len - 1) * radix as usize) as u32
}

/// `c`, if the modulus has the form and the bounds of `fold.rs` or `whole.rs` hold for it.
const fn fold_constant(p: &[u64], len: usize, radix: u32, splits: bool) -> Option<u64> {
    let (bits, c) = (bit_len(p), p[0].wrapping_neg());
    let t = top_bits(bits, len, radix);
    let (mut has_form, mut i) = (c <= MAX_C, 64);
    while i < bits {
        has_form &= bit(p, i);
        i += 1;
    }
    let fits = match splits {
        // c < 2^t keeps c·2^(52-t) within a limb.
        true => len >= 3 && c < 1 << t && (c == 1 || t >= ROOMY_TOP),
        false => len >= 5 && t >= 7 && c >> t < 1 << radix,
    };
    if has_form && fits { Some(c) } else { None }
}
