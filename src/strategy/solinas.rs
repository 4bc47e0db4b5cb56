//! Reduction modulo a sparse sum of powers of two, after Solinas (1999). It never multiplies.

use super::error::ModulusError;
use super::fold;
use super::range::{Bound, Range};
use super::reduction::{Reduction, const_try, inline_products};
use crate::kernel::Word;
use crate::kernel::bounded::Bounded;
use crate::kernel::limbs::{Limbs, W, Wide, low_bits, shl, shr, word_at};
use crate::kernel::mask::counted;
use crate::kernel::product::{Kernel, unroll};
use crate::kernel::setup::{bit, bit_len, complement, minus, plus, power_of_two, trailing_zeros};
use crate::kernel::sums::{add_assign, add_wrapping, sub_wrapping};

/// For `2^k − d`, where `d` is at most four signed powers of two and at least `k/8` bits shorter
/// than the modulus: adds and subtracts shifted pieces of a product.
///
/// P-192, P-224, P-256, P-384 and `2^448 − 2^224 − 1` have this form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Solinas;

const MAX_TERMS: usize = 4;

/// `±2^exponent`.
#[derive(Clone, Copy)]
struct Term {
    exponent: usize,
    negative: bool,
}

#[derive(Clone, Copy)]
enum Shape {
    /// `b^N − 2^e − 1`, with `3 ≤ e ≤ N·W/2`.
    Trinomial { e: usize },
    /// A multiple is `b^N − d`, where `d` fits `N/2` words.
    Short { d_len: usize },
    /// `b^N − d` with a longer `d`, whose terms fall on half words. See [`growth`].
    Halves { growth: i64 },
    /// Anything else.
    Long { folds: usize },
}

#[derive(Clone, Copy)]
pub struct Reducer<const N: usize> {
    pub(super) range: Range<N>,
    d: Limbs<N>,
    /// The terms of `d`, lowest first.
    terms: [Option<Term>; MAX_TERMS],
    shape: Shape,
}

/// The non-adjacent form of `d`, which has the fewest terms. `d` has a free bit above it.
const fn signed_terms<const N: usize>(
    mut d: Limbs<N>,
) -> Result<[Option<Term>; MAX_TERMS], ModulusError> {
    let mut terms = [None; MAX_TERMS];
    let mut count = 0;
    while bit_len(&d) != 0 {
        if count == MAX_TERMS {
            return Err(ModulusError::NotSparse);
        }
        let exponent = trailing_zeros(&d);
        let (negative, power) = (bit(&d, exponent + 1), power_of_two::<N>(exponent));
        d = if negative {
            plus(&d, &power)
        } else {
            minus(&d, &power)
        };
        terms[count] = Some(Term { exponent, negative });
        count += 1;
    }
    Ok(terms)
}

/// Bits in a half word.
const HALF: usize = W / 2;

/// The most half words, with their repeats, that [`Reducer::reduce_halves`] sums in one place.
/// `None` if a term is not on a half word, or four times that many overflow a half word or `2^gap`.
const fn growth<const N: usize>(terms: &[Option<Term>; MAX_TERMS], gap: usize) -> Option<i64> {
    let mut counts = [[1; N]; 4];
    let counts: &mut [i64] = counts.as_flattened_mut();
    let limit = 1 << if gap < HALF { gap } else { HALF };
    let mut most = 1;
    let mut i = 2 * N * MAX_TERMS;
    while i > 0 {
        i -= 1;
        if let Some(Term { exponent, .. }) = terms[i % MAX_TERMS] {
            let to = i / MAX_TERMS + exponent / HALF;
            counts[to] += counts[2 * N + i / MAX_TERMS];
            most = if counts[to] > most { counts[to] } else { most };
            if exponent % HALF != 0 || 4 * most > limit {
                return None;
            }
        }
    }
    Some(most)
}

impl<const N: usize> Reducer<N> {
    pub const fn new(m: &Limbs<N>) -> Result<Self, ModulusError> {
        let mut range = const_try!(Range::canonical(m));
        let d = complement(m);
        let (bits, d_bits) = (range.bits, bit_len(&d));
        let gap = bits - d_bits;
        if gap < 2 || gap < bits / 8 {
            return Err(ModulusError::NotSparse);
        }
        // Where it can, it folds modulo the multiple b^N − d·2^shift, whose pieces are whole words.
        let shift = N * W - bits;
        let d_len = (d_bits + shift).div_ceil(W);
        let is_short = shift < W && 2 * d_len <= N;
        let d = if is_short { shl(&d, shift) } else { d };
        let terms = const_try!(signed_terms(d));

        let shape = match terms {
            [
                Some(Term {
                    exponent: 0,
                    negative: false,
                }),
                Some(Term {
                    exponent: e,
                    negative: false,
                }),
                None,
                _,
            ] if shift == 0 && N >= 2 && 3 <= e && 2 * e <= bits => Shape::Trinomial { e },
            _ if is_short => {
                range.bound = Bound::Below { shift };
                Shape::Short { d_len }
            }
            _ if shift == 0
                && let Some(growth) = growth::<N>(&terms, gap) =>
            {
                Shape::Halves { growth }
            }
            // Each fold shortens the high part by `gap` bits. The last one adds at most
            // 2^(bits − 1), and 2^bits + 2^(bits − 1) < 2m because d < 2^(bits − 2).
            _ => Shape::Long {
                folds: bits / gap + 1,
            },
        };
        Ok(Self {
            range,
            d,
            terms,
            shape,
        })
    }

