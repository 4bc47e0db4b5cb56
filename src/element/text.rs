//! Parsing and printing. These are for public values: they are not constant time.

use core::fmt;
use core::str::FromStr;

use super::Element;
use super::prime::Prime;
use crate::constant::exact::divide;
use crate::constant::parse::{ParseError, parse_number};
use crate::kernel::setup::bit_len;
use crate::strategy::Strategy;
use crate::strategy::reduction::const_try;

/// Digits in `2^1024`.
const MOST_DIGITS: usize = 309;

/// # Text
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// Parses big-endian hex, with or without `0x`, for constants and other public values.
    /// Underscores may follow any digit. Returns `None` if it is malformed or not below the modulus.
    ///
    /// ```
    /// use primefold::fields::p192::FieldElement;
    ///
    /// const B: FieldElement =
    ///     FieldElement::from_hex("64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1").unwrap();
    /// assert_eq!(B.to_be_bytes()[0], 0x64);
    /// ```
    pub const fn from_hex(hex: &str) -> Option<Self> {
        match Self::parse(hex, 16) {
            Ok(element) => Some(element),
            Err(_) => None,
        }
    }

    const fn parse(text: &str, radix: u32) -> Result<Self, ParseError> {
        match Self::from_public(&const_try!(parse_number::<N>(text, radix))) {
            Some(element) => Ok(element),
            None => Err(ParseError::OutOfRange),
        }
    }

    /// The last `least` digits or more, written at the end of `buffer`.
    fn digits<'a>(
        &self,
        alphabet: &[u8],
        least: usize,
        buffer: &'a mut [u8; MOST_DIGITS],
    ) -> Result<&'a str, fmt::Error> {
        let (mut rest, mut start) = (self.to_integer(), MOST_DIGITS);
        while bit_len(&rest) != 0 || MOST_DIGITS - start < least {
            let digit;
            (rest, digit) = divide(&rest, alphabet.len() as u64);
            start -= 1;
            buffer[start] = alphabet[digit as usize];
        }
        str::from_utf8(&buffer[start..]).map_err(|_| fmt::Error)
    }
}

/// Parses a public value below the modulus: decimal, or hex after `0x`. Underscores may follow any
/// digit.
impl<P: Prime<N>, S: Strategy, const N: usize> FromStr for Element<P, S, N> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, 10)
    }
}

macro_rules! formats {
    ($($doc:literal $Format:ident: $prefix:literal $alphabet:literal, $least:expr;)*) => {$(
        #[doc = $doc]
        impl<P: Prime<N>, S: Strategy, const N: usize> fmt::$Format for Element<P, S, N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad_integral(true, $prefix, self.digits($alphabet, $least, &mut [0; MOST_DIGITS])?)
            }
        }
    )*};
}

formats! {
    "Prints a public value in decimal."
    Display: "" b"0123456789", 1;
    "Prints a public value in big-endian hex, two digits for each byte of its encoding."
    LowerHex: "0x" b"0123456789abcdef", 2 * Self::BYTES;
    "Prints a public value in big-endian hex, two digits for each byte of its encoding."
    UpperHex: "0x" b"0123456789ABCDEF", 2 * Self::BYTES;
}

/// Prints a public value as `{:#x}` does.
impl<P: Prime<N>, S: Strategy, const N: usize> fmt::Debug for Element<P, S, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:#x}")
    }
}
