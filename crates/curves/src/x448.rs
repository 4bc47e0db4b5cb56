//! X448 key agreement (RFC 7748).
//!
//! ```
//! use primefold_curves::x448;
//!
//! let (ours, theirs) = ([3; 56], [4; 56]); // Use random keys.
//! let shared = x448::shared_secret(&ours, &x448::public_key(&theirs)).unwrap();
//! assert_eq!(*shared, x448::multiply(&theirs, &x448::public_key(&ours)));
//! ```

use primefold::fields::curve448::FieldElement;
use primefold::strategy::Strategy;
use primefold::subtle::CtOption;
use primefold::zeroize::Zeroizing;
use primefold::{PrimeElement, WithStrategy};

use crate::ladder::{bit, ladder, unless_zero};

const A24: u32 = 39_081;

/// The public key of 56 secret random bytes.
#[inline]
pub fn public_key(secret: &[u8; 56]) -> [u8; 56] {
    multiply(secret, &FieldElement::from(5).to_le_bytes())
}

/// The secret shared with the owner of `public`, or none if that point has small order. Hash it
/// before using it as a key.
#[inline]
pub fn shared_secret(secret: &[u8; 56], public: &[u8; 56]) -> CtOption<Zeroizing<[u8; 56]>> {
    unless_zero(multiply(secret, public))
}

/// The function `X448(k, u)`. It clamps `k`, reduces `u`, and returns zeros for a point of small
/// order.
#[inline]
pub fn multiply(k: &[u8; 56], u: &[u8; 56]) -> [u8; 56] {
    multiply_with::<<FieldElement as PrimeElement>::Strategy>(k, u)
}

/// [`multiply`] on the strategy `S`.
pub fn multiply_with<S: Strategy>(k: &[u8; 56], u: &[u8; 56]) -> [u8; 56] {
    let mut k = Zeroizing::new(*k);
    k[0] &= 0xfc;
    k[55] |= 0x80;
    let u = WithStrategy::<FieldElement, S>::from_le_bytes_reduced(u);
    ladder::<WithStrategy<FieldElement, S>, _, A24>(&u, 448, |i| bit(&*k, i)).to_le_bytes()
}
