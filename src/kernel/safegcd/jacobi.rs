//! The Jacobi symbol on the same divsteps, after Hamburg (ePrint 2021/1271).
//!
//! With `f` and `f'` the values before and after a step, `(g / |f|)` changes sign once for each of:
//!
//! 1. `f' ≡ ±3 (mod 8)`, from the halving;
//! 2. `f ≡ 1` and `f' ≡ 3 (mod 4)`, from reciprocity;
//! 3. `f > 0` and `f' < 0`, from reciprocity for negative numbers.
//!
//! The low bits do not show the third. But every matrix has a positive determinant, so each swap
//! turns the top row `(u, v)` the same way, by less than half a turn. Any `a·u + b·v` that starts
//! from `a ≠ 0` therefore changes sign as often as `v` does, or once more, and its last sign tells
//! which. That leads from a round's `v` to a batch's, and from there to `f`. `v` is zero only before
//! the first swap, when it counts as positive.

use super::digits::{BATCH, DIGIT_MASK, Digit, Room, digit, sign};
use super::matrix::{IDENTITY, Matrix, Pair, Round, Update};
use super::schedule::Schedule;
use crate::kernel::Word;
use crate::kernel::limbs::Limbs;
use crate::kernel::mask::Mask;
use crate::kernel::native::divsteps::divsteps;
use crate::kernel::product::unroll;

/// The last step of a round needs three bits of `f`, and then 20 would not fit a packed row.
const STEPS: usize = 15;
type Packing = Round<STEPS, { STEPS + 2 }>;

/// `(x / m)`, for an odd `m` and `x < m`.
#[inline]
pub fn jacobi<const N: usize>(x: &Limbs<N>, m: &Limbs<N>, schedule: Schedule) -> i8 {
    let mut fg: Room<Pair, N> = [[[0; 2]; N]; _];
    let fg = &mut fg.as_flattened_mut()[..=schedule.digits];
    for (i, pair) in fg.iter_mut().enumerate() {
        *pair = [digit(m, i), digit(x, i)];
    }
    run(fg, schedule.batches)
}

/// How often a number that began positive has changed sign. Only the two lowest bits count.
#[derive(Clone, Copy)]
struct Changes(Digit);

impl Changes {
    /// Adds `more`, or one more than that, whichever agrees with the number's new `value`.
    #[inline(always)]
    fn add(&mut self, more: Self, value: Digit) {
        let least = self.0.wrapping_add(more.0);
        self.0 = least.wrapping_add((least ^ sign(value)) & 1);
    }
}

/// A round's matrix, the parity of the first two causes in bit 1, and the changes of its `v`.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a digit may have 32 bits")]
fn round(z: &mut i64, low: Pair) -> (Matrix, Digit, Changes) {
    let ((mut f, mut g), mut all, mut kept) = (Packing::pack(low), 0, 0);
    unroll!(for _ in ..STEPS => {
        let before = f;
        (*z, f, g) = divsteps::<1>(*z, f, g);
        all ^= f;
        kept ^= f & before;
    });
    // Each bit's parity of rises. A packed row has the sign of its v, and each turn to negative is
    // two changes, unless it is the last.
    let rises = all ^ kept;
    let changes = (rises >> 62 & 2).wrapping_add(f >> 63);
    (
        Packing::unpack(f, g),
        (all ^ all >> 1 ^ rises) as Digit,
        Changes(changes as Digit),
    )
}

/// `fg` has a pair of zeros above its digits.
#[inline(never)]
#[allow(unused_assignments, reason = "the last unrolled round")]
fn run(fg: &mut [Pair], batches: usize) -> i8 {
    let len = fg.len() - 1;
    let (mut z, mut flips, mut of_f) = (0, 0, Changes(0));
    for _ in 0..batches {
        let low = |i: usize| fg[0][i].wrapping_add(fg[1][i] << BATCH);
        let (mut matrix, mut low, mut of_v) = (IDENTITY, [low(0), low(1)], Changes(0));
        unroll!(for _ in ..BATCH / STEPS => {
            let (round, flipped, changes) = round(&mut z, low);
            flips ^= flipped;
            Packing::advance(round, &mut low, &mut matrix);
            of_v.add(changes, matrix[0][1]);
        });
        Update::new(matrix).apply(&mut fg[..len]);
        of_f.add(of_v, fg[len - 1][0]);
    }
    invariant!(fg.iter().all(|pair| pair[1] == 0), "too few divsteps");

    // The symbol is now (0 / |f|): 1 if f is ±1, and otherwise 0.
    let (negative, mut excess) = (sign(fg[len - 1][0]), 0);
    for (i, [f, _]) in fg[..len].iter().enumerate() {
        excess |= (f ^ negative) & DIGIT_MASK & !Digit::from(i == 0);
    }
    let flips = flips ^ of_f.0.wrapping_add(1);
    let symbol = (1 as Word).wrapping_sub(flips as Word & 2);
    (symbol & Mask::is_zero(&[excess as Word]).word()) as i8
}
