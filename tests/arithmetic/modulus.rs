//! Run-time moduli of every shape and length, on every strategy.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use primefold::__private::{STRATEGY_NAMES, for_each_strategy};
use primefold::crypto_bigint::{U64, U128, U192, U256, U384, U576, U4096, U8192, Uint};
use primefold::strategy::*;
use primefold::subtle::CtOption;
use primefold::{Modulus, MontgomeryStep};

use crate::support::{Inputs, big, evaluate, on_each_backend, power, uint};

/// A modulus of about `bits` bits, in a shape that some strategy is made for.
fn shaped(inputs: &mut Inputs, bits: u64) -> BigUint {
    let half = bits / 2;
    let short_bits = [half, half.min(64), inputs.index(half as usize + 1) as u64][inputs.index(3)];
    let short = inputs.bits(short_bits);
    let mut sparse = || power(inputs.index(bits as usize - 1) as u64);
    let (first, second) = (sparse(), sparse());
    let m = match inputs.index(9) {
        0 => power(bits) - 1u8,
        1 => power(bits) - 1u8 - short,
        2 => power(bits) - 1u8 - inputs.bits(half.min(5)),
        3 => power(bits - 1) + short,
        4 => (short << (bits - short_bits)) + 1u8,
        5 => ((short + 1u8) << (bits - short_bits)) - 1u8,
        6 => power(bits) - first - 1u8,
        7 => power(bits) - (&first).max(&second) + (&first).min(&second) - 1u8,
        _ => inputs.bits(bits),
    };
    m.max(BigUint::from(2u8))
}

fn value<const N: usize>(result: CtOption<Uint<N>>) -> Option<BigUint> {
    result.into_option().as_ref().map(big)
}

/// The halves of a double-width number.
fn halves<const N: usize>(x: &BigUint) -> (Uint<N>, Uint<N>) {
    let width = u64::from(Uint::<N>::BITS);
    (uint(&(x % power(width))), uint(&(x >> width)))
}

fn check<S: Strategy, const N: usize>(modulus: &Modulus<S, N>, inputs: &mut Inputs) {
    let m = &big(&modulus.get());
    let limit = m << m.bits();
    for _ in 0..8 {
        let (a, b, wide) = (inputs.below(m), inputs.below(m), inputs.below(&limit));
        let (x, y, (low, high)) = (uint(&a), uint(&b), halves(&wide));
        let cases = [
            ("add", modulus.add(&x, &y), &a + &b),
            ("sub", modulus.sub(&x, &y), &a + m - &b),
            ("neg", modulus.neg(&x), m - &a),
            ("mul", modulus.mul(&x, &y), &a * &b),
            ("square", modulus.square(&x), &a * &a),
            (
                "reduce_wide",
                modulus.reduce_wide(&low, &high),
                wide.clone(),
            ),
        ];
        for (name, actual, expected) in cases {
            let expected = Some(expected % m);
            assert_eq!(
                value(actual),
                expected,
                "{modulus:?} {name}: {a:x}, {b:x}, {wide:x}"
            );
        }
    }

    let (base, exponent, long) = (
        inputs.below(m),
        inputs.bits(70),
        inputs.bits(3 * m.bits() + 9),
    );
    let power = modulus.pow(&uint(&base), exponent.to_u64_digits());
    assert_eq!(value(power), Some(base.modpow(&exponent, m)), "{modulus:?}");
    assert_eq!(
        big(&modulus.reduce_be_bytes(&long.to_bytes_be())),
        long % m,
        "{modulus:?}"
    );
    assert_eq!(
        big(&modulus.reduce(&Uint::<N>::MAX)),
        big(&Uint::<N>::MAX) % m,
        "{modulus:?}"
    );

    let (low, high) = halves(&limit);
    for refused in [
        modulus.add(&modulus.get(), &Uint::ZERO),
        modulus.mul(&Uint::ONE, &Uint::MAX),
        modulus.pow(&modulus.get(), [0]),
        modulus.reduce_wide(&low, &high),
        modulus.reduce_wide(&Uint::MAX, &Uint::MAX),
    ] {
        assert_eq!(value(refused), None, "{modulus:?}");
    }
}

