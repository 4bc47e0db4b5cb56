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

/// Why a source was not read to its end.
pub enum Stop {
    /// It is text, in no known format.
    Unknown,
    /// It is not text, or not within the limits.
    NotText(Fault),
    Unreadable(Fault),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(Fault::unreadable(&error))
    }
}

/// Why a value or a header gives no checks. The reader adds the line.
pub enum Refusal {
    /// It is well formed, and asks for what the library does not do.
    Skip(&'static str),
    Fault(String),
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self::Fault(cause)
    }
}
