//! Word-by-word Montgomery reduction (1985), with `R = b^N`.

use super::error::ModulusError;
use super::range::{Bound, Range};
use super::reduction::{Reduction, const_try};
use crate::kernel::Word;
use crate::kernel::limbs::{Limbs, W, Wide, resize};
use crate::kernel::native::cpu::MULTIPLIER;
use crate::kernel::portable::rows::Portable;
use crate::kernel::product::{Kernel, Multiplier, STRIP, unroll};
use crate::kernel::setup::{add_scaled, negated_inverse};
use crate::kernel::sums::{add_assign, add_wrapping, finish, sub_wrapping};

/// For any odd modulus: adds the multiple of it that clears the low word, and drops that word,
/// once for each word. Elements are kept in Montgomery form, which callers never see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Montgomery;

/// Above this many words, whole rows are as fast as a sparse step.
const LONGEST_SPARSE: usize = match MULTIPLIER {
    Multiplier::Free => 1,
    Multiplier::Usual => USUAL_SPARSE,
    Multiplier::Slow => 9,
};
const USUAL_SPARSE: usize = 6;

/// The most words of a sparse step that may need the multiplier.
pub const fn most_dense(len: usize) -> Option<usize> {
    match MULTIPLIER {
        _ if len < 2 || len > LONGEST_SPARSE => None,
        Multiplier::Slow => Some(2 * len / 3),
        _ => Some((len + 1) / 3),
    }
}

/// `m = b·plus − minus`, where most words of both are zero or a power of two.
#[derive(Clone, Copy)]
struct Sparse {
    plus: Limbs<LONGEST_SPARSE>,
    minus: Limbs<LONGEST_SPARSE>,
    /// How many words are neither.
    dense: usize,
}

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    /// `−1/m mod b`.
    negated_inverse: Word,
    /// `−1/m mod b^STRIP`, if steps go in strips.
    strip_inverse: Option<Limbs<STRIP>>,
    sparse: Option<Sparse>,
    /// How many low words are all ones, short of the top one.
    ones: usize,
}

/// `−1/m mod b^STRIP`: the multiples of `m` that steps would add to 1.
const fn strip_inverse<const N: usize>(m: &Limbs<N>) -> Limbs<STRIP> {
    let (mut sum, mut inverse, mut i) = (resize::<STRIP>(&[1]), [0; STRIP], 0);
    while i < STRIP {
        inverse[i] = sum[i].wrapping_mul(negated_inverse(m[0]));
        add_scaled(sum.split_at_mut(i).1, m.split_at(STRIP - i).0, inverse[i]);
        i += 1;
    }
    inverse
}

/// The low words of `a·b`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn low_product(kernel: impl Kernel, a: &[Word], b: &Limbs<STRIP>) -> Limbs<STRIP> {
    let mut product = [0; STRIP];
    unroll!(for i in ..STRIP => {
        kernel.mul_add_row(&mut product[i..], &b[..STRIP - i], a[i]);
    });
    product
}

/// Whether a product with `word` needs the multiplier.
#[inline(always)]
const fn is_dense(word: Word) -> bool {
    word & word.wrapping_sub(1) != 0
}

/// Passes `u` and `⌊q·words/b^dropped⌋` to `apply`, which adds or subtracts, for the words whose
/// index has this `parity`. No carry leaves a dropped word.
///
/// Products of alternate words do not overlap, so they need no carry chain of their own. For a
/// declared field the compiler turns those of sparse words into shifts, or nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn apply_row<const N: usize>(
    kernel: impl Kernel,
    u: &mut Limbs<N>,
    apply: fn(&mut [Word], &[Word]),
    (q, words, dropped): (Word, &[Word], usize),
    parity: usize,
) {
    let (mut row, mut first) = ([[0; N]; 2], 2 * N);
    let row = row.as_flattened_mut();
    unroll!(for i in ..N => {
        let word = words[i];
        if i % 2 == parity && word > (i < dropped) as Word {
            first = first.min(i.saturating_sub(dropped));
            (row[i], row[i + 1]) = match is_dense(word) {
                true => kernel.mul_words(q, word),
                false => Portable.mul_words(q, word),
            };
        }
    });
    if first < N {
        apply(&mut u[first..], &row[first + dropped..]);
    }
}

