//! The traits of `serde`. `serdect` converts to and from hex without tables or branches.

use ff::PrimeField;
use serdect::array::{deserialize_hex_or_bin, serialize_hex_lower_or_bin};
use serdect::serde::de::Error;
use serdect::serde::{Deserialize, Deserializer, Serialize, Serializer};
use zeroize::Zeroize;

use crate::strategy::Strategy;
use crate::{Element, Prime};

/// Writes the canonical encoding, in the field's declared byte order: a byte string in binary
/// formats, and lower-case hex in text formats.
///
/// ```
/// use primefold::fields::poly1305::FieldElement;
///
/// let json = serde_json::to_string(&FieldElement::from(0xabcd))?;
/// assert_eq!(json, r#""cdab000000000000000000000000000000""#);
/// assert_eq!(serde_json::from_str::<FieldElement>(&json)?, FieldElement::from(0xabcd));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<P: Prime<N>, S: Strategy, const N: usize> Serialize for Element<P, S, N> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        let mut repr = self.to_repr();
        let result = serialize_hex_lower_or_bin(&repr, serializer);
        repr.as_mut_slice().zeroize();
        result
    }
}

/// Reads what [`Serialize`] writes, with hex in either case. It refuses any other length, and a
/// value that is not below the modulus.
impl<'de, P: Prime<N>, S: Strategy, const N: usize> Deserialize<'de> for Element<P, S, N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut repr = <Self as PrimeField>::Repr::default();
        let length = deserialize_hex_or_bin(&mut repr, deserializer).map(<[u8]>::len);
        let element = Self::from_repr(repr).into_option();
        repr.as_mut_slice().zeroize();

        // `serdect` lets a hex string be shorter than the buffer.
        match length? {
            length if length == Self::BYTES => {
                element.ok_or_else(|| D::Error::custom("field element is not below the modulus"))
            }
            length => Err(D::Error::custom(format_args!(
                "field element has {length} bytes, expected {}",
                Self::BYTES
            ))),
        }
    }
}
