//! Poly1305 on several blocks at once.
//!
//! With `n` lanes and `R = r^n`, each lane runs Horner's rule in `R` over every `n`-th block. The
//! last row of blocks is multiplied by `r^n … r^1` instead, and the lanes are added up. Rows go in
//! groups of `g` that share one carry: `h = (h + m[0])·R^g + m[1]·R^(g-1) + … + m[g-1]·R`.

use zeroize::optimization_barrier;

use crate::kernel::bounded::{Bounded, sum};
use crate::kernel::poly1305::{Block, Horner, Residue};
use crate::kernel::portable;
use crate::kernel::x86_64::vector::Vector;

impl Residue {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn words(self) -> [u64; 3] {
        [self.low as u64, (self.low >> 64) as u64, self.top]
    }

    /// The square, with no help from clamping.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn square(self) -> Self {
        invariant!(self.top <= 4);
        let (low, high) = self.low.carrying_mul(self.low, 0);
        // What passes 2^128 is high + above·2^128, and is below 25·2^128.
        let (high, above) = self.low.carrying_mul(self.top.times(2).into(), high);
        let above = self.top.times(self.top).plus(above as u64);
        // Its multiples of 4 wrap to 5/4 of themselves, which leaves top ≤ 3 + 24 + 6 + 2.
        let sum = Self {
            low,
            top: (high as u64 & 3).plus(above).plus(above >> 2),
        }
        .plus(high & !3)
        .plus(high >> 2 | u128::from(above) << 126);
        Self {
            low: sum.low,
            top: sum.top & 3,
        }
        .plus((sum.top >> 2).times(5).into())
    }
}

/// Arithmetic modulo `2^130 - 5` on `L` limbs in each of `N` lanes.
///
/// A number is *carried* when each limb is below `1.5·2^LIMB_BITS`.
pub trait Arithmetic<const N: usize, const L: usize, const F: usize>: Vector<N> {
    const LIMB_BITS: u32;

    /// Products that are added up but not yet carried.
    type Sums;

    fn zero(cpu: Self::Cpu) -> Self::Sums;

    /// A carried number, with what `add_product` wants to know of it beforehand.
    fn factor(x: [Self; L]) -> [Self; F];

    /// Adds `x·factor`, where `x` is a sum of two carried numbers. `Sums` has room for `2N` calls.
    fn add_product(sums: &mut Self::Sums, x: [Self; L], factor: &[Self; F]);

    fn carry(sums: Self::Sums) -> [Self; L];
}

/// The block of a row that [`load`] leaves in this lane, by interleaving the row's halves.
const fn block_in<const N: usize>(lane: usize) -> usize {
    lane / 2 + lane % 2 * (N / 2)
}

/// Cuts `low + high·2^64 + top·2^128` into limbs. With `top ≤ 4` the last is below
/// `1.25·2^LIMB_BITS`, so they are carried.
#[cfg_attr(not(unoptimised), inline(always))]
fn split<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    low: V,
    high: V,
    top: V,
) -> [V; L] {
    let mut limbs = [low; L];
    for (i, limb) in limbs.iter_mut().enumerate() {
        let start = i as u32 * V::LIMB_BITS;
        *limb = if i == L - 1 {
            high >> (start - 64) | top << (128 - start)
        } else if start >= 64 {
            (high >> (start - 64)).low_bits(V::LIMB_BITS)
        } else if start + V::LIMB_BITS > 64 {
            (low >> start | high << (64 - start)).low_bits(V::LIMB_BITS)
        } else {
            (low >> start).low_bits(V::LIMB_BITS)
        };
    }
    limbs
}

#[cfg_attr(not(unoptimised), inline(always))]
fn load<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    cpu: V::Cpu,
    row: &[Block; N],
) -> [V; L] {
    let halves = row.as_flattened().as_chunks().0.as_chunks().0;
    let [low, high] = V::load(cpu, &halves[0]).interleave(V::load(cpu, &halves[1]));
    split(low, high, V::splat(cpu, 1))
}

/// `set` in the lanes where `mask` is all ones, and `clear` where it is zero.
#[cfg_attr(not(unoptimised), inline(always))]
fn blend<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    mask: V,
    set: Residue,
    clear: Residue,
) -> [V; L] {
    let inverse = mask.constant(u64::MAX) - mask;
    let mut words = [mask; 3];
    let (set, clear) = (set.words(), clear.words());
    for i in 0..3 {
        words[i] = mask.constant(set[i]) & mask | mask.constant(clear[i]) & inverse;
    }
    split(words[0], words[1], words[2])
}

#[cfg_attr(not(unoptimised), inline(always))]
fn add<V: Vector<N>, const N: usize, const L: usize>(mut a: [V; L], b: [V; L]) -> [V; L] {
    for i in 0..L {
        a[i] = a[i] + b[i];
    }
    a
}

#[cfg_attr(not(unoptimised), inline(always))]
fn mul<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    a: [V; L],
    b: [V; L],
) -> [V; L] {
    let mut sums = V::zero(a[0].cpu());
    V::add_product(&mut sums, a, &V::factor(b));
    V::carry(sums)
}

