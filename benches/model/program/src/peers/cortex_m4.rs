//! Haase's assembly, from inside `salty`.

use super::words::field;

unsafe extern "C" {
    fn fe25519_mul_asm(output: *mut u32, x: *const u32, y: *const u32);
    fn fe25519_square_asm(output: *mut u32, x: *const u32);
}

pub fn run() {
    field::<u32, 8, 32>(["curve25519", "Haase"], 255, false)
        // SAFETY: each array has eight words, and the output may be an input.
        .enter("mul", |x, y| unsafe {
            fe25519_mul_asm(x.as_mut_ptr(), x.as_ptr(), y.as_ptr())
        })
        // SAFETY: the same.
        .enter("square", |x, _| unsafe {
            fe25519_square_asm(x.as_mut_ptr(), x.as_ptr())
        });
}
