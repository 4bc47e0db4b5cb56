//! Inversion. Beside `f` and `g` run `d` and `e`, from 0 and `c`, so that `d·x ≡ c·f` and
//! `e·x ≡ c·g` modulo `m`.

use super::digits::{BATCH, DIGIT_MASK, Digit, Room, digit, sign, to_words};
use super::matrix::{IDENTITY, Matrix, Pair, Round, Update, dot};
use super::schedule::Schedule;
use crate::kernel::limbs::Limbs;
use crate::kernel::native::divsteps::divsteps;
use crate::kernel::product::unroll;
use crate::kernel::setup::negated_inverse;

/// At most 20 steps make a round, so that a packed row fits.
const ROUNDS: usize = BATCH.div_ceil(20);
const STEPS: usize = BATCH / ROUNDS;

/// `c/x` modulo an odd `m`, for `x` and `c` below `m`. If `x` has no inverse, the result is some
/// other number below `m`, and zero for zero.
#[inline]
pub fn inverse<const N: usize>(
    c: &Limbs<N>,
    x: &Limbs<N>,
    m: &Limbs<N>,
    schedule: Schedule,
) -> Limbs<N> {
    let (mut fg, mut de): (Room<Pair, N>, Room<Pair, N>) = ([[[0; 2]; N]; _], [[[0; 2]; N]; _]);
    let mut modulus: Room<Digit, N> = [[0; N]; _];
    let len = schedule.digits;
    let (fg, de) = (
        &mut fg.as_flattened_mut()[..len],
        &mut de.as_flattened_mut()[..len],
    );
    let modulus = &mut modulus.as_flattened_mut()[..len];
    for i in 0..len {
        modulus[i] = digit(m, i);
        (fg[i], de[i]) = ([modulus[i], digit(x, i)], [0, digit(c, i)]);
    }
    let mut cofactors = Cofactors {
        de,
        modulus,
        negated_inverse: negated_inverse(m[0]) as Digit,
    };
    run(fg, &mut cofactors, schedule.batches);
    to_words(de.iter().map(|pair| pair[0]))
}

/// Leaves `d·f` in `d`, between 0 and `m`.
#[inline(never)]
#[allow(unused_assignments, reason = "the last unrolled round")]
fn run(fg: &mut [Pair], cofactors: &mut Cofactors<'_>, batches: usize) {
    let (len, mut z) = (fg.len(), 0);
    let mut previous: Option<Matrix> = None;
    for done in 0..batches {
        // Divsteps wait for each other and leave the CPU half idle. So d and e run a batch behind,
        // and a piece of their update follows each round.
        let mut late = previous.map(|matrix| cofactors.start(matrix));
        let (mut matrix, mut low) = (IDENTITY, fg[0]);
        unroll!(for i in ..ROUNDS => {
            let (mut f, mut g) = Round::<STEPS, STEPS>::pack(low);
            (z, f, g) = divsteps::<STEPS>(z, f, g);
            Round::<STEPS, STEPS>::advance(Round::<STEPS, STEPS>::unpack(f, g), &mut low, &mut matrix);
            if let Some(late) = &mut late {
                cofactors.resume(late, i * len / ROUNDS..(i + 1) * len / ROUNDS);
            }
        });
        previous = Some(matrix);
        // Digits beyond these reach neither a later step nor the low bits of the final f.
        Update::new(matrix).apply(&mut fg[..len.min(batches - done + 1)]);
    }
    invariant!(fg[0][1] & DIGIT_MASK == 0, "too few divsteps");

    // f is ±1, and bit 1 tells which.
    let negative = sign(fg[0][0] << (Digit::BITS - 2));
    let [[u, v], _] = previous.unwrap_or(IDENTITY);
    let signed = |x: Digit| (x ^ negative).wrapping_sub(negative);
    let mut last = cofactors.start([[signed(u), signed(v)], [0; 2]]);
    cofactors.resume(&mut last, 0..len);
    cofactors.raise_if_negative();
    cofactors.raise_if_negative();
}

/// `d` and `e`, which lie strictly between `−2m` and `m`.
struct Cofactors<'a> {
    de: &'a mut [Pair],
    modulus: &'a [Digit],
    /// `−1/m`, modulo `2^BATCH` at least.
    negated_inverse: Digit,
}

impl Cofactors<'_> {
    /// Begins an update, and chooses the multiples of `m` that it adds.
    ///
    /// With `m` added to a negative operand, a row's sum lies within `±2^BATCH·m`. Taking away fewer
    /// than `2^BATCH` more clears its lowest digit, and dropping that leaves it in range.
    #[inline(always)]
    fn start(&self, matrix: Matrix) -> (Update, Pair) {
        let (lowest, [d, e]) = (self.de[0], self.de[self.de.len() - 1]);
        let multiple = |row @ [u, v]: Pair| {
            let raised = (u & sign(d)).wrapping_add(v & sign(e));
            let wanted = dot(row, lowest).wrapping_mul(self.negated_inverse);
            raised.wrapping_sub(raised.wrapping_sub(wanted) & DIGIT_MASK)
        };
        (
            Update::new(matrix),
            [multiple(matrix[0]), multiple(matrix[1])],
        )
    }

    /// Goes on with an update. Each digit moves down one place.
    #[inline(always)]
    fn resume(
        &mut self,
        (update, multiples): &mut (Update, Pair),
        digits: core::ops::Range<usize>,
    ) {
        let end = digits.end;
        for i in digits {
            update.add(*multiples, self.modulus[i]);
            let next = update.next(self.de[i]);
            invariant!(i > 0 || next == [0; 2]);
            self.de[i.saturating_sub(1)] = next;
        }
        if end == self.de.len() {
            self.de[end - 1] = update.top();
        }
    }

    /// Adds `m` to `d` if it is negative.
    #[inline(always)]
    fn raise_if_negative(&mut self) {
        let top = self.de.len() - 1;
        let (negative, mut carry) = (sign(self.de[top][0]), 0);
        for ([d, _], m) in self.de.iter_mut().zip(self.modulus) {
            let sum = d.wrapping_add(m & negative).wrapping_add(carry);
            (*d, carry) = (sum & DIGIT_MASK, sum >> BATCH);
        }
        self.de[top][0] |= carry << BATCH;
    }
}
