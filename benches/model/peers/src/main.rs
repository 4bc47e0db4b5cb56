//! Answers the models' requests as checks/subjects does, but once for each peer.
//!
//! A label is `SUBJECT:RADIX_BITS:LIBRARY`, and the numbers are in that library's Montgomery form.
#![no_std]
#![no_main]

#[cfg(target_arch = "aarch64")]
mod openssl;
mod watched;

use adapters::{bigint, mac, rustcrypto};
use crypto_bigint::{Limb, U256, U384, U448, U512, U768};
use probe::Probe;
use probe::system::show;

use watched::Watched;

probe::main!(run);

fn run(probe: &mut Probe) {
    match probe.request.subject.split_once(':') {
        Some(("field", name)) => field(probe, name),
        #[cfg(target_arch = "aarch64")]
        Some(("curve", "x25519")) => {
            probe.enter(format_args!("curve:x25519:0:{}", adapters::s2n::NAME));
            let [k, u] = [0, 1].map(|i| probe.operand(i, 32).array());
            for multiply in adapters::s2n::X25519 {
                probe.update("multiply", k, &u, multiply, |u| show(u));
            }
        }
        None if probe.request.subject == "mac" => {
            #[cfg(target_arch = "aarch64")]
            authenticate(probe, "OpenSSL", |key, message| {
                *tag(key) = openssl::mac(key, message)
            });
            authenticate(probe, mac::NAME, |key, message| {
                *tag(key) = mac::by_blocks(key, message)
            });
        }
        _ => {}
    }
    // Every request needs an answer, even one that no peer has on this CPU.
    probe.refuse();
}

fn field(probe: &mut Probe, name: &str) {
    adapters::enter(name, &mut Watched::<true>(probe));
    let products = &mut Watched::<false>(probe);
    rustcrypto::enter_scalars(name, products);
    match name {
        "curve25519-scalar" => bigint::montgomery::<bigint::Curve25519Order, _>(products),
        "secp256k1-scalar" => bigint::montgomery::<bigint::Secp256k1Order, _>(products),
        "p256-scalar" => bigint::montgomery::<bigint::P256Order, _>(products),
        "p384-scalar" => bigint::montgomery::<bigint::P384Order, _>(products),
        "p521-scalar" => bigint::montgomery::<bigint::P521Order, _>(products),
        "bls12_381" => bigint::montgomery::<bigint::Bls12, _>(products),
        // Each length is used once, so that it is inlined.
        "dstu256_435" => bigint::special::<{ U256::LIMBS }>(products, || Limb(435)),
        "dstu384_2147" => bigint::special::<{ U384::LIMBS }>(products, || Limb(2147)),
        "2^448-203" => bigint::special::<{ U448::LIMBS }>(products, || Limb(203)),
        "dstu512_875" => bigint::special::<{ U512::LIMBS }>(products, || Limb(875)),
        "dstu768_9659" => bigint::special::<{ U768::LIMBS }>(products, || Limb(9659)),
        _ => {}
    }
}

/// The tag replaces the start of the key.
fn tag(key: &mut [u8; 32]) -> &mut [u8; 16] {
    key.first_chunk_mut().unwrap()
}

fn authenticate(probe: &mut Probe, library: &str, step: fn(&mut [u8; 32], &&[u8])) {
    probe.enter(format_args!("mac:0:{library}"));
    let (key, message) = (probe.operand(0, 32).array(), probe.operand(1, 0));
    let long: [u8; 16 << 10] = core::array::from_fn(|i| message[i % message.len()]);
    for (name, message) in [("poly1305", &message[..]), ("repeated", &long)] {
        probe.update(name, key, &message, step, |tag| show(&tag[..16]));
    }
}
