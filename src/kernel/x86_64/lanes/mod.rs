//! Eight residues at once on AVX-512 IFMA. The portable twin is eight scalar operations.
//!
//! **Invariant.** Every limb is below `2^52`, and every lane's number is below `2p`.
//!
//! A function compiled for IFMA cannot be inlined into an ordinary caller, so each operation is
//! one call that reads its operands where they lie and writes its result where it belongs.

mod columns;
mod fold;
mod montgomery;
mod number;
mod shape;
#[cfg(test)]
mod tests;
mod transpose;

use core::mem::MaybeUninit;

pub use number::Number;
use number::RADIX;
use shape::Shaped;
pub use shape::{Prime, SMALL_BITS, limb_count};

pub use super::cpu::Ifma as Cpu;
use super::vector::{LaneMask, U64x8, Vector};
use crate::kernel::limbs::Limbs;

/// The `Number` of `L` limbs.
pub type Vectors<const L: usize> = [U64x8; L];

/// A product comes out divided by two to this power.
pub const fn scale_bits<P: Prime>() -> usize {
    if P::SHAPE.fold.is_some() {
        0
    } else {
        P::Number::LEN * RADIX as usize
    }
}

/// Whether [`pack`] takes every number of this length, and not only those below `2p`.
pub const fn packs_any<P: Prime>(bits: usize) -> bool {
    bits <= P::SHAPE.bits || (P::SHAPE.fold.is_some() && bits <= P::Number::LEN * RADIX as usize)
}

/// Eight residues modulo `P`. Its vectors hold the proof that the CPU has IFMA.
pub struct Packed<P: Prime>(P::Number);

impl<P: Prime> Clone for Packed<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Prime> Copy for Packed<P> {}

impl<P: Prime> Packed<P> {
    #[inline(always)]
    pub fn zero(cpu: Cpu) -> Self {
        Self(P::Number::zero(cpu))
    }

    #[inline(always)]
    pub fn cpu(&self) -> Cpu {
        self.0[0].cpu()
    }

    #[inline(always)]
    fn checked(number: P::Number) -> Self {
        const { assert!(P::Number::LEN == limb_count(P::SHAPE.bits)) };
        invariant!(number::is_below(&number, &P::SHAPE.twice));
        Self(number)
    }

    /// The numbers below `p`.
    #[inline(always)]
    fn canonical(&self) -> P::Number {
        let mut excess = self.0;
        for i in 0..P::Number::LEN {
            excess[i] = excess[i] - excess[i].constant(P::SHAPE.modulus[i]);
        }
        number::add_if_negative(excess, &P::SHAPE.modulus)
    }
}

/// Makes this call in the reduction that the prime `P` takes.
macro_rules! reduction {
    ($($call:tt)*) => {
        Packed::<P>::checked(if const { P::SHAPE.fold.is_some() } {
            fold::$($call)*
        } else {
            montgomery::$($call)*
        })
    };
}

/// Defines two ways into one kernel, so that neither has to copy an operand.
macro_rules! binary_kernel {
    ($name:ident, $assign:ident, $($function:tt)*) => {
        impl<P: Prime> Packed<P> {
            #[inline(always)]
            pub fn $name(&self, other: &Self) -> Self {
                let mut result = MaybeUninit::uninit();
                // SAFETY: the operands prove the features, and the kernel fills `result`.
                unsafe {
                    $name(result.as_mut_ptr(), self, other);
                    result.assume_init()
                }
            }

            #[inline(always)]
            pub fn $assign(&mut self, other: &Self) {
                let place = &raw mut *self;
                // SAFETY: the operands prove the features, and `place` comes from a `&mut`.
                unsafe { $name(place, place, other) }
            }
        }

        /// # Safety
        ///
        /// `a` must be valid to read and `result` to write. They may be the same place.
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        unsafe fn $name<P: Prime>(result: *mut Packed<P>, a: *const Packed<P>, b: &Packed<P>) {
            // SAFETY: the caller's promise. The last use of `a` comes before the write.
            unsafe { result.write(reduction!($($function)*(&(*a).0, &b.0))) }
        }
    };
}

binary_kernel!(add, add_assign, add::<P>);
binary_kernel!(sub, sub_assign, sub::<P>);
binary_kernel!(mul, mul_assign, mul::<P, false>);

/// Defines safe functions, generic over a prime `P`, whose bodies are compiled for IFMA.
macro_rules! kernels {
    ($(
        $(#[$doc:meta])*
        pub fn $name:ident $(<const $N:ident>)? ($($argument:ident: $type:ty),*)
            $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<P: Prime $(, const $N: usize)?>($($argument: $type),*) $(-> $output)? {
            #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
            fn kernel<P: Prime $(, const $N: usize)?>($($argument: $type),*) $(-> $output)? $body
            // SAFETY: each function takes a `Cpu` or a `Packed`, which proves these features.
            unsafe { kernel::<P $(, $N)?>($($argument),*) }
        }
    )*};
}

kernels! {
    /// Takes numbers below `2p`, or of a length that [`packs_any`] allows.
    pub fn pack<const N>(cpu: Cpu, numbers: &[&Limbs<N>; 8]) -> Packed<P> {
        reduction!(accept::<P>(transpose::to_limbs(cpu, numbers)))
    }

    /// Writes numbers below `p`.
    pub fn unpack<const N>(x: &Packed<P>, numbers: &mut [&mut Limbs<N>; 8]) {
        transpose::to_words(&x.canonical(), numbers);
    }

    pub fn square_n(x: &Packed<P>, count: u32) -> Packed<P> {
        let mut x = *x;
        for _ in 0..count {
            x = reduction!(mul::<P, true>(&x.0, &x.0));
        }
        x
    }

    /// For `small < 2^SMALL_BITS`. Unlike a product, it is not divided by `2^scale_bits`.
    pub fn mul_small(x: &Packed<P>, small: u64) -> Packed<P> {
        invariant!(small < 1 << SMALL_BITS);
        reduction!(mul_small::<P>(&x.0, U64x8::splat(x.cpu(), small)))
    }

    /// Swaps the lanes whose bit is set.
    pub fn swap(a: &mut Packed<P>, b: &mut Packed<P>, lanes: u8) {
        let mask = LaneMask::new(a.cpu(), lanes);
        for i in 0..P::Number::LEN {
            (a.0[i], b.0[i]) = (mask.select(b.0[i], a.0[i]), mask.select(a.0[i], b.0[i]));
        }
    }

    /// Takes from `b` the lanes whose bit is set, and the rest from `a`.
    pub fn select(a: &Packed<P>, b: &Packed<P>, lanes: u8) -> Packed<P> {
        let mask = LaneMask::new(a.cpu(), lanes);
        let mut chosen = *a;
        for i in 0..P::Number::LEN {
            chosen.0[i] = mask.select(b.0[i], a.0[i]);
        }
        chosen
    }

    /// A bit for each lane, set if its residue is zero.
    pub fn zero_lanes(x: &Packed<P>) -> u8 {
        let canonical = x.canonical();
        let mut any = canonical[0];
        for i in 1..P::Number::LEN {
            any = any | canonical[i];
        }
        (any - any.constant(1)).is_negative().bits()
    }
}
