//! Runs each operation on secrets, for valgrind or a tracer to watch.
//!
//! `secrets BACKENDS CASES FILTER [ADX_FLAG]` runs the operations whose `subject/operation` label
//! starts with `FILTER`, on each of the comma-separated backends and `CASES` sets of secrets. The
//! planted leaks run only if the filter names them.
#![no_std]
#![no_main]

mod answers;
mod curve;
mod field;
mod lanes;
mod mac;
mod modulus;
#[cfg(feature = "every-size")]
mod own_curve;
mod planted;
mod probe;
#[cfg(feature = "serde")]
mod serde;
mod system;
mod valgrind;
mod values;

use core::ffi::{CStr, c_char, c_int};

use primefold::Backend;

use probe::Probe;

type Group = (&'static str, fn(&mut Probe));

/// How the labels of each module start.
const GROUPS: &[Group] = &[
    ("field", field::run),
    ("modulus", modulus::run),
    ("lanes", lanes::run),
    ("mac", mac::run),
    ("curve", curve::run),
];

/// One copy serves every case, so that their traces can be compared.
#[inline(never)]
fn run(probe: &mut Probe) {
    if probe.filter.starts_with("planted") {
        return planted::run(probe);
    }
    for (group, run) in GROUPS {
        if probe.wants(group) {
            run(probe);
        }
    }
}

/// valgrind runs ADX instructions, but its `cpuid` denies them. This writes "yes" to the byte in
/// which the library remembers that answer, so the code under test stays that of a default build.
fn claim_adx(address: usize) {
    assert!(valgrind::is_running());
    // SAFETY: the caller read the address of that `AtomicU8` from this program's symbol table.
    unsafe { core::ptr::with_exposed_provenance_mut::<u8>(address).write_volatile(1) }
}

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // SAFETY: the system passes `count` strings, which last as long as the program.
    let argument = |i| unsafe { CStr::from_ptr(*arguments.add(i)) };
    let mut arguments = (1..count as usize).map(|i| argument(i).to_str().unwrap());
    let [backends, cases, filter] = [(); 3].map(|()| arguments.next().unwrap());
    if let Some(address) = arguments.next() {
        claim_adx(address.parse().unwrap());
    }
    // On x86-64 this would run the best backend, and hide which one the operations ran.
    if !cfg!(target_arch = "x86_64") {
        answers::check();
    }
    for name in backends.split(',') {
        let backend = Backend::ALL.iter().find(|backend| backend.name() == name);
        backend.unwrap().select().unwrap();
        for case in 0..cases.parse().unwrap() {
            run(&mut Probe::new(filter, case));
        }
    }
    0
}
