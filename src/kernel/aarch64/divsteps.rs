//! Divsteps on conditional instructions.

use core::arch::asm;

/// Runs `STEPS` divsteps on the packed rows that `safegcd` describes. `z` is `δ − 1/2`.
#[inline(always)]
pub fn divsteps<const STEPS: usize>(mut z: i64, mut f: i64, mut g: i64) -> (i64, i64, i64) {
    // SAFETY: only the named registers and the flags change.
    unsafe {
        asm!(
            "tst {g}, #1",
            ".rept {steps}",
            "csel {addend}, {f}, xzr, ne",
            // From here `ge` means that g is odd and z ≥ 0. The 8 sets only the flag N.
            "ccmp {z}, #0, #8, ne",
            "add {next}, {z}, #1",
            "cneg {addend}, {addend}, ge",
            "csneg {z}, {next}, {z}, lt",
            "csel {f}, {g}, {f}, ge",
            "add {g}, {g}, {addend}",
            // The next step's test does not wait for the shift.
            "tst {g}, #2",
            "asr {g}, {g}, #1",
            ".endr",
            // Tells the compiler the size of the repeats, as in `arm/rows.rs`.
            ".if 0", ".space {repeated}", ".endif",
            steps = const STEPS,
            repeated = const 4 * STEPS * 9,
            z = inout(reg) z,
            f = inout(reg) f,
            g = inout(reg) g,
            addend = out(reg) _,
            next = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    (z, f, g)
}
