//! Reads the numbers of a declaration.

use primefold::__private::parse_modulus;
use primefold::PrimeElement;
use primefold::crypto_bigint::{Uint, Word};

/// Words in a term of a sum, which may be `2^1024`.
const TERM: usize = 1088 / Word::BITS as usize;

/// It has room for a sum of terms, and for an order times a cofactor.
pub type Integer = Uint<{ 1152 / Word::BITS as usize }>;

/// The words in the modulus of `F`.
pub const fn words<F: PrimeElement>() -> usize {
    F::BITS.div_ceil(Word::BITS) as usize
}

pub const fn is_less(a: &Integer, b: &Integer) -> bool {
    a.cmp_vartime(b).is_lt()
}

/// `|a − b|`.
pub const fn distance(a: &Integer, b: &Integer) -> Integer {
    match is_less(a, b) {
        true => b.wrapping_sub(a),
        false => a.wrapping_sub(b),
    }
}

/// The least residue of a number between `−p` and `p`. It is written as a modulus is in
/// `prime_field!`, but may start with a minus sign.
pub const fn residue(text: &str, p: &Integer) -> Option<Integer> {
    let (mut plus, mut minus) = (Integer::ZERO, Integer::ZERO);
    let mut rest = text.trim_ascii_start();
    let mut sign = "+";
    if let [b'-', ..] = rest.as_bytes() {
        (sign, rest) = rest.split_at(1);
    }
    loop {
        let (bytes, mut end) = (rest.as_bytes(), 0);
        while end < bytes.len() && !matches!(bytes[end], b'+' | b'-') {
            end += 1;
        }
        let (term, after) = rest.split_at(end);
        let Ok(term) = parse_modulus::<TERM>(term) else {
            return None;
        };
        let total = match sign.as_bytes() {
            b"+" => &mut plus,
            _ => &mut minus,
        };
        *total = total.wrapping_add(&Uint::from_words(term).resize());
        if after.is_empty() {
            break;
        }
        (sign, rest) = after.split_at(1);
    }
    let size = distance(&plus, &minus);
    match (is_less(&size, p), is_less(&plus, &minus)) {
        (false, _) => None,
        (true, false) => Some(size),
        (true, true) => Some(p.wrapping_sub(&size)),
    }
}

/// [`residue`], or zero if there is none.
pub const fn residue_or_zero(text: &str, p: &Integer) -> Integer {
    match residue(text, p) {
        Some(residue) => residue,
        None => Integer::ZERO,
    }
}

/// The integer nearest to zero that is congruent to the number, if it has at most 31 bits. So `−3`
/// is known however it is written.
pub const fn small(text: &str, p: &Integer) -> Option<i32> {
    let residue = residue_or_zero(text, p);
    let opposite = p.wrapping_sub(&residue);
    let (size, sign) = match is_less(&residue, &opposite) {
        true => (residue, 1),
        false => (opposite, -1),
    };
    match size.bit_width_vartime() {
        ..32 => Some(sign * size.as_words()[0] as i32),
        _ => None,
    }
}
