//! A module for each release, written against it and never changed. It names every public item and
//! form of the macro, and holds stored forms as literals. A later release adds a module for what
//! it adds.
#![allow(clippy::type_complexity, reason = "signatures are spelled out")]

mod v1;
mod v2;

fn main() {
    v1::run();
    v2::run();
}
