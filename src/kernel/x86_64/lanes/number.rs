//! Eight numbers in limbs of 52 bits and their carries.

use core::ops::{Index, IndexMut};

use crate::kernel::x86_64::cpu::Ifma;
use crate::kernel::x86_64::vector::{U64x8, Vector};

/// Bits in a limb: the width of IFMA's factors.
pub const RADIX: u32 = 52;
pub const LIMB_MAX: u64 = (1 << RADIX) - 1;

/// `[U64x8; L]`, as a type that a prime can name: limb `i` of all eight numbers is at index `i`.
pub trait Number:
    Copy + Send + Sync + Index<usize, Output = U64x8> + IndexMut<usize> + 'static
{
    const LEN: usize;

    fn zero(cpu: Ifma) -> Self;
}

impl<const L: usize> Number for [U64x8; L] {
    const LEN: usize = L;

    #[inline(always)]
    fn zero(cpu: Ifma) -> Self {
        [U64x8::splat(cpu, 0); L]
    }
}

/// Brings every limb but the last into `0..2^52`. Limbs may be negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn carry<T: Number>(mut x: T) -> T {
    for i in 1..T::LEN {
        x[i] = x[i] + x[i - 1].signed_shr(RADIX);
        x[i - 1] = x[i - 1].low_bits(RADIX);
    }
    x
}

/// Carries `x`, first adding `addend` in the lanes where `x` is negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_if_negative<T: Number>(mut x: T, addend: &[u64]) -> T {
    let mut top = x[0];
    for i in 1..T::LEN {
        top = x[i] + top.signed_shr(RADIX);
    }
    let negative = top.is_negative();
    for i in 0..T::LEN {
        x[i] = negative.select(x[i] + x[i].constant(addend[i]), x[i]);
    }
    carry(x)
}

/// Adds `x·digit` to two neighbouring columns, for `x < 2^52` and a constant `digit` that is below
/// `2^52` or is minus a power of two. Each column changes by less than `2^52`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_multiple([low, high]: [U64x8; 2], x: U64x8, digit: i64) -> [U64x8; 2] {
    if digit == 0 {
        [low, high]
    } else if digit < 0 {
        let [low_part, high_part] = shifted(x, digit.trailing_zeros());
        [low - low_part, high - high_part]
    } else {
        let digit = x.constant(digit as u64);
        [
            low.add_low_product(x, digit),
            high.add_high_product(x, digit),
        ]
    }
}

/// `x·2^shift` as its low 52 bits and the rest. Shifts leave the multiplier free.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn shifted(x: U64x8, shift: u32) -> [U64x8; 2] {
    [(x << shift).low_bits(RADIX), x >> (RADIX - shift)]
}

/// `x·small`, not carried, and the column above it. Needs `small < 2^52`; columns are below `2^53`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scale<T: Number>(x: &T, small: U64x8) -> (T, U64x8) {
    let zero = small.constant(0);
    let (mut columns, mut high) = (*x, zero);
    for i in 0..T::LEN {
        columns[i] = high.add_low_product(x[i], small);
        high = zero.add_high_product(x[i], small);
    }
    (columns, high)
}

/// Whether every lane is carried and below `bound`. For `invariant!` only.
pub fn is_below<T: Number>(x: &T, bound: &[u64]) -> bool {
    (0..8).all(|lane| {
        let limbs = (0..T::LEN).rev().map(|i| x[i].to_array()[lane]);
        limbs.clone().all(|limb| limb <= LIMB_MAX)
            && limbs.lt(bound[..T::LEN].iter().rev().copied())
    })
}
