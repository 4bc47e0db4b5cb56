//! The limbs of lanes: 52 bits on AVX-512 IFMA, and 29 on AVX2.

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::{MaybeUninit, transmute};
use core::ops::{Add, BitAnd, Sub};

use super::cpu::{Avx2, Ifma};
use super::vector::{U64x4, U64x8, Vector, with_cpu};
use crate::kernel::vector::{Limb, Signed, Words};

/// Takes the first group of items.
macro_rules! if_vectors {
    ({ $($with:item)* } else { $($without:item)* }) => { $($with)* };
}
pub(crate) use if_vectors;

pub type Wide = U64x8;
pub type Narrow = U32x8;

/// Runs `work`, compiled for AVX2 if that is in use.
#[inline(always)]
pub fn with_vectors<T>(mut work: impl FnMut() -> T) -> T {
    match Avx2::get() {
        Some(cpu) => Narrow::run(cpu, work),
        None => work(),
    }
}

macro_rules! barrier {
    ($name:ident, $raw:ty, $class:ident, $feature:literal) => {
        /// Returns `x`, and the compiler no longer knows where it came from.
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(mut x: $raw) -> $raw {
            // SAFETY: the template is a comment, so no instruction runs.
            unsafe { asm!("/* {} */", inout($class) x, options(pure, nomem, nostack, preserves_flags)) };
            x
        }
    };
}

barrier!(opaque_256, __m256i, ymm_reg, "avx2");
barrier!(opaque_512, __m512i, zmm_reg, "avx512f");

/// The functions of [`Limb`] that enter code compiled for `$features`.
macro_rules! entries {
    ($Cpu:ty, $features:literal, $kernel:ident) => {
        #[inline(always)]
        fn run<T>(_: $Cpu, work: impl FnMut() -> T) -> T {
            #[target_feature(enable = $features)]
            fn kernel<T>(mut work: impl FnMut() -> T) -> T {
                work()
            }
            // SAFETY: the token proves the features.
            unsafe { kernel(work) }
        }

        #[inline(always)]
        fn combine<T: Copy>(_: $Cpu, operation: impl Fn(&T, &T) -> T, a: &T, b: &T) -> T {
            let mut result = MaybeUninit::uninit();
            // SAFETY: the token proves the features, and the kernel fills `result`.
            unsafe {
                $kernel(operation, result.as_mut_ptr(), a, b);
                result.assume_init()
            }
        }

        #[inline(always)]
        fn update<T: Copy>(_: $Cpu, operation: impl Fn(&T, &T) -> T, a: &mut T, b: &T) {
            let place = &raw mut *a;
            // SAFETY: the token proves the features, and `place` comes from a `&mut`.
            unsafe { $kernel(operation, place, place, b) }
        }
    };
    ($kernel:ident, $features:literal) => {
        /// # Safety
        ///
        /// `a` must be valid to read and `result` to write. They may be the same place.
        #[target_feature(enable = $features)]
        unsafe fn $kernel<T: Copy>(
            operation: impl Fn(&T, &T) -> T,
            result: *mut T,
            a: *const T,
            b: &T,
        ) {
            // SAFETY: the caller's promise. The last use of `a` comes before the write.
            unsafe { result.write(operation(&*a, b)) }
        }
    };
}

entries!(on_ifma, "avx512f,avx512dq,avx512ifma");
entries!(on_avx2, "avx2");

impl Limb for U64x8 {
    type Part = Self;
    const PARTS: usize = 1;

    #[inline(always)]
    fn active() -> Option<Ifma> {
        Ifma::get()
    }

