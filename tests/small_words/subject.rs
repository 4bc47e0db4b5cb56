//! A strategy on one modulus, behind `u128` values.

use std::fmt;

use crate::kernel::limbs::{Limbs, Wide};
use crate::kernel::portable::rows::Portable;
use crate::strategy::list::for_each_strategy;
use crate::strategy::range::Bound;
use crate::strategy::reduction::Reduction;
use crate::strategy::{ModulusError, Strategy, small};

pub fn limbs<const N: usize>(x: u128) -> Limbs<N> {
    *x.to_le_bytes().first_chunk().unwrap()
}

pub fn wide<const N: usize>(x: u128) -> Wide<N> {
    [limbs(x), limbs(x >> (8 * N))]
}

pub fn value(words: &[u8]) -> u128 {
    let mut bytes = [0; 16];
    bytes[..words.len()].copy_from_slice(words);
    u128::from_le_bytes(bytes)
}

pub fn length(x: u128) -> u32 {
    u128::BITS - x.leading_zeros()
}

/// `count` numbers below `limit`, spread by a fixed Weyl sequence.
pub fn spread(limit: u128, count: u128) -> impl Iterator<Item = u128> {
    (1..=count).map(move |i| (i.wrapping_mul(0x9e3779b97f4a7c15_f39cc0605cedc835) >> 8) % limit)
}

/// The `count` least and greatest numbers below `limit`, and `count` others.
pub fn ends(limit: u128, count: u128) -> impl Iterator<Item = u128> {
    let extremes = (0..count.min(limit)).flat_map(move |i| [i, limit - 1 - i]);
    extremes.chain(spread(limit, count))
}

pub trait Operations {
    fn reduce(&self, x: u128) -> u128;
    fn mul(&self, a: u128, b: u128) -> u128;
    fn square_n(&self, a: u128, count: usize) -> u128;
    /// The modulus must reach its top word.
    fn mul_small(&self, a: u128, factor: u8) -> u128;
    fn add(&self, a: u128, b: u128) -> u128;
    fn sub(&self, a: u128, b: u128) -> u128;
    fn half(&self, a: u128) -> u128;
    fn tighten(&self, a: u128) -> u128;
    fn add_wide(&self, a: u128, b: u128) -> u128;
    fn top_power(&self) -> u128;
    fn checked(&self, a: u128) -> u128;
}

struct Shipped<R, const N: usize>(R);

impl<R: Reduction<N>, const N: usize> Operations for Shipped<R, N> {
    fn reduce(&self, x: u128) -> u128 {
        value(&self.0.reduce(Portable, &wide(x)))
    }

    fn mul(&self, a: u128, b: u128) -> u128 {
        value(&self.0.mul(Portable, &limbs(a), &limbs(b)))
    }

    fn square_n(&self, a: u128, count: usize) -> u128 {
        value(&self.0.square_n(Portable, &limbs(a), count))
    }

    fn mul_small(&self, a: u128, factor: u8) -> u128 {
        let mu = small::reciprocal(&self.0.range().modulus);
        value(&self.0.mul_small(Portable, &limbs(a), factor, &mu))
    }

    fn add(&self, a: u128, b: u128) -> u128 {
        value(&self.0.range().add(&limbs(a), &limbs(b)))
    }

    fn sub(&self, a: u128, b: u128) -> u128 {
        value(&self.0.range().sub(&limbs(a), &limbs(b)))
    }

    fn half(&self, a: u128) -> u128 {
        value(&self.0.range().half(&limbs(a)))
    }

    fn tighten(&self, a: u128) -> u128 {
        value(&self.0.range().tighten(&limbs(a)))
    }

    fn add_wide(&self, a: u128, b: u128) -> u128 {
        value(self.0.range().add_wide(&wide(a), &wide(b)).as_flattened())
    }

    fn top_power(&self) -> u128 {
        value(&self.0.range().top_power())
    }

    fn checked(&self, a: u128) -> u128 {
        value(&self.0.range().checked(limbs(a)))
    }
}

pub struct Subject {
    pub name: &'static str,
    pub m: u128,
    pub words: usize,
    pub radix_bits: usize,
    /// Stored values are below this.
    pub limit: u128,
    /// The inputs of a reduction are below this.
    pub wide_limit: u128,
    pub run: Box<dyn Operations>,
}

impl Subject {
    pub fn new<S: Strategy, const N: usize>(m: u128) -> Result<Self, ModulusError> {
        let reducer = S::reducer::<N>(&limbs(m))?;
        let (range, bits) = (*reducer.range(), length(m));
        let (limit, wide_limit) = match range.bound {
            Bound::Below { shift } => (m << shift, m << (bits as usize + 2 * shift)),
            Bound::Spare { .. } => (2 << bits, m << (bits + 3)),
        };
        Ok(Self {
            name: S::NAME,
            m,
            words: N,
            radix_bits: range.radix_bits,
            limit,
            wide_limit,
            run: Box::new(Shipped(reducer)),
        })
    }

    /// Every strategy that fits `m`.
    pub fn all<const N: usize>(m: u128) -> Vec<Self> {
        let mut all = Vec::new();
        for_each_strategy!(S => all.extend(Self::new::<S, N>(m)));
        all
    }

    /// Whether `stored` is in range, and congruent to `x`.
    pub fn holds(&self, stored: u128, x: u128) -> bool {
        stored < self.limit && stored % self.m == x % self.m
    }

    /// Whether `stored` is in range, and congruent to `x` divided by the radix.
    pub fn holds_reduced(&self, stored: u128, x: u128) -> bool {
        stored < self.limit && (stored << self.radix_bits) % self.m == x % self.m
    }

    pub fn check_reduction(&self, x: u128) {
        let result = self.run.reduce(x);
        assert!(self.holds_reduced(result, x), "{self}: {x} gave {result}");
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} modulo {} in {} words", self.name, self.m, self.words)
    }
}

/// Moduli of `bits` bits in the shapes that the strategies are made for. `depth` sets how many.
pub fn shaped(bits: u32, depth: u128) -> Vec<u128> {
    let (top, root) = (1u128 << bits, 1u128 << (bits / 2));
    let mut moduli: Vec<u128> = spread(top / 2, depth).map(|x| top / 2 + x).collect();
    for short in ends(root, depth).chain(ends(root / 2, depth)) {
        let shifted = short * root.max(top / root);
        moduli.extend([top - 1 - short, top / 2 + short, shifted + 1]);
        moduli.push(shifted.saturating_sub(1));
    }
    if depth > 1 || bits.is_multiple_of(8) {
        for e in 1..bits - 1 {
            let sparse = top - (1 << e);
            moduli.extend([sparse - 1, sparse + 1, sparse - (1 << (e / 2)) + 1]);
        }
    }
    moduli.retain(|&m| length(m) == bits);
    moduli.sort_unstable();
    moduli.dedup();
    moduli
}

/// Every strategy on [`shaped`] moduli in one to four words, which some of them do not fill.
pub fn sample(depth: u128) -> impl Iterator<Item = Subject> {
    fn sized<const N: usize>(lengths: &[u32], depth: u128) -> impl Iterator<Item = Subject> {
        let moduli = lengths.iter().flat_map(move |&bits| shaped(bits, depth));
        moduli.flat_map(Subject::all::<N>)
    }
    sized::<1>(&[2, 3, 6, 7, 8], depth)
        .chain(sized::<2>(&[5, 8, 9, 10, 11, 12, 14, 15, 16], depth))
        .chain(sized::<3>(&[7, 17, 18, 19, 21, 23, 24], depth))
        .chain(sized::<4>(&[16, 26, 31, 32], depth))
}
