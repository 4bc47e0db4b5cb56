//! The group law of `y² = x³ + ax + b`, for a curve of prime order.

use core::any::TypeId;

use elliptic_curve::point::AffineCoordinates;
use primefold::PrimeElement;
use primefold::ff::{Field, PrimeField};
use primefold::primeorder::point_arithmetic::{EquationAIsMinusThree, EquationAIsZero};
use primefold::primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use primefold::subtle::{Choice, ConditionallySelectable};

use crate::multiply::group::{Group, inverse, times};

/// A curve on primefold's fields.
pub trait Curve: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement> {}

impl<C: PrimeCurveParams<FieldElement: PrimeElement, Scalar: PrimeElement>> Curve for C {}

/// The point `(x/z², y/z³)`, or the identity if `z` is zero.
#[derive(Clone, Copy)]
pub struct Jacobian<C: Curve> {
    xy: [C::FieldElement; 2],
    z: C::FieldElement,
}

impl<C: Curve> Jacobian<C> {
    /// The identity becomes `(0, 0)`. Twice that has `z = 0`, and so do all its multiples.
    pub fn from_affine(point: &AffinePoint<C>) -> Self {
        let element = |repr| C::FieldElement::from_repr(repr).unwrap_or(Field::ZERO);
        Self::from_addend(&[point.x(), point.y()].map(element))
    }

    /// `(x, y)`, or zeros for the identity.
    pub fn coordinates(&self) -> [C::FieldElement; 2] {
        scaled(&self.xy, &inverse(&self.z))
    }

    /// `(3x² + az⁴)/2`.
    #[inline(always)]
    fn half_slope(x: &C::FieldElement, z: &C::FieldElement) -> C::FieldElement {
        let formulas = TypeId::of::<C::PointArithmetic>();
        if formulas == TypeId::of::<EquationAIsMinusThree>() {
            let zz = z.square();
            let third = (*x - zz) * (*x + zz);
            return third + third.half();
        }
        let xx = x.square();
        if formulas == TypeId::of::<EquationAIsZero>() {
            return xx + xx.half();
        }
        xx + (xx + C::EQUATION_A * z.square().square()).half()
    }
}

/// The point as `primeorder` holds it. That crate takes only affine coordinates, and checks them.
/// Zeros fail and give the identity, since a curve of odd order has no point with `y = 0`.
pub fn projective<C: Curve>([x, y]: [C::FieldElement; 2]) -> ProjectivePoint<C> {
    let point = AffinePoint::from_coordinates(&x.to_repr(), &y.to_repr());
    point.unwrap_or(AffinePoint::IDENTITY).into()
}

/// The coordinates of the same point when `z` is multiplied by `factor`.
#[inline(never)]
pub fn scaled<F: PrimeElement>([x, y]: &[F; 2], factor: &F) -> [F; 2] {
    let square = factor.square();
    let cube = square * factor;
    [square * x, cube * y]
}

/// Meloni's addition of two points that share `z`. It leaves `p + q` in `q`, and keeps `p`, both
/// with `z` multiplied by the factor that it returns.
///
/// That factor is zero if `q = ±p`. Then the sum's `x` is zero if they were equal, and otherwise not.
#[inline(never)]
fn add_sharing_z<F: PrimeElement>(p: &mut [F; 2], q: &mut [F; 2]) -> F {
    let (dx, dy) = (q[0] - p[0], q[1] - p[1]);
    let (dx2, dy2) = (dx.square(), dy.square());
    let (px, qx) = (p[0] * dx2, q[0] * dx2);
    let py = p[1] * (qx - px);
    let x = dy2 - px - qx;
    (*p, *q) = ([px, py], [x, dy * (px - x) - py]);
    dx
}

impl<C: Curve> Group<2> for Jacobian<C> {
    type Field = C::FieldElement;
    type Scalar = C::Scalar;

    const IDENTITY: Self = Self {
        xy: [Field::ONE; 2],
        z: Field::ZERO,
    };

