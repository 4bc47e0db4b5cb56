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

/// `hybrid-array` has this length only from the version that `Cargo.toml` asks for.
#[cfg(feature = "elliptic-curve")]
#[test]
fn a_512_bit_order_has_room_for_its_digits() {
    use primefold::fields::dstu512_875::FieldElement;
    use primefold::hybrid_array::typenum::Unsigned;
    use primefold::primeorder::WnafSize;

    assert_eq!(<FieldElement as WnafSize>::StorageSize::USIZE, 513);
}

/// Modulo 13, 2·7 = 3·9 = 5·8 = 1, and 2·3·5 = 4, whose inverse is 10.
#[cfg(feature = "elliptic-curve")]
#[test]
fn batch_inversion_takes_scratch_of_any_length() {
    use primefold::elliptic_curve::ops::BatchInvert;

    primefold::prime_field! { Fe: "13" }
    for len in 0..8 {
        let mut values = [0, 2, 3, 0, 5].map(Fe::from);
        let scratch = &mut [Fe::ZERO; 8][..len];
        let inverse_of_all = Fe::batch_invert_in_place(&mut values, scratch);
        assert_eq!(values, [0, 7, 9, 0, 8].map(Fe::from), "{len}");
        assert_eq!(inverse_of_all, Fe::from(10), "{len}");
        assert_eq!(Fe::batch_invert_in_place(&mut [], scratch), Fe::ONE);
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
        // In MessagePack, 92 starts a pair, and c4 and a length start a byte string.
        let stored = hex!(
            "92"
            "c418 000000000000000000000000000000000000000000000102"
            "c411 faffffffffffffffffffffffffffffff03"
        );
        let value = (Big::from(0x0102), -Little::ONE);
        assert_eq!(rmp_serde::to_vec(&value).unwrap(), stored);
        assert_eq!(rmp_serde::from_slice(&stored).ok(), Some(value));
    }

    #[test]
    fn buffered_values_are_read_back() {
        use ::serde::{Deserialize, Serialize};

        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        struct Key {
            x: Little,
        }
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        struct Flattened {
            #[serde(flatten)]
            key: Key,
        }
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        #[serde(untagged)]
        enum Untagged {
            Key(Key),
        }
        #[derive(Debug, PartialEq, Serialize, Deserialize)]
        #[serde(tag = "type")]
        enum Tagged {
            Key(Key),
        }

        let key = || Key { x: Little::from(7) };
        let stored = hex!("81 a178 c411 0700000000000000000000000000000000");
        assert_eq!(
            rmp_serde::to_vec(&Flattened { key: key() }).unwrap(),
            stored
        );

        let value = (
            Flattened { key: key() },
            Untagged::Key(key()),
            Tagged::Key(key()),
        );
        let (bytes, text) = (rmp_serde::to_vec(&value), serde_json::to_string(&value));
        assert_eq!(
            rmp_serde::from_slice(&bytes.unwrap()).ok().as_ref(),
            Some(&value)
        );
        assert_eq!(serde_json::from_str(&text.unwrap()).ok(), Some(value));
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
            (r#""01""#, "has 2 hex digits, expected 34"),
            (r#""""#, "has 0 hex digits, expected 34"),
            (
                r#""010000000000000000000000000000000000""#,
                "has 36 hex digits, expected 34",
            ),
            (
                r#""010000000000000000000000000000000""#,
                "has 33 hex digits, expected 34",
            ),
            (
                r#""0x00000000000000000000000000000000""#,
                "a sequence of hex digits",
            ),
            ("1", "invalid type"),
        ] {
            let error = serde_json::from_str::<Little>(json).unwrap_err();
            assert!(error.to_string().contains(cause), "{json}: {error}");
        }
    }

    #[test]
    fn other_bytes_are_refused() {
        for stored in [
            &hex!("c411 fbffffffffffffffffffffffffffffff03")[..],
            &hex!("c410 01000000000000000000000000000000"),
            &hex!("c412 010000000000000000000000000000000000"),
            &hex!("c400"),
        ] {
            assert!(rmp_serde::from_slice::<Little>(stored).is_err());
        }
    }
}
