//! Sets three `cfg`s that stable Rust lacks.
//!
//! - `umaal`, on the 32-bit Arm CPUs that can run the kernels of that instruction.
//! - `unoptimised`, at opt-level 0. There inlined functions share no stack, so vector Poly1305 is
//!   not inlined. Generic code is compiled with its caller's options, and goes by
//!   `debug_assertions` instead.
//! - `optimised_for_size`, at opt-levels `s` and `z`, where loops are not unrolled.

use std::env;
use std::process::Command;

/// The features that the compiler derives from a target and the user's flags.
///
/// Stable Rust hides Arm's, so this one query runs as on nightly. It compiles nothing.
pub(crate) fn features(rustc: &str, target: &str, flags: &[&str]) -> Option<Vec<String>> {
    let answer = Command::new(rustc)
        .env("RUSTC_BOOTSTRAP", "1")
        .args(["--print=cfg", "--target", target])
        .args(flags)
        .output();
    let text = String::from_utf8(answer.ok().filter(|it| it.status.success())?.stdout).ok()?;
    let names = text
        .lines()
        .filter_map(|line| line.strip_prefix("target_feature="));
    Some(names.map(|name| name.trim_matches('"').into()).collect())
}

/// Arm mode has the instruction from ARMv6 on. Thumb has it only in Thumb-2's DSP extension.
pub(crate) fn has_umaal(features: &[String]) -> bool {
    let has = |name| features.iter().any(|it| it == name);
    match has("thumb-mode") {
        true => has("thumb2") && has("dsp"),
        false => has("v6"),
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| env::var(name).unwrap_or_default();
    if variable("CARGO_CFG_TARGET_ARCH") == "arm" {
        let flags = variable("CARGO_ENCODED_RUSTFLAGS");
        let flags: Vec<_> = flags.split_terminator('\x1f').collect();
        // A custom target cannot be asked for by name. It needs nightly, where cargo has the list.
        let features = features(&variable("RUSTC"), &variable("TARGET"), &flags);
        let features = features.unwrap_or_else(|| {
            let list = variable("CARGO_CFG_TARGET_FEATURE");
            list.split(',').map(String::from).collect()
        });
        if has_umaal(&features) {
            println!("cargo::rustc-cfg=umaal");
        }
    }
    match variable("OPT_LEVEL").as_str() {
        "0" => println!("cargo::rustc-cfg=unoptimised"),
        "s" | "z" => println!("cargo::rustc-cfg=optimised_for_size"),
        _ => {}
    }
}
