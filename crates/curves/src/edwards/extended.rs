//! The group law of twisted Edwards curves `ax² + y² = 1 + dx²y²`.
//!
//! The formulas are those of Hisil, Wong, Carter and Dawson (2008). They hold for every pair of
//! points if `a` is a square and `d` is not, as on the curves of EdDSA. On any curve they hold
//! unless the sum or the difference of the points is at infinity. Points there have even order, so
//! within the subgroup of prime order no case is exceptional.

use primefold::PrimeElement;
use primefold::ff::{Field, PrimeField};
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::DefaultIsZeroes;

use super::params::{A, Params};
use crate::multiply::group::{Group, inverse, times};
use crate::multiply::{self, whole};

/// The point `(x/z, y/z)` of the curve `C`. Only an addition needs `t = xy/z`, so it is kept as two
/// factors.
#[derive(Clone, Copy)]
pub struct Extended<C: Params> {
    pub(crate) x: C::Field,
    pub(crate) y: C::Field,
    pub(crate) z: C::Field,
    pub(crate) t: [C::Field; 2],
}

impl<C: Params> Extended<C> {
    /// Then an addend has another form, which saves a product.
    const A_IS_MINUS_ONE: bool = matches!(C::A, A::Small(-1));

    pub(crate) const fn new(x: C::Field, y: C::Field, z: C::Field, t: [C::Field; 2]) -> Self {
        Self { x, y, z, t }
    }

    /// Takes the caller's word that the point is on the curve.
    pub fn from_affine(x: C::Field, y: C::Field) -> Self {
        Self::new(x, y, Field::ONE, [x, y])
    }

    /// The point `(x, y)`, if it is on the curve.
    pub fn on_curve(x: C::Field, y: C::Field) -> CtOption<Self> {
        let (xx, yy) = (times(&x, &x), times(&y, &y));
        let right = C::Field::ONE + times(&C::D, &times(&xx, &yy));
        let is_on_curve = Self::plus_and_minus_a_times(yy, xx, yy + xx)[0].ct_eq(&right);
        CtOption::new(Self::from_affine(x, y), is_on_curve)
    }

    /// `(x, y)`.
    pub fn to_affine(self) -> (C::Field, C::Field) {
        let reciprocal = inverse(&self.z);
        (times(&self.x, &reciprocal), times(&self.y, &reciprocal))
    }

    /// `(1 + y)/(1 − y)`, the u-coordinate on the matching Montgomery curve. The identity gives zero.
    pub fn to_montgomery(self) -> C::Field {
        times(&(self.z + self.y), &inverse(&(self.z - self.y)))
    }

    /// The point with this `y` and this parity of `x`, if there is one.
    pub fn decompress(y: C::Field, x_is_odd: Choice) -> CtOption<Self> {
        let (one, yy) = (C::Field::ONE, times(&y, &y));
        let [a, _] = Self::plus_and_minus_a_times(Field::ZERO, one, one);
        let (exists, x) = Field::sqrt_ratio(&(one - yy), &(a - times(&C::D, &yy)));
        let x = C::Field::conditional_select(&x, &-x, x.is_odd() ^ x_is_odd);
        // Zero stays even when it is negated.
        let exists = exists & x.is_odd().ct_eq(&x_is_odd);
        CtOption::new(Self::from_affine(x, y), exists)
    }

    /// `k·G`.
    pub fn mul_base(k: &C::Scalar) -> Self {
        multiply::base_point(&C::table(), k)
    }

    /// `a·G + b·self`.
    pub fn mul_both_vartime(&self, a: &C::Scalar, b: &C::Scalar) -> Self {
        multiply::both_vartime(&C::table(), [a, b], self, whole::<Self, 3>)
    }

    /// Whether this is `(0, 1)`.
    pub fn is_identity(&self) -> Choice {
        self.ct_eq(&Self::IDENTITY)
    }

    /// This point of the curve, if `n·self` is the identity. As `n` does not divide the cofactor, it
    /// is then a multiple of the base point.
    ///
    /// The test is `(n − 2)·self = −2·self`, because an even scalar would be replaced by its opposite.
    /// A point of the subgroup meets no exception, and passes. Any other may have multiples at
    /// infinity, of order 2 or 4, but its product is still either right or has `z = 0`:
    ///
    /// - A sum is `(e/g, h/f)`. Each fraction is right, even at infinity, unless it is `0/0`. Then
    ///   `x`, `y` and `z` are all zero, as they are after every later step. A doubling has no `0/0`.
    /// - If an odd multiple has `z = 0`, the shared inversion makes every addend zeros. The doubling
    ///   that follows the first of them makes the sum so too.
    ///
    /// So a product with `z ≠ 0` is right, and cannot equal a double that is at infinity.
    pub fn in_subgroup(self) -> CtOption<Self> {
        let product = multiply::any_point(&self, &-C::Scalar::from(2));
        let mut twice = self;
        twice.double_n(1);
        CtOption::new(self, product.ct_eq(&twice.neg()) & !product.z.is_zero())
    }

    /// `−self`.
    pub fn neg(&self) -> Self {
        Self::new(-self.x, self.y, self.z, [-self.t[0], self.t[1]])
    }

    /// `self + other`.
    pub fn add(&self, other: &Self) -> Self {
        let mut sum = *self;
        sum.z = times(&self.z, &other.z);
        sum.add_distinct(&Self::addend(other.x, other.y, &other.t));
        sum
    }

