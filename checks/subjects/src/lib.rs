//! The one list of fields, curves and operations that the checks and the models run.
//!
//! Each module has the operations on one kind of subject, and this file says which subjects a build
//! has. A request without operands runs them on secrets, for valgrind or a tracer. A request with
//! operands runs the same code for a known answer, under the name that `.kat` gives the operation.
#![no_std]

mod curve;
mod field;
mod group;
mod lanes;
mod mac;
mod modulus;
#[cfg(feature = "every-size")]
mod own_curves;
mod planted;

use primefold::__private::{
    Declaration, FieldVisitor, for_each_strategy, visit_every_strategy, visit_fields,
};
use primefold::crypto_bigint::{U256, U576, U2048, U4096};
use primefold::fields::*;
use primefold::{Backend, PrimeElement, prime_field};
use primefold_curves::dstu9041::{E256, E384, E512};
use primefold_curves::edwards::{Edwards448, Edwards25519};
use primefold_curves::{BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1};
use primefold_curves::{NistP192, NistP224, NistP256, NistP384, NistP521, Secp256k1};
use probe::Probe;

/// A subject of each kind, on secrets.
const SAMPLE: bool = cfg!(feature = "sample");
/// Every named field, on secrets.
const EVERY_FIELD: bool = cfg!(feature = "every-field");
/// Longer moduli, more shapes of lanes, Ed448 and a user's curves.
const EVERY_SIZE: bool = cfg!(feature = "every-size");
/// Every named field in lanes.
const EVERY_LANE: bool = cfg!(feature = "every-lane");
/// Every named field on each strategy that fits it, and every curve.
const EVERY_STRATEGY: bool = cfg!(feature = "every-strategy");
/// Whatever has a known answer. What no other feature adds does not run on secrets.
const ANSWERS: bool = cfg!(feature = "answers");
/// The operations that are modelled, on every named field and two more.
const MODEL: bool = cfg!(feature = "model");

prime_field! {
    /// Every strategy fits it.
    Small: "2^127 - 1"
}
prime_field! {
    /// One word, with a long chain of square roots. It stands for the struct form too.
    pub struct Tiny: "2^31 - 2^27 + 1"
}
prime_field! { Prime448: "2^448 - 203" }
prime_field! {
    Bls12: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
            6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
}

#[cfg(feature = "model")]
primefold::provable!(p256::FieldElement);

pub fn run(probe: &mut Probe) {
    let name = probe.request.backend;
    let backend = Backend::ALL.iter().find(|backend| backend.name() == name);
    backend.map_or(Ok(()), |it| it.select()).unwrap();
    assert!(backend.is_some() || name.is_empty());

    if probe.request.subject == "planted" {
        return planted::run(probe);
    }
    let groups: [(_, fn(&mut Probe)); _] = [
        ("field", fields),
        ("modulus", moduli),
        ("lanes", vectors),
        ("mac", mac::run),
        ("curve", curves),
    ];
    for (group, run) in groups {
        if probe.wants(group) {
            run(probe);
        }
    }
}

/// Runs each subject on secrets if `$on_secrets`. Otherwise it is built only if `$answers`, and
/// waits for operands.
macro_rules! when {
    ($probe:ident, $on_secrets:expr $(, or $answers:expr)?; $($subject:expr,)*) => {
        if const { $on_secrets $(|| $answers)? } && ($on_secrets || $probe.request.has_operands()) {
            $($subject;)*
        }
    };
}

struct EachField<'a, 'b>(&'a mut Probe<'b>);

impl FieldVisitor for EachField<'_, '_> {
    fn visit<F: PrimeElement>(&mut self, declared: &Declaration) {
        match EVERY_FIELD {
            true => field::whole::<F>(self.0, declared.name),
            false => _ = field::answers::<F>(self.0, declared.name),
        }
    }
}

fn fields(probe: &mut Probe) {
    when! { probe, SAMPLE;
        field::whole::<Tiny>(probe, "tiny"),
        field::beyond_the_bound!(probe, "tiny", Tiny),
        field::beyond_the_bound!(probe, "p256", p256::FieldElement),
        for_each_strategy!(S => field::whole::<<Small as PrimeElement>::With<S>>(probe, "small")),
    }
    if SAMPLE && !EVERY_FIELD && !(ANSWERS && probe.request.has_operands()) {
        field::whole::<poly1305::FieldElement>(probe, "poly1305");
        field::whole::<p224::FieldElement>(probe, "p224");
        field::whole::<curve25519::FieldElement>(probe, "curve25519");
        field::whole::<p256::FieldElement>(probe, "p256");
        field::whole::<p521::FieldElement>(probe, "p521");
    }
    when! { probe, EVERY_FIELD, or ANSWERS || MODEL;
        match EVERY_STRATEGY {
            true => visit_every_strategy(&mut EachField(probe)),
            false => visit_fields(&mut EachField(probe)),
        },
    }
    when! { probe, false, or MODEL;
        field::answers::<Prime448>(probe, "2^448-203"),
        field::answers::<Bls12>(probe, "bls12_381"),
        field::doubling::<p256::FieldElement>(probe, "p256"),
        field::doubling::<p384::FieldElement>(probe, "p384"),
        field::doubling::<p521::FieldElement>(probe, "p521"),
    }
}

