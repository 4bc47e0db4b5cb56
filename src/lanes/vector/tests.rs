//! The kernels on the extremes of their invariant, which the public API cannot aim at. Nothing here
//! needs a prime, so the moduli sit on the edges of each shape.

extern crate std;

use std::vec::Vec;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;

use super::packed::Packed;
use super::packing::Packing;
use super::shape::{Cpu, Format, Part};
use super::{number, slices};
use crate::constant::parse::parse_modulus;
use crate::kernel::lengths::{Count, Length, limb_count};
use crate::kernel::native::lanes::{Narrow, Wide};
use crate::kernel::portable::vector::IfmaModel;
use crate::kernel::setup::bit_len;
use crate::kernel::vector::{Limb, Words};
use crate::{PrimeElement, fields};

fn power(exponent: usize) -> BigUint {
    BigUint::from(1u8) << exponent
}

fn from_digits(digits: impl DoubleEndedIterator<Item = u64>, width: u32) -> BigUint {
    digits.rfold(BigUint::ZERO, |sum, digit| (sum << width) + digit)
}

fn packed<T: Format>(cpu: Cpu<T>, numbers: &[BigUint; 8]) -> Packed<T> {
    Packed(number::by_parts::<T>(cpu, |part| {
        let limb = |i: usize| {
            let limb = |x: &BigUint| {
                [(x >> (T::RADIX as usize * i))
                    .iter_u64_digits()
                    .next()
                    .unwrap_or(0)
                    & T::LIMB_MAX]
            };
            let lanes = numbers.each_ref().map(limb);
            Part::<T>::gather(cpu, |lane| &lanes[lane * T::Limb::PARTS + part])[0]
        };
        let mut limbs = T::Length::repeat(limb(0));
        (1..T::LEN).for_each(|i| limbs[i] = limb(i));
        limbs
    }))
}

/// Numbers below `2p`: its edges, the most ones that fit, then limbs drawn from edge cases.
fn extremes(p: &BigUint, len: usize, radix: u32) -> Vec<BigUint> {
    let (limit, bits) = (p * 2u8, p.bits() as usize);
    let low_ones = power(radix as usize * (len - 1)) - 1u8;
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
            let (random, max) = (rng.next_u64(), (1 << radix) - 1);
            [0, 1, max, max, max - 1, max / 2 + 1, random >> 12 & max][random as usize % 7]
        });
        numbers.push(from_digits(limbs, radix) % power(bits + 1));
    }
    numbers.into_iter().map(|x| x % &limit).collect()
}

/// Every pair of extremes, with each extreme in every lane.
fn check<T: Format>(folds: bool) {
    let Some(cpu) = Packed::<T>::active() else {
        return skipped!("the bounds of lanes on vectors that this CPU lacks");
    };
    let p = from_digits(T::MODULUS.iter().copied(), 64);
    assert_eq!(T::SHAPE.fold.is_some(), folds, "the reduction modulo {p:x}");
    let unscale = power(T::SHAPE.scale_bits).modinv(&p).unwrap();
    let expect = |name: &str, result: Packed<T>, expected: &dyn Fn(usize) -> BigUint| {
        assert!(
            number::is_below::<T>(&result.0, &T::SHAPE.twice),
            "{name} modulo {p:x} is too large"
        );
        let mut words = [[0; 16]; 8];
        result.unpack(&mut words.each_mut());
        for (lane, words) in words.into_iter().enumerate() {
            let expected = expected(lane) % &p;
            assert_eq!(
                result.zero_lanes() >> lane & 1 == 1,
                expected == BigUint::ZERO
            );
            assert_eq!(
                from_digits(words.into_iter(), 64),
                expected,
                "{name} modulo {p:x}"
            );
        }
    };

    let numbers = extremes(&p, T::LEN, T::RADIX);
    let row = |start: usize| core::array::from_fn(|lane| numbers[(start + lane) % 48].clone());
    for a in (0..48).map(row) {
        let x = packed::<T>(cpu, &a);
        expect("square", x.square(), &|i| &a[i] * &a[i] * &unscale);
        for small in [0, 1, u32::MAX.into(), (1 << T::SMALL_BITS) - 1] {
            expect("mul_small", x.times_small(small), &|i| &a[i] * small);
        }
        for b in (0..48).step_by(8).map(row) {
            let y = packed::<T>(cpu, &b);
            expect("add", x.add(&y), &|i| &a[i] + &b[i]);
            expect("sub", x.sub(&y), &|i| &a[i] + &p + &p - &b[i]);
            expect("mul", x.mul(&y), &|i| &a[i] * &b[i] * &unscale);
        }
    }

    let longest = T::SHAPE.packs_any.min(1024);
    let ones = crate::kernel::limbs::low_bits(&[u64::MAX; 16], longest);
    expect("pack", Packed::pack(cpu, &[&ones; 8]), &|_| {
        power(longest) - 1u8
    });
}

