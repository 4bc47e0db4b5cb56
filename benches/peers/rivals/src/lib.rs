//! The other libraries' side of each race. Independent of primefold, so it is built once.

pub mod agreement;
pub mod brainpool;
pub mod field;
pub mod groups;
pub mod mac;
pub mod signatures;
