//! A user's curves, on fields of awkward sizes and either byte order.

use elliptic_curve::bigint::{ByteOrder, Odd, U64};
use elliptic_curve::consts::U2;
use elliptic_curve::ops::Reduce;
use elliptic_curve::point::AffineCoordinates;
use elliptic_curve::{FieldBytes, Group, ScalarValue};
use hex_literal::hex;
use primefold::prime_field;
use primefold::primeorder::{self, AffinePoint, ProjectivePoint};

use crate::openssl::agrees_with_openssl;

// `U320` has no `ArrayEncoding`, so this curve's integer is `U384`.
prime_field! { struct Fe320: "0xd35e472036bc4fb7e13c785ed201e065f98fcfa6f6f40def4f92b9ec7893ec28fcd412b1f1b32e27" }
prime_field! { struct Scalar320: "0xd35e472036bc4fb7e13c785ed201e065f98fcfa5b68f12a32d482ec7ee8658e98691555b44c59311" }

primefold_curves::weierstrass_curve! {
    struct BrainpoolP320r1 {
        field: Fe320,
        scalar: Scalar320,
        a: "0x3ee30b568fbab0f883ccebd46d3f3bb8a2a73513f5eb79da66190eb085ffa9f492f375a97d860eb4",
        b: "0x520883949dfdbc42d3ad198640688a6fe13f41349554b49acc31dccd884539816f5eb4ac8fb1f1a6",
        x: "0x43bd7e9afb53d8b85289bcc48ee5bfe6f20137d10a087eb6e7871e2a10a599c710af8d0d39e20611",
        y: "0x14fdd05545ec1cc8ab4093247f77275e0743ffed117182eaa9c77877aaac6ac7d35245d1692e8ee1",
        oid: "1.3.36.3.3.2.8.1.1.9",
        digest: sha2::Sha384,
    }
}

#[test]
fn a_320_bit_curve_agrees_with_openssl() {
    agrees_with_openssl!(
        BrainpoolP320r1,
        pkcs8: hex!(
            "3081a2020100301406072a8648ce3d020106092b240303020801010904818630818302010104282a"
            "3df6867fe923e180d495a98d0af89d118058188cff3befadfa7c08dfe2cc13be8ebb4b7ffb167fa1"
            "5403520004cf1be01cd59367d644b6d277ccb8ecf52d78261759d5085f1cafeb4808d393c83ea223"
            "4f1ec4f5df3e261aad4b4f65d257c83d14a112593c82a2a44122a8cc019dedf735d3f9a1cccb76ef"
            "b0a8f3f1a9"
        ),
        peer: hex!("0329861b6e3ee55057747d3bd455ceb41176a8e64400f094cc76c21d05b31d8c5d9c398038a27864dd"),
        shared: hex!("416efe0a1551bbcef4a8791bfa9aac0749b77136361ec3a48c454ba581b2988e90f7155f002fbd8a"),
        signature: hex!(
            "9203ad78b1a8f40bf71566a5217dd560e5857bf97adfbbafb20b077fac6ee8243d84d373c7e4dd8f"
            "c797898a4214bccabc09101c0f5b7916965e370d06cc41066e8f8d698818c0dddbd9dd9a28bac017"
        ),
    );
}

/// Threads race to fill the table, unless the test above has won.
#[test]
fn a_table_is_whole_in_every_thread() {
    type Point = ProjectivePoint<BrainpoolP320r1>;
    let k = Scalar320::from(3).pow([1000]);
    let threads = [(); 8].map(|()| std::thread::spawn(move || Point::mul_by_generator(&k)));
    for thread in threads {
        assert_eq!(thread.join().unwrap(), Point::GENERATOR * k);
    }
}

prime_field! { TinyFe: "1021", byte_order = little }
prime_field! { TinyScalar: "1009", byte_order = little }

/// `weierstrass_curve!` refuses this byte order, so the traits are written out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Tiny;

impl elliptic_curve::Curve for Tiny {
    type FieldBytesSize = U2;
    type Uint = U64;
    const ORDER: Odd<U64> = TinyScalar::modulus().to_odd().expect_copied("odd");
    const FIELD_ENDIANNESS: ByteOrder = ByteOrder::LittleEndian;
}

impl elliptic_curve::PrimeCurve for Tiny {}

impl elliptic_curve::CurveArithmetic for Tiny {
    type AffinePoint = AffinePoint<Self>;
    type ProjectivePoint = ProjectivePoint<Self>;
    type Scalar = TinyScalar;
}

impl primeorder::FieldArithmetic for Tiny {
    type FieldElement = TinyFe;
}

impl primeorder::PrimeCurveParams for Tiny {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsGeneric;
    type Backend = Self;
    const EQUATION_A: TinyFe = TinyFe::from_u64(2);
    const EQUATION_B: TinyFe = TinyFe::from_u64(6);
    const GENERATOR: (TinyFe, TinyFe) = (TinyFe::from_u64(4), TinyFe::from_u64(936));
}

primefold_curves::mul_backend!(Tiny);

#[test]
fn every_multiple_on_a_tiny_little_endian_curve() {
    let (p, (base_x, base_y)) = (1021, (4, 936));
    let divide = |a: i32, b: i32| (0..p).find(|q| (q * b - a) % p == 0).unwrap();

    // Chords and one tangent, in plain integers.
    let (mut x, mut y) = (base_x, base_y);
    for k in 1..1009u16 {
        if k > 1 {
            let slope = match k {
                2 => divide(3 * x * x + 2, 2 * y),
                _ => divide(y - base_y, x - base_x),
            };
            x = (slope * slope - x - base_x).rem_euclid(p);
            y = (slope * (base_x - x) - base_y).rem_euclid(p);
        }

        let scalar = TinyScalar::reduce(&FieldBytes::<Tiny>::from((k + 9 * 1009).to_le_bytes()));
        let value = ScalarValue::<Tiny>::from(scalar);
        assert_eq!(
            (value.to_bytes().0, value.into()),
            (k.to_le_bytes(), scalar)
        );

        let base = ProjectivePoint::<Tiny>::GENERATOR;
        let by_table = Group::mul_by_generator(&scalar);
        for point in [base * scalar, base.mul_vartime(&scalar), by_table] {
            let point = point.to_affine();
            let coordinates =
                [point.x(), point.y()].map(|bytes| u16::from_le_bytes(bytes.0).into());
            assert_eq!([x, y], coordinates, "k = {k}");
        }
    }
}
