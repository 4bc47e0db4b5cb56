//! Scalar multiplication by signed windows, for every curve.

#[cfg(feature = "alloc")]
mod buckets;
mod digits;
pub mod group;
mod interleave;
pub mod lazy;
pub mod sum;
pub mod table;

use core::slice::from_ref;

use primefold::ff::Field;
use primefold::lookup_row;
use primefold::zeroize::Zeroizing;

use digits::{Digit, Windows};
use group::{Addend, Group};
pub use interleave::{Part, whole};
use interleave::{Term, interleave_vartime};
use table::Layout;

/// The multiple that a secret digit names, from a row of odd ones. It reads the whole row.
#[inline]
fn multiple<G: Group<K>, const K: usize>(row: &[Addend<G, K>], digit: Digit) -> Addend<G, K> {
    let mut entry = [G::Field::ZERO; K];
    lookup_row(row, digit.index, &mut entry);
    G::negate_if(&mut entry, digit.is_negative);
    entry
}

/// `k·point` in constant time, for a point of the subgroup.
///
/// Let `m < n` be the odd number whose digits [`Windows`] gives. Before a digit `d` is added, the
/// sum is `2^w·j` times the point, where `j ≥ 1` is the value of the digits above. An addition is
/// exceptional if `n` divides `2^w·j` or `2^w·j ± d`, and all three are positive.
///
/// - Before the last digit they are at most `m/2^w + 2^(w + 1)`, which is below `n`.
/// - At the last, `2^w·j + d` is `m`, and `2^w·j` is even and below `2n`. But `m − 2d` is `n` for a
///   few `m` just below it, and then that addition is a doubling.
#[inline(never)]
pub fn any_point<G: Group<K>, const K: usize>(point: &G, k: &G::Scalar) -> G {
    let (width, count) = (Windows::<G::Scalar>::WIDTH, Windows::<G::Scalar>::COUNT);
    let mut row = Zeroizing::new([[G::Field::ZERO; K]; 16]);
    let row = &mut row[..1 << (width - 1)];
    G::odd_multiples(
        from_ref(point),
        row.len(),
        row,
        &mut *Zeroizing::new([G::Field::ZERO; 16]),
    );

    let windows = Windows::new(k);
    let addend = |i| multiple::<G, K>(row, windows.digit(i));
    let mut sum = G::from_addend(&addend(count - 1));
    for i in (1..count - 1).rev() {
        sum.double_n(width);
        sum.add_distinct(&addend(i));
    }
    sum.double_n(width);
    sum.add_or_double(&addend(0));
    G::conditional_select(&sum, &G::IDENTITY, k.is_zero())
}

/// `k·G` in constant time, from `G`'s table, which may be empty.
#[inline(always)]
pub fn base_point<G: Group<K>, const K: usize>(table: &[Addend<G, K>], k: &G::Scalar) -> G {
    match cfg!(feature = "tables") && !table.is_empty() {
        true => by_table(table, k),
        false => any_point(&G::generator(), k),
    }
}

/// Each pass adds one digit of every run, and the top digit comes last.
///
/// Up to a power of two, the sum so far, with or without `±` the next term, is `Σ ±dᵢ·2^(wi)` over
/// some of the digits. That is not zero, since its lowest digit is odd. Without the top digit `t` it
/// is below `2^(wt) < n` in size, so no addition before the last is exceptional. The last one gives
/// `k·G`, so its terms are not opposite, but they may be equal.
#[inline(never)]
fn by_table<G: Group<K>, const K: usize>(table: &[Addend<G, K>], k: &G::Scalar) -> G {
    let (width, top) = (Windows::<G::Scalar>::WIDTH, Windows::<G::Scalar>::COUNT - 1);
    let Layout {
        first_row,
        row: length,
        passes,
        rows,
    } = const { Layout::of::<G, K>() };

    let windows = Windows::new(k);
    let addend = |row, i| {
        multiple::<G, K>(
            &table[first_row + row * length..][..length],
            windows.digit(i),
        )
    };
    let mut sum = G::from_addend(&addend(0, passes - 1));
    for (turn, pass) in (0..passes).rev().enumerate() {
        if turn > 0 {
            sum.double_n(width);
        }
        // The last run may be too short for this pass.
        let runs = rows - usize::from((rows - 1) * passes + pass >= top);
        for step in usize::from(turn == 0)..runs {
            // Going back and forth finds the last rows still in the cache.
            let row = if turn % 2 == 0 { step } else { runs - 1 - step };
            sum.add_distinct(&addend(row, row * passes + pass));
        }
    }
    sum.add_or_double(&addend(rows, top));
    G::conditional_select(&sum, &G::IDENTITY, k.is_zero())
}

/// `a·G + b·point`, with one run of doublings. The point is not the identity. It may be outside the
/// subgroup if scalars stay [`whole`], and `b` is then the integer below `n`.
#[inline(never)]
pub fn both_vartime<G: Group<K>, const K: usize, const PARTS: usize>(
    table: &[Addend<G, K>],
    [a, b]: [&G::Scalar; 2],
    point: &G,
    split: fn(&G::Scalar) -> [Part<G, K>; PARTS],
) -> G {
    let Layout { first_row, row, .. } = const { Layout::of::<G, K>() };
    let mut rows = [[[G::Field::ZERO; K]; 8]; 2];
    let [of_base, of_point] = rows.each_mut().map(|entries| &mut entries[..row / 2]);
    let scratch = &mut [G::Field::ZERO; 8];
    G::odd_multiples(from_ref(point), row / 2, of_point, scratch);
    let of_base = table.get(..first_row).unwrap_or_else(|| {
        G::odd_multiples(&[G::generator()], row / 2, of_base, scratch);
        of_base
    });

    let mut terms = [(a, of_base), (b, of_point)]
        .map(|(k, row)| split(k).map(|part| Term::new_vartime(part, row)));
    interleave_vartime(terms.as_flattened_mut())
}
