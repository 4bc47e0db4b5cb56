//! Barrett reduction with one more word of precision, after Stoianov and Dimova.

use super::barrett::Divisor;
use super::error::ModulusError;
use super::range::Range;
use super::reduction::{Reduction, const_try};
use crate::kernel::limbs::{Limbs, W, Wide};
use crate::kernel::product::Kernel;

/// For any modulus, even ones too: [`Barrett`](super::Barrett) with one more word in whichever
/// factor of the estimate loses most, so that one correction is enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BarrettOneCorrection;

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    divisor: Divisor<N>,
}

/// Whether the divisor is at least `b^N/2`.
const fn is_large<const N: usize>(range: &Range<N>) -> bool {
    range.bits.is_multiple_of(W)
}

impl<const N: usize> Reducer<N> {
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let range = const_try!(Range::canonical(m));
        Ok(Self {
            range,
            divisor: Divisor::new(m, is_large(&range) as usize),
        })
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    /// In each case the estimate is short by less than 1 before its last rounding, and so the
    /// quotient by at most 1.
    #[inline(never)]
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        if is_large(&self.range) {
            // A longer reciprocal: short by less than 1/b + 2/b + (N + 2)/b.
            self.divisor.reduce::<0, 1>(kernel, x, 1)
        } else {
            // More of x: short by less than 1/2 + 1/b + (N + 2)/b.
            self.divisor.reduce::<1, 0>(kernel, x, 1)
        }
    }
}
