//! Declares a curve as a user would.

macro_rules! curve {
    ($vis:vis $name:ident, $Fe:ty, $Scalar:ty, $bytes:ty, $uint:ty, $order:ident, $Formulas:ident, $new:expr, $a:expr, $b:expr, $x:expr, $y:expr) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $vis struct $name;

        const _: () = {
            use elliptic_curve::bigint::{ByteOrder, Odd};
            use elliptic_curve::hazmat::FieldArithmetic;
            use elliptic_curve::{CurveArithmetic, PrimeCurve};
            use primefold::primeorder::{self, AffinePoint, PrimeCurveParams, ProjectivePoint};

            impl elliptic_curve::Curve for $name {
                type FieldBytesSize = $bytes;
                type Uint = $uint;
                const ORDER: Odd<$uint> = <$Scalar>::modulus().to_odd().expect_copied("odd");
                const FIELD_ENDIANNESS: ByteOrder = ByteOrder::$order;
            }

            impl PrimeCurve for $name {}

            impl CurveArithmetic for $name {
                type AffinePoint = AffinePoint<Self>;
                type ProjectivePoint = ProjectivePoint<Self>;
                type Scalar = $Scalar;
            }

            impl FieldArithmetic for $name {
                type FieldElement = $Fe;
            }

            impl PrimeCurveParams for $name {
                type PointArithmetic = primeorder::point_arithmetic::$Formulas;
                type Backend = Self;
                const EQUATION_A: $Fe = $new($a);
                const EQUATION_B: $Fe = $new($b);
                const GENERATOR: ($Fe, $Fe) = ($new($x), $new($y));
            }
        };

        primefold_curves::mul_backend!($name);
    };
}
pub(crate) use curve;
