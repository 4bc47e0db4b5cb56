//! Numbers in words, and their shifts. Lengths and bit positions are public.

use super::Word;
use super::barrier::opaque;

/// An `N`-word number.
pub type Limbs<const N: usize> = [Word; N];

/// A `2N`-word number: the low half, then the high half.
pub type Wide<const N: usize> = [Limbs<N>; 2];

/// Bits in a word.
pub const W: usize = Word::BITS as usize;

/// Copies `x` a word at a time, through registers. Left alone, the compiler copies with vector
/// loads, and those stall for a dozen cycles on words that were just stored one by one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_words<const N: usize>(x: &Limbs<N>) -> Limbs<N> {
    let mut copy = *x;
    if cfg!(all(
        not(debug_assertions),
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64"
    )) {
        for (copy, &word) in copy.iter_mut().zip(x) {
            *copy = opaque(word as isize) as Word;
        }
    }
    copy
}

/// Word `i` of `x`, which is zero beyond its end.
#[inline(always)]
pub const fn word_or_zero(x: &[Word], i: usize) -> Word {
    if i < x.len() { x[i] } else { 0 }
}

/// The `N` words of `x` that start at bit `position`: a right shift, or a left one if negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn window<const N: usize>(x: &[Word], position: isize) -> Limbs<N> {
    // A negative index wraps to one beyond the end of `x`.
    let index = (position >> const { W.ilog2() }) as usize;
    let shift = position as usize % W;
    let (mut words, mut low) = ([0; N], word_or_zero(x, index));
    let mut i = 0;
    while i < N {
        let high = word_or_zero(x, index.wrapping_add(i + 1));
        words[i] = low >> shift | high << 1 << (W - 1 - shift);
        (low, i) = (high, i + 1);
    }
    words
}

/// The word of `x` that starts at bit `position`.
#[inline(always)]
pub const fn word_at(x: &[Word], position: isize) -> Word {
    window::<1>(x, position)[0]
}

/// `⌊x / 2^shift⌋ mod b^N`.
#[inline(always)]
pub const fn shr<const N: usize>(x: &[Word], shift: usize) -> Limbs<N> {
    window(x, shift as isize)
}

/// `x·2^shift mod b^N`.
#[inline(always)]
pub const fn shl<const N: usize>(x: &[Word], shift: usize) -> Limbs<N> {
    window(x, -(shift as isize))
}

/// `x·2^shift mod b^(2N)`.
#[inline(always)]
pub const fn shl_wide<const N: usize>(x: &[Word], shift: usize) -> Wide<N> {
    [shl(x, shift), window(x, (N * W) as isize - shift as isize)]
}

/// `x mod b^N`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn resize<const N: usize>(x: &[Word]) -> Limbs<N> {
    let (mut words, mut i) = ([0; N], 0);
    while i < N {
        words[i] = word_or_zero(x, i);
        i += 1;
    }
    words
}

/// `x mod 2^bits`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn low_bits<const N: usize>(x: &Limbs<N>, bits: usize) -> Limbs<N> {
    let mut low = *x;
    let mut i = 0;
    while i < N {
        if bits < (i + 1) * W {
            low[i] &= (1 << bits.saturating_sub(i * W)) - 1;
        }
        i += 1;
    }
    low
}
