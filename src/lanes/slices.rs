//! Operations on slices: eight elements at a time, and the rest one by one.

use core::fmt;

use super::vector::slices as vector;
use crate::prime_element::PrimeElement;

/// Two slices that must be equally long are not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LengthMismatch(usize, usize);

impl LengthMismatch {
    fn check<F>(a: &[F], b: &[F]) -> Result<(), Self> {
        if a.len() == b.len() {
            Ok(())
        } else {
            Err(Self(a.len(), b.len()))
        }
    }
}

impl fmt::Display for LengthMismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the slices have {} and {} elements, and must be equally long",
            self.0, self.1
        )
    }
}

impl core::error::Error for LengthMismatch {}

/// Multiplies each element of `values` by the one at its index in `factors`.
///
/// ```
/// use primefold::{fields::curve25519::FieldElement, lanes};
///
/// let mut values = [1, 2, 3].map(FieldElement::from);
/// lanes::mul_elementwise(&mut values, &[4, 5, 6].map(FieldElement::from))?;
/// assert_eq!(values, [4, 10, 18].map(FieldElement::from));
/// # Ok::<(), lanes::LengthMismatch>(())
/// ```
///
/// # Errors
///
/// Fails, and changes nothing, if the lengths differ.
pub fn mul_elementwise<F: PrimeElement>(
    values: &mut [F],
    factors: &[F],
) -> Result<(), LengthMismatch> {
    LengthMismatch::check(values, factors)?;
    let done = vector::mul_elementwise(values, factors);
    for (value, factor) in values[done..].iter_mut().zip(&factors[done..]) {
        *value *= factor;
    }
    Ok(())
}

/// `a[0]·b[0] + a[1]·b[1] + …`, which is zero for empty slices.
///
/// ```
/// use primefold::{fields::p256::Scalar, lanes};
///
/// let values = [1, 2, 3].map(Scalar::from);
/// assert_eq!(lanes::inner_product(&values, &values), Ok(Scalar::from(14)));
/// ```
///
/// # Errors
///
/// Fails if the lengths differ.
pub fn inner_product<F: PrimeElement>(a: &[F], b: &[F]) -> Result<F, LengthMismatch> {
    LengthMismatch::check(a, b)?;
    Ok(vector::inner_product(a, b).unwrap_or_else(|| F::scalar_inner_product(a, b)))
}

/// Inverts each element in place. A zero stays zero, and does not disturb the others.
///
/// It is [`Element::batch_invert`](crate::Element::batch_invert), on vectors for long slices.
pub fn batch_invert<F: PrimeElement>(values: &mut [F]) {
    if !vector::batch_invert(values) {
        F::batch_invert(values);
    }
}
