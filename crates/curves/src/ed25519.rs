//! Ed25519 signatures (RFC 8032), without its context and prehash variants.
//!
//! ```
//! use primefold_curves::ed25519::{SigningKey, VerifyError, verify};
//!
//! let key = SigningKey::from_seed(&[7; 32]); // Use a random seed.
//! let signature = key.sign(b"message");
//! assert_eq!(verify(&key.public_key(), b"message", &signature), Ok(()));
//! assert_eq!(verify(&key.public_key(), b"massage", &signature), Err(VerifyError::Mismatch));
//! ```

use core::fmt;
use core::marker::PhantomData;

use primefold::fields::curve25519::{FieldElement, Scalar};
use primefold::rand_core::CryptoRng;
use primefold::strategy::Strategy;
use primefold::subtle::ConstantTimeEq;
use primefold::zeroize::{ZeroizeOnDrop, Zeroizing};
use primefold::{PrimeElement, WithStrategy};
use sha2::{Digest, Sha512};

use crate::edwards::{Coefficients, Extended};
use crate::x25519::clamp;

type Own = <FieldElement as PrimeElement>::Strategy;
type Field<S> = WithStrategy<FieldElement, S>;
type Point<S> = Extended<Ed25519<S>, Field<S>>;

/// `−x² + y² = 1 − (121665/121666)·x²y²`.
#[derive(Clone, Copy)]
struct Ed25519<S>(PhantomData<S>);

const D: &str = "52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3";
const BASE_X: &str = "216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a";
const BASE_Y: &str = "6666666666666666666666666666666666666666666666666666666666666658";

impl<S: Strategy> Coefficients<Field<S>> for Ed25519<S> {
    const D: Field<S> = Field::<S>::from_hex(D).unwrap();

    #[inline(always)]
    fn times_a(x: Field<S>) -> Field<S> {
        -x
    }
}

/// A secret key. It is zeroized when dropped, and `Debug` shows only its public key.
#[derive(Clone)]
pub struct SigningKey {
    seed: Zeroizing<[u8; 32]>,
    public: [u8; 32],
}

impl SigningKey {
    /// A new random key.
    pub fn generate<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        let mut seed = Zeroizing::new([0; 32]);
        rng.fill_bytes(&mut *seed);
        Self::from_seed(&seed)
    }

    /// The key of 32 secret random bytes, which the RFC calls the private key.
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        Self::from_seed_with::<Own>(seed)
    }

    /// [`from_seed`](Self::from_seed) on the strategy `S`.
    pub fn from_seed_with<S: Strategy>(seed: &[u8; 32]) -> Self {
        let (secret, _) = expand(seed);
        Self {
            seed: Zeroizing::new(*seed),
            public: times_base::<S>(&secret),
        }
    }

    /// The secret bytes to store.
    pub fn seed(&self) -> &[u8; 32] {
        &self.seed
    }

    /// The encoded point `A`.
    pub fn public_key(&self) -> [u8; 32] {
        self.public
    }

    /// The signature `R ‖ S`.
    pub fn sign(&self, message: &[u8]) -> [u8; 64] {
        self.sign_with::<Own>(message)
    }

    /// [`sign`](Self::sign) on the strategy `S`.
    pub fn sign_with<S: Strategy>(&self, message: &[u8]) -> [u8; 64] {
        let (secret, prefix) = expand(&self.seed);
        let nonce = Zeroizing::new(hash_to_scalar(&[&*prefix, message]));
        let r = times_base::<S>(&nonce);
        let s = *nonce + hash_to_scalar(&[&r, &self.public, message]) * *secret;

        let mut signature = [0; 64];
        signature[..32].copy_from_slice(&r);
        signature[32..].copy_from_slice(&s.to_le_bytes());
        signature
    }
}

impl ZeroizeOnDrop for SigningKey {}

impl fmt::Debug for SigningKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SigningKey")
            .field("public_key", &self.public)
            .finish_non_exhaustive()
    }
}

