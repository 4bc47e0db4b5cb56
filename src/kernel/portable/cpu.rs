//! The backend switch of a build that has only the portable kernels.

use super::rows::Portable;
use crate::kernel::backend::{Backend, Switch};
use crate::kernel::product::Multiplier;

pub const MULTIPLIER: Multiplier = Multiplier::Usual;

pub const SWITCH: Switch = Switch {
    byte: None,
    tuned: 0,
    portable: 1,
};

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
