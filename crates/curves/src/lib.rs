//! Elliptic curves on the fields of [`primefold`].
//!
//! | For | Use |
//! |---|---|
//! | ECDSA, ECDH and SEC1 encodings | [`NistP192`], [`NistP224`], [`NistP256`], [`NistP384`], [`NistP521`], [`Secp256k1`], [`BrainpoolP256r1`], [`BrainpoolP384r1`] or [`BrainpoolP512r1`], with [`ecdsa`], [`diffie_hellman`] and [`elliptic_curve`] |
//! | The same on a curve of your own | [`weierstrass_curve!`] |
//! | RFC 7748 | [`x25519`], [`x448`] |
//! | RFC 8032 | [`ed25519`], [`ed448`] |
//! | The prime-order subgroup of an Edwards curve, ours or your own | [`edwards`], [`edwards_curve!`] |
//! | RFC 9496 | [`ristretto255`] |
//! | A multiple of any of those points, or a sum of multiples | [`multiple`], [`sum_of_multiples_vartime`] |
//! | The curves of DSTU 9041:2020 | [`dstu9041`] |
//!
//! ```
//! use primefold_curves::NistP256;
//! use primefold_curves::ecdsa::signature::{Signer, Verifier};
//! use primefold_curves::ecdsa::{Error, Signature, SigningKey};
//!
//! let key = SigningKey::<NistP256>::from_slice(&[7; 32])?; // Use a random key.
//! let signature: Signature<NistP256> = key.sign(b"message");
//! key.verifying_key().verify(b"message", &signature)?;
//! # Ok::<(), Error>(())
//! ```
//!
//! Each curve runs on its base field's own [strategy](primefold::strategy). To compare another,
//! name it: `NistP256With<Barrett>`, or `x25519::multiply_with::<Barrett>`. The answers are the same,
//! and a strategy that does not fit the field is a compile error.
//!
//! | Feature | Gives |
//! |---|---|
//! | `tables` (default) | Faster keys and signatures, for at most 64 KiB for each curve that a program uses |
//! | `alloc` | Writing PKCS #8 and SPKI keys as DER, and faster long sums of multiples |
//! | `pem` | `alloc`, and reading and writing those keys as PEM |
//! | `hash2curve` | RFC 9380 on P-256, P-384, P-521 and secp256k1, through the crate of that name, which is re-exported |
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod declare;
pub mod dstu9041;
pub mod ed25519;
pub mod ed448;
mod eddsa;
pub mod edwards;
mod ladder;
mod multiples;
mod multiply;
pub mod ristretto255;
#[cfg(test)]
mod tests;
mod weierstrass;
pub mod x25519;
pub mod x448;

#[cfg(feature = "hash2curve")]
pub use hash2curve;
pub use {ecdsa, elliptic_curve, primefold};

pub use multiples::{multiple, sum_of_multiples_vartime};
pub use weierstrass::backend::diffie_hellman;
pub use weierstrass::named::*;

/// For the macros. Any release may change these.
#[doc(hidden)]
pub mod __private {
    pub use primefold::primeorder::{PrimeCurveParams, ProjectivePoint as Point, Scalar};

    pub use crate::declare::check::{OFF_CURVE, accept, edwards, weierstrass};
    pub use crate::declare::number::{residue, residue_or_zero, small, words};
    pub use crate::edwards::extended::Extended;
    pub use crate::edwards::params::{A, Params};
    pub use crate::multiply::lazy::{Lazy, entries};
    pub use crate::multiply::whole;
    pub use crate::weierstrass::backend::{base_point, both_vartime};
    pub use crate::weierstrass::declare::{Formulas, Size, When, formulas, is_big_endian, oid};
    pub use crate::weierstrass::jacobian::Jacobian;
}
