//! Which moduli each strategy takes, against the conditions in its documentation.

use crate::MULTIPLIER;
use crate::kernel::product::Multiplier;
use crate::kernel::setup::{plus, power_of_two};
use crate::strategy::choice::fastest;
use crate::strategy::list::{NAMES, for_each_strategy};
use crate::strategy::range::Range;
use crate::strategy::reduction::Method;
use crate::strategy::{ModulusError, PseudoMersenne, Solinas, Strategy};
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

/// A modulus that misses its tuned shape still gives right answers, but slowly.
#[test]
fn each_tuned_shape_is_chosen_and_gets_its_range() {
    // The length of 2^bits − c, the strategy, and the limit of its stored values.
    let sparse = match MULTIPLIER {
        // Montgomery's step is never sparse here, so it does not come before Solinas.
        Multiplier::Free => [
            (17, 1, "Solinas", 0xff_ff80),
            (24, 0x1001, "Solinas", 0xff_efff),
        ],
        _ => [
            (17, 1, "Montgomery", 0x03_fffe),
            (24, 0x1001, "Montgomery", 0xff_efff),
        ],
    };
    let cases = [
        (18, 1, "Mersenne", 0x08_0000),
        (19, 1, "Mersenne", 0xff_ffe0),
        (18, 3, "PseudoMersenne", 0x08_0000),
        (18, 5, "Montgomery", 0x07_fff6),
        (23, 63, "PseudoMersenne", 0xff_ff82),
        (23, 65, "Solinas", 0xff_ff7e),
        (23, 129, "Montgomery", 0x7f_ff7f),
        (24, 0xf1, "Solinas", 0xff_ff0f),
        (22, 999, "Montgomery", 0x7f_f832),
    ];
    for (bits, c, name, limit) in cases.into_iter().chain(sparse) {
        let m = (1 << bits) - c;
        assert_eq!(NAMES[fastest::<3>(&limbs(m))], name, "2^{bits} − {c}");
        let chosen = Subject::all::<3>(m)
            .into_iter()
            .find(|subject| subject.name == name);
        assert_eq!(chosen.unwrap().limit, limit, "2^{bits} − {c}");
    }

    // Solinas works modulo a multiple if d·2^shift fits half of the words, and none is unused.
    assert_eq!(Subject::new::<Solinas, 2>(0x3fc9).unwrap().limit, 0xff24);
    assert_eq!(
        Subject::new::<Solinas, 4>(0xff_fffd).unwrap().limit,
        0xff_fffd
    );
}
