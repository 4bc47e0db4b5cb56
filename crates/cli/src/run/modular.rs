//! Engines for a modulus given at run time.

use num_bigint::BigUint;
use primefold::__private::for_each_strategy;
use primefold::crypto_bigint::{U256, U576, U1024, U4096, Uint};
use primefold::strategy::Strategy;
use primefold::{Modulus, ModulusError};

use super::{Engine, padded};
use crate::input::names::from_words;
use crate::input::record::{Answer, RingOp, Task};

/// A strategy's name, with its engine or why it has none.
pub type Fit = (&'static str, Result<Engine, ModulusError>);

/// Tries every strategy. Time follows the type, so the smallest of a few sizes is taken.
pub fn prepare(modulus: &BigUint) -> Vec<Fit> {
    match modulus.bits() {
        ..=256 => prepare_in::<{ U256::LIMBS }>(modulus),
        257..=576 => prepare_in::<{ U576::LIMBS }>(modulus),
        577..=1024 if const { !cfg!(slim) } => prepare_in::<{ U1024::LIMBS }>(modulus),
        _ => prepare_in::<{ U4096::LIMBS }>(modulus),
    }
}

/// The integer, if the type can hold it.
pub fn uint<const N: usize>(x: &BigUint) -> Option<Uint<N>> {
    padded(x, Uint::<N>::BYTES).map(|bytes| Uint::from_be_slice(&bytes))
}

fn prepare_in<const N: usize>(modulus: &BigUint) -> Vec<Fit> {
    let modulus = uint::<N>(modulus).ok_or(ModulusError::TooLarge);
    let mut fits = Vec::new();
    for_each_strategy!(S => fits.push((S::NAME, modulus.and_then(engine::<S, N>))));
    fits
}

fn engine<S: Strategy, const N: usize>(modulus: Uint<N>) -> Result<Engine, ModulusError> {
    let modulus = Modulus::<S, N>::new(&modulus)?;
    Ok(Engine::new(S::NAME, move |task| {
        let Task::Modular(_, op) = task else {
            return None;
        };
        let result = apply(&modulus, op);
        Some(result.map_or(Answer::None, |x| Answer::Integer(from_words(x.as_words()))))
    }))
}

fn apply<S: Strategy, const N: usize>(m: &Modulus<S, N>, op: &RingOp) -> Option<Uint<N>> {
    let result = match op {
        RingOp::Add(a, b) => m.add(&uint(a)?, &uint(b)?),
        RingOp::Sub(a, b) => m.sub(&uint(a)?, &uint(b)?),
        RingOp::Mul(a, b) => m.mul(&uint(a)?, &uint(b)?),
        RingOp::Neg(a) => m.neg(&uint(a)?),
        RingOp::Square(a) => m.square(&uint(a)?),
        RingOp::Pow(a, e) => m.pow(&uint(a)?, e.to_u64_digits()),
        RingOp::Reduce(x) => return Some(m.reduce_be_bytes(&x.to_bytes_be())),
    };
    result.into()
}
