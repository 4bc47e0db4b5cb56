//! Long signed numbers, in digits of as many bits as a batch has steps. Only the top one is signed.

use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, word_at};

cfg_select! {
    all(target_pointer_width = "64", not(cpubits = "32")) => {
        pub type Digit = i64;
        pub type WideDigit = i128;
    }
    _ => {
        pub type Digit = i32;
        pub type WideDigit = i64;
    }
}

/// Steps in a batch, and bits in a digit.
pub const BATCH: usize = Digit::BITS as usize / 16 * 15;

pub const DIGIT_MASK: Digit = (1 << BATCH) - 1;

/// Room for the digits of `N` words, and for one more.
pub type Room<T, const N: usize> = [[T; N]; 2 + W.div_ceil(Digit::BITS as usize)];

/// Digit `i` of `x`.
#[inline(always)]
pub fn digit(x: &[Word], i: usize) -> Digit {
    word_at(x, (i * BATCH) as isize) as Digit & DIGIT_MASK
}

/// All ones if `x` is negative.
#[inline(always)]
pub fn sign(x: Digit) -> Digit {
    crate::kernel::barrier::opaque((x >> (Digit::BITS - 1)) as isize) as Digit
}

/// The number with these digits, which is not negative and fits.
#[inline(always)]
pub fn to_words<const N: usize>(digits: impl Iterator<Item = Digit>) -> Limbs<N> {
    let mut words = [[0; N]; 2];
    for (i, digit) in digits.enumerate() {
        let (at, shift) = (i * BATCH / W, i * BATCH % W);
        words.as_flattened_mut()[at] |= (digit as Word) << shift;
        words.as_flattened_mut()[at + 1] |= digit as Word >> 1 >> (W - 1 - shift);
    }
    words[0]
}
