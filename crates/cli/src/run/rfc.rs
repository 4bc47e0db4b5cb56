//! Engines for the functions on byte strings: Poly1305, X25519, X448 and Ed25519.

use std::array;

use primefold::fields::{curve448, curve25519, poly1305};
use primefold::strategy::Strategy;
use primefold::{Element, poly1305::mac};
use primefold_curves::ed25519::{self, SigningKey};
use primefold_curves::{x448, x25519};

use super::lanes::lane_of;
use super::{Add, Engine, add_fitting};
use crate::input::record::{Answer, Ed25519Op, Task};

pub fn engines(add: Add) {
    add(
        "poly1305",
        Engine::new(strategy(poly1305::FieldElement::ZERO), tag),
    );
    add_fitting!(add, "curve448", curve448::FieldElement, S => on_curve448::<S>);
    add_fitting!(add, "curve25519", curve25519::FieldElement, S => on_curve25519::<S>);
    let eight = Engine::new(strategy(curve25519::FieldElement::ZERO), eight_keys);
    add("curve25519", eight.in_lanes());
}

fn strategy<P, S: Strategy, const N: usize>(_: Element<P, S, N>) -> &'static str {
    S::NAME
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
    let key = SigningKey::from_seed_with::<S>;
    Some(Answer::Bytes(match task {
        Task::X25519 { scalar, u } => x25519::multiply_with::<S>(scalar, u).into(),
        Task::Ed25519(Ed25519Op::PublicKey { seed }) => key(seed).public_key().into(),
        Task::Ed25519(Ed25519Op::Sign { seed, message }) => {
            key(seed).sign_with::<S>(message).into()
        }
        Task::Ed25519(Ed25519Op::Verify {
            key,
            message,
            signature,
        }) => {
            let verified = ed25519::verify_with::<S>(key, message, signature);
            return Some(Answer::Valid(verified.is_ok()));
        }
        _ => return None,
    }))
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
