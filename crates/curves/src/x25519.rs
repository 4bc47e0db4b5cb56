//! X25519 key agreement (RFC 7748).
//!
//! ```
//! use primefold_curves::x25519::{public_key, shared_secret};
//!
//! let (alice, bob) = ([1; 32], [2; 32]); // Use random keys.
//! let hers = shared_secret(&alice, &public_key(&bob)).unwrap();
//! let his = shared_secret(&bob, &public_key(&alice)).unwrap();
//! assert_eq!(hers, his);
//! ```

use primefold::fields::curve25519::{FieldElement, Scalar};
use primefold::strategy::Strategy;
use primefold::subtle::CtOption;
use primefold::zeroize::Zeroizing;
use primefold::{Lanes, WithStrategy};

use crate::ed25519::Own;
use crate::eddsa::scheme::Scheme;
use crate::edwards::extended::Extended;
use crate::edwards::named::Params25519;
use crate::ladder::{bit, ladder, unless_zero};

const A24: u32 = 121_665;

/// The public key of 32 secret random bytes.
#[inline]
pub fn public_key(secret: &[u8; 32]) -> [u8; 32] {
    if cfg!(feature = "tables") {
        // Ed25519's base point is the one with u = 9.
        let k = Zeroizing::new(Scalar::from_le_bytes_reduced(&*clamp(secret)));
        Extended::<Params25519>::mul_base(&k)
            .to_montgomery()
            .to_le_bytes()
    } else {
        multiply(secret, &FieldElement::from(9).to_le_bytes())
    }
}

/// The secret shared with the owner of `public`, or none if that point has small order. Hash it
/// before using it as a key.
#[inline]
pub fn shared_secret(secret: &[u8; 32], public: &[u8; 32]) -> CtOption<Zeroizing<[u8; 32]>> {
    unless_zero(multiply(secret, public))
}

/// The function `X25519(k, u)`. It clamps `k`, ignores the top bit of `u`, reduces the rest, and
/// returns zeros for a point of small order.
#[inline]
pub fn multiply(k: &[u8; 32], u: &[u8; 32]) -> [u8; 32] {
    multiply_with::<Own>(k, u)
}

/// [`multiply`] on the strategy `S`.
pub fn multiply_with<S: Strategy>(k: &[u8; 32], u: &[u8; 32]) -> [u8; 32] {
    let k = clamp(k);
    ladder::<WithStrategy<FieldElement, S>, _, A24>(&decode::<S>(u), 255, |i| bit(&*k, i))
        .to_le_bytes()
}

/// [`multiply`] on eight pairs at once. It is faster on AVX2, and several times so on IFMA.
///
/// Refuse an all-zero output yourself, as [`shared_secret`] does. It does not disturb the others.
///
/// ```
/// use primefold_curves::x25519;
///
/// let secrets = [1, 2, 3, 4, 5, 6, 7, 8].map(|byte| [byte; 32]); // Use random keys.
/// let peer = x25519::public_key(&[9; 32]);
/// let shared = x25519::multiply_eight(&secrets, &[peer; 8]);
/// assert_eq!(shared[3], x25519::multiply(&secrets[3], &peer));
/// ```
#[inline]
pub fn multiply_eight(k: &[[u8; 32]; 8], u: &[[u8; 32]; 8]) -> [[u8; 32]; 8] {
    let k = k.each_ref().map(clamp);
    let u = Lanes::from(u.each_ref().map(decode::<Own>));
    let bits = |i| k.iter().rfold(0, |bits, k| bits << 1 | bit(&**k, i));
    let outputs = Zeroizing::new(ladder::<Lanes<FieldElement>, _, A24>(&u, 255, bits).to_array());
    outputs.each_ref().map(FieldElement::to_le_bytes)
}

/// Makes a scalar a multiple of 8 with exactly 255 bits.
fn clamp(k: &[u8; 32]) -> Zeroizing<[u8; 32]> {
    let mut k = Zeroizing::new(*k);
    <Params25519>::clamp(&mut k);
    k
}

fn decode<S: Strategy>(u: &[u8; 32]) -> WithStrategy<FieldElement, S> {
    let mut u = *u;
    u[31] &= 0x7f;
    WithStrategy::<FieldElement, S>::from_le_bytes_reduced(&u)
}
