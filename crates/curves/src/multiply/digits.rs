//! Scalars as signed odd digits.

use primefold::PrimeElement;
use primefold::subtle::Choice;
use primefold::zeroize::Zeroizing;

/// The width of a digit of [`Windows`]. Toy curves have too few points for a row of 16.
pub const fn width(scalar_bits: u32) -> usize {
    assert!(scalar_bits >= 5, "the curve's order must be at least 17");
    if scalar_bits > 12 { 5 } else { 2 }
}

/// The number of digits of [`Windows`].
pub const fn count(scalar_bits: u32) -> usize {
    (scalar_bits as usize).div_ceil(width(scalar_bits))
}

/// `width` bits of a little-endian number, from bit `start` up. The width is at most 9.
#[inline(always)]
fn bits(bytes: &[u8], start: usize, width: usize) -> u32 {
    let byte = |i: usize| bytes.get(start / 8 + i).map_or(0, |&byte| u32::from(byte));
    (byte(1) << 8 | byte(0)) >> (start % 8) & ((1 << width) - 1)
}

/// `±(2·index + 1)`.
#[derive(Clone, Copy)]
pub struct Digit {
    pub index: usize,
    pub is_negative: Choice,
}

/// A secret scalar other than zero, as `Σ dᵢ·2^(wi)` with every digit odd and below `2^w` in size.
/// No digit is zero, so no addition is skipped, and none involves the identity.
///
/// One of `k` and `n − k` is odd, and the digits are that number's, negated if it is the second.
pub struct Windows<S: PrimeElement> {
    odd: Zeroizing<S::Bytes>,
    is_negated: Choice,
}

impl<S: PrimeElement> Windows<S> {
    pub const WIDTH: usize = width(S::BITS);
    pub const COUNT: usize = count(S::BITS);

    pub fn new(k: &S) -> Self {
        let is_negated = k.is_even();
        let odd = Zeroizing::new(S::conditional_select(k, &-*k, is_negated));
        let odd = Zeroizing::new(odd.to_le_bytes());
        Self { odd, is_negated }
    }

    /// With `v` the `w` bits above bit `wi`, the digit is `2v + 1 − 2^w`: it lends `2^w` to the
    /// next, which so is odd. The top digit lends nothing, and is `2v + 1`.
    #[inline(always)]
    pub fn digit(&self, i: usize) -> Digit {
        let (width, is_top) = (Self::WIDTH, i == Self::COUNT - 1);
        let v = bits((*self.odd).as_ref(), width * i + 1, width);
        let is_negative = !v >> (width - 1) & u32::from(!is_top);
        // Hidden inside a `Choice`, the sign cannot become a branch.
        let is_negated = u32::from(self.is_negated.unwrap_u8());
        let sign = Choice::from((is_negative ^ is_negated) as u8);
        let flip = (u32::from(sign.unwrap_u8()) ^ is_negated).wrapping_neg();
        Digit {
            index: ((v ^ flip) & ((1 << (width - 1)) - 1)) as usize,
            is_negative: sign,
        }
    }
}

/// Digit `place` of a public little-endian number in base `2^width`, for a width of at most 15.
///
/// A digit whose top bit is set lends `2^width` to the next, so none is above `2^(width − 1)` in size.
#[cfg(feature = "alloc")]
#[inline]
pub fn signed_digit_vartime(bytes: &[u8], place: usize, width: usize) -> i32 {
    let start = place * width;
    let own = (bits(bytes, start + 8, 8) << 8 | bits(bytes, start, 8)) & ((1 << width) - 1);
    let lent = start
        .checked_sub(1)
        .map_or(0, |below| bits(bytes, below, 1));
    (own + lent) as i32 - (own >> (width - 1) << width) as i32
}

/// A public scalar as few odd digits, from the top down: each item is a position and a digit.
///
/// It slides a window over the digits `bit(i − 1) − bit(i)`, which sum to the scalar.
pub struct Sliding<S: PrimeElement> {
    bytes: S::Bytes,
    width: usize,
    /// The positions below this one remain.
    end: usize,
}

impl<S: PrimeElement> Sliding<S> {
    /// The digits are below `2·multiples` in size, for a power of two up to 64.
    pub fn new_vartime(k: &S, multiples: usize) -> Self {
        let bytes = k.to_le_bytes();
        let length = bytes.as_ref().iter().rposition(|&byte| byte != 0);
        Self {
            bytes,
            width: multiples.ilog2() as usize + 2,
            end: length.map_or(0, |last| 8 * last + 9),
        }
    }

    /// The `count` positions below `end`, or as many as there are: the lowest one, and their bits
    /// with the bit below them.
    #[inline(always)]
    fn below(&self, end: usize, count: usize) -> (usize, u32) {
        let bytes = self.bytes.as_ref();
        match end.saturating_sub(count) {
            0 => (0, bits(bytes, 0, end) << 1),
            low => (low, bits(bytes, low - 1, count + 1)),
        }
    }

    #[inline]
    pub fn next_vartime(&mut self) -> Option<(usize, i32)> {
        while self.end > 0 {
            let (low, x) = self.below(self.end, 8);
            let changes = (x ^ x >> 1) & ((1 << (self.end - low)) - 1);
            self.end = low;
            if let Some(top) = changes.checked_ilog2() {
                let end = low + top as usize + 1;
                let (low, x) = self.below(end, self.width);
                let value = x.div_ceil(2) as i32 - (x >> (end - low) << (end - low)) as i32;
                let zeros = value.trailing_zeros();
                self.end = low;
                return Some((low + zeros as usize, value >> zeros));
            }
        }
        None
    }
}
