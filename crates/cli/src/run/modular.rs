//! Arithmetic on every strategy, for a modulus given at run time.

use std::rc::Rc;

use num_bigint::BigUint;
use primefold::__private::{Job, for_each_strategy};
use primefold::crypto_bigint::{U256, U576, U768, U4096, Uint, Word};
use primefold::strategy::Strategy;
use primefold::{Modulus, ModulusError};

use super::convert::uint;
use crate::input::names::from_words;
use crate::input::record::{Answer, FieldOp, RingOp, Task};

/// A `Modulus` of any strategy and size.
pub trait Ring {
    fn apply(&self, op: &RingOp) -> Option<Answer>;

    /// A product for [`super::delegate`].
    fn run(&self, job: Job<'_>, result: &mut [Word]);
}

/// A strategy's name, with its ring or why it has none.
pub type Fit = (&'static str, Result<Rc<dyn Ring>, ModulusError>);

/// Tries every strategy. Time follows the type, so the smallest of a few sizes is taken.
pub fn prepare(modulus: &BigUint) -> Vec<Fit> {
    match modulus.bits() {
        ..=256 => prepare_in::<{ U256::LIMBS }>(modulus),
        257..=576 => prepare_in::<{ U576::LIMBS }>(modulus),
        577..=768 => prepare_in::<{ U768::LIMBS }>(modulus),
        _ => prepare_in::<{ U4096::LIMBS }>(modulus),
    }
}

/// The strategies that fit.
pub fn fitting(modulus: &BigUint) -> impl Iterator<Item = (&'static str, Rc<dyn Ring>)> + use<> {
    let fits = prepare(modulus).into_iter();
    fits.filter_map(|(strategy, fit)| Some((strategy, fit.ok()?)))
}

pub fn compute(ring: &dyn Ring, task: &Task) -> Option<Answer> {
    let scaled = |op: &RingOp, factor| match ring.apply(op) {
        Some(Answer::Integer(result)) => ring.apply(&RingOp::Mul(result, factor)),
        other => other,
    };
    let answer = match task {
        Task::Modular(_, op) | Task::Field(_, FieldOp::Ring(op)) => ring.apply(op),
        Task::Field(field, FieldOp::MulMont(a, b)) => {
            let unit = (BigUint::from(1u8) << 256u32).modinv(&field.modulus)?;
            scaled(&RingOp::Mul(a.clone(), b.clone()), unit)
        }
        Task::Scaled(_, op, factor) => scaled(op, factor.clone()),
        // A `Modulus` refuses the operands that are not canonical.
        Task::Field(field, FieldOp::Decode(bytes)) => {
            let integer = match field.little_endian {
                true => BigUint::from_bytes_le(bytes),
                false => BigUint::from_bytes_be(bytes),
            };
            let has_length = bytes.len() as u64 == field.modulus.bits().div_ceil(8);
            ring.apply(&RingOp::Mul(integer, 1u8.into()))
                .filter(|_| has_length)
        }
        _ => return None,
    };
    Some(answer.unwrap_or(Answer::None))
}

fn prepare_in<const N: usize>(modulus: &BigUint) -> Vec<Fit> {
    let modulus = uint::<N>(modulus).ok_or(ModulusError::TooLarge);
    let mut fits = Vec::new();
    for_each_strategy!(S => fits.push((S::NAME, modulus.and_then(ring::<S, N>))));
    fits
}

fn ring<S: Strategy, const N: usize>(modulus: Uint<N>) -> Result<Rc<dyn Ring>, ModulusError> {
    Ok(Rc::new(Modulus::<S, N>::new(&modulus)?))
}

impl<S: Strategy, const N: usize> Ring for Modulus<S, N> {
    fn apply(&self, op: &RingOp) -> Option<Answer> {
        let result = match op {
            RingOp::Add(a, b) => self.add(&uint(a)?, &uint(b)?).into(),
            RingOp::Sub(a, b) => self.sub(&uint(a)?, &uint(b)?).into(),
            RingOp::Mul(a, b) => self.mul(&uint(a)?, &uint(b)?).into(),
            RingOp::Neg(a) => self.neg(&uint(a)?).into(),
            RingOp::Square(a) => self.square(&uint(a)?).into(),
            RingOp::Pow(a, e) => self.pow(&uint(a)?, e.to_u64_digits()).into(),
            RingOp::Reduce(x) => Some(self.reduce_be_bytes(&x.to_bytes_be())),
            RingOp::Half(a) => {
                let half = self.get().shr_vartime(1).wrapping_add(&Uint::ONE);
                self.mul(&uint(a)?, &half).into()
            }
            RingOp::Invert(a) => self.invert(&uint(a)?).into(),
            RingOp::Sqrt(a) => self.sqrt(&uint(a)?).into(),
            RingOp::Legendre(a) => return self.jacobi(&uint(a)?).into_option().map(Answer::Symbol),
        };
        result.map(|x: Uint<N>| Answer::Integer(from_words(x.as_words())))
    }

    fn run(&self, job: Job<'_>, result: &mut [Word]) {
        let widen = |words: &[Word]| {
            let mut wide = Uint::ZERO;
            wide.as_mut_words()[..words.len()].copy_from_slice(words);
            wide
        };
        let residue = match job {
            Job::Mul(a, b) => self.mul(&widen(a), &widen(b)).into(),
            Job::Square(a) => self.square(&widen(a)).into(),
            Job::Reduce(x) => Some(self.reduce_be_bytes(&from_words(x).to_bytes_be())),
        };
        // To refuse a residue is to give a wrong answer.
        let residue: Uint<N> = residue.unwrap_or_default();
        result.copy_from_slice(&residue.as_words()[..result.len()]);
    }
}
