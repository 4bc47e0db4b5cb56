//! Two curves of RFC 5639, declared as `examples/brainpool.rs` declares the first.

use primefold::crypto_bigint::{Odd, U256, U384};
use primefold::elliptic_curve::consts::{U32, U48};
use primefold::{elliptic_curve, prime_field, primeorder};
use primefold_curves::ecdsa;
use sha2::{Sha256, Sha384};

macro_rules! curve {
    (
        $name:ident, $Fe:ident, $Scalar:ident, $bytes:ty, $uint:ty, $digest:ty,
        p: $p:literal, n: $n:literal, a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal,
    ) => {
        prime_field! { pub $Fe: $p }
        prime_field! { pub $Scalar: $n }

        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name;

        impl elliptic_curve::Curve for $name {
            type FieldBytesSize = $bytes;
            type Uint = $uint;
            const ORDER: Odd<$uint> = $Scalar::modulus().to_odd().expect_copied("an odd prime");
        }
        impl elliptic_curve::PrimeCurve for $name {}
        impl elliptic_curve::CurveArithmetic for $name {
            type AffinePoint = primeorder::AffinePoint<Self>;
            type ProjectivePoint = primeorder::ProjectivePoint<Self>;
            type Scalar = $Scalar;
        }
        impl primeorder::FieldArithmetic for $name {
            type FieldElement = $Fe;
        }
        impl primeorder::PrimeCurveParams for $name {
            type PointArithmetic = primeorder::point_arithmetic::EquationAIsGeneric;
            type Backend = Self;
            const EQUATION_A: $Fe = $Fe::from_hex($a).unwrap();
            const EQUATION_B: $Fe = $Fe::from_hex($b).unwrap();
            const GENERATOR: ($Fe, $Fe) = ($Fe::from_hex($x).unwrap(), $Fe::from_hex($y).unwrap());
        }
        primefold_curves::mul_backend!($name);
        impl ecdsa::EcdsaCurve for $name {
            const NORMALIZE_S: bool = false;
        }
        impl ecdsa::DigestAlgorithm for $name {
            type Digest = $digest;
        }
    };
}

curve! {
    P256r1, Fe256, Scalar256, U32, U256, Sha256,
    p: "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377",
    n: "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7",
    a: "7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
    b: "26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
    x: "8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
    y: "547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
}

curve! {
    P384r1, Fe384, Scalar384, U48, U384, Sha384,
    p: "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53",
    n: "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565",
    a: "7bc382c63d8c150c3c72080ace05afa0c2bea28e4fb22787139165efba91f90f8aa5814a503ad4eb04a8c7dd22ce2826",
    b: "04a8c7dd22ce28268b39b55416f0447c2fb77de107dcd2a62e880ea53eeb62d57cb4390295dbc9943ab78696fa504c11",
    x: "1d1c64f068cf45ffa2a63a81b7c13f6b8847a3e77ef14fe3db7fcafe0cbd10e8e826e03436d646aaef87b2e247d4af1e",
    y: "8abe1d7520f9c2a45cb1eb8e95cfd55262b70b29feec5864e19c054ff99129280e4646217791811142820341263c5315",
}
