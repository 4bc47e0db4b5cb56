//! Tests that need the library's private items. The others are in `tests/`.

mod rare_carries;
