//! Variable-time `const` arithmetic on public numbers, for deriving a modulus's parameters.
//!
//! It works on slices because quotients such as `b^(2N+1)/m` have lengths that no `Uint` type can
//! name for a generic `N`.

use super::limbs::{Limbs, W, shl, word_or_zero};
use super::{WideWord, Word};

/// The number of words up to the highest nonzero one.
pub const fn word_len(x: &[Word]) -> usize {
    let mut len = x.len();
    while len > 0 && x[len - 1] == 0 {
        len -= 1;
    }
    len
}

pub const fn bit_len(x: &[Word]) -> usize {
    match word_len(x) {
        0 => 0,
        len => len * W - x[len - 1].leading_zeros() as usize,
    }
}

/// The number of trailing zeros: the whole width, for zero.
pub const fn trailing_zeros(x: &[Word]) -> usize {
    let mut i = 0;
    while i < x.len() {
        if x[i] != 0 {
            return i * W + x[i].trailing_zeros() as usize;
        }
        i += 1;
    }
    i * W
}

pub const fn bit(x: &[Word], i: usize) -> bool {
    x[i / W] >> (i % W) & 1 == 1
}

/// `2^exponent mod b^N`.
pub const fn power_of_two<const N: usize>(exponent: usize) -> Limbs<N> {
    let mut power = [0; N];
    if exponent < N * W {
        power[exponent / W] = 1 << (exponent % W);
    }
    power
}

/// `x += y·factor`, for `y` no longer than `x`. Returns the word carried out.
pub const fn add_scaled(x: &mut [Word], y: &[Word], factor: Word) -> Word {
    let mut carry = 0;
    let mut i = 0;
    while i < x.len() {
        carry += x[i] as WideWord;
        if i < y.len() {
            carry += y[i] as WideWord * factor as WideWord;
        }
        x[i] = carry as Word;
        carry >>= W;
        i += 1;
    }
    carry as Word
}

/// `x -= y·factor`, for `y` no longer than `x`. Returns the word borrowed.
pub const fn sub_scaled(x: &mut [Word], y: &[Word], factor: Word) -> Word {
    let mut borrow = 0;
    let mut i = 0;
    while i < x.len() {
        if i < y.len() {
            borrow += y[i] as WideWord * factor as WideWord;
        }
        let (difference, wrapped) = x[i].overflowing_sub(borrow as Word);
        x[i] = difference;
        borrow = (borrow >> W) + wrapped as WideWord;
        i += 1;
    }
    borrow as Word
}

/// `x + y mod b^N`.
pub const fn plus<const N: usize>(x: &Limbs<N>, y: &[Word]) -> Limbs<N> {
    let mut sum = *x;
    add_scaled(&mut sum, y, 1);
    sum
}

/// `x − y mod b^N`. Debug builds run it in every sum, so it has a plain loop of its own.
pub const fn minus<const N: usize>(x: &Limbs<N>, y: &[Word]) -> Limbs<N> {
    let (mut difference, mut borrow, mut i) = (*x, false, 0);
    while i < N {
        let (word, first) = x[i].overflowing_sub(word_or_zero(y, i));
        let (word, second) = word.overflowing_sub(borrow as Word);
        (difference[i], borrow) = (word, first | second);
        i += 1;
    }
    difference
}

/// `2^bits − m`, where `bits` is the length of `m`.
pub const fn complement<const N: usize>(m: &Limbs<N>) -> Limbs<N> {
    minus(&power_of_two(bit_len(m)), m)
}

/// `−1/odd mod b`.
pub const fn negated_inverse(odd: Word) -> Word {
    // An odd number is its own inverse modulo 8, and each Newton step doubles the good bits.
    let mut inverse = odd;
    let mut good_bits = 3;
    while good_bits < W {
        inverse = inverse.wrapping_mul((2 as Word).wrapping_sub(odd.wrapping_mul(inverse)));
        good_bits *= 2;
    }
    inverse.wrapping_neg()
}

/// `⌊(b^(2N + extra) − 1) / m⌋`, by Knuth's algorithm D. The top word of `m` is not zero and
/// `extra ≤ 1`, so the quotient has `N + 1 + extra` words.
pub const fn reciprocal<const N: usize>(m: &Limbs<N>, extra: usize) -> [Limbs<N>; 3] {
    let shift = m[N - 1].leading_zeros() as usize;
    let divisor: Limbs<N> = shl(m, shift);
    // Scaling both by 2^shift, and filling the new low bits with ones, keeps the quotient.
    let mut dividend = [[Word::MAX; N]; 4];
    let rest = dividend.as_flattened_mut();
    rest[2 * N + extra] = (1 << shift) - 1;

    let mut quotient = [[0; N]; 3];
    let mut i = N + 1 + extra;
    while i > 0 {
        i -= 1;
        let part = rest.split_at_mut(i).1.split_at_mut(N + 1).0;
        let head = (part[N] as WideWord) << W | part[N - 1] as WideWord;
        // The divisor's top bit is set, so this estimate is at most two too large.
        let estimate = head / divisor[N - 1] as WideWord;
        let mut digit = if estimate >> W == 0 {
            estimate as Word
        } else {
            Word::MAX
        };
        let mut negative = sub_scaled(part, &divisor, digit) != 0;
        while negative {
            digit -= 1;
            negative = add_scaled(part, &divisor, 1) == 0;
        }
        quotient.as_flattened_mut()[i] = digit;
    }
    quotient
}
