//! Each reduction on big integers, derived from the modulus alone.

extern crate std;

use std::vec::Vec;

use num_bigint::{BigInt, BigUint};

use super::{Tally, low, power, word};
use crate::kernel::limbs::W;
use crate::strategy::montgomery::most_dense;

/// A modulus `m = 2^bits − c` of `n` words, which leaves `shift` bits of them free.
pub struct Model {
    pub m: BigUint,
    pub c: BigUint,
    pub bits: usize,
    pub n: usize,
    pub shift: usize,
}

fn length(x: &BigUint) -> usize {
    x.bits() as usize
}

impl Model {
    pub fn new(m: BigUint) -> Self {
        let (bits, n) = (length(&m), length(&m).div_ceil(W));
        let (c, shift) = (power(bits) - &m, n * W - bits);
        Self {
            m,
            c,
            bits,
            n,
            shift,
        }
    }

    /// What `strategy` stores for `x`.
    pub fn reduce(&self, strategy: &str, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (c_bits, is_large) = (length(&self.c), self.shift == 0);
        match strategy {
            "Mersenne" if self.has_spare_bits() => {
                self.spare_sum(&(x >> self.bits), &low(x, self.bits), tally)
            }
            "PseudoMersenne" if self.has_spare_bits() => {
                let sum = tally.add(
                    "fold",
                    &low(x, self.bits),
                    &(&self.c * (x >> self.bits)),
                    self.n - 1,
                );
                self.fold_top(&sum, tally)
            }
            "Mersenne" | "PseudoMersenne" if self.n >= 2 && c_bits + self.shift < W => {
                self.at_word(x, tally)
            }
            "PseudoMersenne" if self.n >= 4 && c_bits + self.shift <= 2 * W && self.shift < W => {
                let (width, d) = (self.n * W, &self.c << self.shift);
                let sum = tally.add("fold", &low(x, width), &(&d * (x >> width)), self.n);
                self.add_last(&low(&sum, width), &(&sum >> width), tally)
            }
            "Mersenne" => self.repeatedly(x, 1, tally),
            "PseudoMersenne" => self.repeatedly(x, 2, tally),
            "Solinas" => self.solinas(x, tally),
            "Montgomery" => self.montgomery(x, tally),
            "Barrett" => self.barrett(x, [0, 0], 2, tally),
            "BarrettOneCorrection" => {
                self.barrett(x, [!is_large, is_large].map(usize::from), 1, tally)
            }
            "BarrettNoPrecompute" => self.barrett_no_precompute(x, tally),
            "MontgomeryNoPrecompute" => self.montgomery_no_precompute(x, tally),
            _ => unreachable!("{strategy} has no model"),
        }
    }

    fn has_spare_bits(&self) -> bool {
        let top_bits = W - self.shift;
        self.n >= 2 && top_bits >= 2 && 2 * top_bits.max(length(&self.c)) + 4 <= W
    }

    /// `a + b` with spare bits, where the top words are added and folded first.
    fn spare_sum(&self, a: &BigUint, b: &BigUint, tally: &mut Tally) -> BigUint {
        let (len, b_low) = (self.n - 1, low(b, (self.n - 1) * W));
        let tops = a + b - &b_low;
        let sum = tally.add("sum", &low(&tops, self.bits), &b_low, len);
        let folded = tops >> self.bits;
        (0..4).for_each(|i| _ = tally.note_at("multiple folded", i, folded == i.into()));
        tally.add("fold", &sum, &(&self.c * folded), len)
    }

    fn fold_top(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let sum = tally.add(
            "last fold",
            &low(x, self.bits),
            &(&self.c * (x >> self.bits)),
            self.n - 1,
        );
        tally.note("last fold passes 2^bits", length(&sum) > self.bits);
        sum
    }

    /// Corrects `x < (corrections + 1)·m`.
    fn finish(&self, mut x: BigUint, corrections: usize, tally: &mut Tally) -> BigUint {
        tally.turn = 0;
        if self.shift == 0 {
            tally.note("a word more", length(&x) > self.bits);
        }
        for turn in 0..corrections {
            tally.turn = turn;
            x = tally.correct(x, &self.m, self.n);
        }
        tally.turn = 0;
        x
    }

    fn repeatedly(&self, x: &BigUint, folds: usize, tally: &mut Tally) -> BigUint {
        let mut x = x.clone();
        for turn in 0..folds {
            tally.turn = turn;
            x = tally.add(
                "fold",
                &(&self.c * (&x >> self.bits)),
                &low(&x, self.bits),
                self.n - 1,
            );
            tally.note("fold passes 2^bits", length(&x) > self.bits);
        }
        self.finish(x, 1, tally)
    }

