//! Carry chains, selection and divsteps: this architecture's, and their portable twins.

use num_bigint::BigUint;

use super::{Edges, low, power, value, words};
use crate::kernel::limbs::{Limbs, W};
use crate::kernel::mask::Mask;
use crate::kernel::portable::carry::{self as twin, Carries};
use crate::kernel::{Word, native, portable};

/// A chain, with its flag if it gives one.
type Chain = fn(&mut [Word], &[Word]) -> Option<bool>;

fn is_set(mask: Mask) -> bool {
    assert!([0, Word::MAX].contains(&mask.word()));
    mask.word() != 0
}

fn check_chains<C: Carries>(x: &BigUint, y: &BigUint, [len, y_len]: [usize; 2]) {
    let sums: [Chain; 3] = [
        |x, y| Some(C::add(x, y)),
        |x, y| Some(!is_set(C::add_fits(x, y))),
        |x, y| (C::add_wrapping(x, y), None).1,
    ];
    let differences: [Chain; 3] = [
        |x, y| Some(C::sub(x, y)),
        |x, y| Some(is_set(C::sub_borrows(x, y))),
        |x, y| (C::sub_wrapping(x, y), None).1,
    ];
    let (cut, bits) = (low(y, len * W), len * W);
    for (chains, total) in [(sums, x + &cut), (differences, power(bits + 1) + x - &cut)] {
        for chain in chains {
            let mut result = words(x, len);
            let flag = chain(&mut result, &words(y, y_len));
            assert_eq!(value(&result), low(&total, bits), "{x:x}, {y:x}");
            assert!(
                flag.is_none_or(|flag| flag == total.bit(bits as u64)),
                "{x:x}, {y:x}"
            );
        }
    }
}

#[test]
fn chains_of_every_length() {
    let mut edges = Edges::new();
    for len in 0..=20 {
        for y_len in 0..=len + 1 {
            let [ones, y_ones] = [len, y_len].map(|len| power(len * W) - 1u8);
            // The first two carry and borrow through every word.
            let ripples = [&ones, &BigUint::ZERO].map(|x| (x.clone(), &y_ones & power(0)));
            let others =
                (0..30).map(|_| (edges.below(&(&ones + 1u8)), edges.below(&(&y_ones + 1u8))));
            for (x, y) in ripples.into_iter().chain(others) {
                check_chains::<native::carry::Native>(&x, &y, [len, y_len]);
                check_chains::<twin::Native>(&x, &y, [len, y_len]);
            }
        }
    }
}

#[test]
fn selection_of_every_length() {
    fn check<const N: usize>() {
        let set: Limbs<N> = core::array::from_fn(|i| !(i as Word));
        let clear = core::array::from_fn(|i| i as Word + 1);
        assert_eq!(Mask::new(true).select(&set, &clear), set);
        assert_eq!(Mask::new(false).select(&set, &clear), clear);
    }
    macro_rules! lengths {
        ($($len:literal)*) => { $(check::<$len>();)* };
    }
    lengths!(1 2 3 4 5 6 7 8 9 10 18 19);
}

#[test]
fn divsteps_follow_their_definition() {
    let mut edges = Edges::new();
    let mut row = || i64::try_from(edges.below(&power(62))).unwrap() - (1 << 61);
    for z in (-20..20).cycle().take(4000) {
        let (start_f, start_g) = (row() | 1, row());
        let (mut next, mut f, mut g) = (z, start_f, start_g);
        for _ in 0..15 {
            (next, f, g) = match g & 1 {
                1 if next >= 0 => (-next, g, (g - f) / 2),
                odd => (next + 1, f, (g + odd * f) / 2),
            };
        }
        for divsteps in [
            native::divsteps::divsteps::<15>,
            portable::divsteps::divsteps::<15>,
        ] {
            assert_eq!(divsteps(z, start_f, start_g), (next, f, g));
        }
    }
}
