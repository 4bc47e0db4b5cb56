//! The group law of twisted Edwards curves `ax² + y² = 1 + dx²y²`, for Ed25519 and DSTU 9041.
//!
//! The formulas are those of Hisil, Wong, Carter and Dawson (2008). They hold for every pair of
//! points if `a` is a square and `d` is not. On any curve they hold unless the sum or the
//! difference of the points is at infinity, where points have even order.

use core::marker::PhantomData;

use primefold::PrimeElement;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::{DefaultIsZeroes, Zeroizing};

/// The coefficients of a curve over `F`.
pub trait Coefficients<F>: Copy {
    const D: F;

    fn times_a(x: F) -> F;
}

/// The point `(x/z, y/z)` of the curve `C`, with `t = xy/z`.
#[derive(Clone, Copy)]
pub struct Extended<C, F> {
    x: F,
    y: F,
    z: F,
    t: F,
    curve: PhantomData<C>,
}

impl<C: Coefficients<F>, F: PrimeElement> Extended<C, F> {
    const IDENTITY: Self = Self::new(F::ZERO, F::ONE, F::ONE, F::ZERO);

    const fn new(x: F, y: F, z: F, t: F) -> Self {
        let curve = PhantomData;
        Self { x, y, z, t, curve }
    }

    /// Takes the caller's word that the point is on the curve.
    pub fn from_affine(x: F, y: F) -> Self {
        Self::new(x, y, F::ONE, x * y)
    }

    /// `(x, y)`.
    pub fn to_affine(self) -> (F, F) {
        let inverse = self.z.invert().unwrap_or(F::ZERO);
        (self.x * inverse, self.y * inverse)
    }

    /// The point with this `y` and this parity of `x`, if there is one.
    pub fn decompress(y: F, x_is_odd: Choice) -> CtOption<Self> {
        let yy = y.square();
        let (exists, x) = F::sqrt_ratio(&(F::ONE - yy), &(C::times_a(F::ONE) - C::D * yy));
        let x = F::conditional_select(&x, &-x, x.is_odd() ^ x_is_odd);
        // Zero stays even when it is negated.
        let exists = exists & x.is_odd().ct_eq(&x_is_odd);
        CtOption::new(Self::from_affine(x, y), exists)
    }

    pub fn is_identity(&self) -> Choice {
        self.ct_eq(&Self::IDENTITY)
    }

    pub fn neg(&self) -> Self {
        Self::new(-self.x, self.y, self.z, -self.t)
    }

    pub fn add(&self, other: &Self) -> Self {
        let (xx, yy, zz) = (self.x * other.x, self.y * other.y, self.z * other.z);
        let dtt = C::D * self.t * other.t;
        let e = (self.x + self.y) * (other.x + other.y) - xx - yy;
        let (f, g, h) = (zz - dtt, zz + dtt, yy - C::times_a(xx));
        Self::new(e * f, g * h, f * g, e * h)
    }

    /// `2^count·self`, for a count of at least 1. Only the last doubling needs to find `t`.
    pub fn double_n(&self, count: u32) -> Self {
        let (mut x, mut y, mut z) = (self.x, self.y, self.z);
        let (mut e, mut h) = (F::ZERO, F::ZERO);
        for _ in 0..count {
            let (xx, yy, zz) = (x.square(), y.square(), z.square());
            let axx = C::times_a(xx);
            let g = axx + yy;
            let f = g - zz.double();
            (e, h) = ((x + y).square() - xx - yy, axx - yy);
            (x, y, z) = (e * f, g * h, f * g);
        }
        Self::new(x, y, z, e * h)
    }

    /// The sum of `scalar·point` over the terms, in constant time. Scalars are big-endian and of
    /// one length.
    pub fn linear_combination<const K: usize>(terms: [(&[u8], &Self); K]) -> Self {
        let tables = Zeroizing::new(terms.map(|(_, point)| point.multiples()));
        let mut sum = Self::IDENTITY;
        for i in 0..terms[0].0.len() {
            for shift in [4, 0] {
                sum = sum.double_n(4);
                for ((scalar, _), table) in terms.iter().zip(&*tables) {
                    sum = sum.add(&Self::lookup(table, scalar[i] >> shift & 15));
                }
            }
        }
        sum
    }

    /// `0·self` to `15·self`.
    fn multiples(&self) -> [Self; 16] {
        let mut table = [Self::IDENTITY; 16];
        for i in 1..16 {
            table[i] = table[i - 1].add(self);
        }
        table
    }

    /// `table[index]`, reading every entry.
    fn lookup(table: &[Self; 16], index: u8) -> Self {
        let mut found = table[0];
        for (i, entry) in (1..).zip(&table[1..]) {
            found.conditional_assign(entry, index.ct_eq(&i));
        }
        found
    }
}

impl<C: Coefficients<F>, F: PrimeElement> Default for Extended<C, F> {
    fn default() -> Self {
        Self::IDENTITY
    }
}

impl<C: Coefficients<F>, F: PrimeElement> DefaultIsZeroes for Extended<C, F> {}

impl<C: Coefficients<F>, F: PrimeElement> ConstantTimeEq for Extended<C, F> {
    fn ct_eq(&self, other: &Self) -> Choice {
        let same = |ours: F, theirs: F| (ours * other.z).ct_eq(&(theirs * self.z));
        same(self.x, other.x) & same(self.y, other.y)
    }
}

impl<C: Coefficients<F>, F: PrimeElement> ConditionallySelectable for Extended<C, F> {
    #[inline]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        let select = |a, b| F::conditional_select(a, b, choice);
        let (x, y) = (select(&a.x, &b.x), select(&a.y, &b.y));
        Self::new(x, y, select(&a.z, &b.z), select(&a.t, &b.t))
    }
}
