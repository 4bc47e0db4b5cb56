//! Poly1305. The key, the message and the tag are secret, and the length is not.

use primefold::poly1305::universal_hash::{KeyInit, UniversalHash};
use primefold::poly1305::{Authenticator, Poly1305, mac};

use crate::probe::{Probe, changed, watch};

/// Short tails, the scalar path, and each size of group in the vector paths.
const LENGTHS: [usize; 9] = [0, 15, 33, 300, 333, 500, 900, 1800, 3500];

pub fn run(probe: &mut Probe) {
    for len in LENGTHS {
        let values = &mut probe.values;
        let mut x: ([u8; 32], [u8; 3500], [u8; 16]) =
            (values.bytes(), values.bytes(), values.bytes());
        // The tag is right in every other case.
        if values.case.is_multiple_of(2) {
            x.2 = mac(&x.0, &x.1[..len]);
        }
        let (head, tail) = (0..len.min(7), len.min(7)..len);
        probe.subject(format_args!("mac:{len}"), &mut x);
        watch! { probe, x;
            "mac" => mac(&x.0, &x.1[..len]),
            "update+verify" => changed(Authenticator::new(&x.0), |state| {
                state.update(&x.1[head.clone()]);
                state.update(&x.1[tail.clone()]);
            }).verify(&x.2),
            "update_padded+finalize" => changed(Poly1305::new(&x.0.into()), |state| {
                state.update_padded(&x.1[..len]);
            }).finalize(),
            "compute_unpadded" => Poly1305::new(&x.0.into()).compute_unpadded(&x.1[..len]),
        }
    }
}
