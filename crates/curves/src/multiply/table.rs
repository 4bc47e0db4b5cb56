//! Tables of multiples of a base point `G`.
//!
//! A table is rows of odd multiples `P`, `3P`, `5P` and so on, for the digits of
//! [`Windows`](digits::Windows), of width `w`:
//!
//! | Rows | `P` | Entries |
//! |---|---|---|
//! | one, for public scalars | `G` | `2^(w + 1)` |
//! | one for each run of `passes` digits below the top one | `2^(wi)·G`, where digit `i` starts the run | `2^(w − 1)` |
//! | one for the top digit `i` | `2^(wi)·G` | `2^(w − 1)` |
//!
//! An entry is an [`Addend`]. A file in `tables/` has each element as its little-endian encoding, so
//! it serves every strategy and target. The compiler decodes it, in a program that uses the curve.

use primefold::ff::Field;
use primefold::strategy::Strategy;
use primefold::{Element, Prime, PrimeElement};

use super::digits;
use super::group::{Addend, Group};

/// The rows of a curve's table.
pub struct Layout {
    /// The entries in the first row, and in each of the others.
    pub first_row: usize,
    pub row: usize,
    pub passes: usize,
    /// The rows for digits below the top one.
    pub rows: usize,
}

impl Layout {
    /// With the fewest passes that keep it within 64 KiB, in 64-bit words. One pass in place of two
    /// would double the table to save `w` doublings.
    pub const fn of<G: Group<K>, const K: usize>() -> Self {
        let row = 1 << (digits::width(G::Scalar::BITS) - 1);
        let mut passes = 2;
        loop {
            let layout = Self {
                first_row: 4 * row,
                row,
                passes,
                rows: (digits::count(G::Scalar::BITS) - 1).div_ceil(passes),
            };
            if layout.entries() * K * G::Field::BYTES.next_multiple_of(8) <= 64 << 10 {
                return layout;
            }
            passes += 1;
        }
    }

    pub const fn entries(&self) -> usize {
        self.first_row + (self.rows + 1) * self.row
    }
}

/// Fills a table of the right length.
#[inline(never)]
#[allow(dead_code, reason = "not every build computes a table")]
pub fn compute<G: Group<K>, const K: usize>(table: &mut [Addend<G, K>]) {
    let layout = const { Layout::of::<G, K>() };
    let (first, rest) = table.split_at_mut(layout.first_row);
    let (mut point, scratch) = (G::generator(), &mut [G::Field::ZERO; 64]);
    G::odd_multiples(&[point], layout.first_row, first, scratch);

    let (mut digit, top) = (0, digits::count(G::Scalar::BITS) - 1);
    for row in rest.chunks_exact_mut(layout.row) {
        G::odd_multiples(&[point], layout.row, row, scratch);
        let run = layout.passes.min(top - digit);
        if run > 0 {
            point.double_n(run * digits::width(G::Scalar::BITS));
            digit += run;
        }
    }
}

/// The table in the file of this name, as entries of `$K` elements of `$Field` on any strategy. It is
/// empty without the feature `tables`.
macro_rules! shipped {
    ($name:ident, $Field:ty, $K:literal) => {{
        #[cfg(feature = "tables")]
        const BYTES: &[u8] = include_bytes!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tables/",
            stringify!($name),
            ".bin"
        ));
        #[cfg(not(feature = "tables"))]
        const BYTES: &[u8] = &[];
        const ENTRIES: usize = BYTES.len() / <$Field>::BYTES / $K;
        &const { &$crate::multiply::table::decode::<_, _, _, $K, ENTRIES>(BYTES) }.0
    }};
}
pub(crate) use shipped;

/// So that no vector load spans two cache lines.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

pub const fn decode<
    P: Prime<N>,
    S: Strategy,
    const N: usize,
    const K: usize,
    const ENTRIES: usize,
>(
    mut bytes: &[u8],
) -> Aligned<[[Element<P, S, N>; K]; ENTRIES]> {
    let (mut table, mut i) = ([[Element::ZERO; K]; ENTRIES], 0);
    while i < K * ENTRIES {
        let element;
        (element, bytes) = bytes.split_at(Element::<P, S, N>::BYTES);
        table[i / K][i % K] = Element::const_from_le_bytes(element).unwrap();
        i += 1;
    }
    Aligned(table)
}
