//! The other libraries: one file each.

#[cfg(target_arch = "aarch64")]
mod aarch64;
mod bigint;
#[cfg(target_arch = "arm")]
mod cortex_m4;
mod fiat;
mod rustcrypto;
mod words;

pub fn run() {
    #[cfg(target_arch = "aarch64")]
    aarch64::run();
    #[cfg(target_arch = "arm")]
    cortex_m4::run();
    bigint::run();
    fiat::run();
    rustcrypto::run();
}
