//! Detects the CPU's features, and hands out the tokens that prove them.

#![cfg_attr(not(target_feature = "sse2"), allow(dead_code, reason = "no vectors"))]

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::kernel::backend::{Backend, Switch};
pub use crate::kernel::portable::cpu::MULTIPLIER;

cpufeatures::new!(has_adx, "adx", "bmi2");
cpufeatures::new!(has_avx2, "avx2");
cpufeatures::new!(
    has_ifma,
    "avx2",
    "avx512f",
    "avx512vl",
    "avx512dq",
    "avx512bw",
    "avx512ifma"
);

const DETECTED: u8 = 1;
const ADX: u8 = 2;
const AVX2: u8 = 4;
const IFMA: u8 = 8;

/// The features in use. Only [`features`] makes its values, so the CPU has each one.
static ENABLED: AtomicU8 = AtomicU8::new(0);

/// Every value with [`DETECTED`] set, by whether [`ADX`] is.
pub const SWITCH: Switch = Switch {
    byte: Some(&ENABLED),
    tuned: 0x8888,
    portable: 0x2222,
};

/// Proof that the CPU has ADX and BMI2.
#[derive(Clone, Copy)]
pub struct Adx(());

/// Proof that the CPU has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

/// Proof that the CPU has AVX2, and AVX-512 F, VL, DQ, BW and IFMA.
#[derive(Clone, Copy)]
pub struct Ifma(());

/// The check before each product: one load and one test. It says no until detection has run.
#[inline(always)]
pub fn tuned() -> Option<Adx> {
    (ENABLED.load(Relaxed) & ADX != 0).then_some(Adx(()))
}

impl Avx2 {
    #[inline]
    pub fn get() -> Option<Self> {
        (enabled() & AVX2 != 0).then_some(Self(()))
    }
}

impl Ifma {
    #[inline]
    pub fn get() -> Option<Self> {
        (enabled() & IFMA != 0).then_some(Self(()))
    }
}

/// The features that `backend` uses and this CPU has.
fn features(backend: Backend) -> u8 {
    let wanted = match backend {
        Backend::Portable | Backend::Aarch64 | Backend::Neon => 0,
        Backend::Adx => ADX,
        Backend::Avx2 => ADX | AVX2,
        Backend::Ifma => ADX | AVX2 | IFMA,
    };
    let present = (ADX * u8::from(has_adx::get()))
        | (AVX2 * u8::from(has_avx2::get()))
        | (IFMA * u8::from(has_ifma::get()));
    // A target without SSE, such as an operating system's, must not touch vector registers.
    let allowed = if cfg!(target_feature = "sse2") {
        !0
    } else {
        ADX
    };
    DETECTED | wanted & present & allowed
}

#[inline]
fn enabled() -> u8 {
    match ENABLED.load(Relaxed) {
        0 => detect(),
        enabled => enabled,
    }
}

#[cold]
fn detect() -> u8 {
    let best = features(Backend::Ifma);
    // A choice that another thread has made meanwhile stands.
    let earlier = ENABLED.compare_exchange(0, best, Relaxed, Relaxed);
    earlier.err().unwrap_or(best)
}

/// The backend that the best of `features` belongs to.
#[inline]
fn best_of(features: u8) -> Backend {
    match features {
        IFMA.. => Backend::Ifma,
        AVX2.. => Backend::Avx2,
        ADX.. => Backend::Adx,
        _ => Backend::Portable,
    }
}

pub fn is_available(backend: Backend) -> bool {
    best_of(features(backend)) == backend
}

#[inline]
pub fn active() -> Backend {
    best_of(enabled())
}

pub fn select(backend: Backend) {
    ENABLED.store(features(backend), Relaxed);
}
