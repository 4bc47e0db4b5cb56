//! The oracle's primality test and factoring.

use num_bigint::BigUint;

pub fn primes_below(limit: usize) -> Vec<u32> {
    let mut is_composite = vec![false; limit];
    let mut primes = Vec::new();
    for n in 2..limit {
        if !is_composite[n] {
            primes.push(n as u32);
            (n..limit).step_by(n).for_each(|i| is_composite[i] = true);
        }
    }
    primes
}

/// Whether the odd `n > base` is a strong probable prime to `base`.
pub fn passes(n: &BigUint, base: u32) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap();
    let first = BigUint::from(base).modpow(&(&minus_one >> twos), n);
    let is_one = first.bits() == 1;
    let squares = std::iter::successors(Some(first), |x| Some(x * x % n));
    is_one || squares.take(twos as usize).any(|x| x == minus_one)
}

/// Miller and Rabin's test to the 25 prime bases below 100, for an `n` above them.
pub fn is_probable_prime(n: &BigUint) -> bool {
    n.bit(0) && primes_below(100).into_iter().all(|base| passes(n, base))
}

/// Whether `g` is a `q`-th power for none of the given divisors `q` of `p − 1`.
pub fn passes_each(g: &BigUint, p: &BigUint, divisors: &[BigUint]) -> bool {
    divisors
        .iter()
        .all(|q| g.modpow(&((p - 1u8) / q), p).bits() > 1)
}

/// Divides `candidates` out of `n`. Returns those that divide it, and what is left.
pub fn split<'a>(
    mut n: BigUint,
    candidates: impl IntoIterator<Item = &'a BigUint>,
) -> (Vec<BigUint>, BigUint) {
    let mut factors = Vec::new();
    for q in candidates {
        if (&n % q).bits() == 0 {
            factors.push(q.clone());
            while (&n % q).bits() == 0 {
                n /= q;
            }
        }
    }
    (factors, n)
}
