//! Stands in for `src/kernel/mod.rs`: the same files, on other words.
#![allow(unused, reason = "the rest of the library is not mounted")]
#![allow(
    clippy::useless_conversion,
    clippy::unnecessary_cast,
    reason = "a word is a byte here"
)]

use std::cell::Cell;

#[path = "../../src/kernel/bounded.rs"]
pub mod bounded;
#[path = "../../src/kernel/limbs.rs"]
pub mod limbs;
#[path = "../../src/kernel/mask.rs"]
pub mod mask;
#[path = "../../src/kernel/portable"]
pub mod portable {
    pub mod carry;
    pub mod divsteps;
    pub mod rows;
}
#[path = "../../src/kernel/product.rs"]
pub mod product;
#[path = "../../src/kernel/setup.rs"]
pub mod setup;
#[path = "../../src/kernel/sums.rs"]
pub mod sums;

pub type Word = u8;
pub type WideWord = u16;

mod barrier {
    pub use std::convert::identity as opaque;
}

thread_local! {
    /// One bit for each selection on this thread, newest lowest: 1 if its mask was clear.
    pub static CLEAR_MASKS: Cell<u32> = const { Cell::new(0) };
}

pub mod native {
    pub mod cpu {
        pub(crate) use crate::MULTIPLIER;
    }

    pub mod carry {
        use crate::kernel::CLEAR_MASKS;
        use crate::kernel::limbs::Limbs;
        use crate::kernel::mask::Mask;
        use crate::kernel::portable::carry::{self as portable, Carries};

        pub enum Native {}

        impl Carries for Native {
            fn select<const N: usize>(mask: Mask, set: &Limbs<N>, clear: &Limbs<N>) -> Limbs<N> {
                CLEAR_MASKS.set(CLEAR_MASKS.get() << 1 | u32::from(mask.word() == 0));
                portable::Native::select(mask, set, clear)
            }
        }
    }
}
