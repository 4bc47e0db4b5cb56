//! Exponentiation. An exponent is little-endian 64-bit words, and their number is public.

use super::Ring;
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::mask::Mask;

/// A number as an exponent.
#[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
pub const fn as_exponent<const N: usize>(words: &Limbs<N>) -> [u64; N] {
    let mut exponent = [0; N];
    let mut i = 0;
    while i < N {
        exponent[i * W / 64] |= (words[i] as u64) << (i * W % 64);
        i += 1;
    }
    exponent
}

/// Raises `base` four bits at a time. `step` takes the result to its 16th power, and multiplies it
/// by the digit's entry in the table of powers.
#[inline(always)]
pub fn by_digits<T: Copy>(
    one: T,
    base: &T,
    exponent: &[u64],
    mul: impl Fn(&T, &T) -> T,
    step: impl Fn(&mut T, &[T; 16], u8),
) -> T {
    let mut powers = [one; 16];
    powers[1] = *base;
    for i in 2..16 {
        powers[i] = mul(&powers[i - 1], base);
    }
    let mut result = one;
    for word in exponent.iter().rev() {
        for shift in (0..16).rev() {
            step(&mut result, &powers, (word >> (4 * shift) & 15) as u8);
        }
    }
    result
}

/// Constant time in the base and the exponent: each step reads the whole table.
#[inline(never)]
pub fn pow<const N: usize>(ring: &dyn Ring<N>, base: &Limbs<N>, exponent: &[u64]) -> Limbs<N> {
    let step = |result: &mut Limbs<N>, powers: &[Limbs<N>; 16], digit: u8| {
        let mut factor = powers[0];
        for (i, power) in powers.iter().enumerate().skip(1) {
            factor = Mask::is_zero(&[Word::from(digit) ^ i as Word]).select(power, &factor);
        }
        *result = ring.mul(&ring.square_n(result, 4), &factor);
    };
    by_digits(ring.one(), base, exponent, |a, b| ring.mul(a, b), step)
}

/// The bits of a public exponent that are still to be used: the lowest `len`.
#[derive(Clone, Copy)]
struct Rest<'a> {
    words: &'a [u64],
    len: u64,
}

impl Rest<'_> {
    /// The next 64 bits, padded below with zeros.
    fn head(self) -> u64 {
        let (index, shift) = ((self.len / 64) as usize, self.len % 64);
        let word = |i| u128::from(self.words.get(i).copied().unwrap_or(0));
        ((word(index) << 64 | word(index.wrapping_sub(1))) >> shift) as u64
    }

    /// How many of the next bits equal `bit`, counting no further than `limit`.
    fn run(mut self, bit: bool, limit: u64) -> u64 {
        let start = self.len;
        loop {
            let head = if bit { !self.head() } else { self.head() };
            self.len -= u64::from(head.leading_zeros()).min(self.len);
            if head != 0 || self.len == 0 || start - self.len >= limit {
                return limit.min(start - self.len);
            }
        }
    }
}

/// Constant time in the base only.
///
/// The exponents of special-form primes are mostly long runs of ones. So the leading run is built
/// by doubling its length, the shorter runs met on the way are kept for later ones, and a sliding
/// window takes what is left. That is within a few products of a hand-made addition chain.
#[inline(never)]
pub fn pow_public_exponent<const N: usize>(
    ring: &dyn Ring<N>,
    base: &Limbs<N>,
    exponent: &[u64],
) -> Limbs<N> {
    const LEVELS: usize = 10;
    let mut rest = Rest {
        words: exponent,
        len: 64 * exponent.len() as u64,
    };
    rest.len -= rest.run(false, u64::MAX);
    if rest.len == 0 {
        return ring.one();
    }

    // runs[i] is base^(2^n − 1), for n = lead >> i.
    let lead = rest.run(true, (1 << LEVELS) - 1);
    let mut runs = [*base; LEVELS];
    for i in (0..lead.ilog2() as usize).rev() {
        let shorter = &runs[i + 1];
        runs[i] = ring.mul(&ring.square_n(shorter, (lead >> (i + 1)) as usize), shorter);
        if lead >> i & 1 == 1 {
            runs[i] = ring.mul(&ring.square_n(&runs[i], 1), base);
        }
    }
    rest.len -= lead;

    // A wider window costs a longer table, which pays only if there are many separate runs.
    let run_count = |word: &u64| u64::from((word & !(word >> 1)).count_ones());
    let width = match exponent
        .iter()
        .map(run_count)
        .sum::<u64>()
        .saturating_sub(exponent.len() as u64)
    {
        0..4 => 1,
        4..16 => 3,
        16..56 => 4,
        _ => 5,
    };
    let mut odd_powers = [*base; 16];
    if width > 1 {
        let square = ring.square_n(base, 1);
        for i in 1..1 << (width - 1) {
            odd_powers[i] = ring.mul(&odd_powers[i - 1], &square);
        }
    }

    let mut result = runs[0];
    while rest.len > 0 {
        let zeros = rest.run(false, 1 << LEVELS);
        rest.len -= zeros;
        let ones = rest.run(true, lead);
        if ones == 0 {
            result = ring.square_n(&result, zeros as usize);
            continue;
        }
        let level = (0..LEVELS)
            .find(|i| lead >> i <= ones)
            .unwrap_or(LEVELS - 1);
        let (taken, factor) = if lead >> level >= width {
            (lead >> level, &runs[level])
        } else {
            let window = rest.head() >> (64 - width);
            let spare = u64::from(window.trailing_zeros());
            (width - spare, &odd_powers[(window >> spare >> 1) as usize])
        };
        result = ring.mul(&ring.square_n(&result, (zeros + taken) as usize), factor);
        rest.len -= taken;
    }
    result
}
