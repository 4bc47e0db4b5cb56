//! The prime-order subgroups of twisted Edwards curves `ax² + y² = 1 + dx²y²`.
//!
//! A [`Point`] can be on [`Edwards25519`], on [`Edwards448`], on a curve of
//! [DSTU 9041](crate::dstu9041), or on one from [`edwards_curve!`](crate::edwards_curve).
//!
//! ```
//! use primefold::fields::curve448::Scalar;
//! use primefold_curves::edwards::{Edwards448, Point};
//! use primefold_curves::elliptic_curve::group::{Group, GroupEncoding};
//!
//! let (alice, bob) = (Scalar::from(5), Scalar::from(7)); // Use random scalars.
//! let sent = Point::<Edwards448>::mul_by_generator(&alice).to_bytes();
//! let received = Point::<Edwards448>::from_bytes(&sent).unwrap();
//! assert_eq!(received * bob, Point::mul_by_generator(&(alice * bob)));
//! ```

pub(crate) mod declare;
mod encoding;
pub(crate) mod extended;
pub(crate) mod named;
pub(crate) mod operators;
pub(crate) mod params;
mod point;

pub use named::{Edwards448, Edwards25519};
pub use params::Curve;
pub use point::Point;
