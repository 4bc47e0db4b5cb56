//! Barrett's remainder, of which a routine computes only the low words.
//!
//! Those words `V` are `a·b − Q·p` modulo `2^k`, so `(V − a·b + Q·p)/2^k` is an integer, made of
//! carries that were dropped and products that were never computed. Bounds show that it is zero.
//! The samples say which words are `Q`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::case::Case;
use crate::form::{Form, Var, power};
use crate::program::Op;

impl Case<'_> {
    /// The number whose last word is `top`, if a chain of carries makes it, and its length in bits.
    fn chain(&self, top: Var) -> Option<(Form, u32)> {
        let (program, word_bits) = (self.program, self.theorem.word_bits);
        let (mut number, mut word) = (Form::var(top), top);
        let words = self.theorem.operands[0].len() as u32;
        for _ in 0..words {
            let is_carry = |var: &Var| {
                program.ops[*var] == Op::Quotient && program.bounds[*var].width().is_one()
            };
            word = program.split(word)?.0.vars().filter(is_carry).last()? - 1;
            number = number.raised(word_bits) + Form::var(word);
        }
        Some((number, (words + 1) * word_bits))
    }

    /// A sum of words, from before `end`, that has these values in the samples.
    fn words_of(&self, values: &[BigInt], end: Var) -> Option<Form> {
        let (program, word_bits) = (self.program, self.theorem.word_bits);
        let len = values.iter().map(BigInt::bits).max()? as u32;
        let mut sum = Form::default();
        for at in (0..len).step_by(word_bits as usize) {
            let words: Vec<BigInt> = values
                .iter()
                .map(|value| (value >> at) & (power(word_bits) - 1))
                .collect();
            let factors = program
                .factors
                .iter()
                .rev()
                .filter(|form| form.vars().all(|var| var < end))
                .cloned();
            let mut candidates = factors.chain((0..end).rev().map(Form::var));
            let found = candidates.find(|form| {
                words
                    .iter()
                    .zip(&self.samples)
                    .all(|(word, it)| form.evaluate(it) == *word)
            })?;
            sum = sum + found.raised(at);
        }
        Some(sum)
    }

    /// The integer above, if the remainder `top` is the last word of such a `V`.
    pub fn missing_words(&self, top: Var) -> Option<Form> {
        let (theorem, (low_words, bits)) = (self.theorem, self.chain(top)?);
        let [result, error] =
            [theorem.result, theorem.error].map(|var| self.program.operands(var).remove(0));
        let gap =
            Some(result - &error - &low_words).filter(|gap| gap.vars().all(|var| var <= top))?;
        let quotients = self.samples.iter().map(|sample| {
            let (quotient, rest) = gap.evaluate(sample).div_rem(&theorem.modulus);
            rest.is_zero().then_some(quotient)
        });
        let quotient = self.words_of(&quotients.collect::<Option<Vec<_>>>()?, top)?;
        self.divide(gap - &quotient.times(&theorem.modulus), bits)
    }
}
