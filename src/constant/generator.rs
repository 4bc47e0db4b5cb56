//! Chooses a multiplicative generator for a prime that was declared without one.

use crypto_bigint::U64;

use super::exact::{Exact, divide, equal};
use super::primality::{is_prime, jacobi, split_order};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, resize};
use crate::kernel::setup::{add_scaled, bit_len, minus, power_of_two};

/// `p − 1` is searched for factors below this. There are 563 odd primes below it.
const FACTOR_LIMIT: u64 = 4096;

/// The least `g` that is a non-square modulo the odd prime `p`, is not a `q`-th power for any
/// prime factor `q < 4096` of `p − 1`, and is not a `c`-th power for the cofactor `c` they leave.
///
/// If that cofactor is 1 or prime, `g` is the least primitive root. Below `2^64` it always is,
/// because the cofactor is factored too.
pub const fn default_generator<const N: usize>(p: &Limbs<N>) -> u64 {
    let (twos, mut cofactor) = split_order(p);
    let mut smooth: Limbs<N> = power_of_two(twos);
    // The distinct odd factors, and p − 1 divided once by each.
    let (mut factors, mut count, mut rest) = ([0; 563], 0, minus(p, &[1]));
    let mut q = 3;
    while q < FACTOR_LIMIT {
        if let (quotient, 0) = divide(&cofactor, q) {
            let so_far = smooth;
            add_scaled(&mut smooth, &so_far, (q - 1) as Word);
            cofactor = quotient;
            if count == 0 || factors[count - 1] != q {
                factors[count] = q;
                count += 1;
                rest = divide(&rest, q).0;
            }
        } else {
            q += 2;
        }
    }

    let (exact, factors) = (Exact::new(p), factors.split_at(count).0);
    let is_factored = equal(&cofactor, &resize(&[1]));
    let mut g = 1;
    loop {
        g += 1;
        if jacobi(g, p) != -1 {
            continue;
        }
        let base = exact.integer(g);
        if !is_factored && equal(&exact.pow(&base, &smooth), &exact.one) {
            continue;
        }
        // One long exponentiation serves all the small factors.
        if count != 0 && !has_order(&exact, &exact.pow(&base, &rest), factors) {
            continue;
        }
        let short_cofactor = divide(&cofactor, u64::MAX).1;
        if bit_len(p) > 64 || is_factored || passes_factors(&exact, &base, short_cofactor) {
            return g;
        }
    }
}

/// Whether `x` is no `q`-th power for any prime factor `q` of `n`, which divides `p − 1`.
const fn passes_factors<const N: usize>(exact: &Exact<N>, x: &Limbs<N>, n: u64) -> bool {
    if is_prime(U64::from_u64(n).as_words()) {
        let exponent = divide(&minus(&exact.modulus, &[1]), n).0;
        return !equal(&exact.pow(x, &exponent), &exact.one);
    }
    let divisor = proper_divisor(n);
    passes_factors(exact, x, divisor) && passes_factors(exact, x, n / divisor)
}

/// Splits an odd composite by Pollard's rho, in about `n^(1/4)` steps.
const fn proper_divisor(n: u64) -> u64 {
    let (modulus, mut increment) = (n as u128, 0);
    loop {
        increment += 1;
        // Brent's search for a cycle: the anchor moves up at each power of two. The differences
        // are multiplied up, and tested only then or when they would make zero.
        let (mut x, mut anchor, mut product, mut steps) = (2, 2, 1, 0u64);
        let mut divisor = 1;
        while divisor == 1 {
            (x, steps) = ((x * x + increment) % modulus, steps + 1);
            let difference = (x + modulus - anchor) % modulus;
            product = product * difference % modulus;
            if product == 0 {
                divisor = gcd(n, difference as u64);
            } else if steps & (steps - 1) == 0 {
                (divisor, anchor) = (gcd(n, product as u64), x);
            }
        }
        if divisor != n {
            return divisor;
        }
    }
}

const fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Whether the order of `x`, which divides the product of the distinct `primes`, is that product.
/// Going by halves takes `log n` exponents of its length, not `n`.
const fn has_order<const N: usize>(exact: &Exact<N>, x: &Limbs<N>, primes: &[u64]) -> bool {
    if primes.len() == 1 {
        return !equal(x, &exact.one);
    }
    let (small, large) = primes.split_at(primes.len() / 2);
    has_order(exact, &pow_each(exact, x, large), small)
        && has_order(exact, &pow_each(exact, x, small), large)
}

const fn pow_each<const N: usize>(exact: &Exact<N>, x: &Limbs<N>, exponents: &[u64]) -> Limbs<N> {
    let (mut power, mut i) = (*x, 0);
    while i < exponents.len() {
        power = exact.pow_small(&power, exponents[i] as usize);
        i += 1;
    }
    power
}
