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
//! An entry is the elements of an [`Addend`], each little-endian and padded to a multiple of 8
//! bytes. So one table serves every strategy and target.

use core::array;
use core::hint::black_box;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use primefold::PrimeElement;
use primefold::ff::Field;

use super::digits;
use super::group::{Addend, Group};

const WORD: usize = size_of::<usize>();

/// The size and the rows of a curve's table.
pub struct Layout {
    /// The words in an element, and in an entry.
    element: usize,
    entry: usize,
    /// The entries in the first row, and in each of the others.
    pub first_row: usize,
    pub row: usize,
    pub passes: usize,
    /// The rows for digits below the top one.
    pub rows: usize,
}

impl Layout {
    /// With the fewest passes that keep it within 64 KiB. One pass in place of two would double
    /// the table to save `w` doublings.
    pub const fn of<G: Group<K>, const K: usize>() -> Self {
        let element = G::Field::BYTES.next_multiple_of(8) / WORD;
        let row = 1 << (digits::width(G::Scalar::BITS) - 1);
        let mut passes = 2;
        loop {
            let layout = Self {
                element,
                entry: K * element,
                first_row: 4 * row,
                row,
                passes,
                rows: (digits::count(G::Scalar::BITS) - 1).div_ceil(passes),
            };
            if layout.words() * WORD <= 64 << 10 {
                return layout;
            }
            passes += 1;
        }
    }

    pub const fn words(&self) -> usize {
        self.start(self.rows + 1)
    }

    /// Where a row for digits starts.
    const fn start(&self, row: usize) -> usize {
        (self.first_row + row * self.row) * self.entry
    }
}

/// A word of a table.
pub trait Word {
    fn get(&self) -> usize;
}

/// Of a table that ships with this crate.
impl Word for [u8; WORD] {
    #[inline(always)]
    fn get(&self) -> usize {
        usize::from_le_bytes(*self)
    }
}

/// Of a [`Lazy`] table.
impl Word for AtomicUsize {
    #[inline(always)]
    fn get(&self) -> usize {
        self.load(Ordering::Relaxed)
    }
}

/// The words of a file in `tables/`.
pub type Shipped = &'static [[u8; WORD]];

/// Includes a file of `tables/`, if the feature is on.
macro_rules! shipped {
    ($name:expr) => {{
        #[cfg(feature = "tables")]
        {
            // A static has one address, and the linker drops it from a program that never reads it.
            const BYTES: &[u8] = include_bytes!(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/tables/",
                $name,
                ".bin"
            ));
            static TABLE: [u8; BYTES.len()] = *BYTES.first_chunk().unwrap();
            TABLE.as_chunks().0
        }
        #[cfg(not(feature = "tables"))]
        &[]
    }};
}
pub(crate) use shipped;

/// A table that is computed when it is first used.
///
/// Nothing waits, so an interrupt cannot deadlock on it. Whoever finds it unfinished computes all
/// of it, and they all store the same words.
pub struct Lazy<const WORDS: usize> {
    is_ready: AtomicBool,
    words: [AtomicUsize; WORDS],
}

impl<const WORDS: usize> Lazy<WORDS> {
    /// A table that is not yet computed.
    pub const fn empty() -> Self {
        Self {
            is_ready: AtomicBool::new(false),
            words: [const { AtomicUsize::new(0) }; WORDS],
        }
    }

    /// The table of `G`, which must be the same at each call.
    pub fn get<G: Group<K>, const K: usize>(&self) -> &[AtomicUsize] {
        if WORDS != 0 && !self.is_ready.load(Ordering::Acquire) {
            compute::<G, K>(&mut |i, word| self.words[i].store(word, Ordering::Relaxed));
            self.is_ready.store(true, Ordering::Release);
        }
        &self.words
    }
}

/// Gives each word of the table to `store`, with its index.
#[inline(never)]
pub fn compute<G: Group<K>, const K: usize>(store: &mut dyn FnMut(usize, usize)) {
    let layout = const { Layout::of::<G, K>() };
    let (mut entries, mut scratch) = ([[G::Field::ZERO; K]; 64], [G::Field::ZERO; 64]);
    let mut index = 0;
    let mut write_row = |point: &G, length: usize| {
        point.odd_multiples(&mut entries[..length], &mut scratch);
        for element in entries[..length].as_flattened() {
            let bytes = element.to_le_bytes();
            for i in 0..layout.element {
                let byte = |j| bytes.as_ref().get(i * WORD + j).copied().unwrap_or(0);
                store(index, usize::from_le_bytes(array::from_fn(byte)));
                index += 1;
            }
        }
    };

    let mut point = G::generator();
    write_row(&point, layout.first_row);
    for i in 0..digits::count(G::Scalar::BITS) - 1 {
        if i % layout.passes == 0 {
            write_row(&point, layout.row);
        }
        point.double_n(digits::width(G::Scalar::BITS));
    }
    write_row(&point, layout.row);
}

/// The entry at a secret index of a row for digits. It reads the whole row.
#[inline(never)]
pub fn scan<G: Group<K>, const K: usize>(
    table: &[impl Word],
    row: usize,
    index: usize,
) -> Addend<G, K> {
    let layout = const { Layout::of::<G, K>() };
    let row = &table[layout.start(row)..][..layout.row * layout.entry];
    // Not knowing this shift, the compiler cannot see that the masks are conditions.
    let sign = black_box(usize::BITS - 1);
    let masks: [usize; 16] = array::from_fn(|i| (((i ^ index) as isize - 1) >> sign) as usize);
    array::from_fn(|k| {
        element(|i| {
            let words = row.chunks_exact(layout.entry);
            let words = words.map(|entry| entry[k * layout.element + i].get());
            words
                .zip(masks)
                .fold(0, |any, (word, mask)| any | word & mask)
        })
    })
}

/// `(2·index + 1)·G`.
pub fn multiple_vartime<G: Group<K>, const K: usize>(
    table: &[impl Word],
    index: usize,
) -> Addend<G, K> {
    let layout = const { Layout::of::<G, K>() };
    let entry = &table[index * layout.entry..][..layout.entry];
    array::from_fn(|k| element(|i| entry[k * layout.element + i].get()))
}

/// Decodes an element from its words.
#[inline(always)]
fn element<F: PrimeElement>(word: impl Fn(usize) -> usize) -> F {
    // Room for the longest field.
    let mut bytes = [[0; WORD]; 128 / WORD];
    for (i, bytes) in bytes[..F::BYTES.div_ceil(WORD)].iter_mut().enumerate() {
        *bytes = word(i).to_le_bytes();
    }
    let bytes = bytes.as_flattened()[..F::BYTES].try_into();
    F::from_le_bytes(&bytes.expect("the length is right")).unwrap_or(F::ZERO)
}
