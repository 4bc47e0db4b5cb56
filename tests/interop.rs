//! What `elliptic-curve` and `serde` need that the curves' own tests do not reach.

/// Every size of field gets a `Uint` that RustCrypto can encode, and the shortest such.
#[cfg(feature = "elliptic-curve")]
#[test]
fn each_size_has_a_curve_integer() {
    use primefold::__private::Parsed;
    use primefold::crypto_bigint::{ArrayEncoding, Uint};

    fn bits<U: ArrayEncoding>() -> usize {
        8 * size_of::<U>()
    }
    macro_rules! check {
        ($($modulus:literal => $bits:literal),*) => {$(
            assert_eq!(bits::<Uint<{ Parsed::new($modulus).uint_words() }>>(), $bits);
        )*};
    }
    check! {
        "3" => 64, "2^64 - 1" => 64, "2^64 + 1" => 128, "2^128 + 1" => 192, "2^192 + 1" => 256,
        "2^256 + 1" => 384, "2^320 + 1" => 384, "2^384 + 1" => 448, "2^448 + 1" => 512,
        "2^512 + 1" => 576, "2^576 + 1" => 768, "2^640 + 1" => 768, "2^704 + 1" => 768,
        "2^768 + 1" => 832, "2^832 + 1" => 896, "2^896 + 1" => 1024, "2^1024 - 1" => 1024
    }
}

/// Stored data must stay readable, so the encodings here are literal.
#[cfg(feature = "serde")]
mod serde {
    use hex_literal::hex;
    use primefold::fields::{p192, poly1305};
    use primefold::{WithStrategy, strategy::Montgomery};

    /// Big-endian, modulo `2^192 − 2^64 − 1`.
    type Big = p192::FieldElement;
    /// Little-endian, modulo `2^130 − 5`.
    type Little = poly1305::FieldElement;

    #[test]
    fn text_formats_hold_hex() {
        let stored = r#"["fffffffffffffffffffffffffffffffefffffffffffffffe","faffffffffffffffffffffffffffffff03","0102000000000000000000000000000000"]"#;
        type InMontgomeryForm = WithStrategy<Little, Montgomery>;
        let value = (-Big::ONE, -Little::ONE, InMontgomeryForm::from(0x0201));
        assert_eq!(serde_json::to_string(&value).unwrap(), stored);
        for stored in [stored, &stored.to_uppercase()] {
            assert_eq!(serde_json::from_str(stored).ok(), Some(value));
        }
    }

    #[test]
    fn binary_formats_hold_bytes() {
        // Postcard puts each byte string's length first.
        let stored = hex!(
            "18 000000000000000000000000000000000000000000000102"
            "11 faffffffffffffffffffffffffffffff03"
        );
        let value = (Big::from(0x0102), -Little::ONE);
        assert_eq!(postcard::to_slice(&value, &mut [0; 64]).unwrap(), stored);
        assert_eq!(postcard::from_bytes(&stored), Ok(value));
    }

    #[test]
    fn other_text_is_refused() {
        for (json, cause) in [
            (
                r#""fbffffffffffffffffffffffffffffff03""#,
                "not below the modulus",
            ),
            (
                r#""ffffffffffffffffffffffffffffffffff""#,
                "not below the modulus",
            ),
            (r#""01""#, "has 1 bytes, expected 17"),
            (r#""""#, "has 0 bytes, expected 17"),
            (
                r#""010000000000000000000000000000000000""#,
                "invalid length 36",
            ),
            (
                r#""010000000000000000000000000000000""#,
                "invalid length 33",
            ),
            (r#""0x00000000000000000000000000000000""#, "hex digits"),
            ("1", "invalid type"),
        ] {
            let error = serde_json::from_str::<Little>(json).unwrap_err();
            assert!(error.to_string().contains(cause), "{json}: {error}");
        }
    }

    #[test]
    fn other_bytes_are_refused() {
        for stored in [
            &hex!("11 fbffffffffffffffffffffffffffffff03")[..],
            &hex!("10 01000000000000000000000000000000"),
            &hex!("12 010000000000000000000000000000000000"),
            &hex!("00"),
        ] {
            assert!(postcard::from_bytes::<Little>(stored).is_err());
        }
    }
}
