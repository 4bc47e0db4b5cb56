//! The target fixes the kernels.

use super::rows::Columns;
pub use crate::kernel::portable::cpu::{MULTIPLIER, SWITCH, active, is_available, select};

#[inline(always)]
pub fn tuned() -> Option<Columns> {
    Some(Columns)
}
