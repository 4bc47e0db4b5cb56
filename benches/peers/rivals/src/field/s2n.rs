//! s2n-bignum, called in place. Where it has several routines for a job, all are entered.

use pastey::paste;
use race::Operation::{Add, Invert, Mul, Sqrt, Square, Sub};

use super::{Entries, split};

const NAME: &str = "s2n-bignum";
/// `bignum_modinv`, which takes any odd modulus.
pub const GENERIC: &str = "s2n-bignum (generic)";

/// Calls `routine(x, inputs...)`, where the inputs are `x` alone unless they are given.
macro_rules! in_place {
    ($routine:ident, $x:ident) => {
        in_place!($routine, $x = $x)
    };
    ($routine:ident, $x:ident = $($input:ident),+) => {{
        unsafe extern "C" {
            fn $routine(output: *mut u64, $($input: *const u64),+);
        }
        let $x = &raw mut *$x;
        // SAFETY: each array has the routine's length, and its output may be one of its inputs.
        unsafe { $routine($x.cast(), $((&raw const *$input).cast()),+) }
    }};
}

/// Enters a product and a square.
macro_rules! products {
    ($entrant:ident, $mul:ident, $square:ident) => {
        paste! {
            products!(@form $entrant, [<$mul _alt>], [<$square _alt>]);
            if has_both_forms() {
                products!(@form $entrant, $mul, $square);
            }
        }
    };
    (@form $entrant:ident, $mul:ident, $square:ident) => {
        $entrant
            .both(Mul, |x, y| in_place!($mul, x = x, y))
            .swapped(|x, y| in_place!($mul, x = y, x))
            .both(Square, |x, _| in_place!($square, x))
    };
}

macro_rules! sums {
    ($entrant:ident, $add:ident, $sub:ident) => {
        $entrant
            .both(Add, |x, y| in_place!($add, x = x, y))
            .both(Sub, |x, y| in_place!($sub, x = x, y))
    };
}

/// The `_alt` forms run anywhere. On x86-64 the others need ADX and BMI2.
fn has_both_forms() -> bool {
    cfg_select! {
        target_arch = "x86_64" => {
            is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2")
        }
        _ => true,
    }
}

pub fn enter(field: &str, entries: &mut Entries) {
    match field {
        "curve25519" => curve25519(entries),
        "p256" => {
            let mut entrant = entries.montgomery::<4>(NAME);
            products!(entrant, bignum_montmul_p256, bignum_montsqr_p256);
            sums!(entrant, bignum_add_p256, bignum_sub_p256);
            entrant.dependent(Invert, |x, _| in_place!(bignum_montinv_p256, x));
        }
        "p384" => {
            let mut entrant = entries.montgomery::<6>(NAME);
            products!(entrant, bignum_montmul_p384, bignum_montsqr_p384);
            sums!(entrant, bignum_add_p384, bignum_sub_p384);
            entrant.dependent(Invert, |x, _| in_place!(bignum_montinv_p384, x));
        }
        "p521" => {
            let mut entrant = entries.plain::<9>(NAME);
            products!(entrant, bignum_mul_p521, bignum_sqr_p521);
            sums!(entrant, bignum_add_p521, bignum_sub_p521);
            entrant.dependent(Invert, |x, _| in_place!(bignum_inv_p521, x));
        }
        _ => {
            match field {
                "secp256k1" => secp256k1(entries),
                "curve25519-scalar" => curve25519_scalar(entries),
                _ => {}
            }
            generic_inversion(entries);
        }
    }
}

fn curve25519(entries: &mut Entries) {
    let mut entrant = entries.plain::<4>(NAME);
    products!(entrant, bignum_mul_p25519, bignum_sqr_p25519);
    sums!(entrant, bignum_add_p25519, bignum_sub_p25519);
    entrant.dependent(Invert, |x, _| in_place!(bignum_inv_p25519, x));
    entrant.dependent(Sqrt, |x, _| {
        in_place!(bignum_sqrt_p25519_alt, x);
        in_place!(bignum_sqr_p25519_alt, x);
    });
    if has_both_forms() {
        entrant.dependent(Sqrt, |x, _| {
            in_place!(bignum_sqrt_p25519, x);
            in_place!(bignum_sqr_p25519, x);
        });
    }
}

/// The product modulo this order is x·y + z.
fn curve25519_scalar(entries: &mut Entries) {
    let zero = &[0u64; 4];
    let mut entrant = entries.plain::<4>(NAME);
    entrant.both(Mul, |x, y| {
        in_place!(bignum_madd_n25519_alt, x = x, y, zero)
    });
    if has_both_forms() {
        entrant.both(Mul, |x, y| in_place!(bignum_madd_n25519, x = x, y, zero));
    }
}

fn secp256k1(entries: &mut Entries) {
    let mut entrant = entries.plain::<4>(NAME);
    products!(entrant, bignum_mul_p256k1, bignum_sqr_p256k1);
    sums!(entrant, bignum_add_p256k1, bignum_sub_p256k1);
    let mut entrant = entries.montgomery::<4>(NAME);
    products!(entrant, bignum_montmul_p256k1, bignum_montsqr_p256k1);
}

fn generic_inversion(entries: &mut Entries) {
    const MOST_LIMBS: usize = 12;
    unsafe extern "C" {
        fn bignum_modinv(limbs: usize, z: *mut u64, x: *const u64, m: *const u64, t: *mut u64);
    }
    let limbs = entries.inputs.modulus.iter_u64_digits().len();
    assert!(limbs <= MOST_LIMBS);
    let modulus: [u64; MOST_LIMBS] = split(&entries.inputs.modulus, 64);
    let mut entrant = entries.plain::<MOST_LIMBS>(GENERIC);
    entrant.dependent(Invert, move |x, _| {
        let (input, mut scratch) = (*x, [0; 3 * MOST_LIMBS]);
        let (z, t) = (x.as_mut_ptr(), scratch.as_mut_ptr());
        // SAFETY: the arrays are distinct, and hold `limbs` words, or thrice that for scratch.
        unsafe { bignum_modinv(limbs, z, input.as_ptr(), modulus.as_ptr(), t) }
    });
}
