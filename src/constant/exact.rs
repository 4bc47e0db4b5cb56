//! Montgomery arithmetic as `const fn`s.
//!
//! The compiler interprets these, and pays for each call and statement. So the loops are fused and
//! use bare operators, which makes them several times faster there than a layered library.

use crate::kernel::limbs::{Limbs, W, resize};
use crate::kernel::setup::{bit, bit_len, negated_inverse, power_of_two};
use crate::kernel::{WideWord, Word};

/// A `while` loop that runs its body up to four times a turn. The compiler refuses a constant that
/// takes two million turns, and a 1,024-bit prime in 32-bit words would otherwise reach that.
macro_rules! long_turns {
    (while $condition:expr => $body:block) => {
        while $condition {
            $body
            if $condition $body
            if $condition $body
            if $condition $body
        }
    };
}

/// An odd modulus. Its residues are below it, and in Montgomery form with `R = b^N`.
#[derive(Clone, Copy)]
pub struct Exact<const N: usize> {
    /// The modulus `m`.
    pub modulus: Limbs<N>,
    negated_inverse: Word,
    /// The residue of 1.
    pub one: Limbs<N>,
    radix_squared: Limbs<N>,
}

impl<const N: usize> Exact<N> {
    /// Derives the constants.
    pub const fn new(modulus: &Limbs<N>) -> Self {
        let mut shift = bit_len(modulus) - 1;
        let mut this = Self {
            modulus: *modulus,
            negated_inverse: negated_inverse(modulus[0]),
            one: power_of_two(shift),
            radix_squared: [0; N],
        };
        while shift < N * W {
            this.one = this.add(&this.one, &this.one);
            shift += 1;
        }
        this.radix_squared = this.pow_small(&this.add(&this.one, &this.one), N * W);
        this
    }

    /// `a − b`, plus `m` if that is negative even with `carry` counted as `b^N`.
    const fn sub_carried(&self, a: &Limbs<N>, carry: Word, b: &Limbs<N>) -> Limbs<N> {
        let mut result = [0; N];
        let (mut sum, mut i): (WideWord, _) = (1 << W, 0);
        while i < N {
            sum = a[i] as WideWord + !b[i] as WideWord + (sum >> W);
            result[i] = sum as Word;
            i += 1;
        }
        let negative = core::hint::black_box(((sum >> W) as Word | carry).wrapping_sub(1));
        (sum, i) = (0, 0);
        while i < N {
            sum = result[i] as WideWord + (self.modulus[i] & negative) as WideWord + (sum >> W);
            result[i] = sum as Word;
            i += 1;
        }
        result
    }

    /// `a − b`.
    pub const fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.sub_carried(a, 0, b)
    }

    /// `−a`.
    pub const fn neg(&self, a: &Limbs<N>) -> Limbs<N> {
        self.sub(&[0; N], a)
    }

    /// `a + b`.
    pub const fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.sub(a, &self.neg(b))
    }

    /// `a·b/R`, in constant time. `b` may be any `N` words.
    pub const fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let (a, m) = (*a, self.modulus);
        // t + top·b^N stays below 2m.
        let (mut t, mut top): (Limbs<N>, WideWord) = ([0; N], 0);
        let mut i = 0;
        while i < N {
            let x = b[i] as WideWord;
            let mut product = a[0] as WideWord * x + t[0] as WideWord;
            let q = (product as Word as WideWord * self.negated_inverse as WideWord) as Word;
            let q = q as WideWord;
            let mut sum = m[0] as WideWord * q + product as Word as WideWord;
            let mut j = 1;
            long_turns!(while j < N => {
                product = a[j] as WideWord * x + t[j] as WideWord + (product >> W);
                sum = m[j] as WideWord * q + product as Word as WideWord + (sum >> W);
                t[j - 1] = sum as Word;
                j += 1;
            });
            top += (product >> W) + (sum >> W);
            t[N - 1] = top as Word;
            top >>= W;
            i += 1;
        }
        self.sub_carried(&t, top as Word, &m)
    }

    /// The residue of an integer of any length, in constant time.
    pub const fn enter(&self, words: &[Word]) -> Limbs<N> {
        let (low, high) = words.split_at(if words.len() < N { words.len() } else { N });
        let low = self.mul(&self.radix_squared, &resize(low));
        if high.is_empty() {
            return low;
        }
        self.add(&low, &self.mul(&self.radix_squared, &self.enter(high)))
    }

    /// The residue of `value`, in constant time.
    pub const fn integer(&self, value: u64) -> Limbs<N> {
        self.enter(crypto_bigint::U64::from_u64(value).as_words())
    }

    /// The integer below `m` that `x` stands for.
    pub const fn leave(&self, x: &Limbs<N>) -> Limbs<N> {
        self.mul(x, &resize(&[1]))
    }

    /// `base^exponent`, for a public exponent, four bits at a time if it is long.
    pub const fn pow(&self, base: &Limbs<N>, exponent: &[Word]) -> Limbs<N> {
        let bits = bit_len(exponent);
        let width = if bits > 64 { 4 } else { 1 };
        let mut powers = [*base; 16];
        let mut i = 2;
        while i < 1 << width {
            powers[i] = self.mul(&powers[i - 1], base);
            i += 1;
        }
        let (mut result, mut digit) = (self.one, 0);
        i = bits;
        while i > 0 {
            i -= 1;
            result = self.mul(&result, &result);
            digit = 2 * digit + bit(exponent, i) as usize;
            if i % width == 0 && digit != 0 {
                (result, digit) = (self.mul(&result, &powers[digit]), 0);
            }
        }
        result
    }

    /// `2^exponent`, for an exponent of either sign: whole powers of `R`, then the rest.
    pub const fn power_of_two(&self, exponent: isize) -> Limbs<N> {
        let (mut power, mut rest, width) = (self.one, exponent, (N * W) as isize);
        while rest >= 0 {
            (power, rest) = (self.mul(&power, &self.radix_squared), rest - width);
        }
        while rest < -width {
            (power, rest) = (self.leave(&power), rest + width);
        }
        self.mul(&power, &power_of_two((rest + width) as usize))
    }

    /// [`pow`](Self::pow) for an exponent of one word.
    pub const fn pow_small(&self, base: &Limbs<N>, exponent: usize) -> Limbs<N> {
        self.pow(base, &[exponent as Word])
    }
}

/// Whether two public numbers are equal.
pub const fn equal<const N: usize>(a: &Limbs<N>, b: &Limbs<N>) -> bool {
    let mut i = 0;
    while i < N && a[i] == b[i] {
        i += 1;
    }
    i == N
}

/// The quotient and remainder of a public `x` by `divisor`.
pub const fn divide<const N: usize>(x: &Limbs<N>, divisor: u64) -> (Limbs<N>, u64) {
    let (mut quotient, mut rest) = ([0; N], 0);
    let mut i = N;
    while i > 0 {
        i -= 1;
        rest = rest << W | x[i] as u128;
        quotient[i] = (rest / divisor as u128) as Word;
        rest %= divisor as u128;
    }
    (quotient, rest as u64)
}
