//! Vectors of 64-bit lanes, with operators.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use super::cpu::{Avx2, Ifma};
use crate::kernel::vector::{Signed, Words};

/// What Poly1305 needs of both widths, beside the arithmetic. Left shifts wrap.
pub trait Vector<const LANES: usize>: Words {
    fn new(cpu: Self::Cpu, lanes: [u64; LANES]) -> Self;

    /// Reads little-endian lanes.
    fn load(cpu: Self::Cpu, bytes: &[[u8; 8]; LANES]) -> Self;

    fn to_array(self) -> [u64; LANES];

    /// Within each pair of lanes: both operands' even lanes, then both operands' odd lanes.
    fn interleave(self, other: Self) -> [Self; 2];
}

/// Wraps an intrinsic's result, given the token for its type.
macro_rules! with_cpu {
    ($cpu:expr, $intrinsic:expr) => {
        // SAFETY: the token proves every feature that its type's methods use, and
        // none of these intrinsics touches memory.
        Self(unsafe { $intrinsic }, $cpu)
    };
}
pub(super) use with_cpu;

macro_rules! vector {
    (
        $name:ident($raw:ty, $cpu:ty), $lanes:literal, |$x:ident| $splat:expr,
        interleave: $even:ident $odd:ident,
        $($operator:ident::$method:ident = $intrinsic:ident,)*;
        $($shift:ident::$shift_method:ident = $shift_intrinsic:ident,)*
    ) => {
        #[derive(Clone, Copy)]
        pub struct $name(pub(super) $raw, pub(super) $cpu);

        impl Signed for $name {
            type Cpu = $cpu;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn cpu(self) -> $cpu {
                self.1
            }

            #[cfg_attr(not(unoptimised), inline(always))]
            fn splat(cpu: $cpu, $x: u64) -> Self {
                // `[x; LANES]` is a loop, and a product has enough of them to slow the compiler.
                Self::new(cpu, $splat)
            }

            #[cfg_attr(not(unoptimised), inline(always))]
            fn signed_shr(self, bits: u32) -> Self {
                self.shr_keeping_sign(bits)
            }

            fn is_below(self, bound: u64) -> bool {
                self.to_array().iter().all(|&lane| lane < bound)
            }
        }

        impl Vector<$lanes> for $name {
            #[cfg_attr(not(unoptimised), inline(always))]
            fn new(cpu: $cpu, lanes: [u64; $lanes]) -> Self {
                // SAFETY: both types are plain bits of one size.
                Self(unsafe { transmute::<[u64; $lanes], $raw>(lanes) }, cpu)
            }

            #[cfg_attr(not(unoptimised), inline(always))]
            fn load(cpu: $cpu, bytes: &[[u8; 8]; $lanes]) -> Self {
                // SAFETY: both types are plain bits of one size.
                Self(unsafe { transmute::<[[u8; 8]; $lanes], $raw>(*bytes) }, cpu)
            }

            #[cfg_attr(not(unoptimised), inline(always))]
            fn to_array(self) -> [u64; $lanes] {
                // SAFETY: both types are plain bits of one size.
                unsafe { transmute::<$raw, [u64; $lanes]>(self.0) }
            }

            #[cfg_attr(not(unoptimised), inline(always))]
            fn interleave(self, other: Self) -> [Self; 2] {
                [with_cpu!(self.1, $even(self.0, other.0)), with_cpu!(self.1, $odd(self.0, other.0))]
            }
        }

        $(impl $operator for $name {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $method(self, other: Self) -> Self {
                with_cpu!(self.1, $intrinsic(self.0, other.0))
            }
        })*

        $(impl $shift<u32> for $name {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $shift_method(self, bits: u32) -> Self {
                let bits = Self::splat(self.1, bits.into());
                with_cpu!(self.1, $shift_intrinsic(self.0, bits.0))
            }
        })*
    };
}

vector! {
    U64x4(__m256i, Avx2), 4, |x| [x, x, x, x],
    interleave: _mm256_unpacklo_epi64 _mm256_unpackhi_epi64,
    Add::add = _mm256_add_epi64,
    Sub::sub = _mm256_sub_epi64,
    BitAnd::bitand = _mm256_and_si256,
    BitOr::bitor = _mm256_or_si256,;
    Shl::shl = _mm256_sllv_epi64,
    Shr::shr = _mm256_srlv_epi64,
}

vector! {
    U64x8(__m512i, Ifma), 8, |x| [x, x, x, x, x, x, x, x],
    interleave: _mm512_unpacklo_epi64 _mm512_unpackhi_epi64,
    Add::add = _mm512_add_epi64,
    Sub::sub = _mm512_sub_epi64,
    BitAnd::bitand = _mm512_and_si512,
    BitOr::bitor = _mm512_or_si512,;
    Shl::shl = _mm512_sllv_epi64,
    Shr::shr = _mm512_srlv_epi64,
}

impl U64x4 {
    /// AVX2 has no such shift, so this offsets the lanes until none is negative.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn shr_keeping_sign(self, bits: u32) -> Self {
        ((self + self.constant(1 << 63)) >> bits) - self.constant(1 << (63 - bits))
    }

    /// The product of each lane's low 32 bits.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn mul_32(self, other: Self) -> Self {
        // LLVM turns the intrinsic into masks and a 64-bit product, drops masks that it can prove
        // idle, and then loses that proof across a loop and emits three multiplications.
        #[inline]
        #[target_feature(enable = "avx2")]
        fn vpmuludq(a: __m256i, b: __m256i) -> __m256i {
            let product;
            // SAFETY: one AVX2 instruction on registers.
            unsafe {
                core::arch::asm!(
                    "vpmuludq {}, {}, {}",
                    lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
        with_cpu!(self.1, vpmuludq(self.0, other.0))
    }
}

impl U64x8 {
    /// The product modulo `2^64`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn wrapping_mul(self, other: Self) -> Self {
        with_cpu!(self.1, _mm512_mullo_epi64(self.0, other.0))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn shr_keeping_sign(self, bits: u32) -> Self {
        let bits = Self::splat(self.1, bits.into());
        with_cpu!(self.1, _mm512_srav_epi64(self.0, bits.0))
    }

    /// Alternates the operands' lanes: those of their low halves, then those of their high halves.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn zip(self, other: Self) -> [Self; 2] {
        let low = Self::new(self.1, [0, 8, 1, 9, 2, 10, 3, 11]);
        let high = low + self.constant(4);
        [
            with_cpu!(self.1, _mm512_permutex2var_epi64(self.0, low.0, other.0)),
            with_cpu!(self.1, _mm512_permutex2var_epi64(self.0, high.0, other.0)),
        ]
    }
}
