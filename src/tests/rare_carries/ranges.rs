//! Sums, differences, halves and full reduction, up to the loosest value of each bound.

extern crate std;

use std::format;

use num_bigint::BigUint;

use super::case::Case;
use super::models::Model;
use super::{Edges, Tally};
use crate::kernel::limbs::W;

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
        let [sum, difference, rest @ ..] = case.shipped.linear(&a, &b);
        assert!(sum < limit && &sum % m == (&a + &b) % m, "{a:x} + {b:x}");
        assert!(
            difference < limit && (&difference + &b) % m == &a % m,
            "{a:x} - {b:x}"
        );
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
        assert_eq!(rest, [half, tight], "{a:x}");

        let [a, b] = pair(&wide_limit);
        let len = wide_limit.bits() as usize / W;
        tally.turn = 2;
        let sum = tally.add("sum", &a, &b, len);
        let expected = tally.correct(sum, &wide_limit, len.max(1));
        assert_eq!(case.shipped.add_wide(&a, &b), expected, "{a:x}, {b:x}");
    }
    tally.assert_complete(&format!("{} adds modulo {}", case.strategy, case.text));
}
