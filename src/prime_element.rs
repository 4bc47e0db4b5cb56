//! The bound for code on any field.

use zeroize::Zeroize;

use crate::element::Element;
use crate::element::prime::Prime;
use crate::lanes::packing::Packing;
use crate::strategy::Strategy;

/// Any [`Element`], as a single type parameter. This trait is sealed.
///
/// It gives the operators and the methods of [`ff`], and is the bound that [`Lanes`](crate::Lanes)
/// needs. For the other methods of `Element`, see [`Prime`].
///
/// ```
/// use primefold::{Lanes, PrimeElement, fields::p256::Scalar};
///
/// fn cubes<F: PrimeElement>(values: [F; 8]) -> [F; 8] {
///     let lanes = Lanes::from(values);
///     (lanes.square() * lanes).into()
/// }
///
/// assert_eq!(cubes([Scalar::from(2); 8]), [Scalar::from(8); 8]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a primefold field element",
    note = "use a type from `primefold::fields`, or declare one with `primefold::prime_field!`"
)]
pub trait PrimeElement: ff::PrimeField + Zeroize + Sealed {
    /// The strategy that reduces its products. That of a named field, or of a declaration that
    /// names none, can change between releases. The latter also depends on the target.
    type Strategy: Strategy;

    /// The same field on the strategy `S`. See [`WithStrategy`].
    type With<S: Strategy>: PrimeElement;
}

pub trait Sealed: Packing {}

impl<P: Prime<N>, S: Strategy, const N: usize> Sealed for Element<P, S, N> {}

impl<P: Prime<N>, S: Strategy, const N: usize> PrimeElement for Element<P, S, N> {
    type Strategy = S;
    type With<T: Strategy> = Element<P, T, N>;
}

/// The field of `F` on the strategy `S`. Computing in it is a compile error if `S` does not fit.
///
/// ```
/// use primefold::{WithStrategy, fields::p521::FieldElement, strategy::Barrett};
///
/// type Slow = WithStrategy<FieldElement, Barrett>;
/// let (fast, slow) = (FieldElement::from(3).pow([1000]), Slow::from(3).pow([1000]));
/// assert_eq!(fast.to_be_bytes(), slow.to_be_bytes());
/// ```
pub type WithStrategy<F, S> = <F as PrimeElement>::With<S>;
