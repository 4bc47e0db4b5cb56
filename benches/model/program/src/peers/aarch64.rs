//! s2n-bignum, in both its versions, and OpenSSL's NEON Poly1305.

use core::mem::MaybeUninit;

use pastey::paste;

use super::words::field;
use crate::entry::{enter_keyed, enter_mac};

const NAME: &str = "s2n-bignum";

/// The operation that calls `routine(x, x, y)`. Routines with one input ignore the last.
macro_rules! in_place {
    ($routine:ident) => {
        |x, y| {
            unsafe extern "C" {
                fn $routine(output: *mut u64, x: *const u64, y: *const u64);
            }
            let x = (&raw mut *x).cast();
            // SAFETY: each array has the routine's length, and its output may be one of its inputs.
            unsafe { $routine(x, x, (&raw const *y).cast()) }
        }
    };
}

/// Enters each routine, and its `_alt` form if it is marked so.
macro_rules! routines {
    ($field:expr, $($enter:ident $name:literal $routine:ident $($alt:ident)?),*) => {{
        let field = $field;
        $(
            field.$enter($name, in_place!($routine));
            $(field.$enter($name, paste!(in_place!([<$routine _ $alt>])));)?
        )*
    }};
}

pub fn run() {
    routines!(field::<u64, 4, 64>(["curve25519", NAME], 255, false),
        enter "mul" bignum_mul_p25519 alt, enter "square" bignum_sqr_p25519 alt,
        enter "add" bignum_add_p25519, enter "sub" bignum_sub_p25519,
        enter "invert" bignum_inv_p25519);
    routines!(field::<u64, 4, 64>(["secp256k1", NAME], 256, false),
        enter "mul" bignum_mul_p256k1 alt, enter "square" bignum_sqr_p256k1 alt,
        enter "add" bignum_add_p256k1, enter "sub" bignum_sub_p256k1);
    routines!(field::<u64, 4, 64>(["secp256k1", NAME], 256, true),
        enter "mul" bignum_montmul_p256k1 alt, enter "square" bignum_montsqr_p256k1 alt);
    routines!(field::<u64, 4, 64>(["p256", NAME], 256, true),
        enter "mul" bignum_montmul_p256 alt, enter "square" bignum_montsqr_p256 alt,
        enter "add" bignum_add_p256, enter "sub" bignum_sub_p256,
        enter "invert" bignum_montinv_p256, enter_point "doubling" p256_montjdouble alt);
    routines!(field::<u64, 6, 64>(["p384", NAME], 384, true),
        enter "mul" bignum_montmul_p384 alt, enter "square" bignum_montsqr_p384 alt,
        enter "add" bignum_add_p384, enter "sub" bignum_sub_p384,
        enter "invert" bignum_montinv_p384, enter_point "doubling" p384_montjdouble alt);
    routines!(field::<u64, 9, 64>(["p521", NAME], 521, false),
        enter "mul" bignum_mul_p521 alt, enter "square" bignum_sqr_p521 alt,
        enter "add" bignum_add_p521, enter "sub" bignum_sub_p521,
        enter "invert" bignum_inv_p521, enter_point "doubling" p521_jdouble alt);

    let ladder = ["curve25519", "ladder", NAME];
    enter_keyed::<32>(ladder, in_place!(curve25519_x25519_byte));
    enter_keyed::<32>(ladder, in_place!(curve25519_x25519_byte_alt));
    enter_mac!("OpenSSL", openssl);
}

/// The functions under `EVP_MAC`, which the static library exports.
fn openssl(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    type State = MaybeUninit<[u64; 64]>;
    unsafe extern "C" {
        fn Poly1305_Init(state: &mut State, key: &[u8; 32]);
        fn Poly1305_Update(state: &mut State, message: *const u8, length: usize);
        fn Poly1305_Final(state: &mut State, tag: &mut [u8; 16]);
    }
    let (mut state, mut tag) = (State::uninit(), [0; 16]);
    // SAFETY: the state has room for OpenSSL's 248 bytes, and the message goes with its length.
    unsafe {
        Poly1305_Init(&mut state, key);
        Poly1305_Update(&mut state, message.as_ptr(), message.len());
        Poly1305_Final(&mut state, &mut tag);
    }
    tag
}