/// Makes `x^(1 + exponents[i] mod count)` in lane `i`, for a power of two `count` from 2 to `N`,
/// and `x^count`. The squarings are scalar, which takes half as long as a vector product.
#[cfg_attr(not(unoptimised), inline(always))]
fn powers<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    x: Residue,
    count: usize,
    exponents: V,
) -> ([V; L], Residue) {
    let zero = exponents.constant(0);
    let mut square = x.square();
    let mut powers = blend(zero - exponents.low_bits(1), square, x);
    for bit in 1..N.ilog2() {
        if count >> bit == 1 {
            break;
        }
        let mask = zero - (exponents >> bit).low_bits(1);
        powers = mul(powers, blend(mask, square, Residue { low: 1, top: 0 }));
        square = square.square();
    }
    (powers, square)
}

/// Adds up the lanes of a carried number into the state.
#[cfg_attr(not(unoptimised), inline(always))]
pub fn store<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    state: &mut Horner,
    h: [V; L],
) {
    // A total is below 2^(LIMB_BITS+4), so all but the last add up to less than 2^109.
    let mut low = 0;
    for (i, limb) in h[..L - 1].iter().enumerate() {
        low = (u128::from(sum(limb.to_array())) << (i as u32 * V::LIMB_BITS)).plus(low);
    }
    let start = (L as u32 - 1) * V::LIMB_BITS;
    let last = sum(h[L - 1].to_array());
    low = low.plus((last >> (130 - start)).times(5).into());
    state.h = Residue {
        low,
        top: last >> (128 - start) & 3,
    }
    .plus(u128::from(last) << start);
}

#[cfg_attr(not(unoptimised), inline(always))]
pub fn absorb_rows<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    cpu: V::Cpu,
    state: &mut Horner,
    blocks: &[Block],
) {
    let exponents = V::new(
        cpu,
        core::array::from_fn(|lane| (N - 1 - block_in::<N>(lane)) as u64),
    );
    let (last_factor, row_factor) = powers(
        Residue {
            low: state.r(),
            top: 0,
        },
        N,
        exponents,
    );

    // Blocks that fill no row go first, and overlap the making of the powers.
    let (odd, rows) = blocks.as_rchunks::<N>();
    portable::poly1305::absorb(state, odd);
    let Some((last_row, rows)) = rows.split_last() else {
        return;
    };

    // Larger groups save carries, but each doubling delays the start by one more squaring.
    let group_size = 1 << (rows.len() * 11 / 16).clamp(2, 2 * N).ilog2();

    let mut table: Table<N, F> = [[[0; N]; 2]; F];
    let exponents = V::new(cpu, core::array::from_fn(|lane| lane as u64));
    let (first, highest) = powers(row_factor, group_size, exponents);
    record(&mut table, 0, first);
    if group_size > N {
        record(
            &mut table,
            1,
            mul(first, blend(V::splat(cpu, 0), highest, highest)),
        );
    }

    let first_lane = V::new(
        cpu,
        core::array::from_fn(|lane| if lane == 0 { u64::MAX } else { 0 }),
    );
    let mut h = blend(first_lane, state.h, Residue::default());
    for group in rows.chunks(group_size) {
        // The row that waits for `h` goes last, so the others overlap the previous group's carry.
        let mut sums = V::zero(cpu);
        for (index, row) in group[1..].iter().rev().enumerate() {
            V::add_product(&mut sums, load(cpu, row), &power(cpu, &table, index));
        }
        let factor = power(cpu, &table, group.len() - 1);
        V::add_product(&mut sums, add(h, load(cpu, &group[0])), &factor);
        h = V::carry(sums);
    }
    store(state, mul(add(h, load(cpu, last_row)), last_factor));

    // The table is the one copy of key material that must live in memory, so it is wiped.
    table = [[[0; N]; 2]; F];
    optimization_barrier(&table);
}

/// For each word of a factor, its value in `R^1 … R^N` and in `R^(N+1) … R^2N`.
type Table<const N: usize, const F: usize> = [[[u64; N]; 2]; F];

#[cfg_attr(not(unoptimised), inline(always))]
fn record<V: Arithmetic<N, L, F>, const N: usize, const L: usize, const F: usize>(
    table: &mut Table<N, F>,
    half: usize,
    powers: [V; L],
) {
    let factor = V::factor(powers);
    for i in 0..F {
        table[i][half] = factor[i].to_array();
    }
}

/// `R^(index + 1)` in every lane.
#[cfg_attr(not(unoptimised), inline(always))]
fn power<V: Vector<N>, const N: usize, const F: usize>(
    cpu: V::Cpu,
    table: &Table<N, F>,
    index: usize,
) -> [V; F] {
    let mut factor = [V::splat(cpu, 0); F];
    for i in 0..F {
        factor[i] = V::splat(cpu, table[i].as_flattened()[index % (2 * N)]);
    }
    factor
}
