//! The MAC against its definition.

use hex_literal::hex;
use num_bigint::BigUint;
use primefold::Backend;
use primefold::poly1305::{Authenticator, mac};

use crate::bytes::random_bytes;
use crate::support::{Inputs, on_backends, power};

fn modulus() -> BigUint {
    power(130) - 5u8
}

fn clamped(key: &[u8; 32]) -> BigUint {
    BigUint::from_bytes_le(&key[..16])
        & BigUint::from(0x0fff_fffc_0fff_fffc_0fff_fffc_0fff_ffff_u128)
}

fn polynomial(key: &[u8; 32], message: &[u8]) -> BigUint {
    let (r, p) = (clamped(key), modulus());
    message.chunks(16).fold(BigUint::ZERO, |h, block| {
        (h + BigUint::from_bytes_le(block) + power(8 * block.len() as u64)) * &r % &p
    })
}

fn oracle(key: &[u8; 32], message: &[u8]) -> [u8; 16] {
    let sum = polynomial(key, message) + BigUint::from_bytes_le(&key[16..]);
    u128::try_from(sum % power(128)).unwrap().to_le_bytes()
}

/// Checks each key and message on every backend.
fn check(cases: &[([u8; 32], &[u8])]) {
    let tags: Vec<_> = cases
        .iter()
        .map(|(key, message)| oracle(key, message))
        .collect();
    on_backends(Backend::ALL, |backend| {
        for ((key, message), tag) in cases.iter().zip(&tags) {
            assert_eq!(
                mac(key, message),
                *tag,
                "{backend}, {} bytes, key {key:02x?}",
                message.len()
            );
        }
    });
}

#[test]
fn rfc_8439_example() {
    let key = hex!("85d6be7857556d337f4452fe42d506a80103808afb0db2fd4abff6af4149f51b");
    let tag = hex!("a8061dc1305136c6c22b8baf0c0127a9");
    assert_eq!(mac(&key, b"Cryptographic Forum Research Group"), tag);
}

/// Every length to 1,200 bytes, then every count of blocks well past the largest groups.
#[test]
fn every_length() {
    let mut inputs = Inputs::new(1);
    let random: [u8; 8200] = random_bytes(&mut inputs);
    let mut cases = Vec::new();
    for len in (0..=1200).chain((1201..8200).step_by(16)) {
        // An odd start leaves the message unaligned.
        cases.push((random_bytes(&mut inputs), &random[1..=len]));
        cases.push(([0xff; 32], &[0xff; 8200][..len]));
    }
    check(&cases);
}

#[test]
fn edge_case_keys_and_blocks() {
    let mut inputs = Inputs::new(2);
    let mut edgy = |len: usize| {
        let mut bytes = inputs.bits(8 * len as u64).to_bytes_le();
        bytes.resize(len, 0);
        bytes
    };
    let mut messages: Vec<_> = (0..400).map(|i| edgy(13 * i)).collect();
    messages.extend([vec![0xff; 1 << 17], vec![0; 1 << 17]]);
    let mut cases = Vec::new();
    for message in &messages {
        let small = |r: u8| core::array::from_fn(|i| if i == 0 { r } else { 0 });
        let keys = [
            edgy(32).try_into().unwrap(),
            [0xff; 32],
            small(0),
            small(1),
            small(2),
        ];
        cases.extend(keys.map(|key| (key, &message[..])));
    }
    check(&cases);
}

/// Solves for the last block, so that the polynomial lands on each side of the final reduction.
#[test]
fn results_next_to_the_modulus() {
    let (mut inputs, p) = (Inputs::new(3), modulus());
    let targets = (0..6u8).flat_map(|d| [BigUint::from(d), &p - 1u8 - d, power(128) - 3u8 + d]);
    let mut messages = Vec::new();
    for target in targets {
        for blocks in [1, 3, 21, 63, 300] {
            // About one solution in four is a whole block.
            messages.push(loop {
                let key = random_bytes(&mut inputs);
                let mut message = random_bytes::<4800>(&mut inputs)[..16 * blocks].to_vec();
                let before = polynomial(&key, &message) + power(128);
                let block = (&target * clamped(&key).modinv(&p).unwrap() + &p + &p - before) % &p;
                if let Ok(block) = u128::try_from(block) {
                    message.extend(block.to_le_bytes());
                    assert_eq!(polynomial(&key, &message), target);
                    break (key, message);
                }
            });
        }
    }
    let cases: Vec<_> = messages
        .iter()
        .map(|(key, message)| (*key, &message[..]))
        .collect();
    check(&cases);
}

#[test]
fn every_split_point() {
    let mut inputs = Inputs::new(4);
    let random = (random_bytes(&mut inputs), random_bytes(&mut inputs));
    for (key, message) in [random, ([0xff; 32], [0xff; 1200])] {
        for len in (0..50).chain([1199, 1200]) {
            let tag = oracle(&key, &message[..len]);
            on_backends(Backend::ALL, |backend| {
                for split in 0..=len {
                    let mut authenticator = Authenticator::new(&key);
                    authenticator.update(&message[..split]);
                    authenticator.update(&message[split..len]);
                    assert_eq!(authenticator.finalize(), tag, "{backend}, {split} of {len}");
                }
            });
        }
    }
}

#[test]
fn many_pieces_with_the_backend_switched_between_them() {
    let mut inputs = Inputs::new(5);
    on_backends(&[Backend::Portable], |_| {
        for _ in 0..50 {
            let (key, message) = (random_bytes(&mut inputs), random_bytes::<9000>(&mut inputs));
            let (mut authenticator, mut rest) = (Authenticator::new(&key), &message[..]);
            while !rest.is_empty() {
                // A backend that this CPU lacks leaves the last one in place.
                let _ = Backend::ALL[inputs.index(Backend::ALL.len())].select();
                let longest = [3, 20, 3000][inputs.index(3)];
                let piece;
                (piece, rest) = rest.split_at(inputs.index(longest).min(rest.len()));
                authenticator.update(piece);
            }
            assert_eq!(authenticator.finalize(), oracle(&key, &message));
        }
    });
}

#[test]
fn verify_refuses_every_flipped_bit() {
    let key = random_bytes(&mut Inputs::new(6));
    let mut authenticator = Authenticator::new(&key);
    authenticator.update(b"a message of more than one block");
    let tag = u128::from_le_bytes(oracle(&key, b"a message of more than one block"));
    let accepts = |tag: u128| bool::from(authenticator.clone().verify(&tag.to_le_bytes()));
    assert!(accepts(tag));
    assert!((0..128).all(|bit| !accepts(tag ^ 1 << bit)));
    assert_eq!(format!("{authenticator:?}"), "Authenticator { .. }");
}
