//! The operators.
//!
//! Each is a real call: the compiler then passes a by-value operand where it lies, whereas an
//! inlined operator that lent it to a kernel would first copy it.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Lanes;
use super::form::{Form, both, each};
use crate::prime_element::PrimeElement;

/// Implements an operator for values and references on either side, and its assigning form.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        #[inline(never)]
        fn $op<F: PrimeElement>(a: &Form<F>, b: &Form<F>) -> Form<F> {
            both!((a, b), |a, b| form a.$op(b), else a.mixed(b, &$op))
        }

        operator!(@ $Op $op, $Assign $assign, Lanes<F>);
        operator!(@ $Op $op, $Assign $assign, &Lanes<F>);
    };
    (@ $Op:ident $op:ident, $Assign:ident $assign:ident, $Right:ty) => {
        operator!(@@ $Op $op, Lanes<F>, $Right);
        operator!(@@ $Op $op, &Lanes<F>, $Right);

        impl<F: PrimeElement> $Assign<$Right> for Lanes<F> {
            #[inline(never)]
            fn $assign(&mut self, other: $Right) {
                both!((&mut self.0, &other.0), |a, b| a.$assign(b), else assign_mixed(a, b, &$op));
            }
        }
    };
    (@@ $Op:ident $op:ident, $Left:ty, $Right:ty) => {
        impl<F: PrimeElement> $Op<$Right> for $Left {
            type Output = Lanes<F>;

            #[inline(never)]
            fn $op(self, other: $Right) -> Lanes<F> {
                Lanes($op(&self.0, &other.0))
            }
        }
    };
}

#[cold]
#[inline(never)]
fn assign_mixed<T>(a: &mut T, b: &T, operation: &dyn Fn(&T, &T) -> T) {
    *a = operation(a, b);
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

impl<F: PrimeElement> Neg for &Lanes<F> {
    type Output = Lanes<F>;

    fn neg(self) -> Lanes<F> {
        Lanes(each!(&self.0, |x| form x.neg()))
    }
}

impl<F: PrimeElement> Neg for Lanes<F> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}
