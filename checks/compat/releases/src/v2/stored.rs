//! What users stored. The keys and the signature are OpenSSL's, and the hash is RFC 9380's.

use hex_literal::hex;
use primefold_curves::elliptic_curve::pkcs8::{
    DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey, LineEnding,
};
use primefold_curves::elliptic_curve::point::AffineCoordinates;
use primefold_curves::elliptic_curve::{PublicKey, SecretKey};
use primefold_curves::hash2curve::GroupDigest;
use primefold_curves::{NistP256, ed448};

use super::fields::Own;

fn structs() {
    let (value, json) = (-Own::from(2), r#""fdffffffffffff1f""#);
    let message_pack = hex!("c408 fdffffffffffff1f");
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str(json).ok(), Some(value));
    assert_eq!(rmp_serde::to_vec(&value).unwrap(), message_pack);
    assert_eq!(rmp_serde::from_slice(&message_pack).ok(), Some(value));
}

const PKCS8: &[u8] = &hex!(
    "308187020100301306072a8648ce3d020106082a8648ce3d030107046d306b0201010420c9af"
    "a9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721a1440342000460fe"
    "d4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb67903fe1008b8bc99"
    "a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299"
);
const SPKI: &str = "\
-----BEGIN PUBLIC KEY-----
MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAEYP7UuiVanTHJYet0xjVtaMBJuJI7
Yfps5mliLmDyn7Z5A/4QCLi8maQa6elWKLxk8vGyDC1+n1F3o8KU1EYimQ==
-----END PUBLIC KEY-----
";

fn keys() {
    let secret = SecretKey::<NistP256>::from_pkcs8_der(PKCS8).unwrap();
    assert_eq!(secret.to_pkcs8_der().unwrap().as_bytes(), PKCS8);
    let public = secret.public_key();
    assert_eq!(public.to_public_key_pem(LineEnding::LF).unwrap(), SPKI);
    assert_eq!(PublicKey::from_public_key_pem(SPKI), Ok(public));

    let seed = hex!(
        "2078ecd55569a869d951eeaba68466eedf2d0c6185c060819f1d0c6645d66deab36b7eeb07be"
        "2982b078f89d851b1672c19e42d5e26e5080d1"
    );
    let signature = hex!(
        "101202cd13eef6843a3d61f1afabb90ab369bfe880d1e59d528d78312ded3dc487e9f9a7e300"
        "a027f535c322f17efae30163d946644be8ec804ef30271b0ab55511a4e7258786e6be09f12fa"
        "e63c806f6903533f2de4bab4f24d82e5e6f6aec33d3757ee96b5bc6ba38c4707fdffa7630700"
    );
    let key = ed448::SigningKey::from_seed(&seed);
    assert_eq!(key.sign(b"sample"), signature);
    assert_eq!(
        ed448::verify(&key.public_key(), b"sample", &signature),
        Ok(())
    );
}

fn hashed_point() {
    let tag = b"QUUX-V01-CS02-with-P256_XMD:SHA-256_SSWU_RO_";
    let point = NistP256::hash_from_bytes(&[b"abc"], &[tag]).unwrap();
    let x = hex!("0bb8b87485551aa43ed54f009230450b492fead5f1cc91658775dac4a3388a0f");
    assert_eq!(point.to_affine().x(), x);
}

pub fn run() {
    structs();
    keys();
    hashed_point();
}
