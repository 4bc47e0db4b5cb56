//! The matrix of some divsteps, and its products.

use super::digits::{BATCH, DIGIT_MASK, Digit, WideDigit};

/// Two numbers, or a digit of each.
pub type Pair = [Digit; 2];

/// Rows `(u, v)` and `(q, r)` such that `k` steps take `2^k·f` to `u·f + v·g` and `2^k·g` to
/// `q·f + r·g`. In each row the magnitudes sum to at most `2^k`, and no entry is `−2^k`.
pub type Matrix = [Pair; 2];

pub const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// A round of `K` steps on single words, with the low `LOW` bits of `f` and `g`.
///
/// A packed row is `f + u·2^(LOW + 1) + v·2^(LOW + K + 2)`, where the cut `f` stays within `±2^LOW`.
/// The matrix starts as `2^K` times the identity, so that each halving is exact.
pub struct Round<const K: usize, const LOW: usize>;

#[allow(clippy::unnecessary_cast, reason = "a digit may have 32 bits")]
impl<const K: usize, const LOW: usize> Round<K, LOW> {
    const U: usize = LOW + 1;
    const V: usize = LOW + K + 2;

    #[inline(always)]
    pub fn pack([f, g]: Pair) -> (i64, i64) {
        const { assert!(Self::V + K < 63) };
        let pack = |low: Digit, place: usize| low as i64 & ((1 << LOW) - 1) | 1 << (K + place);
        (pack(f, Self::U), pack(g, Self::V))
    }

    #[inline(always)]
    pub fn unpack(f: i64, g: i64) -> Matrix {
        let unpack = |row: i64| {
            // The offsets make the two lower fields non-negative, so that they borrow nothing.
            let offset = (1 << K) - 1;
            let row = row.wrapping_add((1 << LOW) + (offset << Self::U));
            let first = (row >> Self::U & ((2 << K) - 1)).wrapping_sub(offset);
            [first as Digit, (row >> Self::V) as Digit]
        };
        [unpack(f), unpack(g)]
    }

    /// Takes the low bits of `f` and `g`, and the matrix of earlier rounds, through `round`.
    #[inline(always)]
    pub fn advance([top, bottom]: Matrix, low: &mut Pair, matrix: &mut Matrix) {
        let [[u, v], [q, r]] = *matrix;
        *low = [dot(top, *low) >> K, dot(bottom, *low) >> K];
        *matrix = [
            [dot(top, [u, q]), dot(top, [v, r])],
            [dot(bottom, [u, q]), dot(bottom, [v, r])],
        ];
    }
}

/// `u·x + v·y`, modulo the size of a digit's type.
#[inline(always)]
pub fn dot([u, v]: Pair, [x, y]: Pair) -> Digit {
    u.wrapping_mul(x).wrapping_add(v.wrapping_mul(y))
}

/// The matrix of a batch being applied to two long numbers, a digit at a time from the lowest.
pub struct Update {
    matrix: Matrix,
    sums: [WideDigit; 2],
}

impl Update {
    #[inline(always)]
    pub fn new(matrix: Matrix) -> Self {
        Self {
            matrix,
            sums: [0; 2],
        }
    }

    /// Adds `factors·digit` to the next digits.
    #[inline(always)]
    pub fn add(&mut self, factors: Pair, digit: Digit) {
        let product = |i: usize| WideDigit::from(factors[i]).wrapping_mul(digit.into());
        self.sums = [
            self.sums[0].wrapping_add(product(0)),
            self.sums[1].wrapping_add(product(1)),
        ];
    }

    /// The next digits of the results.
    #[inline(always)]
    pub fn next(&mut self, [x, y]: Pair) -> Pair {
        let [[u, v], [q, r]] = self.matrix;
        self.add([u, q], x);
        self.add([v, r], y);
        let [first, second] = self.sums;
        self.sums = [first >> BATCH, second >> BATCH];
        [first as Digit & DIGIT_MASK, second as Digit & DIGIT_MASK]
    }

    /// The digits above all that were asked for.
    #[inline(always)]
    pub fn top(&self) -> Pair {
        [self.sums[0] as Digit, self.sums[1] as Digit]
    }

    /// Takes `f` and `g` through the batch. Their lowest digits become zero, and are dropped.
    #[inline(always)]
    pub fn apply(mut self, fg: &mut [Pair]) {
        let lowest = self.next(fg[0]);
        invariant!(lowest == [0; 2]);
        for i in 1..fg.len() {
            fg[i - 1] = self.next(fg[i]);
        }
        fg[fg.len() - 1] = self.top();
    }
}
