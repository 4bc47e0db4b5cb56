//! Ed448 and Ed448ph signatures (RFC 8032).
//!
//! ```
//! use primefold_curves::ed448::{Context, SigningKey, verify, verify_in_context};
//!
//! let key = SigningKey::from_seed(&[7; 57]); // Use a random seed.
//! assert!(verify(&key.public_key(), b"message", &key.sign(b"message")).is_ok());
//!
//! let context = Context::new(b"invoices").unwrap();
//! let signature = key.sign_in_context(context, b"message");
//! assert!(verify_in_context(&key.public_key(), context, b"message", &signature).is_ok());
//! assert!(verify(&key.public_key(), b"message", &signature).is_err());
//! ```

use primefold::fields::curve448::{FieldElement, Scalar};
use primefold::strategy::Strategy;
use primefold::zeroize::Zeroizing;
use shake::{ExtendableOutput, Shake256, Update};

use crate::eddsa::api::api;
use crate::eddsa::scheme::Scheme;
use crate::edwards::named::Params448 as Params;

api! {
    name: "Ed448", length: 57, plain: Form::Message(Context::default()),
    prehash: "the first 64 bytes of its SHAKE256",
    in_context: "With an empty one it is [`sign`](Self::sign).",
    small_orders: "1, 2 or 4",
}

impl<S: Strategy> Scheme<57> for Params<S> {
    const DOMAIN: &[u8] = b"SigEd448";
    const COFACTOR_BITS: usize = 2;

    fn hash(parts: &[&[u8]]) -> Zeroizing<[[u8; 57]; 2]> {
        let (mut hasher, mut digest) = (Shake256::default(), Zeroizing::new([[0; 57]; 2]));
        parts.iter().for_each(|part| hasher.update(part));
        hasher.finalize_xof_into(digest.as_flattened_mut());
        digest
    }

    fn clamp(scalar: &mut [u8; 57]) {
        scalar[0] &= 0xfc;
        scalar[55] |= 0x80;
        scalar[56] = 0;
    }
}
