//! What the public calls do not reach.

mod edwards;
#[cfg(feature = "tables")]
mod tables;
