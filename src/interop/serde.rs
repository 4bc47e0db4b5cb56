//! The traits of `serde`. `serdect` converts to and from hex without tables or branches.

use core::fmt;

use ff::PrimeField;
use serdect::array::{deserialize_hex_or_bin, serialize_hex_lower_or_bin};
use serdect::serde::de::value::StrDeserializer;
use serdect::serde::de::{Error, Visitor};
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
        let read = match deserializer.is_human_readable() {
            true => deserializer.deserialize_str(Encoding(&mut repr)),
            false => deserializer.deserialize_byte_buf(Encoding(&mut repr)),
        };
        let element = Self::from_repr(repr).into_option();
        repr.as_mut_slice().zeroize();
        read?;
        element.ok_or_else(|| D::Error::custom("field element is not below the modulus"))
    }
}

/// Fills a buffer from bytes or from hex, whichever comes. Under `flatten` and in untagged or
/// internally tagged enums, serde buffers the value and then calls every format human-readable.
struct Encoding<'a>(&'a mut [u8]);

fn check_length<E: Error>(actual: usize, expected: usize, unit: &str) -> Result<(), E> {
    match actual == expected {
        true => Ok(()),
        false => Err(E::custom(format_args!(
            "field element has {actual} {unit}, expected {expected}"
        ))),
    }
}

impl Visitor<'_> for Encoding<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a field element of {} bytes, or their hex digits",
            self.0.len()
        )
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<(), E> {
        check_length(bytes.len(), self.0.len(), "bytes")?;
        self.0.copy_from_slice(bytes);
        Ok(())
    }

    fn visit_str<E: Error>(self, hex: &str) -> Result<(), E> {
        check_length(hex.len(), 2 * self.0.len(), "hex digits")?;
        deserialize_hex_or_bin(self.0, StrDeserializer::new(hex)).map(drop)
    }
}
