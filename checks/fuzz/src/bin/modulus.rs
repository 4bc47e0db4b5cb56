#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    primefold_fuzz::properties::hold_for_modulus(text);
});
