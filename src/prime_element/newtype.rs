//! The struct form of `prime_field!`: every method and trait of an element, forwarded.

/// The names that the forwarding uses, whatever the user's scope has made of them.
pub mod names {
    pub use core::cmp::Ordering;
    pub use core::fmt::{self, Debug, Display, Formatter, LowerHex, UpperHex};
    pub use core::hash::{Hash, Hasher};
    pub use core::prelude::v1::{
        AsRef, Clone, Copy, Default, Eq, From, None, Option, Ord, PartialEq, PartialOrd, Result,
        Sized, Some,
    };
    pub use core::primitive::{bool, i8, i64, str, u8, u32, u64, u128, usize};
    pub use core::str::FromStr;

    pub use crypto_bigint::{Choice as CtChoice, CtEq, CtGt, CtLt, CtSelect, Uint};
    pub use ff::{Field, FromUniformBytes, PrimeField};
    #[cfg(feature = "bits")]
    pub use ff::{FieldBits, PrimeFieldBits};
    pub use rand_core::TryRng;
    #[cfg(feature = "serde")]
    pub use serdect::serde::{Deserialize, Deserializer, Serialize, Serializer};
    pub use subtle::{
        Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess,
        CtOption,
    };
    pub use zeroize::DefaultIsZeroes;

    pub use crate::constant::parse::ParseError;
    pub use crate::element::Element;
    pub use crate::element::holder::Holder;
    pub use crate::prime_element::PrimeElement;
}

/// A `cfg` in a macro's expansion would test the user's features, so these macros stand for ours.
pub mod features {
    #[cfg(feature = "bits")]
    pub use crate::__keep as bits;
    #[cfg(feature = "elliptic-curve")]
    pub use crate::__keep as elliptic_curve;
    #[cfg(feature = "serde")]
    pub use crate::__keep as serde;
    #[cfg(not(feature = "bits"))]
    pub use crate::__omit as bits;
    #[cfg(not(feature = "elliptic-curve"))]
    pub use crate::__omit as elliptic_curve;
    #[cfg(not(feature = "serde"))]
    pub use crate::__omit as serde;
}

