//! Builds a program, and simplifies it on the way. Each rule is an identity on the integers.
//!
//! A word is a form whose value is never negative and is below `2^bits`, though its interval may be
//! wider. A bit is a word of one bit.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::form::{Form, Interval, Var, power};
use crate::program::{Logic, Op, Program};

/// A longer form gets a name, so that memory stays in proportion to the variables.
const MOST_TERMS: usize = 48;
const MOST_FACTORS: usize = 256;

#[derive(Default)]
pub struct Builder {
    pub program: Program,
    /// The instruction that is being read.
    pub address: u64,
    /// The length of a register, and so of a pointer.
    pub register_bits: u32,
    known: HashMap<Op, Var>,
    /// Bits that have been added to a word as they are.
    added: HashSet<Var>,
}

/// A form that depends on one bit alone.
struct Either {
    bit: Form,
    if_set: BigInt,
    if_clear: BigInt,
}

fn twos(number: &BigInt) -> u32 {
    number
        .trailing_zeros()
        .map_or(u32::MAX, |count| count as u32)
}

impl Builder {
    fn push(&mut self, op: Op, bounds: Interval) -> Var {
        self.program.ops.push(op);
        self.program.bounds.push(bounds);
        self.program.addresses.push(self.address);
        self.program.ops.len() - 1
    }

    /// The variable for `op`, which is made only once.
    fn define(&mut self, op: Op, bounds: Interval) -> Var {
        if let Some(var) = self.known.get(&op) {
            return *var;
        }
        let var = self.push(op.clone(), bounds);
        self.known.insert(op, var);
        var
    }

    pub fn range(&self, form: &Form) -> Interval {
        form.range(&self.program.bounds)
    }

    /// Any value below `limit`.
    pub fn free(&mut self, limit: &BigInt) -> Var {
        self.push(Op::Free, Interval::below(limit))
    }

    pub fn name(&mut self, form: Form) -> Var {
        let range = self.range(&form);
        self.push(Op::Sum(form), range)
    }

    /// Narrows the theorem to the inputs for which `form` is between 0 and `most`.
    pub fn assume(&mut self, form: Form, most: BigInt) {
        self.push(Op::Sum(form), Interval::new(0, most));
    }

    fn either(&self, form: &Form) -> Option<Either> {
        let [(var, factor)] = &form.terms[..] else {
            return None;
        };
        let bounds = &self.program.bounds[*var];
        bounds.width().is_one().then(|| Either {
            bit: Form::var(*var) + Form::number(-&bounds.low),
            if_set: factor * &bounds.high + &form.constant,
            if_clear: factor * &bounds.low + &form.constant,
        })
    }

    /// Notes that the word `x` is added to `y`, in case it is a masked constant. A bare mask
    /// of `mask_bits` is not one, nor is the low bit of a word, nor a carry that is added only once.
    pub fn note_addend(&mut self, x: &Form, y: &Form, mask_bits: Option<u32>) {
        if let (Some(_), [(bit, factor)]) = (self.either(x), &x.terms[..])
            && mask_bits.is_none_or(|bits| factor.abs() != power(bits) - 1)
            && matches!(self.program.ops[*bit], Op::Quotient | Op::Select(..))
            && y.vars().any(|var| var != *bit)
            && !(factor.abs().is_one() && self.added.insert(*bit))
        {
            self.program.steering.push(*bit);
        }
    }

    /// `x·y`, as a sum of products of two variables.
    pub fn product(&mut self, x: &Form, y: &Form) -> Form {
        for (x, y) in [(x, y), (y, x)] {
            if x.terms.is_empty()
                && !y.terms.is_empty()
                && self.program.factors.len() < MOST_FACTORS
                && !self.program.factors.contains(y)
            {
                self.program.factors.push(y.clone());
            }
        }
        let mut terms = Vec::new();
        for (u, left) in &x.terms {
            for (v, right) in &y.terms {
                let (s, t) = (&self.program.bounds[*u], &self.program.bounds[*v]);
                let mut corners = [
                    &s.low * &t.low,
                    &s.low * &t.high,
                    &s.high * &t.low,
                    &s.high * &t.high,
                ];
                corners.sort();
                let [low, _, _, high] = corners;
                let op = Op::Product(*u.min(v), *u.max(v));
                terms.push((self.define(op, Interval { low, high }), left * right));
            }
        }
        Form::collect(-(&x.constant * &y.constant), terms)
            + x.times(&y.constant)
            + y.times(&x.constant)
    }

