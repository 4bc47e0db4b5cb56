//! Stands in for `src/kernel/mod.rs`: the same files, on other words.
#![allow(unused, reason = "the rest of the library is not mounted")]

use std::cell::Cell;

#[path = "../../src/kernel/limbs.rs"]
pub mod limbs;
#[path = "../../src/kernel/generic.rs"]
mod native;
#[path = "../../src/kernel/portable.rs"]
pub mod portable;
#[path = "../../src/kernel/product.rs"]
pub mod product;
#[path = "../../src/kernel/setup.rs"]
pub mod setup;

pub type Word = u8;
pub type WideWord = u16;

thread_local! {
    /// One bit for each mask that this thread has made, newest lowest: 1 if it was clear.
    pub static CLEAR_MASKS: Cell<u32> = const { Cell::new(0) };
}

fn opaque(mask: isize) -> isize {
    CLEAR_MASKS.set(CLEAR_MASKS.get() << 1 | u32::from(mask == 0));
    mask
}