    fn generator() -> Self {
        Self::from_addend(&C::GENERATOR.into())
    }

    fn from_addend(&xy: &[Self::Field; 2]) -> Self {
        Self { xy, z: Field::ONE }
    }

    #[inline(always)]
    fn negate_if([_, y]: &mut [Self::Field; 2], choice: Choice) {
        y.conditional_assign(&-*y, choice);
    }

    /// It has no exception: `y` is never zero, and a zero `z` stays so.
    #[inline(never)]
    fn double_n(&mut self, count: usize) {
        let Self { xy: [x, y], z } = self;
        for _ in 0..count {
            let slope = Self::half_slope(x, z);
            let yy = y.square();
            let (xyy, yyyy) = (*x * yy, yy.square());
            let (twice, square) = (xyy.double(), slope.square());
            *z *= *y;
            *x = square - twice;
            *y = slope * (xyy - *x) - yyyy;
        }
    }

    /// In each of the three exceptional cases, the result has `z = 0`.
    #[inline(never)]
    fn add_distinct(&mut self, addend: &[Self::Field; 2]) {
        let factor = add_sharing_z(&mut scaled(addend, &self.z), &mut self.xy);
        self.z *= factor;
    }

    fn add_or_double(&mut self, addend: &[Self::Field; 2]) {
        let mut twice = Self::from_addend(addend);
        twice.double_n(1);
        self.add_distinct(addend);
        self.conditional_assign(&twice, self.z.is_zero());
    }

    fn add_vartime(&mut self, addend: &[Self::Field; 2]) {
        let z = self.z;
        self.add_distinct(addend);
        if !self.z.is_zero_vartime() {
            return;
        }
        if z.is_zero_vartime() {
            *self = Self::from_addend(addend);
        } else if self.xy[0].is_zero_vartime() {
            *self = Self::from_addend(addend);
            self.double_n(1);
        }
    }

    fn add_point_vartime(&mut self, other: &Self) {
        if self.z.is_zero_vartime() {
            *self = *other;
        } else if !other.z.is_zero_vartime() {
            let mut xy = scaled(&self.xy, &other.z);
            let factor = add_sharing_z(&mut scaled(&other.xy, &self.z), &mut xy);
            if factor.is_zero_vartime() && xy[0].is_zero_vartime() {
                return self.double_n(1);
            }
            let z = times(&times(&self.z, &other.z), &factor);
            *self = Self { xy, z };
        }
    }

    /// Each step adds `2P` to an odd multiple below `n − 2`, so the two are distinct. An entry's `z` is
    /// that of the one before, times its factor. So the identity makes every entry zeros.
    #[inline(never)]
    fn odd_multiples(
        points: &[Self],
        length: usize,
        table: &mut [[Self::Field; 2]],
        factors: &mut [Self::Field],
    ) {
        let (mut z, mut start) = (Field::ONE, 0);
        for point in points {
            let xy = scaled(&point.xy, &z);
            let mut twice = Self {
                xy,
                z: times(&point.z, &z),
            };
            twice.double_n(1);
            // A doubling multiplies z by y.
            (table[start], factors[start]) = (scaled(&xy, &xy[1]), times(&point.z, &xy[1]));
            for i in start + 1..start + length {
                table[i] = table[i - 1];
                factors[i] = add_sharing_z(&mut twice.xy, &mut table[i]);
                twice.z = times(&twice.z, &factors[i]);
            }
            (z, start) = (twice.z, start + length);
        }
        let mut reciprocal = inverse(&z);
        for (entry, factor) in table.iter_mut().zip(factors).rev() {
            *entry = scaled(entry, &reciprocal);
            reciprocal = times(&reciprocal, factor);
        }
    }
}

impl<C: Curve> ConditionallySelectable for Jacobian<C> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let select = |a, b| C::FieldElement::conditional_select(a, b, choice);
        Self {
            xy: [select(&a.xy[0], &b.xy[0]), select(&a.xy[1], &b.xy[1])],
            z: select(&a.z, &b.z),
        }
    }
}
