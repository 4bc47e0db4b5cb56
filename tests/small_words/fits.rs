//! Which moduli each strategy takes, against the conditions in its documentation.

use crate::kernel::setup::{plus, power_of_two};
use crate::strategy::range::{Bound, Range};
use crate::strategy::reduction::Method;
use crate::strategy::{
    Mersenne, ModulusError, Montgomery, NAMES, PseudoMersenne, Solinas, Strategy, fastest,
    for_each_strategy,
};
use crate::subject::{Subject, length, limbs, shaped};

fn refusal(strategy: &str, m: u128) -> Option<ModulusError> {
    use ModulusError::*;
    if m < 2 {
        return Some(TooSmall);
    }
    let k = length(m);
    let (c, delta) = ((1 << k) - m, m - (1 << (k - 1)));
    // The fewest signed powers of two that sum to c.
    let terms = (c ^ (3 * c)).count_ones();
    let zeros = (m - 1).trailing_zeros().max((m + 1).trailing_zeros());
    let (fits, error) = match strategy {
        "Mersenne" => (c == 1, NotMersenne),
        "PseudoMersenne" => (length(c) <= 64.min(k / 2), NotPseudoMersenne),
        "Solinas" => (terms <= 4 && k - length(c) >= 2.max(k / 8), NotSparse),
        "BarrettNoPrecompute" => (
            length(c) <= k / 2 || length(delta) <= (k - 1) / 2,
            NotNearPowerOfTwo,
        ),
        "MontgomeryNoPrecompute" if m % 2 == 1 => (2 * zeros >= k, NotMontgomeryFriendly),
        "Montgomery" | "MontgomeryNoPrecompute" => (m % 2 == 1, Even),
        _ => return None,
    };
    (!fits).then_some(error)
}

fn check<const N: usize>(moduli: impl IntoIterator<Item = u128>) {
    for m in moduli {
        for_each_strategy!(S => {
            let actual = S::reducer::<N>(&limbs(m)).err();
            assert_eq!(actual, refusal(S::NAME, m), "{} modulo {m}", S::NAME);
        });
    }
}

#[test]
fn each_strategy_takes_what_it_documents() {
    check::<1>(0..256);
    check::<4>([17, 31, 32].into_iter().flat_map(|bits| shaped(bits, 2)));
}

#[test]
fn exhaustive_moduli_of_two_words() {
    check::<2>(0..1 << 16);
}

#[test]
fn the_stated_limits_are_exact() {
    // 2^136 − c, for the greatest c of 64 bits and the least of 65.
    let mut m = [0xff; 17];
    m[..8].fill(0);
    assert!(PseudoMersenne::reducer(&plus(&m, &[1])).is_ok());
    assert_eq!(
        PseudoMersenne::reducer(&m).err(),
        Some(ModulusError::NotPseudoMersenne)
    );

    assert!(Range::<600>::canonical(&power_of_two(4095)).is_ok());
    let error = Range::<600>::canonical(&power_of_two(4096)).err().unwrap();
    assert_eq!(error.to_string(), "modulus has more than 4096 bits");
}

/// A modulus that misses its loose bound still gives right answers, but slowly.
#[test]
fn each_tuned_shape_gets_its_bound_and_is_chosen() {
    let cases = [
        (
            Subject::new::<Mersenne, 3>((1 << 17) - 1),
            "canonical",
            "Montgomery",
        ),
        (
            Subject::new::<Mersenne, 3>((1 << 19) - 1),
            "spare",
            "Mersenne",
        ),
        (
            Subject::new::<Mersenne, 3>((1 << 20) - 1),
            "wrapping",
            "Mersenne",
        ),
        (
            Subject::new::<PseudoMersenne, 3>((1 << 18) - 3),
            "spare",
            "PseudoMersenne",
        ),
        (
            Subject::new::<PseudoMersenne, 3>((1 << 23) - 63),
            "wrapping",
            "PseudoMersenne",
        ),
        (
            Subject::new::<PseudoMersenne, 3>((1 << 23) - 65),
            "canonical",
            "Montgomery",
        ),
        (
            Subject::new::<Solinas, 3>((1 << 24) - 0x1001),
            "wrapping",
            "Solinas",
        ),
        (
            Subject::new::<Solinas, 3>((1 << 24) - 0x2001),
            "canonical",
            "Montgomery",
        ),
        (
            Subject::new::<Solinas, 3>((1 << 24) - 0x77),
            "wrapping",
            "PseudoMersenne",
        ),
        (
            Subject::new::<Montgomery, 3>((1 << 22) - 999),
            "doubled",
            "Montgomery",
        ),
        (
            Subject::new::<Montgomery, 3>((1 << 23) - 999),
            "canonical",
            "Montgomery",
        ),
    ];
    for (subject, bound, choice) in cases {
        let subject = subject.unwrap();
        let actual = match subject.bound {
            Bound::Canonical => "canonical",
            Bound::Doubled => "doubled",
            Bound::Wrapping { .. } => "wrapping",
            Bound::Spare { .. } => "spare",
        };
        assert_eq!(actual, bound, "{subject}");
        assert_eq!(NAMES[fastest::<3>(&limbs(subject.m))], choice, "{subject}");
    }
}
