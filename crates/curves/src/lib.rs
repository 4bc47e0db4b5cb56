//! Elliptic curves on the fields of [`primefold`], written against its public API alone.
//!
//! | For | Use |
//! |---|---|
//! | ECDSA, ECDH and SEC1 encodings | [`NistP192`], [`NistP224`], [`NistP256`], [`NistP384`], [`NistP521`] or [`Secp256k1`], with [`ecdsa`] and [`elliptic_curve`] |
//! | RFC 7748 | [`x25519`], [`x448`] |
//! | RFC 8032 | [`ed25519`] |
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
#![no_std]

pub mod dstu9041;
pub mod ed25519;
mod edwards;
mod ladder;
mod weierstrass;
pub mod x25519;
pub mod x448;

pub use {ecdsa, elliptic_curve, primefold};

pub use weierstrass::*;
