//! The bits of an element, for `ff`.

use ff::{BitViewSized, FieldBits, PrimeFieldBits};

use crate::element::prime::ByteArray;
use crate::strategy::Strategy;
use crate::{Element, Prime};

/// The bits are those of the little-endian encoding, so they come in whole bytes.
impl<P, S: Strategy, const N: usize> PrimeFieldBits for Element<P, S, N>
where
    P: Prime<N, Bytes: BitViewSized>,
{
    type ReprBits = P::Bytes;

    fn to_le_bits(&self) -> FieldBits<P::Bytes> {
        FieldBits::new(self.to_le_bytes())
    }

    fn char_le_bits() -> FieldBits<P::Bytes> {
        FieldBits::new(ByteArray::from_words(&P::MODULUS))
    }
}
