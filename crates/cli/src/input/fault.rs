//! Why input cannot be used.

use std::io;

#[derive(Debug, PartialEq)]
pub struct Fault {
    /// `None` when the fault is the whole file's.
    pub line: Option<u64>,
    pub cause: String,
}

impl Fault {
    pub fn at(line: u64, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }

    pub fn unreadable(error: &io::Error) -> Self {
        Self::whole(format!("cannot read it: {error}"))
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }
}
