//! Squares and their roots.

use subtle::{Choice, ConstantTimeEq, CtOption};

use super::Element;
use super::constants::Facts;
use super::prime::{Prime, RootTable};
use crate::kernel::limbs::{Limbs, shr};
use crate::kernel::mask::Mask;
use crate::kernel::safegcd::jacobi;
use crate::kernel::setup::plus;
use crate::ring::pow::as_exponent;
use crate::ring::sqrt::{Roots, finish_root};
use crate::strategy::Strategy;

/// # Square roots
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// The Legendre symbol: 1 for a nonzero square, −1 for a non-square, and 0 for zero.
    #[must_use]
    pub fn legendre(&self) -> i8 {
        jacobi(&self.to_integer(), &P::MODULUS, Self::SCHEDULE)
    }

    /// A square root, or none for a non-square. Which of the two is unspecified: choose with
    /// [`is_odd`](Self::is_odd).
    ///
    /// ```
    /// use primefold::fields::p224::FieldElement;
    ///
    /// let nine = FieldElement::from(9);
    /// assert_eq!(nine.sqrt().unwrap().square(), nine);
    /// ```
    #[must_use]
    pub fn sqrt(&self) -> CtOption<Self> {
        if const { Facts::<P, N>::TWO_ADICITY == 1 } {
            // (p + 1)/4 has fewer ones than the general method's (p − 3)/4.
            let root =
                self.pow_vartime(const { as_exponent::<N>(&plus(&shr(&P::MODULUS, 2), &[1])) });
            return CtOption::new(root, root.square_n(1).ct_eq(self));
        }
        let (is_square, root) = self.root_of_quotient(None);
        CtOption::new(root, (is_square | self.zero_mask()).into())
    }

    /// The square root of `num/div`, with one exponentiation and no inversion.
    ///
    /// | Case | Result |
    /// |---|---|
    /// | `num` is zero | true, 0 |
    /// | only `div` is zero | false, 0 |
    /// | `num/div` is a square | true, a root of it |
    /// | otherwise | false, a root of `ROOT_OF_UNITY·num/div` |
    #[must_use]
    pub fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
        let (is_square, root) = num.root_of_quotient(Some(div));
        let root = Self::select(div.zero_mask(), &Self::ZERO, &root);
        ((is_square | num.zero_mask()).into(), root)
    }

    /// [`finish_root`] for `y = self` and `a = self·div`, so that `y²/a` is `self/div`.
    fn root_of_quotient(&self, div: Option<&Self>) -> (Mask, Self) {
        let times = |a: &Limbs<N>, b: &Limbs<N>| Self::mul_limbs(a, b);
        let a = div.map_or(*self, |div| Self::new(times(&self.limbs, &div.limbs)));
        let power = a.pow_vartime(const { as_exponent::<N>(&shr(&Facts::<P, N>::ODD_ORDER, 1)) });
        let x = times(&self.limbs, &power.limbs);
        let mut h = times(&x, &power.limbs);
        if let Some(div) = div {
            h = times(&h, &div.limbs);
        }
        let (is_square, root) = finish_root(Self::RING, Roots::Table(<P::Roots<S>>::ROOTS), &h, &x);
        (is_square, Self::new(root))
    }
}
