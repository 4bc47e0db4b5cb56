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

use super::limbs::{Limbs, W, word_at};
use super::{Word, native, opaque};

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

/// Steps in a round. A row of its matrix shares one `i64` with `f` or `g`.
const ROUND: u32 = 15;

/// Steps in a batch, and bits in a digit. Only the top digit of a number is signed.
const BATCH: usize = (Digit::BITS / 16 * ROUND) as usize;
const DIGIT_MASK: Digit = (1 << BATCH) - 1;

/// Room for a digit per batch and two more, in units of `N` digits.
const ROOM: usize = 5 * W.div_ceil(Digit::BITS as usize);

/// Rows `(u, v)` and `(q, r)` such that `k` steps take `2^k·f` to `u·f + v·g` and `2^k·g` to
/// `q·f + r·g`. In each row the magnitudes sum to at most `2^k`, and no entry is `−2^k`.
type Matrix = [[Digit; 2]; 2];

/// The steps that [`scaled_inverse`] runs for a modulus of `bits` bits.
///
/// `n` steps suffice whenever `9437·bits + 1 ≤ 4096·n`. That is the theorem
/// `DIVSTEP_ENDTOEND_BITS_SIMPLE`, proved in HOL Light's `Divstep/divstep_bounds.ml`.
pub const fn steps(bits: usize) -> usize {
    (9437 * bits + 1).div_ceil(4096).next_multiple_of(BATCH)
}

/// Runs one round. `z` is `−δ − 1/2`, which is negative just when `δ > 0`.
///
/// A packed row is `f + u·2^31 + v·2^47`. A step doubles the row of `f` where the definition
/// halves `g`, so step `i` tests bit `i`, and the first field stays within `±2^30`.
#[inline(always)]
fn round(z: i64, f: Digit, g: Digit) -> (i64, Matrix) {
    let pack = |low: Digit, one: i64| (low & ((1 << ROUND) - 1)) as u16 as i64 | one;
    let unpack = |row: i64| {
        // The offsets make the two lower fields non-negative, so that they borrow nothing.
        const OFFSET: i64 = (1 << ROUND) - 1;
        let row = row.wrapping_add((1 << 30) + (OFFSET << 31));
        let first = ((row >> 31) & 0xffff).wrapping_sub(OFFSET);
        [first as Digit, (row >> 47) as Digit]
    };
    let (z, f, g) = native::divsteps::<ROUND>(z, pack(f, 1 << 31), pack(g, 1 << 47));
    (z, [unpack(f), unpack(g)])
}

/// Runs one batch on the low digits of `f` and `g`.
#[inline(always)]
fn batch(mut z: i64, mut f: Digit, mut g: Digit) -> (i64, Matrix) {
    let dot = |[u, v]: [Digit; 2], x: Digit, y| u.wrapping_mul(x).wrapping_add(v.wrapping_mul(y));
    let mut total = [[1, 0], [0, 1]];
    for _ in 0..BATCH / ROUND as usize {
        let [top, bottom];
        (z, [top, bottom]) = round(z, f, g);
        (f, g) = (dot(top, f, g) >> ROUND, dot(bottom, f, g) >> ROUND);
        let [[u, v], [q, r]] = total;
        total = [
            [dot(top, u, q), dot(top, v, r)],
            [dot(bottom, u, q), dot(bottom, v, r)],
        ];
    }
    (z, total)
}

/// Applies `matrix` to two numbers whose digits are paired in `pairs`. Returns the new top digits.
#[inline(always)]
fn apply(matrix: &Matrix, pairs: &mut [[Digit; 2]]) -> [Digit; 2] {
    // Digits and rows are within ±2^BATCH, so each sum is within ±2^(2·BATCH + 1).
    let mut carries: [WideDigit; 2] = [0; 2];
    for pair in pairs {
        let [x, y] = [WideDigit::from(pair[0]), WideDigit::from(pair[1])];
        for (i, &[u, v]) in matrix.iter().enumerate() {
            let sum = x
                .wrapping_mul(u.into())
                .wrapping_add(y.wrapping_mul(v.into()));
            let sum = sum.wrapping_add(carries[i]);
            pair[i] = sum as Digit & DIGIT_MASK;
            carries[i] = (sum >> BATCH) as Digit as WideDigit;
        }
    }
    [carries[0] as Digit, carries[1] as Digit]
}

/// For an odd `m` of `bits` bits and `x < m`, returns a number below `2^(steps(bits) + 2)` that is
/// congruent to `2^steps(bits)·(1/x + 1)`, with `1/0` taken as 0. `m` is prime.
#[inline(never)]
pub fn scaled_inverse<const N: usize>(x: &Limbs<N>, m: &Limbs<N>, bits: usize) -> [Limbs<N>; 4] {
    let batches = steps(bits) / BATCH;
    let len = bits.div_ceil(BATCH);
    let (mut fg, mut de) = ([[[0; 2]; N]; ROOM], [[[0; 2]; N]; ROOM]);
    let (mut fg, de) = (fg.as_flattened_mut(), de.as_flattened_mut());
    for (i, pair) in fg[..len].iter_mut().enumerate() {
        *pair = [m, x].map(|number| word_at(number, (i * BATCH) as isize) as Digit & DIGIT_MASK);
    }
    de[0] = [0, 1];

    let mut z = -1;
    for done in 0..batches {
        let matrix;
        (z, matrix) = batch(z, fg[0][0], fg[0][1]);
        // Digits beyond these reach neither a later step nor the low bits of the final f.
        let needed = len.min(batches - done + 1);
        fg[needed] = apply(&matrix, &mut fg[..needed]);
        // The low digits are now zero, and dropping them divides by 2^BATCH.
        debug_assert!(fg[0] == [0; 2]);
        fg = &mut fg[1..];
        de[done + 1] = apply(&matrix, &mut de[..=done]);
    }
    debug_assert!(fg[0][1] == 0, "too few divsteps");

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
