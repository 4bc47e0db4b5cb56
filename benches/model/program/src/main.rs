//! Calls each operation once, through a function pointer, and prints its operands and result.
#![no_std]
#![no_main]

mod doubling;
mod entry;
#[cfg(feature = "ours")]
mod ours;
#[cfg(feature = "peers")]
mod peers;
#[path = "../../../../checks/secrets/src/system.rs"]
mod system;
mod watch;

#[unsafe(no_mangle)]
extern "C" fn main() -> core::ffi::c_int {
    #[cfg(feature = "ours")]
    ours::run();
    #[cfg(feature = "peers")]
    peers::run();
    0
}