    #[inline(always)]
    fn factor(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn with_part(self, _: usize, lanes: Self) -> Self {
        lanes
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn from_signs(cpu: Ifma, bits: u8) -> Self {
        with_cpu!(cpu, _mm512_movm_epi64(bits))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn signs(self) -> u8 {
        // SAFETY: `self` holds the token for AVX-512 DQ.
        unsafe { _mm512_movepi64_mask(self.0) }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn select(self, if_negative: Self, otherwise: Self) -> Self {
        let signs = self.signs();
        with_cpu!(
            self.1,
            _mm512_mask_blend_epi64(signs, opaque_512(otherwise.0), opaque_512(if_negative.0))
        )
    }

    entries!(Ifma, "avx512f,avx512dq,avx512ifma", on_ifma);
}

/// Eight lanes of 32 bits. Sums take all eight at once, and products the even and then the odd ones.
#[derive(Clone, Copy)]
pub struct U32x8(__m256i, Avx2);

macro_rules! operators {
    ($($Op:ident::$op:ident = $intrinsic:ident,)*) => {$(
        impl $Op for U32x8 {
            type Output = Self;

            #[cfg_attr(not(unoptimised), inline(always))]
            fn $op(self, other: Self) -> Self {
                with_cpu!(self.1, $intrinsic(self.0, other.0))
            }
        }
    )*};
}

operators! {
    Add::add = _mm256_add_epi32,
    Sub::sub = _mm256_sub_epi32,
    BitAnd::bitand = _mm256_and_si256,
}

impl U32x8 {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn new(cpu: Avx2, lanes: [u32; 8]) -> Self {
        with_cpu!(cpu, transmute::<[u32; 8], __m256i>(lanes))
    }

    /// All ones in each negative lane, for the instructions that look at each byte's sign.
    ///
    /// Those are on Intel's list of data-independent instructions, and their forms for whole lanes,
    /// `vblendvps` and `vmovmskps`, are not. The barrier keeps the compiler from choosing these.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn sign_bytes(self) -> Self {
        with_cpu!(self.1, opaque_256(self.signed_shr(31).0))
    }
}

impl Signed for U32x8 {
    type Cpu = Avx2;

    #[inline(always)]
    fn cpu(self) -> Avx2 {
        self.1
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn splat(cpu: Avx2, value: u64) -> Self {
        with_cpu!(cpu, _mm256_set1_epi32(value as i32))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn signed_shr(self, bits: u32) -> Self {
        let bits = self.constant(bits.into());
        with_cpu!(self.1, _mm256_srav_epi32(self.0, bits.0))
    }

    fn is_below(self, bound: u64) -> bool {
        (0..2).all(|part| self.factor(part).low_bits(32).is_below(bound))
    }
}

impl Limb for U32x8 {
    type Part = U64x4;
    const PARTS: usize = 2;

    #[inline(always)]
    fn active() -> Option<Avx2> {
        Avx2::get()
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn factor(self, part: usize) -> U64x4 {
        U64x4(self.0, self.1) >> (32 * part as u32)
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn with_part(self, part: usize, lanes: U64x4) -> Self {
        Self(
            (U64x4(self.0, self.1) | lanes << (32 * part as u32)).0,
            self.1,
        )
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn from_signs(cpu: Avx2, bits: u8) -> Self {
        let shifts = Self::new(cpu, [31, 30, 29, 28, 27, 26, 25, 24]);
        let bits = Self::splat(cpu, bits.into());
        with_cpu!(cpu, _mm256_sllv_epi32(bits.0, shifts.0))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn signs(self) -> u8 {
        // SAFETY: `self` holds the token for AVX2.
        let nibbles = unsafe { _mm256_movemask_epi8(self.sign_bytes().0) } as u32;
        // Each half keeps bit `i` of its nibble `i`, and then merges its four nibbles.
        let bits = nibbles & 0x8421_8421;
        let bits = bits | bits >> 8;
        let bits = bits | bits >> 4;
        (bits & 0x0f | bits >> 12 & 0xf0) as u8
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn select(self, if_negative: Self, otherwise: Self) -> Self {
        let if_negative: Self = with_cpu!(self.1, opaque_256(if_negative.0));
        let otherwise: Self = with_cpu!(self.1, opaque_256(otherwise.0));
        let signs = self.sign_bytes().0;
        with_cpu!(
            self.1,
            _mm256_blendv_epi8(otherwise.0, if_negative.0, signs)
        )
    }

    entries!(Avx2, "avx2", on_avx2);
}

impl Words for U64x4 {
    const RADIX: u32 = 29;
    const SPLITS: bool = false;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_low_product(self, a: Self, b: Self) -> Self {
        // Otherwise the compiler would make all products first, and spill them.
        with_cpu!(self.1, opaque_256((self + a.whole_product(b)).0))
    }

    #[inline(always)]
    fn add_high_product(self, _: Self, _: Self) -> Self {
        self
    }

    /// Unlike `mul_32`, it lets the compiler take a factor from memory.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn whole_product(self, other: Self) -> Self {
        with_cpu!(self.1, _mm256_mul_epu32(self.0, other.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<'a, const N: usize>(cpu: Avx2, number: impl Fn(usize) -> &'a [u64; N]) -> [Self; N] {
        let mut words = [Self::splat(cpu, 0); N];
        for (i, word) in words.iter_mut().enumerate() {
            *word = Self::new(
                cpu,
                [number(0)[i], number(1)[i], number(2)[i], number(3)[i]],
            );
        }
        words
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<const N: usize>(words: &[Self; N], mut put: impl FnMut(usize, [u64; N])) {
        for lane in 0..4 {
            put(lane, core::array::from_fn(|i| words[i].to_array()[lane]));
        }
    }
}

impl Words for U64x8 {
    const RADIX: u32 = 52;
    const SPLITS: bool = true;

    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_low_product(self, a: Self, b: Self) -> Self {
        with_cpu!(self.1, _mm512_madd52lo_epu64(self.0, a.0, b.0))
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    fn add_high_product(self, a: Self, b: Self) -> Self {
        with_cpu!(self.1, _mm512_madd52hi_epu64(self.0, a.0, b.0))
    }

    #[inline(always)]
    fn whole_product(self, other: Self) -> Self {
        self.wrapping_mul(other)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<'a, const N: usize>(cpu: Ifma, number: impl Fn(usize) -> &'a [u64; N]) -> [Self; N] {
        let mut words = [Self::splat(cpu, 0); N];
        for start in (0..N).step_by(8) {
            let (len, mut rows) = ((N - start).min(8), [words[0]; 8]);
            for (lane, row) in rows.iter_mut().enumerate() {
                let mut piece = [0; 8];
                piece[..len].copy_from_slice(&number(lane)[start..][..len]);
                *row = Self::new(cpu, piece);
            }
            words[start..][..len].copy_from_slice(&transpose(rows)[..len]);
        }
        words
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter<const N: usize>(words: &[Self; N], mut put: impl FnMut(usize, [u64; N])) {
        let mut numbers = [[0; N]; 8];
        for start in (0..N).step_by(8) {
            let (len, mut columns) = ((N - start).min(8), [words[0].constant(0); 8]);
            columns[..len].copy_from_slice(&words[start..][..len]);
            for (number, row) in numbers.iter_mut().zip(&transpose(columns)) {
                number[start..][..len].copy_from_slice(&row.to_array()[..len]);
            }
        }
        for (lane, number) in numbers.iter().enumerate() {
            put(lane, *number);
        }
    }
}

/// Transposes an 8×8 matrix: three perfect shuffles swap the bits of the row and column numbers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn transpose(mut rows: [U64x8; 8]) -> [U64x8; 8] {
    for _ in 0..3 {
        let old = rows;
        for i in 0..4 {
            [rows[2 * i], rows[2 * i + 1]] = old[i].zip(old[i + 4]);
        }
    }
    rows
}
