//! Hex values and their limits. An error is the cause, to which the reader adds the line.

use num_bigint::BigUint;

/// The most bits in an exponent. A power costs a product for each, on every strategy and backend.
pub const EXPONENT_LIMIT: u64 = 1 << 16;

/// The most bits in any other integer but the input of a reduction, which may fill its line.
pub const INTEGER_LIMIT: u64 = 1 << 13;

/// Text from the input, made short and safe for a terminal.
pub fn quote(text: &str) -> String {
    let mut chars = text.chars();
    let mut quoted = String::from("`");
    for c in chars.by_ref().take(40) {
        match c {
            '"' | '\'' | '\\' => quoted.push(c),
            _ => quoted.extend(c.escape_debug()),
        }
    }
    quoted + if chars.next().is_some() { "...`" } else { "`" }
}

/// "; did you mean ...?" with the candidate nearest to `word`.
pub fn suggestion<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> String {
    // The distance is quadratic, and no candidate is this long.
    let word = word.chars().take(40).collect::<String>().to_lowercase();
    let distance = |name: &&str| strsim::damerau_levenshtein(&word, &name.to_lowercase());
    let nearest = candidates.min_by_key(distance);
    nearest.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}

fn digits(text: &str) -> Result<&str, String> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    let digits = digits.unwrap_or(text);
    match digits.chars().find(|c| !c.is_ascii_hexdigit()) {
        Some(c) => Err(format!("{} is not hex: it has {c:?}", quote(text))),
        None => Ok(digits),
    }
}

/// An integer of any length.
pub fn wide(text: &str) -> Result<BigUint, String> {
    BigUint::parse_bytes(digits(text)?.as_bytes(), 16).ok_or("a value is empty".into())
}

fn limited(text: &str, what: &str, limit: u64) -> Result<BigUint, String> {
    let value = wide(text)?;
    match value.bits() {
        bits if bits > limit => Err(format!(
            "the {what} {} has {bits} bits, and the limit is {limit}",
            quote(text)
        )),
        _ => Ok(value),
    }
}

pub fn integer(text: &str) -> Result<BigUint, String> {
    limited(text, "value", INTEGER_LIMIT)
}

pub fn exponent(text: &str) -> Result<BigUint, String> {
    limited(text, "exponent", EXPONENT_LIMIT)
}

pub fn residue(text: &str, modulus: &BigUint) -> Result<BigUint, String> {
    let value = wide(text)?;
    if value >= *modulus {
        let text = quote(text);
        return Err(format!(
            "the operand {text} is out of range: it must be below the modulus"
        ));
    }
    Ok(value)
}

/// A byte string. `-` is the empty one.
pub fn bytes(text: &str) -> Result<Vec<u8>, String> {
    if text == "-" {
        return Ok(Vec::new());
    }
    hex::decode(digits(text)?)
        .map_err(|_| format!("the bytes {} have an odd number of digits", quote(text)))
}

pub fn array<const N: usize>(text: &str) -> Result<[u8; N], String> {
    bytes(text)?.try_into().map_err(|bytes: Vec<u8>| {
        let (text, length) = (quote(text), bytes.len());
        format!("{text} must be {N} bytes long, not {length}")
    })
}
