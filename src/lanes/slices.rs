//! Operations on slices: eight elements at a time, and the rest one by one.
//!
//! Elements are packed in their stored form, which multiplies every lane by one constant,
//! `λ = 2^(e-v)` in the terms of [`Packing`](super::packing). Each operation removes it
//! where that costs least.

use core::fmt;

use super::form::Packed;
use crate::kernel::native::lanes::{self as kernel, Cpu};
use crate::prime_element::PrimeElement;

/// Rows of eight elements that share one scalar inversion.
const BATCH_ROWS: usize = 16;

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
    mut values: &mut [F],
    mut factors: &[F],
) -> Result<(), LengthMismatch> {
    LengthMismatch::check(values, factors)?;
    // In a smaller field, converting costs more than the vector product saves.
    if F::NUM_BITS > 192
        && let Some(cpu) = Cpu::get()
    {
        let (rows, factor_rows);
        ((rows, values), (factor_rows, factors)) = (values.as_chunks_mut(), factors.as_chunks());
        for (row, factors) in rows.iter_mut().zip(factor_rows) {
            let mut product = F::pack_stored(cpu, factors);
            F::enter_lanes(&mut product);
            product.mul_assign(&F::pack_stored(cpu, row));
            F::unpack_stored(&product, row);
        }
    }
    for (value, factor) in values.iter_mut().zip(factors) {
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
    let Some(cpu) = Cpu::get().filter(|_| a.len() >= 32) else {
        return Ok(F::scalar_inner_product(a, b));
    };
    let ((a_rows, a_rest), (b_rows, b_rest)) = (a.as_chunks(), b.as_chunks());
    let mut sum = Packed::<F>::zero(cpu);
    for (a, b) in a_rows.iter().zip(b_rows) {
        sum.add_assign(&F::pack_stored(cpu, a).mul(&F::pack_stored(cpu, b)));
    }
    // Each term has λ². Entering removes one, and unpacking the other.
    F::enter_lanes(&mut sum);
    let mut sums = [F::ZERO; 8];
    F::unpack_stored(&sum, &mut sums);
    Ok(sums.iter().sum::<F>() + F::scalar_inner_product(a_rest, b_rest))
}

/// Inverts each element in place. A zero stays zero, and does not disturb the others.
///
/// It is [`Element::batch_invert`](crate::Element::batch_invert), on vectors for long slices.
pub fn batch_invert<F: PrimeElement>(values: &mut [F]) {
    let Some(cpu) = Cpu::get() else {
        return F::batch_invert(values);
    };
    for batch in values.chunks_mut(8 * BATCH_ROWS) {
        if batch.len() < 24 {
            F::batch_invert(batch);
            continue;
        }
        // Zeros fill the last row, which is cheaper than another inversion.
        let (rows, rest) = batch.as_chunks_mut();
        let mut last = [F::ZERO; 8];
        last[..rest.len()].copy_from_slice(rest);
        invert_rows(cpu, rows, (!rest.is_empty()).then_some(&mut last));
        rest.copy_from_slice(&last[..rest.len()]);
    }
}

/// Montgomery's trick in each lane, on at most `BATCH_ROWS` rows in all.
fn invert_rows<F: PrimeElement>(cpu: Cpu, rows: &mut [[F; 8]], last: Option<&mut [F; 8]>) {
    // Unoptimised, a tuple is a second copy of its parts.
    let zero = Packed::<F>::zero(cpu);
    let filler = F::pack_stored(cpu, &[F::ONE; 8]);
    let nonzero = |row: &Packed<F>, zeros| kernel::select(row, &filler, zeros);

    // For each row, its zero lanes and the product of the rows before it.
    let mut zeros = [0; BATCH_ROWS];
    let mut before = [zero; BATCH_ROWS];
    let mut product = filler;
    for (i, row) in rows.iter().chain(last.as_deref()).enumerate() {
        let row = F::pack_stored(cpu, row);
        zeros[i] = kernel::zero_lanes(&row);
        before[i] = product;
        product.mul_assign(&nonzero(&row, zeros[i]));
    }

    // Unpacking, inverting and packing turn t into λ²/t. So a lane λ·x ends as λ/x, as it must.
    let mut totals = [F::ZERO; 8];
    F::unpack_stored(&product, &mut totals);
    F::batch_invert_with_scratch(&mut totals, &mut [F::ZERO; 7]);
    let mut inverse = F::pack_stored(cpu, &totals);

    let count = rows.len() + usize::from(last.is_some());
    for (i, row) in (0..count).rev().zip(rows.iter_mut().chain(last).rev()) {
        let result = inverse.mul(&before[i]);
        inverse.mul_assign(&nonzero(&F::pack_stored(cpu, row), zeros[i]));
        F::unpack_stored(&kernel::select(&result, &zero, zeros[i]), row);
    }
}
