//! An element type's way into vectors.
//!
//! An element `x` is stored as `x·2^e`, and a lane holds `x·2^v`. Each exponent is zero except in
//! Montgomery form, and the two are chosen apart, so that vector code depends on the prime alone.

use core::marker::PhantomData;

use super::packed::Packed;
use super::shape::{Cpu, Format};
use crate::element::Element;
use crate::element::constants::Facts;
use crate::element::holder::Holder;
use crate::element::prime::Prime;
use crate::kernel::lengths::Length;
use crate::kernel::limbs::Limbs;
use crate::kernel::native::lanes as native;
use crate::kernel::vector::Limb;
use crate::strategy::Strategy;
use crate::strategy::range::Bound;

/// The prime `P` in `L` vectors of the type `V`.
pub struct On<P, const N: usize, V, L>(PhantomData<(P, V, L)>);

impl<P: Prime<N>, const N: usize, V: Limb, L: Length> Format for On<P, N, V, L> {
    type Limb = V;
    type Length = L;
    const MODULUS: &'static [u64] = &P::MODULUS;
}

pub type Wide<F> = Packed<<F as Packing>::WideFormat<native::Wide>>;
pub type Narrow<F> = Packed<<F as Packing>::NarrowFormat>;

/// `T` is always one of the element's own formats. Nothing here takes `self`, so it never shows among
/// the methods of a user's generic element.
#[doc(hidden)]
pub trait Packing: Copy {
    /// In limbs of 52 bits.
    type WideFormat<V: Limb>: Format;
    type NarrowFormat: Format;

    /// Packs the stored words as they are.
    fn pack_stored<T: Format>(cpu: Cpu<T>, elements: &[Self; 8]) -> Packed<T>;

    /// Unpacks to stored words as they are.
    fn unpack_stored<T: Format>(packed: &Packed<T>) -> [Self; 8];

    /// Multiplies by `2^(v-e)`.
    fn enter_lanes<T: Format>(packed: &mut Packed<T>);

    /// Multiplies by `2^(e-v)`.
    fn leave_lanes<T: Format>(packed: &mut Packed<T>);
}

/// The constants between the element type `E` and the format `T`.
struct Between<E, T>(PhantomData<(E, T)>);

impl<P: Prime<N>, S: Strategy, const N: usize, T: Format> Between<Element<P, S, N>, T> {
    /// `v - e`.
    const SHIFT: isize = T::SHAPE.scale_bits as isize - Element::<P, S, N>::RADIX_BITS;

    /// `2^(2v-e)`: a vector product divides it by `2^v`.
    const FACTOR: Limbs<N> = {
        let exact = Facts::<P, N>::EXACT;
        exact.leave(&exact.power_of_two(T::SHAPE.scale_bits as isize + Self::SHIFT))
    };

    /// Whether the kernel takes everything in the strategy's range.
    const PACKS_LOOSE: bool = {
        let range = Element::<P, S, N>::RANGE;
        match range.bound {
            Bound::Below { shift: 0 | 1 } => true,
            Bound::Below { shift } => range.bits + shift <= T::SHAPE.packs_any,
            Bound::Spare { .. } => range.bits < T::SHAPE.packs_any,
        }
    };
}

impl<F, P: Prime<N>, S: Strategy, const N: usize> Packing for F
where
    F: Holder<Element = Element<P, S, N>>,
{
    type WideFormat<V: Limb> = On<P, N, V, P::WideLimbs>;
    type NarrowFormat = On<P, N, native::Narrow, P::NarrowLimbs>;

    #[inline]
    fn pack_stored<T: Format>(cpu: Cpu<T>, elements: &[Self; 8]) -> Packed<T> {
        if const { Between::<F::Element, T>::PACKS_LOOSE } {
            Packed::pack(cpu, &elements.each_ref().map(|x| &x.held().limbs))
        } else {
            Packed::pack(
                cpu,
                &elements.each_ref().map(|x| x.held().tight()).each_ref(),
            )
        }
    }

    #[inline]
    fn unpack_stored<T: Format>(packed: &Packed<T>) -> [Self; 8] {
        let mut elements = [Self::hold(Element::ZERO); 8];
        packed.unpack(&mut elements.each_mut().map(|x| &mut x.held_mut().limbs));
        elements
    }

    #[inline]
    fn enter_lanes<T: Format>(packed: &mut Packed<T>) {
        let shift = Between::<F::Element, T>::SHIFT;
        if const { Between::<F::Element, T>::SHIFT as usize >= T::SMALL_BITS as usize } {
            packed.mul_assign(&Packed::pack(
                packed.cpu(),
                &[&Between::<F::Element, T>::FACTOR; 8],
            ));
        } else if const { Between::<F::Element, T>::SHIFT != 0 } {
            *packed = packed.times_small(1u64.unbounded_shl(shift as u32));
        }
    }

    #[inline]
    fn leave_lanes<T: Format>(packed: &mut Packed<T>) {
        if const { Between::<F::Element, T>::SHIFT != 0 } {
            packed.mul_assign(&Packed::pack(packed.cpu(), &[&F::Element::ONE.limbs; 8]));
        }
    }
}

impl<T: Format> Packed<T> {
    /// `None` unless the active backend has these vectors.
    #[inline]
    pub fn from_elements<F: Packing>(elements: &[F; 8]) -> Option<Self> {
        let mut packed = F::pack_stored(Self::active()?, elements);
        F::enter_lanes(&mut packed);
        Some(packed)
    }

    #[inline]
    pub fn elements<F: Packing>(&self) -> [F; 8] {
        let mut packed = *self;
        F::leave_lanes(&mut packed);
        F::unpack_stored(&packed)
    }
}
