//! Leaks that the checks must catch, and one operation that they must not.

use core::hint::black_box;

use primefold::crypto_bigint::WideWord;

use crate::probe::{Probe, watch};

static TABLE: [u8; 256] = [1; 256];

pub fn run(probe: &mut Probe) {
    let mut x = probe.values.integer() as usize;
    probe.subject(format_args!("planted"), &mut x);
    watch! { probe, x;
        "nothing" => x.wrapping_mul(*x),
        "branch" => if x & 1 == 1 { black_box(*x) } else { *x },
        "index" => black_box(&TABLE)[x % 256],
        "division" => x / black_box(7),
        "wide_division" => black_box(*x as WideWord) / black_box(WideWord::MAX / 7),
    }
}
