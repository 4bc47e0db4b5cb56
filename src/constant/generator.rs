//! Chooses a multiplicative generator for a prime that was declared without one.

use super::exact::{Exact, divide, equal};
use super::primality::{jacobi, split_order};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, resize};
use crate::kernel::setup::{add_scaled, power_of_two};

/// `p − 1` is searched for factors below this. There are 563 odd primes below it.
const FACTOR_LIMIT: u64 = 4096;

/// The least `g` that is a non-square modulo the odd prime `p`, is not a `q`-th power for any
/// prime factor `q < 4096` of `p − 1`, and is not a `c`-th power for the cofactor `c` they leave.
///
/// If that cofactor is 1 or prime, `g` is the least primitive root.
pub const fn default_generator<const N: usize>(p: &Limbs<N>) -> u64 {
    let (twos, mut cofactor) = split_order(p);
    let mut smooth: Limbs<N> = power_of_two(twos);
    let (mut factors, mut count) = ([0; 563], 0);
    let mut q = 3;
    while q < FACTOR_LIMIT {
        if let (quotient, 0) = divide(&cofactor, q) {
            let so_far = smooth;
            add_scaled(&mut smooth, &so_far, (q - 1) as Word);
            cofactor = quotient;
            if count == 0 || factors[count - 1] != q {
                factors[count] = q;
                count += 1;
            }
        } else {
            q += 2;
        }
    }

    let exact = Exact::new(p);
    let is_factored = equal(&cofactor, &resize(&[1]));
    let mut g = 1;
    'candidates: loop {
        g += 1;
        if jacobi(g, p) != -1 {
            continue;
        }
        let base = exact.integer(g);
        if !is_factored && equal(&exact.pow(&base, &smooth), &exact.one) {
            continue;
        }
        // One long exponentiation serves all the small factors.
        let base = if count == 0 {
            base
        } else {
            exact.pow(&base, &cofactor)
        };
        let mut i = 0;
        while i < count {
            if equal(
                &exact.pow(&base, &divide(&smooth, factors[i]).0),
                &exact.one,
            ) {
                continue 'candidates;
            }
            i += 1;
        }
        return g;
    }
}