    /// The quotient and the remainder of `form` by `2^bits`.
    pub fn split(&mut self, form: &Form, bits: u32) -> (Form, Form) {
        if form.terms.len() > MOST_TERMS {
            let name = self.name(form.clone());
            return self.split(&Form::var(name), bits);
        }
        let quotients = self.range(form).shifted(bits);
        let from_quotient = |quotient: Form| {
            let remainder = form.clone() - &quotient.raised(bits);
            (quotient, remainder)
        };
        if bits == 0 {
            return from_quotient(form.clone());
        }
        if quotients.is_point() {
            return from_quotient(Form::number(quotients.low));
        }
        // Any function of one bit is linear in it.
        if let Some(Either {
            bit,
            if_set,
            if_clear,
        }) = self.either(form)
        {
            let (if_set, if_clear) = (if_set >> bits, if_clear >> bits);
            return from_quotient(bit.times(&(if_set - &if_clear)) + Form::number(if_clear));
        }
        if let Some(parts) = self.split_in_parts(form, bits) {
            return parts;
        }

        let mut remainders = Interval::below(&power(bits));
        // Compilers use this for the low two bits, and long squarings for the low word.
        if [2, 32, 64].contains(&bits) && self.is_square(form) {
            remainders.high -= 2;
        }
        let remainder = self.define(Op::Remainder(form.clone(), bits), remainders);
        if remainder + 1 == self.program.ops.len() {
            self.push(Op::Quotient, quotients);
        }
        (Form::var(remainder + 1), Form::var(remainder))
    }

    /// Whether the form is a square modulo 4, and so is 0 or 1 there.
    fn is_square(&self, form: &Form) -> bool {
        form.as_var()
            .is_some_and(|var| match &self.program.ops[var] {
                Op::Product(x, y) => x == y,
                Op::Remainder(whole, 2..) => self.is_square(whole),
                _ => false,
            })
    }

    /// Splits `2^place·high + low` by splitting only one of the two. That keeps the pieces of a
    /// word related, and what stands above a byte apart from it.
    fn split_in_parts(&mut self, form: &Form, bits: u32) -> Option<(Form, Form)> {
        let mut places: Vec<u32> = form
            .terms
            .iter()
            .map(|term| twos(&term.1).min(bits))
            .collect();
        places.sort_unstable();
        places.dedup();
        for place in places.into_iter().rev().filter(|place| *place > 0) {
            let mut low = form.clone();
            low.terms.retain(|term| twos(&term.1) < place);
            let high = (form.clone() - &low).map(|number| number >> place);
            if place == bits || self.range(&low).shifted(place).is_point() {
                let (carry, low) = self.split(&low, place);
                let (quotient, middle) = self.split(&(high + carry), bits - place);
                return Some((quotient, middle.raised(place) + low));
            }
        }
        None
    }

    /// `form` modulo `2^bits`.
    pub fn wrap(&mut self, form: &Form, bits: u32) -> Form {
        self.split(form, bits).1
    }

    /// `len` bits of a word, from bit `from` on.
    pub fn slice(&mut self, word: &Form, from: u32, len: u32) -> Form {
        let upper = self.split(word, from).0;
        self.wrap(&upper, len)
    }

    /// The value of a word in two's complement.
    pub fn signed(&mut self, word: &Form, bits: u32) -> Form {
        word.clone() - &self.split(word, bits - 1).0.raised(bits)
    }

