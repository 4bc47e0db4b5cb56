//! RustCrypto's test macros on our types, and its P-256 as the oracle.

use ecdsa::dev::TestVector;
use hex_literal::hex;
use primefold::crypto_bigint::{ArrayEncoding, U256};
use primefold::elliptic_curve::ops::ReduceNonZero;
use primefold::ff::FromUniformBytes;
use primefold::fields::p256::Scalar;

/// `test_primefield!` is these three macros and `test_primefield_constants!`. That one reads
/// `MODULUS` without `0x` and converts a `u32`, so its tests are restated here.
macro_rules! field_tests {
    ($($module:ident: $F:ty,)*) => {$(mod $module {
        use std::ops::Add;

        use primefield::bigint::{JacobiSymbol, Odd, U256, modular::Retrieve};
        use primefold::ff::PrimeField;

        type F = $F;

        /// `primefield`'s name for a product.
        trait Multiply: PrimeField {
            fn multiply(&self, other: &Self) -> Self {
                *self * other
            }
        }
        impl Multiply for F {}

        primefield::test_field_identity!(F);
        primefield::test_field_invert!(F);
        primefield::test_field_sqrt!(F);

        #[test]
        fn constants() {
            let modulus = Odd::<U256>::from_be_hex(&F::MODULUS[2..]);
            let t = primefield::compute_t(modulus.as_ref()).to_words();
            let generator = F::MULTIPLICATIVE_GENERATOR;
            assert_eq!(generator.retrieve().jacobi_symbol(&modulus), JacobiSymbol::MinusOne);
            assert_eq!(generator.pow_vartime(t), F::ROOT_OF_UNITY);
            let ones = [
                F::DELTA.pow_vartime(t),
                F::ROOT_OF_UNITY.square_n(F::S),
                F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV,
                F::from(2) * F::TWO_INV,
            ];
            assert_eq!(ones, [F::ONE; 4]);
        }
    })*};
}

field_tests! {
    named_field: primefold::fields::p256::FieldElement,
    named_scalar: primefold::fields::p256::Scalar,
    struct_field: super::own::Field,
    struct_scalar: super::own::Order,
}

/// P-256 again, on a user's structs.
mod own {
    use primefold::crypto_bigint::{Odd, U256};

    use primefold::elliptic_curve::{Curve, CurveArithmetic, PrimeCurve, consts::U32};
    use primefold::primeorder::{self, PrimeCurveParams, mul_backend, point_arithmetic};

    primefold::prime_field! { pub struct Field: "2^256 - 2^224 + 2^192 + 2^96 - 1" }
    primefold::prime_field! {
        pub struct Order: "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551"
    }

    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
    pub struct P256;

    impl Curve for P256 {
        type FieldBytesSize = U32;
        type Uint = U256;
        const ORDER: Odd<U256> = Order::modulus().to_odd().expect_copied("odd");
    }

    impl PrimeCurve for P256 {}

    impl CurveArithmetic for P256 {
        type AffinePoint = primeorder::AffinePoint<Self>;
        type ProjectivePoint = primeorder::ProjectivePoint<Self>;
        type Scalar = Order;
    }

    impl primeorder::FieldArithmetic for P256 {
        type FieldElement = Field;
    }

    impl PrimeCurveParams for P256 {
        type PointArithmetic = point_arithmetic::EquationAIsMinusThree;
        type Backend = mul_backend::VariableOnly;

        const EQUATION_A: Field = Field::from_i64(-3);
        const EQUATION_B: Field =
            hex("5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b");
        const GENERATOR: (Field, Field) = (
            hex("6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296"),
            hex("4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5"),
        );
    }

    impl ecdsa::EcdsaCurve for P256 {
        const NORMALIZE_S: bool = false;
    }

    const fn hex(text: &str) -> Field {
        Field::from_hex(text).unwrap()
    }
}

/// RFC 6979, A.2.5, with SHA-256 and the message "sample".
const VECTORS: &[TestVector] = &[TestVector {
    d: &hex!("c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721"),
    q_x: &hex!("60fed4ba255a9d31c961eb74c6356d68c049b8923b61fa6ce669622e60f29fb6"),
    q_y: &hex!("7903fe1008b8bc99a41ae9e95628bc64f2f1b20c2d7e9f5177a3c294d4462299"),
    k: &hex!("a6e3c57dd01abe90086538398355dd4c3b17aa873382b0f24d6129493d8aad60"),
    m: &hex!("af2bdbe1aa9b6ec1e2ade1d694f41fc71a831d0268e9891562113d8a62add1bf"),
    r: &hex!("efd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716"),
    s: &hex!("f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8"),
}];

macro_rules! ecdsa_tests {
    ($($module:ident: $Curve:path,)*) => {$(mod $module {
        mod signing {
            ecdsa::new_signing_test!($Curve, crate::rustcrypto::VECTORS);
        }
        mod verification {
            ecdsa::new_verification_test!($Curve, crate::rustcrypto::VECTORS);
        }
    })*};
}

ecdsa_tests! {
    named_curve: primefold_curves::NistP256,
    struct_curve: crate::rustcrypto::own::P256,
}

#[test]
fn scalars_reduce_as_p256_does() {
    let order: U256 = Scalar::modulus();
    let near = |x: U256| (0..5u8).map(move |i| x.wrapping_add(&i.into()).wrapping_sub(&2u8.into()));
    for integer in near(U256::ZERO).chain(near(order)) {
        let bytes = integer.to_be_byte_array();
        let expected = p256::Scalar::reduce_nonzero(&integer).to_bytes();
        assert_eq!(Scalar::reduce_nonzero(&integer).to_bytes(), expected);
        assert_eq!(own::Order::reduce_nonzero(&bytes).to_bytes(), expected);

        let wide: [u8; 64] = [[0xc3; 32], bytes.0].as_flattened().try_into().unwrap();
        let expected = p256::Scalar::from_uniform_bytes(&wide).to_bytes();
        assert_eq!(Scalar::from_uniform_bytes(&wide).to_bytes(), expected);
    }
}
