//! A program that depends on `primefold-curves` alone. It reads `theirs.pem` and its signature of
//! "sample", and writes the key in each form with a signature of its own.

use std::fs;

use primefold_curves::ecdsa::signature::{Signer, Verifier};
use primefold_curves::ecdsa::{Signature, SigningKey};
use primefold_curves::elliptic_curve::SecretKey;
use primefold_curves::elliptic_curve::pkcs8::{
    DecodePrivateKey, EncodePrivateKey, EncodePublicKey, LineEnding,
};
use primefold_curves::{NistP256, Secp256k1};

macro_rules! copy {
    ($Curve:ty) => {{
        let key = SecretKey::<$Curve>::from_pkcs8_pem(&fs::read_to_string("theirs.pem")?)?;
        let public = key.public_key().to_public_key_pem(LineEnding::LF)?;
        fs::write("public.pem", public)?;
        fs::write("ours.pem", key.to_pkcs8_pem(LineEnding::LF)?)?;
        fs::write("ours.der", key.to_pkcs8_der()?.as_bytes())?;

        let key = SigningKey::from(key);
        let theirs = Signature::<$Curve>::from_der(&fs::read("theirs.sig")?)?;
        key.verifying_key()
            .verify(b"sample", &theirs.normalize_s())?;
        let ours: Signature<$Curve> = key.sign(b"sample");
        fs::write("ours.sig", ours.to_der())?;
    }};
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match std::env::args().nth(1).as_deref() {
        Some("secp256k1") => copy!(Secp256k1),
        _ => copy!(NistP256),
    }
    Ok(())
}
