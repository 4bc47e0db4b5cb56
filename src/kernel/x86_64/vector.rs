//! Vectors of 64-bit lanes, with operators.
//!
//! A vector carries the token that proves its instructions exist, so the arithmetic built on it is
//! safe code. Everything here is always inlined, and becomes single instructions once it
//! lands in a function compiled for those features.

use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, BitOr, Shl, Shr, Sub};

use super::cpu::{Avx2, Ifma};

/// What code shared by both widths may use. Sums, differences and left shifts wrap.
pub trait Vector<const LANES: usize>:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// The proof that the CPU can run this vector's instructions.
    type Cpu: Copy;

    fn cpu(self) -> Self::Cpu;

    fn new(cpu: Self::Cpu, lanes: [u64; LANES]) -> Self;

    /// Reads little-endian lanes.
    fn load(cpu: Self::Cpu, bytes: &[[u8; 8]; LANES]) -> Self;

    fn to_array(self) -> [u64; LANES];

    /// Within each pair of lanes: both operands' even lanes, then both operands' odd lanes.
    fn interleave(self, other: Self) -> [Self; 2];

    #[cfg_attr(not(unoptimised), inline(always))]
    fn splat(cpu: Self::Cpu, value: u64) -> Self {
        Self::new(cpu, [value; LANES])
    }

    /// `value` in every lane, with `self` as the proof of the CPU.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn constant(self, value: u64) -> Self {
        Self::splat(self.cpu(), value)
    }

    /// Each lane modulo `2^bits`, for `bits < 64`.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn low_bits(self, bits: u32) -> Self {
        self & self.constant((1 << bits) - 1)
    }

    /// For `invariant!` only: it is not constant time.
    fn is_below(self, bound: u64) -> bool {
        self.to_array().iter().all(|&lane| lane < bound)
    }
}

/// Wraps an intrinsic's result, given a vector of the same width as the witness.
macro_rules! with_cpu {
    ($witness:ident, $intrinsic:expr) => {
        // SAFETY: the witness holds the token for every feature that its type's methods use, and
        // none of these intrinsics touches memory.
        Self(unsafe { $intrinsic }, $witness.1)
    };
}

macro_rules! vector {
    (
        $name:ident($raw:ty, $cpu:ty), $lanes:literal, interleave: $even:ident $odd:ident,
        $($operator:ident::$method:ident = $intrinsic:ident,)*;
        $($shift:ident::$shift_method:ident = $shift_intrinsic:ident,)*
    ) => {
        #[derive(Clone, Copy)]
        pub struct $name($raw, $cpu);

        impl Vector<$lanes> for $name {
            type Cpu = $cpu;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn cpu(self) -> $cpu {
                self.1
            }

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
                [with_cpu!(self, $even(self.0, other.0)), with_cpu!(self, $odd(self.0, other.0))]
            }
        }

        $(impl $operator for $name {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $method(self, other: Self) -> Self {
                with_cpu!(self, $intrinsic(self.0, other.0))
            }
        })*

        $(impl $shift<u32> for $name {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $shift_method(self, bits: u32) -> Self {
                let bits = Self::splat(self.1, bits.into());
                with_cpu!(self, $shift_intrinsic(self.0, bits.0))
            }
        })*
    };
}

vector! {
    U64x4(__m256i, Avx2), 4, interleave: _mm256_unpacklo_epi64 _mm256_unpackhi_epi64,
    Add::add = _mm256_add_epi64,
    Sub::sub = _mm256_sub_epi64,
    BitAnd::bitand = _mm256_and_si256,
    BitOr::bitor = _mm256_or_si256,;
    Shl::shl = _mm256_sllv_epi64,
    Shr::shr = _mm256_srlv_epi64,
}

vector! {
    U64x8(__m512i, Ifma), 8, interleave: _mm512_unpacklo_epi64 _mm512_unpackhi_epi64,
    Add::add = _mm512_add_epi64,
    Sub::sub = _mm512_sub_epi64,
    BitAnd::bitand = _mm512_and_si512,
    BitOr::bitor = _mm512_or_si512,;
    Shl::shl = _mm512_sllv_epi64,
    Shr::shr = _mm512_srlv_epi64,
}

impl U64x4 {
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
        with_cpu!(self, vpmuludq(self.0, other.0))
    }
}

impl U64x8 {
    /// Adds bits 0 to 51 of `a·b`. The factors' bits from 52 up are silently ignored.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn add_low_product(self, a: Self, b: Self) -> Self {
        with_cpu!(self, _mm512_madd52lo_epu64(self.0, a.0, b.0))
    }

    /// Adds bits 52 to 103 of `a·b`. The factors' bits from 52 up are silently ignored.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn add_high_product(self, a: Self, b: Self) -> Self {
        with_cpu!(self, _mm512_madd52hi_epu64(self.0, a.0, b.0))
    }

    /// The product modulo `2^64`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn wrapping_mul(self, other: Self) -> Self {
        with_cpu!(self, _mm512_mullo_epi64(self.0, other.0))
    }

    /// Shifts right, reading lanes as signed.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn signed_shr(self, bits: u32) -> Self {
        let bits = Self::splat(self.1, bits.into());
        with_cpu!(self, _mm512_srav_epi64(self.0, bits.0))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn is_negative(self) -> LaneMask {
        // SAFETY: `self` holds the token for AVX-512 DQ.
        LaneMask(unsafe { _mm512_movepi64_mask(self.0) }, self.1)
    }

    /// Alternates the operands' lanes: those of their low halves, then those of their high halves.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn zip(self, other: Self) -> [Self; 2] {
        let low = Self::new(self.1, [0, 8, 1, 9, 2, 10, 3, 11]);
        let high = low + self.constant(4);
        [
            with_cpu!(self, _mm512_permutex2var_epi64(self.0, low.0, other.0)),
            with_cpu!(self, _mm512_permutex2var_epi64(self.0, high.0, other.0)),
        ]
    }
}

/// A condition for each lane of a [`U64x8`].
#[derive(Clone, Copy)]
pub struct LaneMask(__mmask8, Ifma);

impl LaneMask {
    /// Bit `i` is the condition of lane `i`.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn new(cpu: Ifma, bits: u8) -> Self {
        Self(bits, cpu)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn bits(self) -> u8 {
        self.0
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn select(self, if_set: U64x8, if_clear: U64x8) -> U64x8 {
        // SAFETY: `self` holds the token for AVX-512 F.
        U64x8(
            unsafe { _mm512_mask_blend_epi64(self.0, if_clear.0, if_set.0) },
            self.1,
        )
    }
}
