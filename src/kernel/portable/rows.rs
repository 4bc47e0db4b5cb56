//! Rows in plain Rust, on this architecture's carries.
//!
//! The compiler makes slower code of products by columns.

use super::carry::Carries;
use crate::kernel::Word;
use crate::kernel::native::carry::Native;
use crate::kernel::product::Kernel;

/// Multiplies in plain Rust.
#[derive(Clone, Copy)]
pub struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn mul_words(self, x: Word, y: Word) -> (Word, Word) {
        Native::mul_with_carry(x, y, 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_row(self, out: &mut [Word], a: &[Word], x: Word) -> Word {
        let mut carry = 0;
        for (out, a) in out.iter_mut().zip(a) {
            (*out, carry) = Native::mul_with_carry(*a, x, carry);
        }
        carry
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_add_row(self, sum: &mut [Word], a: &[Word], x: Word) -> Word {
        let mut carry = 0;
        let pieces = a.len() / PIECE;
        for i in 0..pieces {
            carry = mul_add_piece(
                &mut sum[i * PIECE..][..PIECE],
                &a[i * PIECE..][..PIECE],
                x,
                carry,
            );
        }
        mul_add_piece(&mut sum[pieces * PIECE..], &a[pieces * PIECE..], x, carry)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn double_add_squares(self, sum: &mut [Word], a: &[Word]) {
        let mut carry = false;
        for word in &mut *sum {
            (*word, carry) = Native::add_with_carry(*word, *word, carry);
        }
        invariant!(!carry, "lost a carry");
        for (pair, &word) in sum.as_chunks_mut::<2>().0.iter_mut().zip(a) {
            let (low, high) = self.mul_words(word, word);
            (pair[0], carry) = Native::add_with_carry(pair[0], low, carry);
            (pair[1], carry) = Native::add_with_carry(pair[1], high, carry);
        }
        invariant!(!carry, "lost a carry");
    }
}

/// Words of a row whose products fit the registers together.
const PIECE: usize = 4;

/// `sum += a·x + carry`, for at most [`PIECE`] words. Multiplying first leaves two unbroken carry
/// chains, which take fewer additions than one product at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mul_add_piece(sum: &mut [Word], a: &[Word], x: Word, carry: Word) -> Word {
    let (mut lows, mut highs) = ([0; PIECE], [carry; PIECE + 1]);
    for (i, word) in a.iter().enumerate() {
        (lows[i], highs[i + 1]) = Native::mul_with_carry(*word, x, 0);
    }
    let mut top = highs[a.len()];
    for addend in [&lows[..], &highs[..]] {
        (top, _) = Native::add_with_carry(top, 0, Native::add(sum, addend));
    }
    top
}
