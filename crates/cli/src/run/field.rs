//! Engines for the named fields.

use num_bigint::BigUint;
use primefold::__private::{FieldVisitor, visit_fields};
use primefold::ff::PrimeField;
use primefold::strategy::Strategy;
use primefold::{Element, Prime};

use super::{Add, Engine, add_fitting, lanes, padded};
use crate::input::record::{Answer, FieldOp, RingOp, Task};

pub fn engines(add: Add) {
    struct Each<'a>(Add<'a>);
    impl FieldVisitor for Each<'_> {
        fn visit<P: Prime<N>, S: Strategy, const N: usize>(
            &mut self,
            name: &'static str,
            _: &'static str,
        ) {
            add_fitting!(self.0, name, Element<P, S, N>, T => compute::<P, T, N>);
            if const { !cfg!(slim) } {
                let engine = Engine::new(S::NAME, lanes::compute::<P, S, N>);
                self.0(name, engine.in_lanes());
            }
        }
    }
    visit_fields(&mut Each(add));
}

/// The element, if the integer is below the modulus.
#[inline(never)]
pub fn element<P: Prime<N>, S: Strategy, const N: usize>(x: &BigUint) -> Option<Element<P, S, N>> {
    let bytes = padded(x, Element::<P, S, N>::BYTES)?;
    Element::from_be_bytes(&P::Bytes::try_from(&bytes).ok()?).into()
}

#[inline(never)]
pub fn integer<P: Prime<N>, S: Strategy, const N: usize>(x: Element<P, S, N>) -> BigUint {
    BigUint::from_bytes_be(x.to_be_bytes().as_ref())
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
        FieldOp::Ring(RingOp::Mul(a, b)) => get(a)? * get(b)?,
        FieldOp::Ring(RingOp::Neg(a)) => -get(a)?,
        FieldOp::Ring(RingOp::Square(a)) => get(a)?.square(),
        FieldOp::Ring(RingOp::Pow(a, e)) => get(a)?.pow(e.to_u64_digits()),
        FieldOp::Ring(RingOp::Reduce(x)) => Element::from_be_bytes_reduced(&x.to_bytes_be()),
        FieldOp::MulMont(a, b) => (0..256).fold(get(a)? * get(b)?, |x, _| x.half()),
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
