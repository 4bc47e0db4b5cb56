//! A user's crate, for `tests/curves/refusals.rs`. Each declaration to be refused is on one line.
#![no_std]
#![forbid(unsafe_code, deprecated)]

use primefold::prime_field;
use primefold_curves::{edwards_curve, weierstrass_curve};

prime_field! { pub F11: "11" }
prime_field! { pub F13: "13" }
prime_field! { pub F17: "17" }
prime_field! { pub F31: "31" }
prime_field! { pub F43: "43" }
prime_field! { pub F131: "131" }
prime_field! { pub F137: "137" }
prime_field! { pub F251: "251" }
prime_field! { pub F257: "257" }
prime_field! { pub F1103: "1103" }
prime_field! { pub F1123: "1123" }
prime_field! { pub struct Own31: "31" }
prime_field! { pub struct Own137: "137", byte_order = little }
prime_field! { pub Little31: "31", byte_order = little }
prime_field! { pub Little43: "43", byte_order = little }

/// Sound curves, among items that are named like those that the macros use.
#[allow(non_camel_case_types)]
pub mod crowded {
    use super::{F17 as A, F43 as Scalar, Own31 as Field, Own137 as Params};

    pub struct bool;
    pub struct u8;
    pub struct usize;
    pub struct i32;
    pub struct Extended;
    pub struct Option;
    pub struct Point;
    pub struct Lazy;
    pub struct Size;
    pub struct FieldElement;
    pub trait Copy {}
    pub mod core {}
    pub mod ecdsa {}
    pub mod elliptic_curve {}

    primefold_curves::weierstrass_curve! {
        /// It has every option but the digest.
        pub struct Curve {
            field: Field, scalar: Scalar, a: "0", b: "3", x: "1", y: "2",
            table: true, oid: "1.2.3.4", low_s: false, compress: true,
        }
    }

    primefold_curves::edwards_curve! {
        pub struct Deref { field: Params, scalar: A, cofactor: 8, a: "-1", d: "10", x: "-12", y: "11" }
    }
}

weierstrass_curve! { pub struct Cusp { field: F31, scalar: F43, a: "0", b: "0", x: "1", y: "1" } } // refused: singular
weierstrass_curve! { pub struct Node { field: F31, scalar: F43, a: "-3", b: "2", x: "2", y: "2" } } // refused: singular
weierstrass_curve! { pub struct Zeros { field: F31, scalar: F43, a: "0", b: "3", x: "0", y: "0" } } // refused: neutral
weierstrass_curve! { pub struct Slip { field: F31, scalar: F43, a: "0", b: "3", x: "1", y: "3" } } // refused: not on the curve
weierstrass_curve! { pub struct Order { field: F31, scalar: F17, a: "0", b: "3", x: "1", y: "2" } } // refused: outside the subgroup
weierstrass_curve! { pub struct Order2 { field: F31, scalar: F17, a: "1", b: "13", x: "10", y: "0" } } // refused: outside the subgroup
weierstrass_curve! { pub struct Order34 { field: F31, scalar: F17, a: "1", b: "13", x: "27", y: "21" } } // refused: outside the subgroup
weierstrass_curve! { pub struct Cofactor { field: F31, scalar: F17, a: "1", b: "13", x: "28", y: "18" } } // refused: has a cofactor
weierstrass_curve! { pub struct Short { field: F11, scalar: F13, a: "1", b: "6", x: "10", y: "9", table: false } } // refused: at least 17
weierstrass_curve! { pub struct Anomalous { field: F31, scalar: F31, a: "1", b: "16", x: "30", y: "18" } } // refused: order equals p
weierstrass_curve! { pub struct LittleField { field: Little31, scalar: F43, a: "0", b: "3", x: "1", y: "2" } } // refused: little-endian
weierstrass_curve! { pub struct LittleScalar { field: F31, scalar: Little43, a: "0", b: "3", x: "1", y: "2" } } // refused: little-endian
weierstrass_curve! { pub struct Lengths { field: F251, scalar: F257, a: "1", b: "16", x: "248", y: "194" } } // refused: same length in bytes
weierstrass_curve! { pub struct Word { field: F31, scalar: F43, a: "zero", b: "3", x: "1", y: "2" } } // refused: `a` is not a number
weierstrass_curve! { pub struct Long { field: F31, scalar: F43, a: "0", b: "3", x: "1", y: "33" } } // refused: `y` is not a number between
weierstrass_curve! { pub struct Oid { field: F31, scalar: F43, a: "0", b: "3", x: "1", y: "2", oid: "1..2" } } // refused: `oid` is malformed
weierstrass_curve! { pub struct Twice { field: F31, scalar: F43, a: "0", b: "3", x: "1", y: "2", low_s: true, low_s: true } } // refused: repeated option
weierstrass_curve! { pub struct Keyed { field: F31, scalar: F17, cofactor: 2, a: "1", b: "13", x: "28", y: "18" } } // refused: no cofactor

