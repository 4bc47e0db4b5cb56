//! What the public calls do not reach.

mod declarations;
mod edwards;
#[cfg(feature = "tables")]
mod tables;
