//! The number of limbs of a prime in vectors, as a type. Only the declaring macro can make one.

use core::ops::{Index, IndexMut};

/// The fewest limbs of `radix` bits that hold `4p`, for a prime of this many bits.
pub const fn limb_count(bits: usize, radix: usize) -> usize {
    (bits + 2).div_ceil(radix)
}

/// The length `L`.
pub struct Count<const L: usize>;

/// A length of arrays.
pub trait Length: 'static {
    const LEN: usize;

    type Array<V: Copy + Send + Sync + 'static>: Copy
        + Send
        + Sync
        + Index<usize, Output = V>
        + IndexMut<usize>;

    fn repeat<V: Copy + Send + Sync>(value: V) -> Self::Array<V>;
}

impl<const L: usize> Length for Count<L> {
    const LEN: usize = L;

    type Array<V: Copy + Send + Sync + 'static> = [V; L];

    #[inline(always)]
    fn repeat<V: Copy + Send + Sync>(value: V) -> [V; L] {
        [value; L]
    }
}