    /// `(x, y, dt)`. If `a = −1` it is `((y − x)/2, (y + x)/2, dt)`.
    fn addend(x: C::Field, y: C::Field, t: &[C::Field; 2]) -> [C::Field; 3] {
        let dt = times(&C::D, &times(&t[0], &t[1]));
        match Self::A_IS_MINUS_ONE {
            true => [(y - x).half(), (y + x).half(), dt],
            false => [x, y, dt],
        }
    }

    /// `y + ax` and `y − ax`, given `y + x`.
    #[inline(always)]
    fn plus_and_minus_a_times(y: C::Field, x: C::Field, sum: C::Field) -> [C::Field; 2] {
        let product = match C::A {
            A::Small(1) => return [sum, y - x],
            A::Small(-1) => return [y - x, sum],
            A::Small(2 | -2) => x.double(),
            A::Small(a) => x.mul_small(a.unsigned_abs()),
            A::Large(a) => times(&a, &x),
        };
        match C::A {
            A::Small(..0) => [y - product, y + product],
            _ => [y + product, y - product],
        }
    }
}

impl<C: Params> Group<3> for Extended<C> {
    type Field = C::Field;
    type Scalar = C::Scalar;

    const IDENTITY: Self = Self::new(Field::ZERO, Field::ONE, Field::ONE, [Field::ZERO; 2]);

    fn generator() -> Self {
        Self::from_affine(C::BASE.0, C::BASE.1)
    }

    fn from_addend(&[first, second, _]: &[C::Field; 3]) -> Self {
        match Self::A_IS_MINUS_ONE {
            true => Self::from_affine(second - first, second + first),
            false => Self::from_affine(first, second),
        }
    }

    #[inline(always)]
    fn negate_if([first, second, dt]: &mut [C::Field; 3], choice: Choice) {
        match Self::A_IS_MINUS_ONE {
            true => C::Field::conditional_swap(first, second, choice),
            false => first.conditional_assign(&-*first, choice),
        }
        dt.conditional_assign(&-*dt, choice);
    }

    #[inline(never)]
    fn double_n(&mut self, count: usize) {
        let Self { x, y, z, t } = self;
        for _ in 0..count {
            let twice_zz = z.square().double();
            let (xx, yy, both) = (x.square(), y.square(), (*x + *y).square());
            let sum = yy + xx;
            let [g, h] = Self::plus_and_minus_a_times(yy, xx, sum);
            let (e, f) = (both - sum, twice_zz - g);
            (*x, *z, *y, *t) = (e * f, f * g, g * h, [e, h]);
        }
    }

    /// The points need not be distinct. An addend that is not affine must have its `z` multiplied
    /// into `self.z`.
    #[inline(never)]
    fn add_distinct(&mut self, [first, second, dt]: &[C::Field; 3]) {
        let Self { x, y, z, t } = *self;
        let dtt = t[0] * dt * t[1];
        let (e, h) = if const { Self::A_IS_MINUS_ONE } {
            let (minus, plus) = ((y - x) * first, (y + x) * second);
            (plus - minus, plus + minus)
        } else {
            let (xx, yy, both) = (x * first, y * second, (x + y) * (*first + second));
            let sum = yy + xx;
            (both - sum, Self::plus_and_minus_a_times(yy, xx, sum)[1])
        };
        let (f, g) = (z - dtt, z + dtt);
        self.z = f * g;
        (self.x, self.y, self.t) = (e * f, g * h, [e, h]);
    }

    fn add_point_vartime(&mut self, other: &Self) {
        *self = self.add(other);
    }

    /// Until the inversion, each entry holds `x`, `y`, and the product of the `z`s before it.
    #[inline(never)]
    fn odd_multiples(
        points: &[Self],
        length: usize,
        table: &mut [[C::Field; 3]],
        zs: &mut [C::Field],
    ) {
        let (mut product, mut start) = (Field::ONE, 0);
        for point in points {
            let (mut twice, mut multiple) = (*point, *point);
            twice.double_n(1);
            let step = Self::addend(twice.x, twice.y, &twice.t);
            for i in start..start + length {
                if i > start {
                    multiple.z = times(&multiple.z, &twice.z);
                    multiple.add_distinct(&step);
                }
                (table[i], zs[i]) = ([multiple.x, multiple.y, product], multiple.z);
                product = times(&product, &multiple.z);
            }
            start += length;
        }
        let mut rest = inverse(&product);
        for (entry, z) in table.iter_mut().zip(zs).rev() {
            let reciprocal = times(&rest, &entry[2]);
            let (x, y) = (times(&entry[0], &reciprocal), times(&entry[1], &reciprocal));
            (*entry, rest) = (Self::addend(x, y, &[x, y]), times(&rest, z));
        }
    }
}

impl<C: Params> Default for Extended<C> {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl<C: Params> DefaultIsZeroes for Extended<C> {}

impl<C: Params> ConstantTimeEq for Extended<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        let same = |ours, theirs| times(ours, &other.z).ct_eq(&times(theirs, &self.z));
        same(&self.x, &other.x) & same(&self.y, &other.y)
    }
}

impl<C: Params> ConditionallySelectable for Extended<C> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let select = |a, b| C::Field::conditional_select(a, b, choice);
        let (x, y) = (select(&a.x, &b.x), select(&a.y, &b.y));
        let t = [select(&a.t[0], &b.t[0]), select(&a.t[1], &b.t[1])];
        Self::new(x, y, select(&a.z, &b.z), t)
    }
}
