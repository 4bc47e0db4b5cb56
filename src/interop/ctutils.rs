//! The comparison and selection traits of `ctutils`, which `crypto-bigint` and RustCrypto's curves use.
//!
//! They are in every build. `CtEq` has a method of the same name as `subtle`'s trait, so a feature
//! that added it could make a user's call ambiguous.

use crypto_bigint::{Choice, CtEq, CtGt, CtLt, CtSelect};
use subtle::{ConditionallySelectable, ConstantTimeEq};

use crate::strategy::Strategy;
use crate::{Element, Prime};

impl<P: Prime<N>, S: Strategy, const N: usize> CtEq for Element<P, S, N> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        Choice::from_u8_lsb(ConstantTimeEq::ct_eq(self, other).unwrap_u8())
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> CtGt for Element<P, S, N> {
    fn ct_gt(&self, other: &Self) -> Choice {
        Choice::from_u8_lsb(self.ct_gt(other).unwrap_u8())
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> CtLt for Element<P, S, N> {
    fn ct_lt(&self, other: &Self) -> Choice {
        CtGt::ct_gt(other, self)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> CtSelect for Element<P, S, N> {
    #[inline]
    fn ct_select(&self, other: &Self, choice: Choice) -> Self {
        Self::conditional_select(self, other, choice.to_u8().into())
    }
}
