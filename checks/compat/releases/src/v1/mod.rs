//! The first release, commit dd9ee41.

mod curves;
mod element;
mod fields;
mod lanes;
mod modulus;
mod poly1305;
mod stored;

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;

/// Compiles only if the type has these traits.
macro_rules! has {
    ($type:ty: $($bound:tt)*) => {{
        fn bounded<T: $($bound)*>() {}
        bounded::<$type>();
    }};
}
pub(crate) use has;

pub trait PlainError: Error + Copy + Debug + Eq + Hash + Send + Sync + Unpin + 'static {}
impl<T: Error + Copy + Debug + Eq + Hash + Send + Sync + Unpin + 'static> PlainError for T {}

pub fn run() {
    fields::run();
    element::run();
    lanes::run();
    modulus::run();
    poly1305::run();
    curves::run();
    stored::run();
}
