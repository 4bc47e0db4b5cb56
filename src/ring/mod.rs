//! Algorithms that declared fields and run-time moduli share.
//!
//! They reach the arithmetic through `dyn Ring`, so one copy serves every modulus of a size. Each
//! call does at least one product, which hides the cost of the indirection.

pub mod digits;
pub mod pow;
pub mod sqrt;

use crate::kernel::limbs::Limbs;
use crate::strategy::range::Range;

/// Residues in a strategy's own form and range.
pub trait Ring<const N: usize> {
    fn range(&self) -> &Range<N>;

    fn one(&self) -> Limbs<N>;

    fn mul(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N>;

    /// Squares `count` times, which is faster than that many calls.
    fn square_n(&self, a: &Limbs<N>, count: usize) -> Limbs<N>;
}
