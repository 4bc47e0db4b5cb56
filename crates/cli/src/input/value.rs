//! Hex values and their limits. An error is the cause, to which the reader adds the line.

use num_bigint::BigUint;

/// The most bits in an exponent. A power costs a product for each, on every strategy and backend.
pub const EXPONENT_LIMIT: u64 = 1 << 16;

/// The most bits in any other integer but the input of a reduction, which may fill its line.
pub const INTEGER_LIMIT: u64 = 1 << 13;

/// The most digits in a decimal integer: enough for any exponent.
pub const DECIMAL_LIMIT: usize = 20_000;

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

/// The name in lower case, without the marks that only separate its parts.
pub fn fold(name: &str) -> String {
    let kept = name
        .chars()
        .filter(|c| !c.is_whitespace() && !"-_/:()".contains(*c));
    // No name is this long.
    kept.take(64).map(|c| c.to_ascii_lowercase()).collect()
}

/// "; did you mean ...?" if a candidate is a slip or two from `word`, or one shortens the other.
pub fn suggestion<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> String {
    let word = fold(word);
    let close = candidates.filter_map(|candidate| {
        let name = fold(candidate);
        let slips = strsim::damerau_levenshtein(&word, &name);
        let (short, long) = (word.len().min(name.len()), word.len().max(name.len()));
        let shortens = short >= 3 && (name.starts_with(&word) || word.starts_with(&name));
        (slips <= (long / 3).min(2) || (shortens && slips <= 5)).then_some((slips, candidate))
    });
    let nearest = close.min_by_key(|&(slips, _)| slips);
    nearest.map_or_else(String::new, |(_, name)| format!("; did you mean `{name}`?"))
}

pub fn is_hex(text: &str) -> bool {
    digits(text).is_ok_and(|digits| !digits.is_empty())
}

/// What the text would be in decimal. Reading that takes quadratic time, so it has a limit.
pub fn decimal(text: &str) -> Option<BigUint> {
    let is_decimal = text.len() <= DECIMAL_LIMIT && text.bytes().all(|b| b.is_ascii_digit());
    BigUint::parse_bytes(is_decimal.then_some(text)?.as_bytes(), 10)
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

/// The value of `text`, if it has at most `limit` bits.
pub fn within(value: BigUint, text: &str, what: &str, limit: u64) -> Result<BigUint, String> {
    match value.bits() {
        bits if bits > limit => Err(format!(
            "the {what} {} has {bits} bits, and the limit is {limit}",
            quote(text)
        )),
        _ => Ok(value),
    }
}

pub fn integer(text: &str) -> Result<BigUint, String> {
    within(wide(text)?, text, "value", INTEGER_LIMIT)
}

pub fn exponent(text: &str) -> Result<BigUint, String> {
    within(wide(text)?, text, "exponent", EXPONENT_LIMIT)
}

pub fn residue(text: &str, modulus: &BigUint) -> Result<BigUint, String> {
    let value = wide(text)?;
    if value >= *modulus {
        let hint = match decimal(text) {
            Some(value) if value < *modulus => ", and values are hex",
            _ => "",
        };
        let text = quote(text);
        return Err(format!(
            "the operand {text} is out of range: it must be below the modulus{hint}"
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

/// A key or a signature. Tests give them wrong lengths, but a report must not keep a whole line.
pub fn encoding(text: &str) -> Result<Vec<u8>, String> {
    let (bytes, limit) = (bytes(text)?, INTEGER_LIMIT as usize / 8);
    match bytes.len() {
        length if length > limit => Err(format!(
            "{} has {length} bytes, and the limit is {limit}",
            quote(text)
        )),
        _ => Ok(bytes),
    }
}

pub fn array<const N: usize>(text: &str) -> Result<[u8; N], String> {
    bytes(text)?.try_into().map_err(|bytes: Vec<u8>| {
        let (text, length) = (quote(text), bytes.len());
        format!("{text} must be {N} bytes long, not {length}")
    })
}

/// Bytes as BoringSSL and OpenSSL write them: in hex, or as text in quotes.
pub fn quoted_or_hex(text: &str) -> Result<Vec<u8>, String> {
    match text.strip_prefix('"').map(|rest| rest.strip_suffix('"')) {
        None => bytes(text),
        Some(Some(inside)) if inside.is_ascii() => Ok(inside.into()),
        Some(_) => Err("a quoted string must be ASCII, and end in a quote".into()),
    }
}
