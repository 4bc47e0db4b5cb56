//! Carries for 32-bit Arm. Their portable twins are in `kernel::generic`.
//!
//! Thumb-1 cannot move conditionally, so the compiler reads a carry flag by branching on it.

use core::arch::asm;

pub use super::generic::*;
use super::{Word, generic};

/// Runs `$text` on `x`, `y` and a `flag` of 0 or 1, and returns `x` and the flag's lowest bit.
macro_rules! with_flag {
    ($name:ident, $text:literal) => {
        #[inline(always)]
        pub fn $name(x: Word, y: Word, flag: bool) -> (Word, bool) {
            // Words are longer only on CPUs that have conditional moves.
            if const { Word::BITS != u32::BITS } {
                return generic::$name(x, y, flag);
            }
            let (mut x, mut flag) = (x as usize, usize::from(flag));
            // SAFETY: only the named registers and the flags change.
            unsafe {
                asm!(
                    $text,
                    x = inout(reg) x,
                    y = in(reg) y as usize,
                    flag = inout(reg) flag,
                    options(pure, nomem, nostack),
                );
            }
            (x as Word, flag & 1 == 1)
        }
    };
}

with_flag!(
    add_with_carry,
    "lsrs {flag}, {flag}, #1; adcs {x}, {y}; adcs {flag}, {flag}"
);
// Arm's carry flag is set when there is no borrow.
with_flag!(
    sub_with_borrow,
    "rsbs {flag}, {flag}, #0; sbcs {x}, {y}; sbcs {flag}, {flag}"
);
