//! RFC 8032, for both of its curves.

pub mod api;
pub mod scheme;
