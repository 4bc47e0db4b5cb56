//! Sets three `cfg`s that stable Rust lacks.
//!
//! - `umaal`, on the 32-bit Arm CPUs that have that instruction. It reads the target's name and the
//!   compiler's flags.
//! - `unoptimised`, at opt-level 0. There inlined functions share no stack, so vector Poly1305 is
//!   not inlined. Generic code is compiled with its caller's options, and goes by
//!   `debug_assertions` instead.
//! - `optimised_for_size`, at opt-levels `s` and `z`, where loops are not unrolled.

use std::env;

/// ARMv6 and later in Arm mode, and the Cortex-M4 and M7.
const TARGETS: [&str; 7] = [
    "arm-",
    "armv6",
    "armv7",
    "armv8",
    "thumbv7a",
    "thumbv7em",
    "thumbv7neon",
];

/// On ARMv8-M the instruction is part of the optional DSP extension.
const FLAGS: [&str; 5] = [
    "+dsp",
    "cortex-m33",
    "cortex-m35p",
    "cortex-m55",
    "cortex-m85",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let [target, flags] =
        ["TARGET", "CARGO_ENCODED_RUSTFLAGS"].map(|it| env::var(it).unwrap_or_default());
    // Android's plain `arm-` target is ARMv5.
    let is_named =
        TARGETS.iter().any(|it| target.starts_with(it)) && target != "arm-linux-androideabi";
    let is_asked = target.starts_with("thumbv8m.main") && FLAGS.iter().any(|it| flags.contains(it));
    if (is_named || is_asked) && !flags.contains("-dsp") {
        println!("cargo::rustc-cfg=umaal");
    }
    match env::var("OPT_LEVEL").as_deref() {
        Ok("0") => println!("cargo::rustc-cfg=unoptimised"),
        Ok("s" | "z") => println!("cargo::rustc-cfg=optimised_for_size"),
        _ => {}
    }
}
