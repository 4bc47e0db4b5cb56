//! What `elliptic-curve` and `primeorder` ask of a `FieldElement` and a `Scalar`.
//!
//! The orphan rule keeps a curve's own crate from writing the impls that name the curve, so they
//! are here, for every curve `C` whose scalar is an [`Element`]. One macro writes them for that
//! type and for a user's struct.

use core::marker::PhantomData;

use crypto_bigint::Uint;

use crate::kernel::dispatch::with_kernel;
use crate::kernel::limbs::Limbs;
use crate::kernel::setup::minus;
use crate::ring::digits::Digits;
use crate::strategy::reduction::{ConstModulus, Derived, Derives, Method, Reduction};
use crate::strategy::{Barrett, Strategy};
use crate::{Element, Prime};

/// The names that the macro uses.
pub mod names {
    pub use core::convert::{AsRef, From, TryFrom};
    pub use core::marker::Sized;
    pub use core::ops::Mul;
    pub use core::primitive::{u8, usize};
    pub use core::result::Result;

    pub use crypto_bigint::{ByteOrder, Uint};
    pub use ff::{Field, PrimeField};
    pub use hybrid_array::{Array, ArraySize, AssocArraySize};
    pub use primeorder::elliptic_curve::ops::{
        BatchInvert, Invert, MulVartime, Reduce, ReduceNonZero, Retrieve,
    };
    pub use primeorder::elliptic_curve::scalar::{FromUintUnchecked, IsHigh};
    pub use primeorder::elliptic_curve::{
        CurveArithmetic, Error, Generate, NonZeroScalar, ScalarValue,
    };
    pub use primeorder::{
        AffinePoint, FieldExt, PrimeCurveParams, PrimeFieldExt, ProjectivePoint, WnafSize,
    };
    pub use rand_core::TryCryptoRng;
    pub use subtle::{Choice, CtOption};

    pub use super::{nonzero_from_bytes, nonzero_from_uint};
    pub use crate::element::holder::Holder;
    pub use crate::{Element, Prime};
}

/// `p − 1`.
struct GroupOrder<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> ConstModulus<N> for GroupOrder<P> {
    const MODULUS: Limbs<N> = minus(&P::MODULUS, &[1]);
}

/// `digits mod (p − 1) + 1`.
fn nonzero<P: Prime<N>, S: Strategy, const N: usize>(digits: Digits<'_>) -> Element<P, S, N> {
    let (reducer, range): (&<Barrett as Method>::Reducer<N>, _) = const {
        match Derived::<GroupOrder<P>, Barrett>::RESULT {
            Ok(derived) => derived,
            Err(_) => unreachable!(),
        }
    };
    let shift = range.top_power();
    let rest = digits.reduce(range, |x| {
        with_kernel!(|kernel| reducer.mul(kernel, x, &shift))
    });
    Element::from_integer(&rest) + Element::ONE
}

/// For `ReduceNonZero`.
pub fn nonzero_from_uint<P: Prime<N>, S: Strategy, const N: usize, const M: usize>(
    integer: &Uint<M>,
) -> Element<P, S, N> {
    nonzero(Digits::Words(integer.as_words()))
}

/// For `ReduceNonZero`.
pub fn nonzero_from_bytes<P: Prime<N>, S: Strategy, const N: usize>(
    bytes: &[u8],
) -> Element<P, S, N> {
    nonzero(Element::<P, S, N>::in_declared_order(bytes))
}

