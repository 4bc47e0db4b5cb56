//! The Baillie–PSW test, for public numbers. No composite is known to pass it, and none below
//! `2^64` does.

use super::exact::{Exact, divide, equal};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, shr};
use crate::kernel::setup::{bit, bit_len, plus, trailing_zeros};

/// Whether `n` is prime.
pub const fn is_prime<const N: usize>(n: &Limbs<N>) -> bool {
    if bit_len(n) <= 16 {
        let (n, mut divisor) = (n[0], 2);
        while divisor * divisor <= n && n % divisor != 0 {
            divisor += 1;
        }
        return n >= 2 && divisor * divisor > n;
    }
    if n[0] & 1 == 0 {
        return false;
    }
    let exact = Exact::new(n);
    passes_miller_rabin(&exact) && passes_lucas(&exact)
}

/// The Jacobi symbol `(a/n)`, for an odd `n`.
#[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
pub const fn jacobi<const N: usize>(a: u64, n: &Limbs<N>) -> i8 {
    if a == 0 {
        return 0;
    }
    // Each turn takes the twos out of a, then swaps a and n by reciprocity. Only the first has a
    // long n, and there `low` is just its low word.
    let (mut a, mut low, mut sign, mut is_long) = (a, n[0] as u64, 1, true);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(low % 8, 3 | 5)) != (a % 4 == 3 && low % 4 == 3) {
            sign = -sign;
        }
        (a, low, is_long) = (if is_long { divide(n, a).1 } else { low % a }, a, false);
    }
    if low == 1 { sign } else { 0 }
}

/// Splits `n − 1` into `2^s·t` with `t` odd, for an odd `n > 1`. Returns `(s, t)`.
pub const fn split_order<const N: usize>(n: &Limbs<N>) -> (usize, Limbs<N>) {
    let s = 1 + trailing_zeros(&shr::<N>(n, 1));
    (s, shr(n, s))
}

/// The strong probable-prime test to base 2.
const fn passes_miller_rabin<const N: usize>(exact: &Exact<N>) -> bool {
    let (mut s, t) = split_order(&exact.modulus);
    let minus_one = exact.neg(&exact.one);
    let mut x = exact.pow(&exact.integer(2), &t);
    if equal(&x, &exact.one) {
        return true;
    }
    while s > 0 && !equal(&x, &minus_one) {
        x = exact.mul(&x, &x);
        s -= 1;
    }
    s > 0
}

/// The extra strong Lucas test, with `Q = 1` and the least `P ≥ 3` for which `P² − 4` is a
/// non-square.
const fn passes_lucas<const N: usize>(exact: &Exact<N>) -> bool {
    let n = &exact.modulus;
    // A square has no such P. Giving up before P + 2 can reach n makes a zero symbol a factor.
    let mut p = 3;
    loop {
        match jacobi(p * p - 4, n) {
            -1 => break,
            1 if p < 60_000 => p += 1,
            _ => return false,
        }
    }
    let (p, two) = (exact.integer(p), exact.integer(2));

    // n + 1 = 2^s·d. The ladder holds V(k) and V(k + 1) for a growing prefix k of d.
    let half = plus(&shr::<N>(n, 1), &[1 as Word]);
    let mut s = 1 + trailing_zeros(&half);
    let (mut v, mut next) = (two, p);
    let mut i = bit_len(&half);
    while i >= s {
        i -= 1;
        let mixed = exact.sub(&exact.mul(&v, &next), &p);
        (v, next) = match bit(&half, i) {
            true => (mixed, exact.sub(&exact.mul(&next, &next), &two)),
            false => (exact.sub(&exact.mul(&v, &v), &two), mixed),
        };
    }

    // U(d) = 0 just when 2·V(d + 1) = P·V(d).
    let u_is_zero = equal(&exact.add(&next, &next), &exact.mul(&p, &v));
    if u_is_zero && (equal(&v, &two) || equal(&v, &exact.neg(&two))) {
        return true;
    }
    while s > 1 && bit_len(&v) != 0 {
        v = exact.sub(&exact.mul(&v, &v), &two);
        s -= 1;
    }
    s > 1
}