fn sweep<const N: usize>(count: usize) {
    let width = Uint::<N>::BITS as usize;
    on_each_backend(|_| {
        let mut inputs = Inputs::new(width as u64);
        let mut fitted = BTreeMap::new();
        for _ in 0..count {
            // Most fill the type or reach its top word, where the tuned shapes are.
            let unused = [1, 1, 3, 63, 63, width - 1][inputs.index(6)];
            let bits = width - inputs.index(unused);
            let m = uint::<N>(&shaped(&mut inputs, bits as u64));
            for_each_strategy!(S => if let Ok(modulus) = Modulus::<S, N>::new(&m) {
                check(&modulus, &mut inputs);
                *fitted.entry(S::NAME).or_insert(0) += 1;
            });
        }
        assert_eq!(
            fitted.len(),
            STRATEGY_NAMES.len(),
            "a strategy went untested: {fitted:?}"
        );
    });
}

#[test]
fn every_strategy_agrees_with_the_oracle() {
    sweep::<{ U64::LIMBS }>(1500);
    sweep::<{ U128::LIMBS }>(1500);
    sweep::<{ U192::LIMBS }>(800);
    sweep::<{ U384::LIMBS }>(500);
    sweep::<{ U4096::LIMBS }>(30);
}

#[test]
fn the_bare_montgomery_step_divides_by_its_radix() {
    let mut inputs = Inputs::new(1);
    macro_rules! check_step {
        ($strategy:ty, $m:expr, $radix_bits:expr) => {
            let step = MontgomeryStep::<$strategy, { U576::LIMBS }>::new(&uint($m)).unwrap();
            assert_eq!(u64::from(step.radix_bits()), $radix_bits);
            let x = inputs.below(&($m << $m.bits()));
            let (low, high) = halves(&x);
            let expected = x * power($radix_bits).modinv($m).unwrap() % $m;
            assert_eq!(value(step.reduce_wide(&low, &high)), Some(expected));
        };
    }
    for text in ["2^251 + 17*2^192 + 1", "5*2^248 - 1", "2^521 - 1"].repeat(50) {
        let m = &evaluate(text);
        check_step!(Montgomery, m, 576);
        check_step!(MontgomeryNoPrecompute, m, m.bits());
    }
}

fn refusal<S: Strategy>(text: &str) -> Option<ModulusError> {
    Modulus::<S, { U576::LIMBS }>::new(&uint(&evaluate(text))).err()
}

#[test]
fn a_strategy_that_does_not_fit_says_why() {
    use ModulusError::*;
    const P256: &str = "2^256 - 2^224 + 2^192 + 2^96 - 1";

    for_each_strategy!(S => {
        assert_eq!(refusal::<S>("0"), Some(TooSmall));
        assert_eq!(refusal::<S>("1"), Some(TooSmall));
    });
    assert_eq!(
        Modulus::<Barrett, _>::new(&U8192::ONE.shl(4096)).err(),
        Some(TooLarge)
    );
    assert_eq!(refusal::<Montgomery>("1000"), Some(Even));
    assert_eq!(refusal::<MontgomeryNoPrecompute>("2^100"), Some(Even));
    assert_eq!(refusal::<Mersenne>("2^255 - 19"), Some(NotMersenne));
    assert_eq!(
        refusal::<PseudoMersenne>("2^192 - 2^64 - 1"),
        Some(NotPseudoMersenne)
    );
    assert_eq!(refusal::<Solinas>("2^256 - 435"), Some(NotSparse));
    assert_eq!(
        refusal::<BarrettNoPrecompute>(P256),
        Some(NotNearPowerOfTwo)
    );
    // The paper admits these two, and its algorithm is wrong on them.
    for text in ["2^192 - 2^64 - 1", "2^224 - 2^96 + 1", P256] {
        assert_eq!(
            refusal::<MontgomeryNoPrecompute>(text),
            Some(NotMontgomeryFriendly)
        );
    }
    assert_eq!(Modulus::<Barrett, _>::new(&U256::from(2u8)).err(), None);
}

#[test]
fn the_nist_primes_fit_the_strategies_that_the_papers_promise() {
    let primes = [
        "2^192 - 2^64 - 1",
        "2^224 - 2^96 + 1",
        "2^384 - 2^128 - 2^96 + 2^32 - 1",
        "2^521 - 1",
    ];
    for text in primes {
        assert_eq!(refusal::<BarrettNoPrecompute>(text), None, "{text}");
        assert_eq!(refusal::<Solinas>(text), None, "{text}");
    }
    assert_eq!(refusal::<Solinas>("2^256 - 2^224 + 2^192 + 2^96 - 1"), None);
    assert_eq!(refusal::<Solinas>("2^448 - 2^224 - 1"), None);
}
