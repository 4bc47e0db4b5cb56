//! Straight-line programs over the integers: what a routine becomes, whatever its CPU.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::form::{Form, Interval, Var, power};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Logic {
    And,
    Or,
    Xor,
}

impl Logic {
    pub fn apply(self, x: &BigInt, y: &BigInt) -> BigInt {
        match self {
            Self::And => x & y,
            Self::Or => x | y,
            Self::Xor => x ^ y,
        }
    }
}

/// How a variable comes from earlier ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A word of an operand, or whatever a register held before the call.
    Free,
    Sum(Form),
    Product(Var, Var),
    /// The form modulo `2^bits`. The next variable is its [`Op::Quotient`]. Every carry, borrow,
    /// high word, shift and test for zero is such a pair, which is called a split.
    Remainder(Form, u32),
    Quotient,
    /// The second form if the first is 1, and the third if it is 0.
    Select(Form, Form, Form),
    Bitwise(Logic, Form, Form),
}

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Program {
    pub ops: Vec<Op>,
    /// For each variable, an interval that holds it on all inputs in range.
    pub bounds: Vec<Interval>,
    /// For each variable, the instruction that made it.
    pub addresses: Vec<u64>,
    /// Advice to the search, which need not be right: bits that choose between values, and words
    /// that are multiplied by constants.
    pub steering: Vec<Var>,
    pub factors: Vec<Form>,
}

impl Program {
    /// The form and the number of bits of the split whose remainder is `var`.
    pub fn split(&self, var: Var) -> Option<(&Form, u32)> {
        match self.ops.get(var)? {
            Op::Remainder(form, bits) => Some((form, *bits)),
            _ => None,
        }
    }

    /// A form that the definition of `var` makes zero. That is the zero form if it is not linear.
    pub fn equation(&self, var: Var) -> Form {
        match &self.ops[var] {
            Op::Sum(form) => Form::var(var) - form,
            Op::Quotient => self
                .split(var - 1)
                .map_or_else(Form::default, |(form, bits)| {
                    (Form::var(var).raised(bits) + Form::var(var - 1)) - form
                }),
            _ => Form::default(),
        }
    }

    /// The forms that `var` is computed from.
    pub fn operands(&self, var: Var) -> Vec<Form> {
        match &self.ops[var] {
            Op::Free => vec![],
            Op::Sum(form) | Op::Remainder(form, _) => vec![form.clone()],
            Op::Product(x, y) => vec![Form::var(*x), Form::var(*y)],
            Op::Quotient => self.operands(var - 1),
            Op::Select(bit, x, y) => vec![bit.clone(), x.clone(), y.clone()],
            Op::Bitwise(_, x, y) => vec![x.clone(), y.clone()],
        }
    }

    /// The value of every variable, given those of the free ones.
    pub fn run(&self, mut free: impl FnMut(Var) -> BigInt) -> Vec<BigInt> {
        let mut values: Vec<BigInt> = Vec::with_capacity(self.ops.len());
        let mut quotient = BigInt::zero();
        for (var, op) in self.ops.iter().enumerate() {
            values.push(match op {
                Op::Free => free(var),
                Op::Sum(form) => form.evaluate(&values),
                Op::Product(x, y) => &values[*x] * &values[*y],
                Op::Remainder(form, bits) => {
                    let whole = form.evaluate(&values);
                    quotient = &whole >> bits;
                    whole & (power(*bits) - 1)
                }
                Op::Quotient => std::mem::take(&mut quotient),
                Op::Select(bit, x, _) if bit.evaluate(&values).is_one() => x.evaluate(&values),
                Op::Select(_, _, y) => y.evaluate(&values),
                Op::Bitwise(logic, x, y) => logic.apply(&x.evaluate(&values), &y.evaluate(&values)),
            });
        }
        values
    }
}

/// For all values of the free variables that keep every variable in its bounds, `result` is below
/// `limit`, and `modulus` divides `error`.
#[derive(Clone, PartialEq, Eq)]
pub struct Theorem {
    pub program: Program,
    /// The words of each operand, the lowest first.
    pub operands: Vec<Vec<Var>>,
    pub word_bits: u32,
    pub result: Var,
    pub error: Var,
    pub modulus: BigInt,
    pub limit: BigInt,
}
