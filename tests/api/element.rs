//! Operators, selection, comparison and the `ff` methods.

use std::collections::HashSet;
use std::hint::black_box;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigUint;
use primefold::PrimeElement;
use primefold::ff::PrimeField;
use primefold::subtle::{Choice, ConditionallyNegatable};

use crate::support::{Inputs, Valued, power};
use crate::{Sampled, on_each_kind};

trait Operators<R, F = R>: Add<R, Output = F> + Sub<R, Output = F> + Mul<R, Output = F> {}

impl<T, R, F> Operators<R, F> for T where
    T: Add<R, Output = F> + Sub<R, Output = F> + Mul<R, Output = F>
{
}

on_each_kind!(operators, selection, comparison, zeros, ff_methods);

#[allow(clippy::op_ref, reason = "each form is under test")]
fn operators<F: PrimeElement>(_: F)
where
    for<'a> &'a F: Operators<F> + Operators<&'a F, F> + Neg<Output = F>,
{
    let (p, samples) = (&F::p(), F::samples());
    for ((x, a), (y, b)) in samples.iter().zip(&samples[5..]) {
        macro_rules! check {
            ($op:tt, $assign:tt, $expected:expr) => {
                let mut results = [*x $op *y, *x $op y, x $op *y, x $op y, *x, *x];
                results[4] $assign *y;
                results[5] $assign y;
                assert_eq!(results.map(|z| z.value()), [(); 6].map(|()| $expected % p));
            };
        }
        check!(+, +=, (a + b));
        check!(-, -=, (a + p - b));
        check!(*, *=, (a * b));
        assert_eq!([(-x).value(), (-*x).value()], [(p - a) % p, (p - a) % p]);
    }

    let (elements, values): (Vec<_>, Vec<_>) = samples.into_iter().unzip();
    for range in [0..0, 1..3, 0..20, 4..9] {
        let (terms, values) = (elements[range.clone()].iter(), values[range].iter());
        let sums: [F; 2] = [terms.clone().sum(), terms.clone().copied().sum()];
        let products: [F; 2] = [terms.clone().product(), terms.copied().product()];
        for (sum, product) in sums.iter().zip(products) {
            assert_eq!(sum.value(), values.clone().sum::<BigUint>() % p);
            assert_eq!(product.value(), values.clone().product::<BigUint>() % p);
        }
    }

    // The sum of many of the largest products, and of none.
    let largest = [elements[2]; 300];
    assert_eq!(
        F::sum_of_products(&largest, &largest).value(),
        300u16.into()
    );
    assert_eq!(F::sum_of_products(&[], &[]).value(), BigUint::ZERO);
    assert_eq!(
        elements[2].mul_small(u32::MAX).value(),
        (p - 1u8) * u32::MAX % p
    );
}

fn selection<F: PrimeElement + ConditionallyNegatable>(_: F) {
    let (p, samples) = (&F::p(), F::samples());
    for ((x, a), (y, b)) in samples.iter().zip(&samples[1..]) {
        for (bit, first, second, signed) in [(0, a, b, a.clone()), (1, b, a, (p - a) % p)] {
            let choice = Choice::from(bit);
            let (mut assigned, mut negated, mut left, mut right) = (*x, *x, *x, *y);
            assigned.conditional_assign(y, choice);
            negated.conditional_negate(choice);
            F::conditional_swap(&mut left, &mut right, choice);
            let selected = F::conditional_select(x, y, choice);
            let actual = [selected, assigned, left, right, negated].map(|z| z.value());
            assert_eq!(actual.each_ref(), [first, first, first, second, &signed]);
        }
    }

    let table: Vec<_> = samples.iter().map(|sample| sample.0).collect();
    // The last two differ from a good index only in their high bits.
    for index in (0..=table.len()).chain([usize::MAX, 1 << (usize::BITS - 1) | 2]) {
        let found = F::lookup(&table, index).into_option();
        assert_eq!(
            found.map(|x| x.value()).as_ref(),
            samples.get(index).map(|s| &s.1)
        );
    }
    assert!(F::lookup(&[], 0).into_option().is_none());

    let (rows, _) = table.as_chunks::<3>();
    for index in (0..=rows.len()).chain([usize::MAX]) {
        let mut row = [F::ONE; 3];
        let is_found = primefold::lookup_row(rows, index, &mut row);
        assert_eq!(bool::from(is_found), index < rows.len());
        assert_eq!(&row, rows.get(index).unwrap_or(&[F::ZERO; 3]));
    }
}

