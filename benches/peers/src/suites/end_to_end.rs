//! The end-to-end rows of Kovtun et al.'s Table 1: whole primitives on Barrett, and on the field's
//! own strategy. Only the base field's strategy differs.

use std::hint::black_box;

use primefold::WithStrategy;
use primefold::fields::poly1305::FieldElement;
use primefold::strategy::{Barrett, Mersenne, PseudoMersenne, Strategy};
use primefold_curves::dstu9041::{Curve, E256, E256With, E384, E384With, E512, E512With, Point};
use primefold_curves::ecdsa::signature::hazmat::{PrehashSigner, PrehashVerifier};
use primefold_curves::{NistP521With, ecdsa, ed25519};
use race::{Contender, Inputs, Kind, Race, load, store};

use crate::report::{Result, Table, gain, ratio};
use crate::run::Run;

/// The paper signs 64 bytes: a message for Ed25519, a digest for ECDSA.
const MESSAGE: &[u8] = &[0x5a; 64];

/// The field, the work, and the ratio of the paper's two x86-64 figures.
type Paper = (&'static str, &'static str, f64);

pub fn run(run: &Run) -> Result {
    let mut rows = Vec::new();
    let mut row = |paper: Paper, slow: fn() -> Contender, fast: fn() -> Contender| {
        if run.options.wants_field(paper.0) {
            rows.push((paper.2, Race::new(paper.1, [slow(), fast()])));
        }
    };
    type Folded = PseudoMersenne;
    let paper = ("poly1305", "Poly1305, 3.5 kB", 318.428 / 137.877);
    row(paper, poly1305::<Barrett>, poly1305::<Folded>);
    let paper = ("curve25519", "Ed25519 sign", 38.025 / 16.543);
    row(paper, ed25519_sign::<Barrett>, ed25519_sign::<Folded>);
    let paper = ("curve25519", "Ed25519 verify", 322.813 / 138.327);
    row(paper, ed25519_verify::<Barrett>, ed25519_verify::<Folded>);
    let paper = ("p521", "P-521 ECDSA sign", 293.92 / 11.64);
    row(paper, ecdsa_sign::<Barrett>, ecdsa_sign::<Mersenne>);
    let paper = ("p521", "P-521 ECDSA verify", 2304.35 / 697.32);
    row(paper, ecdsa_verify::<Barrett>, ecdsa_verify::<Mersenne>);
    let paper = ("dstu256_435", "DSTU encryption, 256 bits", 0.389 / 0.161);
    row(paper, dstu::<E256With<Barrett>>, dstu::<E256>);
    let paper = ("dstu384_2147", "DSTU encryption, 384 bits", 1.236 / 0.627);
    row(paper, dstu::<E384With<Barrett>>, dstu::<E384>);
    let paper = ("dstu512_875", "DSTU encryption, 512 bits", 2.771 / 1.375);
    row(paper, dstu::<E512With<Barrett>>, dstu::<E512>);

    let header = ["Work", "Barrett", "Special form", "Ratio", "Paper's ratio"];
    let table = Table::new("end-to-end", "Whole primitives", &header);
    run.tabulate(table, rows, |paper, times| {
        let ours = gain(times.0[0].nanos, times.0[1].nanos);
        ours.into_iter().chain([ratio(paper)])
    })
}

/// Horner's rule on field elements. `primefold::poly1305` has kernels of its own and no strategy.
fn poly1305<S: Strategy>() -> Contender {
    rivals::mac::contender(S::NAME, Kind::Ours, 3500, |key, message| {
        let element = |bytes: &[u8], above| {
            let mut padded = [0; 17];
            padded[..bytes.len()].copy_from_slice(bytes);
            padded[bytes.len()] = above;
            WithStrategy::<FieldElement, S>::from_le_bytes(&padded).unwrap()
        };
        let number = |bytes: &[u8]| u128::from_le_bytes(*bytes.first_chunk().unwrap());
        let r = number(key) & 0x0fff_fffc_0fff_fffc_0fff_fffc_0fff_ffff;
        let r = element(&r.to_le_bytes(), 0);
        let (blocks, rest) = message.as_chunks::<16>();
        let zero = element(&[], 0);
        let mut sum = blocks
            .iter()
            .fold(zero, |sum, block| (sum + element(block, 1)) * r);
        if !rest.is_empty() {
            sum = (sum + element(rest, 1)) * r;
        }
        let tag = number(&sum.to_le_bytes()).wrapping_add(number(&key[16..]));
        tag.to_le_bytes()
    })
}

fn ed25519_sign<S: Strategy>() -> Contender {
    let key = ed25519::SigningKey::from_seed(&[7; 32]);
    let job = move || key.sign_with::<S>(black_box(MESSAGE));
    Contender::repeating(S::NAME, Kind::Ours, job, Vec::from)
}

fn ed25519_verify<S: Strategy>() -> Contender {
    let key = ed25519::SigningKey::from_seed(&[7; 32]);
    let (public, signature) = (key.public_key(), key.sign(MESSAGE));
    let job = move || ed25519::verify_with::<S>(&public, black_box(MESSAGE), &signature).unwrap();
    Contender::repeating(S::NAME, Kind::Ours, job, |()| Vec::new())
}

fn ecdsa_key<S: Strategy>() -> ecdsa::SigningKey<NistP521With<S>> {
    ecdsa::SigningKey::from_slice(&[1; 66]).unwrap()
}

fn ecdsa_sign<S: Strategy>() -> Contender {
    let key = ecdsa_key::<S>();
    let job = move || key.sign_prehash(black_box(MESSAGE)).unwrap();
    let encode = |signature: ecdsa::Signature<_>| signature.to_bytes().to_vec();
    Contender::repeating(S::NAME, Kind::Ours, job, encode)
}

fn ecdsa_verify<S: Strategy>() -> Contender {
    let key = ecdsa_key::<S>();
    let signature: ecdsa::Signature<_> = key.sign_prehash(MESSAGE).unwrap();
    let public = *key.verifying_key();
    let job = move || {
        public
            .verify_prehash(black_box(MESSAGE), &signature)
            .unwrap()
    };
    Contender::repeating(S::NAME, Kind::Ours, job, |()| Vec::new())
}

/// The curve part of encryption: the ephemeral point and the shared one, both made affine.
fn dstu<C: Curve + 'static>() -> Contender {
    let scalars = Inputs::of::<C::Scalar>().starts;
    let [secret, ephemeral] = [0, 1].map(|i| load::<C::Scalar>(&scalars[i]));
    let public = Point::<C>::mul_by_generator(&secret);
    let job = move || {
        let k = black_box(ephemeral);
        [Point::mul_by_generator(&k), public * k].map(|point| point.coordinates().0)
    };
    let encode = |xs: [C::FieldElement; 2]| xs.map(|x| store(&x).to_bytes_le()).concat();
    Contender::repeating(std::any::type_name::<C>(), Kind::Ours, job, encode)
}
