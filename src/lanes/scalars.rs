//! Eight elements one after another: the twin of the vectors, with the same methods.

use core::array;

use subtle::Choice;
use zeroize::Zeroize;

use crate::prime_element::PrimeElement;

#[derive(Clone, Copy)]
pub struct Scalars<F>(pub [F; 8]);

macro_rules! binary {
    ($name:ident, $assign:ident) => {
        #[inline(never)]
        pub fn $name(&self, other: &Self) -> Self {
            let mut result = *self;
            result.$assign(other);
            result
        }

        /// Out of line, so that the vector path does not pay to save this one's registers.
        #[inline(never)]
        pub fn $assign(&mut self, other: &Self) {
            for (a, b) in self.0.iter_mut().zip(&other.0) {
                a.$assign(b);
            }
        }
    };
}

impl<F: PrimeElement> Scalars<F> {
    binary!(add, add_assign);
    binary!(sub, sub_assign);
    binary!(mul, mul_assign);

    #[inline]
    pub fn from_elements(elements: &[F; 8]) -> Option<Self> {
        Some(Self(*elements))
    }

    #[inline]
    pub fn elements(&self) -> [F; 8] {
        self.0
    }

    #[inline(never)]
    pub fn map(&self, operation: impl Fn(&F) -> F) -> Self {
        let mut result = *self;
        result.0.iter_mut().for_each(|x| *x = operation(x));
        result
    }

    pub fn neg(&self) -> Self {
        self.map(|x| -*x)
    }

    pub fn square(&self) -> Self {
        self.map(F::square)
    }

    pub fn square_n(&self, count: u32) -> Self {
        self.map(|x| x.square_n(count))
    }

    pub fn mul_small(&self, factor: u32) -> Self {
        self.map(|x| x.mul_small(factor))
    }

    pub fn select(&self, other: &Self, choices: [Choice; 8]) -> Self {
        Self(array::from_fn(|i| {
            F::conditional_select(&self.0[i], &other.0[i], choices[i])
        }))
    }

    pub fn swap(&mut self, other: &mut Self, choices: [Choice; 8]) {
        for ((a, b), choice) in self.0.iter_mut().zip(&mut other.0).zip(choices) {
            F::conditional_swap(a, b, choice);
        }
    }

    pub fn is_zero(&self) -> [Choice; 8] {
        self.0.each_ref().map(F::is_zero)
    }

    pub fn zeroize(&mut self) {
        self.0.zeroize();
    }
}
