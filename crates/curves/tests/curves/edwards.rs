//! `edwards::Point` on real curves, against dalek, RFC 8032 and values from Python.

use curve25519_dalek::constants::EIGHT_TORSION;
use curve25519_dalek::{EdwardsPoint, Scalar as TheirScalar};
use elliptic_curve::group::{Group, GroupEncoding};
use hex_literal::hex;
use primefold::fields::{curve448, curve25519, dstu256_435};
use primefold::prime_field;
use primefold::zeroize::Zeroize;
use primefold_curves::dstu9041::{self, E256};
use primefold_curves::edwards::{Edwards448, Edwards25519, Point};
use primefold_curves::edwards_curve;
use shake::{ExtendableOutput, Shake256, Update};

use crate::{random, rng};

#[test]
fn edwards25519_is_the_subgroup_of_dalek() {
    let decode = |point: EdwardsPoint| {
        Point::<Edwards25519>::from_bytes(&point.compress().0.into()).into_option()
    };
    let mut rng = rng();
    for _ in 0..8 {
        let [j, k] = [(); 2].map(|()| TheirScalar::from_bytes_mod_order(random(&mut rng)));
        let theirs = EdwardsPoint::mul_base(&j);
        let ours = decode(theirs).unwrap();
        let product = ours * curve25519::Scalar::from_le_bytes(k.as_bytes()).unwrap() + ours;
        assert_eq!(product.to_bytes().0, (theirs * k + theirs).compress().0);
        for torsion in &EIGHT_TORSION[1..] {
            assert_eq!([decode(theirs + torsion), decode(*torsion)], [None; 2]);
        }
    }
}

/// The first key of RFC 8032, section 7.4.
#[test]
fn edwards448_has_the_encoding_of_the_rfc() {
    let seed = hex!(
        "6c82a562cb808d10d632be89c8513ebf6c929f34ddfa8c9f63c9960ef6e348a3"
        "528c8a3fcc2f044e39a3fc5b94492f8f032e7549a20098f95b"
    );
    let mut public = hex!(
        "5fd7449b59b461fd2ce787ec616ad46a1da1342485a70e1f8a0ea75d80e96778"
        "edf124769b46c7061bd6783df1e50f6cd1fa1abeafe8256180"
    );
    let mut secret = [0; 56];
    Shake256::default()
        .chain(seed)
        .finalize_xof_into(&mut secret);
    (secret[0], secret[55]) = (secret[0] & 0xfc, secret[55] | 0x80);
    let scalar = curve448::Scalar::from_le_bytes_reduced(&secret);

    let point = Point::<Edwards448>::mul_by_generator(&scalar);
    assert_eq!(point.to_bytes().0, public);
    assert_eq!(Point::from_bytes(&public.into()).unwrap(), point);
    public[56] |= 0x40;
    assert!(bool::from(
        Point::<Edwards448>::from_bytes(&public.into()).is_none()
    ));
}

prime_field! { Fe: "21888242871839275222246405745257275088548364400416034343698204186575808495617" }
prime_field! { Fr: "2736030358979909402780800718157159386076813972158567259200215660948447373041" }

// Baby Jubjub with each `x` divided by 2^16, which makes `a` too long to count as small.
edwards_curve! {
    struct Stretched {
        field: Fe,
        scalar: Fr,
        cofactor: 8,
        a: "168700*2^32",
        d: "168696*2^32",
        x: "12285164446626353485888232076925382505479503946151354706377336595397376199574",
        y: "16950150798460657717958625567821834550301663161624707787222815936182638968203",
    }
}

/// The points are Baby Jubjub's, and the results are from the affine law in Python's integers.
#[test]
fn a_long_coefficient_gives_the_values_of_baby_jubjub() {
    let point = |coordinates: [&str; 2]| {
        let [x, y] = coordinates.map(|text| text.parse::<Fe>().unwrap());
        Point::<Stretched>::from_coordinates(x * Fe::from(1 << 16).invert().unwrap(), y).unwrap()
    };
    let p = point([
        "17777552123799933955779906779655732241715742912184938656739573121738514868268",
        "2626589144620713026669568689430873010625803728049924121243784502389097019475",
    ]);
    let q = point([
        "16540640123574156134436876038791482806971768689494387082833631921987005038935",
        "20819045374670962167435360035096875258406992893633759881276124905556507972311",
    ]);
    let sum = point([
        "7916061937171219682591368294088513039687205273691143098332585753343424131937",
        "14035240266687799601661095864649209771790948434046947201833777492504781204499",
    ]);
    let double = point([
        "6890855772600357754907169075114257697580319025794532037257385534741338397365",
        "4338620300185947561074059802482547481416142213883829469920100239455078257889",
    ]);
    let product = point([
        "16871057677080962643396554484752422725530098410877647434856022441429051076005",
        "2576599640423555306229129554818298432538661839058104045445329400734852901939",
    ]);
    assert_eq!([p + q, p.double()], [sum, double]);
    let k = Fr::from(3).pow([1000]);
    assert_eq!(
        [Point::mul_by_generator(&k), Point::generator() * k],
        [product; 2]
    );
    assert_eq!(Point::from_bytes(&product.to_bytes()).unwrap(), product);
}

#[test]
fn a_point_of_dstu_9041_converts_both_ways() {
    let k = dstu256_435::Scalar::from(0x25);
    let standard = dstu9041::Point::<E256>::mul_by_generator(&k);
    let (x, y) = standard.coordinates();
    let usual = Point::<E256>::from_coordinates(y, x).unwrap();
    assert_eq!(Point::from(standard), usual);
    assert_eq!(dstu9041::Point::from(usual.double()), standard + standard);
    assert_eq!(usual.to_bytes().len(), 33);
    assert_eq!(Point::from_bytes(&usual.to_bytes()).unwrap(), usual);
}

#[test]
#[allow(clippy::op_ref, reason = "each form must compile")]
fn operators_take_values_and_references() {
    let mut rng = rng();
    let [p, q] = [(); 2].map(|()| Point::<Edwards25519>::random(&mut rng));
    let three = curve25519::Scalar::from(3);
    assert_ne!(p, q);
    assert_eq!(
        [&p + &q, &p + q, p + &q, &p - -&q, [p, q].into_iter().sum()],
        [p + q; 5]
    );
    assert_eq!([&p * &three, &p * three, p * &three], [p + p + p; 3]);

    let mut r = p;
    r += q;
    r *= &three;
    r -= &q;
    assert_eq!(r, p * three + q.double());
    r.zeroize();
    assert_eq!(r.coordinates(), (0.into(), 1.into()));
}
