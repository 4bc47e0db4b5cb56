//! Each reduction, on all that its contract allows.

use crate::kernel::portable::rows::Portable;
use crate::strategy::fold::top_word;
use crate::strategy::reduction::{Method, Reduction};
use crate::strategy::{Mersenne, Montgomery, PseudoMersenne, Solinas};
use crate::subject::{Subject, ends, length, limbs, sample, shaped, value};

/// Checks `q·m + r` for each quotient, where `r` gives the least and greatest results.
fn check_quotients(subject: &Subject, quotients: impl Iterator<Item = u128>, depth: u128) {
    let m = subject.m;
    let remainders: Vec<u128> = ends(m, depth)
        .map(|r| (r << subject.radix_bits) % m)
        .collect();
    for q in quotients {
        for x in remainders.iter().map(|r| q * m + r) {
            subject.check_reduction(x.min(subject.wide_limit - 1));
        }
    }
}

fn check_sample(depth: u128) {
    for subject in sample(depth) {
        let quotients = ends(subject.wide_limit.div_ceil(subject.m), depth);
        check_quotients(&subject, quotients, depth);
        for (a, b) in ends(subject.limit, depth).map(|a| (a, subject.limit - 1)) {
            let (product, square) = (subject.run.mul(a, b), subject.run.square_n(a, 1));
            assert!(subject.holds_reduced(product, a * b), "{subject}: {a}·{b}");
            assert!(subject.holds_reduced(square, a * a), "{subject}: {a}²");
            let fourth = subject.run.square_n(a, 2);
            assert!(subject.holds_reduced(fourth, square * square), "{subject}");
        }
    }
}

#[test]
fn extreme_inputs_of_every_shape() {
    check_sample(1);
}

/// A Barrett estimate is at its worst on the last multiples of a modulus near a power of the radix.
#[test]
fn the_worst_estimates() {
    let moduli = (0x1_00f0..0x1_0110).chain(0xff_efe0..0xff_f020);
    for subject in moduli.flat_map(Subject::all::<3>) {
        check_quotients(&subject, subject.m - 4..subject.m, 1);
    }
    // Just above a power, also on the multiple whose two low words are all ones.
    for m in [0x1_0003, 0x1_0015, 0x1_0029, 0x1_0053] {
        let q = (0..m).find(|q| q * m % 0x1_0000 == 0xffff).unwrap();
        for subject in Subject::all::<3>(m) {
            subject.check_reduction(q * m);
        }
    }
}

/// Montgomery's steps have a sparse form up to six words.
#[test]
fn the_longest_sparse_steps() {
    let six = shaped(48, 1)
        .into_iter()
        .flat_map(Subject::new::<Montgomery, 6>);
    let seven = shaped(56, 1)
        .into_iter()
        .flat_map(Subject::new::<Montgomery, 7>);
    for subject in six.chain(seven) {
        ends(subject.wide_limit, 2).for_each(|x| subject.check_reduction(x));
    }
}

/// Products with a small integer fold a top word that is larger than a reduction's.
#[test]
fn top_words_of_any_size() {
    for m in [0x7ffd, 0x7fc1, 0xffef, 0xff81] {
        let reducer = PseudoMersenne::reducer::<2>(&limbs(m)).unwrap();
        let subject = Subject::new::<PseudoMersenne, 2>(m).unwrap();
        for (top, x) in (0..255).flat_map(|top| [(top, 0), (top, 0xffff)]) {
            let result = value(&top_word(Portable, reducer.range(), &limbs(x), top, top));
            let expected = x + (u128::from(top) << 16);
            assert!(subject.holds(result, expected), "{subject}: {top}");
        }
    }
}

fn check_small_factors(factors: &[u8]) {
    for subject in sample(1).filter(|subject| length(subject.m).div_ceil(8) == subject.words as u32)
    {
        for a in ends(subject.limit, 1).chain([subject.m - 1]) {
            for &factor in factors {
                let (result, expected) = (subject.run.mul_small(a, factor), a * u128::from(factor));
                assert!(subject.holds(result, expected), "{subject}: {a}·{factor}");
            }
        }
    }
}

#[test]
fn extreme_small_factors() {
    check_small_factors(&[0, 1, 3, 128, 254, 255]);
}

#[test]
fn exhaustive_small_factors() {
    check_small_factors(&Vec::from_iter(0..=u8::MAX));
}

#[test]
fn exhaustive_ends_of_every_shape() {
    check_sample(8);
}

#[test]
fn exhaustive_in_one_word() {
    // The counts of corrections cover the Barrett strategies.
    let subjects = (2..256).flat_map(Subject::all::<1>);
    for subject in subjects.filter(|subject| !subject.name.starts_with("Barrett")) {
        (0..subject.wide_limit).for_each(|x| subject.check_reduction(x));
    }
}

#[test]
fn exhaustive_in_two_words() {
    let subjects = [257, 511].into_iter().flat_map(Subject::all::<2>);
    let subjects = subjects.filter(|subject| subject.wide_limit < 1 << 24);
    let spare_bits = [
        Subject::new::<Mersenne, 2>(1023).unwrap(),
        Subject::new::<PseudoMersenne, 2>(1021).unwrap(),
    ];
    for subject in subjects.chain(spare_bits) {
        (0..subject.wide_limit).for_each(|x| subject.check_reduction(x));
    }
}

/// These take `2^32` inputs each, so each quotient meets only the extreme remainders.
#[test]
fn exhaustive_quotients_in_two_full_words() {
    let subjects = [
        Subject::new::<Mersenne, 2>(0x7fff),
        Subject::new::<PseudoMersenne, 2>(0x8000 - 7),
        Subject::new::<PseudoMersenne, 2>(0x8000 - 63),
        Subject::new::<PseudoMersenne, 2>(0x10000 - 15),
        Subject::new::<PseudoMersenne, 2>(0x10000 - 127),
        Subject::new::<PseudoMersenne, 2>(0x10000 - 255),
        Subject::new::<Solinas, 2>(0x10000 - 0x101),
        Subject::new::<Solinas, 2>(0x10000 - 0xff),
        Subject::new::<Solinas, 2>(0x4000 - 0x37),
        Subject::new::<Solinas, 2>(0x10000 - 0x3ddf),
        Subject::new::<Montgomery, 2>(0xfeff),
        Subject::new::<Montgomery, 2>(0xfd35),
    ];
    for subject in subjects.map(Result::unwrap) {
        check_quotients(&subject, 0..subject.wide_limit.div_ceil(subject.m), 2);
    }
}
