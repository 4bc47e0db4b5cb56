//! The trait that describes a declared prime.

use core::array::TryFromSliceError;
use core::fmt::Debug;

use hybrid_array::{ArraySize, AssocArraySize};
use zeroize::Zeroize;

use crate::kernel::Word;
use crate::kernel::lengths::Length;
use crate::kernel::limbs::Limbs;
use crate::strategy::Strategy;
use crate::strategy::reduction::ConstModulus;

/// A prime of `N` words, declared by [`prime_field!`](crate::prime_field).
///
/// Only the macro implements it, and its hidden items can change in any release. Code for any field
/// needs just the bound [`PrimeElement`](crate::PrimeElement).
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
    type WideLimbs: Length;
    #[doc(hidden)]
    type NarrowLimbs: Length;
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
    fn from_words<const N: usize>(words: &Limbs<N>) -> Self;
}

impl<const LEN: usize> ByteArray for [u8; LEN]
where
    Self: AssocArraySize<Size: ArraySize<ArrayType<u8> = Self>>,
{
    /// The low bytes, least significant first.
    #[inline]
    fn from_words<const N: usize>(words: &Limbs<N>) -> Self {
        let mut bytes = [0; LEN];
        bytes.copy_from_slice(&words.map(Word::to_le_bytes).as_flattened()[..LEN]);
        bytes
    }
}

/// `ROOT_OF_UNITY^(2^i)` for each `i` below the 2-adicity, in one strategy's form.
pub trait RootTable<const N: usize> {
    const ROOTS: &'static [Limbs<N>];
}
