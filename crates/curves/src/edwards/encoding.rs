//! RFC 8032's encoding, on any curve: `y` in little-endian bytes, with the parity of `x` in the top
//! bit. That takes `⌊bits/8⌋ + 1` bytes, which is one more than `y` if its bits fill its own.

use primefold::PrimeElement;
use primefold::ff::PrimeField;
use primefold::subtle::{Choice, ConstantTimeEq, CtOption};

use super::extended::Extended;
use super::params::Params;

impl<C: Params> Extended<C> {
    const LAST: usize = C::Field::BITS as usize / 8;

    /// Writes the encoding over zeros.
    pub fn encode<B: AsMut<[u8]>>(self, mut zeros: B) -> B {
        let ((x, y), bytes) = (self.to_affine(), zeros.as_mut());
        bytes[..C::Field::BYTES].copy_from_slice(y.to_le_bytes().as_ref());
        bytes[Self::LAST] |= x.is_odd().unwrap_u8() << 7;
        zeros
    }

    /// Any point of the curve, from its one canonical encoding.
    pub fn decode(mut encoding: impl AsMut<[u8]>) -> CtOption<Self> {
        let bytes = encoding.as_mut();
        let x_is_odd = Choice::from(bytes[Self::LAST] >> 7);
        bytes[Self::LAST] &= 0x7f;
        let (y, padding) = bytes.split_at(C::Field::BYTES);
        let is_padded = padding.first().unwrap_or(&0).ct_eq(&0);
        C::Field::from_le_bytes(&y.try_into().expect("an element's length"))
            .and_then(|y| Self::decompress(y, x_is_odd))
            .and_then(|point| CtOption::new(point, is_padded))
    }
}