#[doc(hidden)]
#[macro_export]
macro_rules! __keep {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __omit {
    ($($items:tt)*) => {};
}

/// Gives the tuple struct `$Own` all that its field `$Inner` has. That is an element modulo the
/// prime `$P` of `$N` words.
#[doc(hidden)]
#[macro_export]
macro_rules! __newtype {
    ($Own:ident($Inner:ident), $P:ident, $N:ident) => {
        use $crate::__private::names::*;

        impl Holder for $Own {
            type Element = $Inner;
            $crate::__methods! { implemented
                fn hold(element: $Inner) -> Self { Self(element) }
                fn held(&self) -> &$Inner { &self.0 }
                fn held_mut(&mut self) -> &mut $Inner { &mut self.0 }
            }
        }

        impl $Own {
            /// The length of the modulus in bits.
            pub const BITS: u32 = $Inner::BITS;
            /// The length of an encoded element in bytes.
            pub const BYTES: usize = $Inner::BYTES;
            /// Zero.
            pub const ZERO: Self = Self($Inner::ZERO);
            /// One.
            pub const ONE: Self = Self($Inner::ONE);

            $crate::__element_methods!(inherent);
            $crate::__newtype!(@field inherent);
            $crate::__methods! { inherent
                fn is_odd(&self) -> Choice { self.0.is_odd() }
                fn ct_gt(&self, other: &Self) -> Choice { self.0.ct_gt(&other.0) }
                fn ct_lt(&self, other: &Self) -> Choice { self.0.ct_lt(&other.0) }
                #[must_use] fn invert_vartime(&self) -> CtOption<Self> { self.0.invert_vartime().map(Self) }
                #[must_use] fn pow(&self, exponent: impl AsRef<[u64]>) -> Self { Self(self.0.pow(exponent)) }
                #[must_use] fn pow_vartime(&self, exponent: impl AsRef<[u64]>) -> Self {
                    Self(self.0.pow_vartime(exponent))
                }
            }
            $crate::__methods! { constant
                fn modulus<const M: usize>() -> Uint<M> { $Inner::modulus() }
                fn from_u64(value: u64) -> Self { Self($Inner::from_u64(value)) }
                fn from_u128(value: u128) -> Self { Self($Inner::from_u128(value)) }
                fn from_i64(value: i64) -> Self { Self($Inner::from_i64(value)) }
                fn from_hex(hex: &str) -> Option<Self> { hold_some($Inner::from_hex(hex)) }
                fn const_from_uint<const M: usize>(integer: &Uint<M>) -> Option<Self> {
                    hold_some($Inner::const_from_uint(integer))
                }
                fn const_from_be_bytes(bytes: &[u8]) -> Option<Self> { hold_some($Inner::const_from_be_bytes(bytes)) }
                fn const_from_le_bytes(bytes: &[u8]) -> Option<Self> { hold_some($Inner::const_from_le_bytes(bytes)) }
                fn const_invert(&self) -> Option<Self> { hold_some(self.0.const_invert()) }
                #[must_use] fn const_add(&self, other: &Self) -> Self { Self(self.0.const_add(&other.0)) }
                #[must_use] fn const_sub(&self, other: &Self) -> Self { Self(self.0.const_sub(&other.0)) }
                #[must_use] fn const_mul(&self, other: &Self) -> Self { Self(self.0.const_mul(&other.0)) }
                #[must_use] fn const_neg(&self) -> Self { Self(self.0.const_neg()) }
                #[must_use] fn const_square(&self) -> Self { Self(self.0.const_square()) }
                #[must_use] fn const_pow(&self, exponent: &[u64]) -> Self { Self(self.0.const_pow(exponent)) }
            }
        }

        const fn hold_some(element: Option<$Inner>) -> Option<$Own> {
            match element {
                Some(element) => Some($Own { 0: element }),
                None => None,
            }
        }

        impl Copy for $Own {}
        impl Eq for $Own {}
        impl DefaultIsZeroes for $Own {}

        $crate::__newtype! { @traits $Own
            Clone { fn clone(&self) -> Self { *self } }
            Default { fn default() -> Self { Self::ZERO } }
            From<u64> { fn from(value: u64) -> Self { Self(From::from(value)) } }
            From<bool> { fn from(value: bool) -> Self { Self(From::from(value)) } }
            Debug { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
            Display { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Display::fmt(&self.0, f) } }
            LowerHex { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { LowerHex::fmt(&self.0, f) } }
            UpperHex { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { UpperHex::fmt(&self.0, f) } }
            PartialEq { fn eq(&self, other: &Self) -> bool { self.0 == other.0 } }
            PartialOrd { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(Ord::cmp(self, other)) } }
            Ord {
                fn cmp(&self, other: &Self) -> Ordering { Ord::cmp(&self.0, &other.0) }
                fn min(self, other: Self) -> Self { Self(Ord::min(self.0, other.0)) }
                fn max(self, other: Self) -> Self { Self(Ord::max(self.0, other.0)) }
                fn clamp(self, min: Self, max: Self) -> Self { Self(Ord::clamp(self.0, min.0, max.0)) }
            }
            ConstantTimeEq { fn ct_eq(&self, other: &Self) -> Choice { ConstantTimeEq::ct_eq(&self.0, &other.0) } }
            ConstantTimeGreater { fn ct_gt(&self, other: &Self) -> Choice { self.0.ct_gt(&other.0) } }
            ConstantTimeLess { fn ct_lt(&self, other: &Self) -> Choice { self.0.ct_lt(&other.0) } }
            ConditionallySelectable {
                fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                    Self(ConditionallySelectable::conditional_select(&a.0, &b.0, choice))
                }
            }
            CtEq { fn ct_eq(&self, other: &Self) -> CtChoice { CtEq::ct_eq(&self.0, &other.0) } }
            CtGt { fn ct_gt(&self, other: &Self) -> CtChoice { CtGt::ct_gt(&self.0, &other.0) } }
            CtLt { fn ct_lt(&self, other: &Self) -> CtChoice { CtLt::ct_lt(&self.0, &other.0) } }
            CtSelect {
                fn ct_select(&self, other: &Self, choice: CtChoice) -> Self {
                    Self(CtSelect::ct_select(&self.0, &other.0, choice))
                }
            }
        }

        impl Hash for $Own {
            fn hash<H: Hasher>(&self, state: &mut H) { Hash::hash(&self.0, state) }
        }

        impl FromStr for $Own {
            type Err = ParseError;
            fn from_str(text: &str) -> Result<Self, ParseError> { FromStr::from_str(text).map(Self) }
        }

        $crate::__operators! {
            [] $Own,
            add: (a, b => Holder::hold(&a.0 + &b.0), a.0 += &b.0),
            sub: (a, b => Holder::hold(&a.0 - &b.0), a.0 -= &b.0),
            mul: (a, b => Holder::hold(&a.0 * &b.0), a.0 *= &b.0),
        }

        impl Field for $Own {
            const ZERO: Self = Self::ZERO;
            const ONE: Self = Self::ONE;

            $crate::__newtype!(@field implemented);
            fn try_random<R: TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                Field::try_random(rng).map(Self)
            }
            fn pow<E: AsRef<[u64]>>(&self, exponent: E) -> Self { self.pow(exponent) }
            fn pow_vartime<E: AsRef<[u64]>>(&self, exponent: E) -> Self { self.pow_vartime(exponent) }
        }

        impl PrimeField for $Own {
            type Repr = <$Inner as PrimeField>::Repr;

            const MODULUS: &'static str = <$Inner as PrimeField>::MODULUS;
            const NUM_BITS: u32 = <$Inner as PrimeField>::NUM_BITS;
            const CAPACITY: u32 = <$Inner as PrimeField>::CAPACITY;
            const S: u32 = <$Inner as PrimeField>::S;
            const TWO_INV: Self = Self(PrimeField::TWO_INV);
            const MULTIPLICATIVE_GENERATOR: Self = Self(PrimeField::MULTIPLICATIVE_GENERATOR);
            const ROOT_OF_UNITY: Self = Self(PrimeField::ROOT_OF_UNITY);
            const ROOT_OF_UNITY_INV: Self = Self(PrimeField::ROOT_OF_UNITY_INV);
            const DELTA: Self = Self(PrimeField::DELTA);

            $crate::__methods! { implemented
                fn from_u128(value: u128) -> Self { Self(PrimeField::from_u128(value)) }
                fn from_repr(repr: Self::Repr) -> CtOption<Self> { $Inner::from_bytes(&repr).map(Self) }
                fn to_repr(&self) -> Self::Repr { self.0.to_bytes() }
                fn is_odd(&self) -> Choice { self.0.is_odd() }
            }
        }

        impl<const L: usize> FromUniformBytes<L> for $Own {
            fn from_uniform_bytes(bytes: &[u8; L]) -> Self { Self(FromUniformBytes::from_uniform_bytes(bytes)) }
        }

        $crate::__private::features::bits! {
            impl PrimeFieldBits for $Own {
                type ReprBits = <$Inner as PrimeFieldBits>::ReprBits;
                $crate::__methods! { implemented
                    fn to_le_bits(&self) -> FieldBits<Self::ReprBits> { PrimeFieldBits::to_le_bits(&self.0) }
                    fn char_le_bits() -> FieldBits<Self::ReprBits> { <$Inner as PrimeFieldBits>::char_le_bits() }
                }
            }
        }

        $crate::__private::features::serde! {
            impl Serialize for $Own {
                fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
                    Serialize::serialize(&self.0, serializer)
                }
            }

            impl<'de> Deserialize<'de> for $Own {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    Deserialize::deserialize(deserializer).map(Self)
                }
            }
        }

        $crate::__private::features::elliptic_curve! { $crate::__curve_traits!([] $Own, $P, $N); }
    };

    // What is both a method of the struct and one of `ff::Field`.
    (@field $role:ident) => { $crate::__methods! { $role
        fn is_zero(&self) -> Choice { self.0.is_zero() }
        #[must_use] fn double(&self) -> Self { Self(self.0.double()) }
        #[must_use] fn square(&self) -> Self { Self(self.0.square()) }
        #[must_use] fn invert(&self) -> CtOption<Self> { self.0.invert().map(Self) }
        #[must_use] fn sqrt(&self) -> CtOption<Self> { self.0.sqrt().map(Self) }
        #[must_use] fn sqrt_ratio(num: &Self, div: &Self) -> (Choice, Self) {
            let (is_square, root) = Element::sqrt_ratio(&num.0, &div.0);
            (is_square, Self(root))
        }
    } };

    (@traits $Own:ident $($Trait:path { $($methods:tt)* })*) => {$(
        impl $Trait for $Own {
            $crate::__methods! { implemented $($methods)* }
        }
    )*};
}
