//! Hides a value from the optimiser.

/// Returns `word`. The compiler no longer knows that it is a mask, so it cannot turn the
/// arithmetic that follows into a branch.
#[inline(always)]
pub fn opaque(word: isize) -> isize {
    cfg_select! {
        miri => { word }
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "arm64ec",
            target_arch = "riscv32",
            target_arch = "riscv64",
        ) => {{
            let mut word = word;
            #[allow(asm_sub_register, reason = "a pointer may be shorter than a register")]
            // SAFETY: the template is a comment, so no instruction runs.
            unsafe {
                core::arch::asm!(
                    "/* {0} */",
                    inout(reg) word,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            word
        }}
        _ => { core::hint::black_box(word) }
    }
}