    pub const fn is_tuned(&self) -> bool {
        matches!(self.shape, Shape::Trinomial { .. } | Shape::Short { .. })
    }

    /// `sum += high·d`. The true result fits `sum`, so wrapping on the way does no harm.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_multiple(&self, sum: &mut [Word], high: &[Word]) {
        unroll!(for i in ..MAX_TERMS => {
            if let Some(Term { exponent, negative }) = self.terms[i] {
                let shift = exponent % W;
                let mut piece = [[0; N]; 2];
                let piece = piece.as_flattened_mut();
                piece[..N].copy_from_slice(&shl::<N>(high, shift));
                piece[N] = word_at(high, (N * W - shift) as isize);
                if negative {
                    sub_wrapping(&mut sum[exponent / W..], piece);
                } else {
                    add_wrapping(&mut sum[exponent / W..], piece);
                }
            }
        });
    }

    /// Write `high = lower + upper·2^(k − e)`. Then `high·2^e ≡ lower·2^e + upper·(2^e + 1)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_trinomial(&self, [low, high]: &Wide<N>, e: usize) -> Limbs<N> {
        let split = N * W - e;
        let rotated = shr::<N>([*high, *high].as_flattened(), split);
        // upper·2^e, which fits because 2e ≤ k.
        let mut upper = shr::<N>(high, split - e);
        let below = low_bits(&[Word::MAX; N], e);
        for (word, below) in upper.iter_mut().zip(below) {
            *word &= !below;
        }

        let mut sum = *low;
        let top = counted(add_assign(&mut sum, high))
            .wrapping_add(counted(add_assign(&mut sum, &upper)))
            .wrapping_add(counted(add_assign(&mut sum, &rotated)));
        // top + 1 ≤ 4 and e ≥ 3, so the two terms of (top + 1)·d do not overlap.
        let multiple = top.wrapping_add(1);
        let mut extra = shl::<N>(&[multiple], e);
        extra[0] |= multiple;
        fold::add_last(&sum, &extra, &self.d)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_short(&self, [low, high]: &Wide<N>, d_len: usize) -> Limbs<N> {
        // low + high·d < (d + 1)·b^N, so the new high part is at most d.
        let mut sum = [*low, [0; N]];
        self.add_multiple(&mut sum.as_flattened_mut()[..N + d_len], high);
        // (d + 1)² ≤ b^(2·d_len) ≤ b^N, so `extra` fits, and meets the bound of `add_last`.
        let mut extra = self.d;
        self.add_multiple(&mut extra[..2 * d_len], &sum[1][..d_len]);
        fold::add_last(&sum[0], &extra, &self.d)
    }

    /// Adds `value·d` to the half words from place `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_to_halves(&self, halves: &mut [i64], at: usize, value: i64) {
        unroll!(for i in ..MAX_TERMS => {
            if let Some(Term { exponent, negative }) = self.terms[i] {
                let half = &mut halves[at + exponent / HALF];
                *half = half.plus(if negative { value.times(-1) } else { value });
            }
        });
    }

    /// Solinas's own method. From the top down, each half word above `b^N` is added to lower ones,
    /// with no carries until the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
    fn reduce_halves(&self, x: &Wide<N>, growth: i64) -> Limbs<N> {
        let (mut halves, mask) = ([[0; N]; 4], (1 << HALF) - 1);
        let halves = halves.as_flattened_mut();
        unroll!(for i in ..2 * N => {
            let word = x.as_flattened()[i] as i64;
            (halves[2 * i], halves[2 * i + 1]) = (word & mask, word >> HALF & mask);
        });
        unroll!(for i in ..2 * N => {
            self.add_to_halves(halves, 2 * N - 1 - i, halves[4 * N - 1 - i]);
        });
        // The sum is within ±growth·b^N, so adding 2·growth·m makes it positive.
        self.add_to_halves(halves, 0, -2 * growth);
        let (mut low, mut carry) = ([0; N], 0);
        unroll!(for i in ..2 * N => {
            carry = halves[i].plus(carry);
            low[i / 2] |= ((carry & mask) as Word) << (i % 2 * HALF);
            carry >>= HALF;
        });
        // top < 3·growth, so (top + 2)·d ≤ b^N, which meets the bound of `add_last`.
        let (top, mut extra) = (carry.plus(2 * growth), self.d);
        invariant!((0..3 * growth).contains(&top));
        self.add_multiple(&mut extra, &[top as Word]);
        fold::add_last(&low, &extra, &self.d)
    }

    #[inline(never)]
    fn reduce_long(&self, x: &Wide<N>, folds: usize) -> Limbs<N> {
        fold::repeatedly(&self.range, x, folds, |high| {
            let mut product = [[0; N]; 2];
            self.add_multiple(product.as_flattened_mut(), high);
            product
        })
    }
}

impl<const N: usize> Reduction<N> for Reducer<N> {
    #[inline(always)]
    fn range(&self) -> &Range<N> {
        &self.range
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&self, _: impl Kernel, x: &Wide<N>) -> Limbs<N> {
        match self.shape {
            Shape::Trinomial { e } => self.reduce_trinomial(x, e),
            Shape::Short { d_len } => self.reduce_short(x, d_len),
            Shape::Halves { growth } => self.reduce_halves(x, growth),
            Shape::Long { folds } => self.reduce_long(x, folds),
        }
    }

    inline_products!();
}
