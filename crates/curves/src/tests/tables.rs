//! Each shipped table, which Python wrote, is what our own arithmetic computes.

use super::computed;
use crate::dstu9041::{E256, E384, E512, Swapped};
use crate::edwards::{Curve, Extended};
use crate::multiply::group::{Addend, Group};
use crate::weierstrass::jacobian::Jacobian;
use crate::{
    BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1, NistP192, NistP224, NistP256, NistP384,
    NistP521, Secp256k1, ed448, ed25519,
};

fn check<G: Group<K>, const K: usize>(table: &[Addend<G, K>]) {
    assert_eq!(table, computed::<G, K>());
    assert!(size_of_val(table) <= 64 * 1024);
}

#[test]
fn weierstrass() {
    macro_rules! check {
        ($($Curve:ty),*) => { $(check::<Jacobian<$Curve>, 2>(<$Curve>::table());)* };
    }
    check!(NistP192, NistP224, NistP256, NistP384, NistP521, Secp256k1);
    check!(BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1);
}

#[test]
fn edwards() {
    macro_rules! check {
        ($($Curve:ty),*) => { $(check::<Extended<$Curve>, 3>(<$Curve>::table());)* };
    }
    check!(ed25519::Params<ed25519::Own>, ed448::Params<ed448::Own>);
    check!(Swapped<E256>, Swapped<E384>, Swapped<E512>);
}
