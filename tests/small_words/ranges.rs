//! The linear operations, on the loosest values of each bound.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::strategy::{Barrett, Mersenne, Montgomery, PseudoMersenne, Solinas};
use crate::subject::{Subject, ends, length, sample};

fn check(subject: &Subject, a: u128, others: impl Iterator<Item = u128>) {
    let (run, m) = (&subject.run, subject.m);
    assert_eq!(run.tighten(a), a % m, "{subject}: {a}");
    if m % 2 == 1 {
        assert!(
            subject.holds(run.half(a), a * m.div_ceil(2)),
            "{subject}: {a}/2"
        );
    }
    for b in others {
        assert!(subject.holds(run.add(a, b), a + b), "{subject}: {a} + {b}");
        assert!(
            subject.holds(run.sub(a, b), a + b * (m - 1)),
            "{subject}: {a} − {b}"
        );
    }
}

fn check_sample(depth: u128) {
    // The Barrett strategies share one range, which the others have too.
    for subject in sample(depth).filter(|subject| !subject.name.starts_with("Barrett")) {
        let (m, limit, wide_limit) = (subject.m, subject.limit, subject.wide_limit);
        for a in ends(limit, depth).chain([m % limit]) {
            check(&subject, a, ends(limit, depth));
        }
        assert_eq!(
            subject.run.top_power(),
            (1 << (length(m) - 1)) % m,
            "{subject}"
        );

        assert!((limit - 1).pow(2) < wide_limit, "{subject}");
        for a in ends(wide_limit, depth) {
            for b in [1, wide_limit - 1] {
                let sum = subject.run.add_wide(a, b);
                assert!(
                    sum < wide_limit && sum % m == (a + b) % m,
                    "{subject}: {a} + {b}"
                );
            }
        }
    }
}

#[test]
fn extreme_values_of_every_shape() {
    check_sample(1);
}

#[test]
fn exhaustive_ends_of_every_shape() {
    check_sample(4);
}

#[test]
fn exhaustive_pairs() {
    let canonical = (2..256).map(Subject::new::<Barrett, 1>);
    let doubled = (3..64).step_by(2).map(Subject::new::<Montgomery, 1>);
    let spare = Subject::new::<PseudoMersenne, 2>(1021);
    for subject in canonical.chain(doubled).chain([spare]).map(Result::unwrap) {
        (0..subject.limit).for_each(|a| check(&subject, a, 0..subject.limit));
    }
}

#[test]
fn exhaustive_first_operands_of_two_words() {
    let subjects = [
        Subject::new::<Mersenne, 2>(0x0fff),
        Subject::new::<PseudoMersenne, 2>(0x8000 - 63),
        Subject::new::<PseudoMersenne, 2>(0x10000 - 127),
        Subject::new::<Solinas, 2>(0x1000 - 0xf),
        Subject::new::<Solinas, 2>(0x10000 - 0x101),
    ];
    for subject in subjects.map(Result::unwrap) {
        (0..subject.limit).for_each(|a| check(&subject, a, ends(subject.limit, 3)));
    }
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "tests a debug assertion")]
fn a_value_out_of_range_is_caught() {
    let subjects = [
        Subject::new::<Barrett, 2>(1021),
        Subject::new::<Montgomery, 2>(1021),
        Subject::new::<PseudoMersenne, 2>(1021),
    ];
    for subject in subjects.map(Result::unwrap) {
        assert_eq!(subject.run.checked(subject.limit - 1), subject.limit - 1);
        let beyond = catch_unwind(AssertUnwindSafe(|| subject.run.checked(subject.limit)));
        assert!(beyond.is_err(), "{subject}");
    }
}
