//! Between big integers and the library's types.

use num_bigint::BigUint;
use primefold::PrimeElement;
use primefold::crypto_bigint::Uint;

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
pub fn element<F: PrimeElement>(x: &BigUint) -> Option<F> {
    let bytes = padded(x, F::BYTES)?;
    F::from_be_bytes(&F::Bytes::try_from(&bytes).ok()?).into()
}

#[inline(never)]
pub fn integer<F: PrimeElement>(x: F) -> BigUint {
    BigUint::from_bytes_be(x.to_be_bytes().as_ref())
}
