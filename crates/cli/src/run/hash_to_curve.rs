//! Engines for the suites of RFC 9380, on the field's own strategy.

use std::num::NonZero;

use num_bigint::BigUint;
use primefold::PrimeElement;
use primefold_curves::elliptic_curve::array::{Array, typenum::Unsigned};
use primefold_curves::elliptic_curve::ops::Reduce;
use primefold_curves::hash2curve::{ExpandMsg, Expander, GroupDigest};
use primefold_curves::{NistP256, NistP384, NistP521, Secp256k1};

use super::convert::{element, integer};
use super::curve::coordinates;
use super::engine::Engines;
use crate::input::record::{Answer, CurveOp, Hashed, Task};

pub fn engines(engines: &mut Engines) {
    engines.add_own("p256", compute::<NistP256>, false);
    engines.add_own("p384", compute::<NistP384>, false);
    engines.add_own("p521", compute::<NistP521>, false);
    engines.add_own("secp256k1", compute::<Secp256k1>, false);
}

fn compute<C: GroupDigest<FieldElement: PrimeElement>>(task: &Task) -> Option<Answer> {
    let point = match task {
        Task::Curve(_, CurveOp::HashToField(input)) => {
            return Some(elements::<C>(input).unwrap_or(Answer::None));
        }
        Task::Curve(_, CurveOp::MapToCurve(u)) => element(u).map(C::map_to_curve),
        Task::Curve(_, CurveOp::HashToCurve(input)) => match input.random_oracle {
            true => C::hash_from_bytes(&[&input.message], &[&input.domain]).ok(),
            false => C::encode_from_bytes(&[&input.message], &[&input.domain]).ok(),
        },
        _ => return None,
    };
    Some(
        point
            .and_then(coordinates::<C>)
            .map_or(Answer::None, Answer::Pair),
    )
}

/// The RFC's `hash_to_field`, which the crate hides, from the suite's expander and reduction.
fn elements<C: GroupDigest<FieldElement: PrimeElement>>(input: &Hashed) -> Option<Answer> {
    let length = NonZero::new(C::Length::U16 * (1 + u16::from(input.random_oracle)))?;
    let domain = [&input.domain[..]];
    let mut expander = C::ExpandMsg::expand_message(&[&input.message], &domain, length).ok()?;
    let mut next = || -> Option<BigUint> {
        let mut bytes = Array::<u8, C::Length>::default();
        expander.fill_bytes(&mut bytes).ok()?;
        Some(integer(C::FieldElement::reduce(&bytes)))
    };
    Some(match input.random_oracle {
        true => Answer::Pair([next()?, next()?]),
        false => Answer::Integer(next()?),
    })
}
