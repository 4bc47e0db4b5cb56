//! Carries a word at a time, where the whole chains do not fit: their words have 64 bits, and they
//! take five registers that Arm64EC reserves.

use core::arch::asm;

use crate::kernel::Word;
use crate::kernel::portable::carry::Carries;

/// Sets the carry flag from a `flag` of 0 or 1, runs `$operation` on `x` and `y`, and returns `x`
/// and whether `$condition` holds.
macro_rules! with_flag {
    ($name:ident, $set:literal, $operation:literal, $condition:literal) => {
        #[inline(always)]
        fn $name(mut x: Word, y: Word, flag: bool) -> (Word, bool) {
            let mut flag = u32::from(flag);
            if const { Word::BITS == 32 } {
                with_flag!(@ x y flag, $set, $operation, " {x:w}, {x:w}, {y:w}", $condition);
            } else {
                with_flag!(@ x y flag, $set, $operation, " {x:x}, {x:x}, {y:x}", $condition);
            }
            (x, flag & 1 == 1)
        }
    };
    (@ $x:ident $y:ident $flag:ident, $set:literal, $operation:literal, $operands:literal, $condition:literal) => {
        // SAFETY: only the named registers and the flags change.
        unsafe {
            asm!(
                $set,
                concat!($operation, $operands),
                concat!("cset {flag:w}, ", $condition),
                x = inout(reg) $x,
                y = in(reg) $y,
                flag = inout(reg) $flag,
                options(pure, nomem, nostack),
            )
        }
    };
}

pub enum Native {}

impl Carries for Native {
    with_flag!(add_with_carry, "cmp {flag:w}, #1", "adcs", "cs");
    // The carry flag is set when there is no borrow.
    with_flag!(sub_with_borrow, "cmp wzr, {flag:w}", "sbcs", "cc");
}
