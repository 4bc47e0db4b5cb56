//! Reduction modulo `2^k − c`, after Kovtun et al. (2023).

use super::error::ModulusError;
use super::fold::{self, Alignment};
use super::range::Range;
use super::reduction::{Reduction, const_try, inline_products};
use super::small::{self, Double};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide};
use crate::kernel::product::Kernel;
use crate::kernel::setup::{bit_len, complement};

/// For `2^k − c`, where `c` has at most 64 bits and at most `k/2`: folds the high half of a
/// product, times `c`, into the low half, twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PseudoMersenne;

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    pub(super) alignment: Alignment,
    c: Limbs<N>,
    c_len: usize,
}

impl<const N: usize> Reducer<N> {
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let range = const_try!(Range::canonical(m));
        let c = complement(m);
        let c_bits = bit_len(&c);
        if c_bits > 64 || 2 * c_bits > range.bits {
            return Err(ModulusError::NotPseudoMersenne);
        }
        let (range, alignment) = fold::align(range, &c);
        Ok(Self {
            range,
            alignment,
            c,
            c_len: c_bits.div_ceil(W),
        })
    }

    /// The first fold leaves less than `(c + 1)·2^k`, and the second less than `2^k + c²`. That is
    /// below `2m`, because `(c + 1)² ≤ 2^k`.
    #[inline(never)]
    fn reduce_any_alignment(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        fold::repeatedly(&self.range, x, 2, |high| {
            kernel.mul_short(high, &self.c[..self.c_len])
        })
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        match self.alignment {
            Alignment::AboveWord => fold::above_word(kernel, &self.range, x, self.c[0]),
            Alignment::AtWord => fold::at_word(kernel, &self.range, x),
            Alignment::AtWordTwice => fold::at_word_twice(kernel, &self.range, x),
            Alignment::Any => self.reduce_any_alignment(kernel, x),
        }
    }

    /// At a word, the one word that the product adds is folded as a reduction's last one is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_small(&self, kernel: impl Kernel, a: &Limbs<N>, factor: Word, mu: &Double) -> Limbs<N> {
        if W == small::BITS || !matches!(self.alignment, Alignment::AtWord) {
            return small::product(kernel, &self.range, a, factor, mu);
        }
        let mut low = [0; N];
        let top = kernel.mul_row(&mut low, a, factor);
        fold::top_word(kernel, &self.range, &low, top, small::MAX)
    }

    inline_products!();
}
