//! RFC 9380: its test values, and RustCrypto's maps.

use elliptic_curve::point::AffineCoordinates;
use elliptic_curve::{CurveGroup, Field, PrimeField};
use hex_literal::hex;
use primefold_curves::hash2curve::{GroupDigest, MapToCurve};
use primefold_curves::{NistP256, NistP384, NistP521, Secp256k1};

fn coordinates<C: MapToCurve>(point: C::ProjectivePoint) -> Vec<u8> {
    let point = point.to_affine();
    [point.x(), point.y()].concat()
}

/// The RFC's point for the message "abc".
fn check<C: GroupDigest>(suite: &str, expected: &[u8]) {
    let tag = [b"QUUX-V01-CS02-with-", suite.as_bytes()];
    let (id, point) = match suite.ends_with("RO_") {
        true => (C::HASH_TO_CURVE_ID, C::hash_from_bytes(&[b"abc"], &tag)),
        false => (C::ENCODE_TO_CURVE_ID, C::encode_from_bytes(&[b"abc"], &tag)),
    };
    assert_eq!(id, suite.as_bytes());
    assert_eq!(point.ok().map(coordinates::<C>).as_deref(), Some(expected));
}

#[test]
fn gives_the_rfcs_points() {
    check::<NistP256>(
        "P256_XMD:SHA-256_SSWU_RO_",
        &hex!(
            "0bb8b87485551aa43ed54f009230450b492fead5f1cc91658775dac4a3388a0f"
            "5c41b3d0731a27a7b14bc0bf0ccded2d8751f83493404c84a88e71ffd424212e"
        ),
    );
    check::<NistP384>(
        "P384_XMD:SHA-384_SSWU_NU_",
        &hex!(
            "1f08108b87e703c86c872ab3eb198a19f2b708237ac4be53d7929fb4bd5194583f40d052f32df66afe5249c9915d139b"
            "1369dc8d5bf038032336b989994874a2270adadb67a7fcc32f0f8824bc5118613f0ac8de04a1041d90ff8a5ad555f96c"
        ),
    );
    check::<NistP521>(
        "P521_XMD:SHA-512_SSWU_RO_",
        &hex!(
            "002f89a1677b28054b50d15e1f81ed6669b5a2158211118ebdef8a6efc77f8ccaa528f698214e4340155abc1fa08f8f613ef14a043717503d57e267d57155cf784a4"
            "010e0be5dc8e753da8ce51091908b72396d3deed14ae166f66d8ebf0a4e7059ead169ea4bead0232e9b700dd380b316e9361cfdba55a08c73545563a80966ecbb86d"
        ),
    );
    check::<Secp256k1>(
        "secp256k1_XMD:SHA-256_SSWU_RO_",
        &hex!(
            "3377e01eab42db296b512293120c6cee72b6ecf9f9205760bd9ff11fb3cb2c4b"
            "7f95890f33efebd1044d382a01b1bee0900fb6116f94688d487c6c7b9c8371f6"
        ),
    );
}

/// The map has a case of its own where `z²u⁴ + zu²` is zero.
#[test]
fn maps_as_rustcrypto_does_at_the_exceptions_too() {
    fn cross<Ours, Theirs>(minus_z: u64)
    where
        Ours: MapToCurve<FieldElement: PrimeField>,
        Theirs:
            MapToCurve<FieldElement: PrimeField<Repr = <Ours::FieldElement as PrimeField>::Repr>>,
    {
        let root = Ours::FieldElement::from(minus_z)
            .invert()
            .unwrap()
            .sqrt()
            .unwrap();
        for u in (0..20).map(From::from).chain([root, -root]) {
            let theirs = Theirs::map_to_curve(PrimeField::from_repr(u.to_repr()).unwrap());
            assert_eq!(
                coordinates::<Ours>(Ours::map_to_curve(u)),
                coordinates::<Theirs>(theirs)
            );
        }
    }
    cross::<NistP256, p256::NistP256>(10);
    cross::<NistP384, p384::NistP384>(12);
    cross::<NistP521, p521::NistP521>(4);
}
