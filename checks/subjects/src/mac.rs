//! Poly1305. The key, the message and the tag are secret, and the length is not.

use primefold::poly1305::universal_hash::{KeyInit, UniversalHash};
use primefold::poly1305::{Authenticator, Poly1305, mac};
use probe::system::show;
use probe::{Probe, secret, watch};

use crate::{MODEL, changed};

/// Short tails, the scalar path, and each size of group in the vector paths.
const LENGTHS: [usize; 9] = [0, 15, 33, 300, 333, 500, 900, 1800, 3500];

pub fn run(probe: &mut Probe) {
    let count = if probe.request.has_operands() { 1 } else { 9 };
    for len in &LENGTHS[..count] {
        if probe.enter(format_args!("mac:{len}")) {
            operations(probe, *len);
        }
    }
}

fn operations(probe: &mut Probe, len: usize) {
    let (key, mut message) = (probe.operand(0, 32).array(), probe.operand(1, len));
    // The tag is right in every other case.
    let mut x = match probe.request.case % 2 {
        0 => (key, mac(&key, &message)),
        _ => (key, probe.values.bytes()),
    };
    secret(&mut x);
    secret(&mut message[..]);
    let (head, tail) = message.split_at(message.len().min(7));

    let tag =
        |key: &mut [u8; 32], message: &&[u8]| *key.first_chunk_mut().unwrap() = mac(key, message);
    probe.update("poly1305", x.0, &&message[..], tag, |tag| show(&tag[..16]));
    // No request has room for the longest message of the models, so this repeats a shorter one.
    if MODEL && probe.request.operation == "repeated" {
        let long: [u8; 16 << 10] = core::array::from_fn(|i| message[i % message.len()]);
        probe.update("repeated", x.0, &&long[..], tag, |tag| show(&tag[..16]));
    }
    watch! { probe, x, |tag| show(tag);
        "poly1305:compute_unpadded" => Poly1305::new(&x.0.into()).compute_unpadded(&message),
        "update_padded+finalize" => changed(Poly1305::new(&x.0.into()), |state| {
            state.update_padded(&message);
        }).finalize(),
    }
    watch! { probe, x, |is_right| show([is_right.unwrap_u8()]);
        "update+verify" => changed(Authenticator::new(&x.0), |state| {
            state.update(head);
            state.update(tail);
        }).verify(&x.1),
    }
}
