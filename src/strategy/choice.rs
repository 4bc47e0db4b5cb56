//! Chooses the strategy of a declaration that names none.

use super::list::Number;
use super::{mersenne, montgomery, pseudo_mersenne, solinas};
use crate::kernel::limbs::Limbs;

/// The number of the fastest strategy for the odd modulus `m`, which fills its `N` words: a
/// special form if it has a tuned shape on this target, and otherwise Montgomery, which also beats
/// Solinas when it needs no multiplication either.
pub const fn fastest<const N: usize>(m: &Limbs<N>) -> usize {
    let number = if matches!(mersenne::Reducer::new(m), Ok(it) if it.alignment.is_tuned()) {
        Number::Mersenne
    } else if matches!(pseudo_mersenne::Reducer::new(m), Ok(it) if it.alignment.is_tuned()) {
        Number::PseudoMersenne
    } else if matches!(montgomery::Reducer::new(m), Ok(it) if it.never_multiplies()) {
        Number::Montgomery
    } else if matches!(solinas::Reducer::new(m), Ok(it) if it.is_tuned()) {
        Number::Solinas
    } else {
        Number::Montgomery
    };
    number as usize
}
