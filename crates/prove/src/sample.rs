//! Runs a theorem's program on chosen inputs. That suggests what to prove, and finds
//! counterexamples, but it never decides that something holds.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::form::power;
use crate::program::Theorem;
use crate::refusal::Counterexample;

/// The value of each variable.
pub type Sample = Vec<BigInt>;

/// Words that make carries run, words of the modulus, and random ones.
fn operand(theorem: &Theorem, rng: &mut Rng) -> BigInt {
    let Theorem {
        modulus,
        limit,
        word_bits,
        ..
    } = theorem;
    let ones = u64::MAX >> (64 - word_bits);
    let words = limit.bits().div_ceil((*word_bits).into());
    let random = |rng: &mut Rng, is_edgy: bool| {
        (0..words).fold(BigInt::ZERO, |number, _| {
            let word = match if is_edgy { rng.u8(..8) } else { 7 } {
                0 | 1 => 0,
                2..=4 => ones,
                5 => ones - rng.u64(1..3),
                6 => ones >> rng.u32(..*word_bits),
                _ => rng.u64(..=ones),
            };
            (number << word_bits) + word
        })
    };
    let number = match rng.u8(..12) {
        0 => rng.u8(..3).into(),
        1 | 2 => limit - 1 - rng.u8(..2),
        3 => modulus + limit - 2 + rng.u8(..4),
        4 => limit - 1 + limit - (random(rng, true) >> rng.u64(..=limit.bits())) % limit,
        5..=8 => random(rng, true) & (power(limit.bits() as u32) - 1),
        _ => random(rng, false),
    };
    number % limit
}

/// An endless stream, which is the same on every run.
pub fn samples(theorem: &Theorem) -> impl Iterator<Item = Sample> {
    let mut rng = Rng::with_seed(0);
    std::iter::repeat_with(move || {
        let mut words: Vec<(usize, BigInt)> = Vec::new();
        for vars in &theorem.operands {
            let number = operand(theorem, &mut rng);
            let word =
                |i: u32| (&number >> (i * theorem.word_bits)) & (power(theorem.word_bits) - 1);
            words.extend((0..).zip(vars).map(|(i, var)| (*var, word(i))));
        }
        theorem
            .program
            .run(|var| match words.iter().find(|word| word.0 == var) {
                Some((_, word)) => word.clone(),
                None => &theorem.program.bounds[var].high & BigInt::from(rng.u64(..)),
            })
    })
}

/// The sample's inputs, if the theorem is false of them.
pub fn refute(theorem: &Theorem, sample: &Sample) -> Option<Counterexample> {
    let result = &sample[theorem.result];
    let holds = *result < theorem.limit && (&sample[theorem.error] % &theorem.modulus).is_zero();
    let number = |words: &Vec<usize>| {
        words.iter().rev().fold(BigInt::ZERO, |number, var| {
            (number << theorem.word_bits) + &sample[*var]
        })
    };
    (!holds).then(|| Counterexample {
        operands: theorem.operands.iter().map(number).collect(),
        result: result.clone(),
    })
}
