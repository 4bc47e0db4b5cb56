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

use core::marker::PhantomData;

use primefold::WithStrategy;
use primefold::fields::curve25519::{FieldElement, Scalar};
use primefold::strategy::Strategy;
use primefold::zeroize::Zeroizing;
use sha2::{Digest, Sha512};

use crate::eddsa::api::api;
use crate::eddsa::scheme::Scheme;
use crate::edwards::{A, Curve};
use crate::multiply::table::shipped;

api! {
    name: "Ed25519", length: 32, plain: Form::Bare,
    prehash: "its SHA-512",
    in_context: "This is Ed25519ctx, which differs from [`sign`](Self::sign) even if the context is empty.",
    small_orders: "1, 2, 4 or 8",
}

/// `−x² + y² = 1 − (121665/121666)·x²y²`.
#[derive(Clone, Copy)]
pub(crate) struct Params<S>(PhantomData<S>);

const D: &str = "52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3";
const BASE_X: &str = "216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a";
const BASE_Y: &str = "6666666666666666666666666666666666666666666666666666666666666658";

impl<S: Strategy> Curve for Params<S> {
    type Field = WithStrategy<FieldElement, S>;
    type Scalar = Scalar;

    const A: A = A::MinusOne;
    const D: Self::Field = Self::Field::from_hex(D).unwrap();
    const BASE: (Self::Field, Self::Field) = (
        Self::Field::from_hex(BASE_X).unwrap(),
        Self::Field::from_hex(BASE_Y).unwrap(),
    );

    #[inline(never)]
    fn table() -> &'static [[Self::Field; 3]] {
        shipped!(curve25519, FieldElement, 3)
    }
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
