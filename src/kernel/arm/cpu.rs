//! The target fixes the kernels, and firmware has no room for a second set to switch to.

use super::rows::Umaal;
pub use crate::kernel::portable::cpu::{SWITCH, active, is_available, select};
use crate::kernel::product::Multiplier;

pub const MULTIPLIER: Multiplier = Multiplier::Free;

#[inline(always)]
pub fn tuned() -> Option<Umaal> {
    Some(Umaal)
}
