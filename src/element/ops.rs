//! The operators.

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

/// Implements every operator of the element type `$F`, for values and references on either side.
/// Each binary one is given as a value, and as an update of its left operand.
///
/// The loops avoid `fold`, which finds a slice's length by a division that small CPUs make a call.
#[doc(hidden)]
#[macro_export]
macro_rules! __operators {
    ($generics:tt $F:ty, add: $add:tt, sub: $sub:tt, mul: $mul:tt $(,)?) => {
        $crate::__operators!(@with $generics $F, $F, $add $sub $mul);
        $crate::__operators!(@with $generics $F, &'a $F, $add $sub $mul 'a);
    };
    (@with [$($generics:tt)*] $F:ty, $Operand:ty, $add:tt $sub:tt $mul:tt $($a:lifetime)?) => {
        $crate::__operators!(@binary [$($a,)? $($generics)*] $F, $Operand, Add add AddAssign add_assign $add);
        $crate::__operators!(@binary [$($a,)? $($generics)*] $F, $Operand, Sub sub SubAssign sub_assign $sub);
        $crate::__operators!(@binary [$($a,)? $($generics)*] $F, $Operand, Mul mul MulAssign mul_assign $mul);

        impl<$($a,)? $($generics)*> ::core::ops::Neg for $Operand {
            type Output = $F;

            #[inline(always)]
            fn neg(self) -> $F {
                <$F>::ZERO - self
            }
        }

        impl<$($a,)? $($generics)*> ::core::iter::Sum<$Operand> for $F {
            fn sum<I: ::core::iter::Iterator<Item = $Operand>>(terms: I) -> Self {
                let mut sum = Self::ZERO;
                for term in terms {
                    sum += term;
                }
                sum
            }
        }

        impl<$($a,)? $($generics)*> ::core::iter::Product<$Operand> for $F {
            fn product<I: ::core::iter::Iterator<Item = $Operand>>(factors: I) -> Self {
                let mut product = Self::ONE;
                for factor in factors {
                    product *= factor;
                }
                product
            }
        }
    };
    (
        @binary [$($generics:tt)*] $F:ty, $Operand:ty, $Op:ident $op:ident $Assign:ident $assign:ident
        ($a:ident, $b:ident => $value:expr, $update:expr)
    ) => {
        impl<$($generics)*> ::core::ops::$Op<$Operand> for $F {
            type Output = $F;

            #[inline(always)]
            fn $op(self, $b: $Operand) -> $F {
                let ($a, $b): (&$F, &$F) = (&self, &$b);
                $value
            }
        }

        impl<$($generics)*> ::core::ops::$Op<$Operand> for &$F {
            type Output = $F;

            #[inline(always)]
            fn $op(self, $b: $Operand) -> $F {
                let ($a, $b): (&$F, &$F) = (self, &$b);
                $value
            }
        }

        impl<$($generics)*> ::core::ops::$Assign<$Operand> for $F {
            #[inline(always)]
            fn $assign(&mut self, $b: $Operand) {
                let ($a, $b): (&mut $F, &$F) = (self, &$b);
                $update;
            }
        }
    };
}

__operators! {
    [P: Prime<N>, S: Strategy, const N: usize] Element<P, S, N>,
    add: (a, b => a.plus(b), *a = a.plus(b)),
    sub: (a, b => a.minus(b), *a = a.minus(b)),
    mul: (a, b => a.times(b), a.times_assign(b)),
}
