//! A P-256 product and inversion as firmware. The feature `primefold` or `p256` says whose.
#![no_std]
#![no_main]

use core::hint::black_box;

cfg_select! {
    feature = "primefold" => {
        use primefold::fields::p256::FieldElement;
    }
    feature = "p256" => {
        use p256::elliptic_curve::hazmat::FieldArithmetic;

        type FieldElement = <p256::NistP256 as FieldArithmetic>::FieldElement;
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    let [a, b] = black_box([FieldElement::default(); 2]);
    black_box((a * b).invert());
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
