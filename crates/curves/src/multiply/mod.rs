//! Scalar multiplication by signed windows, for every curve.

mod digits;
pub mod group;
pub mod table;

use core::array;

use primefold::PrimeElement;
use primefold::ff::Field;
use primefold::zeroize::Zeroizing;

use digits::{Digit, Sliding, Windows};
use group::{Addend, Group};
use table::{Layout, Word};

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
    let length = 1 << (width - 1);
    let mut rows = Zeroizing::new([[G::Field::ZERO; K]; 16]);
    point.odd_multiples(
        &mut rows[..length],
        &mut *Zeroizing::new([G::Field::ZERO; 16]),
    );
    let columns: [[_; 16]; K] = array::from_fn(|k| array::from_fn(|i| rows[i][k]));
    let columns = Zeroizing::new(columns);

    let windows = Windows::new(k);
    let addend = |i| {
        let Digit { index, is_negative } = windows.digit(i);
        let find = |k: usize| G::Field::lookup(&columns[k][..length], index);
        let entry = array::from_fn(|k| find(k).unwrap_or(G::Field::ZERO));
        G::negate_if(&entry, is_negative)
    };
    let mut sum = G::from_addend(&addend(count - 1));
    for i in (1..count - 1).rev() {
        sum.double_n(width);
        sum.add_distinct(&addend(i));
    }
    sum.double_n(width);
    sum.add_or_double(&addend(0));
    G::conditional_select(&sum, &G::IDENTITY, k.is_zero())
}

/// `k·G` in constant time. Each pass adds one digit of every run, and the top digit comes last.
///
/// Up to a power of two, the sum so far, with or without `±` the next term, is `Σ ±dᵢ·2^(wi)` over
/// some of the digits. That is not zero, since its lowest digit is odd. Without the top digit `t` it
/// is below `2^(wt) < n` in size, so no addition before the last is exceptional. The last one gives
/// `k·G`, so its terms are not opposite, but they may be equal.
#[inline(never)]
pub fn base_point<G: Group<K>, const K: usize>(table: &[impl Word], k: &G::Scalar) -> G {
    if const { !cfg!(feature = "tables") } {
        return any_point(&G::generator(), k);
    }
    let (width, top) = (Windows::<G::Scalar>::WIDTH, Windows::<G::Scalar>::COUNT - 1);
    let Layout { passes, rows, .. } = const { Layout::of::<G, K>() };

    let windows = Windows::new(k);
    let addend = |row, i| {
        let Digit { index, is_negative } = windows.digit(i);
        G::negate_if(&table::scan::<G, K>(table, row, index), is_negative)
    };
    let mut sum = G::from_addend(&addend(0, passes - 1));
    for pass in (0..passes).rev() {
        let is_first = pass == passes - 1;
        if !is_first {
            sum.double_n(width);
        }
        for row in usize::from(is_first)..(top - pass).div_ceil(passes) {
            sum.add_distinct(&addend(row, row * passes + pass));
        }
    }
    sum.add_or_double(&addend(rows, top));
    G::conditional_select(&sum, &G::IDENTITY, k.is_zero())
}

/// A number `j` and a map `φ`. A scalar `k` splits into parts such that `k·P = Σ j·φ(P)`.
pub type Part<G, const K: usize> = (<G as Group<K>>::Scalar, fn(Addend<G, K>) -> Addend<G, K>);

/// A scalar as its own only part.
pub fn whole<G: Group<K>, const K: usize>(k: &G::Scalar) -> [Part<G, K>; 1] {
    [(*k, |addend| addend)]
}

/// `a·G + b·point`, with one run of doublings. The point is not the identity. It may be outside the
/// subgroup if scalars stay [`whole`], and `b` is then the integer below `n`.
#[inline(never)]
pub fn both_vartime<G: Group<K>, const K: usize, const PARTS: usize>(
    table: &[impl Word],
    [a, b]: [&G::Scalar; 2],
    point: &G,
    split: fn(&G::Scalar) -> [Part<G, K>; PARTS],
) -> G {
    let Layout { first_row, row, .. } = const { Layout::of::<G, K>() };
    let multiples = |point: &G| {
        let mut entries = [[G::Field::ZERO; K]; 8];
        point.odd_multiples(&mut entries[..row / 2], &mut [G::Field::ZERO; 8]);
        entries
    };
    let of_point = multiples(point);
    let of_base = (!cfg!(feature = "tables")).then(|| multiples(&G::generator()));
    let base = |index: usize| match &of_base {
        Some(entries) => entries[index],
        None => table::multiple_vartime::<G, K>(table, index),
    };
    let base_length = if of_base.is_some() {
        row / 2
    } else {
        first_row
    };

    let mut terms = [(a, base_length, true), (b, row / 2, false)].map(|(k, length, is_base)| {
        split(k).map(|(j, map)| {
            let mut digits = Sliding::new_vartime(&j, length);
            (digits.next_vartime(), digits, map, is_base)
        })
    });
    let terms = terms.as_flattened_mut();

    // The sum stands for `2^position·sum`.
    let (mut sum, mut position) = (G::IDENTITY, None);
    while let Some((next, digits, map, is_base)) = terms.iter_mut().max_by_key(|term| term.0)
        && let Some((place, digit)) = *next
    {
        if let Some(above) = position.replace(place).filter(|&above| above > place) {
            sum.double_n(above - place);
        }
        let index = digit.unsigned_abs() as usize / 2;
        let entry = if *is_base {
            base(index)
        } else {
            of_point[index]
        };
        sum.add_vartime(&G::negate_if(&map(entry), u8::from(digit < 0).into()));
        *next = digits.next_vartime();
    }
    if let Some(rest @ 1..) = position {
        sum.double_n(rest);
    }
    sum
}
