//! Keys, signatures and their checks, on encodings of `LEN` bytes.

use primefold::PrimeElement;
use primefold::zeroize::Zeroizing;

use crate::edwards::extended::Extended;
use crate::edwards::params::Params;
use crate::multiply::group::Group;

/// Up to 255 public bytes that tie a signature to one purpose. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context<'a>(&'a [u8]);

impl<'a> Context<'a> {
    /// Returns `None` for more than 255 bytes.
    pub const fn new(bytes: &'a [u8]) -> Option<Self> {
        match bytes.len() {
            0..=255 => Some(Self(bytes)),
            _ => None,
        }
    }
}

/// Which of the RFC's schemes a signature belongs to.
#[derive(Clone, Copy)]
pub enum Form<'a> {
    /// Ed25519 itself, whose hashes have no prefix.
    Bare,
    Message(Context<'a>),
    Digest(Context<'a>),
}

/// What EdDSA needs beside the curve.
pub trait Scheme<const LEN: usize>: Params {
    /// The start of the RFC's `dom2` or `dom4`.
    const DOMAIN: &[u8];
    /// The cofactor is 2 to this power.
    const COFACTOR_BITS: usize;

    /// The two halves of the hash of all the parts.
    fn hash(parts: &[&[u8]]) -> Zeroizing<[[u8; LEN]; 2]>;

    /// Makes a scalar a multiple of the cofactor, of a fixed length.
    fn clamp(scalar: &mut [u8; LEN]);
}

/// What a seed expands to.
#[derive(Clone)]
pub struct Key<S: PrimeElement, const LEN: usize> {
    scalar: Zeroizing<S>,
    /// Makes the nonces.
    prefix: Zeroizing<[u8; LEN]>,
    pub public: [u8; LEN],
}

impl<S: PrimeElement, const LEN: usize> Key<S, LEN> {
    pub fn expand<C: Scheme<LEN, Scalar = S>>(seed: &[u8; LEN]) -> Self {
        let [scalar, prefix] = &mut *C::hash(&[seed]);
        C::clamp(scalar);
        let scalar = Zeroizing::new(S::from_le_bytes_reduced(scalar));
        Self {
            public: Extended::<C>::mul_base(&scalar).encode([0; LEN]),
            prefix: Zeroizing::new(*prefix),
            scalar,
        }
    }

    /// `R` and `S`.
    pub fn sign<C: Scheme<LEN, Scalar = S>>(&self, form: Form, message: &[u8]) -> [[u8; LEN]; 2] {
        let nonce = Zeroizing::new(hash_to_scalar::<C, LEN>(
            form,
            [&*self.prefix, &[], message],
        ));
        let r = Extended::<C>::mul_base(&nonce).encode([0; LEN]);
        let k = hash_to_scalar::<C, LEN>(form, [&r, &self.public, message]);
        [r, padded(&(k * *self.scalar + *nonce))]
    }
}

/// What verification found wrong.
pub enum Refusal {
    PublicKey,
    Signature,
    Mismatch,
}

/// Checks `S·B = R + k·A`.
pub fn verify_vartime<C: Scheme<LEN>, const LEN: usize>(
    public: &[u8; LEN],
    form: Form,
    message: &[u8],
    [r, s]: [&[u8; LEN]; 2],
) -> Result<(), Refusal> {
    let a = decode_vartime::<C, LEN>(public).ok_or(Refusal::PublicKey)?;
    let s = element_vartime(s).ok_or(Refusal::Signature)?;
    let k = hash_to_scalar::<C, LEN>(form, [r, public, message]);

    // A point has one encoding, so comparing those spares a good signature a square root.
    let expected = a.neg().mul_both_vartime(&s, &k);
    if expected.encode([0; LEN]) == *r && !has_small_order_vartime(expected) {
        return Ok(());
    }
    match decode_vartime::<C, LEN>(r) {
        Some(_) => Err(Refusal::Mismatch),
        None => Err(Refusal::Signature),
    }
}

fn hash_to_scalar<C: Scheme<LEN>, const LEN: usize>(form: Form, parts: [&[u8]; 3]) -> C::Scalar {
    let digest = match form {
        Form::Bare => C::hash(&parts),
        Form::Message(Context(context)) | Form::Digest(Context(context)) => {
            let header = [matches!(form, Form::Digest(_)).into(), context.len() as u8];
            C::hash(&[C::DOMAIN, &header, context, parts[0], parts[1], parts[2]])
        }
    };
    C::Scalar::from_le_bytes_reduced(digest.as_flattened())
}

/// Decodes a point, unless it is not canonical or has small order.
fn decode_vartime<C: Scheme<LEN>, const LEN: usize>(bytes: &[u8; LEN]) -> Option<Extended<C>> {
    Extended::decode(*bytes)
        .into_option()
        .filter(|&point| !has_small_order_vartime(point))
}

fn has_small_order_vartime<C: Scheme<LEN>, const LEN: usize>(mut point: Extended<C>) -> bool {
    point.double_n(C::COFACTOR_BITS);
    point.is_identity().into()
}

/// Ed448's encodings are a byte longer than its numbers.
fn padded<F: PrimeElement, const LEN: usize>(element: &F) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    bytes[..F::BYTES].copy_from_slice(element.to_le_bytes().as_ref());
    bytes
}

/// The reverse of [`padded`], for a number below the modulus.
fn element_vartime<F: PrimeElement>(bytes: &[u8]) -> Option<F> {
    let (number, padding) = bytes.split_at(F::BYTES);
    let element = F::from_le_bytes(&number.try_into().ok()?).into_option();
    element.filter(|_| padding.iter().all(|&byte| byte == 0))
}
