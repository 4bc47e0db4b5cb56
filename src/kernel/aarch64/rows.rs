//! Rows on `mul` and `umulh`.
//!
//! A row adds the low words of its products in one carry chain, and the high words in another.
//! Each template is one row, and the compiler allocates registers between rows.

use core::arch::asm;

use super::carry::Native;
use super::lengths::{LONGEST, by_length, op};
use crate::kernel::bounded::Bounded;
use crate::kernel::portable::carry::Carries;
use crate::kernel::product::Kernel;

/// `$out = $a·$x`, and the word above it.
macro_rules! set_row {
    ($out:ident, $a:ident, $x:ident;) => {{
        let top;
        ($out[0], top) = $a[0].carrying_mul($x, 0);
        top
    }};
    ($out:ident, $a:ident, $x:ident; $_second:tt $(($i:tt $a_i:ident $($_names:tt)*))*) => {{
        let top;
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                op!(mul 0, a0, x), op!(umulh top, a0, x),
                op!(mul 1, a1, x), op!(adds 1, 1, top), op!(umulh top, a1, x),
                $(op!(mul $i, $a_i, x), op!(adcs $i, $i, top), op!(umulh top, $a_i, x),)*
                "adc {top}, {top}, xzr",
                out(reg) $out[0],
                out(reg) $out[1],
                $(out(reg) $out[$i],)*
                a0 = in(reg) $a[0],
                a1 = in(reg) $a[1],
                $($a_i = in(reg) $a[$i],)*
                x = in(reg) $x,
                top = out(reg) top,
                options(pure, nomem, nostack),
            );
        }
        top
    }};
}

/// `$sum += $a·$x`, and the word above it.
macro_rules! add_row {
    ($sum:ident, $a:ident, $x:ident;) => {{
        let (low, high) = $a[0].carrying_mul($x, 0);
        let mut words = [$sum[0], high];
        Native::add_wrapping(&mut words, &[low]);
        $sum[0] = words[0];
        words[1]
    }};
    ($sum:ident, $a:ident, $x:ident; $_second:tt $(($i:tt $a_i:ident $below:ident $_spare:tt))*) => {{
        // The last high word is the top, which takes the carries of both chains.
        let (_, mut top) = $a[$a.len() - 1].carrying_mul($x, 0);
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                op!(mul t, a0, x), op!(adds 0, 0, t),
                op!(mul t, a1, x), op!(adcs 1, 1, t),
                $(op!(mul t, $a_i, x), op!(adcs $i, $i, t),)*
                "adc {top}, {top}, xzr",
                op!(umulh t, a0, x), op!(adds 1, 1, t),
                $(op!(umulh t, $below, x), op!(adcs $i, $i, t),)*
                "adc {top}, {top}, xzr",
                inout(reg) $sum[0],
                inout(reg) $sum[1],
                $(inout(reg) $sum[$i],)*
                a0 = in(reg) $a[0],
                a1 = in(reg) $a[1],
                $($a_i = in(reg) $a[$i],)*
                x = in(reg) $x,
                t = out(reg) _,
                top = inout(reg) top,
                options(pure, nomem, nostack),
            );
        }
        top
    }};
}

/// [`Kernel::double_add_squares`]. Word `2i − 1` of the sum is `{i}`, and word `2i` is `{bi}`.
macro_rules! diagonal {
    ($sum:ident, $a:ident;) => {
        ($sum[0], $sum[1]) = $a[0].carrying_mul($a[0], 0)
    };
    ($sum:ident, $a:ident; $_second:tt $(($i:tt $a_i:ident $below:ident $b_i:ident))*) => {{
        let last = $a.len() - 1;
        $sum[0] = $a[0].wrapping_mul($a[0]);
        (_, $sum[2 * last + 1]) = $a[last].carrying_mul($a[last], 0);
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                op!(adds 1, 1, 1), op!(adcs b1, b1, b1),
                $(op!(adcs $i, $i, $i), op!(adcs $b_i, $b_i, $b_i),)*
                "adc {top}, {top}, xzr",
                op!(umulh 0, a0, a0), op!(adds 1, 1, 0), op!(mul 0, a1, a1), op!(adcs b1, b1, 0),
                $(
                    op!(umulh 0, $below, $below), op!(adcs $i, $i, 0),
                    op!(mul 0, $a_i, $a_i), op!(adcs $b_i, $b_i, 0),
                )*
                "adc {top}, {top}, xzr",
                out(reg) _,
                inout(reg) $sum[1],
                $(inout(reg) $sum[2 * $i - 1],)*
                b1 = inout(reg) $sum[2],
                $($b_i = inout(reg) $sum[2 * $i],)*
                a0 = in(reg) $a[0],
                a1 = in(reg) $a[1],
                $($a_i = in(reg) $a[$i],)*
                top = inout(reg) $sum[2 * last + 1],
                options(pure, nomem, nostack),
            );
        }
    }};
}

/// Multiplies with instructions that every AArch64 CPU has.
#[derive(Clone, Copy)]
pub struct Aarch64;

impl Aarch64 {
    /// `sum += a·x + carry`, for the rest of a row that is longer than one block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resume(sum: &mut [u64], a: &[u64], x: u64, mut carry: u64) -> u64 {
        let (mut sum, mut a) = (sum, a);
        while !a.is_empty() {
            let (piece, words);
            (piece, sum) = sum.split_at_mut(a.len().min(LONGEST));
            (words, a) = a.split_at(piece.len());
            let top: u64 = by_length!(words.len(), add_row!(piece, words, x));
            carry = top.wrapping_add(Native::add(piece, &[carry]).into());
        }
        carry
    }
}

impl Kernel for Aarch64 {
    #[inline(always)]
    fn mul_words(self, x: u64, y: u64) -> (u64, u64) {
        x.carrying_mul(y, 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_row(self, out: &mut [u64], a: &[u64], x: u64) -> u64 {
        if a.len() <= LONGEST {
            return by_length!(a.len(), set_row!(out, a, x));
        }
        let (head, rest) = a.split_at(LONGEST);
        let top = by_length!(LONGEST, set_row!(out, head, x));
        out[LONGEST..].fill(0);
        Self::resume(&mut out[LONGEST..], rest, x, top)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [u64], a: &[u64], x: u64) -> u64 {
        if a.len() <= LONGEST {
            return by_length!(a.len(), add_row!(sum, a, x));
        }
        let (head, rest) = a.split_at(LONGEST);
        let top = by_length!(LONGEST, add_row!(sum, head, x));
        Self::resume(&mut sum[LONGEST..], rest, x, top)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn double_add_squares(self, sum: &mut [u64], a: &[u64]) {
        if a.len() <= LONGEST {
            return by_length!(a.len(), diagonal!(sum, a));
        }
        let mut carry = 0u64;
        for piece in 0..a.len().div_ceil(4) {
            let a = &a[4 * piece..a.len().min(4 * piece + 4)];
            let sum = &mut sum[8 * piece..][..2 * a.len()];
            let (mut copy, mut squares) = ([0; 8], [0; 8]);
            for (i, &word) in a.iter().enumerate() {
                (copy[2 * i], copy[2 * i + 1]) = (sum[2 * i], sum[2 * i + 1]);
                (squares[2 * i], squares[2 * i + 1]) = self.mul_words(word, word);
            }
            // A square is 0, 1 or 4 modulo 8, so its low word has room for a carry of 2.
            squares[0] = squares[0].wrapping_add(carry);
            carry = u64::from(Native::add(sum, &copy)).plus(Native::add(sum, &squares).into());
        }
        invariant!(carry == 0, "lost a carry");
    }
}
