//! The operations on slices, eight elements at a time. Only IFMA repays their conversions.
//!
//! Elements are packed in their stored form, which multiplies every lane by one constant,
//! `λ = 2^(e-v)` in the terms of [`packing`](super::packing). Each operation removes it where that
//! costs least.

use super::packed::Packed;
use super::shape::{Cpu, Format};
use crate::kernel::native::lanes::Wide;
use crate::prime_element::PrimeElement;

/// Rows of eight elements that share one scalar inversion.
const BATCH_ROWS: usize = 16;

/// Returns how many elements it has done, from the first.
pub fn mul_elementwise<F: PrimeElement>(values: &mut [F], factors: &[F]) -> usize {
    // In a smaller field, converting costs more than the vector product saves.
    let cpu = Packed::<F::WideFormat<Wide>>::active().filter(|_| F::NUM_BITS > 192);
    cpu.map_or(0, |cpu| {
        mul_rows::<F, F::WideFormat<Wide>>(cpu, values, factors)
    })
}

/// `None` if scalar code is to do it.
pub fn inner_product<F: PrimeElement>(a: &[F], b: &[F]) -> Option<F> {
    let cpu = Packed::<F::WideFormat<Wide>>::active().filter(|_| a.len() >= 32)?;
    Some(sum_rows::<F, F::WideFormat<Wide>>(cpu, a, b))
}

/// Returns whether it has done it.
pub fn batch_invert<F: PrimeElement>(values: &mut [F]) -> bool {
    let cpu = Packed::<F::WideFormat<Wide>>::active();
    cpu.map(|cpu| invert_batches::<F, F::WideFormat<Wide>>(cpu, values))
        .is_some()
}

pub(super) fn mul_rows<F: PrimeElement, T: Format>(
    cpu: Cpu<T>,
    values: &mut [F],
    factors: &[F],
) -> usize {
    let rows = values.as_chunks_mut().0;
    for (row, factors) in rows.iter_mut().zip(factors.as_chunks().0) {
        let mut product = F::pack_stored::<T>(cpu, factors);
        F::enter_lanes(&mut product);
        product.mul_assign(&F::pack_stored(cpu, row));
        *row = F::unpack_stored(&product);
    }
    8 * rows.len()
}

pub(super) fn sum_rows<F: PrimeElement, T: Format>(cpu: Cpu<T>, a: &[F], b: &[F]) -> F {
    let ((a_rows, a_rest), (b_rows, b_rest)) = (a.as_chunks(), b.as_chunks());
    let mut sum = Packed::<T>::zero(cpu);
    for (a, b) in a_rows.iter().zip(b_rows) {
        sum.add_assign(&F::pack_stored(cpu, a).mul(&F::pack_stored(cpu, b)));
    }
    // Each term has λ². Entering removes one, and unpacking the other.
    F::enter_lanes(&mut sum);
    F::unpack_stored(&sum).iter().sum::<F>() + F::scalar_inner_product(a_rest, b_rest)
}

pub(super) fn invert_batches<F: PrimeElement, T: Format>(cpu: Cpu<T>, values: &mut [F]) {
    for batch in values.chunks_mut(8 * BATCH_ROWS) {
        if batch.len() < 24 {
            F::batch_invert(batch);
            continue;
        }
        // Zeros fill the last row, which is cheaper than another inversion.
        let (rows, rest) = batch.as_chunks_mut();
        let mut last = [F::ZERO; 8];
        last[..rest.len()].copy_from_slice(rest);
        invert_rows::<F, T>(cpu, rows, (!rest.is_empty()).then_some(&mut last));
        rest.copy_from_slice(&last[..rest.len()]);
    }
}

/// Montgomery's trick in each lane, on at most `BATCH_ROWS` rows in all.
fn invert_rows<F: PrimeElement, T: Format>(
    cpu: Cpu<T>,
    rows: &mut [[F; 8]],
    last: Option<&mut [F; 8]>,
) {
    // Unoptimised, a tuple is a second copy of its parts, and only closures share stack.
    let zero = Packed::<T>::zero(cpu);
    let filler = F::pack_stored(cpu, &[F::ONE; 8]);
    let nonzero = |row: &Packed<T>, zeros| row.select_lanes(&filler, zeros);

    // For each row, its zero lanes and the product of the rows before it.
    let mut zeros = [0; BATCH_ROWS];
    let mut before = [zero; BATCH_ROWS];
    let mut product = filler;
    let all = rows.iter().chain(last.as_deref());
    all.enumerate().for_each(|(i, row)| {
        let row = F::pack_stored(cpu, row);
        zeros[i] = row.zero_lanes();
        before[i] = product;
        product.mul_assign(&nonzero(&row, zeros[i]));
    });

    // Unpacking, inverting and packing turn t into λ²/t. So a lane λ·x ends as λ/x, as it must.
    let mut totals = F::unpack_stored(&product);
    F::batch_invert_with_scratch(&mut totals, &mut [F::ZERO; 7]);
    let mut inverse = F::pack_stored::<T>(cpu, &totals);

    let count = rows.len() + usize::from(last.is_some());
    let rows = (0..count).rev().zip(rows.iter_mut().chain(last).rev());
    rows.for_each(|(i, row)| {
        let result = inverse.mul(&before[i]);
        inverse.mul_assign(&nonzero(&F::pack_stored(cpu, row), zeros[i]));
        *row = F::unpack_stored(&result.select_lanes(&zero, zeros[i]));
    });
}
