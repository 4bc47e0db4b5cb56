//! Bernstein and Yang's safegcd, without the modular reduction.
//!
//! A divstep maps `(δ, f, g)`, with `f` odd, to
//!
//! ```text
//! (1 − δ, g, (g − f)/2)   if g is odd and δ > 0,
//! (1 + δ, f, (g + f)/2)   if g is odd otherwise,
//! (1 + δ, f, g/2)         if g is even.
//! ```
//!
//! From `(1/2, m, x)` it reaches `g = 0` and `f = ±gcd(m, x)`. Beside it run `d` and `e`, from 0
//! and 1, so that after `i` steps `d·x ≡ 2^i·f` and `e·x ≡ 2^i·g` modulo `m`. They are left to
//! grow to `i` bits, which on average is less work than reducing them.
//!
//! The next `k` steps depend only on the low `k` bits of `f` and `g`. So they run on single
//! words, and give a matrix that is applied to the long numbers once a batch.
//!
//! At 256 bits on a Zen 4, the 600 divsteps take 2,400 cycles, the work between their rounds 800,
//! the long numbers 600, and converting the result 400.

use super::Word;
use super::barrier::opaque;
use super::limbs::{Limbs, W, word_at};
use super::native::divsteps::divsteps;
use super::product::unroll;

cfg_select! {
    all(target_pointer_width = "64", not(cpubits = "32")) => {
        type Digit = i64;
        type WideDigit = i128;
    }
    _ => {
        type Digit = i32;
        type WideDigit = i64;
    }
}

/// Steps in a batch, and bits in a digit. Only the top digit of a number is signed.
const BATCH: usize = Digit::BITS as usize / 16 * 15;

/// Steps in a round: at most 20, so that a row of its matrix can share an `i64` with `f` or `g`.
const ROUND: usize = BATCH / ROUNDS;
const ROUNDS: usize = BATCH.div_ceil(20);

const DIGIT_MASK: Digit = (1 << BATCH) - 1;

/// Room for a digit per batch and two more, in units of `N` digits.
const ROOM: usize = 5 * W.div_ceil(Digit::BITS as usize);

/// Rows `(u, v)` and `(q, r)` such that `k` steps take `2^k·f` to `u·f + v·g` and `2^k·g` to
/// `q·f + r·g`. In each row the magnitudes sum to at most `2^k`, and no entry is `−2^k`.
type Matrix = [[Digit; 2]; 2];
const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// The steps that [`scaled_inverse`] runs for a modulus of `bits` bits.
///
/// `n` steps suffice whenever `9437·bits + 1 ≤ 4096·n`. That is the theorem
/// `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light's `Divstep/divstep_bounds.ml`.
pub const fn steps(bits: usize) -> usize {
    (9437 * bits + 1).div_ceil(4096).next_multiple_of(BATCH)
}

/// The loop counts for a modulus. Finding them takes divisions, so it is done at compile time.
pub struct Schedule {
    batches: usize,
    digits: usize,
}

impl Schedule {
    pub const fn new(bits: usize) -> Self {
        Self {
            batches: steps(bits) / BATCH,
            digits: bits.div_ceil(BATCH),
        }
    }
}

/// Runs one round of `k` steps. `z` is `δ − 1/2`.
///
/// A packed row is `f + u·2^(k + 1) + v·2^(2k + 2)`, with `f` cut to `k` bits so that it stays
/// within `±2^k`. The matrix starts as `2^k` times the identity, so that each halving is exact.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a digit may have 32 bits")]
fn round(z: i64, f: Digit, g: Digit) -> (i64, Matrix) {
    const FIELD: usize = ROUND + 1;
    const ONE: i64 = 1 << ROUND;
    let pack = |low: Digit, one: i64| low as i64 & (ONE - 1) | one;
    let unpack = |row: i64| {
        // The offsets make the two lower fields non-negative, so that they borrow nothing.
        let row = row.wrapping_add(ONE + ((ONE - 1) << FIELD));
        let first = (row >> FIELD & (2 * ONE - 1)).wrapping_sub(ONE - 1);
        [first as Digit, (row >> (2 * FIELD)) as Digit]
    };
    let (f, g) = (pack(f, ONE << FIELD), pack(g, ONE << (2 * FIELD)));
    let (z, f, g) = divsteps::<ROUND>(z, f, g);
    (z, [unpack(f), unpack(g)])
}

/// `row·(x, y)`, modulo the size of a digit's type.
#[inline(always)]
fn dot([u, v]: [Digit; 2], x: Digit, y: Digit) -> Digit {
    u.wrapping_mul(x).wrapping_add(v.wrapping_mul(y))
}

