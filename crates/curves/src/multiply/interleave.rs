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
    next: Option<(usize, i32)>,
    rest: Sliding<G::Scalar>,
    map: fn(&mut Addend<G, K>),
    row: &'a [Addend<G, K>],
}

impl<'a, G: Group<K>, const K: usize> Term<'a, G, K> {
    /// Takes the odd multiples of `P`.
    pub fn new_vartime((j, map): Part<G, K>, row: &'a [Addend<G, K>]) -> Self {
        let mut rest = Sliding::new_vartime(&j, row.len());
        let next = rest.next_vartime();
        Self {
            next,
            rest,
            map,
            row,
        }
    }
}

/// The sum of the terms.
#[inline(never)]
pub fn interleave_vartime<G: Group<K>, const K: usize>(terms: &mut [Term<G, K>]) -> G {
    // The sum stands for `2^position·sum`.
    let (mut sum, mut position) = (G::IDENTITY, None);
    while let Some(place) = terms.iter().filter_map(|term| Some(term.next?.0)).max() {
        if let Some(above) = position.replace(place) {
            sum.double_n(above - place);
        }
        for term in &mut *terms {
            if let Some((_, digit)) = term.next.filter(|next| next.0 == place) {
                let mut entry = term.row[digit.unsigned_abs() as usize / 2];
                (term.map)(&mut entry);
                if digit < 0 {
                    G::negate_if(&mut entry, 1.into());
                }
                sum.add_vartime(&entry);
                term.next = term.rest.next_vartime();
            }
        }
    }
    if let Some(rest @ 1..) = position {
        sum.double_n(rest);
    }
    sum
}
