//! X25519 against `x25519-dalek`, and X448 against values from OpenSSL.

use std::io::{Write, stderr};

use hex_literal::hex;
use primefold::{Backend, strategy::Barrett};
use primefold_curves::{x448, x25519};

use crate::{random, rng};

/// Each u of small order on the curve or its twist, and `p` and `p + 1`.
const SMALL_ORDER: [[u8; 32]; 7] = [
    [0; 32],
    hex!("0100000000000000000000000000000000000000000000000000000000000000"),
    hex!("e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800"),
    hex!("5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157"),
    hex!("ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"),
    hex!("edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"),
    hex!("eeffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"),
];

/// Pairs `(k, u)`. Half of the random ones are on the twist, and half have the top bit set.
fn x25519_inputs() -> Vec<([u8; 32], [u8; 32])> {
    let mut rng = rng();
    let mut inputs = vec![([0; 32], [0xff; 32]), ([0xff; 32], [0xff; 32])];
    for u in SMALL_ORDER {
        inputs.push((random(&mut rng), u));
        inputs.extend((0..9).map(|_| (random(&mut rng), random(&mut rng))));
    }
    inputs
}

#[test]
fn x25519_agrees_with_dalek() {
    for (k, u) in x25519_inputs() {
        let expected = x25519_dalek::x25519(k, u);
        assert_eq!(x25519::multiply(&k, &u), expected);
        assert_eq!(x25519::multiply_with::<Barrett>(&k, &u), expected);

        let shared = x25519::shared_secret(&k, &u).into_option();
        assert_eq!(
            shared.as_deref(),
            (!SMALL_ORDER.contains(&u)).then_some(&expected)
        );

        let public = x25519_dalek::x25519(k, x25519_dalek::X25519_BASEPOINT_BYTES);
        assert_eq!(x25519::public_key(&k), public);
    }
}

#[test]
fn eight_at_once_agree_with_dalek_on_every_backend() {
    let (k, u): (Vec<_>, Vec<_>) = x25519_inputs().into_iter().unzip();
    let initial = Backend::active();
    for backend in Backend::ALL {
        if backend.select().is_err() {
            // The harness would hide an `eprintln!`.
            if cfg!(target_arch = "x86_64") && matches!(backend, Backend::Avx2 | Backend::Ifma) {
                _ = writeln!(stderr(), "SKIPPED: eight-key X25519 on {backend}");
            }
            continue;
        }
        // The window slides, so that points of small order pass through every lane.
        for (k, u) in k.array_windows().zip(u.array_windows()).take(24) {
            let expected = std::array::from_fn(|i| x25519_dalek::x25519(k[i], u[i]));
            assert_eq!(x25519::multiply_eight(k, u), expected, "{}", backend.name());
        }
    }
    initial.select().unwrap();
    assert_eq!(
        x25519::multiply_eight(&[[1; 32]; 8], &[[0; 32]; 8]),
        [[0; 32]; 8]
    );
}

#[test]
fn x448_twenty_rounds_of_the_rfc_iteration() {
    let mut k = [0; 56];
    k[0] = 5;
    let mut u = k;
    for _ in 0..20 {
        (k, u) = (x448::multiply(&k, &u), k);
    }
    let expected = hex!(
        "b58d1151d7750d5917e1dd29f899b6c8d1da8c8758c48b0733c6debbea9e85bf3f30610ee333cea5"
        "87f4a03d95d9975a396e24ed214032eb"
    );
    assert_eq!(k, expected);
}

#[test]
fn x448_clamps_and_reduces() {
    let (ones, zeros) = ([0xff; 56], [0; 56]);
    let expected = hex!(
        "a9ab04d558b9779d9276ba740124fcf484590b144c564fa616b3b459131a52b619ff1a736f52363c"
        "5dcf5ad028dbc2ef17117eb7280ee017"
    );
    assert_eq!(*x448::shared_secret(&ones, &ones).unwrap(), expected);
    assert_eq!(x448::multiply_with::<Barrett>(&ones, &ones), expected);

    let expected = hex!(
        "e9b820a44dba3bc569bee7214b62b09ee239b50978a7a1c69a9ade46858cc37c48eb03fd88c289ba"
        "dd708fc635c7d863cc40e4dfdd6d5d40"
    );
    assert_eq!(x448::public_key(&zeros), expected);
}

#[test]
fn x448_refuses_small_order() {
    let (mut one, mut p) = ([0; 56], [0xff; 56]);
    (one[0], p[28]) = (1, 0xfe);
    let mut minus_one = p;
    minus_one[0] = 0xfe;
    for u in [[0; 56], one, minus_one, p] {
        assert_eq!(x448::multiply(&[7; 56], &u), [0; 56]);
        assert!(bool::from(x448::shared_secret(&[7; 56], &u).is_none()));
    }
}