/// A matrix being applied, a digit at a time, to two numbers whose digits are stored in pairs.
struct Update {
    matrix: Matrix,
    /// After the last digit, the new top digits.
    carries: [Digit; 2],
}

impl Update {
    #[inline(always)]
    fn apply(&mut self, pairs: &mut [[Digit; 2]]) {
        for pair in pairs {
            let [x, y] = [WideDigit::from(pair[0]), WideDigit::from(pair[1])];
            for (i, &[u, v]) in self.matrix.iter().enumerate() {
                // A carry out of a masked digit is within ±2^BATCH, so `low` fits its type.
                let sum = x
                    .wrapping_mul(u.into())
                    .wrapping_add(y.wrapping_mul(v.into()));
                let low = (sum as Digit & DIGIT_MASK).wrapping_add(self.carries[i]);
                pair[i] = low & DIGIT_MASK;
                self.carries[i] = ((sum >> BATCH) as Digit).wrapping_add(low >> BATCH);
            }
        }
    }
}

/// For an odd `m` of `bits` bits and `x < m`, returns a number below `2^(steps(bits) + 2)` that is
/// congruent to `2^steps(bits)·(1/x + 1)`, with `1/0` taken as 0. `m` is prime.
#[inline(never)]
#[allow(unused_assignments, reason = "the last unrolled round")]
pub fn scaled_inverse<const N: usize>(
    x: &Limbs<N>,
    m: &Limbs<N>,
    schedule: Schedule,
) -> [Limbs<N>; 4] {
    let (batches, len) = (schedule.batches, schedule.digits);
    let (mut fg, mut de) = ([[[0; 2]; N]; ROOM], [[[0; 2]; N]; ROOM]);
    let (mut fg, de) = (fg.as_flattened_mut(), de.as_flattened_mut());
    for (i, pair) in fg[..len].iter_mut().enumerate() {
        *pair = [m, x].map(|number| word_at(number, (i * BATCH) as isize) as Digit & DIGIT_MASK);
    }

    let (mut z, mut previous) = (0, IDENTITY);
    for done in 0..batches {
        // Divsteps wait for each other and leave the CPU half idle. So d and e run a batch behind,
        // and a piece of their update follows each round.
        let mut late = Update {
            matrix: previous,
            carries: [0; 2],
        };
        let (mut matrix, mut low) = (IDENTITY, fg[0]);
        unroll!(for i in ..ROUNDS => {
            let [top, bottom];
            (z, [top, bottom]) = round(z, low[0], low[1]);
            low = [dot(top, low[0], low[1]) >> ROUND, dot(bottom, low[0], low[1]) >> ROUND];
            let [[u, v], [q, r]] = matrix;
            matrix = [[dot(top, u, q), dot(top, v, r)], [dot(bottom, u, q), dot(bottom, v, r)]];
            late.apply(&mut de[i * done / ROUNDS..(i + 1) * done / ROUNDS]);
        });
        de[done] = if done == 0 { [0, 1] } else { late.carries };
        previous = matrix;

        // Digits beyond these reach neither a later step nor the low bits of the final f.
        let needed = len.min(batches - done + 1);
        let mut update = Update {
            matrix,
            carries: [0; 2],
        };
        update.apply(&mut fg[..needed]);
        fg[needed] = update.carries;
        // The low digits are now zero, and dropping them divides by 2^BATCH.
        invariant!(fg[0] == [0; 2]);
        fg = &mut fg[1..];
    }
    let mut last = Update {
        matrix: previous,
        carries: [0; 2],
    };
    last.apply(&mut de[..batches]);
    de[batches] = last.carries;
    invariant!(fg[0][1] == 0, "too few divsteps");

    // f is ±1, and bit 1 tells which. |d| ≤ 2^steps, so adding 2^steps makes d·f non-negative.
    let negative = opaque(-((fg[0][0] >> 1 & 1) as isize)) as Digit;
    let mut result = [[0; N]; 4];
    let words = result.as_flattened_mut();
    let mut carry: Digit = 0;
    for (i, &[d, _]) in de[..=batches].iter().enumerate() {
        let sum = (d ^ negative).wrapping_sub(negative).wrapping_add(carry);
        let digit = (sum.wrapping_add(Digit::from(i == batches)) & DIGIT_MASK) as Word;
        carry = sum >> BATCH;
        let (at, shift) = (i * BATCH / W, i * BATCH % W);
        words[at] |= digit << shift;
        words[at + 1] |= digit >> 1 >> (W - 1 - shift);
    }
    result
}
