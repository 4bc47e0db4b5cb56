//! The backend switch. The target fixes which instructions exist, so there is nothing to detect.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::rows::Aarch64;
use crate::kernel::backend::{Backend, Switch};
use crate::kernel::product::Multiplier;

/// A Neoverse N1 takes six cycles for the two halves of a product.
pub const MULTIPLIER: Multiplier = Multiplier::Slow;

/// Best first.
const BACKENDS: &[Backend] = &[
    #[cfg(all(target_feature = "neon", target_endian = "little"))]
    Backend::Neon,
    Backend::Aarch64,
    Backend::Portable,
];

/// The active backend's place in [`Backend::ALL`].
static ACTIVE: AtomicU8 = AtomicU8::new(BACKENDS[0] as u8);

pub const SWITCH: Switch = Switch {
    byte: Some(&ACTIVE),
    tuned: 1 << Backend::Aarch64 as u8 | 1 << Backend::Neon as u8,
    portable: 1 << Backend::Portable as u8,
};

/// The check before each product: one load and one test.
#[inline(always)]
pub fn tuned() -> Option<Aarch64> {
    (ACTIVE.load(Relaxed) != Backend::Portable as u8).then_some(Aarch64)
}

pub fn is_available(backend: Backend) -> bool {
    BACKENDS.contains(&backend)
}

#[inline]
pub fn active() -> Backend {
    Backend::ALL[usize::from(ACTIVE.load(Relaxed))]
}

pub fn select(backend: Backend) {
    ACTIVE.store(backend as u8, Relaxed);
}
