//! A strategy on one modulus: the shipped code, and its model.

extern crate std;

use std::vec::Vec;

use num_bigint::BigUint;

use super::models::Model;
use super::{power, tuned_kernel, value, words};
use crate::kernel::limbs::Limbs;
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::Kernel;
use crate::strategy::range::Bound;
use crate::strategy::reduction::Reduction;

/// The shipped code on big integers. Products come once from each kernel.
pub trait Shipped {
    fn bound(&self) -> (Bound, usize);
    fn reduce(&self, x: &BigUint) -> Vec<BigUint>;
    fn products(&self, a: &BigUint, b: &BigUint) -> Vec<[BigUint; 2]>;
    /// `a + b`, `a − b`, `a/2`, and `a` fully reduced.
    fn linear(&self, a: &BigUint, b: &BigUint) -> [BigUint; 4];
    fn add_wide(&self, a: &BigUint, b: &BigUint) -> BigUint;
}

pub struct Reducer<R, const N: usize>(pub R);

fn limbs<const N: usize>(x: &BigUint) -> Limbs<N> {
    words(x, N).try_into().unwrap()
}

fn wide<const N: usize>(x: &BigUint) -> [Limbs<N>; 2] {
    words(x, 2 * N).as_chunks().0.try_into().unwrap()
}

impl<R: Reduction<N>, const N: usize> Reducer<R, N> {
    fn mul_and_square(&self, kernel: impl Kernel, a: &Limbs<N>, b: &Limbs<N>) -> [BigUint; 2] {
        [
            value(&self.0.mul(kernel, a, b)),
            value(&self.0.square(kernel, a)),
        ]
    }
}

impl<R: Reduction<N>, const N: usize> Shipped for Reducer<R, N> {
    fn bound(&self) -> (Bound, usize) {
        (self.0.range().bound, self.0.range().radix_bits)
    }

    fn reduce(&self, x: &BigUint) -> Vec<BigUint> {
        let x = &wide(x);
        let tuned = tuned_kernel().map(|kernel| self.0.reduce(kernel, x));
        let all = tuned.into_iter().chain([self.0.reduce(Portable, x)]);
        all.map(|result| value(&result)).collect()
    }

    fn products(&self, a: &BigUint, b: &BigUint) -> Vec<[BigUint; 2]> {
        let (a, b) = (&limbs(a), &limbs(b));
        let tuned = tuned_kernel().map(|kernel| self.mul_and_square(kernel, a, b));
        tuned
            .into_iter()
            .chain([self.mul_and_square(Portable, a, b)])
            .collect()
    }

    fn linear(&self, a: &BigUint, b: &BigUint) -> [BigUint; 4] {
        let (range, a, b) = (self.0.range(), &limbs(a), &limbs(b));
        [
            range.add(a, b),
            range.sub(a, b),
            range.half(a),
            range.tighten(a),
        ]
        .map(|x| value(&x))
    }

    fn add_wide(&self, a: &BigUint, b: &BigUint) -> BigUint {
        value(self.0.range().add_wide(&wide(a), &wide(b)).as_flattened())
    }
}

pub struct Case<'a> {
    pub strategy: &'static str,
    pub text: &'static str,
    pub model: Model,
    pub shipped: &'a dyn Shipped,
}

impl Case<'_> {
    /// The exclusive limits of a stored value and of a reduction's input.
    pub fn limits(&self) -> [BigUint; 2] {
        let Model { m, bits, .. } = &self.model;
        match self.shipped.bound().0 {
            Bound::Below { shift } => [m << shift, m << (bits + 2 * shift)],
            Bound::Spare { .. } => [power(bits + 1), m << (bits + 3)],
        }
    }
}
