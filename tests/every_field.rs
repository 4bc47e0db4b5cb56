//! Each named field as its own type on every strategy that fits, and in lanes. That is some 150
//! types, so `cargo test` leaves this out: run it with `--test every_field`.

#[path = "vector/bench.rs"]
mod bench;
#[allow(dead_code, reason = "other tests use the rest")]
#[path = "arithmetic/support.rs"]
mod support;
#[path = "arithmetic/walk.rs"]
mod walk;

use bench::Bench;
use primefold::__private::{Declaration, FieldVisitor, visit_every_strategy, visit_fields};
use primefold::PrimeElement;

#[test]
fn every_strategy() {
    visit_every_strategy(&mut walk::Walker);
}

#[test]
fn lanes() {
    struct Run;
    impl FieldVisitor for Run {
        fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
            Bench::<F>::run(field.modulus);
        }
    }
    visit_fields(&mut Run);
}

/// Declares fields without the primality test, which takes seconds on the longest primes.
#[test]
fn lanes_of_the_largest_size_in_both_forms() {
    macro_rules! declared {
        ($($modulus:literal),*) => {$({
            primefold::__declare! { tested [type Fe $modulus] [] [] [] }
            Bench::<Fe>::run($modulus);
        })*};
    }
    declared!("2^127 - 1", "2^414 - 17", "2^1024 - 105", "2^1023 + 1155");
}
