//! What the expansion of `prime_field!` calls. Each panic here is a compile error.

use crate::constant::exact::equal;
use crate::constant::generator::default_generator;
use crate::constant::parse::{ParseError, parse_modulus};
use crate::constant::primality::{is_prime, jacobi, split_order};
use crate::element::Element;
use crate::element::prime::Prime;
use crate::kernel::limbs::{Limbs, W, resize, word_at};
use crate::kernel::setup::bit_len;
use crate::strategy::Strategy;
use crate::strategy::reduction::Derives;

/// Words in the longest modulus.
const MOST_WORDS: usize = 1024 / W;

/// A modulus, and the sizes that its field's types need.
pub struct Parsed {
    modulus: Limbs<MOST_WORDS>,
    error: Option<&'static str>,
    /// The length in bits.
    pub bits: usize,
    /// The length in words.
    pub words: usize,
    /// How many times 2 divides `p − 1`.
    pub two_adicity: usize,
}

impl Parsed {
    /// Accepts an odd number above 1, of up to 1,024 bits.
    ///
    /// Anything else is read as 3 until [`Self::assert_valid`] refuses it. A panic here would
    /// bring a note from the compiler for each use of the constant.
    pub const fn new(text: &str) -> Self {
        let parsed = match parse_modulus(text) {
            Ok(m) if equal(&m, &resize(&[2])) => Err("modulus is 2, and must be an odd prime"),
            Ok(m) if bit_len(&m) < 2 || m[0] & 1 == 0 => Err("modulus is not prime"),
            Ok(m) => Ok(m),
            Err(ParseError::OutOfRange) => Err("modulus is negative or has more than 1024 bits"),
            Err(_) => Err(
                "modulus is malformed: expected decimal, 0x hex, or a sum such as 2^448 - 2^224 - 1",
            ),
        };
        let (modulus, error) = match parsed {
            Ok(modulus) => (modulus, None),
            Err(error) => (resize(&[3]), Some(error)),
        };
        let bits = bit_len(&modulus);
        Self {
            modulus,
            error,
            bits,
            words: bits.div_ceil(W),
            two_adicity: split_order(&modulus).0,
        }
    }

    /// Refuses text that [`Self::new`] did not accept.
    #[track_caller]
    pub const fn assert_valid(&self) {
        if let Some(error) = self.error {
            panic!("{}", error);
        }
    }

    /// The modulus, in `N` words.
    pub const fn modulus<const N: usize>(&self) -> Limbs<N> {
        resize(&self.modulus)
    }

    /// Words in the shortest `Uint` that holds the modulus and has `ArrayEncoding` on every target.
    pub const fn uint_words(&self) -> usize {
        let bits = match self.bits.next_multiple_of(64) {
            320 => 384,
            640 | 704 => 768,
            960 => 1024,
            bits => bits,
        };
        bits / W
    }

    /// `0x`, then the last `LEN − 2` hex digits.
    pub const fn hex<const LEN: usize>(&self) -> [u8; LEN] {
        let mut text = [b'0'; LEN];
        text[1] = b'x';
        let mut i = 0;
        while i < LEN - 2 {
            let digit = word_at(&self.modulus, 4 * i as isize) & 15;
            text[LEN - 1 - i] = b"0123456789abcdef"[digit as usize];
            i += 1;
        }
        text
    }
}

/// The output of [`Parsed::hex`] as a string.
pub const fn ascii(bytes: &[u8]) -> &str {
    match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
}

/// Refuses a composite modulus.
#[track_caller]
pub const fn assert_prime<P: Prime<N>, const N: usize>() {
    assert!(is_prime(&P::MODULUS), "modulus is not prime");
}

/// The declared generator, or else the default.
pub const fn choose_generator<P: Prime<N>, const N: usize>() -> u64 {
    match P::GENERATOR {
        Some(generator) => generator,
        None => default_generator(&P::MODULUS),
    }
}

/// Checks the strategy and the generator of the argument's field.
#[track_caller]
pub const fn assert_options<P: Prime<N>, S: Strategy, const N: usize>(_: &Element<P, S, N>) {
    if let Err(error) = <S::Derived<P, N>>::RESULT {
        panic!("{}", error.message());
    }
    if let Some(generator) = P::GENERATOR {
        assert!(
            jacobi(generator, &P::MODULUS) == -1,
            "generator is a square modulo the prime"
        );
    }
}
