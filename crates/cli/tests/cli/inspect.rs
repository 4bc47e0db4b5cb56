//! `primefold inspect`. Expected values are from Python's integers and the standards.

use primefold::ff::PrimeField;

use crate::{assert_has, primefold};

fn inspect(subject: &str) -> String {
    let output = primefold(&["inspect", subject], "");
    assert_eq!(output.status, 0, "{output:#?}");
    output.stdout
}

#[test]
fn no_argument_lists_the_fields_and_backends() {
    let stdout = primefold(&["inspect"], "").stdout;
    let (fields, backends) = stdout.split_once("\n\n").unwrap();
    let declared = include_str!("../../../../fields/mod.rs").matches("byte_order = ");
    assert_eq!(fields.lines().count(), 1 + declared.count());
    assert_has(fields, "2^224 - 2^96 + 1");
    assert_has(backends, "portable  available");
}

#[test]
fn a_field_is_found_by_name_or_by_value() {
    let stdout = inspect("P-224");
    assert_eq!(stdout, inspect("2^224 - 2^96 + 1"));
    assert_eq!(
        stdout,
        primefold(&["inspect", "2^224", "-", "2^96", "+", "1"], "").stdout
    );
    for part in [
        "primefold::fields::p224::FieldElement",
        "prime      yes",
        "2-adicity  96",
        "generator  22",
        "Solinas                 fits",
        "Mersenne                does not fit: it needs 2^k - 1",
    ] {
        assert_has(&stdout, part);
    }
    assert_has(&inspect("curve25519-scalar"), "byte_order = little");
}

#[test]
fn shapes_are_named_and_written_short() {
    for (modulus, shape) in [
        ("0x7fffffffffffffffffffffffffffffff", "Mersenne: 2^127 - 1"),
        ("secp256k1", "pseudo-Mersenne: 2^256 - 4294968273"),
        (
            "0x100000000000000000000000000000033",
            "just above a power of two: 2^128 + 51",
        ),
        (
            "p256",
            "a sparse sum of powers of two: 2^256 - 2^224 + 2^192 + 2^96 - 1",
        ),
        (
            "curve25519-scalar",
            "near a power of two: 2^252 + 0x14def9dea2f79cd65812631a5cf5d3ed",
        ),
        (
            "0x5a5a5a5*2^200 - 1",
            "Montgomery-friendly: 0x5a5a5a5*2^200 - 1",
        ),
        ("1024", "a power of two: 2^10"),
        ("p256-scalar", "general"),
    ] {
        assert_has(&inspect(modulus), &format!("shape      {shape}\n"));
    }
}

#[test]
fn the_declaration_is_what_the_macro_picks() {
    macro_rules! assert_agrees {
        ($($name:ident: $modulus:literal),*) => {$(
            primefold::prime_field! { $name: $modulus }
            let strategy = std::any::type_name::<$name>().split(", ").nth(1).unwrap();
            let strategy = strategy.rsplit("::").next().unwrap();
            let generator = $name::MULTIPLICATIVE_GENERATOR;
            let options = format!("strategy = {strategy}, generator = {generator}, byte_order = big");
            assert_has(&inspect($modulus), &format!("pub Fe: \"{}\",\n    {options}\n", $modulus));
        )*};
    }
    assert_agrees!(A: "2^414 - 17", B: "2^127 - 1", C: "2^128 + 51", D: "2^64 - 2^32 + 1");
}

#[test]
fn what_cannot_be_declared_says_why() {
    for (modulus, prime, reason) in [
        ("2^67 - 1", "no", "the modulus is not prime"),
        ("2^4096 - 1", "no", "the modulus is not prime"),
        ("2", "yes", "the modulus is even"),
        ("2^1279 - 1", "yes", "the modulus has more than 1024 bits"),
    ] {
        let stdout = inspect(modulus);
        assert_has(&stdout, &format!("prime      {prime}"));
        assert_has(&stdout, &format!("cannot declare it: {reason}"));
    }
}

#[test]
fn a_bad_argument_is_an_error() {
    for (subject, cause) in [
        ("1", "below 2"),
        ("-7", "malformed"),
        ("2^5000", "more than 4096 bits"),
        ("secp256k2", "did you mean `secp256k1`?"),
    ] {
        let output = primefold(&["inspect", subject], "");
        assert_eq!(output.end(), (2, ""));
        assert_has(&output.stderr, cause);
    }
}

#[test]
fn an_even_modulus_is_refused_in_a_sentence() {
    let line =
        "Montgomery              does not fit: the Montgomery strategies need an odd modulus\n";
    assert_has(&inspect("10"), line);
}
