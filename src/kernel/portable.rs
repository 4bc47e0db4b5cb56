//! The portable twin of the ADX kernel.

use super::Word;
use super::limbs::{Limbs, Wide, add_exact};
use super::product::Kernel;

/// Multiplies in plain Rust.
#[derive(Clone, Copy)]
pub struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn mul_words(self, x: Word, y: Word) -> (Word, Word) {
        x.carrying_mul(y, 0)
    }

    #[inline(always)]
    fn mul_row(self, out: &mut [Word], a: &[Word], x: Word) -> Word {
        let mut carry = 0;
        for (out, a) in out.iter_mut().zip(a) {
            (*out, carry) = a.carrying_mul(x, carry);
        }
        carry
    }

    #[inline(always)]
    fn mul_add_row(self, sum: &mut [Word], a: &[Word], x: Word) -> Word {
        let mut carry = 0;
        for (sum, a) in sum.iter_mut().zip(a) {
            (*sum, carry) = a.carrying_mul_add(x, *sum, carry);
        }
        carry
    }

    #[inline(always)]
    fn double_add_squares<const N: usize>(self, sum: &mut Wide<N>, a: &Limbs<N>) {
        double_add_squares(self, sum, a);
    }
}

/// [`Kernel::double_add_squares`] as two carry chains.
#[inline(always)]
pub fn double_add_squares<const N: usize>(kernel: impl Kernel, sum: &mut Wide<N>, a: &Limbs<N>) {
    let mut squares = [[0; N]; 2];
    let squares = squares.as_flattened_mut();
    for (i, &word) in a.iter().enumerate() {
        (squares[2 * i], squares[2 * i + 1]) = kernel.mul_words(word, word);
    }
    // No cross product reaches word 0.
    let once = *sum;
    let sum = sum.as_flattened_mut();
    add_exact(&mut sum[1..], &once.as_flattened()[1..]);
    add_exact(&mut sum[1..], &squares[1..]);
    sum[0] = squares[0];
}
