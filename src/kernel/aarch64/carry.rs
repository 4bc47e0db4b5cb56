//! Whole carry chains, so that the flag stays in one block of assembly.
//!
//! The compiler must not see that a carry is a condition: in a loop, it may branch around adding
//! one. The flag is clear after a borrow, so `cc` means "no carry" or "borrow".

use core::arch::asm;
use core::hint::assert_unchecked;

use super::lengths::{LONGEST, by_length, op};
use crate::kernel::limbs::{Limbs, word_or_zero};
use crate::kernel::mask::Mask;
use crate::kernel::portable::carry::Carries;

/// `$x` plus or minus `$y`, with a line before and one after that may use the word `$flag`. In a
/// short chain the result gets registers of its own, which saves copying an operand that lives on.
macro_rules! chain {
    ($x:ident, $y:ident, $before:literal $first:ident $rest:ident $after:literal
     $(, $way:ident $flag:ident)?; $(($i:tt $y_i:ident $_below:tt $x_i:ident))*) => {
        // SAFETY: only the named registers and the flags change.
        unsafe {
            if $y.len() == 1 {
                asm!(
                    $before,
                    op!($first 0, 0, a0),
                    $(concat!(op!($rest $i, $i), ", xzr"),)*
                    $after,
                    inout(reg) $x[0],
                    $(inout(reg) $x[$i],)*
                    a0 = in(reg) $y[0],
                    $(flag = $way(reg) $flag,)?
                    options(pure, nomem, nostack),
                )
            } else if const { [0 $(, $i)*].len() <= 4 } {
                asm!(
                    $before,
                    op!($first 0, b0, a0),
                    $(op!($rest $i, $x_i, $y_i),)*
                    $after,
                    out(reg) $x[0],
                    $(out(reg) $x[$i],)*
                    b0 = in(reg) $x[0],
                    $($x_i = in(reg) $x[$i],)*
                    a0 = in(reg) word_or_zero($y, 0),
                    $($y_i = in(reg) word_or_zero($y, $i),)*
                    $(flag = $way(reg) $flag,)?
                    options(pure, nomem, nostack),
                )
            } else {
                asm!(
                    $before,
                    op!($first 0, 0, a0),
                    $(op!($rest $i, $i, $y_i),)*
                    $after,
                    inout(reg) $x[0],
                    $(inout(reg) $x[$i],)*
                    a0 = in(reg) word_or_zero($y, 0),
                    $($y_i = in(reg) word_or_zero($y, $i),)*
                    $(flag = $way(reg) $flag,)?
                    options(pure, nomem, nostack),
                )
            }
        }
    };
}

/// A chain of any length, in pieces. `$save` writes the flag to a word, which is the result, and
/// `$restore` reads it back.
macro_rules! long_chain {
    ($x:ident, $y:ident, $if_empty:expr, $restore:literal $first:ident $rest:ident $save:literal) => {{
        let mut flag: u64 = $if_empty;
        // The compiler drops the other arm before it inlines, which saves it much work.
        if $x.len() <= LONGEST {
            by_length!($x.len(), chain!($x, $y, "" $first $rest $save, lateout flag));
        } else {
            let (head, mut tail) = $x.split_at_mut(LONGEST);
            by_length!(LONGEST, chain!(head, $y, "" $first $rest $save, lateout flag));
            let mut y = $y;
            while !tail.is_empty() {
                let x;
                (x, tail) = tail.split_at_mut(tail.len().min(LONGEST));
                y = &y[y.len().min(LONGEST)..];
                by_length!(x.len(), chain!(x, y, $restore $rest $rest $save, inout flag));
            }
        }
        flag
    }};
}

pub enum Native {}

