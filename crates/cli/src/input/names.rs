//! Field names as people write them, and moduli as text.

use std::sync::LazyLock;

use num_bigint::BigUint;
use primefold::__private::{Declaration, FieldVisitor, parse_modulus, visit_fields};
use primefold::crypto_bigint::{U1024, U4096, Word};
use primefold::ff::PrimeField;
use primefold::strategy::Strategy;
use primefold::{ModulusError, ParseError, PrimeElement};
use primefold_curves::elliptic_curve::hazmat::FieldArithmetic;
use primefold_curves::{BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1};

use super::fault::Refusal;
use super::text::plain;
use super::value::{fold, quote, suggestion};

/// Why the records under a faulty header are skipped.
pub const UNUSABLE_SECTION: &str = "the section's header is unusable";

/// The most bytes in the text of a modulus, each of which costs a pass over 4,096 bits.
const MODULUS_TEXT_LIMIT: usize = 8192;

/// Each curve's field, and the other names of the curve, folded.
const ALIASES: [(&str, &str); 11] = [
    ("p192", "secp192r1 p192r1 prime192v1"),
    ("p224", "secp224r1 p224r1"),
    ("p256", "secp256r1 p256r1 prime256v1"),
    ("p384", "secp384r1 p384r1"),
    ("p521", "secp521r1 p521r1"),
    ("secp256k1", "p256k1 k256"),
    ("curve25519", "ed25519 edwards25519 x25519"),
    ("curve448", "ed448 edwards448 x448 ed448goldilocks"),
    ("dstu256_435", "e256"),
    ("dstu384_2147", "e384"),
    ("dstu512_875", "e512"),
];

/// What goes before a name in `NIST P-256`, `nistp256`, `ansix9p256r1` or `ansip384r1`.
const AUTHORS: [&str; 3] = ["nist", "ansix9", "ansi"];

/// How the folded names start of the standard curves that have no named field.
const BINARY_CURVES: &str = "b163 b233 b283 b409 b571 k163 k233 k283 k409 k571 sect c2pnb c2tnb";
const OTHER_CURVES: &str = "brainpool frp256 gost nums sm2 x962 prime192v2 prime192v3 prime239 \
                            secp112 secp128 secp160 secp192k1 secp224k1";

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

/// The fields of the Brainpool curves. They are not among the library's named fields, so only a
/// curve's name finds them.
pub static BRAINPOOL: LazyLock<[NamedField; 3]> = LazyLock::new(|| {
    fn of<C: FieldArithmetic<FieldElement: PrimeElement>>(name: &'static str) -> NamedField {
        NamedField {
            name,
            modulus: from_words(C::FieldElement::modulus::<{ U1024::LIMBS }>().as_words()),
            text: C::FieldElement::MODULUS,
            strategy: <C::FieldElement as PrimeElement>::Strategy::NAME,
            generator: None,
            little_endian: false,
        }
    }
    [
        of::<BrainpoolP256r1>("brainpoolP256r1"),
        of::<BrainpoolP384r1>("brainpoolP384r1"),
        of::<BrainpoolP512r1>("brainpoolP512r1"),
    ]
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

fn find(name: &str) -> Option<&'static NamedField> {
    let folded = fold(name);
    let plain = AUTHORS.iter().find_map(|by| folded.strip_prefix(by));
    let plain = plain.unwrap_or(&folded);
    let (curve, suffix) = plain.split_at(plain.strip_suffix("scalar").unwrap_or(plain).len());
    let has_alias = |(_, aliases): &&(_, &str)| aliases.split(' ').any(|alias| alias == curve);
    let own = ALIASES.iter().find(has_alias).map_or(curve, |(own, _)| own);
    let own = fold(own) + suffix;
    FIELDS.iter().find(|field| fold(field.name) == own)
}

/// Why there is no such curve here, if the name is that of another standard one.
fn other_curve(name: &str) -> Option<&'static str> {
    let folded = fold(name);
    let among = |starts: &str| starts.split(' ').any(|start| folded.starts_with(start));
    let binary = among(BINARY_CURVES).then_some("the curve is over a binary field");
    binary.or(among(OTHER_CURVES).then_some("the library does not have the curve"))
}

/// A suggestion, unless the name is no slip.
fn nearest(name: &str) -> String {
    let aliases = ALIASES.iter().flat_map(|(_, aliases)| aliases.split(' '));
    match other_curve(name) {
        Some(_) => String::new(),
        None => suggestion(name, FIELDS.iter().map(|field| field.name).chain(aliases)),
    }
}

pub fn field(name: &str) -> Result<&'static NamedField, String> {
    find(name).ok_or_else(|| match nearest(name).as_str() {
        "" => format!(
            "unknown field {}; `primefold inspect` lists them",
            quote(name)
        ),
        nearest => format!("unknown field {}{nearest}", quote(name)),
    })
}

/// The field of a curve that another project's file names.
pub fn curve(name: &str) -> Result<&'static NamedField, Refusal> {
    // Botan leaves out the P.
    let short = |name| fold(name).replace("brainpoolp", "brainpool");
    if let Some(field) = BRAINPOOL.iter().find(|it| short(it.name) == short(name)) {
        return Ok(field);
    }
    match other_curve(name) {
        Some(reason) => Err(Refusal::Skip(reason)),
        None => Ok(field(name)?),
    }
}

pub fn with_modulus(modulus: &BigUint) -> Option<&'static NamedField> {
    FIELDS.iter().find(|field| field.modulus == *modulus)
}

/// A field if the text starts with a letter, and otherwise a modulus.
pub fn subject(text: &str) -> Result<Subject, String> {
    let text = plain(text);
    let text = text.trim();
    // `ed25519` is all hex digits too.
    let is_name = || !is_bare_hex(text) || find(text).is_some() || !nearest(text).is_empty();
    if text.starts_with(char::is_alphabetic) && is_name() {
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
