//! The scalars at which incomplete formulas fail on the real curves, against `primeorder`'s complete
//! ones.

use elliptic_curve::ops::MulByGeneratorVartime;
use elliptic_curve::point::AffineCoordinates;
use elliptic_curve::{Field, Group, NonZeroScalar};
use primefold::PrimeElement;
use primefold::primeorder::{PrimeCurveParams, ProjectivePoint};
use primefold_curves::{
    BrainpoolP256r1, BrainpoolP384r1, BrainpoolP512r1, NistP192, NistP224, NistP256, NistP384,
    NistP521, Secp256k1, diffie_hellman,
};

fn near_zero_and_the_order<
    C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>,
>(
    reach: u64,
) {
    let base = ProjectivePoint::<C>::GENERATOR;
    let start = -C::Scalar::from(reach);
    let mut expected = base * start;
    for k in (0..=2 * reach).map(|i| start + C::Scalar::from(i)) {
        assert_eq!(ProjectivePoint::mul_by_generator(&k), expected, "{k}·G");
        if let Some(secret) = NonZeroScalar::<C>::new(k).into_option() {
            let shared = diffie_hellman(secret, base.to_affine());
            assert_eq!(
                shared.raw_secret_bytes(),
                &expected.to_affine().x(),
                "{k}·P"
            );
        }
        expected += base;
    }
}

fn verification<C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>>() {
    let (base, mut rng) = (ProjectivePoint::<C>::GENERATOR, crate::rng());
    let (zero, one) = (C::Scalar::ZERO, C::Scalar::ONE);
    let [r, s] = [(); 2].map(|()| C::Scalar::random(&mut rng));
    let scalars = [zero, one, one.double(), -one, one.half(), r, s];
    for j in [zero, one, -one, s] {
        let point = base * j;
        for b in scalars {
            // The two halves are equal, opposite or unrelated, or the first is nothing.
            for a in [b * j, -b * j, r, zero] {
                let sum =
                    MulByGeneratorVartime::mul_by_generator_and_mul_add_vartime(&a, &b, &point);
                assert_eq!(sum, base * (a + b * j), "{a}·G + {b}·({j}·G)");
            }
        }
    }
}

macro_rules! tests {
    ($($name:ident: $Curve:ty, $reach:expr;)*) => {$(
        #[test]
        fn $name() {
            near_zero_and_the_order::<$Curve>($reach);
            verification::<$Curve>();
        }
    )*};
}

tests! {
    p192: NistP192, 1 << 10;
    p224: NistP224, 1 << 10;
    p256: NistP256, 1 << 10;
    p384: NistP384, 1 << 10;
    p521: NistP521, 1 << 10;
    secp256k1: Secp256k1, 1 << 10;
    // These are slower. Twice a digit is below 2^6.
    brainpool_p256r1: BrainpoolP256r1, 1 << 6;
    brainpool_p384r1: BrainpoolP384r1, 1 << 6;
    brainpool_p512r1: BrainpoolP512r1, 1 << 6;
}