edwards_curve! { pub struct NoA { field: F137, scalar: F17, cofactor: 8, a: "0", d: "10", x: "125", y: "11" } } // refused: singular
edwards_curve! { pub struct NoD { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "0", x: "125", y: "11" } } // refused: singular
edwards_curve! { pub struct Equal { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "136", x: "125", y: "11" } } // refused: singular
edwards_curve! { pub struct Neutral { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "10", x: "0", y: "1" } } // refused: neutral
edwards_curve! { pub struct Off { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "10", x: "125", y: "12" } } // refused: not on the curve
edwards_curve! { pub struct Half { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "10", x: "0", y: "-1" } } // refused: outside the subgroup
edwards_curve! { pub struct Mixed { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "10", x: "-125", y: "-11" } } // refused: outside the subgroup
edwards_curve! { pub struct Incomplete { field: F131, scalar: F17, cofactor: 8, a: "-7", d: "20", x: "33", y: "17" } } // refused: outside the subgroup
edwards_curve! { pub struct Thirteen { field: F137, scalar: F13, cofactor: 8, a: "-1", d: "10", x: "125", y: "11" } } // refused: at least 17
edwards_curve! { pub struct Same { field: F137, scalar: F137, cofactor: 8, a: "-1", d: "10", x: "125", y: "11" } } // refused: order equals p
edwards_curve! { pub struct Six { field: F137, scalar: F17, cofactor: 6, a: "-1", d: "10", x: "125", y: "11" } } // refused: not a multiple of 4
edwards_curve! { pub struct Four { field: F137, scalar: F17, cofactor: 4, a: "-1", d: "10", x: "125", y: "11" } } // refused: outside Hasse
edwards_curve! { pub struct Square { field: F1123, scalar: F17, cofactor: 68, a: "1", d: "18", x: "122", y: "401" } } // refused: multiple of the order
edwards_curve! { pub struct Unsure { field: F1103, scalar: F17, cofactor: 64, a: "1", d: "12", x: "86", y: "384" } } // refused: not the only
edwards_curve! { pub struct Fraction { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "-121665/121666", x: "125", y: "11" } } // refused: `d` is not a number
edwards_curve! { pub struct Digest { field: F137, scalar: F17, cofactor: 8, a: "-1", d: "10", x: "125", y: "11", low_s: true } } // refused: expected `pub struct

/// A curve whose traits are written by hand.
pub mod by_hand {
    use primefold::crypto_bigint::{Odd, U64};
    use primefold::{elliptic_curve, primeorder};

    use super::{F31, F43};

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Slip;

    impl elliptic_curve::Curve for Slip {
        type FieldBytesSize = elliptic_curve::consts::U1;
        type Uint = U64;
        const ORDER: Odd<U64> = F43::modulus().to_odd().expect_copied("odd");
    }
    impl elliptic_curve::PrimeCurve for Slip {}
    impl elliptic_curve::CurveArithmetic for Slip {
        type AffinePoint = primeorder::AffinePoint<Self>;
        type ProjectivePoint = primeorder::ProjectivePoint<Self>;
        type Scalar = F43;
    }
    impl primeorder::FieldArithmetic for Slip {
        type FieldElement = F31;
    }
    impl primeorder::PrimeCurveParams for Slip {
        type PointArithmetic = primeorder::point_arithmetic::EquationAIsZero;
        type Backend = Self;
        const EQUATION_A: F31 = F31::ZERO;
        const EQUATION_B: F31 = F31::from_u64(3);
        const GENERATOR: (F31, F31) = (F31::ONE, F31::from_u64(3));
    }
    primefold_curves::mul_backend!(Slip); // refused: not on the curve
}
