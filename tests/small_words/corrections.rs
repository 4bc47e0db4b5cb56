//! How many corrections each Barrett variant takes: the claim of Stoianov and Dimova.
//!
//! `cargo test --test small_words corrections -- --nocapture` prints the counts.

use std::iter::StepBy;
use std::ops::Range;

use crate::kernel::CLEAR_MASKS;
use crate::strategy::{Barrett, BarrettNoPrecompute, BarrettOneCorrection, Strategy};
use crate::subject::{Subject, length};

/// The paper's estimates in radix 10, where the shipped code cannot run, for three digits.
#[test]
fn the_papers_worked_examples() {
    let classic = |a: u64, m: u64| a / 100 * (1_000_000 / m) / 10_000;
    // The paper prints these two divisors as 10^4.
    let modified = |a: u64, m: u64| match m > 500 {
        true => a / 100 * (10_000_000 / m) / 100_000,
        false => a / 10 * (1_000_000 / m) / 100_000,
    };
    let corrections = |estimate: fn(u64, u64) -> u64, m, inputs: Range<u64>| {
        let each: Vec<u64> = inputs.map(|a| a / m - estimate(a, m)).collect();
        assert!(each.iter().all(|&count| count <= 1));
        each.iter().sum::<u64>()
    };
    assert_eq!(corrections(classic, 129, 16_500..16_600), 88);
    assert_eq!(corrections(modified, 129, 16_500..16_600), 8);
    assert_eq!(corrections(classic, 969, 938_800..938_900), 100);
    assert_eq!(corrections(modified, 969, 938_800..938_900), 0);
}

/// Inputs for one modulus.
type Inputs = fn(&Subject) -> StepBy<Range<u128>>;

const EVERY_INPUT: Inputs = |subject| (0..subject.wide_limit).step_by(1);

/// An estimate is worst for a large quotient, and rounds down most readily at a multiple.
const LAST_MULTIPLES: Inputs = |subject| {
    let square = subject.m.pow(2);
    (square - 16 * subject.m..square).step_by(subject.m as usize)
};

/// Checks the shipped reduction on each modulus that it fits, and returns the most corrections
/// that an input took. It runs `planned` of them, and each makes one selection, last of all.
fn most<S: Strategy, const N: usize>(
    label: &str,
    moduli: impl Iterator<Item = u128>,
    inputs: Inputs,
    planned: u32,
) -> usize {
    // How many inputs took 0, 1, 2 and 3: those below m², as in the papers, and the wider ones.
    let mut counts = [[0u64; 4]; 2];
    for subject in moduli.flat_map(Subject::new::<S, N>) {
        for x in inputs(&subject) {
            CLEAR_MASKS.set(0);
            subject.check_reduction(x);
            let taken = (CLEAR_MASKS.get() % (1 << planned)).count_ones();
            counts[usize::from(x >= subject.m.pow(2))][taken as usize] += 1;
        }
    }
    let ([below, above], name) = (counts, S::NAME);
    println!("{name}, N = {N}, {label}: below m² {below:?}, above {above:?}");
    (0..4).rfind(|&i| below[i] + above[i] > 0).unwrap()
}

/// The classic estimate is at its worst near a power of the radix.
fn most_by_size<S: Strategy>(planned: u32) -> [usize; 4] {
    let near_powers = (1 << 16..0x11000).chain(0xff_e000..1 << 24);
    [
        most::<S, 1>("every input", 2..256, EVERY_INPUT, planned),
        most::<S, 2>("every input", 256..288, EVERY_INPUT, planned),
        most::<S, 2>("last multiples", 256..1 << 16, LAST_MULTIPLES, planned),
        most::<S, 3>("last multiples", near_powers, LAST_MULTIPLES, planned),
    ]
}

#[test]
fn exhaustive_barrett_needs_two() {
    assert_eq!(most_by_size::<Barrett>(2), [1, 1, 1, 2]);
}

#[test]
fn exhaustive_barrett_one_correction_needs_one() {
    assert_eq!(most_by_size::<BarrettOneCorrection>(1), [1; 4]);
}

#[test]
fn exhaustive_barrett_no_precompute_needs_three_in_s1_and_two_in_s2() {
    for (set, top_bits, needed) in [("S1", 0b10, 3), ("S2", 0b11, 2)] {
        let is_member = |m: &u128| m >> (length(*m) - 2) == top_bits;
        let (short, long) = ((2..256).filter(is_member), (256..512).filter(is_member));
        let counts = [
            most::<BarrettNoPrecompute, 1>(set, short, EVERY_INPUT, needed),
            most::<BarrettNoPrecompute, 2>(set, long, EVERY_INPUT, needed),
        ];
        assert_eq!(counts, [needed as usize; 2]);
    }
}
