//! Engines for the named fields.

use primefold::__private::{FieldVisitor, visit_fields};
use primefold::ff::PrimeField;
use primefold::strategy::Strategy;
use primefold::{Element, Prime};

use super::convert::{element, integer};
use super::delegate::{Other, with_ring};
use super::engine::Engines;
use super::{lanes, modular};
use crate::input::record::{Answer, FieldOp, RingOp, Task};

pub fn engines(engines: &mut Engines) {
    visit_fields(engines);
}

impl FieldVisitor for Engines {
    fn visit<P: Prime<N>, S: Strategy, const N: usize>(&mut self, name: &'static str, _: &str) {
        self.add(name, compute::<P, S, N>, on_other::<P, N>);
        self.add_own(name, lanes::compute::<P, S, N>, true);
    }
}

/// What `Modulus` has, it does whole, so that sums too are in the strategy's own range.
fn on_other<P: Prime<N>, const N: usize>(task: &Task) -> Option<Answer> {
    with_ring(|ring| modular::compute(ring, task)).or_else(|| compute::<P, Other, N>(task))
}

fn compute<P: Prime<N>, S: Strategy, const N: usize>(task: &Task) -> Option<Answer> {
    let Task::Field(_, op) = task else {
        return None;
    };
    // The readers keep operands in range, so to refuse one is to give the wrong answer.
    Some(apply::<P, S, N>(op).unwrap_or(Answer::None))
}

fn apply<P: Prime<N>, S: Strategy, const N: usize>(op: &FieldOp) -> Option<Answer> {
    let get = element::<P, S, N>;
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
        FieldOp::Ring(RingOp::Reduce(x)) => Element::from_be_bytes_reduced(&x.to_bytes_be()),
        FieldOp::Half(a) => get(a)?.half(),
        FieldOp::Invert(a) => get(a)?.invert().into_option()?,
        FieldOp::Sqrt(a) => get(a)?.sqrt().into_option()?,
        FieldOp::Legendre(a) => return Some(Answer::Symbol(get(a)?.legendre())),
        FieldOp::Decode(bytes) => {
            Element::from_repr(bytes.as_slice().try_into().ok()?).into_option()?
        }
    };
    Some(Answer::Integer(integer(result)))
}
