//! Barrett reduction (1986), and the quotient estimate that its variants share.

use super::error::ModulusError;
use super::range::Range;
use super::reduction::{Reduction, const_try};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide, resize, shl, shl_wide, shr};
use crate::kernel::product::{Kernel, unroll};
use crate::kernel::setup::{reciprocal, word_len};
use crate::kernel::sums::{finish, sub_wrapping};

/// For any modulus, even ones too: estimates the quotient with a precomputed reciprocal, then
/// corrects the remainder twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Barrett;

/// A modulus shifted by whole words until it fills all `N`, with its reciprocal.
#[derive(Clone, Copy)]
pub(super) struct Divisor<const N: usize> {
    m: Limbs<N>,
    shift: usize,
    /// At most `b^(2N + extra)/m`, and short of it by at most 1.
    mu: [Limbs<N>; 3],
}

impl<const N: usize> Divisor<N> {
    pub const fn new(m: &Limbs<N>, extra: usize) -> Self {
        let shift = (N - word_len(m)) * W;
        let m = shl(m, shift);
        Self {
            m,
            shift,
            mu: reciprocal(&m, extra),
        }
    }

    /// `⌊⌊x/b^(N − 1 − FINER)⌋·μ / b^(N + 1 + FINER + EXTRA)⌋`, where μ was made with `EXTRA`.
    ///
    /// Products that lie two or more words below the result are left out. They total less than
    /// `(N + 2)/b` of its last unit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn estimate<const FINER: usize, const EXTRA: usize>(
        &self,
        kernel: impl Kernel,
        x: &Wide<N>,
    ) -> Limbs<N> {
        // A zero word below x serves N = 1, where the first division is a multiplication.
        let padded = [[0; N], x[0], x[1]];
        let head = &padded.as_flattened()[2 * N - 1 - FINER..];
        let skipped = N - 1 + FINER + EXTRA;

        let mut product = [[0; N]; 5];
        let t = product.as_flattened_mut();
        unroll!(for i in ..N + 1 + EXTRA => {
            let start = skipped.saturating_sub(i);
            let (row, mu) = (&mut t[i + start..i + head.len()], self.mu.as_flattened()[i]);
            t[i + head.len()] = kernel.mul_add_row(row, &head[start..], mu);
        });
        resize(&t[skipped + 2..])
    }

    /// `x − q·m`, which the estimate keeps far below `b^(N + 1)`: its low words and its top word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn remainder(&self, kernel: impl Kernel, x: &Wide<N>, q: &Limbs<N>) -> (Limbs<N>, Word) {
        let mut product = [[0; N]; 2];
        let t = product.as_flattened_mut();
        unroll!(for i in ..N => {
            let len = N.min(N + 1 - i);
            let top = kernel.mul_add_stored_row(&mut t[i..i + len], &self.m[..len], q[i]);
            if i == 0 {
                t[N] = top;
            }
        });
        let mut rest = *x;
        sub_wrapping(&mut rest.as_flattened_mut()[..=N], t);
        (rest[0], rest[1][0])
    }

    /// Reduces `x < m·b^N`, given how far the estimate can fall short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce<const FINER: usize, const EXTRA: usize>(
        &self,
        kernel: impl Kernel,
        x: &Wide<N>,
        corrections: u32,
    ) -> Limbs<N> {
        let x = if self.shift == 0 {
            *x
        } else {
            shl_wide(x.as_flattened(), self.shift)
        };
        let (low, top) = self.remainder(kernel, &x, &self.estimate::<FINER, EXTRA>(kernel, &x));
        let rest = finish(&low, top, &self.m, corrections);
        if self.shift == 0 {
            rest
        } else {
            shr(&rest, self.shift)
        }
    }
}

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    divisor: Divisor<N>,
}

impl<const N: usize> Reducer<N> {
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        Ok(Self {
            range: const_try!(Range::canonical(m)),
            divisor: Divisor::new(m, 0),
        })
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    /// Before its last rounding the estimate is short by less than `m/b^N + b^(N−1)/m + (N+2)/b`.
    /// The first two terms total at most `1 + 1/b`, so the quotient is short by at most 2.
    #[inline(never)]
    fn reduce(&self, kernel: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        self.divisor.reduce::<0, 0>(kernel, x, 2)
    }
}
