//! Prints the deepest stack of a key agreement, in bytes.
#![no_std]
#![no_main]

#[allow(dead_code, reason = "other programs use the rest")]
#[path = "../../../secrets/src/system.rs"]
mod system;

use core::hint::black_box;

use primefold_curves::elliptic_curve::SecretKey;
use primefold_curves::{NistP256, diffie_hellman, x25519};

const PAINT: u32 = 0x5a5a_a5a5;
const WORDS: usize = 16 << 10;

/// Paints the stack below its own frame, and finds the lowest word that `work` changed.
#[inline(never)]
fn depth(work: &dyn Fn()) -> usize {
    #[inline(never)]
    fn paint() -> *const u32 {
        black_box(&mut [PAINT; WORDS]).as_ptr()
    }
    let (here, bottom) = (0u32, paint());
    work();
    // SAFETY: not by Rust's rules, since that frame is gone. The stack is still there to be read.
    let is_painted = |i: &usize| unsafe { bottom.add(*i).read_volatile() } == PAINT;
    let lowest = bottom.wrapping_add((0..WORDS).take_while(is_painted).count());
    black_box(&raw const here).addr() - lowest.addr()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> core::ffi::c_int {
    let key = SecretKey::<NistP256>::from_slice(&[7; 32]).unwrap();
    let (secret, public) = (key.to_nonzero_scalar(), key.public_key());
    let x25519 = depth(&|| _ = black_box(x25519::shared_secret(black_box(&[7; 32]), &[9; 32])));
    let p256 = depth(&|| _ = black_box(diffie_hellman(&secret, public.as_affine())));
    system::print(format_args!("X25519 {x25519} bytes, P-256 {p256} bytes\n"));
    0
}
