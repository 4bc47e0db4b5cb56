//! Pippenger's method, for long sums. A term costs one addition for each digit of its scalar, and
//! the digits widen as the sum grows.

use alloc::vec;
use alloc::vec::Vec;

use primefold::PrimeElement;
use primefold::ff::Field;

use super::digits::signed_digit_vartime;
use super::group::{Addend, Group};
use super::sum::Terms;

/// From this many terms on, it beats interleaving.
pub const LEAST: usize = 128;

/// `Σ k·P`, for about `count` terms.
#[inline(never)]
pub fn sum_vartime<G: Group<K>, const K: usize>(terms: Terms<G, K>, count: usize) -> G {
    let (addends, scalars) = gather(terms, count);

    // The top digit needs a spare bit. Each of the 2^(width − 1) buckets costs about two additions.
    let digits = |width| (G::Scalar::BITS as usize + 1).div_ceil(width);
    let cost = |&width: &usize| digits(width) as u64 * (count as u64 + (1 << width));
    let width = (2..16).min_by_key(cost).unwrap_or(2);

    // Bucket i sums the points whose digit is ±(i + 1).
    let mut buckets: Vec<Option<G>> = vec![None; 1 << (width - 1)];
    let mut sum = G::IDENTITY;
    for place in (0..digits(width)).rev() {
        for (addend, k) in addends.iter().zip(&scalars) {
            let digit = signed_digit_vartime(k.as_ref(), place, width);
            let Some(index) = (digit.unsigned_abs() as usize).checked_sub(1) else {
                continue;
            };
            let mut addend = *addend;
            if digit < 0 {
                G::negate_if(&mut addend, 1.into());
            }
            match &mut buckets[index] {
                Some(bucket) => bucket.add_vartime(&addend),
                empty => *empty = Some(G::from_addend(&addend)),
            }
        }
        // Bucket i is in i + 1 of the running sums.
        sum.double_n(width);
        let mut running = G::IDENTITY;
        for bucket in buckets.iter_mut().rev().skip_while(|it| it.is_none()) {
            if let Some(bucket) = bucket.take() {
                running.add_point_vartime(&bucket);
            }
            sum.add_point_vartime(&running);
        }
    }
    sum
}

type Bytes<G, const K: usize> = <<G as Group<K>>::Scalar as PrimeElement>::Bytes;

/// The points made affine by one inversion, and the scalars in little-endian bytes.
fn gather<G: Group<K>, const K: usize>(
    terms: Terms<G, K>,
    count: usize,
) -> (Vec<Addend<G, K>>, Vec<Bytes<G, K>>) {
    let mut columns = (Vec::with_capacity(count), Vec::with_capacity(count));
    columns.extend(terms.map(|(point, k)| (point, k.to_le_bytes())));
    let (points, scalars) = columns;
    let mut addends = vec![[G::Field::ZERO; K]; points.len()];
    G::odd_multiples(
        &points,
        1,
        &mut addends,
        &mut vec![G::Field::ZERO; points.len()],
    );
    (addends, scalars)
}
