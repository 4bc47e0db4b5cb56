//! Constant-time sums, selection and shifts. Lengths and bit positions are public.

use core::ops::{BitAnd, BitOr, Not};

use subtle::Choice;

use super::{Word, native, opaque};

/// An `N`-word number.
pub type Limbs<const N: usize> = [Word; N];

/// A `2N`-word number: the low half, then the high half.
pub type Wide<const N: usize> = [Limbs<N>; 2];

/// Bits in a word.
pub const W: usize = Word::BITS as usize;

/// All ones or all zeros, and the compiler does not know it.
#[derive(Clone, Copy)]
pub struct Mask(Word);

impl Mask {
    #[inline(always)]
    pub fn new(condition: bool) -> Self {
        Self::from_bit(condition.into())
    }

    /// Set if the lowest bit of `word` is.
    #[inline(always)]
    pub fn from_low_bit(word: Word) -> Self {
        Self::from_bit((word & 1) as isize)
    }

    #[inline(always)]
    fn from_bit(bit: isize) -> Self {
        // Thumb-1 code negates what the compiler knows to be 0 or 1 by branching on it.
        let is_arm = cfg!(target_arch = "arm");
        Self(opaque(-if is_arm { opaque(bit) } else { bit }) as Word)
    }

    /// Set if the highest bit of `word` is.
    #[inline(always)]
    pub fn from_high_bit(word: Word) -> Self {
        Self::from_low_bit(word >> (W - 1))
    }

    #[inline(always)]
    pub fn is_zero(words: &[Word]) -> Self {
        let any = words.iter().fold(0, |any, word| any | word);
        // With a visible 1 the compiler sees a comparison, which on Thumb-1 is a branch.
        Self::from_high_bit(!any & any.wrapping_sub(opaque(1) as Word))
    }

    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    /// `x` if set, otherwise zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep<const N: usize>(self, x: &Limbs<N>) -> Limbs<N> {
        let mut kept = *x;
        for word in &mut kept {
            *word &= self.0;
        }
        kept
    }

    /// `if_set` if set, otherwise `if_clear`.
    #[inline(always)]
    pub fn select<const N: usize>(self, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
        native::select(self, if_set, if_clear)
    }
}

impl From<Choice> for Mask {
    #[inline(always)]
    fn from(choice: Choice) -> Self {
        Self::from_low_bit(choice.unwrap_u8().into())
    }
}

impl From<Mask> for Choice {
    #[inline(always)]
    fn from(mask: Mask) -> Self {
        Self::from(mask.word() as u8 & 1)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Copies `x` a word at a time, through registers. Left alone, the compiler copies with vector
/// loads, and those stall for a dozen cycles on words that were just stored one by one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_words<const N: usize>(x: &Limbs<N>) -> Limbs<N> {
    let mut copy = *x;
    if cfg!(all(target_arch = "x86_64", target_pointer_width = "64")) {
        for (copy, &word) in copy.iter_mut().zip(x) {
            *copy = opaque(word as isize) as Word;
        }
    }
    copy
}

/// Word `i` of `x`, which is zero beyond its end.
#[inline(always)]
const fn word_or_zero(x: &[Word], i: usize) -> Word {
    if i < x.len() { x[i] } else { 0 }
}

/// `x += y`, with `y` cut or zero-extended to the length of `x`. Returns the carry.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_assign(x: &mut [Word], y: &[Word]) -> bool {
    let mut carry = false;
    for (i, word) in x.iter_mut().enumerate() {
        (*word, carry) = native::add_with_carry(*word, word_or_zero(y, i), carry);
    }
    carry
}

/// `x -= y`, with `y` cut or zero-extended to the length of `x`. Returns the borrow.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sub_assign(x: &mut [Word], y: &[Word]) -> bool {
    let mut borrow = false;
    for (i, word) in x.iter_mut().enumerate() {
        (*word, borrow) = native::sub_with_borrow(*word, word_or_zero(y, i), borrow);
    }
    borrow
}

/// `x += y`, where the caller's bounds rule out a carry.
#[inline(always)]
pub fn add_exact(x: &mut [Word], y: &[Word]) {
    let carry = add_assign(x, y);
    debug_assert!(!carry, "lost a carry");
}

/// `x -= y`, where the caller's bounds rule out a borrow.
#[inline(always)]
pub fn sub_exact(x: &mut [Word], y: &[Word]) {
    let borrow = sub_assign(x, y);
    debug_assert!(!borrow, "lost a borrow");
}

#[inline(always)]
pub fn is_less<const N: usize>(x: &Limbs<N>, y: &Limbs<N>) -> bool {
    sub_assign(&mut { *x }, y)
}

/// One correction: subtracts `m` from `x + top·b^N` unless that is below `m`. Needs `top < b/2`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn correct_by_mask<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>) -> (Limbs<N>, Word) {
    let mut difference = *x;
    let borrow = sub_assign(&mut difference, m);
    let (top, _) = native::sub_with_borrow(top, 0, borrow);
    let below = Mask::from_high_bit(top);
    (below.select(x, &difference), top & !below.0)
}

/// Brings `x + top·b^N`, which is below `(corrections + 1)·m`, below `m`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish<const N: usize>(x: &Limbs<N>, top: Word, m: &Limbs<N>, corrections: u32) -> Limbs<N> {
    let (mut x, mut top) = (*x, top);
    for _ in 1..corrections {
        (x, top) = correct_by_mask(&x, top, m);
    }
    debug_assert!(top <= Word::from(is_less(&x, m)), "too few corrections");
    let x = native::correct(&x, top, m);
    debug_assert!(is_less(&x, m), "too few corrections");
    x
}

/// The `N` words of `x` that start at bit `position`: a right shift, or a left one if negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn window<const N: usize>(x: &[Word], position: isize) -> Limbs<N> {
    // A negative index wraps to one beyond the end of `x`.
    let index = (position >> W.ilog2()) as usize;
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
#[inline(always)]
pub const fn resize<const N: usize>(x: &[Word]) -> Limbs<N> {
    window(x, 0)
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
