//! The items of `primefold-curves`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Add, Mul, Neg};

use primefold_curves::dstu9041::{self, E256, E256With, E384, E384With, E512, E512With};
use primefold_curves::ecdsa::{DigestAlgorithm, EcdsaCurve};
use primefold_curves::ed25519::{self, SigningKey, VerifyError};
use primefold_curves::elliptic_curve::pkcs8::AssociatedOid;
use primefold_curves::elliptic_curve::point::PointCompression;
use primefold_curves::elliptic_curve::{NonZeroScalar, PrimeCurveArithmetic, ScalarValue};
use primefold_curves::primefold::fields::{dstu256_435, p256};
use primefold_curves::primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use primefold_curves::primefold::rand_core::CryptoRng;
use primefold_curves::primefold::strategy::Barrett;
use primefold_curves::primefold::subtle::{
    Choice, ConditionallySelectable, ConstantTimeEq, CtOption,
};
use primefold_curves::primefold::zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};
use primefold_curves::{self as curves, NistP256, x448, x25519};

use super::{PlainError, has};

type Agreement<const LEN: usize, T = [u8; LEN]> = fn(&[u8; LEN], &[u8; LEN]) -> T;
type Verify = fn(&[u8; 32], &[u8], &[u8; 64]) -> Result<(), VerifyError>;
type Eight = [[u8; 32]; 8];

pub fn run() {
    macro_rules! weierstrass {
        ($($name:ident $with:ident)*) => {$(
            has!(curves::$name: PrimeCurveParams + EcdsaCurve + Hash);
            has!(curves::$name: PrimeCurveArithmetic);
            has!(curves::$with<Barrett>: DigestAlgorithm + AssociatedOid + PointCompression);
        )*};
    }
    weierstrass!(NistP192 NistP192With NistP224 NistP224With NistP256 NistP256With);
    weierstrass!(NistP384 NistP384With NistP521 NistP521With Secp256k1 Secp256k1With);
    has!(p256::Scalar: From<ScalarValue<NistP256>> + Into<ScalarValue<NistP256>>);
    has!(p256::Scalar: From<NonZeroScalar<NistP256>> + TryInto<NonZeroScalar<NistP256>>);
    has!(p256::Scalar: Mul<AffinePoint<NistP256>> + Mul<ProjectivePoint<NistP256>>);

    let _: fn(&[u8; 32]) -> [u8; 32] = x25519::public_key;
    let _: Agreement<32, CtOption<Zeroizing<[u8; 32]>>> = x25519::shared_secret;
    let _: [Agreement<32>; 2] = [x25519::multiply, x25519::multiply_with::<Barrett>];
    let _: fn(&Eight, &Eight) -> Eight = x25519::multiply_eight;
    let _: fn(&[u8; 56]) -> [u8; 56] = x448::public_key;
    let _: Agreement<56, CtOption<Zeroizing<[u8; 56]>>> = x448::shared_secret;
    let _: [Agreement<56>; 2] = [x448::multiply, x448::multiply_with::<Barrett>];

    type Key = SigningKey;
    let _: fn(&mut (dyn CryptoRng + 'static)) -> Key = Key::generate;
    let _: [fn(&[u8; 32]) -> Key; 2] = [Key::from_seed, Key::from_seed_with::<Barrett>];
    let _: fn(&Key) -> &[u8; 32] = Key::seed;
    let _: fn(&Key) -> [u8; 32] = Key::public_key;
    let _: [fn(&Key, &[u8]) -> [u8; 64]; 2] = [Key::sign, Key::sign_with::<Barrett>];
    let _: [Verify; 2] = [ed25519::verify, ed25519::verify_with::<Barrett>];
    let _ = [
        VerifyError::PublicKey,
        VerifyError::Signature,
        VerifyError::Mismatch,
    ];
    has!(Key: Clone + Debug + Send + Sync + ZeroizeOnDrop);
    has!(VerifyError: PlainError);

    type Point = dstu9041::Point<E256>;
    type Fe = dstu256_435::FieldElement;
    let _: fn(Fe, Fe) -> CtOption<Point> = Point::from_coordinates;
    let _: fn(Fe, Choice) -> CtOption<Point> = Point::decompress;
    let _: fn(&Point) -> Choice = Point::is_identity;
    assert_eq!(
        Point::generator().coordinates(),
        <E256 as dstu9041::Curve>::GENERATOR
    );
    assert_eq!(<E256 as dstu9041::Curve>::D, Fe::from(24));
    has!(Point: Copy + Debug + Default + Eq + Send + Sync + Add + Neg + Mul<dstu256_435::Scalar>);
    has!(Point: ConditionallySelectable + ConstantTimeEq + Zeroize);
    has!(E256: dstu9041::Curve<FieldElement = Fe, Scalar = dstu256_435::Scalar>);
    macro_rules! dstu {
        ($($curve:ty),*) => {$(has!($curve: dstu9041::Curve + Debug + Default + Ord + Hash);)*};
    }
    dstu!(
        E384,
        E512,
        E256With<Barrett>,
        E384With<Barrett>,
        E512With<Barrett>
    );
}
