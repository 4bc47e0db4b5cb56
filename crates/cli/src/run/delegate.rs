//! Runs a curve's code on a strategy that is chosen at run time.

use std::cell::RefCell;
use std::rc::Rc;

use primefold::__private::{Delegate, Delegated, Job};
use primefold::crypto_bigint::Word;

use super::modular::Ring;

/// The strategy whose products are those of the ring that [`on`] has set.
pub type Other = Delegated<Current>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Current;

thread_local! {
    static RING: RefCell<Option<Rc<dyn Ring>>> = const { RefCell::new(None) };
}

/// Runs `work`, whose elements on [`Other`] all have the modulus of `ring`.
pub fn on<T>(ring: &Rc<dyn Ring>, work: impl FnOnce() -> T) -> T {
    RING.set(Some(ring.clone()));
    work()
}

pub fn with_ring<T>(work: impl FnOnce(&dyn Ring) -> T) -> T {
    RING.with_borrow(|ring| work(ring.as_deref().expect("`on` has set it")))
}

impl Delegate for Current {
    fn run(job: Job<'_>, result: &mut [Word]) {
        with_ring(|ring| ring.run(job, result));
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use primefold::{WithStrategy, fields::p192::FieldElement};

    use super::*;
    use crate::run::modular::fitting;

    #[test]
    fn the_products_are_those_of_the_ring() {
        type Fe = WithStrategy<FieldElement, Other>;
        let [a, b] = [Fe::from(100), Fe::from(30)];
        // Another modulus shows who multiplied.
        let rings: Vec<_> = fitting(&BigUint::from(127u8)).collect();
        assert_eq!(rings.len(), 8);
        for (strategy, ring) in rings {
            let products = on(&ring, || {
                [a * b, a.square(), Fe::sum_of_products(&[a], &[b])]
            });
            assert_eq!(products, [79, 94, 79].map(Fe::from), "{strategy}");
        }
    }
}
