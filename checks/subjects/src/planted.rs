//! Faults that the checks must catch, and one operation that has none.

use core::hint::black_box;

use primefold::crypto_bigint::WideWord;
use probe::{Probe, secret, watch};

static TABLE: [u8; 256] = [1; 256];

pub fn run(probe: &mut Probe) {
    probe.enter(format_args!("planted"));
    let mut x = probe.values.integer() as usize;
    secret(&mut x);
    watch! { probe, x;
        "nothing" => x.wrapping_mul(*x),
        "branch" => if x & 1 == 1 { black_box(*x) } else { *x },
        "index" => black_box(&TABLE)[x % 256],
        "overflow" => (x >> 1) + black_box(1) + (x & 7),
        "division" => x / black_box(7),
        "wide_division" => black_box(*x as WideWord) / black_box(WideWord::MAX / 7),
        "frame" => black_box(&mut [*x as u8; 64 << 10])[0],
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    watch! { probe, x;
        // SAFETY: one SSE instruction on registers.
        "unlisted" => unsafe { core::arch::asm!("movmskps {:e}, {}", out(reg) _, in(xmm_reg) *x) },
    }
}
