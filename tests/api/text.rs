//! Parsing and printing.

use primefold::ParseError::{InvalidCharacter, NoDigits, OutOfRange};
use primefold::PrimeElement;

use crate::support::power;
use crate::{OneWord, Sampled, on_each_kind};

on_each_kind!(text_agrees_with_the_oracle);

fn text_agrees_with_the_oracle<F: PrimeElement>(_: F) {
    let (p, width) = (F::p(), 2 * F::BYTES);
    for (x, a) in F::samples() {
        assert_eq!(
            format!("{x} {x:x} {x:X} {x:#x} {x:?}"),
            format!("{a} {a:0width$x} {a:0width$X} 0x{a:0width$x} 0x{a:0width$x}")
        );
        for text in [format!("{a}"), format!("{a:0400}"), format!("{a:#X}")] {
            assert_eq!(text.parse(), Ok(x), "{text}");
        }
        for hex in [format!("{a:x}"), format!("{a:0400X}"), format!("{a:#x}")] {
            assert_eq!(F::from_hex(&hex), Some(x), "{hex}");
        }
        assert_eq!(F::from_str_vartime(&a.to_string()), Some(x));
    }
    // The powers of two are zero in the low words.
    for a in [
        &p + 1u8,
        p,
        power(F::BITS.next_multiple_of(64).into()),
        power(9000),
    ] {
        assert_eq!(a.to_string().parse::<F>(), Err(OutOfRange));
        assert_eq!(F::from_hex(&format!("{a:x}")), None);
    }
}

#[test]
fn malformed_text_says_why() {
    for text in ["", "0x"] {
        assert_eq!(text.parse::<OneWord>(), Err(NoDigits), "{text}");
    }
    for text in [
        "-1", "+1", " 1", "1 ", "1f", "_1", "0x_1", "0xg", "1.0", "2^3", "٣", "1\0",
    ] {
        assert_eq!(text.parse::<OneWord>(), Err(InvalidCharacter), "{text}");
    }
    assert_eq!("1_000".parse(), Ok(OneWord::from(1000)));
    assert_eq!(OutOfRange.to_string(), "number is out of range");
}

#[test]
fn printing_honours_width_and_fill() {
    let x = OneWord::from(255);
    assert_eq!(
        format!("{x:5}|{x:*<5}|{x:05}|{x:#012x}"),
        "  255|255**|00255|0x00000000ff"
    );
}
