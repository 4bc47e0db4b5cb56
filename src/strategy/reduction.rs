//! What every strategy provides. None of it can be named outside the crate.

use core::marker::PhantomData;

use super::error::ModulusError;
use super::range::Range;
use super::small::{self, Double};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, Wide};
use crate::kernel::product::Kernel;

/// A strategy's parameters for one modulus `m` of `bits` bits, and the reduction that uses them.
///
/// For a declared field they are constants and fold away. Branches on them are public.
pub trait Reduction<const N: usize>: Copy + Send + Sync + 'static {
    fn range(&self) -> &Range<N>;

    /// Returns a value in [`Self::range`] that is congruent to `x / 2^range.radix_bits`.
    ///
    /// `x` is below `m·2^bits`, or is a product of two values in the range, or is a sum from
    /// [`Range::add_wide`].
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N>;

    #[inline(always)]
    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.range().add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.range().sub(a, b)
    }

    /// One copy of this serves every modulus of `N` words. Tuned strategies inline theirs.
    #[inline(never)]
    fn mul(&self, kernel: impl Kernel, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.reduce(kernel, &kernel.mul(a, b))
    }

    #[inline(never)]
    fn square(&self, kernel: impl Kernel, a: &Limbs<N>) -> Limbs<N> {
        self.reduce(kernel, &kernel.square(a))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square_n(&self, kernel: impl Kernel, a: &Limbs<N>, count: usize) -> Limbs<N> {
        let mut power = *a;
        for _ in 0..count {
            power = self.range().checked(self.square(kernel, &power));
        }
        power
    }

    /// `a·factor`, for a factor of at most [`small::MAX`]. `mu` is [`small::reciprocal`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_small(&self, kernel: impl Kernel, a: &Limbs<N>, factor: Word, mu: &Double) -> Limbs<N> {
        small::product(kernel, self.range(), a, factor, mu)
    }
}

/// Overrides [`Reduction::mul`] and [`Reduction::square`] so that constants reach the reduction.
macro_rules! inline_products {
    () => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn mul(&self, kernel: impl Kernel, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
            kernel.with_product(
                [a, b],
                self.range().has_short_top(),
                #[inline(always)]
                |x| self.reduce(kernel, x),
            )
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn square(&self, kernel: impl Kernel, a: &Limbs<N>) -> Limbs<N> {
            kernel.with_square(
                a,
                self.range().has_short_top(),
                #[inline(always)]
                |x| self.reduce(kernel, x),
            )
        }
    };
}
pub(super) use inline_products;

/// `?` for a `const fn`.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;

/// Links a strategy's marker type to its [`Reduction`].
#[doc(hidden)]
pub trait Method {
    type Reducer<const N: usize>: Reduction<N>;

    /// [`Self::reducer`] at compile time, where a trait's functions cannot be called.
    type Derived<P: ConstModulus<N>, const N: usize>: Derives<Self::Reducer<N>, N>;

    fn reducer<const N: usize>(m: &Limbs<N>) -> Result<Self::Reducer<N>, ModulusError>;
}

/// A modulus known at compile time.
#[doc(hidden)]
pub trait ConstModulus<const N: usize> {
    /// The modulus. Its top word is not zero.
    #[doc(hidden)]
    const MODULUS: Limbs<N>;
}

pub trait Derives<R: 'static, const N: usize> {
    const RESULT: Result<(&'static R, &'static Range<N>), ModulusError>;
}

pub struct Derived<P, S>(PhantomData<(P, S)>);
