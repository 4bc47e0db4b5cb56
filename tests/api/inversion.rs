//! The slowest inputs of safegcd, and batches.

use num_bigint::{BigInt, BigUint};
use primefold::ff::PrimeField;
use primefold::fields::curve25519;
use primefold::prime_field;

use crate::Sampled;
use crate::support::{Valued, evaluate};

/// How many divsteps `(1/2, f, g)` takes to reach `g = 0`, straight from their definition.
fn divsteps(f: &BigUint, g: &BigUint) -> u32 {
    let (mut twice_delta, mut f, mut g) = (1, BigInt::from(f.clone()), BigInt::from(g.clone()));
    let mut steps = 0;
    while g != BigInt::ZERO {
        (twice_delta, g, f) = match g.bit(0) {
            true if twice_delta > 0 => (2 - twice_delta, (&g - f) >> 1, g),
            true => (2 + twice_delta, (g + &f) >> 1, f),
            false => (2 + twice_delta, g >> 1, f),
        };
        steps += 1;
    }
    steps
}

fn check_slow_input<F: PrimeField + Sampled>(input: &str, steps: u32) {
    let (p, a) = (F::p(), evaluate(input));
    assert_eq!(divsteps(&p, &a), steps);
    assert_eq!(
        F::of(&a).invert().into_option().map(|x| x.value()),
        a.modinv(&p)
    );
}

/// Each pair comes from a beam search that ran divsteps backwards from `(±1, 0)`. At these lengths
/// the proven bound is exactly 60, 300 and 600 steps, with nothing gained by rounding up to a
/// batch, and each pair needs the last batch. Barrett keeps the input out of Montgomery form.
#[test]
fn inputs_that_need_the_last_batch_of_divsteps() {
    prime_field! { Bits26: "0x2ae5543", strategy = Barrett }
    prime_field! { Bits130: "0x28dfdb5c5b453cb3085722244577aee11", strategy = Barrett }
    prime_field! {
        Bits260: "0x8f1f76ae5fd4fac7d66f9e0b40ecbea9bb39fa86662a5e882881ebe02b31b9b1d",
        strategy = Barrett
    }
    check_slow_input::<Bits26>("0x21dda6c", 58);
    check_slow_input::<Bits130>("0x1789e9e67e09b49fdc60026f3f0a342b1", 292);
    check_slow_input::<Bits260>(
        "0x71fa3ea36825a99020821c518a8e656b983de86292e091458756d8d437163b94d",
        573,
    );
}

type F = curve25519::FieldElement;

/// Inverts `2, 3, 4, …`, with a loosely reduced zero in each place that `is_zero` picks.
fn check_batch(len: u64, is_zero: impl Fn(u64) -> bool, invert: impl Fn(&mut [F])) {
    let (p, zero) = (F::p(), F::of(&(F::p() - 1u8)) + F::ONE);
    let element = |i| if is_zero(i) { zero } else { F::from(i + 2) };
    let mut elements: Vec<F> = (0..len).map(element).collect();
    invert(&mut elements);
    for (i, inverse) in (0..).zip(elements) {
        let expected = u8::from(!is_zero(i)).into();
        assert_eq!(inverse.value() * (i + 2) % &p, expected, "{i} of {len}");
    }
}

#[test]
fn batches_with_zeros_in_every_place_and_scratch_of_every_length() {
    for len in 0..7 {
        for (zeros, scratch) in (0..1 << len).flat_map(|zeros| (0..8).map(move |n| (zeros, n))) {
            let invert =
                |x: &mut [F]| F::batch_invert_with_scratch(x, &mut [F::from(9); 8][..scratch]);
            check_batch(len, |i| zeros >> i & 1 == 1, invert);
        }
    }
}

#[test]
fn batches_around_the_size_of_a_group() {
    for len in [0, 1, 63, 64, 65, 128, 129] {
        for period in [1, 9, 64, 1000] {
            check_batch(len, |i| i % period == 0, F::batch_invert);
        }
    }
}
