//! Reduction modulo `2^k − 1`.

use super::error::ModulusError;
use super::fold::{self, Alignment};
use super::range::Range;
use super::reduction::{Reduction, const_try, inline_products};
use crate::kernel::limbs::{Limbs, Wide, low_bits, shr};
use crate::kernel::product::Kernel;
use crate::kernel::setup::{bit_len, complement};

/// For `2^k − 1`: adds the high half of a product to the low half.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mersenne;

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    pub(super) alignment: Alignment,
}

impl<const N: usize> Reducer<N> {
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let range = const_try!(Range::canonical(m));
        let c = complement(m);
        if bit_len(&c) != 1 {
            return Err(ModulusError::NotMersenne);
        }
        let (range, alignment) = fold::align(range, &c);
        Ok(Self { range, alignment })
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
            Alignment::AboveWord => {
                // x < 2^(2·bits + 3), so the high part is one that `add` takes.
                let bits = self.range.bits;
                self.range
                    .add(&shr(x.as_flattened(), bits), &low_bits(&x[0], bits))
            }
            Alignment::AtWord => fold::at_word(kernel, &self.range, x),
            // The high part is below m and the low part at most m, so one fold is enough.
            Alignment::AtWordTwice | Alignment::Any => {
                fold::repeatedly(&self.range, x, 1, |high| [*high, [0; N]])
            }
        }
    }

    inline_products!();
}
