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

use primefold::WithStrategy;
use primefold::fields::curve25519::FieldElement;
use primefold::strategy::Strategy;
use primefold::subtle::CtOption;
use primefold::zeroize::Zeroizing;

use crate::ladder::{bit, ladder, unless_zero};
use crate::own_strategy::OwnStrategy;

const A24: u32 = 121_665;

/// The public key of 32 secret random bytes.
pub fn public_key(secret: &[u8; 32]) -> [u8; 32] {
    multiply(secret, &FieldElement::from(9).to_le_bytes())
}

/// The secret shared with the owner of `public`, or none if that point has small order. Hash it
/// before using it as a key.
pub fn shared_secret(secret: &[u8; 32], public: &[u8; 32]) -> CtOption<Zeroizing<[u8; 32]>> {
    unless_zero(multiply(secret, public))
}

/// The function `X25519(k, u)`. It clamps `k`, ignores the top bit of `u`, reduces the rest, and
/// returns zeros for a point of small order.
pub fn multiply(k: &[u8; 32], u: &[u8; 32]) -> [u8; 32] {
    multiply_with::<OwnStrategy<FieldElement>>(k, u)
}

/// [`multiply`] on the strategy `S`.
pub fn multiply_with<S: Strategy>(k: &[u8; 32], u: &[u8; 32]) -> [u8; 32] {
    let k = clamp(k);
    ladder::<_, A24>(decode::<S>(u), 255, |i| bit(&*k, i)).to_le_bytes()
}

/// Makes a scalar a multiple of 8 with exactly 255 bits.
pub(crate) fn clamp(k: &[u8; 32]) -> Zeroizing<[u8; 32]> {
    let mut k = Zeroizing::new(*k);
    k[0] &= 0xf8;
    k[31] = k[31] & 0x7f | 0x40;
    k
}

fn decode<S: Strategy>(u: &[u8; 32]) -> WithStrategy<FieldElement, S> {
    let mut u = *u;
    u[31] &= 0x7f;
    WithStrategy::<FieldElement, S>::from_le_bytes_reduced(&u)
}