fn moduli(probe: &mut Probe) {
    when! { probe, SAMPLE; modulus::shapes::<{ U256::LIMBS }>(probe), }
    // One word, and too many to unroll.
    when! { probe, EVERY_SIZE;
        modulus::shapes::<1>(probe),
        modulus::shapes::<{ U2048::LIMBS }>(probe),
    }
    when! { probe, false, or ANSWERS || MODEL;
        _ = modulus::given::<{ U256::LIMBS }>(probe)
            || ANSWERS && modulus::given::<{ U576::LIMBS }>(probe)
            || ANSWERS && modulus::given::<{ U4096::LIMBS }>(probe),
    }
}

struct EachInLanes<'a, 'b>(&'a mut Probe<'b>);

impl FieldVisitor for EachInLanes<'_, '_> {
    fn visit<F: PrimeElement>(&mut self, declared: &Declaration) {
        lanes::run::<F>(self.0, declared.name);
    }
}

/// The vector kernels are templates, so short of all fields there is one for each shape of modulus.
fn vectors(probe: &mut Probe) {
    when! { probe, !EVERY_LANE; lanes::run::<curve25519::FieldElement>(probe, "curve25519"), }
    when! { probe, EVERY_SIZE; lanes::run::<Tiny>(probe, "tiny"), }
    when! { probe, EVERY_SIZE && !EVERY_LANE;
        lanes::run::<poly1305::FieldElement>(probe, "poly1305"),
        lanes::run::<secp256k1::FieldElement>(probe, "secp256k1"),
        lanes::run::<p256::FieldElement>(probe, "p256"),
        lanes::run::<p384::FieldElement>(probe, "p384"),
        lanes::run::<p521::FieldElement>(probe, "p521"),
        lanes::run::<curve25519::Scalar>(probe, "curve25519-scalar"),
    }
    when! { probe, EVERY_LANE; visit_fields(&mut EachInLanes(probe)), }
}

fn curves(probe: &mut Probe) {
    curve::ladder!(probe, x25519, 32);
    when! { probe, SAMPLE, or ANSWERS;
        curve::ladder!(probe, x448, 56),
        curve::eddsa!(probe, ed25519, 32),
        curve::dstu9041::<E256>(probe, "dstu256_435"),
        curve::weierstrass::<NistP256>(probe, "p256"),
    }
    when! { probe, SAMPLE;
        curve::hash_to_curve::<NistP256>(probe, "p256"),
        curve::traits(probe),
        group::ristretto(probe),
        group::edwards::<Edwards25519>(probe, "edwards25519"),
    }
    // Elsewhere this is eight ladders, and slow to emulate.
    when! { probe, SAMPLE && cfg!(target_arch = "x86_64"); curve::eight(probe), }
    #[cfg(feature = "every-size")]
    when! { probe, EVERY_SIZE;
        curve::weierstrass::<own_curves::Brainpool>(probe, "own-weierstrass"),
        group::edwards::<own_curves::BabyJubjub>(probe, "own-edwards"),
    }
    when! { probe, EVERY_SIZE, or ANSWERS; curve::eddsa!(probe, ed448, 57), }
    when! { probe, EVERY_STRATEGY;
        curve::hash_to_curve::<Secp256k1>(probe, "secp256k1"),
        curve::weierstrass::<BrainpoolP256r1>(probe, "brainpool256r1"),
        curve::weierstrass::<BrainpoolP384r1>(probe, "brainpool384r1"),
        curve::weierstrass::<BrainpoolP512r1>(probe, "brainpool512r1"),
        group::edwards::<Edwards448>(probe, "edwards448"),
        group::edwards::<E512>(probe, "e512"),
    }
    // The longest named curve needs the most stack.
    when! { probe, SAMPLE; curve::sum::<NistP521>(probe, "p521"), }
    when! { probe, EVERY_STRATEGY, or ANSWERS;
        curve::dstu9041::<E384>(probe, "dstu384_2147"),
        curve::dstu9041::<E512>(probe, "dstu512_875"),
        curve::weierstrass::<NistP192>(probe, "p192"),
        curve::weierstrass::<NistP224>(probe, "p224"),
        curve::weierstrass::<NistP384>(probe, "p384"),
        curve::weierstrass::<NistP521>(probe, "p521"),
        curve::weierstrass::<Secp256k1>(probe, "secp256k1"),
    }
}

/// `value` after `change`.
#[inline(always)]
fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}