macro_rules! moduli {
    ($test:ident, $folds:literal, $vectors:tt: $($modulus:literal),* $(,)?) => {
        #[test]
        fn $test() {
            $(moduli!(@ $folds, $vectors, $modulus);)*
        }
    };
    (@ $folds:literal, [$($Limb:ty),*], $modulus:literal) => {$({
        struct Modulus;
        impl Format for Modulus {
            type Limb = $Limb;
            type Length = Count<{ limb_count(bit_len(Self::MODULUS), <$Limb as Limb>::Part::RADIX as usize) }>;
            const MODULUS: &[u64] = &match parse_modulus::<16>($modulus) {
                Ok(words) => words,
                Err(_) => panic!(),
            };
        }
        check::<Modulus>($folds);
    })*};
}

// The least and the most bits in the top limb, each with the largest `c` that it allows.
moduli!(folding_holds_its_bounds, true, [IfmaModel, Wide]:
    "2^105 - 1", "2^113 - 1", "2^114 - 1023", "2^154 - 1", "2^154 - 2^48 + 1", "2^255 - 19",
    "2^256 - 2^32 - 977", "2^256 - 2^48 + 1", "2^521 - 1", "2^989 - 1", "2^1024 - 2^36 + 1",
);

// Just outside folding; R barely above 4p and far above; each kind of digit; narrow top limbs.
moduli!(montgomery_holds_its_bounds, false, [IfmaModel, Wide]:
    "3", "2^50 - 1", "2^50 + 1", "2^52 - 1", "2^53 - 1", "2^113 - 3", "2^114 - 1025",
    "2^154 - 2^48 - 1", "2^155 - 1", "2^156 - 3", "2^224 - 2^96 + 1", "2^258 - 2^207 - 2^103 - 1",
    "2^256 - 2^224 + 2^192 + 2^96 - 1", "2^384 - 2^128 - 2^96 + 2^32 - 1", "2^520 + 7",
    "2^1024 - 3*2^936 - 3*2^520 - 3*2^52 - 3",
);

// The same in 29-bit limbs.
moduli!(whole_folding_holds_its_bounds, true, [Narrow]:
    "2^123 - 1", "2^123 - 2^36 + 1", "2^143 - 2^48 + 1", "2^143 - 132120575", "2^255 - 19",
    "2^256 - 2^32 - 977", "2^268 - 2^36 + 1", "2^288 - 2^48 + 1",
);

// The last has the most limbs, and the largest digits.
moduli!(whole_montgomery_holds_its_bounds, false, [Narrow]:
    "3", "2^27 - 1", "2^27 + 1", "2^29 - 1", "2^57 + 2^28 + 1", "2^122 - 1", "2^123 - 2^36 - 1",
    "2^256 - 2^224 + 2^192 + 2^96 - 1", "2^261 - 1",
    "0xfffffff0000000800000040000002000000100000008000000400000020000000fffffff",
);

/// The conversions and the slice operations, which on a CPU without IFMA no other test reaches.
fn check_elements<F: PrimeElement>() {
    type Model<F> = <F as Packing>::WideFormat<IfmaModel>;
    let integer = |x: &F| BigUint::from_bytes_le(x.to_le_bytes().as_ref());
    let p = integer(&-F::ONE) + 1u8;
    let a: Vec<_> = (0..160u64)
        .map(|i| BigUint::from(7u8).modpow(&(i * 999).into(), &p) * (i % 9) % &p)
        .collect();
    let x: Vec<_> = a
        .iter()
        .map(|a| F::from_le_bytes_reduced(&a.to_bytes_le()))
        .collect();
    let squares: Vec<_> = a.iter().map(|a| a * a % &p).collect();

    let cpu = Packed::<Model<F>>::active().unwrap();
    let packed = Packed::<Model<F>>::from_elements(x.first_chunk().unwrap()).unwrap();
    assert_eq!(
        packed.square().elements::<F>().each_ref().map(integer),
        squares[..8]
    );

    let mut products = x.clone();
    assert_eq!(
        slices::mul_rows::<F, Model<F>>(cpu, &mut products[..21], &x[..21]),
        16
    );
    assert!(
        products[..16]
            .iter()
            .map(integer)
            .eq(squares[..16].iter().cloned())
    );

    let sum = slices::sum_rows::<F, Model<F>>(cpu, &x[..37], &x[..37]);
    assert_eq!(integer(&sum), squares[..37].iter().sum::<BigUint>() % &p);

    for len in [23, 128, 133, 157] {
        let mut inverses = x[..len].to_vec();
        slices::invert_batches::<F, Model<F>>(cpu, &mut inverses);
        assert!(
            inverses
                .iter()
                .map(integer)
                .eq(a[..len].iter().map(|a| a.modinv(&p).unwrap_or_default()))
        );
    }
}

#[test]
fn elements_pass_through_the_model() {
    check_elements::<fields::curve25519::FieldElement>();
    check_elements::<fields::p224::FieldElement>();
    check_elements::<fields::p256::FieldElement>();
    check_elements::<fields::p521::FieldElement>();
}