fn comparison<F: PrimeElement>(_: F) {
    let mut samples = F::samples();
    // Each value again, perhaps stored another way.
    samples.extend(samples.clone().into_iter().map(|(_, a)| (F::of(&a), a)));
    for (x, a) in &samples {
        assert_eq!(bool::from(x.is_odd()), a.bit(0));
        for (y, b) in &samples {
            assert_eq!((x.cmp(y), x.partial_cmp(y)), (a.cmp(b), a.partial_cmp(b)));
            let choices = [x.ct_eq(y), x.ct_lt(y), x.ct_gt(y)].map(bool::from);
            assert_eq!((x == y, choices), (a == b, [a == b, a < b, a > b]));
        }
    }
    let (elements, values): (HashSet<_>, HashSet<_>) = samples.into_iter().unzip();
    assert_eq!(elements.len(), values.len());
}

/// A loosely reduced zero is stored as a multiple of the prime, and must still act as zero.
fn zeros<F: PrimeElement>(zero: F) {
    for (x, a) in F::samples() {
        assert_eq!(bool::from(x.is_zero()), a == BigUint::ZERO);
        let negated = F::of(&((F::p() - a) % F::p()));
        let sum = x + negated;
        for loose in [
            sum,
            sum.double(),
            sum * x,
            sum.half(),
            -sum,
            x - black_box(x),
        ] {
            assert!(bool::from(
                loose.is_zero() & !loose.is_odd() & loose.invert().is_none()
            ));
            assert_eq!((loose, loose.value()), (zero, BigUint::ZERO));
        }
        assert_eq!((sum.legendre(), sum.sqrt().into_option()), (0, Some(zero)));

        let mut secret = x;
        secret.zeroize();
        assert_eq!(
            [secret, F::default()].map(|z| z.value()),
            [BigUint::ZERO; 2]
        );
    }
}

fn ff_methods<F: PrimeField + Sampled>(_: F) {
    let (p, samples, mut inputs) = (&F::p(), F::samples(), Inputs::new(3));
    let is_square = |a: &BigUint| a.modpow(&(p >> 1), p).bits() < 2;
    let root_of_unity = F::ROOT_OF_UNITY.value();
    for ((x, a), (y, b)) in samples.iter().zip(&samples[1..]) {
        let e = inputs.bits(130);
        let (results, expected) = (
            [x.square(), x.double(), x.cube(), x.pow(e.to_u64_digits())],
            [a * a, a * 2u8, a * a * a, a.modpow(&e, p)],
        );
        assert_eq!(results.map(|z| z.value()), expected.map(|c| c % p));
        assert_eq!(x.pow_vartime(e.to_u64_digits()).value(), a.modpow(&e, p));
        assert_eq!(
            [
                x.pow([]),
                x.pow([0, 0]),
                x.pow_vartime([]),
                x.pow_vartime([0])
            ],
            [F::ONE; 4]
        );
        assert_eq!(
            [x.is_zero().into(), x.is_zero_vartime()],
            [a.bits() == 0; 2]
        );
        assert_eq!([x.is_odd(), !x.is_even()].map(bool::from), [a.bit(0); 2]);
        assert_eq!(x.invert().into_option().map(|z| z.value()), a.modinv(p));

        let squared = |root: F| root.value().pow(2) % p;
        assert_eq!(
            x.sqrt().into_option().map(squared),
            is_square(a).then(|| a.clone())
        );
        let (flag, root) = F::sqrt_ratio(x, y);
        let expected = match b.modinv(p).map(|inverse| a * inverse % p) {
            None => (a.bits() == 0, BigUint::ZERO),
            Some(ratio) if is_square(&ratio) => (true, ratio),
            Some(ratio) => (false, ratio * &root_of_unity % p),
        };
        assert_eq!((flag.into(), squared(root)), expected);
    }
    let (flag, root) = F::sqrt_ratio(&F::ZERO, &F::ZERO);
    assert_eq!((flag.into(), root), (true, F::ZERO));
}

/// Long runs of ones and of zeros each take their own path through a public exponent.
#[test]
fn public_exponents_with_long_runs() {
    type F = primefold::fields::poly1305::FieldElement;
    let (p, three) = (F::p(), BigUint::from(3u8));
    let runs = [1, 2, 5, 63, 64, 65, 1023, 1024, 1025, 2100];
    for (first, gap) in runs
        .into_iter()
        .flat_map(|first| runs.map(|gap| (first, gap)))
    {
        for last in [0, 3, 70, 1500] {
            let e = ((power(first) - 1u8) << (gap + last)) + power(last) - 1u8;
            let padded = [e.to_u64_digits(), vec![0; 2]].concat();
            assert_eq!(
                F::from(3).pow_vartime(padded).value(),
                three.modpow(&e, &p),
                "{e:x}"
            );
        }
    }
}

/// Another library's Jacobi symbol went wrong where its operands agreed at both ends.
#[test]
fn legendre_of_values_that_differ_from_the_prime_in_one_bit() {
    type F = primefold::fields::secp256k1::FieldElement;
    let p = F::p();
    for a in (0..255).map(|i| &p - power(i)) {
        let expected = if a.modpow(&(&p >> 1), &p).bits() == 1 {
            1
        } else {
            -1
        };
        assert_eq!(F::of(&a).legendre(), expected, "{a:x}");
    }
}
