//! A hidden strategy that leaves its products to its user.
//!
//! The runner puts each record to every strategy. With this it compiles a field or a curve twice,
//! not once for each strategy, and has a `Modulus` on the strategy in question do the products.

use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;

use super::Strategy;
use super::error::ModulusError;
use super::range::Range;
use super::reduction::{ConstModulus, Derived, Derives, Method, Reduction, const_try};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, Wide};
use crate::kernel::product::Kernel;

/// Work on plain integers, in little-endian words.
pub enum Job<'a> {
    /// The product of two residues.
    Mul(&'a [Word], &'a [Word]),
    /// The square of a residue.
    Square(&'a [Word]),
    /// The residue of any integer.
    Reduce(&'a [Word]),
}

/// Who does the products.
pub trait Delegate: Copy + Debug + Default + Ord + Hash + Send + Sync + 'static {
    /// Writes the result, which is below the modulus.
    fn run(job: Job<'_>, result: &mut [Word]);
}

/// The strategy whose products `D` does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delegated<D>(PhantomData<D>);

impl<D: Delegate> Strategy for Delegated<D> {
    const NAME: &'static str = "Delegated";
}

impl<D: Delegate> Method for Delegated<D> {
    type Reducer<const N: usize> = Reducer<D, N>;
    type Derived<P: ConstModulus<N>, const N: usize> = Derived<P, Self>;

    fn reducer<const N: usize>(m: &Limbs<N>) -> Result<Reducer<D, N>, ModulusError> {
        Reducer::new(m)
    }
}

impl<P: ConstModulus<N>, D: Delegate, const N: usize> Derives<Reducer<D, N>, N>
    for Derived<P, Delegated<D>>
{
    const RESULT: Result<(&'static Reducer<D, N>, &'static Range<N>), ModulusError> =
        match const { &Reducer::new(&P::MODULUS) } {
            Ok(reducer) => Ok((reducer, &reducer.0)),
            Err(error) => Err(*error),
        };
}

#[derive(Clone, Copy)]
pub struct Reducer<D, const N: usize>(Range<N>, PhantomData<D>);

impl<D: Delegate, const N: usize> Reducer<D, N> {
    const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        Ok(Self(const_try!(Range::canonical(m)), PhantomData))
    }

    #[inline(never)]
    fn run(job: Job<'_>) -> Limbs<N> {
        let mut result = [0; N];
        D::run(job, &mut result);
        result
    }
}

impl<D: Delegate, const N: usize> Reduction<N> for Reducer<D, N> {
    fn range(&self) -> &Range<N> {
        &self.0
    }

    #[inline(never)]
    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.0.add(a, b)
    }

    #[inline(never)]
    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.0.sub(a, b)
    }

    fn reduce(&self, _: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        Self::run(Job::Reduce(x.as_flattened()))
    }

    fn mul(&self, _: impl Kernel, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        Self::run(Job::Mul(a, b))
    }

    fn square(&self, _: impl Kernel, a: &Limbs<N>) -> Limbs<N> {
        Self::run(Job::Square(a))
    }
}
