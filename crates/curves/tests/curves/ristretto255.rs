//! Ristretto255, against dalek and the values of RFC 9496.

use curve25519_dalek::ristretto::CompressedRistretto;
use curve25519_dalek::{RistrettoPoint as Theirs, Scalar as TheirScalar};
use elliptic_curve::group::{Group, GroupEncoding};
use hex_literal::hex;
use primefold::fields::curve25519::Scalar;
use primefold_curves::ristretto255::Point;
use primefold_curves::{multiple, sum_of_multiples_vartime};

use crate::{random, rng};

/// Each side reads what the other writes.
fn assert_same(ours: Point, theirs: Theirs) {
    assert_eq!(
        CompressedRistretto(ours.to_bytes()).decompress(),
        Some(theirs)
    );
    assert_eq!(
        Point::from_bytes(&theirs.compress().0).into_option(),
        Some(ours)
    );
}

fn scalars(bytes: [u8; 32]) -> (Scalar, TheirScalar) {
    (
        Scalar::from_le_bytes_reduced(&bytes),
        TheirScalar::from_bytes_mod_order(bytes),
    )
}

#[test]
fn small_multiples_have_the_encodings_of_the_rfc() {
    for (k, encoding) in [
        (0, [0; 32]),
        (
            1,
            hex!("e2f2ae0a6abc4e71a884a961c500515f58e30b6aa582dd8db6a65945e08d2d76"),
        ),
        (
            2,
            hex!("6a493210f7499cd17fecb510ae0cea23a110e8d5b901f8acadd3095c73a3b919"),
        ),
        (
            15,
            hex!("e0c418f7c8d9c4cdd7395b93ea124f3ad99021bb681dfc3302a9d99a2e53e64e"),
        ),
    ] {
        let sum: Point = (0..k).map(|_| Point::generator()).sum();
        assert_eq!(sum.to_bytes(), encoding);
        assert_eq!(Point::from_bytes(&encoding).unwrap(), sum);
    }
    assert!(format!("{:?}", Point::generator()).starts_with("Point(e2f2ae0a6a"));
}

#[test]
fn the_invalid_encodings_of_the_rfc_are_refused() {
    let encodings = hex!(
        // Not canonical.
        "00ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff"
        "ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
        "f3ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
        "edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
        // Negative.
        "0100000000000000000000000000000000000000000000000000000000000000"
        "01ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
        "ed57ffd8c914fb201471d1c3d245ce3c746fcbe63a3679d51b6a516ebebe0e20"
        "c34c4e1826e5d403b78e246e88aa051c36ccf0aafebffe137d148a2bf9104562"
        "c940e5a4404157cfb1628b108db051a8d439e1a421394ec4ebccb9ec92a8ac78"
        "47cfc5497c53dc8e61c91d17fd626ffb1c49e2bca94eed052281b510b1117a24"
        "f1c6165d33367351b0da8f6e4511010c68174a03b6581212c71c0e1d026c3c72"
        "87260f7a2f12495118360f02c26a470f450dadf34a413d21042b43b9d93e1309"
        // There is no x.
        "26948d35ca62e643e26a83177332e6b6afeb9d08e4268b650f1f5bbd8d81d371"
        "4eac077a713c57b4f4397629a4145982c661f48044dd3f96427d40b147d9742f"
        "de6a7b00deadc788eb6b6c8d20c0ae96c2f2019078fa604fee5b87d6e989ad7b"
        "bcab477be20861e01e4a0e295284146a510150d9817763caf1a6f4b422d67042"
        "2a292df7e32cababbd9de088d1d1abec9fc0440f637ed2fba145094dc14bea08"
        "f4a9e534fc0d216c44b218fa0c42d99635a0127ee2e53c712f70609649fdff22"
        "8268436f8c4126196cf64b3c7ddbda90746a378625f9813dd9b8457077256731"
        "2810e5cbc2cc4d4eece54f61c6f69758e289aa7ab440b3cbeaa21995c2f4232b"
        // xy is negative.
        "3eb858e78f5a7254d8c9731174a94f76755fd3941c0ac93735c07ba14579630e"
        "a45fdc55c76448c049a1ab33f17023edfb2be3581e9c7aade8a6125215e04220"
        "d483fe813c6ba647ebbfd3ec41adca1c6130c2beeee9d9bf065c8d151c5f396e"
        "8a2e1d30050198c65a54483123960ccc38aef6848e1ec8f5f780e8523769ba32"
        "32888462f8b486c68ad7dd9610be5192bbeaf3b443951ac1a8118419d9fa097b"
        "227142501b9d4355ccba290404bde41575b037693cef1f438c47f8fbf35d1165"
        "5c37cc491da847cfeb9281d407efc41e15144c876e0170b499a96a22ed31e01e"
        "445425117cb8c90edcbc7c1cc0e74f747f2c1efa5630a967c64f287792a48a4b"
        // y is zero.
        "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f"
    );
    for bytes in encodings.as_chunks().0 {
        let either =
            Point::from_bytes(bytes).is_some() | Point::from_bytes_unchecked(bytes).is_some();
        assert!(!bool::from(either), "{bytes:02x?}");
    }
}

#[test]
fn any_bytes_get_the_verdict_of_dalek() {
    let (mut rng, mut accepted) = (rng(), 0);
    for _ in 0..1000 {
        let bytes = random(&mut rng);
        let ours = Point::from_bytes(&bytes).into_option();
        let theirs = CompressedRistretto(bytes).decompress();
        assert_eq!(
            ours.map(|it| it.to_bytes()),
            theirs.map(|it| it.compress().0)
        );
        accepted += u32::from(ours.is_some());
    }
    assert!(accepted > 30);
}

#[test]
fn derived_points_and_their_arithmetic_agree_with_dalek() {
    let mut rng = rng();
    let (mut p, mut their_p) = (Point::identity(), Theirs::default());
    let inputs = [[0; 64], [0xff; 64], [1; 64]].into_iter();
    for bytes in inputs.chain([(); 64].map(|()| random(&mut rng))) {
        let (q, their_q) = (
            Point::from_uniform_bytes(&bytes),
            Theirs::from_uniform_bytes(&bytes),
        );
        let (k, their_k) = scalars(random(&mut rng));
        assert_same(q, their_q);
        assert_same(p + q.double(), their_p + their_q + their_q);
        assert_same(p - q, their_p - their_q);
        assert_same(multiple(&q, &k), their_q * their_k);
        assert_same(Point::mul_by_generator(&k), Theirs::mul_base(&their_k));
        assert_eq!(p == q, their_p == their_q);
        // It is often another of the four points that stand for the neutral element.
        let nothing = q * k + q * (Scalar::ONE - k) - q;
        assert!(bool::from(nothing.is_identity()) && nothing.to_bytes() == [0; 32]);
        (p, their_p) = (q, their_q);
    }
}

#[test]
fn sums_agree_with_dalek() {
    let mut rng = rng();
    let (mut terms, mut expected) = (Vec::new(), Theirs::default());
    for count in 0..=300 {
        if [0, 1, 2, 32, 33, 127, 128, 300].contains(&count) {
            assert_same(sum_of_multiples_vartime(&terms), expected);
        }
        let (bytes, (k, their_k)) = (random(&mut rng), scalars(random(&mut rng)));
        terms.push((Point::from_uniform_bytes(&bytes), k));
        expected += Theirs::from_uniform_bytes(&bytes) * their_k;
    }
}

#[test]
fn a_random_point_is_derived_from_64_bytes() {
    assert_same(
        Point::random(&mut rng()),
        Theirs::from_uniform_bytes(&random(&mut rng())),
    );
}
