//! FROST's ciphersuite for Ristretto255 (RFC 9591) on our group, against `frost-ristretto255`.

use std::collections::BTreeMap;

use frost_core::keys::{IdentifierList, KeyPackage, generate_with_dealer};
use frost_core::{Ciphersuite, FieldError, GroupError, SigningPackage, aggregate, round1, round2};
use primefold::fields::curve25519::Scalar;
use primefold_curves::elliptic_curve::group::{Group, GroupEncoding};
use primefold_curves::ristretto255::Point;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{CryptoRng, RngCore, SeedableRng};
use sha2::{Digest, Sha512};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Ours;

impl frost_core::Field for Ours {
    type Scalar = Scalar;
    type Serialization = [u8; 32];

    fn zero() -> Scalar {
        Scalar::ZERO
    }
    fn one() -> Scalar {
        Scalar::ONE
    }
    fn serialize(k: &Scalar) -> [u8; 32] {
        k.to_le_bytes()
    }
    fn little_endian_serialize(k: &Scalar) -> [u8; 32] {
        k.to_le_bytes()
    }

    fn deserialize(bytes: &[u8; 32]) -> Result<Scalar, FieldError> {
        Scalar::from_le_bytes(bytes)
            .into_option()
            .ok_or(FieldError::MalformedScalar)
    }

    fn invert(k: &Scalar) -> Result<Scalar, FieldError> {
        k.invert()
            .into_option()
            .ok_or(FieldError::InvalidZeroScalar)
    }

    fn random<R: RngCore + CryptoRng>(rng: &mut R) -> Scalar {
        let mut bytes = [0; 64];
        rng.fill_bytes(&mut bytes);
        Scalar::from_le_bytes_reduced(&bytes)
    }
}

impl frost_core::Group for Ours {
    type Field = Self;
    type Element = Point;
    type Serialization = [u8; 32];

    fn cofactor() -> Scalar {
        Scalar::ONE
    }
    fn identity() -> Point {
        Point::identity()
    }
    fn generator() -> Point {
        Point::generator()
    }

    fn serialize(point: &Point) -> Result<[u8; 32], GroupError> {
        Some(point.to_bytes())
            .filter(|bytes| *bytes != [0; 32])
            .ok_or(GroupError::InvalidIdentityElement)
    }

    fn deserialize(bytes: &[u8; 32]) -> Result<Point, GroupError> {
        let point = Point::from_bytes(bytes)
            .into_option()
            .ok_or(GroupError::MalformedElement)?;
        Self::serialize(&point).and(Ok(point))
    }
}

fn hash(label: &str, message: &[u8]) -> [u8; 64] {
    Sha512::digest([Ours::ID.as_bytes(), label.as_bytes(), message].concat()).into()
}

impl Ciphersuite for Ours {
    const ID: &str = "FROST-RISTRETTO255-SHA512-v1";
    type Group = Self;
    type HashOutput = [u8; 64];
    type SignatureSerialization = [u8; 64];

    fn H1(m: &[u8]) -> Scalar {
        Scalar::from_le_bytes_reduced(&hash("rho", m))
    }
    fn H2(m: &[u8]) -> Scalar {
        Scalar::from_le_bytes_reduced(&hash("chal", m))
    }
    fn H3(m: &[u8]) -> Scalar {
        Scalar::from_le_bytes_reduced(&hash("nonce", m))
    }
    fn H4(m: &[u8]) -> [u8; 64] {
        hash("msg", m)
    }
    fn H5(m: &[u8]) -> [u8; 64] {
        hash("com", m)
    }
}

/// The group's key, and a signature by three of its five members.
fn sign<C: Ciphersuite>(seed: u64) -> Result<[Vec<u8>; 2], frost_core::Error<C>> {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (shares, public) = generate_with_dealer::<C, _>(5, 3, IdentifierList::Default, rng)?;
    let (mut signers, mut commitments) = (Vec::new(), BTreeMap::new());
    for (id, share) in shares.into_iter().step_by(2) {
        let key = KeyPackage::try_from(share)?;
        let (nonces, commitment) = round1::commit(key.signing_share(), rng);
        commitments.insert(id, commitment);
        signers.push((id, key, nonces));
    }
    let (package, mut parts) = (
        SigningPackage::new(commitments, b"message"),
        BTreeMap::new(),
    );
    for (id, key, nonces) in signers {
        parts.insert(id, round2::sign(&package, &nonces, &key)?);
    }
    let signature = aggregate(&package, &parts, &public)?;
    Ok([public.verifying_key().serialize()?, signature.serialize()?])
}

#[test]
fn the_same_randomness_gives_the_same_key_and_signature() {
    for seed in 0..4 {
        let [key, signature] = sign::<frost_ristretto255::Ristretto255Sha512>(seed).unwrap();
        assert_eq!(sign::<Ours>(seed).unwrap(), [&key[..], &signature]);

        let key = frost_core::VerifyingKey::<Ours>::deserialize(&key).unwrap();
        let signature = frost_core::Signature::deserialize(&signature).unwrap();
        assert!(key.verify(b"message", &signature).is_ok());
        assert!(key.verify(b"massage", &signature).is_err());
    }
}
