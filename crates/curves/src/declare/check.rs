//! Whether a curve of `N`-word coordinates is what its declaration says.
//!
//! The compiler interprets all this, and a multiple of the generator takes most of the time. So it
//! runs on bare Montgomery residues: an element's `const_` methods convert at every step.

use primefold::__private::{Exact, equal};
use primefold::crypto_bigint::Word;

use super::number::{Integer, distance, is_less};

/// What is wrong with a curve, if anything.
pub type Verdict = Result<(), &'static str>;

/// Turns a refusal into a compile error.
#[track_caller]
pub const fn accept(verdict: Verdict) {
    if let Err(cause) = verdict {
        panic!("{}", cause);
    }
}

macro_rules! require {
    ($condition:expr, $cause:expr) => {
        if !$condition {
            return Err($cause);
        }
    };
}

const TOO_SHORT: &str = "the curve's order must be at least 17";
const ANOMALOUS: &str = "the curve's order equals p, which makes its logarithms easy";
const NEUTRAL: &str = "the generator is the neutral element";
/// Also the error of `mul_backend!`.
pub const OFF_CURVE: &str = "the generator is not on the curve";
const OUTSIDE: &str =
    "the generator is outside the subgroup: its order is not the modulus of `scalar`";

/// Checks `y² = x³ + ax + b` modulo `p`, with the generator `(x, y)` and the prime order `n`.
pub const fn weierstrass<const N: usize>(
    p: &Integer,
    n: &Integer,
    numbers: &[Integer; 4],
    is_big_endian: bool,
) -> Verdict {
    require!(n.bit_width_vartime() >= 5, TOO_SHORT);
    require!(!equal(n.as_words(), p.as_words()), ANOMALOUS);
    let (f, [a, b, x, y]) = enter::<N>(p, numbers);

    let four_aaa = f.mul(&f.integer(4), &f.pow_small(&a, 3));
    let discriminant = f.add(&four_aaa, &f.mul(&f.integer(27), &f.mul(&b, &b)));
    require!(
        !is_zero(&discriminant),
        "the curve is singular: 4a^3 + 27b^2 is zero"
    );
    // RustCrypto's points hold the neutral element as zeros.
    require!(!(is_zero(&x) && is_zero(&y)), NEUTRAL);
    let right = f.add(&f.mul(&f.add(&f.mul(&x, &x), &a), &x), &b);
    require!(equal(&f.mul(&y, &y), &right), OFF_CURVE);
    require!(weierstrass_has_order(&f, &a, [x, y], n), OUTSIDE);

    // So n divides the number of points. For no n ≥ 17 are both n and 2n within Hasse's bound.
    require!(
        is_within_hasse(p, n),
        "the curve has a cofactor, and a Weierstrass curve must have prime order"
    );
    require!(
        is_big_endian,
        "a field is little-endian, and ECDSA and SEC1 need `byte_order = big` on both"
    );
    require!(
        p.bit_width_vartime().div_ceil(8) == n.bit_width_vartime().div_ceil(8),
        "RustCrypto's traits need the prime and the order to have the same length in bytes"
    );
    Ok(())
}

/// Checks `ax² + y² = 1 + dx²y²` modulo `p`, with the generator `(x, y)` of the prime order `n`.
pub const fn edwards<const N: usize>(
    p: &Integer,
    n: &Integer,
    numbers: &[Integer; 4],
    cofactor: u64,
) -> Verdict {
    require!(n.bit_width_vartime() >= 5, TOO_SHORT);
    require!(!equal(n.as_words(), p.as_words()), ANOMALOUS);
    let (f, [a, d, x, y]) = enter::<N>(p, numbers);

    require!(
        !(is_zero(&a) || is_zero(&d) || equal(&a, &d)),
        "the curve is singular: a and d must differ, and neither may be zero"
    );
    require!(!(is_zero(&x) && equal(&y, &f.one)), NEUTRAL);
    let (xx, yy) = (f.mul(&x, &x), f.mul(&y, &y));
    let right = f.add(&f.one, &f.mul(&d, &f.mul(&xx, &yy)));
    require!(equal(&f.add(&f.mul(&a, &xx), &yy), &right), OFF_CURVE);
    require!(edwards_has_order(&f, [&a, &d], [x, y], n), OUTSIDE);

    // So 4n divides the number of points, and if Hasse's bound leaves one multiple, that is it.
    require!(
        cofactor.is_multiple_of(4),
        "the cofactor is not a multiple of 4, as that of every Edwards curve is"
    );
    // Then the points that n annuls are just the generator's multiples.
    let cofactor = Integer::from_u64(cofactor);
    let rest = cofactor.rem_vartime(&n.to_nz().expect_copied("a prime"));
    require!(
        !is_zero(rest.as_words()),
        "the cofactor is a multiple of the order"
    );
    let (count, step) = (cofactor.wrapping_mul(n), n.shl_vartime(2));
    require!(
        is_within_hasse(p, &count),
        "the cofactor is wrong: its product with the order is outside Hasse's bound"
    );
    require!(
        !is_within_hasse(p, &count.wrapping_sub(&step))
            && !is_within_hasse(p, &count.wrapping_add(&step)),
        "the cofactor is not the only multiple of 4 within Hasse's bound: the order is too small"
    );
    Ok(())
}

const fn enter<const N: usize>(p: &Integer, numbers: &[Integer; 4]) -> (Exact<N>, [[Word; N]; 4]) {
    let f = Exact::new(p.resize::<N>().as_words());
    let (mut residues, mut i) = ([[0; N]; 4], 0);
    while i < 4 {
        residues[i] = f.enter(numbers[i].resize::<N>().as_words());
        i += 1;
    }
    (f, residues)
}

