//! What a declaration derives from its text: the modulus, its primality and a generator.

use num_bigint::BigUint;
use primefold::__private::{default_generator, is_prime, parse_modulus};
use primefold::ParseError::{self, InvalidCharacter, NoDigits, OutOfRange};
use primefold::crypto_bigint::{U64, U256, U1024, Uint};

use crate::factors::{is_probable_prime, passes, passes_each, primes_below, split};
use crate::support::{Inputs, big, evaluate, power, uint};

fn verdict(n: &BigUint) -> bool {
    match n.bits() {
        ..=64 => is_prime(uint::<{ U64::LIMBS }>(n).as_words()),
        65..=256 => is_prime(uint::<{ U256::LIMBS }>(n).as_words()),
        _ => is_prime(uint::<{ U1024::LIMBS }>(n).as_words()),
    }
}

/// Trial division gives way to Baillie–PSW at 2^16.
#[test]
fn primality_agrees_with_a_sieve() {
    let found: Vec<u32> = (0..200_000).filter(|&n| verdict(&n.into())).collect();
    assert_eq!(found, primes_below(200_000));
}

#[test]
fn primality_agrees_with_miller_rabin_around_word_boundaries() {
    for bits in [32, 64, 128, 255] {
        let numbers = (0..800u32).map(|i| power(bits) - 400u32 + i);
        let mut primes = 0;
        for n in numbers {
            assert_eq!(verdict(&n), is_probable_prime(&n), "{n}");
            primes += u32::from(verdict(&n));
        }
        assert!(primes > 0);
    }
    assert!(verdict(&evaluate("2^1024 - 105")) && verdict(&evaluate("8653*2^1010 + 1")));
}

#[test]
fn composites_that_fool_miller_rabin_are_refused() {
    let pseudoprimes = [
        // The squares of the Wieferich primes, for which the Lucas test finds no parameter.
        "1194649",
        "12327121",
        // The least to fool the first 2, 4, 9, 12 and 13 prime bases.
        "1373653",
        "3215031751",
        "3825123056546413051",
        "318665857834031151167461",
        "3317044064679887385961981",
        // Composite Fermat and Mersenne numbers.
        "2^32 + 1",
        "2^128 + 1",
        "2^67 - 1",
        "2^257 - 1",
    ];
    for n in pseudoprimes.map(evaluate) {
        assert!(passes(&n, 2) && !verdict(&n), "{n}");
    }
    for p in ["257", "65537", "2^61 - 1", "2^255 - 19"].map(evaluate) {
        assert!(!verdict(&(&p * &p)), "{p}²");
    }
}

/// The first extra strong Lucas pseudoprimes above 2^16, found with SymPy.
#[test]
fn composites_that_fool_the_lucas_test_are_refused() {
    for n in [
        72389u32, 73919, 75077, 100127, 113573, 125249, 137549, 137801, 153931, 155819,
    ] {
        assert!(!is_probable_prime(&n.into()) && !verdict(&n.into()), "{n}");
    }
}

#[test]
fn the_default_generator_is_the_least_that_passes_each_known_factor() {
    let small: Vec<BigUint> = primes_below(4096).into_iter().map(BigUint::from).collect();
    let mut primes: Vec<BigUint> = primes_below(3000)[1..].iter().map(|&p| p.into()).collect();
    // Their least roots are 69 and 73. In the last, only the cofactor 4099 rules out 2.
    primes.extend([110_881u32, 760_321, 216_541_973].map(BigUint::from));
    // p − 1 has the first 20 primes as factors.
    let smooth: BigUint = small[..20].iter().product();
    primes.extend(
        (1..150u8)
            .map(|k| &smooth * k + 1u8)
            .filter(is_probable_prime),
    );
    primes.extend(["2^255 - 19", "2^224 - 2^96 + 1", "2^64 - 2^32 + 1"].map(evaluate));

    for p in primes {
        let (mut divisors, cofactor) = split(&p - 1u8, &small);
        divisors.extend((cofactor.bits() > 1).then_some(cofactor));
        let least = (2u64..).find(|&g| passes_each(&g.into(), &p, &divisors));
        let actual = default_generator(uint::<{ U256::LIMBS }>(&p).as_words());
        assert_eq!(Some(actual), least, "{p}");
    }
}

#[test]
fn below_2_to_the_64_the_default_generator_is_the_least_primitive_root() {
    primefold::prime_field! { Fe: "82631327" }
    assert_eq!(
        <Fe as primefold::ff::PrimeField>::MULTIPLICATIVE_GENERATOR,
        Fe::from(7)
    );

    // p − 1 is twice a product of primes that trial division does not reach, some repeated.
    let large: Vec<u64> = primes_below(4600)
        .into_iter()
        .map(u64::from)
        .filter(|&q| q > 4096)
        .collect();
    let pairs = large
        .iter()
        .flat_map(|&a| large.iter().map(move |&b| vec![2, a, b]));
    // In the first three, the least non-square is not primitive. The last is the slowest to split.
    let long = [
        vec![2, 4229, 25237],
        vec![2, 4273, 10601],
        vec![2, 4283, 18397],
        vec![2, 4099, 4099, 4211],
        vec![2, 3037000493, 3037000177],
    ];
    let mut count = 0;
    for factors in pairs.chain(long) {
        let p = BigUint::from(factors.iter().product::<u64>() + 1);
        if is_probable_prime(&p) {
            let divisors: Vec<_> = factors.into_iter().map(BigUint::from).collect();
            let least = (2u64..).find(|&g| passes_each(&g.into(), &p, &divisors));
            let actual = default_generator(uint::<{ U256::LIMBS }>(&p).as_words());
            assert_eq!(Some(actual), least, "{p}");
            count += 1;
        }
    }
    assert!(count > 100);
}

fn parse(text: &str) -> Result<BigUint, ParseError> {
    parse_modulus::<{ U256::LIMBS }>(text).map(|words| big(&Uint::from_words(words)))
}

#[test]
fn moduli_parse_in_each_spelling() {
    for text in [
        "65_537",
        "0X10001",
        "2^16+1",
        " 2 ^ 16\t+ 1 ",
        "1 - 2^16 + 4*2^15",
        "2^0x10 + 2^0",
    ] {
        assert_eq!(parse(text), Ok(65537u32.into()), "{text}");
    }
    assert_eq!(parse("2^256 - 1"), Ok(power(256) - 1u8));
    for text in ["", " ", "2^", "2^8 -", "0x"] {
        assert_eq!(parse(text), Err(NoDigits), "{text}");
    }
    for text in [
        "-1",
        "3^2",
        "2**8",
        "2*3",
        "2^2^2",
        "1 2",
        "(7)",
        "2^8 − 1",
        "1e9",
    ] {
        assert_eq!(parse(text), Err(InvalidCharacter), "{text}");
    }
    for text in [
        "1 - 2",
        "2^256",
        "2^257 - 2^257",
        "3*2^256",
        "2^18446744073709551617",
    ] {
        assert_eq!(parse(text), Err(OutOfRange), "{text}");
    }
}

#[test]
fn random_sums_parse_to_their_value() {
    let mut inputs = Inputs::new(8);
    for _ in 0..500 {
        let (n, e) = (inputs.bits(100), inputs.index(150));
        let text = format!(
            "2^255 - {n}*2^{e} + {:#x} - {}",
            inputs.bits(254),
            inputs.bits(200)
        );
        assert_eq!(parse(&text), Ok(evaluate(&text)), "{text}");
    }
}
