//! What users stored. The keys and signatures are those of RFC 6979 and RFC 8032.

use hex_literal::hex;
use primefold::ff::PrimeField;
use primefold::fields::{p192, poly1305};
use primefold_curves::ecdsa::signature::Signer;
use primefold_curves::ecdsa::{Signature, SigningKey};
use primefold_curves::{NistP256, ed25519};

const BIG: [u8; 24] = hex!("fffffffffffffffffffffffffffffffefffffffffffffffd");
const LITTLE: [u8; 17] = hex!("f9ffffffffffffffffffffffffffffff03");

const JSON: &str =
    r#"["fffffffffffffffffffffffffffffffefffffffffffffffd","f9ffffffffffffffffffffffffffffff03"]"#;
const MESSAGE_PACK: &[u8] = &hex!(
    "92 c418 fffffffffffffffffffffffffffffffefffffffffffffffd"
    "c411 f9ffffffffffffffffffffffffffffff03"
);

fn elements() {
    let value @ (big, little) = (
        -p192::FieldElement::from(2),
        -poly1305::FieldElement::from(2),
    );
    assert_eq!((big.to_be_bytes(), little.to_le_bytes()), (BIG, LITTLE));
    assert_eq!((big.to_repr().0, little.to_repr().0), (BIG, LITTLE));
    assert_eq!(p192::FieldElement::from_repr(BIG.into()).unwrap(), big);
    assert_eq!(
        poly1305::FieldElement::from_repr(LITTLE.into()).unwrap(),
        little
    );

    assert_eq!(serde_json::to_string(&value).unwrap(), JSON);
    assert_eq!(serde_json::from_str(JSON).ok(), Some(value));
    assert_eq!(rmp_serde::to_vec(&value).unwrap(), MESSAGE_PACK);
    assert_eq!(rmp_serde::from_slice(MESSAGE_PACK).ok(), Some(value));

    assert_eq!(
        little.to_string(),
        "1361129467683753853853498429727072845817"
    );
    assert_eq!(
        format!("{little:#x}"),
        "0x03fffffffffffffffffffffffffffffff9"
    );
}

fn keys() {
    let secret = hex!("c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721");
    let key = SigningKey::<NistP256>::from_slice(&secret).unwrap();
    assert_eq!(key.to_bytes(), secret);
    let public = hex!("0360fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6");
    assert_eq!(key.verifying_key().to_sec1_point(true).as_bytes(), public);
    let signature: Signature<NistP256> = key.sign(b"sample");
    let expected = hex!(
        "efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716"
        "f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8"
    );
    assert_eq!(signature.to_bytes(), expected);

    let seed = hex!("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60");
    let public = hex!("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
    let signature = hex!(
        "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e06522490155"
        "5fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b"
    );
    let key = ed25519::SigningKey::from_seed(&seed);
    assert_eq!((key.public_key(), key.sign(b"")), (public, signature));
    assert_eq!(ed25519::verify(&public, b"", &signature), Ok(()));
}

pub fn run() {
    elements();
    keys();
}
