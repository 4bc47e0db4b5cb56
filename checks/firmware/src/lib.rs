//! Uses each kernel at short and long lengths. Generic code is compiled only where it is used, so
//! building this shows that a target's assembler and registers take them.
#![no_std]

use primefold::crypto_bigint::U256;
use primefold::fields::{curve25519, dstu768_9659, p256, p521};
use primefold::strategy::Barrett;
use primefold::{Lanes, Modulus, PrimeElement, poly1305};

primefold::provable!(p256::FieldElement);

fn work<F: PrimeElement>(x: &mut F, y: &F) {
    *x *= (*x * y + y).square() - y.invert().unwrap_or(F::ZERO);
}

pub fn fields(
    a: &mut curve25519::FieldElement,
    b: &mut p256::FieldElement,
    c: &mut p521::Scalar,
    d: &mut dstu768_9659::FieldElement,
) {
    work(a, &a.mul_small(3));
    work(b, &b.mul_small(3));
    work(c, &c.half());
    work(d, &d.half());
}

pub fn lanes(x: &mut Lanes<curve25519::FieldElement>) {
    *x *= x.square();
}

pub fn modulus(m: &Modulus<Barrett, { U256::LIMBS }>, x: &U256) -> Option<U256> {
    m.mul(x, x).into()
}

pub fn mac(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    poly1305::mac(key, message)
}
