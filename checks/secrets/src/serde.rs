//! Serializes to text with no format crate: a `Formatter` is a serializer.

use core::fmt;

use serde_core::Serialize;

use crate::system::Line;

pub fn hex(value: &impl Serialize) -> Line {
    Line::new(format_args!("{}", fmt::from_fn(|f| value.serialize(f))))
}
