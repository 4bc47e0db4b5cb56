//! What holds for any input at all. The seeded tests and the fuzz targets both assert it.

use std::io::{self, Read};

use flate2::Compression;
use flate2::read::GzEncoder;
use num_bigint::BigInt;
use primefold::__private::parse_modulus;
use primefold::crypto_bigint::{U64, U256, U4096, Word};

use crate::input::names::{self, Subject};
use crate::input::record::{CurveOp, EdDsaOp, Edwards, Entry, FieldOp, Message, RingOp, Task};
use crate::input::{Origin, read};

pub fn entries(source: &mut dyn Read) -> Vec<Entry> {
    let mut entries = Vec::new();
    read(source, Origin::Named, &mut |entry| entries.push(entry));
    entries
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    GzEncoder::new(bytes, Compression::fast())
        .read_to_end(&mut packed)
        .unwrap();
    packed
}

/// A source that gives three bytes at a time, and so splits characters and line ends.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(3).read(buffer)
    }
}

pub fn hold_for_file(bytes: &[u8]) {
    let mut found = Vec::new();
    let format = read(&mut &*bytes, Origin::Named, &mut |entry| found.push(entry));
    // JSON has any number of records on a line, and a group's fault is each of its records'.
    let is_json = matches!(format, Some("NIST ACVP" | "RFC 9380"));
    let mut previous = 0;
    for entry in &found {
        let line = match entry {
            Entry::Record { line, checks, hint } => {
                assert!(!checks.is_empty());
                let hinted = hint.iter().flat_map(|hint| &hint.checks);
                checks
                    .iter()
                    .chain(hinted)
                    .for_each(|check| assert_in_range(&check.task));
                *line
            }
            Entry::Skip { line, .. } => *line,
            Entry::Fault(fault) => {
                assert!(fault.cause.len() < 600 && !fault.cause.contains(char::is_control));
                fault.line.unwrap_or(previous + 1)
            }
        };
        assert!(
            line > previous || is_json,
            "entries are in order, and no line gives two"
        );
        previous = line;
    }

    // How much of damaged gzip data comes out before the error depends on the size of the reads.
    if bytes.starts_with(b"\x1f\x8b") {
        return;
    }
    assert!(entries(&mut Trickle(bytes)) == found);
    assert!(entries(&mut Trickle(&gzip(bytes))) == found);
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains('\0')
    {
        let wide = utf16(&format!("\u{feff}{text}"), u16::to_le_bytes);
        assert!(entries(&mut Trickle(&wide)) == found);
    }
}

fn assert_in_range(task: &Task) {
    let (modulus, op) = match task {
        Task::Modular(modulus, op) => (&**modulus, op),
        Task::Field(field, FieldOp::Ring(op)) => (&field.modulus, op),
        Task::Field(field, FieldOp::MulMont(a, b)) => return assert!(*a.max(b) < field.modulus),
        Task::Scaled(modulus, op, factor) => {
            assert!(factor < modulus);
            (&**modulus, op)
        }
        Task::Curve(field, CurveOp::MapToCurve(u)) => return assert!(*u < field.modulus),
        Task::EdDsa(curve, EdDsaOp::PublicKey { seed } | EdDsaOp::Sign { seed, .. }) => {
            return assert!(matches!(
                (curve, seed.len()),
                (Edwards::Ed25519, 32) | (Edwards::Ed448, 57)
            ));
        }
        Task::EdDsa(
            _,
            EdDsaOp::Verify {
                message: Message::InContext { context, .. } | Message::Prehashed { context, .. },
                ..
            },
        ) => {
            return assert!(context.len() <= 255);
        }
        _ => return,
    };
    assert!((2..=4096).contains(&modulus.bits()));
    match op {
        RingOp::Add(a, b) | RingOp::Sub(a, b) | RingOp::Mul(a, b) => assert!(a.max(b) < modulus),
        RingOp::Neg(a) | RingOp::Square(a) | RingOp::Half(a) => assert!(a < modulus),
        RingOp::Invert(a) | RingOp::Sqrt(a) | RingOp::Legendre(a) => assert!(a < modulus),
        RingOp::Pow(a, e) => assert!(a < modulus && e.bits() <= 65536),
        RingOp::Reduce(_) => {}
    }
}

/// Returns whether the text is a modulus.
pub fn hold_for_modulus(text: &str) -> bool {
    let expected = evaluate(text);
    agrees::<{ U64::LIMBS }>(text, &expected);
    agrees::<{ U256::LIMBS }>(text, &expected);
    agrees::<{ U4096::LIMBS }>(text, &expected);
    let Ok(Subject::Modulus(modulus)) = names::subject(text) else {
        return false;
    };
    assert!((2..=4096).contains(&modulus.bits()));
    true
}

/// The parser is never wrong, and refuses no sum that is in range and whose terms are.
fn agrees<const N: usize>(text: &str, expected: &Option<(BigInt, u64)>) {
    let bits = N as u64 * u64::from(Word::BITS);
    match (parse_modulus::<N>(text), expected) {
        (Ok(words), Some((sum, _))) => assert_eq!(BigInt::from(names::from_words(&words)), *sum),
        (Ok(_), None) => panic!("{text:?} is accepted"),
        (Err(error), Some((sum, widest))) => {
            let out_of_range = *sum < BigInt::ZERO || sum.bits().max(*widest) > bits;
            assert!(out_of_range, "{text:?}: {error}");
        }
        (Err(_), None) => {}
    }
}

/// The sum and the bits of its widest term, by splitting the text instead of scanning it.
fn evaluate(text: &str) -> Option<(BigInt, u64)> {
    let signs = std::iter::once("+").chain(text.matches(['+', '-']));
    let (mut sum, mut widest) = (BigInt::ZERO, 0);
    for (sign, term) in signs.zip(text.split(['+', '-'])) {
        let (factor, exponent) = match term.split_once('^') {
            None => (number(term)?, BigInt::ZERO),
            Some((left, exponent)) => match left.split_once('*') {
                Some((factor, two)) if two.trim_ascii() == "2" => {
                    (number(factor)?, number(exponent)?)
                }
                None if number(left)? == 2.into() => (1.into(), number(exponent)?),
                _ => return None,
            },
        };
        let exponent = u16::try_from(exponent).ok()?;
        widest = widest.max(factor.bits() + u64::from(exponent));
        sum += if sign == "+" {
            factor << exponent
        } else {
            -(factor << exponent)
        };
    }
    Some((sum, widest))
}

fn number(text: &str) -> Option<BigInt> {
    match text.trim_ascii().as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => BigInt::parse_bytes(digits, 16),
        digits => BigInt::parse_bytes(digits, 10),
    }
}
