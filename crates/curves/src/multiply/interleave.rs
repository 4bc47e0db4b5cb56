//! Straus's method: the multiples of several points share one run of doublings.

use super::digits::Sliding;
use super::group::{Addend, Group};

/// A number `j` and a map `φ`. A scalar `k` splits into parts such that `k·P = Σ j·φ(P)`.
pub type Part<G, const K: usize> = (<G as Group<K>>::Scalar, fn(&mut Addend<G, K>));

/// A scalar as its own only part.
pub fn whole<G: Group<K>, const K: usize>(k: &G::Scalar) -> [Part<G, K>; 1] {
    [(*k, |_| ())]
}

/// What is still to be added of `j·φ(P)`.
pub struct Term<'a, G: Group<K>, const K: usize> {
    /// The place of the next digit, or [`DONE`].
    place: isize,
    digit: i32,
    rest: Sliding<G::Scalar>,
    map: fn(&mut Addend<G, K>),
    row: &'a [Addend<G, K>],
}

/// Below every place. A long sum compares places so often that an `Option` would cost it time.
const DONE: isize = -1;

impl<'a, G: Group<K>, const K: usize> Term<'a, G, K> {
    /// Takes the odd multiples of `P`.
    pub fn new_vartime((j, map): Part<G, K>, row: &'a [Addend<G, K>]) -> Self {
        let mut term = Self {
            place: DONE,
            digit: 0,
            rest: Sliding::new_vartime(&j, row.len()),
            map,
            row,
        };
        term.advance_vartime();
        term
    }

    #[inline]
    fn advance_vartime(&mut self) {
        let next = self.rest.next_vartime();
        (self.place, self.digit) = next.map_or((DONE, 0), |(place, digit)| (place as isize, digit));
    }
}

/// The sum of the terms.
#[inline(never)]
pub fn interleave_vartime<G: Group<K>, const K: usize>(terms: &mut [Term<G, K>]) -> G {
    // The sum stands for `2^place·sum`.
    let mut sum = G::IDENTITY;
    let mut place = terms.iter().map(|term| term.place).max().unwrap_or(DONE);
    while place != DONE {
        let mut next = DONE;
        for term in &mut *terms {
            if term.place == place {
                let mut entry = term.row[term.digit.unsigned_abs() as usize / 2];
                (term.map)(&mut entry);
                if term.digit < 0 {
                    G::negate_if(&mut entry, 1.into());
                }
                sum.add_vartime(&entry);
                term.advance_vartime();
            }
            next = next.max(term.place);
        }
        if place > 0 {
            sum.double_n((place - next.max(0)) as usize);
        }
        place = next;
    }
    sum
}
