//! The backend switch of a build that has only the portable kernels.

use super::rows::Portable;
use crate::kernel::backend::Backend;
use crate::kernel::product::Multiplier;

pub const MULTIPLIER: Multiplier = Multiplier::Usual;

#[inline(always)]
pub fn tuned() -> Option<Portable> {
    Some(Portable)
}

pub fn is_available(backend: Backend) -> bool {
    backend == Backend::Portable
}

pub fn active() -> Backend {
    Backend::Portable
}

pub fn select(_: Backend) {}
