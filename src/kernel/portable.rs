//! The portable twin of the ADX kernel.

use super::{Word, native};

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
    fn double_add_squares(self, sum: &mut [Word], a: &[Word]) {
        let mut carry = false;
        for word in &mut *sum {
            (*word, carry) = native::add_with_carry(*word, *word, carry);
        }
        debug_assert!(!carry, "lost a carry");
        for (pair, &word) in sum.as_chunks_mut::<2>().0.iter_mut().zip(a) {
            let (low, high) = self.mul_words(word, word);
            (pair[0], carry) = native::add_with_carry(pair[0], low, carry);
            (pair[1], carry) = native::add_with_carry(pair[1], high, carry);
        }
        debug_assert!(!carry, "lost a carry");
    }
}