/// Implements the traits for `$F`, an element modulo the prime `$P` of `$N` words.
#[doc(hidden)]
#[macro_export]
macro_rules! __curve_traits {
    ([$($generics:tt)*] $F:ty, $P:ident, $N:ident) => { const _: () = {
        use $crate::__private::curve_names::*;

        impl<$($generics)*> FieldExt for $F {}

        impl<$($generics)*> PrimeFieldExt for $F {
            const REPR_ENDIANNESS: ByteOrder = match <$P as Prime<$N>>::LITTLE_ENDIAN {
                true => ByteOrder::LittleEndian,
                false => ByteOrder::BigEndian,
            };
        }

        /// `wnaf` wants exactly one digit more than the modulus has bits, and `hybrid-array` has
        /// every length up to 513 but only a few above. So a scalar has at most 512 bits, or one of
        /// a few more sizes such as 521.
        impl<$($generics)*> WnafSize for $F
        where
            // Without the lifetime, a struct that fails the bound would be a compile error.
            for<'a> <$P as Prime<$N>>::Wnaf: AssocArraySize,
        {
            type StorageSize = <<$P as Prime<$N>>::Wnaf as AssocArraySize>::Size;
        }

        /// The scratch space may have any length, as in `batch_invert_with_scratch`.
        impl<$($generics)*> BatchInvert for $F {
            fn batch_invert_in_place(elements: &mut [Self], scratch_space: &mut [Self]) -> Self {
                Element::__invert_in_groups(elements, scratch_space)
            }
        }

        impl<$($generics)*> Invert for $F {
            type Output = CtOption<Self>;

            fn invert(&self) -> CtOption<Self> {
                self.invert()
            }
        }

        impl<$($generics)*> Generate for $F {
            fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
                Field::try_random(rng)
            }
        }

        impl<$($generics)*> AsRef<Self> for $F {
            fn as_ref(&self) -> &Self {
                self
            }
        }

        impl<$($generics)*> IsHigh for $F {
            fn is_high(&self) -> Choice {
                // 2x is even. It loses the odd modulus exactly when x > (p − 1)/2.
                self.double().is_odd()
            }
        }

        /// Reduces an integer of any size, however far above the modulus.
        impl<const M: usize, $($generics)*> Reduce<Uint<M>> for $F {
            fn reduce(integer: &Uint<M>) -> Self {
                Self::from_uint_reduced(integer)
            }
        }

        /// Reduces any number of bytes, in the field's declared byte order.
        ///
        /// RFC 9380 reads them as big-endian. So for a little-endian field, hash to a big-endian
        /// declaration of the same prime, and convert with `to_be_bytes` and `from_be_bytes`.
        impl<U: ArraySize, $($generics)*> Reduce<Array<u8, U>> for $F {
            fn reduce(bytes: &Array<u8, U>) -> Self {
                match <$P as Prime<$N>>::LITTLE_ENDIAN {
                    true => Self::from_le_bytes_reduced(bytes),
                    false => Self::from_be_bytes_reduced(bytes),
                }
            }
        }

        /// Reduces modulo `p − 1`, and adds one.
        impl<const M: usize, $($generics)*> ReduceNonZero<Uint<M>> for $F {
            fn reduce_nonzero(integer: &Uint<M>) -> Self {
                Holder::hold(nonzero_from_uint(integer))
            }
        }

        /// Reduces modulo `p − 1`, and adds one.
        impl<U: ArraySize, $($generics)*> ReduceNonZero<Array<u8, U>> for $F {
            fn reduce_nonzero(bytes: &Array<u8, U>) -> Self {
                Holder::hold(nonzero_from_bytes(bytes))
            }
        }

        /// The integer is the shortest of `U64`, `U128`, `U192`, `U256`, `U384`, `U448`, `U512`,
        /// `U576`, `U768`, `U832`, `U896` and `U1024` that holds the modulus, on every target.
        impl<const M: usize, $($generics)*> Retrieve for $F
        where
            $P: Prime<$N, Uint = Uint<M>>,
        {
            type Output = Uint<M>;

            fn retrieve(&self) -> Uint<M> {
                self.to_uint()
            }
        }

        /// Reduces an integer that is not below the modulus.
        impl<const M: usize, $($generics)*> FromUintUnchecked for $F
        where
            $P: Prime<$N, Uint = Uint<M>>,
        {
            type Uint = Uint<M>;

            fn from_uint_unchecked(uint: Uint<M>) -> Self {
                Self::from_uint_reduced(&uint)
            }
        }

        impl<const M: usize, $($generics)*> From<$F> for Uint<M>
        where
            $P: Prime<$N, Uint = Self>,
        {
            fn from(element: $F) -> Self {
                element.to_uint()
            }
        }

        impl<U: ArraySize, $($generics)*> From<$F> for Array<u8, U>
        where
            $F: PrimeField<Repr = Self>,
        {
            fn from(element: $F) -> Self {
                PrimeField::to_repr(&element)
            }
        }

        impl<C, const M: usize, $($generics)*> From<ScalarValue<C>> for $F
        where
            C: CurveArithmetic<Scalar = Self, Uint = Uint<M>>,
        {
            fn from(value: ScalarValue<C>) -> Self {
                Self::from_uint_reduced(value.as_uint())
            }
        }

        impl<C, const M: usize, $($generics)*> From<$F> for ScalarValue<C>
        where
            C: CurveArithmetic<Scalar = $F, Uint = Uint<M>>,
        {
            fn from(scalar: $F) -> Self {
                FromUintUnchecked::from_uint_unchecked(scalar.to_uint())
            }
        }

        impl<C: CurveArithmetic<Scalar = Self>, $($generics)*> From<NonZeroScalar<C>> for $F {
            fn from(scalar: NonZeroScalar<C>) -> Self {
                *scalar
            }
        }

        /// Refuses zero.
        impl<C: CurveArithmetic<Scalar = $F>, $($generics)*> TryFrom<$F> for NonZeroScalar<C> {
            type Error = Error;

            fn try_from(scalar: $F) -> Result<Self, Error> {
                Self::new(scalar).into_option().ok_or(Error)
            }
        }

        $crate::__curve_traits!(@times [$($generics)*] $F, AffinePoint<C>);
        $crate::__curve_traits!(@times [$($generics)*] $F, &AffinePoint<C>);
        $crate::__curve_traits!(@times [$($generics)*] $F, ProjectivePoint<C>);
        $crate::__curve_traits!(@times [$($generics)*] $F, &ProjectivePoint<C>);
    }; };

    // `scalar * point`. `primeorder` has `point * scalar`.
    (@times [$($generics:tt)*] $F:ty, $Point:ty) => {
        impl<C: PrimeCurveParams<Scalar = Self>, $($generics)*> Mul<$Point> for $F {
            type Output = ProjectivePoint<C>;

            fn mul(self, point: $Point) -> ProjectivePoint<C> {
                Mul::mul(point, &self)
            }
        }

        impl<C: PrimeCurveParams<Scalar = Self>, $($generics)*> MulVartime<$Point> for $F {
            fn mul_vartime(self, point: $Point) -> ProjectivePoint<C> {
                MulVartime::mul_vartime(point, &self)
            }
        }
    };
}

__curve_traits!([P: Prime<N>, S: Strategy, const N: usize] Element<P, S, N>, P, N);