const fn is_zero<const N: usize>(x: &[Word; N]) -> bool {
    equal(x, &[0; N])
}

/// Whether a curve can have `count` points: `(count − p − 1)² ≤ 4p`.
const fn is_within_hasse(p: &Integer, count: &Integer) -> bool {
    let trace = distance(count, &p.wrapping_add(&Integer::ONE));
    trace.bit_width_vartime() <= Integer::BITS / 2
        && !is_less(&p.shl_vartime(2), &trace.wrapping_mul(&trace))
}

/// The digits −1, 0 and 1 of a number's non-adjacent form, below its leading 1. Two thirds are zero.
struct Digits {
    number: Integer,
    triple: Integer,
    left: u32,
}

impl Digits {
    const fn new(number: Integer) -> Self {
        let triple = number.wrapping_add(&number).wrapping_add(&number);
        let left = triple.bit_width_vartime() - 2;
        Self {
            number,
            triple,
            left,
        }
    }

    /// The number is `(triple − number)/2`, also bit by bit.
    const fn next(&mut self) -> Option<i8> {
        let i = self.left;
        if i == 0 {
            return None;
        }
        self.left -= 1;
        Some(self.triple.bit_vartime(i) as i8 - self.number.bit_vartime(i) as i8)
    }
}

/// Whether `(n − 1)·G = −G`, by doubling and adding in Jacobian coordinates, with `w = az⁴/2`.
///
/// If `G` has the order `n`, no step is exceptional. An exceptional one makes `z` zero for good.
const fn weierstrass_has_order<const N: usize>(
    f: &Exact<N>,
    a: &[Word; N],
    [gx, gy]: [[Word; N]; 2],
    n: &Integer,
) -> bool {
    let half = f.power_of_two(-1);
    let (three_halves, minus_gy) = (f.add(&f.one, &half), f.neg(&gy));
    let (mut x, mut y, mut z, mut w) = (gx, gy, f.one, f.mul(a, &half));
    let mut digits = Digits::new(n.wrapping_sub(&Integer::ONE));
    while let Some(digit) = digits.next() {
        let slope = f.add(&f.mul(&three_halves, &f.mul(&x, &x)), &w);
        let yy = f.mul(&y, &y);
        let (px, py) = (f.mul(&x, &yy), f.mul(&yy, &yy));
        (z, w) = (f.mul(&z, &y), f.mul(&w, &py));
        x = f.sub(&f.sub(&f.mul(&slope, &slope), &px), &px);
        y = f.sub(&f.mul(&slope, &f.sub(&px, &x)), &py);

        if digit != 0 {
            let (zz, gy) = (f.mul(&z, &z), if digit > 0 { &gy } else { &minus_gy });
            let (qx, qy) = (f.mul(&gx, &zz), f.mul(gy, &f.mul(&zz, &z)));
            let (dx, dy) = (f.sub(&qx, &x), f.sub(&qy, &y));
            let square = f.mul(&dx, &dx);
            let (px, qx) = (f.mul(&x, &square), f.mul(&qx, &square));
            let py = f.mul(&y, &f.sub(&qx, &px));
            (z, w) = (f.mul(&z, &dx), f.mul(&w, &f.mul(&square, &square)));
            x = f.sub(&f.sub(&f.mul(&dy, &dy), &px), &qx);
            y = f.sub(&f.mul(&dy, &f.sub(&px, &x)), &py);
        }
    }
    !is_zero(&z)
        && equal(&x, &f.mul(&gx, &f.mul(&z, &z)))
        && equal(&y, &f.mul(&minus_gy, &f.pow_small(&z, 3)))
}

/// Whether `n·G` is neutral, by doubling and adding points that are `(x/u, y/v)`.
///
/// If `G` has the order `n`, no step is exceptional. An exceptional one leaves `0/0` for good.
const fn edwards_has_order<const N: usize>(
    f: &Exact<N>,
    [a, d]: [&[Word; N]; 2],
    [gx, gy]: [[Word; N]; 2],
    n: &Integer,
) -> bool {
    let (mut x, mut u, mut y, mut v) = (gx, f.one, gy, f.one);
    let (minus_gx, d_gy) = (f.neg(&gx), f.mul(d, &gy));
    let mut digits = Digits::new(*n);
    while let Some(digit) = digits.next() {
        let (px, py, pz) = (f.mul(&x, &v), f.mul(&y, &u), f.mul(&u, &v));
        let (axx, yy) = (f.mul(a, &f.mul(&px, &px)), f.mul(&py, &py));
        let (xy, zz) = (f.mul(&px, &py), f.mul(&pz, &pz));
        (x, u, y) = (f.add(&xy, &xy), f.add(&yy, &axx), f.sub(&yy, &axx));
        v = f.sub(&zz, &f.sub(&u, &zz));

        if digit != 0 {
            let gx = if digit > 0 { &gx } else { &minus_gx };
            let (px, py, pz) = (f.mul(&x, &v), f.mul(&y, &u), f.mul(&u, &v));
            let dtt = f.mul(&f.mul(&x, &y), &f.mul(gx, &d_gy));
            x = f.add(&f.mul(&px, &gy), &f.mul(&py, gx));
            y = f.sub(&f.mul(&py, &gy), &f.mul(a, &f.mul(&px, gx)));
            (u, v) = (f.add(&pz, &dtt), f.sub(&pz, &dtt));
        }
    }
    is_zero(&x) && !is_zero(&u) && equal(&y, &v) && !is_zero(&v)
}
