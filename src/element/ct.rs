//! Selection and comparison. Order is that of the integers below the modulus.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crypto_bigint::{CtSelect, U64};
use subtle::{
    Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess,
    CtOption,
};

use super::Element;
use super::holder::Holder;
use super::prime::Prime;
use crate::kernel::mask::Mask;
use crate::kernel::native::lanes::with_vectors;
use crate::kernel::sums::{is_less, sub_borrows};
use crate::strategy::Strategy;

/// # Tests and look-up
impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> Choice {
        self.zero_mask().into()
    }

    /// Whether the integer below the modulus is odd.
    #[inline]
    pub fn is_odd(&self) -> Choice {
        Mask::from_low_bit(self.to_integer()[0]).into()
    }

    /// Whether this is above `other`. `subtle` and `ctutils` both have a trait with this method, so
    /// without it a call would be ambiguous where both are imported.
    pub fn ct_gt(&self, other: &Self) -> Choice {
        Mask::new(is_less(&other.to_integer(), &self.to_integer())).into()
    }

    /// Whether this is below `other`.
    pub fn ct_lt(&self, other: &Self) -> Choice {
        other.ct_gt(self)
    }

    /// `table[index]` for a secret index, or none if it is past the end. It reads every entry.
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// let table = [10, 20, 30].map(Scalar::from);
    /// assert_eq!(Scalar::lookup(&table, 1).unwrap(), Scalar::from(20));
    /// ```
    pub fn lookup(table: &[Self], index: usize) -> CtOption<Self> {
        Self::__scan(table, index)
    }

    #[doc(hidden)]
    #[inline]
    pub fn __scan<H: Holder<Element = Self>>(table: &[H], index: usize) -> CtOption<H> {
        let mut found = [H::hold(Self::ZERO)];
        let is_found = Self::scan_rows(table.as_chunks().0, index, &mut found);
        CtOption::new(found[0], is_found)
    }

    /// Masks every row, and keeps what is left. The compiler makes vector code of this.
    #[inline]
    pub(crate) fn scan_rows<H: Holder<Element = Self>, const K: usize>(
        table: &[[H; K]],
        index: usize,
        row: &mut [H; K],
    ) -> Choice {
        let is_found = with_vectors(
            #[inline(always)]
            move || {
                let (mut found, mut is_found) = ([[0; N]; K], Mask::new(false));
                let mut left = U64::from_u64(index as u64).to_words();
                for entry in table {
                    // Counting down borrows once, at the entry.
                    let is_here = sub_borrows(&mut left, U64::ONE.as_words());
                    for (found, element) in found.iter_mut().zip(entry) {
                        for (found, word) in found.iter_mut().zip(&element.held().limbs) {
                            *found |= word & is_here.word();
                        }
                    }
                    is_found = is_found | is_here;
                }
                for (element, found) in row.iter_mut().zip(found) {
                    element.held_mut().limbs = found;
                }
                is_found
            },
        );
        is_found.into()
    }

    #[inline(always)]
    pub(super) fn zero_mask(&self) -> Mask {
        Mask::is_zero(&self.tight())
    }

    #[inline(always)]
    pub(super) fn select(mask: Mask, if_set: &Self, if_clear: &Self) -> Self {
        Self::new(mask.select(&if_set.limbs, &if_clear.limbs))
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> ConditionallySelectable for Element<P, S, N> {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::select(choice.into(), b, a)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> ConstantTimeEq for Element<P, S, N> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        (self - other).is_zero()
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> ConstantTimeGreater for Element<P, S, N> {
    fn ct_gt(&self, other: &Self) -> Choice {
        self.ct_gt(other)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> ConstantTimeLess for Element<P, S, N> {
    fn ct_lt(&self, other: &Self) -> Choice {
        self.ct_lt(other)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> PartialEq for Element<P, S, N> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> Eq for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> Ord for Element<P, S, N> {
    fn cmp(&self, other: &Self) -> Ordering {
        // With overflow checks, `subtle`'s own selection would branch on the choice.
        let [below, above] = [self.ct_lt(other), self.ct_gt(other)]
            .map(|choice| crypto_bigint::Choice::from_u8_lsb(choice.unwrap_u8()));
        let order = Ordering::Equal.ct_select(&Ordering::Less, below);
        order.ct_select(&Ordering::Greater, above)
    }

    fn min(self, other: Self) -> Self {
        Self::conditional_select(&self, &other, other.ct_lt(&self))
    }

    fn max(self, other: Self) -> Self {
        Self::conditional_select(&self, &other, other.ct_gt(&self))
    }

    /// If `min > max`, the result is `max`: a panic would reveal their order.
    fn clamp(self, min: Self, max: Self) -> Self {
        self.max(min).min(max)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> PartialOrd for Element<P, S, N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Hashes the little-endian encoding. What the hasher and its table do with it is not constant
/// time.
impl<P: Prime<N>, S: Strategy, const N: usize> Hash for Element<P, S, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.to_le_bytes().as_ref());
    }
}
