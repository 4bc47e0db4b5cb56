//! The operators.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Element;
use super::prime::Prime;
use crate::strategy::Strategy;
use crate::strategy::reduction::Reduction;

/// # Doubling and halving
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plus(&self, other: &Self) -> Self {
        Self::new(Self::REDUCER.add(&self.limbs, &other.limbs))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn minus(&self, other: &Self) -> Self {
        Self::new(Self::REDUCER.sub(&self.limbs, &other.limbs))
    }

    #[inline(always)]
    fn plus_assign(&mut self, other: &Self) {
        *self = self.plus(other);
    }

    #[inline(always)]
    fn minus_assign(&mut self, other: &Self) {
        *self = self.minus(other);
    }

    /// `2·self`.
    #[inline(always)]
    #[must_use]
    pub fn double(&self) -> Self {
        self.plus(self)
    }

    /// `self/2`.
    #[inline]
    #[must_use]
    pub fn half(&self) -> Self {
        Self::new(Self::RANGE.half(&self.limbs))
    }
}

/// Implements an operator for values and references on either side, and its assigning form.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $method:ident $update:ident) => {
        operator!(@ $Op $op, $Assign $assign, $method $update, Element<P, S, N>);
        operator!(@ $Op $op, $Assign $assign, $method $update, &Element<P, S, N>);
    };
    (@ $Op:ident $op:ident, $Assign:ident $assign:ident, $method:ident $update:ident, $Right:ty) => {
        operator!(@@ $Op $op, $method, Element<P, S, N>, $Right);
        operator!(@@ $Op $op, $method, &Element<P, S, N>, $Right);

        impl<P: Prime<N>, S: Strategy, const N: usize> $Assign<$Right> for Element<P, S, N> {
            #[inline(always)]
            fn $assign(&mut self, other: $Right) {
                self.$update(&other);
            }
        }
    };
    (@@ $Op:ident $op:ident, $method:ident, $Left:ty, $Right:ty) => {
        impl<P: Prime<N>, S: Strategy, const N: usize> $Op<$Right> for $Left {
            type Output = Element<P, S, N>;

            #[inline(always)]
            fn $op(self, other: $Right) -> Self::Output {
                Element::$method(&self, &other)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, plus plus_assign);
operator!(Sub sub, SubAssign sub_assign, minus minus_assign);
operator!(Mul mul, MulAssign mul_assign, times times_assign);

/// Implements negation, `Sum` and `Product`, for values or for references.
///
/// The loops avoid `fold`, which finds a slice's length by a division that small CPUs make a call.
macro_rules! unary_operators {
    ($Item:ty $(, $a:lifetime)?) => {
        impl<$($a,)? P: Prime<N>, S: Strategy, const N: usize> Neg for $Item {
            type Output = Element<P, S, N>;

            #[inline(always)]
            fn neg(self) -> Self::Output {
                Element::ZERO - self
            }
        }

        impl<$($a,)? P: Prime<N>, S: Strategy, const N: usize> Sum<$Item> for Element<P, S, N> {
            fn sum<I: Iterator<Item = $Item>>(terms: I) -> Self {
                let mut sum = Self::ZERO;
                for term in terms {
                    sum += term;
                }
                sum
            }
        }

        impl<$($a,)? P: Prime<N>, S: Strategy, const N: usize> Product<$Item> for Element<P, S, N> {
            fn product<I: Iterator<Item = $Item>>(factors: I) -> Self {
                let mut product = Self::ONE;
                for factor in factors {
                    product *= factor;
                }
                product
            }
        }
    };
}

unary_operators!(Element<P, S, N>);
unary_operators!(&'a Element<P, S, N>, 'a);
