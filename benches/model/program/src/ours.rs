//! primefold, through its public operators.

use core::hint::black_box;

use primefold::fields::*;
use primefold::{Backend, PrimeElement, prime_field};
use primefold_curves::x25519;

use crate::doubling::double;
use crate::entry::{Field, enter_keyed, enter_mac};

const OURS: &str = "primefold";

prime_field! { Prime448: "2^448 - 203" }
prime_field! {
    Bls12: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
            6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
}

fn product<F: PrimeElement>(name: &'static str) -> Field<F> {
    let field = Field::<F>::of(name, OURS);
    field.enter("mul", |x, y| *x *= y);
    field
}

fn all<F: PrimeElement>(name: &'static str) -> Field<F> {
    let field = product::<F>(name);
    field
        .enter("square", |x, _| *x = x.square())
        .enter("add", |x, y| *x += y)
        .enter("sub", |x, y| *x -= y)
        .enter("invert", |x, _| *x = x.invert().unwrap());
    field
}

pub fn run() {
    // In a program that never selects a backend, LTO would remove the check before each product.
    black_box(Backend::active()).select().unwrap();

    all::<curve25519::FieldElement>("curve25519");
    all::<secp256k1::FieldElement>("secp256k1");
    all::<p256::FieldElement>("p256").enter_point("doubling", double);
    all::<p384::FieldElement>("p384").enter_point("doubling", double);
    all::<p521::FieldElement>("p521").enter_point("doubling", double);
    product::<curve25519::Scalar>("curve25519-scalar");
    product::<secp256k1::Scalar>("secp256k1-scalar");
    product::<p256::Scalar>("p256-scalar");
    product::<p384::Scalar>("p384-scalar");
    product::<p521::Scalar>("p521-scalar");
    product::<Bls12>("bls12_381");
    product::<dstu256_435::FieldElement>("dstu256_435");
    product::<dstu384_2147::FieldElement>("dstu384_2147");
    product::<Prime448>("2^448-203");
    product::<dstu512_875::FieldElement>("dstu512_875");
    product::<dstu768_9659::FieldElement>("dstu768_9659");
    enter_keyed(["curve25519", "ladder", OURS], |k, u| {
        *k = x25519::multiply(k, u)
    });
    enter_mac!(OURS, primefold::poly1305::mac);
}