    fn at_word(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (width, d) = (self.n * W, &self.c << self.shift);
        let sum = tally.add("fold", &low(x, width), &(&d * (x >> width)), self.n);
        if self.shift > 0 && length(&(&d * &d + &d)) <= W {
            return self.fold_top(&sum, tally);
        }
        self.add_last(&low(&sum, width), &(&sum >> width), tally)
    }

    /// Adds `(top + 1)·d`, and takes one `d` back unless that carries.
    fn add_last(&self, x: &BigUint, top: &BigUint, tally: &mut Tally) -> BigUint {
        let (width, d) = (self.n * W, &self.c << self.shift);
        let sum = tally.add("last fold", x, &((top + 1u8) * &d), self.n);
        tally.note("exactly the limit", sum == power(width));
        tally.note("one below the limit", &sum + 1u8 == power(width));
        match length(&sum) > width {
            true => low(&sum, width),
            false => tally.sub("taking d back", [&sum, &d], self.n - 1, width),
        }
    }

    fn solinas(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (n, width, d) = (self.n, self.n * W, &self.c << self.shift);
        let (mut sum, high) = (low(x, width), x >> width);
        let e = length(&d) - 1;
        if d == power(e) + 1u8 && e >= 3 && 2 * e <= width {
            let upper = &high >> (width - e);
            let rotated = low(&(&high << e), width) + &upper;
            let mut top = BigUint::ZERO;
            for (name, piece) in [("high", high), ("upper", upper << e), ("rotated", rotated)] {
                let total = tally.add(name, &sum, &piece, n);
                (sum, top) = (low(&total, width), top + (total >> width));
            }
            tally.note("two carries at once", length(&top) == 2);
            return self.add_last(&sum, &top, tally);
        }
        // The non-adjacent form of d: its digits are the difference of those of 3d/2 and d/2.
        let (thrice, len) = (&d * 3u8, n + length(&d).div_ceil(W));
        let mut exponents = (0..=e + 1).filter(|&i| (&thrice ^ &d).bit(i as u64 + 1));
        if 2 * length(&d).div_ceil(W) > n {
            if self.shift == 0 && exponents.all(|exponent| exponent % (W / 2) == 0) {
                return self.halves(x, &thrice, tally);
            }
            return self.repeatedly(x, self.bits / (self.bits - length(&self.c)) + 1, tally);
        }
        for exponent in exponents {
            let piece = &high << exponent;
            tally.turn = exponent;
            sum = match thrice.bit(exponent as u64 + 1) {
                true => low(&tally.add("term", &sum, &piece, n), len * W),
                false => tally.sub("term", [&sum, &piece], n, len * W),
            };
        }
        tally.turn = 0;
        self.add_last(&low(&sum, width), &(&sum >> width), tally)
    }

    /// Divides by `m` as a polynomial in half words. `thrice` is `3c`.
    fn halves(&self, x: &BigUint, thrice: &BigUint, tally: &mut Tally) -> BigUint {
        let (half, count) = (W / 2, 2 * self.n);
        let bit = |x: &BigUint, i: usize| i32::from(x.bit((i * half + 1) as u64));
        let divide = |mut halves: Vec<BigInt>, weigh: fn(i32) -> i32| {
            for (high, i) in (count..2 * count)
                .rev()
                .flat_map(|high| (0..count).map(move |i| (high, i)))
            {
                let part = &halves[high] * weigh(bit(thrice, i) - bit(&self.c, i));
                halves[high - count + i] += part;
            }
            halves
        };
        let growth = divide((0..2 * count).map(|_| 1.into()).collect(), i32::abs)
            .into_iter()
            .max();
        let rest = divide(
            (0..2 * count)
                .map(|i| low(&(x >> (i * half)), half).into())
                .collect(),
            |it| it,
        );
        let sum: BigInt = (0..count).map(|i| &rest[i] << (i * half)).sum();
        let sum =
            BigUint::try_from(sum + 2 * growth.unwrap() * BigInt::from(self.m.clone())).unwrap();
        self.add_last(&low(&sum, self.bits), &(&sum >> self.bits), tally)
    }

    /// The least `q` that makes `u + q·m` a multiple of `2^bits`.
    fn clearing(&self, u: &BigUint, bits: usize) -> BigUint {
        // Newton's method, for −1/m.
        let mut factor = power(0);
        for good_bits in (0..=bits.ilog2() + 1).map(|i| bits.min(1 << i)) {
            factor = low(&((&factor * &self.m + 2u8) * &factor), good_bits);
        }
        low(&(factor * low(u, bits)), bits)
    }