impl Sparse {
    /// Negates as many low words of `m` as leaves the fewest dense ones: a run of all-ones words
    /// becomes zeros. Returns `None` if more than [`most_dense`] are left.
    const fn new<const N: usize>(m: &Limbs<N>) -> Option<Self> {
        let Some(most) = most_dense(N) else {
            return None;
        };
        let (mut best, mut fewest) = (None, most + 1);
        // Most moduli are refused here, which keeps their set-up at run time short.
        let (mut plain, mut i) = (0, 0);
        while i < N {
            plain += (!is_dense(m[i]) || !is_dense(!m[i])) as usize;
            i += 1;
        }
        if plain + fewest < N {
            return None;
        }
        let mut minus = [0; LONGEST_SPARSE];
        let mut plus: Limbs<LONGEST_SPARSE> = resize(m.split_at(1).1);
        let mut negated = 0;
        while negated < N {
            // m is odd, so the +1 of its negation stays in word 0.
            minus[negated] = !m[negated] + (negated == 0) as Word;
            let (mut raised, mut dense, mut i) = (plus, 0, 0);
            add_scaled(raised.split_at_mut(negated).1, &[1], 1);
            while i < N {
                dense += is_dense(raised[i]) as usize + is_dense(minus[i]) as usize;
                i += 1;
            }
            if dense < fewest {
                (best, fewest) = (
                    Some(Self {
                        plus: raised,
                        minus,
                        dense,
                    }),
                    dense,
                );
            }
            plus[negated] = 0;
            negated += 1;
        }
        best
    }

    /// `(u + q·m)/b`, where `q·minus ≡ u` modulo `b`, so that the low words cancel exactly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<const N: usize>(&self, kernel: impl Kernel, u: &Limbs<N>, q: Word) -> Limbs<N> {
        // The result fits N words, so wrapping on the way does no harm.
        let mut next = resize(&u[1..]);
        apply_row(kernel, &mut next, add_wrapping, (q, &self.plus, 0), 0);
        apply_row(kernel, &mut next, add_wrapping, (q, &self.plus, 0), 1);
        apply_row(kernel, &mut next, sub_wrapping, (q, &self.minus, 1), 0);
        apply_row(kernel, &mut next, sub_wrapping, (q, &self.minus, 1), 1);
        next
    }
}

