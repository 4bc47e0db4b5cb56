//! Numbers in limbs, several side by side, and their carries.

use super::shape::{Array, Cpu, Factors, Format, Number, Part};
use crate::kernel::lengths::Length;
use crate::kernel::product::unroll;
use crate::kernel::vector::{Limb, Signed, Words};

/// Brings every limb but the last into `0..2^RADIX`. Limbs may be negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn carry<T: Format, V: Signed>(mut x: Array<T, V>) -> Array<T, V> {
    for i in 1..T::LEN {
        x[i] = x[i] + x[i - 1].signed_shr(T::RADIX);
        x[i - 1] = x[i - 1].low_bits(T::RADIX);
    }
    x
}

/// A value whose sign is that of `x`, which need not be carried.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sign<T: Format>(x: &Number<T>) -> T::Limb {
    let mut top = x[0];
    for i in 1..T::LEN {
        top = x[i] + top.signed_shr(T::RADIX);
    }
    top
}

/// Carries `x`, first adding `addend` in the lanes where `x` is negative.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_if_negative<T: Format>(mut x: Number<T>, addend: &[u64]) -> Number<T> {
    let sign = sign::<T>(&x);
    for i in 0..T::LEN {
        x[i] = sign.select(x[i] + sign.constant(addend[i]), x[i]);
    }
    carry::<T, _>(x)
}

/// Adds `x·digit` to two neighbouring columns, if products split. `x` is a limb, and the constant
/// `digit` is below `2^52` or is minus a power of two. Each column changes by less than `2^52`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_multiple<V: Words>([low, high]: [V; 2], x: V, digit: i64) -> [V; 2] {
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

/// `x·2^shift` as its low limb and the rest. Shifts leave the multiplier free.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn shifted<V: Words>(x: V, shift: u32) -> [V; 2] {
    [(x << shift).low_bits(V::RADIX), x >> (V::RADIX - shift)]
}

/// `x·small`, not carried, and the column above it. `small` fits the multiplier.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scale<T: Format>(x: &Factors<T>, small: Part<T>) -> (Factors<T>, Part<T>) {
    let zero = small.constant(0);
    let (mut columns, mut high) = (*x, zero);
    for i in 0..T::LEN {
        columns[i] = high.add_low_product(x[i], small);
        high = zero.add_high_product(x[i], small);
    }
    (columns, high)
}

/// Some lanes of `x`, in a form that only the multiplier may read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn factors<T: Format>(x: &Number<T>, part: usize) -> Factors<T> {
    let mut factors = T::Length::repeat(x[0].factor(part));
    unroll!(for i in ..T::LEN => {
        factors[i] = x[i].factor(part);
    });
    factors
}

/// Some lanes of `x`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn widened<T: Format>(x: &Number<T>, part: usize) -> Factors<T> {
    let mut limbs = factors::<T>(x, part);
    if T::Limb::PARTS > 1 {
        for i in 0..T::LEN {
            limbs[i] = limbs[i].low_bits(T::RADIX);
        }
    }
    limbs
}

/// Gathers the carried numbers that `compute` gives for each part of the lanes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_parts<T: Format>(cpu: Cpu<T>, compute: impl Fn(usize) -> Factors<T>) -> Number<T> {
    let mut x = T::Length::repeat(T::Limb::splat(cpu, 0));
    unroll!(for part in ..T::Limb::PARTS => {
        fill::<T>(&mut x, part, &compute(part));
    });
    x
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fill<T: Format>(x: &mut Number<T>, part: usize, limbs: &Factors<T>) {
    unroll!(for i in ..T::LEN => {
        x[i] = x[i].with_part(part, limbs[i]);
    });
}

/// Whether every lane is carried and below `bound`. For `invariant!` only.
pub fn is_below<T: Format>(x: &Number<T>, bound: &[u64]) -> bool {
    let mut excess = *x;
    for i in 0..T::LEN {
        excess[i] = x[i] - x[i].constant(bound[i]);
    }
    (0..T::LEN).all(|i| x[i].is_below(1 << T::RADIX)) && sign::<T>(&excess).signs() == u8::MAX
}
