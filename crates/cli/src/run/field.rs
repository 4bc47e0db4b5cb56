//! Engines for the named fields.

use primefold::__private::{Declaration, FieldVisitor, visit_fields};
use primefold::PrimeElement;

use super::convert::{element, integer};
use super::delegate::with_ring;
use super::engine::Engines;
use super::{lanes, modular};
use crate::input::record::{Answer, FieldOp, RingOp, Task};

pub fn engines(engines: &mut Engines) {
    visit_fields(engines);
}

impl FieldVisitor for Engines {
    fn visit<F: PrimeElement>(&mut self, field: &Declaration) {
        self.add(field.name, compute::<F>, |task| {
            with_ring(|ring| modular::compute(ring, task))
        });
        self.add_own(field.name, lanes::compute::<F>, true);
    }
}

fn compute<F: PrimeElement>(task: &Task) -> Option<Answer> {
    let Task::Field(_, op) = task else {
        return None;
    };
    // The readers keep operands in range, so to refuse one is to give the wrong answer.
    Some(apply::<F>(op).unwrap_or(Answer::None))
}

fn apply<F: PrimeElement>(op: &FieldOp) -> Option<Answer> {
    let get = element::<F>;
    let result = match op {
        FieldOp::Ring(RingOp::Add(a, b)) => get(a)? + get(b)?,
        FieldOp::Ring(RingOp::Sub(a, b)) => get(a)? - get(b)?,
        FieldOp::Ring(RingOp::Mul(a, b)) | FieldOp::MulMont(a, b) => {
            let halvings = if let FieldOp::MulMont(..) = op {
                256
            } else {
                0
            };
            (0..halvings).fold(get(a)? * get(b)?, |x, _| x.half())
        }
        FieldOp::Ring(RingOp::Neg(a)) => -get(a)?,
        FieldOp::Ring(RingOp::Square(a)) => get(a)?.square(),
        FieldOp::Ring(RingOp::Pow(a, e)) => get(a)?.pow(e.to_u64_digits()),
        FieldOp::Ring(RingOp::Reduce(x)) => F::from_be_bytes_reduced(&x.to_bytes_be()),
        FieldOp::Ring(RingOp::Half(a)) => get(a)?.half(),
        FieldOp::Ring(RingOp::Invert(a)) => get(a)?.invert().into_option()?,
        FieldOp::Ring(RingOp::Sqrt(a)) => get(a)?.sqrt().into_option()?,
        FieldOp::Ring(RingOp::Legendre(a)) => return Some(Answer::Symbol(get(a)?.legendre())),
        FieldOp::Decode(bytes) => {
            let mut repr = F::Repr::default();
            (bytes.len() == F::BYTES).then(|| repr.as_mut().copy_from_slice(bytes))?;
            F::from_repr(repr).into_option()?
        }
    };
    Some(Answer::Integer(integer(result)))
}
