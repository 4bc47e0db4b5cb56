//! Field names as people write them, and moduli as text.

use std::sync::LazyLock;

use num_bigint::BigUint;
use primefold::__private::{Declaration, FieldVisitor, parse_modulus, visit_fields};
use primefold::crypto_bigint::{U1024, U4096, Word};
use primefold::strategy::Strategy;
use primefold::{ModulusError, ParseError, PrimeElement};

use super::text::plain;
use super::value::{quote, suggestion};

/// Why the records under a faulty header are skipped.
pub const UNUSABLE_SECTION: &str = "the section's header is unusable";

/// The most bytes in the text of a modulus, each of which costs a pass over 4,096 bits.
const MODULUS_TEXT_LIMIT: usize = 8192;

/// The names that SEC 2 and X9.62 give to NIST's curves.
const ALIASES: [(&str, &str); 7] = [
    ("secp192r1", "p192"),
    ("prime192v1", "p192"),
    ("secp224r1", "p224"),
    ("secp256r1", "p256"),
    ("prime256v1", "p256"),
    ("secp384r1", "p384"),
    ("secp521r1", "p521"),
];

#[derive(Debug, PartialEq)]
pub struct NamedField {
    pub name: &'static str,
    pub modulus: BigUint,
    /// The modulus as the library declares it.
    pub text: &'static str,
    pub strategy: &'static str,
    pub generator: Option<u64>,
    pub little_endian: bool,
}

pub static FIELDS: LazyLock<Vec<NamedField>> = LazyLock::new(|| {
    struct List(Vec<NamedField>);
    impl FieldVisitor for List {
        fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
            self.0.push(NamedField {
                name: field.name,
                modulus: from_words(F::modulus::<{ U1024::LIMBS }>().as_words()),
                text: field.modulus,
                strategy: F::Strategy::NAME,
                generator: field.generator,
                little_endian: field.little_endian,
            });
        }
    }
    let mut list = List(Vec::new());
    visit_fields(&mut list);
    list.0
});

/// The Baillie–PSW test, for a modulus.
pub fn is_prime(modulus: &BigUint) -> bool {
    let mut bytes = modulus.to_bytes_le();
    bytes.resize(U4096::BYTES, 0);
    primefold::__private::is_prime(U4096::from_le_slice(&bytes).as_words())
}

/// What a section header or `inspect` is about.
pub enum Subject {
    Field(&'static NamedField),
    Modulus(BigUint),
}

pub fn from_words(words: &[Word]) -> BigUint {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    BigUint::from_bytes_le(&bytes)
}

/// The name in lower case, without the marks that only separate its parts.
pub fn fold(name: &str) -> String {
    let kept = name
        .chars()
        .filter(|c| !c.is_whitespace() && !"-_/:".contains(*c));
    kept.map(|c| c.to_ascii_lowercase()).collect()
}

pub fn field(name: &str) -> Result<&'static NamedField, String> {
    let mut folded = fold(name);
    if let Some((alias, own)) = ALIASES.iter().find(|(alias, _)| folded.starts_with(alias)) {
        folded.replace_range(..alias.len(), own);
    }
    let found = FIELDS.iter().find(|field| fold(field.name) == folded);
    found.ok_or_else(|| {
        let nearest = suggestion(name, FIELDS.iter().map(|field| field.name));
        format!("unknown field {}{nearest}", quote(name))
    })
}

pub fn with_modulus(modulus: &BigUint) -> Option<&'static NamedField> {
    FIELDS.iter().find(|field| field.modulus == *modulus)
}

/// A field if the text starts with a letter, and otherwise a modulus.
pub fn subject(text: &str) -> Result<Subject, String> {
    let text = plain(text);
    let text = text.trim();
    if text.starts_with(char::is_alphabetic) && !is_bare_hex(text) {
        return field(text).map(Subject::Field);
    }
    if text.len() > MODULUS_TEXT_LIMIT {
        return Err(format!(
            "the modulus is written in more than the limit of {MODULUS_TEXT_LIMIT} characters"
        ));
    }
    let words = parse_modulus::<{ U4096::LIMBS }>(text).map_err(|error| {
        let cause = match error {
            ParseError::OutOfRange => "is negative or has more than 4096 bits",
            _ if is_bare_hex(text) => "is malformed: hex needs `0x` before it",
            _ => "is malformed: expected decimal, 0x hex, or a sum such as 2^448 - 2^224 - 1",
        };
        format!("modulus {} {cause}", quote(text))
    })?;
    in_range(from_words(&words)).map(Subject::Modulus)
}

fn is_bare_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Refuses a modulus that no strategy takes.
pub fn in_range(modulus: BigUint) -> Result<BigUint, String> {
    match modulus.bits() {
        ..2 => Err(ModulusError::TooSmall.to_string()),
        bits if bits > U4096::BITS.into() => Err(ModulusError::TooLarge.to_string()),
        _ => Ok(modulus),
    }
}