impl Carries for Native {
    #[inline(always)]
    fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
        let (mut x, y, mut flag) = ([x], &[y], u64::from(carry));
        chain!(x, y, "cmp {flag}, #1" adcs adcs "cset {flag}, cs", inout flag;);
        (x[0], flag & 1 == 1)
    }

    #[inline(always)]
    fn sub_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
        let (mut x, y, mut flag) = ([x], &[y], u64::from(borrow));
        chain!(x, y, "cmp xzr, {flag}" sbcs sbcs "cset {flag}, cc", inout flag;);
        (x[0], flag & 1 == 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(x: &mut [u64], y: &[u64]) -> bool {
        let carry = long_chain!(x, y, 0, "cmp {flag}, #1" adds adcs "cset {flag}, cs");
        // SAFETY: `cset` gives 0 or 1.
        unsafe { assert_unchecked(carry <= 1) };
        carry != 0
    }

    #[inline(always)]
    fn sub(x: &mut [u64], y: &[u64]) -> bool {
        Self::sub_borrows(x, y).word() & 1 == 1
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_fits(x: &mut [u64], y: &[u64]) -> Mask {
        Mask::hidden(long_chain!(x, y, !0, "cmp xzr, {flag}" adds adcs "csetm {flag}, cc"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_borrows(x: &mut [u64], y: &[u64]) -> Mask {
        Mask::hidden(long_chain!(x, y, 0, "cmp xzr, {flag}" subs sbcs "csetm {flag}, cc"))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_wrapping(x: &mut [u64], y: &[u64]) {
        match x.len() {
            ..=LONGEST => by_length!(x.len(), chain!(x, y, "" adds adcs "")),
            _ => _ = Self::add(x, y),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_wrapping(x: &mut [u64], y: &[u64]) {
        match x.len() {
            ..=LONGEST => by_length!(x.len(), chain!(x, y, "" subs sbcs "")),
            _ => _ = Self::sub_borrows(x, y),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
        macro_rules! choose {
            ($chosen:ident, $other:ident; $(($i:tt $other_i:ident $($_names:tt)*))*) => {
                // SAFETY: only the named registers and the flags change.
                unsafe {
                    asm!(
                        "cmp {mask}, #0",
                        op!(csel 0, a0, 0; ne),
                        $(op!(csel $i, $other_i, $i; ne),)*
                        inout(reg) $chosen[0],
                        $(inout(reg) $chosen[$i],)*
                        a0 = in(reg) $other[0],
                        $($other_i = in(reg) $other[$i],)*
                        mask = in(reg) mask.word(),
                        options(pure, nomem, nostack),
                    )
                }
            };
        }
        let mut chosen = *if_clear;
        for piece in 0..const { N.div_ceil(LONGEST) } {
            let (chosen, other) = (&mut chosen[piece * LONGEST..], &if_set[piece * LONGEST..]);
            by_length!(other.len().min(LONGEST), choose!(chosen, other));
        }
        chosen
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correct<const N: usize>(x: &Limbs<N>, top: u64, m: &Limbs<N>) -> Limbs<N> {
        if const { N >= LONGEST } {
            return Self::correct_by_mask(x, top, m).0;
        }
        let mut chosen = *x;
        let (words, m) = (&mut chosen[..], &m[..]);
        macro_rules! subtract_and_choose {
            (; $(($i:tt $m_i:ident $_below:tt $x_i:ident))*) => {
                // SAFETY: only the named registers and the flags change.
                unsafe {
                    asm!(
                        op!(subs 0, b0, a0),
                        $(op!(sbcs $i, $x_i, $m_i),)*
                        "sbcs xzr, {top}, xzr",
                        op!(csel 0, b0, 0; cc),
                        $(op!(csel $i, $x_i, $i; cc),)*
                        out(reg) words[0],
                        $(out(reg) words[$i],)*
                        b0 = in(reg) words[0],
                        $($x_i = in(reg) words[$i],)*
                        a0 = in(reg) m[0],
                        $($m_i = in(reg) m[$i],)*
                        top = in(reg) top,
                        options(pure, nomem, nostack),
                    )
                }
            };
        }
        by_length!(N, subtract_and_choose!());
        chosen
    }
}
