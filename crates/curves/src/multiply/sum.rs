//! Sums of any number of multiples, in bounded stack.

use core::array::from_fn;

use primefold::ff::Field;

use super::group::{Addend, Group};
use super::interleave::{Term, interleave_vartime};

/// Points and their scalars. No Jacobian point among them is the identity.
pub type Terms<'a, G, const K: usize> = &'a mut dyn Iterator<Item = (G, <G as Group<K>>::Scalar)>;

/// Whether a sum may take 64 KiB of stack. Any other target may be a microcontroller, and gets 8.
pub const HAS_ROOM: bool = cfg!(any(
    target_pointer_width = "64",
    target_family = "wasm",
    target_os = "linux",
    target_os = "android",
    windows,
));

/// The odd multiples of each point. The last is below the least order, 17.
const ROW: usize = if HAS_ROOM { 8 } else { 4 };

/// The terms in a batch, for elements of up to 32 bytes. Each takes up to `4·ROW + 6` elements.
const BATCH: usize = if HAS_ROOM { 32 } else { 4 };

/// Elements of up to this many bytes get half that batch, and longer ones a quarter.
const MIDDLE: usize = if HAS_ROOM { 72 } else { 48 };

/// `Σ k·P`, where `count` is about the number of terms, and only chooses the method.
///
/// Each scalar counts as the integer below `n`, so where the law is complete the points may be
/// outside the subgroup.
pub fn sum_vartime<G: Group<K>, const K: usize>(terms: Terms<G, K>, count: usize) -> G {
    match count {
        #[cfg(feature = "alloc")]
        super::buckets::LEAST.. => super::buckets::sum_vartime(terms, count),
        _ if const { size_of::<G::Field>() <= 32 } => in_batches_vartime::<G, K, BATCH>(terms),
        _ if const { size_of::<G::Field>() <= MIDDLE } => {
            in_batches_vartime::<G, K, { BATCH / 2 }>(terms)
        }
        _ => in_batches_vartime::<G, K, { BATCH / 4 }>(terms),
    }
}

/// Each batch costs one inversion and one run of doublings.
#[inline(never)]
fn in_batches_vartime<G: Group<K>, const K: usize, const TERMS: usize>(terms: Terms<G, K>) -> G {
    let mut rows = [[[G::Field::ZERO; K]; ROW]; TERMS];
    let mut scalars = [G::Scalar::ZERO; TERMS];
    let mut sum = G::IDENTITY;
    while let count @ 1.. = next_batch(terms, &mut rows, &mut scalars) {
        sum.add_point_vartime(&batch_sum_vartime(&rows, &scalars, count));
        if count < TERMS {
            break;
        }
    }
    sum
}

/// Fills as many rows and scalars as it can, and returns their number. This and the next function
/// stay out of line, so that their arrays share the stack.
#[inline(never)]
fn next_batch<G: Group<K>, const K: usize, const TERMS: usize>(
    terms: Terms<G, K>,
    rows: &mut [[Addend<G, K>; ROW]; TERMS],
    scalars: &mut [G::Scalar; TERMS],
) -> usize {
    let (mut points, mut count) = ([G::IDENTITY; TERMS], 0);
    for term in terms.take(TERMS) {
        (points[count], scalars[count]) = term;
        count += 1;
    }
    let mut scratch = [[G::Field::ZERO; ROW]; TERMS];
    let table = rows[..count].as_flattened_mut();
    G::odd_multiples(&points[..count], ROW, table, scratch.as_flattened_mut());
    count
}

#[inline(never)]
fn batch_sum_vartime<G: Group<K>, const K: usize, const TERMS: usize>(
    rows: &[[Addend<G, K>; ROW]; TERMS],
    scalars: &[G::Scalar; TERMS],
    count: usize,
) -> G {
    let mut terms: [_; TERMS] = from_fn(|i| Term::new_vartime((scalars[i], |_| ()), &rows[i]));
    interleave_vartime(&mut terms[..count])
}
