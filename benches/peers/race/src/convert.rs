//! Conversions between integers and the libraries' own types.

use ff::PrimeField;
use num_bigint::BigUint;
use sink::{Form, padded};

/// The element that `x` stands for.
pub fn load<F: PrimeField>(x: &BigUint) -> F {
    (Form::of("").load)(&padded(&x.to_bytes_le()))
}

/// The integer that `x` stands for, whichever byte order its field has.
pub fn store<F: PrimeField>(x: &F) -> BigUint {
    BigUint::from_bytes_le(&(Form::of("").store)(x))
}

/// The low `N` limbs of `x`, of `limb_bits` bits each.
pub fn split<const N: usize>(x: &BigUint, limb_bits: u32) -> [u64; N] {
    std::array::from_fn(|i| {
        let rest = x >> (i as u32 * limb_bits);
        rest.iter_u64_digits().next().unwrap_or(0) & (u64::MAX >> (64 - limb_bits))
    })
}

/// The inverse of [`split`]. A limb may exceed `limb_bits` bits.
pub fn join(limbs: &[u64], limb_bits: u32) -> BigUint {
    let horner = |sum: BigUint, &limb| (sum << limb_bits) + limb;
    limbs.iter().rev().fold(BigUint::ZERO, horner)
}
