//! What scalar multiplication asks of a curve.

use primefold::PrimeElement;
use primefold::subtle::{Choice, ConditionallySelectable};

/// An affine point as a table holds it: `K` elements, in the form that is cheapest to add.
pub type Addend<G, const K: usize> = [<G as Group<K>>::Field; K];

/// A point of a curve whose base point has the prime order `n`, which is at least 17.
pub trait Group<const K: usize>: ConditionallySelectable {
    type Field: PrimeElement;
    /// An integer modulo `n`.
    type Scalar: PrimeElement;

    const IDENTITY: Self;

    fn generator() -> Self;

    fn from_addend(addend: &Addend<Self, K>) -> Self;

    fn negate_if(addend: &mut Addend<Self, K>, choice: Choice);

    /// Doubles `count` times, for a count of at least 1.
    fn double_n(&mut self, count: usize);

    /// Adds a point. The caller shows that `self` is not that point, its opposite or the identity.
    fn add_distinct(&mut self, addend: &Addend<Self, K>);

    /// [`add_distinct`](Self::add_distinct), but the two may be equal.
    fn add_or_double(&mut self, addend: &Addend<Self, K>) {
        self.add_distinct(addend);
    }

    /// Adds any point to any other.
    fn add_vartime(&mut self, addend: &Addend<Self, K>) {
        self.add_distinct(addend);
    }

    /// [`add_vartime`](Self::add_vartime) for a point that need not be affine.
    fn add_point_vartime(&mut self, other: &Self);

    /// Fills `table` with a row for each point `P`: the `length` multiples `P`, `3P`, `5P` and so on,
    /// which stop short of `nP`. They all share one inversion. `scratch` is at least as long.
    fn odd_multiples(
        points: &[Self],
        length: usize,
        table: &mut [Addend<Self, K>],
        scratch: &mut [Self::Field],
    );
}

/// A product that is not inlined, for the code outside the loops.
#[inline(never)]
pub fn times<F: PrimeElement>(a: &F, b: &F) -> F {
    *a * b
}

/// `1/x`, or zero for zero.
#[inline(never)]
pub fn inverse<F: PrimeElement>(x: &F) -> F {
    x.invert().unwrap_or(F::ZERO)
}
