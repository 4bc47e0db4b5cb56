//! Between big integers and the library's types.

use num_bigint::BigUint;
use primefold::crypto_bigint::Uint;
use primefold::strategy::Strategy;
use primefold::{Element, Prime};

/// The integer in `length` big-endian bytes, if it fits.
pub fn padded(value: &BigUint, length: usize) -> Option<Vec<u8>> {
    let mut bytes = value.to_bytes_le();
    (bytes.len() <= length).then(|| {
        bytes.resize(length, 0);
        bytes.reverse();
        bytes
    })
}

/// The integer, if the type can hold it.
#[inline(never)]
pub fn uint<const N: usize>(x: &BigUint) -> Option<Uint<N>> {
    padded(x, Uint::<N>::BYTES).map(|bytes| Uint::from_be_slice(&bytes))
}

/// The element, if the integer is below the modulus.
#[inline(never)]
pub fn element<P: Prime<N>, S: Strategy, const N: usize>(x: &BigUint) -> Option<Element<P, S, N>> {
    let bytes = padded(x, Element::<P, S, N>::BYTES)?;
    Element::from_be_bytes(&P::Bytes::try_from(&bytes).ok()?).into()
}

#[inline(never)]
pub fn integer<P: Prime<N>, S: Strategy, const N: usize>(x: Element<P, S, N>) -> BigUint {
    BigUint::from_bytes_be(x.to_be_bytes().as_ref())
}
