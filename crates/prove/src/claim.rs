//! States what a routine must do, as a theorem about its lifted code.

use std::time::Instant;

use num_bigint::BigInt;

use crate::builder::Builder;
use crate::form::{Form, power};
use crate::image::Image;
use crate::lift::{Call, lift};
use crate::program::Theorem;
use crate::record::Field;
use crate::refusal::Refusal;

/// An operation of a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// `result ≡ a + b`.
    Add,
    /// `result ≡ a − b`.
    Sub,
    /// `result·R ≡ a·b`.
    Mul,
    /// `result·R ≡ a²`.
    Square,
}

impl Routine {
    /// In the order of a record.
    pub const ALL: [Self; 4] = [Self::Add, Self::Sub, Self::Mul, Self::Square];

    /// In lower case.
    pub fn name(self) -> &'static str {
        ["add", "sub", "mul", "square"][self as usize]
    }
}

fn number(words: &[Form], word_bits: u32) -> Form {
    (0..).zip(words).fold(Form::default(), |sum, (i, word)| {
        sum + word.raised(i * word_bits)
    })
}

/// The theorem for one value of the byte that chooses the backend.
pub fn state(
    image: &Image,
    field: &Field,
    routine: Routine,
    switch: u8,
    deadline: Instant,
) -> Result<Theorem, Refusal> {
    let (word_bits, most): (_, BigInt) = (field.word_bits, &field.limit - 1);
    let entry = field.routines[routine as usize];
    let mut builder = Builder::default();
    builder.address = entry;
    let mut operand = || -> Vec<Form> {
        let limit = |i| power(word_bits).min((&most >> (i as u32 * word_bits)) + 1);
        let words: Vec<Form> = (0..field.words)
            .map(|i| Form::var(builder.free(&limit(i))))
            .collect();
        builder.assume(number(&words, word_bits), most.clone());
        words
    };
    let mut operands = vec![operand()];
    if routine != Routine::Square {
        operands.push(operand());
    }
    let (first, last) = (&operands[0], &operands[operands.len() - 1]);
    let (a, b) = (number(first, word_bits), number(last, word_bits));
    let (expected, radix_bits) = match routine {
        Routine::Add => (a + b, 0),
        Routine::Sub => (a - &b, 0),
        Routine::Mul | Routine::Square => {
            // This follows from the bounds of a and b, but not by a linear argument.
            let product = builder.product(&a, &b);
            builder.assume(product.clone(), &most * &most);
            (product, field.radix_bits)
        }
    };

    let switch = field.switch.map(|address| (address, switch));
    let call = Call {
        entry,
        // A square is told nothing of `b`, so it must not depend on it.
        operands: [first, operands.get(1).map_or(&[], Vec::as_slice)],
        word_bits,
        switch,
        deadline,
    };
    let (mut builder, words) = lift(image, builder, &call)?;

    let result = number(&words, word_bits);
    let error = builder.name(result.raised(radix_bits) - &expected);
    let result = builder.name(result);
    Ok(Theorem {
        program: builder.program,
        operands: operands
            .iter()
            .map(|words| words.iter().flat_map(Form::vars).collect())
            .collect(),
        word_bits,
        result,
        error,
        modulus: field.modulus.clone(),
        limit: field.limit.clone(),
    })
}
