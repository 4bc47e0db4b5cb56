#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| primefold_fuzz::properties::hold_for_file(bytes));
