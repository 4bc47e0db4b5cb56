//! Stands in for `src/kernel/mod.rs`: the same files, on other words.
#![allow(unused, reason = "the rest of the library is not mounted")]
#![allow(
    clippy::useless_conversion,
    clippy::unnecessary_cast,
    reason = "a word is a byte here"
)]

use std::cell::Cell;
use std::convert::identity as opaque;

#[path = "../../src/kernel/generic.rs"]
mod generic;
#[path = "../../src/kernel/limbs.rs"]
pub mod limbs;
#[path = "../../src/kernel/portable.rs"]
pub mod portable;
#[path = "../../src/kernel/product.rs"]
pub mod product;
#[path = "../../src/kernel/setup.rs"]
pub mod setup;

pub type Word = u8;
pub type WideWord = u16;

thread_local! {
    /// One bit for each selection on this thread, newest lowest: 1 if its mask was clear.
    pub static CLEAR_MASKS: Cell<u32> = const { Cell::new(0) };
}

pub mod native {
    use super::CLEAR_MASKS;
    pub use super::generic::*;
    use super::limbs::{Limbs, Mask};

    pub fn select<const N: usize>(mask: Mask, if_set: &Limbs<N>, if_clear: &Limbs<N>) -> Limbs<N> {
        CLEAR_MASKS.set(CLEAR_MASKS.get() << 1 | u32::from(mask.word() == 0));
        super::generic::select(mask, if_set, if_clear)
    }
}
