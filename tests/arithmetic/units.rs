//! Inverses, Jacobi symbols and square roots modulo a number that is chosen at run time.

use num_bigint::BigUint;
use primefold::__private::for_each_strategy;
use primefold::Modulus;
use primefold::crypto_bigint::{U64, U256, U4096, Uint};
use primefold::strategy::{Barrett, Montgomery, Strategy};

use crate::support::{Inputs, big, evaluate, power, uint};

/// Euler's criterion.
fn legendre(a: &BigUint, p: &BigUint) -> i8 {
    match a.modpow(&(p >> 1), p).bits() {
        bits @ (0 | 1) => bits as i8,
        _ => -1,
    }
}

/// `primes` are all the factors of the modulus, with their repeats.
fn check<S: Strategy, const N: usize>(modulus: &Modulus<S, N>, primes: &[BigUint], a: &BigUint) {
    let (m, x) = (&big(&modulus.get()), &uint(a));
    let inverse = modulus.invert(x).into_option();
    assert_eq!(inverse.as_ref().map(big), a.modinv(m), "1/{a} modulo {m}");

    let symbol = m
        .bit(0)
        .then(|| primes.iter().map(|p| legendre(a, p)).product());
    assert_eq!(modulus.jacobi(x).into_option(), symbol, "({a} / {m})");

    match modulus.sqrt(x).into_option() {
        Some(root) => assert!(
            &big(&root) < m && big(&root).pow(2) % m == *a,
            "√{a} modulo {m}"
        ),
        None => assert!(primes.len() > 1 || symbol == Some(-1), "√{a} modulo {m}"),
    }
}

fn check_every_strategy<const N: usize>(primes: &[BigUint], values: &[BigUint]) {
    let m: Uint<N> = uint(&primes.iter().product());
    for_each_strategy!(S => if let Ok(modulus) = Modulus::<S, N>::new(&m) {
        values.iter().for_each(|a| check(&modulus, primes, a));
        let results = [modulus.invert(&m).is_some(), modulus.sqrt(&m).is_some(), modulus.jacobi(&m).is_some()];
        assert_eq!(results.map(bool::from), [false; 3], "{modulus:?}");
    });
}

#[test]
fn every_residue_of_every_small_modulus() {
    for m in 2..200u32 {
        let (mut primes, mut rest) = (Vec::new(), m);
        while let Some(p) = (2..=rest).find(|p| rest % p == 0) {
            primes.push(p.into());
            rest /= p;
        }
        check_every_strategy::<{ U64::LIMBS }>(
            &primes,
            &(0..m).map(BigUint::from).collect::<Vec<_>>(),
        );
    }
}

fn operands(m: &BigUint, count: usize) -> Vec<BigUint> {
    let mut inputs = Inputs::new(m.bits());
    let some = (0..count)
        .map(|_| inputs.below(m))
        .flat_map(|a| [a.pow(2) % m, a | power(0)]);
    some.chain([0u8.into(), 1u8.into(), m - 1u8])
        .map(|a| a % m)
        .collect()
}

#[test]
fn long_moduli() {
    const MERSENNE: &str = "2^127 - 1";
    // Each is a power of two, and odd primes.
    let cases: [(usize, &[&str]); 11] = [
        (0, &["2^255 - 19"]),
        (0, &["2^224 - 2^96 + 1"]),
        (0, &["2^256 - 2^224 + 2^192 + 2^96 - 1"]),
        (0, &["2^251 + 17*2^192 + 1"]),
        // Its least non-square is above 64, where the search asks whether it is a square.
        (0, &["48473881"]),
        (0, &[MERSENNE, MERSENNE]),
        (0, &["2^130 - 5", "2^61 - 1", "2^64 - 59"]),
        (1, &["2^255 - 19"]),
        (64, &[MERSENNE, "3", "5"]),
        (129, &[MERSENNE]),
        (255, &[]),
    ];
    for (twos, odd) in cases {
        let primes = odd
            .iter()
            .map(|it| evaluate(it))
            .chain(vec![2u8.into(); twos]);
        let primes: Vec<_> = primes.collect();
        check_every_strategy::<{ U256::LIMBS }>(&primes, &operands(&primes.iter().product(), 20));
    }
}

#[test]
fn the_longest_moduli() {
    let prime = [evaluate("3*2^3912 + 1")];
    let modulus = Modulus::<Montgomery, { U4096::LIMBS }>::new(&uint(&prime[0])).unwrap();
    check(&modulus, &prime, &operands(&prime[0], 1)[0]);

    let even = Modulus::<Barrett, _>::new(&U4096::MAX.shl(100)).unwrap();
    let m = big(&even.get());
    for a in operands(&m, 10) {
        assert_eq!(
            even.invert(&uint(&a)).into_option().as_ref().map(big),
            a.modinv(&m)
        );
    }
}
