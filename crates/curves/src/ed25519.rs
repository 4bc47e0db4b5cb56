//! Ed25519, Ed25519ctx and Ed25519ph signatures (RFC 8032).
//!
//! ```
//! use primefold_curves::ed25519::{SigningKey, VerifyError, verify};
//!
//! let key = SigningKey::from_seed(&[7; 32]); // Use a random seed.
//! let signature = key.sign(b"message");
//! assert_eq!(verify(&key.public_key(), b"message", &signature), Ok(()));
//! assert_eq!(verify(&key.public_key(), b"massage", &signature), Err(VerifyError::Mismatch));
//! ```

use primefold::fields::curve25519::{FieldElement, Scalar};
use primefold::strategy::Strategy;
use primefold::zeroize::Zeroizing;
use sha2::{Digest, Sha512};

use crate::eddsa::api::api;
use crate::eddsa::scheme::Scheme;
use crate::edwards::named::Params25519 as Params;

api! {
    name: "Ed25519", length: 32, plain: Form::Bare,
    prehash: "its SHA-512",
    in_context: "This is Ed25519ctx, which differs from [`sign`](Self::sign) even if the context is empty.",
    small_orders: "1, 2, 4 or 8",
}

impl<S: Strategy> Scheme<32> for Params<S> {
    const DOMAIN: &[u8] = b"SigEd25519 no Ed25519 collisions";
    const COFACTOR_BITS: usize = 3;

    fn hash(parts: &[&[u8]]) -> Zeroizing<[[u8; 32]; 2]> {
        let (mut hasher, mut digest) = (Sha512::new(), Zeroizing::new([[0; 32]; 2]));
        parts.iter().for_each(|part| hasher.update(part));
        digest
            .as_flattened_mut()
            .copy_from_slice(&*Zeroizing::new(hasher.finalize().0));
        digest
    }

    fn clamp(scalar: &mut [u8; 32]) {
        scalar[0] &= 0xf8;
        scalar[31] = scalar[31] & 0x7f | 0x40;
    }
}
