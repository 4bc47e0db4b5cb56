//! Poly1305 and lanes on every backend, with `num-bigint` as the oracle.

mod lanes;
mod poly1305;
#[allow(dead_code, reason = "shared with the arithmetic tests")]
#[path = "../arithmetic/support.rs"]
mod support;
#[cfg(feature = "universal-hash")]
mod universal_hash;

use std::sync::{Mutex, PoisonError};

use primefold::Backend;

/// Runs `test` on each of the `backends` that this CPU has. The switch is global, so callers take
/// turns.
fn on_backends(backends: &[Backend], mut test: impl FnMut(Backend)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for &backend in backends {
        match backend.select() {
            Ok(()) => test(backend),
            Err(error) => eprintln!("skipped: {error}"),
        }
    }
}
