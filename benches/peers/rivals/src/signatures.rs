//! Signing and verification in aws-lc-rs, libsecp256k1 and ed25519-dalek. Keys are parsed off the
//! clock, and messages are hashed on it.

use std::hint::black_box;
use std::ptr::{NonNull, null};

use aws_lc_rs::rand::SystemRandom;
use aws_lc_rs::signature::{self as aws, EcdsaKeyPair, Ed25519KeyPair, ParsedPublicKey};
use ed25519_dalek::{Signer, Verifier};
use race::{Contender, Kind};
use sha2::{Digest, Sha256};

use crate::agreement::{AWS_LC, DALEK};

pub const LIBSECP: &str = "libsecp256k1";

/// Several, so that the CPU cannot learn the branches of one verification.
pub const MESSAGES: [[u8; 32]; 8] = {
    let (mut messages, mut i) = ([[0; 32]; 8], 0);
    while i < 8 {
        messages[i] = [i as u8; 32];
        i += 1;
    }
    messages
};

/// A key pair as it is encoded, and its signature of each message, as `r ‖ s`.
#[derive(Clone)]
pub struct Signed {
    pub secret: Vec<u8>,
    pub public: Vec<u8>,
    pub signatures: [Vec<u8>; 8],
}

impl Signed {
    /// One library's signing, and its verification of these signatures. ECDSA's nonces differ
    /// between libraries, so new signatures are not compared.
    pub fn contenders<R, S: 'static>(
        &self,
        (name, kind): (&str, Kind),
        sign: impl Fn(&[u8]) -> R + 'static,
        parse: impl Fn(&[u8]) -> S,
        verify: impl Fn(&[u8], &S) -> bool + 'static,
    ) -> [Contender; 2] {
        let signing = move || sign(black_box(&MESSAGES[0]));
        let signatures = self.signatures.each_ref().map(|bytes| parse(bytes));
        let verifying = move || {
            let mut pairs = MESSAGES.iter().zip(&signatures);
            assert!(pairs.all(|(message, signature)| verify(black_box(message), signature)));
        };
        [
            Contender::repeating(name, kind, signing, |_| Vec::new()),
            Contender::repeating(name, kind, verifying, |()| Vec::new()).per(8),
        ]
    }

    /// ECDSA on the NIST curve of this key's length.
    pub fn aws_lc_ecdsa(&self) -> [Contender; 2] {
        let algorithm = match self.secret.len() {
            32 => &aws::ECDSA_P256_SHA256_FIXED_SIGNING,
            48 => &aws::ECDSA_P384_SHA384_FIXED_SIGNING,
            _ => &aws::ECDSA_P521_SHA512_FIXED_SIGNING,
        };
        let key =
            EcdsaKeyPair::from_private_key_and_public_key(algorithm, &self.secret, &self.public);
        let (key, random) = (key.unwrap(), SystemRandom::new());
        self.aws_lc(&**algorithm, move |message| {
            key.sign(&random, message).unwrap()
        })
    }

    pub fn aws_lc_ed25519(&self) -> [Contender; 2] {
        let key = Ed25519KeyPair::from_seed_and_public_key(&self.secret, &self.public).unwrap();
        self.aws_lc(&aws::ED25519, move |message| key.sign(message))
    }

    fn aws_lc(
        &self,
        algorithm: &'static dyn aws::VerificationAlgorithm,
        sign: impl Fn(&[u8]) -> aws::Signature + 'static,
    ) -> [Contender; 2] {
        let public = ParsedPublicKey::new(algorithm, &self.public).unwrap();
        let verify = move |message: &[u8], signature: &Vec<u8>| {
            public.verify_sig(message, signature).is_ok()
        };
        self.contenders((AWS_LC, Kind::ConstantTime), sign, <[u8]>::to_vec, verify)
    }

    /// Its `VerifyingKey` holds the point decoded, which spares it a square root that we take.
    pub fn dalek(&self) -> [Contender; 2] {
        let key = ed25519_dalek::SigningKey::try_from(&self.secret[..]).unwrap();
        let public = key.verifying_key();
        self.contenders(
            (DALEK, Kind::ConstantTime),
            move |message| key.sign(message),
            |bytes| bytes.try_into().unwrap(),
            move |message, signature| public.verify(message, signature).is_ok(),
        )
    }

    /// The crate's own `sign` blinds its context anew each time, which doubles its cost. This calls
    /// the C function.
    pub fn libsecp256k1(&self) -> [Contender; 2] {
        use secp256k1::{Message, PublicKey, ecdsa, ffi, with_raw_global_context};

        let key: [u8; 32] = self.secret[..].try_into().unwrap();
        let public = PublicKey::from_slice(&self.public).unwrap();
        let hash = |message: &[u8]| Message::from_digest(Sha256::digest(message).0);
        let sign = move |message: &[u8]| {
            let digest = Sha256::digest(message);
            // SAFETY: the digest and the key have 32 bytes, and a zeroed signature is only written.
            let sign = |context: NonNull<_>| unsafe {
                let (mut signature, nonce) =
                    (ffi::Signature::new(), ffi::secp256k1_nonce_function_rfc6979);
                let status = ffi::secp256k1_ecdsa_sign(
                    context.as_ptr(),
                    &mut signature,
                    digest.as_ptr(),
                    key.as_ptr(),
                    nonce,
                    null(),
                );
                assert_eq!(status, 1);
                signature
            };
            with_raw_global_context(sign, None)
        };
        self.contenders(
            (LIBSECP, Kind::ConstantTime),
            sign,
            |bytes| ecdsa::Signature::from_compact(bytes).unwrap(),
            move |message, signature| ecdsa::verify(signature, hash(message), &public).is_ok(),
        )
    }
}
