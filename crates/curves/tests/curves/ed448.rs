//! Ed448 against OpenSSL, and each encoding that verification refuses.

use hex_literal::hex;
use num_bigint::BigUint;
use primefold::ff::PrimeField;
use primefold::fields::curve448::{FieldElement, Scalar};
use primefold::strategy::Barrett;
use primefold_curves::ed448::{SigningKey, VerifyError, verify, verify_with};

// OpenSSL 3.0's key, and its signature of "sample".
const SEED: [u8; 57] = hex!(
"2078ecd55569a869d951eeaba68466eedf2d0c6185c060819f1d0c6645d66deab36b7eeb07be"
"2982b078f89d851b1672c19e42d5e26e5080d1"
);
const PUBLIC: [u8; 57] = hex!(
"96aca046e1ba26d5b47abb3c18c033472c1addf0d8cf11fc976b84a28e44285393e165d87a5c"
"d2a443e6600bef0135dc17f4b5cee7195cd700"
);
const SIGNATURE: [u8; 114] = hex!(
"101202cd13eef6843a3d61f1afabb90ab369bfe880d1e59d528d78312ded3dc487e9f9a7e300"
"a027f535c322f17efae30163d946644be8ec804ef30271b0ab55511a4e7258786e6be09f12fa"
"e63c806f6903533f2de4bab4f24d82e5e6f6aec33d3757ee96b5bc6ba38c4707fdffa7630700"
);

fn modulus<F: PrimeField>() -> BigUint {
    BigUint::parse_bytes(&F::MODULUS.as_bytes()[2..], 16).unwrap()
}

fn encode(number: &BigUint) -> [u8; 57] {
    let mut bytes = number.to_bytes_le();
    bytes.resize(57, 0);
    bytes.try_into().unwrap()
}

fn verify_parts(public: &[u8; 57], r: &[u8], s: &[u8]) -> Result<(), VerifyError> {
    verify(public, b"sample", &[r, s].concat().try_into().unwrap())
}

#[test]
fn agrees_with_openssl_on_two_strategies() {
    let keys = [
        SigningKey::from_seed(&SEED),
        SigningKey::from_seed_with::<Barrett>(&SEED),
    ];
    assert_eq!(keys.each_ref().map(SigningKey::public_key), [PUBLIC; 2]);
    assert_eq!(keys[0].sign(b"sample"), SIGNATURE);
    assert_eq!(keys[0].sign_with::<Barrett>(b"sample"), SIGNATURE);
    assert_eq!(verify(&PUBLIC, b"sample", &SIGNATURE), Ok(()));
    assert_eq!(
        verify_with::<Barrett>(&PUBLIC, b"sample", &SIGNATURE),
        Ok(())
    );
    assert_eq!(
        verify(&PUBLIC, b"simple", &SIGNATURE),
        Err(VerifyError::Mismatch)
    );
}

#[test]
fn refuses_any_bit_of_the_padding() {
    let (r, s) = SIGNATURE.split_at(57);
    for bit in 0..8 {
        let flip = |bytes: &[u8]| {
            encode(&(BigUint::from_bytes_le(bytes) ^ BigUint::from(1u8) << (448 + bit)))
        };
        assert_eq!(
            verify_parts(&PUBLIC, r, &flip(s)),
            Err(VerifyError::Signature)
        );
        // The last bit of a point is its sign.
        let expected = match bit {
            7 => [VerifyError::Mismatch; 2],
            _ => [VerifyError::PublicKey, VerifyError::Signature],
        };
        let verdicts = [
            verify_parts(&flip(&PUBLIC), r, s),
            verify_parts(&PUBLIC, &flip(r), s),
        ];
        assert_eq!(verdicts, expected.map(Err));
    }
}

#[test]
fn refuses_s_plus_the_order() {
    let (r, s) = SIGNATURE.split_at(57);
    let s = encode(&(BigUint::from_bytes_le(s) + modulus::<Scalar>()));
    assert_eq!(verify_parts(&PUBLIC, r, &s), Err(VerifyError::Signature));
}

#[test]
fn refuses_bad_points_as_a_and_as_r() {
    let (p, (r, s)) = (&modulus::<FieldElement>(), SIGNATURE.split_at(57));
    let is_on_curve = |y: u32| {
        let xx = (p + 1u8 - y * y) * (1 + 39081 * y * y);
        xx.modpow(&(p >> 1), p) == 1u8.into()
    };
    let [on, off] = [true, false].map(|is_on| (2..).find(|&y| is_on_curve(y) == is_on).unwrap());
    assert_eq!(
        verify_parts(&encode(&on.into()), r, s),
        Err(VerifyError::Mismatch)
    );

    // The orders 1, 2 and 4, a y that is not reduced, and one of no point.
    for y in [1u8.into(), p - 1u8, 0u8.into(), p + on, off.into()] {
        for sign in [0u8, 1] {
            let point = encode(&(&y + (BigUint::from(sign) << 455)));
            assert_eq!(verify_parts(&point, r, s), Err(VerifyError::PublicKey));
            assert_eq!(
                verify_parts(&PUBLIC, &point, s),
                Err(VerifyError::Signature)
            );
        }
    }
}
