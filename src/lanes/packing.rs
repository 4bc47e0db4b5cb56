//! What lanes need from an element type: its way into vectors.
//!
//! An element `x` is stored as `x·2^e`, and a lane holds `x·2^v`. Each exponent is zero except in
//! Montgomery form, and the two are chosen apart, so that vector code depends on the prime alone.

use core::marker::PhantomData;

use crate::element::Element;
use crate::element::constants::Facts;
use crate::element::holder::Holder;
use crate::element::prime::Prime;
use crate::kernel::Word;
use crate::kernel::limbs::Limbs;
use crate::kernel::native::lanes::{self, Cpu, Packed, SMALL_BITS};
use crate::strategy::Strategy;
use crate::strategy::range::Bound;

/// A declared prime, as the vector kernels see it.
pub struct VectorPrime<P, const N: usize>(PhantomData<fn() -> P>);

impl<P: Prime<N>, const N: usize> lanes::Prime for VectorPrime<P, N> {
    type Number = P::Vectors;
    const MODULUS: &'static [Word] = &P::MODULUS;
}

/// Nothing here takes `self`, so it never shows among the methods of a user's generic element.
#[doc(hidden)]
pub trait Packing: Sized {
    type VectorPrime: lanes::Prime;

    /// Packs the stored words as they are.
    fn pack_stored(cpu: Cpu, elements: &[Self; 8]) -> Packed<Self::VectorPrime>;

    /// Unpacks to stored words as they are.
    fn unpack_stored(packed: &Packed<Self::VectorPrime>, elements: &mut [Self; 8]);

    /// Multiplies by `2^(v-e)`.
    fn enter_lanes(packed: &mut Packed<Self::VectorPrime>);

    /// Multiplies by `2^(e-v)`.
    fn leave_lanes(packed: &mut Packed<Self::VectorPrime>);

    fn scalar_inner_product(a: &[Self], b: &[Self]) -> Self;
}

impl<P: Prime<N>, S: Strategy, const N: usize> Element<P, S, N> {
    /// `v`.
    const LANE_SCALE: isize = lanes::scale_bits::<VectorPrime<P, N>>() as isize;

    /// `v - e`.
    const ENTRY_SHIFT: isize = Self::LANE_SCALE - Self::RADIX_BITS;

    /// `2^(2v-e)`: a vector product divides it by `2^v`.
    const ENTRY_FACTOR: Limbs<N> = {
        let exact = Facts::<P, N>::EXACT;
        exact.leave(&exact.power_of_two(2 * Self::LANE_SCALE - Self::RADIX_BITS))
    };

    /// Whether the kernel takes everything in the strategy's range.
    const PACKS_LOOSE: bool = match Self::RANGE.bound {
        Bound::Below { shift: 0 | 1 } => true,
        Bound::Below { shift } => lanes::packs_any::<VectorPrime<P, N>>(Self::RANGE.bits + shift),
        Bound::Spare { .. } => lanes::packs_any::<VectorPrime<P, N>>(Self::RANGE.bits + 1),
    };
}

impl<F, P: Prime<N>, S: Strategy, const N: usize> Packing for F
where
    F: Holder<Element = Element<P, S, N>>,
{
    type VectorPrime = VectorPrime<P, N>;

    #[inline]
    fn pack_stored(cpu: Cpu, elements: &[Self; 8]) -> Packed<Self::VectorPrime> {
        if const { F::Element::PACKS_LOOSE } {
            lanes::pack(cpu, &elements.each_ref().map(|x| &x.held().limbs))
        } else {
            lanes::pack(
                cpu,
                &elements.each_ref().map(|x| x.held().tight()).each_ref(),
            )
        }
    }

    #[inline]
    fn unpack_stored(packed: &Packed<Self::VectorPrime>, elements: &mut [Self; 8]) {
        lanes::unpack(
            packed,
            &mut elements.each_mut().map(|x| &mut x.held_mut().limbs),
        );
    }

    #[inline]
    fn enter_lanes(packed: &mut Packed<Self::VectorPrime>) {
        let shift = F::Element::ENTRY_SHIFT;
        if const { F::Element::ENTRY_SHIFT < 0 || F::Element::ENTRY_SHIFT >= SMALL_BITS as isize } {
            packed.mul_assign(&lanes::pack(packed.cpu(), &[&F::Element::ENTRY_FACTOR; 8]));
        } else if const { F::Element::ENTRY_SHIFT != 0 } {
            *packed = lanes::mul_small(packed, 1u64.unbounded_shl(shift as u32));
        }
    }

    #[inline]
    fn leave_lanes(packed: &mut Packed<Self::VectorPrime>) {
        if const { F::Element::ENTRY_SHIFT != 0 } {
            packed.mul_assign(&lanes::pack(packed.cpu(), &[&F::Element::ONE.limbs; 8]));
        }
    }

    #[inline]
    fn scalar_inner_product(a: &[Self], b: &[Self]) -> Self {
        Element::dot(a, b)
    }
}
