//! The bound for code on any field, and the structs that meet it beside `Element`.

mod methods;
pub mod newtype;

use core::array::TryFromSliceError;
use core::fmt::{self, Debug, Display, LowerHex, UpperHex};
use core::hash::Hash;
use core::str::FromStr;

use crypto_bigint::Uint;
use ff::PrimeField;
use subtle::{Choice, ConstantTimeGreater, ConstantTimeLess, CtOption};
use zeroize::Zeroize;

use crate::constant::parse::ParseError;
use crate::element::Element;
use crate::element::holder::Holder;
use crate::element::prime::Prime;
use crate::lanes::vector::packing::Packing;
use crate::strategy::Strategy;

/// An element of any field, alias or struct, as a single type parameter. This trait is sealed.
///
/// It has every run-time method of [`Element`], its own or through [`ff`], with the operators,
/// order, parsing and formatting. It is the bound that [`Lanes`](crate::Lanes) needs.
///
/// ```
/// use primefold::{PrimeElement, fields::p256::Scalar};
///
/// fn mean<F: PrimeElement>(a: &[u8], b: &[u8]) -> String {
///     let sum = F::from_be_bytes_reduced(a) + F::from_be_bytes_reduced(b);
///     sum.half().to_string()
/// }
///
/// assert_eq!(mean::<Scalar>(&[4], &[10]), "7");
/// ```
///
/// Add `From<bool>` and the traits of `ctutils` to the bound where you need them: they would make
/// `F::from(n.into())` and `a.ct_eq(&b)` ambiguous.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a primefold field element",
    note = "use a type from `primefold::fields`, or declare one with `primefold::prime_field!`"
)]
pub trait PrimeElement:
    PrimeField
    + Zeroize
    + Ord
    + Hash
    + ConstantTimeGreater
    + ConstantTimeLess
    + Display
    + LowerHex
    + UpperHex
    + FromStr<Err = ParseError>
    + Sealed
{
    /// The strategy that reduces its products. That of a named field, or of a declaration that
    /// names none, can change between releases. The latter also depends on the target.
    type Strategy: Strategy;

    /// The same field on the strategy `S`, as an [`Element`]. See [`WithStrategy`].
    type With<S: Strategy>: PrimeElement<Bytes = Self::Bytes>;

    /// `[u8; BYTES]`, the encoding of an element.
    type Bytes: AsRef<[u8]>
        + AsMut<[u8]>
        + for<'a> TryFrom<&'a [u8], Error = TryFromSliceError>
        + Zeroize
        + Debug
        + Copy
        + Eq
        + Send
        + Sync
        + 'static;

    /// The length of the modulus in bits.
    const BITS: u32 = Self::NUM_BITS;

    /// The length of an encoded element in bytes.
    const BYTES: usize = Self::NUM_BITS.div_ceil(8) as usize;

    crate::__element_methods!(declared);

    /// See [`Element::modulus`].
    fn modulus<const M: usize>() -> Uint<M>;

    /// See [`Element::from_u64`].
    fn from_u64(value: u64) -> Self;

    /// See [`Element::from_i64`].
    fn from_i64(value: i64) -> Self;

    /// See [`Element::from_hex`].
    fn from_hex(hex: &str) -> Option<Self>;

    /// See [`Element::invert_vartime`]. Taking the value keeps a call from being ambiguous beside
    /// RustCrypto's `Invert`.
    #[must_use]
    fn invert_vartime(self) -> CtOption<Self> {
        self.invert()
    }
}

pub trait Sealed: Packing + Debug + Sized {
    #[doc(hidden)]
    fn scalar_inner_product(a: &[Self], b: &[Self]) -> Self;

    #[doc(hidden)]
    fn __scan_rows<const K: usize>(
        table: &[[Self; K]],
        index: usize,
        row: &mut [Self; K],
    ) -> Choice;

    /// Keeps `x.fmt(f)` meaning `Debug::fmt`. The formatting traits take a reference, so this one is
    /// found first, and the call is not ambiguous.
    #[doc(hidden)]
    fn fmt(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self, f)
    }
}

impl<F, P: Prime<N>, S: Strategy, const N: usize> Sealed for F
where
    F: Holder<Element = Element<P, S, N>> + Debug,
{
    #[inline]
    fn scalar_inner_product(a: &[Self], b: &[Self]) -> Self {
        Element::__dot(a, b)
    }

    #[inline(always)]
    fn __scan_rows<const K: usize>(
        table: &[[Self; K]],
        index: usize,
        row: &mut [Self; K],
    ) -> Choice {
        Element::scan_rows(table, index, row)
    }
}

#[diagnostic::do_not_recommend]
impl<F, P: Prime<N>, S: Strategy, const N: usize> PrimeElement for F
where
    F: Holder<Element = Element<P, S, N>> + PrimeField + Zeroize + Ord + Hash,
    F: ConstantTimeGreater + ConstantTimeLess,
    F: Display + LowerHex + UpperHex + FromStr<Err = ParseError>,
{
    type Strategy = S;
    type With<T: Strategy> = Element<P, T, N>;
    type Bytes = P::Bytes;

    crate::__element_methods!(implemented);

    fn modulus<const M: usize>() -> Uint<M> {
        F::Element::modulus()
    }

    fn from_u64(value: u64) -> Self {
        Self::hold(Element::from_u64(value))
    }

    fn from_i64(value: i64) -> Self {
        Self::hold(Element::from_i64(value))
    }

    fn from_hex(hex: &str) -> Option<Self> {
        Element::from_hex(hex).map(Self::hold)
    }
}

/// The field of `F` on the strategy `S`. Computing in it is a compile error if `S` does not fit.
///
/// ```
/// use primefold::{WithStrategy, fields::p521::FieldElement, strategy::Barrett};
///
/// type Slow = WithStrategy<FieldElement, Barrett>;
/// let (fast, slow) = (FieldElement::from(3).pow([1000]), Slow::from(3).pow([1000]));
/// assert_eq!(fast.to_be_bytes(), slow.to_be_bytes());
/// ```
pub type WithStrategy<F, S> = <F as PrimeElement>::With<S>;

/// [`Element::lookup`] for rows of elements, such as the coordinates of points. It reads the whole
/// table, and sets `row` to `table[index]` for a secret index.
///
/// Returns whether the index is within the table. If it is not, the row becomes zeros.
///
/// ```
/// use primefold::fields::p256::FieldElement as Fe;
///
/// let table = [[1, 2], [3, 4]].map(|row| row.map(Fe::from));
/// let mut row = [Fe::ZERO; 2];
/// assert!(bool::from(primefold::lookup_row(&table, 1, &mut row)));
/// assert_eq!(row, table[1]);
/// ```
#[inline(always)]
pub fn lookup_row<F: PrimeElement, const K: usize>(
    table: &[[F; K]],
    index: usize,
    row: &mut [F; K],
) -> Choice {
    F::__scan_rows(table, index, row)
}