/// Why [`verify`] refused a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VerifyError {
    /// The public key is not the canonical encoding of a point, or that point has small order.
    PublicKey,
    /// `R` is not the canonical encoding of a point, or has small order, or `S` is out of range.
    Signature,
    /// The signature is well formed, but not by this key for this message.
    Mismatch,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PublicKey => "Ed25519 public key is malformed or has small order",
            Self::Signature => "Ed25519 signature is malformed",
            Self::Mismatch => "Ed25519 signature does not match the key and message",
        })
    }
}

impl core::error::Error for VerifyError {}

/// Checks `S·B = R + k·A`, the equation without the cofactor. Its inputs are public: it returns as
/// soon as one is refused.
///
/// It refuses exactly these encodings:
///
/// - an `S` that is not below the group order;
/// - an `A` or `R` whose `y` is not below `2^255 − 19`, or belongs to no point of the curve;
/// - an `A` or `R` with `x = 0` and the sign bit set;
/// - an `A` or `R` that is one of the eight points of order 1, 2, 4 or 8.
///
/// The last rule is stricter than the RFC, because such a key has signatures that fit almost any
/// message. Other points outside the prime-order subgroup are accepted.
pub fn verify(public: &[u8; 32], message: &[u8], signature: &[u8; 64]) -> Result<(), VerifyError> {
    verify_with::<Own>(public, message, signature)
}

/// [`verify`] on the strategy `S`.
pub fn verify_with<S: Strategy>(
    public: &[u8; 32],
    message: &[u8],
    signature: &[u8; 64],
) -> Result<(), VerifyError> {
    let [r_bytes, s_bytes] = halves(signature);
    let a = decode::<S>(public).ok_or(VerifyError::PublicKey)?;
    let r = decode::<S>(r_bytes).ok_or(VerifyError::Signature)?;
    let s = Scalar::from_le_bytes(s_bytes).into_option();
    let s = s.ok_or(VerifyError::Signature)?.to_be_bytes();
    let k = hash_to_scalar(&[r_bytes, public, message]).to_be_bytes();

    let expected = Extended::linear_combination([(&s, &base::<S>()), (&k, &a.neg())]);
    match expected.ct_eq(&r).into() {
        true => Ok(()),
        false => Err(VerifyError::Mismatch),
    }
}

fn base<S: Strategy>() -> Point<S> {
    Extended::from_affine(
        const { Field::<S>::from_hex(BASE_X).unwrap() },
        const { Field::<S>::from_hex(BASE_Y).unwrap() },
    )
}

/// The encoding of `scalar·B`.
fn times_base<S: Strategy>(scalar: &Scalar) -> [u8; 32] {
    let scalar = Zeroizing::new(scalar.to_be_bytes());
    let (x, y) = Extended::linear_combination([(&*scalar, &base::<S>())]).to_affine();
    let mut bytes = y.to_le_bytes();
    bytes[31] |= x.is_odd().unwrap_u8() << 7;
    bytes
}

/// Decodes a public point, unless it is not canonical or has small order.
fn decode<S: Strategy>(bytes: &[u8; 32]) -> Option<Point<S>> {
    let mut y = *bytes;
    y[31] &= 0x7f;
    let y = Field::<S>::from_le_bytes(&y).into_option()?;
    let point = Extended::decompress(y, (bytes[31] >> 7).into()).into_option();
    point.filter(|point| !bool::from(point.double_n(3).is_identity()))
}

/// The secret scalar, and the prefix that makes nonces.
fn expand(seed: &[u8; 32]) -> (Zeroizing<Scalar>, Zeroizing<[u8; 32]>) {
    let digest = hash(&[seed]);
    let [scalar, prefix] = halves(&digest);
    let scalar = Scalar::from_le_bytes_reduced(&*clamp(scalar));
    (Zeroizing::new(scalar), Zeroizing::new(*prefix))
}

fn hash_to_scalar(parts: &[&[u8]]) -> Scalar {
    Scalar::from_le_bytes_reduced(&*hash(parts))
}

fn hash(parts: &[&[u8]]) -> Zeroizing<[u8; 64]> {
    let mut hasher = Sha512::new();
    parts.iter().for_each(|part| hasher.update(part));
    Zeroizing::new(hasher.finalize().0)
}

fn halves(bytes: &[u8; 64]) -> [&[u8; 32]; 2] {
    let (halves, _) = bytes.as_chunks();
    [&halves[0], &halves[1]]
}
