//! Parses public numbers: plain digits, and the sums that spell a modulus.

use core::fmt;

use crate::kernel::limbs::{Limbs, W, Wide, shl_wide};
use crate::kernel::setup::{add_scaled, bit_len, sub_scaled, word_len};
use crate::kernel::{WideWord, Word};
use crate::strategy::reduction::const_try;

/// Why text is not a number in the range that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// A number was expected, and there are no digits.
    NoDigits,
    /// A character does not belong where it stands.
    InvalidCharacter,
    /// The value is negative or too large.
    OutOfRange,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoDigits => "expected a decimal or 0x hex number",
            Self::InvalidCharacter => "unexpected character in a number",
            Self::OutOfRange => "number is out of range",
        })
    }
}

impl core::error::Error for ParseError {}

/// The value of each byte as a hex digit, or 16.
const DIGITS: &[u8; 256] = &{
    let (mut digits, mut byte) = ([16; 256], 0);
    while byte < 256 {
        if let Some(digit) = (byte as u8 as char).to_digit(16) {
            digits[byte] = digit as u8;
        }
        byte += 1;
    }
    digits
};

/// The text that is still to be read.
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    /// Skips white space, then takes `symbol` if it is next.
    const fn take(&mut self, symbol: u8) -> bool {
        self.0 = self.0.trim_ascii_start();
        match self.0 {
            [first, rest @ ..] if *first == symbol => {
                self.0 = rest;
                true
            }
            _ => false,
        }
    }

    /// Reads digits in `radix`, or in hex after `0x`. Underscores may follow any digit.
    const fn number<const N: usize>(&mut self, mut radix: u32) -> Result<Limbs<N>, ParseError> {
        if let [b'0', b'x' | b'X', rest @ ..] = self.0 {
            (self.0, radix) = (rest, 16);
        }
        let (mut value, mut has_digits, mut text) = ([0; N], false, self.0);
        // A table of constants runs this in the compiler, so digits are gathered a word at a time,
        // with no call.
        let radix = radix as Word;
        loop {
            let (mut chunk, mut scale): (Word, Word) = (0, 1);
            while scale <= const { Word::MAX / 16 }
                && let [next, rest @ ..] = text
            {
                let digit = DIGITS[*next as usize] as Word;
                if digit < radix {
                    (chunk, scale, has_digits) = (chunk * radix + digit, scale * radix, true);
                } else if *next != b'_' || !has_digits {
                    break;
                }
                text = rest;
            }
            if scale == 1 {
                break;
            }
            let (mut carry, mut i) = (chunk as WideWord, 0);
            while i < N {
                carry += value[i] as WideWord * scale as WideWord;
                (value[i], carry, i) = (carry as Word, carry >> W, i + 1);
            }
            if carry != 0 {
                return Err(ParseError::OutOfRange);
            }
        }
        self.0 = text;
        match (has_digits, self.0) {
            (true, _) => Ok(value),
            (false, []) => Err(ParseError::NoDigits),
            (false, _) => Err(ParseError::InvalidCharacter),
        }
    }

    /// Reads `n`, `2^e` or `n*2^e`. It may be as large as `b^N`, and a word is left free above it.
    const fn term<const N: usize>(&mut self) -> Result<Wide<N>, ParseError> {
        self.0 = self.0.trim_ascii_start();
        let mut factor = const_try!(self.number::<N>(10));
        if self.take(b'*') {
            if !(self.take(b'2') && self.take(b'^')) {
                return Err(ParseError::InvalidCharacter);
            }
        } else if word_len(&factor) == 1 && factor[0] == 2 && self.take(b'^') {
            factor[0] = 1;
        } else {
            return Ok([factor, [0; N]]);
        }
        self.0 = self.0.trim_ascii_start();
        let [exponent] = const_try!(self.number::<1>(10));
        if exponent > (N * W + 1 - bit_len(&factor)) as Word {
            return Err(ParseError::OutOfRange);
        }
        Ok(shl_wide(&factor, exponent as usize))
    }
}

/// Parses digits in `radix`, or in hex after `0x`.
pub const fn parse_number<const N: usize>(text: &str, radix: u32) -> Result<Limbs<N>, ParseError> {
    let mut cursor = Cursor(text.as_bytes());
    let value = const_try!(cursor.number(radix));
    if cursor.0.is_empty() {
        Ok(value)
    } else {
        Err(ParseError::InvalidCharacter)
    }
}

/// Parses terms `n`, `2^e` and `n*2^e`, joined by `+` and `-`, where each number is decimal or
/// `0x` hex. The time is linear in the length of the text.
pub const fn parse_modulus<const N: usize>(text: &str) -> Result<Limbs<N>, ParseError> {
    let mut cursor = Cursor(text.as_bytes());
    // Two's complement. The high half would take more than b/4 terms to wrap.
    let mut total = const_try!(cursor.term::<N>());
    loop {
        if cursor.take(b'+') {
            add_scaled(
                total.as_flattened_mut(),
                const_try!(cursor.term::<N>()).as_flattened(),
                1,
            );
        } else if cursor.take(b'-') {
            sub_scaled(
                total.as_flattened_mut(),
                const_try!(cursor.term::<N>()).as_flattened(),
                1,
            );
        } else if !cursor.0.is_empty() {
            return Err(ParseError::InvalidCharacter);
        } else if word_len(&total[1]) != 0 {
            return Err(ParseError::OutOfRange);
        } else {
            return Ok(total[0]);
        }
    }
}