    /// The bit that says whether a word is not zero.
    pub fn is_set(&mut self, word: &Form, bits: u32) -> Form {
        self.split(&(word.clone() + Form::number(power(bits) - 1)), bits)
            .0
    }

    pub fn select(&mut self, bit: &Form, if_set: &Form, if_clear: &Form) -> Form {
        if let Some(bit) = bit.as_number() {
            return if bit.is_one() { if_set } else { if_clear }.clone();
        }
        if let Some(gap) = (if_set.clone() - if_clear).as_number() {
            if !if_clear.terms.is_empty() && gap.abs() > BigInt::one() {
                self.program.steering.extend(bit.vars());
            }
            return bit.times(gap) + if_clear;
        }
        self.program.steering.extend(bit.vars());
        let (x, y) = (self.range(if_set), self.range(if_clear));
        let op = Op::Select(bit.clone(), if_set.clone(), if_clear.clone());
        Form::var(self.define(op, Interval::new(x.low.min(y.low), x.high.max(y.high))))
    }

    /// A bitwise operation on two words.
    pub fn bitwise(&mut self, logic: Logic, x: &Form, y: &Form, bits: u32) -> Form {
        if x == y {
            return if logic == Logic::Xor {
                Form::default()
            } else {
                x.clone()
            };
        }
        for (x, y) in [(x, y), (y, x)] {
            if let Some(pattern) = x.as_number() {
                return self.bitwise_with_number(logic, pattern, y, bits);
            }
        }
        let (x_ones, y_ones) = (self.possible_ones(x), self.possible_ones(y));
        if (&x_ones & &y_ones).is_zero() {
            return if logic == Logic::And {
                Form::default()
            } else {
                x.clone() + y
            };
        }
        for (x, y) in [(x, y), (y, x)] {
            if let Some(Either {
                bit,
                if_set,
                if_clear,
            }) = self.either(x)
            {
                let if_set = self.bitwise_with_number(logic, &if_set, y, bits);
                let if_clear = self.bitwise_with_number(logic, &if_clear, y, bits);
                return self.select(&bit, &if_set, &if_clear);
            }
        }
        let most = if logic == Logic::And {
            x_ones & y_ones
        } else {
            x_ones | y_ones
        };
        Form::var(self.define(
            Op::Bitwise(logic, x.clone(), y.clone()),
            Interval::new(0, most),
        ))
    }

    /// Each run of equal bits in `pattern` keeps, inverts, clears or sets a slice of the word.
    fn bitwise_with_number(
        &mut self,
        logic: Logic,
        pattern: &BigInt,
        word: &Form,
        bits: u32,
    ) -> Form {
        if let Some(number) = word.as_number() {
            return Form::number(logic.apply(pattern, number));
        }
        let (mut result, mut from) = (Form::default(), 0);
        while from < bits {
            let is_one = pattern.bit(from.into());
            let len = (from..bits)
                .take_while(|i| pattern.bit((*i).into()) == is_one)
                .count() as u32;
            let ones = Form::number(power(len) - 1);
            let piece = match (logic, is_one) {
                (Logic::And, false) => Form::default(),
                (Logic::Or, true) => ones,
                (Logic::Xor, true) => ones - &self.slice(word, from, len),
                _ => self.slice(word, from, len),
            };
            result = result + piece.raised(from);
            from += len;
        }
        result
    }

    /// A number that has every bit that the word can have.
    fn possible_ones(&self, word: &Form) -> BigInt {
        let between = |low: u32, most: &BigInt| (power(most.bits() as u32) - 1) >> low << low;
        let mut ones = word.constant.clone();
        let mut is_exact = !ones.is_negative();
        for (var, factor) in &word.terms {
            let bounds = &self.program.bounds[*var];
            let more = between(twos(factor), &(factor * &bounds.high));
            is_exact &=
                factor.is_positive() && !bounds.low.is_negative() && (&ones & &more).is_zero();
            ones |= more;
        }
        match is_exact {
            true => ones,
            false => between(
                word.numbers().map(twos).min().unwrap_or(0),
                &self.range(word).high,
            ),
        }
    }
}
