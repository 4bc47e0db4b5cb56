//! Sets Arm's DIT bit around a computation on secrets. While it is set, the CPU promises that its
//! arithmetic takes the same time on any data.
//!
//! On aarch64 it needs the crates `aarch64-dit` and `aarch64-cpu`. Switching the bit is slow, so do
//! it once around a whole signature or key agreement.

use core::hint::black_box;

use primefold::fields::p256::Scalar;

/// Runs `work` with the bit set, if the CPU has one, and then restores it.
fn with_dit<I, O>(input: I, work: impl FnOnce(I) -> O) -> O {
    #[cfg(target_arch = "aarch64")]
    let dit = aarch64_dit::Dit::init();
    #[cfg(target_arch = "aarch64")]
    let _guard = {
        use aarch64_cpu::asm::barrier::{NSH, SY, dsb, isb};

        let guard = dit.enable();
        // Apple asks for a speculation barrier here, so that no later instruction runs under the
        // bit's old value. This pair serves every CPU, where `sb` needs a recent one.
        dsb(NSH);
        isb(SY);
        guard
    };
    // `black_box` keeps the compiler from moving the work out from under the guard.
    black_box(work(black_box(input)))
}

fn main() {
    let secret = Scalar::from(7); // Use a random scalar.
    let inverse = with_dit(secret, |secret| secret.invert().unwrap());
    assert_eq!(secret * inverse, Scalar::ONE);
}
