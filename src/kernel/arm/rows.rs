//! Products on `umaal`.
//!
//! Inline assembly gets twelve registers. They hold a strip of four words of one operand and their
//! four carries, while the other operand and the sum pass through from memory.

use core::arch::asm;
use core::mem::MaybeUninit;

use super::carry::umaal;
use crate::kernel::limbs::{Limbs, Wide};
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::{Kernel, STRIP};

/// Multiplies with `umaal`.
#[derive(Clone, Copy)]
pub struct Umaal;

/// `sum[..N + K] = sum[..N] + a[..K]·b`, for `K ≤ 4`. With `FIRST`, `sum[..N]` is not read, and
/// counts as zero.
///
/// # Safety
///
/// `sum` has room for `N + K` words. Unless `FIRST`, the first `N` are initialised.
#[inline(always)]
unsafe fn add_strip<const N: usize, const K: usize, const FIRST: bool>(
    sum: *mut u32,
    a: &[u32],
    b: &Limbs<N>,
) {
    // SAFETY: the target has `umaal`. The text reads `a[..K]` and `b`, and the caller vouches
    // for `sum`. Otherwise only the named registers and the flags change.
    unsafe {
        asm!(
            // A product of zeros clears two registers at once.
            "movs {c0}, #0", "umull {c1}, {c2}, {c0}, {c0}", "movs {c3}, #0",
            "ldr r0, [{y}]",
            ".if {k} > 1", "ldr r1, [{y}, #4]", ".endif",
            ".if {k} > 2", "ldr r2, [{y}, #8]", ".endif",
            ".if {k} > 3", "ldr r3, [{y}, #12]", ".endif",
            // In column j, carry i goes from weight j + i to j + i + 1. So no register moves.
            ".rept {n}",
            "ldr {y}, [{b}], #4",
            ".if {first}", "movs {t}, #0", ".else", "ldr {t}, [{sum}]", ".endif",
            "umaal {t}, {c0}, r0, {y}",
            ".if {k} > 1", "umaal {c0}, {c1}, r1, {y}", ".endif",
            ".if {k} > 2", "umaal {c1}, {c2}, r2, {y}", ".endif",
            ".if {k} > 3", "umaal {c2}, {c3}, r3, {y}", ".endif",
            "str {t}, [{sum}], #4",
            ".endr",
            // The compiler places constants and short branches by a size that it guesses from the
            // lines. It overlooks `.rept`, but counts this, which the assembler leaves out.
            ".if 0", ".space {repeated}", ".endif",
            "str {c0}, [{sum}]",
            ".if {k} > 1", "str {c1}, [{sum}, #4]", ".endif",
            ".if {k} > 2", "str {c2}, [{sum}, #8]", ".endif",
            ".if {k} > 3", "str {c3}, [{sum}, #12]", ".endif",
            n = const N,
            k = const K,
            repeated = const 4 * N * (K + 3),
            first = const FIRST as u8,
            sum = inout(reg) sum => _,
            b = inout(reg) b.as_ptr() => _,
            c0 = out(reg) _,
            c1 = out(reg) _,
            c2 = out(reg) _,
            c3 = out(reg) _,
            y = inout(reg) a[..K].as_ptr() => _,
            t = out(reg) _,
            // The strip. If these were not named, the compiler could leave its caller's arguments
            // in them, and run out of registers.
            out("r0") _,
            out("r1") _,
            out("r2") _,
            out("r3") _,
            options(nostack),
        );
    }
}

impl Kernel for Umaal {
    #[inline(always)]
    fn goes_by_rows(self) -> bool {
        false
    }

    #[inline(always)]
    fn mul_words(self, x: u32, y: u32) -> (u32, u32) {
        x.carrying_mul(y, 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_row(self, out: &mut [u32], a: &[u32], x: u32) -> u32 {
        let mut carry = 0;
        for (out, &a) in out.iter_mut().zip(a) {
            (*out, carry) = umaal(0, carry, a, x);
        }
        carry
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [u32], a: &[u32], x: u32) -> u32 {
        let mut carry = 0;
        for (sum, &a) in sum.iter_mut().zip(a) {
            (*sum, carry) = umaal(*sum, carry, a, x);
        }
        carry
    }

    #[inline(always)]
    fn mul_add_strip<const N: usize>(self, sum: &mut [u32], a: &Limbs<N>, x: &Limbs<STRIP>) {
        // SAFETY: the slice has that many words.
        unsafe { add_strip::<N, STRIP, false>(sum[..N + STRIP].as_mut_ptr(), x, a) }
    }

    fn double_add_squares(self, sum: &mut [u32], a: &[u32]) {
        Portable.double_add_squares(sum, a);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with_product<const N: usize, T>(
        self,
        [a, b]: [&Limbs<N>; 2],
        _: bool,
        then: impl FnOnce(&Wide<N>) -> T,
    ) -> T {
        let mut product = MaybeUninit::<Wide<N>>::uninit();
        let t = product.as_mut_ptr().cast::<u32>();
        // SAFETY: the first strip, which is the short one, writes `N + first` words. Each other
        // reads the last `N` that were written and writes four more, up to `2N` in all.
        let product = unsafe {
            match const { N % STRIP } {
                1 => add_strip::<N, 1, true>(t, a, b),
                2 => add_strip::<N, 2, true>(t, a, b),
                3 => add_strip::<N, 3, true>(t, a, b),
                _ => add_strip::<N, STRIP, true>(t, a, b),
            }
            let first = (N - 1) % STRIP + 1;
            for strip in 0..(N - 1) / STRIP {
                let at = first + STRIP * strip;
                add_strip::<N, STRIP, false>(t.add(at), &a[at..], b);
            }
            product.assume_init_ref()
        };
        then(product)
    }

    #[inline(always)]
    fn mul<const N: usize>(self, a: &Limbs<N>, b: &Limbs<N>) -> Wide<N> {
        self.with_product([a, b], false, |product| *product)
    }

    /// By rows, a square outgrows the registers, and is slower than a product by strips.
    #[inline(always)]
    fn with_square<const N: usize, T>(
        self,
        a: &Limbs<N>,
        _: bool,
        then: impl FnOnce(&Wide<N>) -> T,
    ) -> T {
        self.with_product([a, a], false, then)
    }

    #[inline(always)]
    fn square<const N: usize>(self, a: &Limbs<N>) -> Wide<N> {
        self.mul(a, a)
    }
}
