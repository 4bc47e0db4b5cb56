//! s2n-bignum, called in place. Where it has several routines for a job, all are entered.

use pastey::paste;
use sink::Operation::{Add, Invert, Mul, Sqrt, Square, Sub};
use sink::{Form, Sink, Steps};

pub const NAME: &str = "s2n-bignum";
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

/// Calls `$enter!` with the `_alt` form of each routine, and then with the other, if this CPU has it.
macro_rules! each_form {
    ($enter:ident, $steps:ident, $($routine:ident),+) => {
        paste! { $enter!($steps, $([<$routine _alt>]),+); }
        if has_both_forms() {
            $enter!($steps, $($routine),+);
        }
    };
}

macro_rules! products {
    ($steps:ident, $mul:ident, $square:ident) => {
        $steps
            .both(Mul, |x, y| in_place!($mul, x = x, y))
            .swapped(|x, y| in_place!($mul, x = y, x))
            .both(Square, |x, _| in_place!($square, x))
    };
}

/// The product modulo Ed25519's order is x·y + z.
macro_rules! product_plus_zero {
    ($steps:ident, $madd:ident) => {
        $steps.both(Mul, |x, y| {
            let zero = &[0u64; 4];
            in_place!($madd, x = x, y, zero)
        })
    };
}

macro_rules! root {
    ($steps:ident, $sqrt:ident, $square:ident) => {
        $steps.dependent(Sqrt, |x, _| {
            in_place!($sqrt, x);
            in_place!($square, x);
        })
    };
}

macro_rules! doubling {
    ($steps:ident, $double:ident) => {
        $steps.doubling(|x, _| in_place!($double, x))
    };
}

/// Enters the routines whose names end in `$p`. With `mont` the products are in Montgomery form.
macro_rules! field {
    ($sink:ident, $form:expr, $p:ident $(, $mont:ident)?) => {paste! {{
        let mut steps = $sink.library($form);
        each_form!(products, steps, [<bignum_ $($mont)? mul_ $p>], [<bignum_ $($mont)? sqr_ $p>]);
        steps
            .both(Add, |x, y| in_place!([<bignum_add_ $p>], x = x, y))
            .both(Sub, |x, y| in_place!([<bignum_sub_ $p>], x = x, y));
        steps
    }}};
}

/// The `_alt` forms run anywhere. On x86-64 the others need ADX and BMI2.
fn has_both_forms() -> bool {
    cfg_select! {
        target_arch = "x86_64" => {
            cpufeatures::new!(adx, "adx", "bmi2");
            adx::get()
        }
        _ => true,
    }
}

fn words<const N: usize>() -> Form<[u64; N]> {
    Form::limbs::<64>(NAME)
}

pub fn enter(field: &str, sink: &mut impl Sink) {
    match field {
        "curve25519" => {
            let mut steps = field!(sink, words::<4>(), p25519);
            steps.dependent(Invert, |x, _| in_place!(bignum_inv_p25519, x));
            each_form!(root, steps, bignum_sqrt_p25519, bignum_sqr_p25519);
        }
        "p256" => {
            let mut steps = field!(sink, words::<4>().montgomery(), p256, mont);
            steps.dependent(Invert, |x, _| in_place!(bignum_montinv_p256, x));
            each_form!(doubling, steps, p256_montjdouble);
        }
        "p384" => {
            let mut steps = field!(sink, words::<6>().montgomery(), p384, mont);
            steps.dependent(Invert, |x, _| in_place!(bignum_montinv_p384, x));
            each_form!(doubling, steps, p384_montjdouble);
        }
        "p521" => {
            let mut steps = field!(sink, words::<9>(), p521);
            steps.dependent(Invert, |x, _| in_place!(bignum_inv_p521, x));
            each_form!(doubling, steps, p521_jdouble);
        }
        "secp256k1" => {
            field!(sink, words::<4>(), p256k1);
            let mut steps = sink.library(words::<4>().montgomery());
            each_form!(
                products,
                steps,
                bignum_montmul_p256k1,
                bignum_montsqr_p256k1
            );
        }
        "curve25519-scalar" => {
            let mut steps = sink.library(words::<4>());
            each_form!(product_plus_zero, steps, bignum_madd_n25519);
        }
        _ => {}
    }
}

/// Enters `bignum_modinv`, unless the field has an inversion of its own.
pub fn enter_generic(field: &str, modulus: [u64; 12], sink: &mut impl Sink) {
    unsafe extern "C" {
        fn bignum_modinv(limbs: usize, z: *mut u64, x: *const u64, m: *const u64, t: *mut u64);
    }
    if ["curve25519", "p256", "p384", "p521"].contains(&field) {
        return;
    }
    let limbs = 1 + modulus.iter().rposition(|&word| word != 0).unwrap();
    let mut steps = sink.library(Form::<[u64; 12]>::limbs::<64>(GENERIC));
    steps.dependent(Invert, move |x, _| {
        let (input, mut scratch) = (*x, [0; 3 * 12]);
        let (z, t) = (x.as_mut_ptr(), scratch.as_mut_ptr());
        // SAFETY: the arrays are distinct, and hold `limbs` words, or thrice that for scratch.
        unsafe { bignum_modinv(limbs, z, input.as_ptr(), modulus.as_ptr(), t) }
    });
}

/// k ← X25519(k, u), in both forms. The races reach it through aws-lc-rs instead.
#[cfg(target_arch = "aarch64")]
pub const X25519: [fn(&mut [u8; 32], &[u8; 32]); 2] = [
    |k, u| in_place!(curve25519_x25519_byte, k = k, u),
    |k, u| in_place!(curve25519_x25519_byte_alt, k = k, u),
];