impl<const N: usize> Reducer<N> {
    /// A user's debug build folds no constants, and there a sparse step takes twice as long as a row.
    const MAY_BE_SPARSE: bool = N <= LONGEST_SPARSE && (!cfg!(debug_assertions) || asserting!());

    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let mut range = const_try!(Range::canonical(m));
        if m[0] & 1 == 0 {
            return Err(ModulusError::Even);
        }
        range.radix_bits = N * W;
        if range.bits + 2 <= N * W {
            // 4m ≤ R, so values below 2m need no correction after a product.
            range.bound = Bound::Below { shift: 1 };
        }
        let mut ones = 0;
        while ones + 1 < N && m[ones] == Word::MAX {
            ones += 1;
        }
        // Unrolled, rows win if eight words or fewer stay in registers, or low words are skipped.
        let in_strips = matches!(MULTIPLIER, Multiplier::Free)
            && N >= STRIP
            && (N > 8 && ones < 2 || cfg!(optimised_for_size));
        Ok(Self {
            range,
            strip_inverse: if in_strips {
                Some(strip_inverse(m))
            } else {
                None
            },
            negated_inverse: negated_inverse(m[0]),
            sparse: Sparse::new(m),
            ones,
        })
    }

    /// Whether a step takes only shifts and sums on every 64-bit CPU, as it does for P-192.
    pub const fn never_multiplies(&self) -> bool {
        N <= USUAL_SPARSE && matches!(self.sparse, Some(Sparse { dense: 0, .. }))
    }

    /// `(u + q·m)/b`, for the word `q` that makes the division exact. It fits `N` words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&self, kernel: impl Kernel, u: &Limbs<N>) -> Limbs<N> {
        let (q, m) = (u[0].wrapping_mul(self.negated_inverse), &self.range.modulus);
        if const { Self::MAY_BE_SPARSE }
            && let Some(sparse) = &self.sparse
        {
            return sparse.step(kernel, u, q);
        }
        if matches!(MULTIPLIER, Multiplier::Free) && self.ones > 0 && m[self.ones] != Word::MAX {
            // Here q = u[0], so the result is ⌊u/b⌋ + q·(m + 1)/b. The low words of m + 1 are zero.
            let (mut next, mut raised): (Limbs<N>, _) = (resize(&u[1..]), *m);
            raised[self.ones] += 1;
            next[N - 1] =
                kernel.mul_add_row(&mut next[self.ones - 1..N - 1], &raised[self.ones..], q);
            return next;
        }
        let mut sum = *u;
        let top = kernel.mul_add_stored_row(&mut sum, m, q);
        invariant!(sum[0] == 0);
        let mut next: Limbs<N> = resize(&sum[1..]);
        next[N - 1] = top;
        next
    }

    /// All `N` steps, as many as possible in strips: each strip finds its words of `q` at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn steps_in_strips(
        &self,
        kernel: impl Kernel,
        u: &Limbs<N>,
        inverse: &Limbs<STRIP>,
    ) -> Limbs<N> {
        let mut sum = [*u, [0; N]];
        let t = sum.as_flattened_mut();
        unroll!(for strip in ..N / STRIP => {
            let t = &mut t[STRIP * strip..];
            kernel.mul_add_strip(t, &self.range.modulus, &low_product(kernel, t, inverse));
        });
        let mut rest = resize(&t[N - N % STRIP..]);
        unroll!(for _ in ..N % STRIP => {
            rest = self.step(kernel, &rest);
        });
        rest
    }

    /// Brings `x + top·b^N`, which is below `2m`, into the range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correct(&self, x: &Limbs<N>, top: Word) -> Limbs<N> {
        invariant!(top == 0 || self.range.bits == N * W, "lost a carry");
        match self.range.bound {
            Bound::Below { shift: 1 } => *x,
            _ if self.range.bits < N * W => finish(x, 0, &self.range.modulus, 1),
            _ => finish(x, top, &self.range.modulus, 1),
        }
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&self, kernel: impl Kernel, [low, high]: &Wide<N>) -> Limbs<N> {
        // The input is below m·R in either range, so high < m. The steps leave at most m.
        let mut sum = *low;
        if const { matches!(MULTIPLIER, Multiplier::Free) }
            && let Some(inverse) = &self.strip_inverse
        {
            sum = self.steps_in_strips(kernel, low, inverse);
        } else {
            unroll!(for _ in ..N => {
                sum = self.step(kernel, &sum);
            });
        }
        let carry = add_assign(&mut sum, high);
        self.correct(&sum, carry.into())
    }

    /// Dense steps are slow and wait for each other, so one follows each row to start them early.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul(&self, kernel: impl Kernel, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        if !kernel.goes_by_rows() || const { Self::MAY_BE_SPARSE } && self.sparse.is_some() {
            return kernel.with_product(
                [a, b],
                false,
                #[inline(always)]
                |x| self.reduce(kernel, x),
            );
        }
        // sum + carry·b^N stays below the operand `b` plus m. That needs the carry only if m fills
        // its words.
        let (mut sum, mut carry) = ([0; N], 0);
        unroll!(for i in ..N => {
            let top = match i {
                0 => kernel.mul_row(&mut sum, b, a[0]),
                _ => kernel.mul_add_row(&mut sum, b, a[i]),
            };
            sum = self.step(kernel, &sum);
            let mut tops = [top, 0];
            if self.range.bits == N * W && i > 0 {
                add_wrapping(&mut tops, &[carry]);
            }
            add_wrapping(&mut tops, &[sum[N - 1]]);
            [sum[N - 1], carry] = tops;
        });
        self.correct(&sum, carry)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn square(&self, kernel: impl Kernel, a: &Limbs<N>) -> Limbs<N> {
        kernel.with_square(
            a,
            false,
            #[inline(always)]
            |x| self.reduce(kernel, x),
        )
    }
}
