//! The Montgomery ladder of RFC 7748.

use core::ops::{Add, Mul, Sub};

use primefold::strategy::Strategy;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::zeroize::{Zeroize, Zeroizing};
use primefold::{Element, Prime};

/// What the ladder needs of a field.
pub trait Arithmetic:
    Copy + Zeroize + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    fn from_small(value: u32) -> Self;
    fn square(self) -> Self;
    fn mul_small(self, factor: u32) -> Self;
    fn invert_or_zero(self) -> Self;
    /// `if_set` when `bits` is 1, and `if_clear` when it is 0.
    fn select(if_clear: Self, if_set: Self, bits: u8) -> Self;
}

impl<P: Prime<N>, S: Strategy, const N: usize> Arithmetic for Element<P, S, N> {
    fn from_small(value: u32) -> Self {
        u64::from(value).into()
    }

    #[inline(always)]
    fn square(self) -> Self {
        Self::square(&self)
    }

    #[inline(always)]
    fn mul_small(self, factor: u32) -> Self {
        Self::mul_small(&self, factor)
    }

    fn invert_or_zero(self) -> Self {
        self.invert().unwrap_or(Self::ZERO)
    }

    #[inline(always)]
    fn select(if_clear: Self, if_set: Self, bits: u8) -> Self {
        Self::conditional_select(&if_clear, &if_set, Choice::from(bits))
    }
}

/// Bit `i` of a little-endian scalar.
pub fn bit(scalar: &[u8], i: usize) -> u8 {
    scalar[i / 8] >> (i % 8) & 1
}

/// The u-coordinate of `k·P`, or zero for the point at infinity, on `v² = u³ + (4·A24 + 2)u² + u`
/// or its twist. `k` has `length` bits, which `bit` gives, and is even.
pub fn ladder<F: Arithmetic, const A24: u32>(u: F, length: usize, bit: impl Fn(usize) -> u8) -> F {
    // With j the bits of k so far, (x2 : z2) and (x3 : z3) are j·P and (j + 1)·P, or the reverse
    // if the last bit was 1.
    let (zero, one) = (F::from_small(0), F::from_small(1));
    let [mut x2, mut z2, mut x3, mut z3] = [one, zero, u, one];
    let mut last = 0;
    for i in (0..length).rev() {
        let (a, b, c, d) = (x2 + z2, x2 - z2, x3 + z3, x3 - z3);
        let (da, cb) = (d * a, c * b);

        // The sum does not depend on the order of the points, so in place of the RFC's swap it is
        // enough to choose which to double.
        let swap = last ^ bit(i);
        last ^= swap;
        let aa = F::select(a, c, swap).square();
        let bb = F::select(b, d, swap).square();

        let e = aa - bb;
        x3 = (da + cb).square();
        z3 = (da - cb).square();
        z2 = aa + e.mul_small(A24);
        x2 = aa * bb;
        z3 = z3 * u;
        z2 = z2 * e;
    }
    let state = Zeroizing::new([x2, z2, x3, z3]);
    state[0] * state[1].invert_or_zero()
}

/// Refuses the all-zero output, which a point of small order gives whatever the scalar.
pub fn unless_zero<const LEN: usize>(output: [u8; LEN]) -> CtOption<Zeroizing<[u8; LEN]>> {
    let output = Zeroizing::new(output);
    let is_zero = output.ct_eq(&[0; LEN]);
    CtOption::new(output, !is_zero)
}
