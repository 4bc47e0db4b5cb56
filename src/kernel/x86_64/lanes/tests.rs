//! The kernels on the extremes of their invariant, which the public API cannot aim at. Nothing here
//! needs a prime, so the moduli sit on the edges of each shape.

extern crate std;

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;

use super::number::LIMB_MAX;
use super::*;
use crate::constant::parse::parse_modulus;
use crate::kernel::setup::bit_len;

fn power(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

fn from_digits(digits: impl DoubleEndedIterator<Item = u64>, width: u32) -> BigUint {
    digits.rfold(BigUint::ZERO, |sum, digit| (sum << width) + digit)
}

fn packed<P: Prime>(cpu: Cpu, numbers: &[BigUint; 8]) -> Packed<P> {
    let mut limbs = P::Number::zero(cpu);
    for i in 0..P::Number::LEN {
        let limb = |x: &BigUint| (x >> (52 * i)).iter_u64_digits().next().unwrap_or(0) & LIMB_MAX;
        limbs[i] = U64x8::new(cpu, numbers.each_ref().map(limb));
    }
    Packed(limbs)
}

/// Numbers below `2p`: its edges, the most ones that fit, then limbs drawn from edge cases.
fn extremes(p: &BigUint, len: usize) -> Vec<BigUint> {
    let (limit, bits) = (p * 2u8, p.bits() as usize);
    let low_ones = power(52 * (len - 1)) - 1u8;
    let mut numbers = Vec::from([0u8, 1].map(BigUint::from));
    numbers.extend([
        p - 1u8,
        p.clone(),
        p + 1u8,
        &limit - 1u8,
        power(bits),
        power(bits) - 1u8,
    ]);
    numbers.extend([&limit - (&limit & &low_ones) + &limit - 1u8, low_ones]);

    let mut rng = ChaCha8Rng::seed_from_u64(bits as u64);
    while numbers.len() < 48 {
        let limbs = (0..len).map(|_| {
            let random = rng.next_u64();
            [
                0,
                1,
                LIMB_MAX,
                LIMB_MAX,
                LIMB_MAX - 1,
                1 << 51,
                random >> 12,
            ][random as usize % 7]
        });
        numbers.push(from_digits(limbs, RADIX) % power(bits + 1));
    }
    numbers.into_iter().map(|x| x % &limit).collect()
}

/// Every pair of extremes, with each extreme in every lane.
fn check<P: Prime>(cpu: Cpu, folds: bool) {
    let p = from_digits(P::MODULUS.iter().copied(), 64);
    assert_eq!(P::SHAPE.fold.is_some(), folds, "the reduction modulo {p:x}");
    let unscale = power(scale_bits::<P>()).modinv(&p).unwrap();
    let expect = |name: &str, result: Packed<P>, expected: &dyn Fn(usize) -> BigUint| {
        assert!(
            number::is_below(&result.0, &P::SHAPE.twice),
            "{name} modulo {p:x} is too large"
        );
        let mut words = [[0; 16]; 8];
        unpack(&result, &mut words.each_mut());
        for (lane, words) in words.into_iter().enumerate() {
            let expected = expected(lane) % &p;
            assert_eq!(
                zero_lanes(&result) >> lane & 1 == 1,
                expected == BigUint::ZERO
            );
            assert_eq!(
                from_digits(words.into_iter(), 64),
                expected,
                "{name} modulo {p:x}"
            );
        }
    };

    let numbers = extremes(&p, P::Number::LEN);
    let row = |start: usize| core::array::from_fn(|lane| numbers[(start + lane) % 48].clone());
    for a in (0..48).map(row) {
        let x = packed::<P>(cpu, &a);
        expect("square", square_n(&x, 1), &|i| &a[i] * &a[i] * &unscale);
        for small in [0, 1, u32::MAX.into(), (1 << SMALL_BITS) - 1] {
            expect("mul_small", mul_small(&x, small), &|i| &a[i] * small);
        }
        for b in (0..48).step_by(8).map(row) {
            let y = packed::<P>(cpu, &b);
            expect("add", x.add(&y), &|i| &a[i] + &b[i]);
            expect("sub", x.sub(&y), &|i| &a[i] + &p + &p - &b[i]);
            expect("mul", x.mul(&y), &|i| &a[i] * &b[i] * &unscale);
        }
    }

    let longest = (0..=1024).rfind(|&bits| packs_any::<P>(bits)).unwrap();
    let ones = crate::kernel::limbs::low_bits(&[u64::MAX; 16], longest);
    expect("pack", pack(cpu, &[&ones; 8]), &|_| power(longest) - 1u8);
}

macro_rules! moduli {
    ($test:ident, $folds:literal: $($modulus:literal),* $(,)?) => {
        #[test]
        fn $test() {
            let Some(cpu) = Cpu::get() else {
                return std::eprintln!("skipped: this CPU has no IFMA");
            };
            $({
                struct Modulus;
                impl Prime for Modulus {
                    type Number = Vectors<{ limb_count(bit_len(Self::MODULUS)) }>;
                    const MODULUS: &[u64] = &match parse_modulus::<16>($modulus) {
                        Ok(words) => words,
                        Err(_) => panic!(),
                    };
                }
                check::<Modulus>(cpu, $folds);
            })*
        }
    };
}

// The least and the most bits in the top limb, each with the largest `c` that it allows.
moduli!(folding_holds_its_bounds, true:
    "2^105 - 1", "2^113 - 1", "2^114 - 1023", "2^154 - 1", "2^154 - 2^48 + 1", "2^255 - 19",
    "2^256 - 2^32 - 977", "2^256 - 2^48 + 1", "2^521 - 1", "2^989 - 1", "2^1024 - 2^36 + 1",
);

// Just outside folding; R barely above 4p and far above; each kind of digit; narrow top limbs.
moduli!(montgomery_holds_its_bounds, false:
    "3", "2^50 - 1", "2^50 + 1", "2^52 - 1", "2^53 - 1", "2^113 - 3", "2^114 - 1025",
    "2^154 - 2^48 - 1", "2^155 - 1", "2^156 - 3", "2^224 - 2^96 + 1", "2^258 - 2^207 - 2^103 - 1",
    "2^256 - 2^224 + 2^192 + 2^96 - 1", "2^384 - 2^128 - 2^96 + 2^32 - 1", "2^520 + 7",
    "2^1024 - 3*2^936 - 3*2^520 - 3*2^52 - 3",
);
