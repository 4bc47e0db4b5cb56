//! `cargo run` gives the times in cargo's default dev profile, which is how users run their tests.

use std::hint::black_box;
use std::time::Instant;

use p256::NistP256;
use p256::elliptic_curve::hazmat::FieldArithmetic;
use primefold::ff::PrimeField;
use primefold::fields::p256::{FieldElement, Scalar};

primefold::prime_field! { struct Own: "2^256 - 2^224 + 2^192 + 2^96 - 1", generator = 6 }

const STEPS: u32 = 2000;

/// Nanoseconds for each step of a dependent chain, and where the chain ends.
fn chain<F: PrimeField>() -> (f64, Vec<u8>) {
    let [mut x, y, z] = black_box([3, u64::MAX, 7].map(F::from));
    let start = Instant::now();
    for _ in 0..STEPS {
        x = x * y + z;
    }
    let x = black_box(x);
    let time = start.elapsed().as_secs_f64() * 1e9 / f64::from(STEPS);
    (time, x.to_repr().as_ref().to_vec())
}

/// Prints the least times of interleaved batches.
fn race<Ours: PrimeField, Theirs: PrimeField>(name: &str) {
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..200 {
        let (first, second) = (chain::<Ours>(), chain::<Theirs>());
        assert_eq!(first.1, second.1);
        (ours, theirs) = (ours.min(first.0), theirs.min(second.0));
    }
    let ratio = theirs / ours;
    println!("{name:16} {ours:7.1} ns, p256 {theirs:7.1} ns, ratio {ratio:.2}");
}

fn main() {
    type Theirs = <NistP256 as FieldArithmetic>::FieldElement;
    race::<FieldElement, Theirs>("field");
    race::<Own, Theirs>("field, a struct");
    race::<Scalar, p256::Scalar>("scalar");
}
