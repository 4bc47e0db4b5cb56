//! The parameters of the NIST curves and secp256k1.

use core::marker::PhantomData;

use ecdsa::{DigestAlgorithm, EcdsaCurve};
use elliptic_curve::bigint::{Odd, U192, U256, U384, U576};
use elliptic_curve::consts::{U24, U28, U32, U48, U66};
use elliptic_curve::hazmat::FieldArithmetic;
use elliptic_curve::pkcs8::{AssociatedOid, ObjectIdentifier};
use elliptic_curve::point::PointCompression;
use elliptic_curve::{Curve, CurveArithmetic, PrimeCurve, PrimeCurveArithmetic};
use primefold::primeorder::point_arithmetic::{EquationAIsMinusThree, EquationAIsZero};
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use primefold::strategy::Strategy;
use primefold::{PrimeElement, WithStrategy, fields};
use sha2::{Sha224, Sha256, Sha384, Sha512};

use super::endomorphism::split_vartime;
use super::jacobian::Jacobian;
use crate::multiply::table::shipped;
use crate::multiply::whole;

macro_rules! curves {
    ($(
        $(#[$doc:meta])*
        $name:ident, $with:ident {
            fields: $fields:ident, bytes: $bytes:ty, uint: $uint:ty, oid: $oid:literal,
            digest: $digest:ty, low_s: $low_s:literal, compress: $compress:literal,
            a: $a:literal, formulas: $formulas:ty, split: $split:expr,
            b: $b:literal,
            x: $x:literal,
            y: $y:literal,
        }
    )*) => {$(
        $(#[$doc])*
        pub type $name = $with<<fields::$fields::FieldElement as PrimeElement>::Strategy>;

        #[doc = concat!("[`", stringify!($name), "`] with its base field on the strategy `S`.")]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $with<S>(PhantomData<S>);

        impl<S: Strategy> Curve for $with<S> {
            type FieldBytesSize = $bytes;
            type Uint = $uint;
            const ORDER: Odd<$uint> =
                fields::$fields::Scalar::modulus().to_odd().expect_copied("an odd prime");
        }

        impl<S: Strategy> PrimeCurve for $with<S> {}

        impl<S: Strategy> CurveArithmetic for $with<S> {
            type AffinePoint = AffinePoint<Self>;
            type ProjectivePoint = ProjectivePoint<Self>;
            type Scalar = fields::$fields::Scalar;
        }

        impl<S: Strategy> PrimeCurveArithmetic for $with<S> {
            type CurveGroup = ProjectivePoint<Self>;
        }

        impl<S: Strategy> FieldArithmetic for $with<S> {
            type FieldElement = WithStrategy<fields::$fields::FieldElement, S>;
        }

        impl<S: Strategy> PrimeCurveParams for $with<S> {
            type PointArithmetic = $formulas;
            type Backend = Self;
            const EQUATION_A: Self::FieldElement = Self::FieldElement::from_i64($a);
            const EQUATION_B: Self::FieldElement = Self::FieldElement::from_hex($b).unwrap();
            const GENERATOR: (Self::FieldElement, Self::FieldElement) = (
                Self::FieldElement::from_hex($x).unwrap(),
                Self::FieldElement::from_hex($y).unwrap(),
            );
        }

        impl<S: Strategy> $with<S> {
            // Out of line, so that a program has one copy.
            #[inline(never)]
            pub(crate) fn table() -> &'static [[<Self as FieldArithmetic>::FieldElement; 2]] {
                shipped!($fields, 2)
            }
        }

        crate::__mul_backend!([S: Strategy] $with<S>, Self::table(), $split);

        impl<S> PointCompression for $with<S> {
            const COMPRESS_POINTS: bool = $compress;
        }

        impl<S> AssociatedOid for $with<S> {
            const OID: ObjectIdentifier = ObjectIdentifier::new_unwrap($oid);
        }

        impl<S: Strategy> EcdsaCurve for $with<S> {
            const NORMALIZE_S: bool = $low_s;
        }

        impl<S: Strategy> DigestAlgorithm for $with<S> {
            type Digest = $digest;
        }
    )*};
}

curves! {
    /// NIST P-192, which signs with SHA-256. It is too small for new keys.
    NistP192, NistP192With {
        fields: p192, bytes: U24, uint: U192, oid: "1.2.840.10045.3.1.1",
        digest: Sha256, low_s: false, compress: false,
        a: -3, formulas: EquationAIsMinusThree, split: whole::<Jacobian<Self>, 2>,
        b: "64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1",
        x: "188da80eb03090f67cbf20eb43a18800f4ff0afd82ff1012",
        y: "07192b95ffc8da78631011ed6b24cdd573f977a11e794811",
    }

    /// NIST P-224, which signs with SHA-224.
    NistP224, NistP224With {
        fields: p224, bytes: U28, uint: U256, oid: "1.3.132.0.33",
        digest: Sha224, low_s: false, compress: false,
        a: -3, formulas: EquationAIsMinusThree, split: whole::<Jacobian<Self>, 2>,
        b: "b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
        x: "b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
        y: "bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34",
    }

    /// NIST P-256, which signs with SHA-256.
    NistP256, NistP256With {
        fields: p256, bytes: U32, uint: U256, oid: "1.2.840.10045.3.1.7",
        digest: Sha256, low_s: false, compress: false,
        a: -3, formulas: EquationAIsMinusThree, split: whole::<Jacobian<Self>, 2>,
        b: "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
        x: "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        y: "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
    }

    /// NIST P-384, which signs with SHA-384.
    ///
    /// ```
    /// use primefold_curves::{NistP384, diffie_hellman};
    /// use primefold_curves::elliptic_curve::{PublicKey, SecretKey, sec1::ToSec1Point};
    ///
    /// let alice = SecretKey::<NistP384>::from_slice(&[1; 48])?; // Use random keys.
    /// let bob = SecretKey::<NistP384>::from_slice(&[2; 48])?;
    ///
    /// let compressed = bob.public_key().to_sec1_point(true);
    /// let received = PublicKey::<NistP384>::from_sec1_bytes(compressed.as_bytes())?;
    ///
    /// let hers = diffie_hellman(alice.to_nonzero_scalar(), received.as_affine());
    /// let his = diffie_hellman(bob.to_nonzero_scalar(), alice.public_key().as_affine());
    /// assert_eq!(hers.raw_secret_bytes(), his.raw_secret_bytes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    NistP384, NistP384With {
        fields: p384, bytes: U48, uint: U384, oid: "1.3.132.0.34",
        digest: Sha384, low_s: false, compress: false,
        a: -3, formulas: EquationAIsMinusThree, split: whole::<Jacobian<Self>, 2>,
        b: "b3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
        x: "aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7",
        y: "3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
    }

    /// NIST P-521, which signs with SHA-512.
    NistP521, NistP521With {
        fields: p521, bytes: U66, uint: U576, oid: "1.3.132.0.35",
        digest: Sha512, low_s: false, compress: false,
        a: -3, formulas: EquationAIsMinusThree, split: whole::<Jacobian<Self>, 2>,
        b: "0051953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
        x: "00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
        y: "011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
    }

    /// secp256k1, which signs with SHA-256. As in the `k256` crate, a signature's `s` is at most
    /// `n/2`, and verification refuses a higher one: call `normalize_s` on those from OpenSSL.
    Secp256k1, Secp256k1With {
        fields: secp256k1, bytes: U32, uint: U256, oid: "1.3.132.0.10",
        digest: Sha256, low_s: true, compress: true,
        a: 0, formulas: EquationAIsZero, split: split_vartime::<S>,
        b: "7",
        x: "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
        y: "483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
    }
}
