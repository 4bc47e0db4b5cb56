//! Between eight numbers in words, one after another, and vectors of their limbs.

use core::ops::Index;

use super::number::widened;
use super::shape::{Cpu, Factors, Format, Number, Part};
use crate::kernel::lengths::Length;
use crate::kernel::product::unroll;
use crate::kernel::vector::{Limb, Signed, Words};

/// The 64 bits from bit `start`, which may be negative, of `len` digits of `width` bits each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bits_at<V: Words>(
    digits: &impl Index<usize, Output = V>,
    len: usize,
    width: u32,
    start: isize,
) -> V {
    let mut bits = digits[0].constant(0);
    let first = start.max(0) as usize / width as usize;
    for i in first..first + 4 {
        let offset = (i * width as usize) as isize - start;
        if i < len && offset < 64 {
            bits = bits
                | if offset < 0 {
                    digits[i] >> -offset as u32
                } else {
                    digits[i] << offset as u32
                };
        }
    }
    bits
}

/// One part of the numbers, which must fit the limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_limbs<T: Format, const N: usize>(
    cpu: Cpu<T>,
    numbers: &[&[u64; N]; 8],
    part: usize,
) -> Factors<T> {
    let words = Part::<T>::gather(
        cpu,
        #[inline(always)]
        |lane| numbers[lane * T::Limb::PARTS + part],
    );
    let mut limbs = T::Length::repeat(words[0]);
    unroll!(for i in ..T::LEN => {
        limbs[i] = bits_at(&words, N, 64, i as isize * T::RADIX as isize).low_bits(T::RADIX);
    });
    limbs
}

/// The limbs must be carried, and the numbers must fit the words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_words<T: Format, const N: usize>(x: &Number<T>, numbers: &mut [&mut [u64; N]; 8]) {
    for part in 0..T::Limb::PARTS {
        let limbs = widened::<T>(x, part);
        let mut words = [limbs[0]; N];
        unroll!(for i in ..N => {
            words[i] = bits_at(&limbs, T::LEN, T::RADIX, 64 * i as isize);
        });
        Words::scatter(
            &words,
            #[inline(always)]
            |lane, number| *numbers[lane * T::Limb::PARTS + part] = number,
        );
    }
}
