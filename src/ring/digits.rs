//! Reads integers of any public length, from words or bytes, and reduces them.

use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, low_bits, shr, word_at};
use crate::strategy::range::Range;

/// An unsigned integer in memory.
#[derive(Clone, Copy)]
pub enum Digits<'a> {
    Words(&'a [Word]),
    LittleEndian(&'a [u8]),
    BigEndian(&'a [u8]),
}

impl Digits<'_> {
    /// Word `i`, which is zero beyond the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn word(self, i: usize) -> Word {
        let mut buffer = [0; W / 8];
        let skip = i.saturating_mul(W / 8);
        match self {
            Self::Words(words) => words.get(i).copied().unwrap_or(0),
            Self::LittleEndian(bytes) => {
                let rest = &bytes[skip.min(bytes.len())..];
                match rest.first_chunk() {
                    Some(chunk) => buffer = *chunk,
                    None => buffer[..rest.len()].copy_from_slice(rest),
                }
                Word::from_le_bytes(buffer)
            }
            Self::BigEndian(bytes) => {
                let rest = &bytes[..bytes.len().saturating_sub(skip)];
                match rest.last_chunk() {
                    Some(chunk) => buffer = *chunk,
                    None => buffer[W / 8 - rest.len()..].copy_from_slice(rest),
                }
                Word::from_be_bytes(buffer)
            }
        }
    }

    /// The low `N` words.
    #[inline(always)]
    pub fn low<const N: usize>(self) -> Limbs<N> {
        core::array::from_fn(|i| self.word(i))
    }

    /// The `N` words that start at bit `position`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn window<const N: usize>(self, position: u64) -> Limbs<N> {
        let (first, shift) = (
            (position / W as u64) as usize,
            (position % W as u64) as usize,
        );
        let words: Limbs<N> = core::array::from_fn(|i| self.word(first + i));
        let mut window: Limbs<N> = shr(&words, shift);
        window[N - 1] = word_at(&[words[N - 1], self.word(first + N)], shift as isize);
        window
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        match self {
            Self::Words(words) => words.len() as u64 * W as u64,
            Self::LittleEndian(bytes) | Self::BigEndian(bytes) => bytes.len() as u64 * 8,
        }
    }

    /// Returns a value in `range` that is congruent to this integer.
    ///
    /// This is Horner's rule on pieces one bit shorter than the modulus, so that each is in range
    /// as it stands. `shift` multiplies by `2^(range.bits − 1)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce<const N: usize>(
        self,
        range: &Range<N>,
        shift: impl Fn(&Limbs<N>) -> Limbs<N>,
    ) -> Limbs<N> {
        let piece_bits = range.bits - 1;
        let piece = |position| low_bits(&self.window(position), piece_bits);
        // Counting up to the top piece needs no division instruction.
        let mut position = 0;
        while position + (piece_bits as u64) < self.bits() {
            position = core::hint::black_box(position + piece_bits as u64);
        }
        let mut sum = piece(position);
        while position > 0 {
            position -= piece_bits as u64;
            sum = range.add(&shift(&sum), &piece(position));
        }
        sum
    }
}
