//! Lanes and the slice operations, on primes of every shape.

use primefold::lanes::{inner_product, mul_elementwise};
use primefold::zeroize::Zeroize;
use primefold::{Lanes, WithStrategy, fields, strategy};

use crate::bench::{BACKENDS, Bench};
use crate::support::on_backends;

/// Each way that an element's stored form can differ from a lane's.
#[test]
fn other_strategies() {
    type Curve25519<S> = WithStrategy<fields::curve25519::FieldElement, S>;
    type P384<S> = WithStrategy<fields::p384::FieldElement, S>;
    Bench::<Curve25519<strategy::Montgomery>>::run("2^255 - 19");
    Bench::<Curve25519<strategy::Barrett>>::run("2^255 - 19");
    Bench::<P384<strategy::Barrett>>::run("2^384 - 2^128 - 2^96 + 2^32 - 1");
    Bench::<WithStrategy<fields::p521::FieldElement, strategy::MontgomeryNoPrecompute>>::run(
        "2^521 - 1",
    );
}

/// Only the vector kernels depend on the prime. Without them, lanes are the same loop on any field.
#[cfg(all(target_arch = "x86_64", not(feature = "force-portable")))]
mod every_shape {
    use super::*;

    /// Both reductions, on each kind of digit. `tests/every_field.rs` has the other named fields.
    #[test]
    fn named_fields() {
        Bench::<fields::poly1305::FieldElement>::run("2^130 - 5");
        Bench::<fields::curve25519::FieldElement>::run("2^255 - 19");
        Bench::<fields::p224::FieldElement>::run("2^224 - 2^96 + 1");
        Bench::<fields::p256::FieldElement>::run("2^256 - 2^224 + 2^192 + 2^96 - 1");
        Bench::<fields::p521::FieldElement>::run("2^521 - 1");
    }

    macro_rules! declared {
        ($($modulus:literal),*) => {$({
            primefold::prime_field! { Fe: $modulus }
            Bench::<Fe>::run($modulus);
        })*};
    }

    /// One limb, and loose elements that are too long for the limbs.
    #[test]
    fn declared_primes() {
        declared!("3", "2^61 - 1", "2^64 - 59", "2^206 - 5");
    }
}

#[test]
fn slices_of_different_lengths_are_refused() {
    let mut values = [fields::p256::Scalar::from(2); 9];
    let factors = values;
    let error = mul_elementwise(&mut values, &factors[..8]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the slices have 9 and 8 elements, and must be equally long"
    );
    assert_eq!(values, factors);
    assert_eq!(inner_product(&values, &factors[..8]), Err(error));
}

#[test]
fn zeroize_clears_every_lane() {
    use fields::p256::Scalar;
    on_backends(&BACKENDS, |_| {
        let mut lanes = Lanes::splat(-Scalar::ONE);
        lanes.zeroize();
        assert_eq!(lanes.to_array(), [Scalar::ZERO; 8]);
    });
}
