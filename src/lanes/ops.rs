//! The operators.
//!
//! Each is a real call: the compiler then passes a by-value operand where it lies, whereas an
//! inlined operator that lent it to a kernel would first copy it.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Form, Lanes, Packed};
use crate::prime_element::PrimeElement;

/// Implements an operator for values and references on either side, and its assigning form.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        #[inline(always)]
        fn $op<F: PrimeElement>(a: &Lanes<F>, b: &Lanes<F>) -> Lanes<F> {
            Lanes(a.0.zip(&b.0, Packed::<F>::$op, $assign))
        }

        /// Out of line, so that the vector path does not pay to save this one's registers.
        #[inline(never)]
        fn $assign<F: PrimeElement>(a: &mut [F; 8], b: &[F; 8]) {
            for (a, b) in a.iter_mut().zip(b) {
                a.$assign(b);
            }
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
                match (&mut self.0, &other.0) {
                    (Form::Packed(a), Form::Packed(b)) => a.$assign(b),
                    (Form::Scalar(a), Form::Scalar(b)) => $assign(a, b),
                    _ => assign_mixed(self, &other, $op),
                }
            }
        }
    };
    (@@ $Op:ident $op:ident, $Left:ty, $Right:ty) => {
        impl<F: PrimeElement> $Op<$Right> for $Left {
            type Output = Lanes<F>;

            #[inline(never)]
            fn $op(self, other: $Right) -> Lanes<F> {
                $op(&self, &other)
            }
        }
    };
}

#[cold]
#[inline(never)]
fn assign_mixed<T>(a: &mut T, b: &T, operation: fn(&T, &T) -> T) {
    *a = operation(a, b);
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

impl<F: PrimeElement> Neg for &Lanes<F> {
    type Output = Lanes<F>;

    fn neg(self) -> Lanes<F> {
        Lanes(self.0.map(|x| Packed::<F>::zero(x.cpu()).sub(x), |x| -*x))
    }
}

impl<F: PrimeElement> Neg for Lanes<F> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}
