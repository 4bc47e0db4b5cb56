//! P-256 as a user would declare it: with the doubling for any `a`, and a table computed at run time.

use primefold::crypto_bigint::{Odd, U256};
use primefold::fields::p256::{FieldElement, Scalar};
use primefold::primeorder::point_arithmetic::EquationAIsGeneric;
use primefold::primeorder::{
    AffinePoint, FieldArithmetic, MulBackend, PrimeCurveParams, ProjectivePoint,
};
use primefold_curves::NistP256;
use primefold_curves::elliptic_curve::consts::U32;
use primefold_curves::elliptic_curve::{Curve, CurveArithmetic, PrimeCurve};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Own;

impl Curve for Own {
    type FieldBytesSize = U32;
    type Uint = U256;
    const ORDER: Odd<U256> = NistP256::ORDER;
}

impl PrimeCurve for Own {}

impl CurveArithmetic for Own {
    type AffinePoint = AffinePoint<Self>;
    type ProjectivePoint = ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for Own {
    type FieldElement = FieldElement;
}

impl PrimeCurveParams for Own {
    type PointArithmetic = EquationAIsGeneric;
    type Backend = Self;
    const EQUATION_A: FieldElement = NistP256::EQUATION_A;
    const EQUATION_B: FieldElement = NistP256::EQUATION_B;
    const GENERATOR: (FieldElement, FieldElement) = NistP256::GENERATOR;
}

primefold_curves::mul_backend!(Own);

pub fn run(probe: &mut probe::Probe) {
    // The first product fills the table, from public values.
    core::hint::black_box(<Own as MulBackend<Own>>::mul_by_generator(&Scalar::ONE));
    crate::curve::weierstrass::<Own>(probe, "own");
}
