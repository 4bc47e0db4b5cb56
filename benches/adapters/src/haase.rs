//! Haase's assembly for the Cortex-M4, from inside `salty`.

use sink::Operation::{Mul, Square};
use sink::{Form, Sink, Steps};

unsafe extern "C" {
    fn fe25519_mul_asm(output: *mut u32, x: *const u32, y: *const u32);
    fn fe25519_square_asm(output: *mut u32, x: *const u32);
}

pub fn enter(field: &str, sink: &mut impl Sink) {
    if field == "curve25519" {
        sink.library(Form::<[u32; 8]>::limbs::<32>("Haase"))
            // SAFETY: each array has eight words, and the output may be an input.
            .both(Mul, |x, y| unsafe {
                fe25519_mul_asm(x.as_mut_ptr(), x.as_ptr(), y.as_ptr())
            })
            // SAFETY: the same.
            .both(Square, |x, _| unsafe {
                fe25519_square_asm(x.as_mut_ptr(), x.as_ptr())
            });
    }
}
