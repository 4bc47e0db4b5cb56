//! The runner's readers and their properties, mounted alone so that its arithmetic is not built.

#[path = "../../../crates/cli/src/input/mod.rs"]
pub mod input;
#[path = "../../../crates/cli/tests/cli/properties.rs"]
pub mod properties;
