//! Each curve against an independent implementation.

mod brainpool;
mod dstu9041;
mod ed25519;
mod ed448;
mod edwards;
mod exceptions;
mod hash;
mod multiples;
mod openssl;
mod own_curves;
mod refusals;
mod rfc7748;
mod rfc8032;
mod ristretto255;
mod tiny;
mod weierstrass;

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(9041)
}

fn random<const LEN: usize>(rng: &mut ChaCha8Rng) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    rng.fill_bytes(&mut bytes);
    bytes
}
