//! The Montgomery ladder of RFC 7748.

use core::array;
use core::ops::{Add, Mul, Sub};

use primefold::ff::Field;
use primefold::subtle::{Choice, ConstantTimeEq, CtOption};
use primefold::zeroize::{Zeroize, Zeroizing};
use primefold::{Lanes, PrimeElement};

/// What the ladder needs of `WIDTH` elements: one, or eight.
pub trait Arithmetic<const WIDTH: usize>: Copy + Zeroize {
    /// A choice for each element.
    type Choices: Copy;

    /// Bit `i` is the choice for element `i`.
    fn choices(bits: u8) -> Self::Choices;
    fn select(if_clear: &Self, if_set: &Self, choices: Self::Choices) -> Self;
    fn constant(value: u64) -> Self;
    fn square(&self) -> Self;
    fn mul_small(&self, factor: u32) -> Self;
    fn invert_or_zero(&self) -> Self;
}

impl<F: PrimeElement> Arithmetic<1> for F {
    type Choices = Choice;

    fn choices(bits: u8) -> Choice {
        bits.into()
    }

    #[inline(always)]
    fn select(if_clear: &Self, if_set: &Self, choice: Choice) -> Self {
        Self::conditional_select(if_clear, if_set, choice)
    }

    fn constant(value: u64) -> Self {
        value.into()
    }

    #[inline(always)]
    fn square(&self) -> Self {
        Field::square(self)
    }

    #[inline(always)]
    fn mul_small(&self, factor: u32) -> Self {
        PrimeElement::mul_small(self, factor)
    }

    fn invert_or_zero(&self) -> Self {
        self.invert().unwrap_or(Self::ZERO)
    }
}

impl<F: PrimeElement> Arithmetic<8> for Lanes<F> {
    type Choices = [Choice; 8];

    fn choices(bits: u8) -> [Choice; 8] {
        array::from_fn(|lane| (bits >> lane & 1).into())
    }

    fn select(if_clear: &Self, if_set: &Self, choices: [Choice; 8]) -> Self {
        Self::select(if_clear, if_set, choices)
    }

    fn constant(value: u64) -> Self {
        Self::splat(value.into())
    }

    fn square(&self) -> Self {
        self.square()
    }

    fn mul_small(&self, factor: u32) -> Self {
        self.mul_small(factor)
    }

    fn invert_or_zero(&self) -> Self {
        self.invert()
    }
}

/// Bit `i` of a little-endian scalar.
pub fn bit(scalar: &[u8], i: usize) -> u8 {
    scalar[i / 8] >> (i % 8) & 1
}

/// The u-coordinate of `k·P`, or zero for the point at infinity, on `v² = u³ + (4·A24 + 2)u² + u`
/// or its twist. `k` is even and has `length` bits. `bit(i)` packs bit `i` of each element's `k`.
pub fn ladder<F: Arithmetic<WIDTH>, const WIDTH: usize, const A24: u32>(
    u: &F,
    length: usize,
    bit: impl Fn(usize) -> u8,
) -> F
where
    for<'a> &'a F: Add<Output = F> + Sub<Output = F> + Mul<Output = F>,
{
    // With j the bits of k so far, (x2 : z2) and (x3 : z3) are j·P and (j + 1)·P, or the reverse
    // if the last bit was 1.
    let mut state = Zeroizing::new([F::constant(1), F::constant(0), *u, F::constant(1)]);
    let [x2, z2, x3, z3] = &mut *state;
    let mut last = 0;
    for i in (0..length).rev() {
        let swap = F::choices(last ^ bit(i));
        last = bit(i);

        // The order of these lines keeps the multiplier busy, and is worth 5%.
        let (b, d) = (&*x2 - z2, &*x3 - z3);
        let (a, c) = (&*x2 + z2, &*x3 + z3);
        // The sum does not depend on the order of the points, so in place of the RFC's swap it is
        // enough to choose which to double.
        let bb = F::select(&b, &d, swap).square();
        let aa = F::select(&a, &c, swap).square();
        let (cb, da) = (&c * &b, &d * &a);

        let e = &aa - &bb;
        let factor = &e.mul_small(A24) + &aa;
        let (difference, sum) = (&da - &cb, &da + &cb);
        *x2 = &aa * &bb;
        let square = difference.square();
        *x3 = sum.square();
        *z2 = &factor * &e;
        *z3 = &square * u;
    }
    &*x2 * &z2.invert_or_zero()
}

/// Refuses the all-zero output, which a point of small order gives whatever the scalar.
pub fn unless_zero<const LEN: usize>(output: [u8; LEN]) -> CtOption<Zeroizing<[u8; LEN]>> {
    let output = Zeroizing::new(output);
    let is_zero = output.ct_eq(&[0; LEN]);
    CtOption::new(output, !is_zero)
}
