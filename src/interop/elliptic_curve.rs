//! What `elliptic-curve` and `primeorder` ask of a `FieldElement` and a `Scalar`.
//!
//! The orphan rule keeps a curve's own crate from writing the impls that name the curve, so they
//! are here, for every curve `C` whose scalar is an [`Element`].

use core::ops::Mul;

use crypto_bigint::{ByteOrder, Uint};
use ff::PrimeField;
use hybrid_array::{Array, ArraySize, AssocArraySize};
use primeorder::elliptic_curve::ops::{BatchInvert, Invert, MulVartime, Reduce, Retrieve};
use primeorder::elliptic_curve::scalar::{FromUintUnchecked, IsHigh};
use primeorder::elliptic_curve::{CurveArithmetic, Error, Generate, NonZeroScalar, ScalarValue};
use primeorder::{
    AffinePoint, FieldExt, PrimeCurveParams, PrimeFieldExt, ProjectivePoint, WnafSize,
};
use rand_core::TryCryptoRng;
use subtle::{Choice, CtOption};

use crate::strategy::Strategy;
use crate::{Element, Prime};

impl<P: Prime<N>, S: Strategy, const N: usize> FieldExt for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> PrimeFieldExt for Element<P, S, N> {
    const REPR_ENDIANNESS: ByteOrder = match P::LITTLE_ENDIAN {
        true => ByteOrder::LittleEndian,
        false => ByteOrder::BigEndian,
    };
}

/// `wnaf` wants exactly one digit more than the modulus has bits, and `hybrid-array` has every
/// length up to 513 but only a few above. So a scalar has at most 512 bits, or one of a few more
/// sizes such as 521.
impl<P, S: Strategy, const N: usize> WnafSize for Element<P, S, N>
where
    P: Prime<N, Wnaf: AssocArraySize>,
{
    type StorageSize = <P::Wnaf as AssocArraySize>::Size;
}

/// The scratch space may have any length, as in [`Element::batch_invert_with_scratch`].
impl<P: Prime<N>, S: Strategy, const N: usize> BatchInvert for Element<P, S, N> {
    fn batch_invert_in_place(elements: &mut [Self], scratch_space: &mut [Self]) -> Self {
        Self::invert_in_groups(elements, scratch_space)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> Invert for Element<P, S, N> {
    type Output = CtOption<Self>;

    fn invert(&self) -> CtOption<Self> {
        self.invert()
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> Generate for Element<P, S, N> {
    fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        ff::Field::try_random(rng)
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> AsRef<Self> for Element<P, S, N> {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize> IsHigh for Element<P, S, N> {
    fn is_high(&self) -> Choice {
        // 2x is even. It loses the odd modulus exactly when x > (p − 1)/2.
        self.double().is_odd()
    }
}

/// Reduces an integer of any size, however far above the modulus.
impl<P: Prime<N>, S: Strategy, const N: usize, const M: usize> Reduce<Uint<M>>
    for Element<P, S, N>
{
    fn reduce(value: &Uint<M>) -> Self {
        Self::from_uint_reduced(value)
    }
}

/// Reduces any number of bytes, in the field's declared byte order.
impl<P: Prime<N>, S: Strategy, const N: usize, U: ArraySize> Reduce<Array<u8, U>>
    for Element<P, S, N>
{
    fn reduce(bytes: &Array<u8, U>) -> Self {
        match P::LITTLE_ENDIAN {
            true => Self::from_le_bytes_reduced(bytes),
            false => Self::from_be_bytes_reduced(bytes),
        }
    }
}

/// The integer is the shortest of `U64`, `U128`, `U192`, `U256`, `U384`, `U448`, `U512`, `U576`,
/// `U768`, `U832`, `U896` and `U1024` that holds the modulus, on every target.
impl<P, S: Strategy, const N: usize, const M: usize> Retrieve for Element<P, S, N>
where
    P: Prime<N, Uint = Uint<M>>,
{
    type Output = Uint<M>;

    fn retrieve(&self) -> Uint<M> {
        self.to_uint()
    }
}

/// Reduces an integer that is not below the modulus.
impl<P, S: Strategy, const N: usize, const M: usize> FromUintUnchecked for Element<P, S, N>
where
    P: Prime<N, Uint = Uint<M>>,
{
    type Uint = Uint<M>;

    fn from_uint_unchecked(uint: Uint<M>) -> Self {
        Self::from_uint_reduced(&uint)
    }
}

impl<P, S: Strategy, const N: usize, const M: usize> From<Element<P, S, N>> for Uint<M>
where
    P: Prime<N, Uint = Self>,
{
    fn from(element: Element<P, S, N>) -> Self {
        element.to_uint()
    }
}

impl<P: Prime<N>, S: Strategy, const N: usize, U: ArraySize> From<Element<P, S, N>> for Array<u8, U>
where
    Element<P, S, N>: PrimeField<Repr = Self>,
{
    fn from(element: Element<P, S, N>) -> Self {
        element.to_repr()
    }
}

impl<C, P: Prime<N>, S: Strategy, const N: usize, const M: usize> From<ScalarValue<C>>
    for Element<P, S, N>
where
    C: CurveArithmetic<Scalar = Self, Uint = Uint<M>>,
{
    fn from(value: ScalarValue<C>) -> Self {
        Self::from_uint_reduced(value.as_uint())
    }
}

impl<C, P: Prime<N>, S: Strategy, const N: usize, const M: usize> From<Element<P, S, N>>
    for ScalarValue<C>
where
    C: CurveArithmetic<Scalar = Element<P, S, N>, Uint = Uint<M>>,
{
    fn from(scalar: C::Scalar) -> Self {
        Self::from_uint_unchecked(scalar.to_uint())
    }
}

impl<C, P, S, const N: usize> From<NonZeroScalar<C>> for Element<P, S, N>
where
    C: CurveArithmetic<Scalar = Self>,
{
    fn from(scalar: NonZeroScalar<C>) -> Self {
        *scalar
    }
}

/// Refuses zero.
impl<C, P, S, const N: usize> TryFrom<Element<P, S, N>> for NonZeroScalar<C>
where
    C: CurveArithmetic<Scalar = Element<P, S, N>>,
{
    type Error = Error;

    fn try_from(scalar: C::Scalar) -> Result<Self, Error> {
        Self::new(scalar).into_option().ok_or(Error)
    }
}

/// Implements `scalar * point`. `primeorder` has `point * scalar`.
macro_rules! scalar_times {
    ($($Point:ty),*) => {$(
        impl<C, P, S, const N: usize> Mul<$Point> for Element<P, S, N>
        where
            C: PrimeCurveParams<Scalar = Self>,
        {
            type Output = ProjectivePoint<C>;

            fn mul(self, point: $Point) -> ProjectivePoint<C> {
                point.mul(&self)
            }
        }

        impl<C, P, S, const N: usize> MulVartime<$Point> for Element<P, S, N>
        where
            C: PrimeCurveParams<Scalar = Self>,
        {
            fn mul_vartime(self, point: $Point) -> ProjectivePoint<C> {
                MulVartime::mul_vartime(point, &self)
            }
        }
    )*};
}

scalar_times!(
    AffinePoint<C>,
    &AffinePoint<C>,
    ProjectivePoint<C>,
    &ProjectivePoint<C>
);
