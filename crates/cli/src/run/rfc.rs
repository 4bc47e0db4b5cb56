//! Engines for the functions on byte strings: Poly1305, X25519 and X448.

use std::array;

use primefold::fields::{curve448, curve25519};
use primefold::strategy::Strategy;
use primefold::{PrimeElement, poly1305::mac};
use primefold_curves::{x448, x25519};

use super::delegate::Other;
use super::engine::Engines;
use super::lanes::lane_of;
use crate::input::record::{Answer, Task};

pub fn engines(engines: &mut Engines) {
    type Own448 = <curve448::FieldElement as PrimeElement>::Strategy;
    type Own25519 = <curve25519::FieldElement as PrimeElement>::Strategy;
    engines.add_own("poly1305", tag, false);
    engines.add("curve448", on_curve448::<Own448>, on_curve448::<Other>);
    engines.add(
        "curve25519",
        on_curve25519::<Own25519>,
        on_curve25519::<Other>,
    );
    engines.add_own("curve25519", eight_keys, true);
}

fn tag(task: &Task) -> Option<Answer> {
    let Task::Poly1305 { key, message } = task else {
        return None;
    };
    Some(Answer::Bytes(mac(key, message).into()))
}

fn on_curve448<S: Strategy>(task: &Task) -> Option<Answer> {
    let Task::X448 { scalar, u } = task else {
        return None;
    };
    Some(Answer::Bytes(x448::multiply_with::<S>(scalar, u).into()))
}

fn on_curve25519<S: Strategy>(task: &Task) -> Option<Answer> {
    let Task::X25519 { scalar, u } = task else {
        return None;
    };
    Some(Answer::Bytes(x25519::multiply_with::<S>(scalar, u).into()))
}

fn eight_keys(task: &Task) -> Option<Answer> {
    let Task::X25519 { scalar, u } = task else {
        return None;
    };
    let lane = lane_of(scalar);
    let spread = |own: &[u8; 32]| array::from_fn(|i| if i == lane { *own } else { [i as u8; 32] });
    let products = x25519::multiply_eight(&spread(scalar), &spread(u));
    Some(Answer::Bytes(products[lane].into()))
}
