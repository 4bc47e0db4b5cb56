//! Sums, differences, halves and full reduction, up to the loosest value of each bound.

extern crate std;

use std::format;

use num_bigint::BigUint;

use super::case::Case;
use super::models::Model;
use super::{Edges, Tally, low, power};
use crate::kernel::limbs::W;
use crate::strategy::range::Bound;

/// `a + b` and `a − b` below a multiple of the modulus.
fn below(n: usize, limit: &BigUint, [a, b]: [&BigUint; 2], tally: &mut Tally) -> [BigUint; 2] {
    let is_full = limit.bits() as usize == n * W;
    let sum = tally.add("sum", a, b, n - usize::from(!is_full));
    let mut difference = tally.sub("difference", [a, b], n, n * W);
    if a < b {
        difference = low(&tally.add("adding back", &difference, limit, n - 1), n * W);
    }
    [tally.correct(sum, limit, n), difference]
}

/// `a + b` and `a − b` with spare bits, where the top words go first.
fn spare(model: &Model, [a, b]: [&BigUint; 2], tally: &mut Tally) -> [BigUint; 2] {
    let (bits, len) = (model.bits, model.n - 1);
    let (a_low, b_low) = (low(a, len * W), low(b, len * W));
    let raised = a - &a_low + power(bits + 1) - (b - &b_low);
    let j = 3 - usize::try_from(&raised >> bits).unwrap();
    for i in 0..4 {
        tally.note_at("multiple added", i, j == i);
    }
    let start = low(&raised, bits) + power(bits) + a_low;
    let difference = tally.sub("difference", [&start, &b_low], len, bits + 1);
    [
        model.spare_sum(a, b, tally),
        tally.sub("j·c", [&difference, &(&model.c * j)], len, bits + 1),
    ]
}

pub fn check(case: &Case, edges: &mut Edges) {
    let (Model { m, n, bits, .. }, mut tally) = (&case.model, Tally::default());
    let [limit, wide_limit] = case.limits();
    // An operand, and one whose sum or difference with it is a chosen result.
    let mut pair = |limit: &BigUint| {
        let (a, result) = (edges.below(limit), edges.below(limit) + m * edges.up_to(1));
        let b = match edges.up_to(2) {
            0 => result + limit - &a,
            1 => limit * 2u8 + &a - result,
            _ => result,
        };
        [a, b % limit]
    };
    for _ in 0..1500 {
        let [b, a] = pair(&limit);
        tally.turn = 0;
        let [sum, difference] = match case.shipped.bound().0 {
            Bound::Below { .. } => below(*n, &limit, [&a, &b], &mut tally),
            Bound::Spare { .. } => spare(&case.model, [&a, &b], &mut tally),
        };
        assert!(sum < limit && &sum % m == (&a + &b) % m);
        assert!(difference < limit && (&difference + &b) % m == &a % m);
        tally.note("both operands are the loosest", a == b && &a + 1u8 == limit);

        let is_full = limit.bits() as usize == n * W;
        let half = tally.add(
            "half",
            &a,
            &(m * u8::from(a.bit(0))),
            n - usize::from(!is_full),
        ) >> 1;
        tally.turn = 1;
        let tight = match limit == *m {
            true => a.clone(),
            false if limit == m * 2u8 => tally.correct(a.clone(), m, *n),
            false => tally.correct(&a - (&a >> bits) * m, m, *n),
        };
        assert!(half < limit && tight == &a % m);
        assert_eq!(
            case.shipped.linear(&a, &b),
            [sum, difference, half, tight],
            "{a:x}, {b:x}"
        );

        let [a, b] = pair(&wide_limit);
        let len = wide_limit.bits() as usize / W;
        tally.turn = 2;
        let sum = tally.add("sum", &a, &b, len);
        let expected = tally.correct(sum, &wide_limit, len.max(1));
        assert_eq!(case.shipped.add_wide(&a, &b), expected, "{a:x}, {b:x}");
    }
    tally.assert_complete(&format!("{} adds modulo {}", case.strategy, case.text));
}
