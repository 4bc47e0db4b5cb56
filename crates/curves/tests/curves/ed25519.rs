//! Ed25519 against `ed25519-dalek`, and each encoding that verification refuses.

use curve25519_dalek::constants::EIGHT_TORSION;
use curve25519_dalek::edwards::CompressedEdwardsY;
use curve25519_dalek::{EdwardsPoint, Scalar};
use ed25519_dalek::Signer;
use num_bigint::BigUint;
use primefold::strategy::Barrett;
use primefold_curves::ed25519::{SigningKey, VerifyError, verify, verify_with};
use sha2::{Digest, Sha512};

use crate::{random, rng};

fn dalek_accepts(public: &[u8; 32], message: &[u8], signature: &[u8; 64]) -> bool {
    ed25519_dalek::VerifyingKey::from_bytes(public)
        .and_then(|key| key.verify_strict(message, &signature.into()))
        .is_ok()
}

fn join(r: &[u8], s: &[u8]) -> [u8; 64] {
    [r, s].concat().try_into().unwrap()
}

#[test]
fn signatures_cross_both_ways() {
    let mut rng = rng();
    for length in (0..300).step_by(13) {
        let key = SigningKey::generate(&mut rng);
        let theirs = ed25519_dalek::SigningKey::from_bytes(key.seed());
        let public = key.public_key();
        assert_eq!(public, theirs.verifying_key().to_bytes());

        let message = &random::<300>(&mut rng)[..length];
        let signature = theirs.sign(message).to_bytes();
        assert_eq!(verify(&public, message, &signature), Ok(()));
        assert_eq!(key.sign(message), signature);
        assert!(dalek_accepts(&public, message, &key.sign(message)));
        assert_eq!(
            verify(&public, b"other", &signature),
            Err(VerifyError::Mismatch)
        );
    }
}

#[test]
fn another_strategy_gives_the_same_signature() {
    let key = SigningKey::from_seed_with::<Barrett>(&[1; 32]);
    let signature = ed25519_dalek::SigningKey::from_bytes(&[1; 32])
        .sign(b"")
        .to_bytes();
    assert_eq!(key.sign_with::<Barrett>(b""), signature);
    assert_eq!(
        verify_with::<Barrett>(&key.public_key(), b"", &signature),
        Ok(())
    );
}

#[test]
fn refuses_any_flipped_bit() {
    let key = SigningKey::from_seed(&[2; 32]);
    for bit in 0..8 * 96 {
        let mut bytes = [&key.public_key()[..], &key.sign(b"")].concat();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let (public, signature) = bytes.split_first_chunk().unwrap();
        assert!(verify(public, b"", signature.try_into().unwrap()).is_err());
    }
}

#[test]
fn refuses_s_plus_the_order() {
    let key = SigningKey::from_seed(&[3; 32]);
    let signature = key.sign(b"");
    let order = BigUint::from_bytes_le((-Scalar::ONE).as_bytes()) + 1u8;
    let s = BigUint::from_bytes_le(&signature[32..]) + order;
    let signature = join(&signature[..32], &s.to_bytes_le());
    assert_eq!(
        verify(&key.public_key(), b"", &signature),
        Err(VerifyError::Signature)
    );
}

#[test]
fn refuses_bad_points_as_a_and_as_r() {
    let small_order = EIGHT_TORSION.map(|point| point.compress().0);
    let above_p = (0xed..=0xff).map(|low| {
        let mut y = [0xff; 32];
        y[0] = low;
        y
    });
    let off_curve = (1..16).map(|byte| [byte; 32]);
    let off_curve = off_curve.filter(|y| CompressedEdwardsY(*y).decompress().is_none());

    let key = SigningKey::from_seed(&[4; 32]);
    let signature = key.sign(b"");
    for mut point in small_order.into_iter().chain(above_p).chain(off_curve) {
        // Either sign. Where x = 0, one of them is not canonical.
        for _ in 0..2 {
            point[31] ^= 0x80;
            assert_eq!(verify(&point, b"", &signature), Err(VerifyError::PublicKey));
            let signature = join(&point, &signature[32..]);
            assert_eq!(
                verify(&key.public_key(), b"", &signature),
                Err(VerifyError::Signature)
            );
        }
    }
}

#[test]
fn points_of_mixed_order_are_judged_without_the_cofactor() {
    let (secret, nonce) = (Scalar::from(5u8), Scalar::from(7u8));
    let public = (EdwardsPoint::mul_base(&secret) + EIGHT_TORSION[1])
        .compress()
        .0;
    let mut accepted = 0;
    for message in 0..64 {
        let torsion = EIGHT_TORSION[usize::from(message % 8)];
        let r = (EdwardsPoint::mul_base(&nonce) + torsion).compress().0;
        let digest = Sha512::digest([&r[..], &public, &[message]].concat());
        let s = nonce + Scalar::from_bytes_mod_order_wide(&digest.0) * secret;
        let signature = join(&r, s.as_bytes());

        let ours = verify(&public, &[message], &signature).is_ok();
        assert_eq!(ours, dalek_accepts(&public, &[message], &signature));
        accepted += u32::from(ours);
    }
    assert!((1..32).contains(&accepted));
}

/// The equation holds, with `S = k·a` and the identity as `R`.
#[test]
fn refuses_a_fitting_r_of_small_order() {
    let secret = Scalar::from(5u8);
    let public = EdwardsPoint::mul_base(&secret).compress().0;
    let r = EIGHT_TORSION[0].compress().0;
    let k = Scalar::from_bytes_mod_order_wide(&Sha512::digest([r, public].concat()).0);
    let signature = join(&r, (k * secret).as_bytes());
    assert_eq!(
        verify(&public, b"", &signature),
        Err(VerifyError::Signature)
    );
}

#[test]
fn debug_shows_only_the_public_key() {
    let key = SigningKey::from_seed(&[5; 32]);
    let expected = format!("SigningKey {{ public_key: {:?}, .. }}", key.public_key());
    assert_eq!(format!("{key:?}"), expected);
}
