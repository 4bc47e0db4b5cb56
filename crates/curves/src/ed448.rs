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

use core::marker::PhantomData;

use primefold::WithStrategy;
use primefold::fields::curve448::{FieldElement, Scalar};
use primefold::strategy::Strategy;
use primefold::zeroize::Zeroizing;
use shake::{ExtendableOutput, Shake256, Update};

use crate::eddsa::api::api;
use crate::eddsa::scheme::Scheme;
use crate::edwards::{A, Curve};
use crate::multiply::table::shipped;

api! {
    name: "Ed448", length: 57, plain: Form::Message(Context::default()),
    prehash: "the first 64 bytes of its SHAKE256",
    in_context: "With an empty one it is [`sign`](Self::sign).",
    small_orders: "1, 2 or 4",
}

/// `x² + y² = 1 − 39081·x²y²`.
#[derive(Clone, Copy)]
pub(crate) struct Params<S>(PhantomData<S>);

const BASE_X: &str = "4f1970c66bed0ded221d15a622bf36da9e146570470f1767ea6de324a3d3a46412ae1af72ab66511433b80e18b00938e2626a82bc70cc05e";
const BASE_Y: &str = "693f46716eb6bc248876203756c9c7624bea73736ca3984087789c1e05a0c2d73ad3ff1ce67c39c4fdbd132c4ed7c8ad9808795bf230fa14";

impl<S: Strategy> Curve for Params<S> {
    type Field = WithStrategy<FieldElement, S>;
    type Scalar = Scalar;

    const A: A = A::One;
    const D: Self::Field = Self::Field::from_i64(-39081);
    const BASE: (Self::Field, Self::Field) = (
        Self::Field::from_hex(BASE_X).unwrap(),
        Self::Field::from_hex(BASE_Y).unwrap(),
    );

    #[inline(never)]
    fn table() -> &'static [[Self::Field; 3]] {
        shipped!(curve448, FieldElement, 3)
    }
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
