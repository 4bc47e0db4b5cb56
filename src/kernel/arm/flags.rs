//! Carries for a core without `umaal`, a word at a time.
//!
//! The compiler must not see that a carry is a condition. Thumb-1 cannot move conditionally, so
//! there it reads the flag by branching.

use core::arch::asm;

use crate::kernel::Word;
use crate::kernel::portable::carry::{self as portable, Carries};

/// Runs `$text` on `x`, `y` and a `flag` of 0 or 1, and returns `x` and the flag's lowest
/// bit.
macro_rules! with_flag {
    ($name:ident, $text:literal) => {
        #[inline(always)]
        fn $name(x: Word, y: Word, flag: bool) -> (Word, bool) {
            // By default that is only on 32-bit CPUs that have conditional moves.
            if const { Word::BITS != usize::BITS } {
                return portable::Native::$name(x, y, flag);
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

pub enum Native {}

impl Carries for Native {
    with_flag!(
        add_with_carry,
        "lsrs {flag}, {flag}, #1\n adcs {x}, {y}\n adcs {flag}, {flag}"
    );
    // Arm's carry flag is set when there is no borrow.
    with_flag!(
        sub_with_borrow,
        "rsbs {flag}, {flag}, #0\n sbcs {x}, {y}\n sbcs {flag}, {flag}"
    );
}
