//! The new items of `primefold-curves`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Mul;

use primefold::crypto_bigint::{Odd, U64};
use primefold::fields::{dstu256_435, p256};
use primefold::primeorder::{self, AffinePoint, MulBackend, ProjectivePoint};
use primefold::rand_core::CryptoRng;
use primefold::strategy::Barrett;
use primefold::zeroize::ZeroizeOnDrop;
use primefold_curves::dstu9041::{E256, Point};
use primefold_curves::elliptic_curve::ecdh::SharedSecret;
use primefold_curves::elliptic_curve::group::Group;
use primefold_curves::elliptic_curve::ops::MulVartime;
use primefold_curves::elliptic_curve::{self, NonZeroScalar, ScalarValue};
use primefold_curves::hash2curve::{GroupDigest, MapToCurve};
use primefold_curves::{self as curves, diffie_hellman, ed448, ed25519};

use crate::v1::{PlainError, has};

primefold::prime_field! { struct Fe: "17" }
primefold::prime_field! { struct Scalar: "19" }

/// `y² = x³ + 2x + 2`, on which `2·(5, 1) = (6, 3)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Tiny;

impl elliptic_curve::Curve for Tiny {
    type FieldBytesSize = elliptic_curve::consts::U1;
    type Uint = U64;
    const ORDER: Odd<U64> = Scalar::modulus().to_odd().expect_copied("odd");
}
impl elliptic_curve::PrimeCurve for Tiny {}
impl elliptic_curve::CurveArithmetic for Tiny {
    type AffinePoint = AffinePoint<Self>;
    type ProjectivePoint = ProjectivePoint<Self>;
    type Scalar = Scalar;
}
impl primeorder::FieldArithmetic for Tiny {
    type FieldElement = Fe;
}
impl primeorder::PrimeCurveParams for Tiny {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsGeneric;
    type Backend = Self;
    const EQUATION_A: Fe = Fe::from_u64(2);
    const EQUATION_B: Fe = Fe::from_u64(2);
    const GENERATOR: (Fe, Fe) = (Fe::from_u64(5), Fe::ONE);
}
curves::mul_backend!(Tiny);

pub fn run() {
    let two = NonZeroScalar::<Tiny>::new(2.into()).unwrap();
    let base = ProjectivePoint::<Tiny>::mul_by_generator(&Scalar::ONE).to_affine();
    let shared: SharedSecret<Tiny> = diffie_hellman::<Tiny>(two, base);
    assert_eq!(shared.raw_secret_bytes().0, [6]);
    let borrowed: fn(&NonZeroScalar<Tiny>, &AffinePoint<Tiny>) -> SharedSecret<Tiny> =
        |secret, public| diffie_hellman(secret, public);
    assert_eq!(borrowed(&two, &base).raw_secret_bytes().0, [6]);

    macro_rules! scalars {
        ($($Scalar:ty, $C:ty;)*) => {$(
            has!($C: MulBackend<$C>);
            has!($Scalar: From<ScalarValue<$C>> + Into<ScalarValue<$C>>);
            has!($Scalar: From<NonZeroScalar<$C>> + TryInto<NonZeroScalar<$C>>);
            has!($Scalar: Mul<AffinePoint<$C>> + for<'a> Mul<&'a AffinePoint<$C>>);
            has!($Scalar: Mul<ProjectivePoint<$C>> + for<'a> Mul<&'a ProjectivePoint<$C>>);
            has!($Scalar: MulVartime<AffinePoint<$C>> + MulVartime<ProjectivePoint<$C>>);
        )*};
    }
    scalars!(Scalar, Tiny; p256::Scalar, curves::NistP256;);

    has!(curves::NistP256: GroupDigest + MapToCurve<FieldElement = p256::FieldElement>);
    has!(curves::NistP384: GroupDigest);
    has!(curves::NistP521With<Barrett>: GroupDigest);
    has!(curves::Secp256k1: GroupDigest);
    let _: fn(&dstu256_435::Scalar) -> Point<E256> = Point::mul_by_generator;

    macro_rules! contexts {
        ($($module:ident $len:literal),*) => {$({
            use $module::{Context, SigningKey as Key, VerifyError};
            type Signature = [u8; 2 * $len];
            type Verify<M> = fn(&[u8; $len], Context, &M, &Signature) -> Result<(), VerifyError>;

            const _: Option<Context<'static>> = Context::new(b"");
            has!(Context: Copy + Debug + Default + Eq + Hash + Send + Sync);
            let _: fn(&Key, Context, &[u8]) -> Signature = Key::sign_in_context;
            let _: fn(&Key, Context, &[u8; 64]) -> Signature = Key::sign_prehashed;
            let _: Verify<[u8]> = $module::verify_in_context;
            let _: Verify<[u8; 64]> = $module::verify_prehashed;
        })*};
    }
    contexts!(ed25519 32, ed448 57);
    let _: Option<ed448::Context> = ed25519::Context::new(b"");

    use ed448::{SigningKey as Key, VerifyError};
    type Verify = fn(&[u8; 57], &[u8], &[u8; 114]) -> Result<(), VerifyError>;
    let _: fn(&mut (dyn CryptoRng + 'static)) -> Key = Key::generate;
    let _: [fn(&[u8; 57]) -> Key; 2] = [Key::from_seed, Key::from_seed_with::<Barrett>];
    let _: fn(&Key) -> &[u8; 57] = Key::seed;
    let _: fn(&Key) -> [u8; 57] = Key::public_key;
    let _: [fn(&Key, &[u8]) -> [u8; 114]; 2] = [Key::sign, Key::sign_with::<Barrett>];
    let _: [Verify; 2] = [ed448::verify, ed448::verify_with::<Barrett>];
    let _ = [
        VerifyError::PublicKey,
        VerifyError::Signature,
        VerifyError::Mismatch,
    ];
    has!(Key: Clone + Debug + Send + Sync + ZeroizeOnDrop);
    has!(VerifyError: PlainError);
}
