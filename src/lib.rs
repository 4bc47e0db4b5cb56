//! Constant-time prime-field arithmetic, for ECC and MAC code. It is `no_std` and never allocates.
//!
//! ```
//! use primefold::fields::p384::FieldElement;
//!
//! let x = FieldElement::from(7);
//! assert_eq!(x * x.invert().unwrap(), FieldElement::ONE);
//!
//! primefold::prime_field! { pub Fe: "2^414 - 17" }
//! assert_eq!(Fe::from(2).pow([414]), Fe::from(17));
//! ```
//!
//! | To | Use |
//! |---|---|
//! | compute in a standard field | a type in [`fields`], whose methods are on [`Element`] |
//! | compute modulo your own prime | [`prime_field!`] |
//! | compute modulo a number chosen at run time | [`Modulus`] |
//! | work on eight elements at once, or on slices | [`Lanes`] and [`lanes`] |
//! | authenticate a message | [`poly1305`] |
//! | prove a field's machine code correct | [`provable!`] |
//! | write code for any field | [`PrimeElement`], or [`ff::PrimeField`] |
//!
//! No branch, address or division depends on an operand, except in methods that end in `_vartime`
//! or start with `const_`, and in text parsing and printing. Moduli and lengths are public. There
//! has been no outside audit.
//!
//! # Features
//!
//! | Feature | Effect |
//! |---|---|
//! | `elliptic-curve` | Any field is a `FieldElement` for RustCrypto's curve crates, and one of up to 512 bits or 521 is a `Scalar`. |
//! | `universal-hash` | [`poly1305`] also has the interface of the `poly1305` crate. |
//! | `serde` | Elements serialize as canonical bytes, or as hex in text formats. |
//! | `bits` | Elements have `ff::PrimeFieldBits`. |
//! | `force-portable` | The tuned kernels are left out. |
#![no_std]

#[macro_use]
mod invariant;

mod constant;
mod declare;
mod element;
#[path = "../fields/mod.rs"]
pub mod fields;
mod interop;
mod kernel;
pub mod lanes;
mod modulus;
pub mod poly1305;
mod prime_element;
mod provable;
mod ring;
pub mod strategy;
#[cfg(test)]
mod tests;

pub use {crypto_bigint, ff, hybrid_array, rand_core, subtle, zeroize};

#[cfg(feature = "elliptic-curve")]
pub use primeorder::{self, elliptic_curve};

pub use constant::parse::ParseError;
pub use element::Element;
pub use element::prime::Prime;
pub use kernel::backend::{Backend, BackendError};
#[doc(inline)]
pub use lanes::Lanes;
pub use modulus::{Modulus, MontgomeryStep};
pub use prime_element::{PrimeElement, WithStrategy, lookup_row};
#[doc(inline)]
pub use strategy::ModulusError;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/strategies.md")]
struct StrategiesPage;

/// For the macros, and for this project's own curves, runner, tests and benchmarks. It can change
/// in any release.
#[doc(hidden)]
pub mod __private {
    pub use pastey::paste;

    pub use crate::constant::exact::{Exact, equal};
    pub use crate::constant::generator::default_generator;
    pub use crate::constant::parse::parse_modulus;
    pub use crate::constant::primality::is_prime;
    pub use crate::declare::named::{Declaration, FieldVisitor};
    pub use crate::declare::support::{
        Parsed, ascii, assert_options, assert_prime, choose_generator,
    };
    pub use crate::element::constants::{Roots, fits};
    pub use crate::fields::visit::{provable_fields, visit_every_strategy, visit_fields};
    #[cfg(feature = "elliptic-curve")]
    pub use crate::interop::elliptic_curve::names as curve_names;
    pub use crate::kernel::lengths::{Count, limb_count};
    pub use crate::prime_element::newtype::{features, names};
    pub use crate::provable::Record;
    pub use crate::strategy::choice::fastest as fastest_strategy;
    pub use crate::strategy::delegated::{Delegate, Delegated, Job};
    pub use crate::strategy::list::{NAMES as STRATEGY_NAMES, Numbered, for_each_strategy};
    pub use crate::strategy::reduction::ConstModulus;

    use crate::kernel::limbs::{Limbs, Wide};
    use crate::{Element, Prime, strategy::Strategy};

    /// One bare reduction by a declared field's strategy, of a product of two values below `p`.
    pub fn reduce_product<P: Prime<N>, S: Strategy, const N: usize>(x: &Wide<N>) -> Limbs<N> {
        Element::<P, S, N>::reduce_limbs(x)
    }
}
