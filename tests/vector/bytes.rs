//! Seeded keys and messages.

use chacha20::rand_core::Rng;

use crate::support::Inputs;

pub fn random_bytes<const LEN: usize>(inputs: &mut Inputs) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    inputs.0.fill_bytes(&mut bytes);
    bytes
}
