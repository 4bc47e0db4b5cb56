//! The traits that describe a declared field.

use core::array::TryFromSliceError;
use core::fmt::Debug;

use hybrid_array::{ArraySize, AssocArraySize};
use zeroize::Zeroize;

use super::Element;
use super::constants::RootTable;
use crate::strategy::Strategy;
use crate::strategy::reduction::ConstModulus;

/// A prime of `N` words, declared by [`prime_field!`](crate::prime_field).
///
/// Use it as a bound, to write code that needs the methods of [`Element`] on any field. Only the
/// macro implements it: its hidden items can change in any release. [`Element::modulus`] gives its
/// value.
///
/// ```
/// use primefold::{Element, Prime, fields::p192::Scalar, strategy::Strategy};
///
/// fn mean<P: Prime<N>, S: Strategy, const N: usize>(
///     [a, b]: [Element<P, S, N>; 2],
/// ) -> Element<P, S, N> {
///     (a + b).half()
/// }
///
/// assert_eq!(mean([4, 10].map(Scalar::from)), Scalar::from(7));
/// ```
#[diagnostic::on_unimplemented(note = "declare a field with `primefold::prime_field!`")]
pub trait Prime<const N: usize>: ConstModulus<N> + Sized + 'static {
    /// `[u8; ⌈bits/8⌉]`, the encoding of an element.
    type Bytes: AsRef<[u8]>
        + AsMut<[u8]>
        + for<'a> TryFrom<&'a [u8], Error = TryFromSliceError>
        + Zeroize
        + Debug
        + Copy
        + Eq
        + Send
        + Sync
        + ByteArray;

    #[doc(hidden)]
    type Roots<S: Strategy>: RootTable<N>;
    /// The `Uint` of a RustCrypto curve on this field.
    #[doc(hidden)]
    type Uint;
    /// `[u8; bits + 1]`: the length of a scalar in non-adjacent form.
    #[doc(hidden)]
    type Wnaf;
    #[doc(hidden)]
    type Vectors: crate::kernel::lanes::Number;
    #[doc(hidden)]
    const LITTLE_ENDIAN: bool;
    #[doc(hidden)]
    const GENERATOR: Option<u64>;
    /// The declared generator, or else the default. It is found in the macro's expansion, where
    /// the compiler's limit on long constants is lifted.
    #[doc(hidden)]
    const CHOSEN_GENERATOR: u64;
    #[doc(hidden)]
    const HEX: &'static str;
}

/// A byte array that is also the inside of a `hybrid_array::Array`.
pub trait ByteArray: AssocArraySize<Size: ArraySize<ArrayType<u8> = Self>> + 'static {
    #[doc(hidden)]
    const ZEROS: Self;
}

impl<const LEN: usize> ByteArray for [u8; LEN]
where
    Self: AssocArraySize<Size: ArraySize<ArrayType<u8> = Self>>,
{
    const ZEROS: Self = [0; LEN];
}

/// Any [`Element`], as a single type parameter. This trait is sealed.
///
/// It gives the operators and the methods of [`ff`], and is the bound that [`Lanes`](crate::Lanes)
/// needs. For the other methods of `Element`, see [`Prime`].
///
/// ```
/// use primefold::{Lanes, PrimeElement, fields::p256::Scalar};
///
/// fn cubes<F: PrimeElement>(values: [F; 8]) -> [F; 8] {
///     let lanes = Lanes::from(values);
///     (lanes.square() * lanes).into()
/// }
///
/// assert_eq!(cubes([Scalar::from(2); 8]), [Scalar::from(8); 8]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a primefold field element",
    note = "use a type from `primefold::fields`, or declare one with `primefold::prime_field!`"
)]
pub trait PrimeElement: ff::PrimeField + Zeroize + Sealed {
    /// The strategy that reduces its products. That of a named field, or of a declaration that
    /// names none, can change between releases. The latter also depends on the target.
    type Strategy: Strategy;

    /// The same field on the strategy `S`. See [`WithStrategy`].
    type With<S: Strategy>: PrimeElement;
}

pub trait Sealed: super::packing::Packing {}

impl<P: Prime<N>, S: Strategy, const N: usize> Sealed for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> PrimeElement for Element<P, S, N> {
    type Strategy = S;
    type With<T: Strategy> = Element<P, T, N>;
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
