//! Key agreement in RustCrypto, x25519-dalek and aws-lc-rs. Keys are parsed off the clock.

use std::hint::black_box;

use aws_lc_rs::agreement::{self, Algorithm, ParsedPublicKey, PrivateKey, UnparsedPublicKey};
use elliptic_curve::ecdh::{self, SharedSecret};
use elliptic_curve::sec1::{FromSec1Point, ModulusSize, ToSec1Point};
use elliptic_curve::{CurveArithmetic, NonZeroScalar, PublicKey, SecretKey};
use race::{Contender, Kind};

pub use crate::field::RUSTCRYPTO;
pub const AWS_LC: &str = "aws-lc-rs";
pub const DALEK: &str = "dalek";

/// A curve whose points have SEC1 encodings.
pub trait Sec1:
    CurveArithmetic<FieldBytesSize: ModulusSize, AffinePoint: FromSec1Point<Self> + ToSec1Point<Self>>
{
}

impl<C> Sec1 for C where
    C: CurveArithmetic<FieldBytesSize: ModulusSize, AffinePoint: FromSec1Point<C> + ToSec1Point<C>>
{
}

#[derive(Clone, Copy)]
pub enum Curve {
    P256,
    P384,
    P521,
    X25519,
}

/// Our secret key and the other party's public key, as they are encoded.
pub struct Keys {
    pub secret: Vec<u8>,
    pub public: Vec<u8>,
}

impl Curve {
    fn algorithm(self) -> (&'static Algorithm, usize) {
        match self {
            Self::P256 => (&agreement::ECDH_P256, 32),
            Self::P384 => (&agreement::ECDH_P384, 48),
            Self::P521 => (&agreement::ECDH_P521, 66),
            Self::X25519 => (&agreement::X25519, 32),
        }
    }

    /// Fixed keys, different for each `seed`.
    pub fn keys(self, seed: u8) -> Keys {
        let (algorithm, length) = self.algorithm();
        // The first byte is 1, which keeps each below its group's order.
        let secret = |step: usize| -> Vec<u8> {
            let byte = |i| (1 + i * (step + usize::from(seed))) as u8;
            (0..length).map(byte).collect()
        };
        let other = PrivateKey::from_private_key(algorithm, &secret(101)).unwrap();
        Keys {
            secret: secret(37),
            public: other.compute_public_key().unwrap().as_ref().into(),
        }
    }
}

impl Keys {
    /// Every peer on these keys.
    pub fn contenders(&self, curve: Curve) -> Vec<Contender> {
        let kind = Kind::ConstantTime;
        let rust = match curve {
            Curve::P256 => self.rustcrypto::<p256::NistP256>(),
            Curve::P384 => self.rustcrypto::<p384::NistP384>(),
            Curve::P521 => self.rustcrypto::<p521::NistP521>(),
            Curve::X25519 => self.x25519(DALEK, kind, x25519_dalek::x25519),
        };
        vec![rust, self.aws_lc(curve)]
    }

    fn rustcrypto<C: Sec1>(&self) -> Contender {
        self.ecdh::<C>(RUSTCRYPTO, Kind::ConstantTime, ecdh::diffie_hellman)
    }

    /// An implementation of ECDH on the curve `C`.
    pub fn ecdh<C: Sec1>(
        &self,
        name: &str,
        kind: Kind,
        function: fn(NonZeroScalar<C>, C::AffinePoint) -> SharedSecret<C>,
    ) -> Contender {
        let secret = SecretKey::<C>::from_slice(&self.secret).unwrap();
        let secret = secret.to_nonzero_scalar();
        let public = PublicKey::<C>::from_sec1_bytes(&self.public).unwrap();
        let job = move || function(black_box(secret), black_box(*public.as_affine()));
        Contender::repeating(name, kind, job, |shared| shared.raw_secret_bytes().to_vec())
    }

    /// The secret and the public key, for X25519.
    pub fn arrays(&self) -> [[u8; 32]; 2] {
        [&self.secret, &self.public].map(|key| key[..].try_into().expect("X25519 keys"))
    }

    /// An implementation of the function X25519(k, u).
    pub fn x25519(
        &self,
        name: &str,
        kind: Kind,
        function: fn([u8; 32], [u8; 32]) -> [u8; 32],
    ) -> Contender {
        let [k, u] = self.arrays();
        let job = move || function(black_box(k), black_box(u));
        Contender::repeating(name, kind, job, Vec::from)
    }

    /// Every peer's X25519 public key for this secret.
    pub fn x25519_generators(&self) -> Vec<Contender> {
        let kind = Kind::ConstantTime;
        let dalek =
            |k, _| x25519_dalek::PublicKey::from(&x25519_dalek::StaticSecret::from(k)).to_bytes();
        let [secret, _] = self.arrays();
        // Importing the secret is what computes the public key.
        let job =
            move || PrivateKey::from_private_key(&agreement::X25519, black_box(&secret)).unwrap();
        let encode = |key: PrivateKey| key.compute_public_key().unwrap().as_ref().into();
        vec![
            self.x25519(DALEK, kind, dalek),
            Contender::repeating(AWS_LC, kind, job, encode),
        ]
    }

    fn aws_lc(&self, curve: Curve) -> Contender {
        let (algorithm, length) = curve.algorithm();
        let secret = PrivateKey::from_private_key(algorithm, &self.secret).unwrap();
        let public = UnparsedPublicKey::new(algorithm, &self.public);
        let public = ParsedPublicKey::try_from(public).unwrap();
        let job = move || {
            let mut shared = [0; 66];
            let keep = |bytes: &[u8]| {
                shared[..length].copy_from_slice(bytes);
                Ok(())
            };
            // The clone only counts a reference.
            agreement::agree(&secret, public.clone(), (), keep).unwrap();
            shared
        };
        let encode = move |shared: [u8; 66]| shared[..length].to_vec();
        Contender::repeating(AWS_LC, Kind::ConstantTime, job, encode)
    }
}
