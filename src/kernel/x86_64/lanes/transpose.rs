//! Between eight numbers in words, one after another, and vectors of their limbs.

use core::ops::Index;

use super::number::{Number, RADIX};
use crate::kernel::product::unroll;
use crate::kernel::x86_64::cpu::Ifma;
use crate::kernel::x86_64::vector::{U64x8, Vector};

/// The 64 bits from bit `start`, which may be negative, of `len` digits of `width` bits each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bits_at(
    digits: &impl Index<usize, Output = U64x8>,
    len: usize,
    width: u32,
    start: isize,
) -> U64x8 {
    let mut bits = digits[0].constant(0);
    let first = start.max(0) as usize / width as usize;
    for i in first..first + 3 {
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

/// Transposes an 8×8 matrix: three perfect shuffles swap the bits of the row and column numbers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn transpose(mut rows: [U64x8; 8]) -> [U64x8; 8] {
    for _ in 0..3 {
        let old = rows;
        for i in 0..4 {
            [rows[2 * i], rows[2 * i + 1]] = old[i].zip(old[i + 4]);
        }
    }
    rows
}

/// The numbers must fit the limbs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_limbs<T: Number, const N: usize>(cpu: Ifma, numbers: &[&[u64; N]; 8]) -> T {
    let zero = U64x8::splat(cpu, 0);
    let mut words = [zero; 16];
    for (chunk, start) in words.as_chunks_mut().0.iter_mut().zip((0..N).step_by(8)) {
        let len = (N - start).min(8);
        for lane in 0..8 {
            let mut row = [0; 8];
            row[..len].copy_from_slice(&numbers[lane][start..][..len]);
            chunk[lane] = U64x8::new(cpu, row);
        }
        *chunk = transpose(*chunk);
    }
    let mut limbs = T::zero(cpu);
    unroll!(for i in ..T::LEN => {
        limbs[i] = bits_at(&words, N, 64, i as isize * RADIX as isize).low_bits(RADIX);
    });
    limbs
}

/// The limbs must be carried, and the numbers must fit the words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_words<T: Number, const N: usize>(limbs: &T, numbers: &mut [&mut [u64; N]; 8]) {
    let mut words = [limbs[0].constant(0); 16];
    unroll!(for i in ..N => {
        words.as_mut_slice()[i] = bits_at(limbs, T::LEN, RADIX, 64 * i as isize);
    });
    for (chunk, start) in words.as_chunks().0.iter().zip((0..N).step_by(8)) {
        let rows = transpose(*chunk);
        let len = (N - start).min(8);
        for lane in 0..8 {
            numbers[lane][start..][..len].copy_from_slice(&rows[lane].to_array()[..len]);
        }
    }
}