    /// The `[plus, minus]` of `m = b·plus − minus`, if Montgomery's steps use them.
    fn sparse_form(&self) -> Option<[BigUint; 2]> {
        let forms = (1..=self.n).map(|len| {
            let minus = power(len * W) - low(&self.m, len * W);
            [(&self.m + &minus) >> W, minus]
        });
        let dense = |form: &[BigUint; 2]| {
            let words = form.iter().flat_map(|x| (0..self.n).map(|i| word(x, i)));
            words.filter(|word| word.count_ones() > 1).count()
        };
        let is_used = |form: &_| most_dense(self.n).is_some_and(|most| dense(form) <= most);
        forms.min_by_key(dense).filter(is_used)
    }

    /// `(u + q·m)/b`, as two chains that add alternate words of `plus` and two that subtract.
    fn sparse_step(
        &self,
        [plus, minus]: &[BigUint; 2],
        u: &BigUint,
        q: &BigUint,
        tally: &mut Tally,
    ) -> BigUint {
        let (n, mut u) = (self.n, u >> W);
        let row = |x, first| {
            (first..n)
                .step_by(2)
                .map(|i| (q * word(x, i)) << (i * W))
                .sum::<BigUint>()
        };
        for (first, name) in [(0, "even plus"), (1, "odd plus")] {
            u = tally.add(name, &u, &row(plus, first), n - 1);
        }
        for (first, name) in [(0, "even minus"), (1, "odd minus")] {
            u = tally.sub(name, [&u, &(row(minus, first) >> W)], n - 1, n * W);
        }
        u
    }

    fn montgomery(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (width, sparse) = (self.n * W, self.sparse_form());
        tally.note(
            "q is all ones",
            self.clearing(x, width) + 1u8 == power(width),
        );
        let (factor, mut u) = (self.clearing(&power(0), W), low(x, width));
        for _ in 0..self.n {
            let q = low(&(word(&u, 0) * &factor), W);
            u = match &sparse {
                Some(form) => self.sparse_step(form, &u, &q, tally),
                None => tally.add("step", &(q * &self.m), &u, self.n - 1) >> W,
            };
        }
        let sum = tally.add("high half", &u, &(x >> width), self.n - 1);
        self.finish(sum, usize::from(self.shift < 2), tally)
    }

    fn montgomery_no_precompute(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (s, len) = (self.clearing(x, self.bits), 2 * self.bits / W - 1);
        let sum = if self.m.bit(1) {
            let sum = tally.add("multiple", x, &(&s * (&self.m + 1u8)), len);
            // The low words of the sum are s, so this borrows nothing.
            sum - s
        } else {
            let sum = tally.add("multiple", x, &(&s * (&self.m - 1u8)), len);
            tally.add("s", &sum, &s, len)
        };
        self.finish(sum >> self.bits, 1, tally)
    }

    fn barrett(
        &self,
        x: &BigUint,
        [finer, extra]: [usize; 2],
        corrections: usize,
        tally: &mut Tally,
    ) -> BigUint {
        let (n, skipped) = (self.n, self.n - 1 + finer + extra);
        let mu = (power((2 * n + extra) * W) - 1u8) / &self.m;
        let head = x << (finer * W) >> ((n - 1) * W);
        let row = |i: usize| {
            let cut = skipped.saturating_sub(i) * W;
            ((&head >> cut) * word(&mu, i)) << (cut + i * W)
        };
        let q = (0..=n + extra).map(row).sum::<BigUint>() >> ((skipped + 2) * W);
        let rest = tally.sub("remainder", [x, &(q * &self.m)], n, (n + 1) * W);
        self.finish(rest, corrections, tally)
    }

    fn barrett_no_precompute(&self, x: &BigUint, tally: &mut Tally) -> BigUint {
        let (n, is_below) = (self.n, self.m.bit(self.bits as u64 - 2));
        let k = self.bits - usize::from(!is_below);
        let (high, low) = (x >> k, low(x, k));
        let [plus, minus] = if is_below {
            let extra = (&high * &self.c) >> k;
            [
                tally.add("quotient", &high, &extra, n - 1) * &self.c,
                extra << k,
            ]
        } else {
            if self.shift == 0 {
                tally.note("the high part has a word more", length(&high) > n * W);
            }
            let delta = &self.m - power(k);
            let extra = tally.add("rounding up", &(&high * &delta), &(power(k) - 1u8), n) >> k;
            [
                &extra << k,
                tally.sub("quotient", [&high, &extra], n - 1, n * W) * delta,
            ]
        };
        let sum = match is_below {
            true => tally.add("low half", &plus, &low, n - 1),
            false => plus + low,
        };
        let rest = tally.sub("remainder", [&sum, &minus], n, (n + 1) * W);
        self.finish(rest, if is_below { 2 } else { 3 }, tally)
    }
}
