//! Which 32-bit Arm builds get the kernels on `umaal`. The answers are from Arm's manuals.

#[allow(dead_code, reason = "its `main` is for cargo")]
#[path = "../build.rs"]
mod build;

fn has_umaal(build: &str) -> bool {
    let words: Vec<_> = build.split(' ').collect();
    let features = build::features("rustc", words[0], &words[1..]);
    build::has_umaal(&features.expect(build))
}

#[test]
fn a_cpu_with_the_instruction_gets_its_kernels() {
    for build in [
        "arm-unknown-linux-gnueabi",
        "armv6-none-eabi",
        "armv7-linux-androideabi",
        "armv7-unknown-linux-gnueabihf -Ctarget-feature=+thumb-mode",
        "armebv7r-none-eabi",
        "thumbv7r-none-eabi",
        "thumbv8r-none-eabihf",
        "thumbv7em-none-eabihf",
        "thumbv7em-none-eabihf -L/opt/cmsis-dsp",
        "thumbv7m-none-eabi -Ctarget-cpu=cortex-m4",
        "thumbv8m.main-none-eabi -Ctarget-cpu=cortex-m33",
        "thumbv8m.main-none-eabi -C target-cpu=cortex-m52",
        "thumbv8m.main-none-eabi --codegen target-feature=-dsp,+dsp",
    ] {
        assert!(has_umaal(build), "{build}");
    }
}

#[test]
fn no_other_does() {
    for build in [
        "arm-linux-androideabi",
        "armv5te-none-eabi",
        "armv6-none-eabi -Ctarget-feature=+thumb-mode",
        "thumbv6-none-eabi",
        "thumbv6m-none-eabi",
        "thumbv7m-none-eabi",
        "thumbv7em-none-eabi -Ctarget-cpu=cortex-m3",
        "thumbv8m.base-none-eabi",
        "thumbv8m.main-none-eabi",
        "thumbv8m.main-none-eabi -Clink-arg=-mcpu=cortex-m33",
        "thumbv8m.main-none-eabi -L/opt/c+dsp",
        "thumbv8m.main-none-eabi -Ctarget-cpu=cortex-m33 -Ctarget-feature=-dsp",
    ] {
        assert!(!has_umaal(build), "{build}");
    }
}
