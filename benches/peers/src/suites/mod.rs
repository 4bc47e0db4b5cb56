//! The suites. Each has a Cargo feature of its name.

use crate::report::Result;
use crate::run::Run;

type Suite = fn(&Run) -> Result;

macro_rules! suites {
    ($($module:ident $name:literal,)*) => {
        $(#[cfg(feature = $name)] mod $module;)*

        pub const ALL: &[(&str, Suite)] = &[$(#[cfg(feature = $name)] ($name, $module::run),)*];
    };
}

suites! {
    field "field",
    strategies "strategies",
    kovtun "kovtun",
    knezevic "knezevic",
    curves "curves",
    end_to_end "end-to-end",
    lanes "lanes",
    modulus "modulus",
    poly1305 "poly1305",
}
