//! The engine that puts a field record to `Lanes`.

use std::array;

use num_bigint::BigUint;
use primefold::{Lanes, PrimeElement};

use super::convert::{element, integer};
use crate::input::record::{Answer, FieldOp, RingOp, Task};

/// The lane for a record, taken from its first operand so that a rerun takes the same one.
pub fn lane_of(operand: &[u8]) -> usize {
    operand.iter().map(|&byte| usize::from(byte)).sum::<usize>() % 8
}

pub fn compute<F: PrimeElement>(task: &Task) -> Option<Answer> {
    let Task::Field(_, op) = task else {
        return None;
    };
    let a = match op {
        FieldOp::Ring(RingOp::Add(a, _) | RingOp::Sub(a, _) | RingOp::Mul(a, _))
        | FieldOp::Ring(RingOp::Neg(a) | RingOp::Square(a) | RingOp::Pow(a, _))
        | FieldOp::Ring(RingOp::Invert(a)) => a,
        _ => return None,
    };
    let lane = lane_of(&a.to_bytes_le());
    let get = |x| spread::<F>(x, lane);
    let a = get(a)?;
    let result = match op {
        FieldOp::Ring(RingOp::Add(_, b)) => a + get(b)?,
        FieldOp::Ring(RingOp::Sub(_, b)) => a - get(b)?,
        FieldOp::Ring(RingOp::Mul(_, b)) => a * get(b)?,
        FieldOp::Ring(RingOp::Neg(_)) => -a,
        FieldOp::Ring(RingOp::Square(_)) => a.square(),
        FieldOp::Ring(RingOp::Pow(_, e)) => a.pow(e.to_u64_digits()),
        _ => a.invert(),
    };
    Some(match (op, integer(result.to_array()[lane])) {
        // A zero stays zero in its lane, where the scalar inverse is none.
        (FieldOp::Ring(RingOp::Invert(_)), inverse) if inverse.bits() == 0 => Answer::None,
        (_, result) => Answer::Integer(result),
    })
}

/// `x` in one lane, and other values in the rest, so that a leak between lanes shows.
#[inline(never)]
fn spread<F: PrimeElement>(x: &BigUint, lane: usize) -> Option<Lanes<F>> {
    let mut elements = array::from_fn(|i| F::from(10 + i as u64));
    elements[lane] = element(x)?;
    Some(elements.into())
}
