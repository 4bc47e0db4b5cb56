//! Each curve against an independent implementation.

mod dstu9041;
mod ed25519;
mod openssl;
mod own_curves;
mod rfc7748;
mod weierstrass;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(9041)
}

fn random<const LEN: usize>(rng: &mut ChaCha8Rng) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    rng.fill_bytes(&mut bytes);
    bytes
}
