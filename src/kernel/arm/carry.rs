//! Carries, a word at a time.
//!
//! The compiler must not see that a carry is a condition. Thumb-1 cannot move conditionally, so
//! there it reads the flag by branching. On AArch64, in a loop, it may branch around adding one.

use core::arch::asm;

use crate::kernel::Word;
use crate::kernel::portable::carry::{self as portable, Carries};

/// Runs one of the texts on `x`, `y` and a `flag` of 0 or 1, and returns `x` and the flag's lowest
/// bit. Lines end in `\n`, because on Apple's targets `;` starts a comment.
macro_rules! with_flag {
    ($name:ident, arm: $arm:literal, aarch64: $aarch64:literal) => {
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
                    cfg_select! { target_arch = "arm" => $arm, _ => $aarch64 },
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
        arm: "lsrs {flag}, {flag}, #1\n adcs {x}, {y}\n adcs {flag}, {flag}",
        aarch64: "cmp {flag}, #1\n adcs {x}, {x}, {y}\n cset {flag}, cs"
    );
    // Arm's carry flag is set when there is no borrow.
    with_flag!(
        sub_with_borrow,
        arm: "rsbs {flag}, {flag}, #0\n sbcs {x}, {y}\n sbcs {flag}, {flag}",
        aarch64: "cmp xzr, {flag}\n sbcs {x}, {x}, {y}\n cset {flag}, cc"
    );
}
