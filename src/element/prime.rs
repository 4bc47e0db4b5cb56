//! The traits that describe a declared field.

use hybrid_array::{ArraySize, AssocArraySize};

use super::Element;
use super::constants::RootTable;
use crate::strategy::Strategy;
use crate::strategy::reduction::ConstModulus;

/// A prime of `N` words, declared by [`prime_field!`](crate::prime_field).
///
/// Use it as a bound, to write code for any [`Element`]. Only the macro implements it: its hidden
/// items can change in any release.
#[diagnostic::on_unimplemented(note = "declare a field with `primefold::prime_field!`")]
pub trait Prime<const N: usize>: ConstModulus<N> + Sized + 'static {
    /// `[u8; ⌈bits/8⌉]`, the encoding of an element.
    type Bytes: Bytes;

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
pub trait Bytes:
    AssocArraySize<Size: ArraySize<ArrayType<u8> = Self>>
    + AsRef<[u8]>
    + AsMut<[u8]>
    + for<'a> TryFrom<&'a [u8], Error = core::array::TryFromSliceError>
    + core::fmt::Debug
    + Copy
    + Eq
    + Send
    + Sync
    + 'static
{
    #[doc(hidden)]
    const ZEROS: Self;
}

impl<const LEN: usize> Bytes for [u8; LEN]
where
    Self: AssocArraySize<Size: ArraySize<ArrayType<u8> = Self>>,
{
    const ZEROS: Self = [0; LEN];
}

/// Any [`Element`], as a single type parameter. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a primefold field element",
    note = "use a type from `primefold::fields`, or declare one with `primefold::prime_field!`"
)]
pub trait PrimeElement: ff::PrimeField + zeroize::Zeroize + Sealed {
    /// The strategy that reduces its products.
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
