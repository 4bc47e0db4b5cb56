//! Each shipped table, which Python wrote, is what our own arithmetic computes.

extern crate std;

use primefold::ff::Field;

use crate::dstu9041::{E256, E384, E512};
use crate::edwards::extended::Extended;
use crate::edwards::params::Params;
use crate::edwards::{Curve, Edwards448, Edwards25519};
use crate::multiply::group::{Addend, Group};
use crate::multiply::table::{Layout, compute};
use crate::weierstrass::jacobian::Jacobian;
use crate::{
    BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1, NistP192, NistP224, NistP256, NistP384,
    NistP521, Secp256k1,
};

fn check<G: Group<K>, const K: usize>(table: &[Addend<G, K>]) {
    let mut computed = std::vec![[Field::ZERO; K]; Layout::of::<G, K>().entries()];
    compute::<G, K>(&mut computed);
    assert_eq!(table, computed);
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
    fn check_on<C: Curve>() {
        check::<Extended<C::__Params>, 3>(&C::__Params::table());
    }
    check_on::<Edwards25519>();
    check_on::<Edwards448>();
    check_on::<E256>();
    check_on::<E384>();
    check_on::<E512>();
}
