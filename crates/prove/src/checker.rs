//! Replays a proof. Nothing that the search does is trusted: a theorem is proved only if this file
//! accepts the steps.
//!
//! The checker knows an interval for each variable, and a list of forms that are zero. Both hold
//! for every input of the present case, and each step keeps that so.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::form::{Form, Interval, Var};
use crate::program::{Op, Theorem};

/// Multiples of equations, which go by their number. Their sum is zero.
///
/// The definitions of the program's variables come first, and then what the steps add.
pub type Multiples = Vec<(usize, BigInt)>;

#[derive(Clone)]
pub enum Step {
    /// Adds a variable that equals the form, and the equation that says so.
    Name(Form),
    /// Adds a sum of equations. If it cannot be zero, the case is impossible.
    Derive(Multiples),
    /// Bounds `scale·var` plus the multiples by intervals, divides, and rounds inwards. If no
    /// integer is left, the case is impossible.
    Bound {
        var: Var,
        scale: BigInt,
        multiples: Multiples,
    },
    /// Adds the equation of a variable that has one value left.
    Fix(Var),
    /// Adds the equation of a selection whose bit is known.
    Choose(Var),
    /// Ends a case by two proofs: one for `var ≤ at`, and one for `var > at`.
    Cases {
        var: Var,
        at: BigInt,
        proofs: [Vec<Step>; 2],
    },
    /// Ends a case. The result is known to be in range, and the modulus divides every number in
    /// `scale·error` plus the multiples.
    Conclude { scale: BigInt, multiples: Multiples },
}

/// Why the steps are no proof.
pub type Flaw = &'static str;

#[derive(Clone)]
struct Known<'a> {
    theorem: &'a Theorem,
    bounds: Vec<Interval>,
    equations: Vec<Rc<Form>>,
}

pub fn check(theorem: &Theorem, proof: &[Step]) -> Result<(), Flaw> {
    let program = &theorem.program;
    let equations = (0..program.ops.len()).map(|var| Rc::new(program.equation(var)));
    let known = Known {
        theorem,
        bounds: program.bounds.clone(),
        equations: equations.collect(),
    };
    known.replay(proof)
}

fn require(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    condition.then_some(()).ok_or(flaw)
}

impl Known<'_> {
    fn replay(mut self, proof: &[Step]) -> Result<(), Flaw> {
        for step in proof {
            let equation = match step {
                Step::Name(form) => {
                    let form = Form::collect(form.constant.clone(), form.terms.clone());
                    form.vars()
                        .try_for_each(|var| self.interval(var).map(drop))?;
                    self.bounds.push(form.range(&self.bounds));
                    Form::var(self.bounds.len() - 1) - &form
                }
                Step::Derive(multiples) => {
                    let sum = self.add(Vec::new(), multiples)?;
                    if !sum.range(&self.bounds).contains(&BigInt::ZERO) {
                        return Ok(());
                    }
                    sum
                }
                Step::Bound {
                    var,
                    scale,
                    multiples,
                } => {
                    if self.bound(*var, scale, multiples)?.is_empty() {
                        return Ok(());
                    }
                    continue;
                }
                Step::Fix(var) => {
                    let interval = self.interval(*var)?;
                    require(interval.is_point(), "a variable has several values")?;
                    Form::var(*var) + Form::number(-&interval.low)
                }
                Step::Choose(var) => Form::var(*var) - self.chosen(*var)?,
                Step::Cases { var, at, proofs } => return self.cases(*var, at, proofs),
                Step::Conclude { scale, multiples } => return self.conclude(scale, multiples),
            };
            self.equations.push(Rc::new(equation));
        }
        Err("a case has no end")
    }

    fn interval(&self, var: Var) -> Result<&Interval, Flaw> {
        self.bounds.get(var).ok_or("no such variable")
    }

    /// A form that has the value of `terms`.
    fn add(&self, mut terms: Vec<(Var, BigInt)>, multiples: &Multiples) -> Result<Form, Flaw> {
        let mut constant = BigInt::ZERO;
        for (number, times) in multiples {
            let equation = self.equations.get(*number).ok_or("no such equation")?;
            constant += times * &equation.constant;
            terms.extend(
                equation
                    .terms
                    .iter()
                    .map(|(var, factor)| (*var, factor * times)),
            );
        }
        Ok(Form::collect(constant, terms))
    }

    fn bound(
        &mut self,
        var: Var,
        scale: &BigInt,
        multiples: &Multiples,
    ) -> Result<&Interval, Flaw> {
        require(scale.is_positive(), "a scale is not positive")?;
        let old = self.interval(var)?.clone();
        let range = self
            .add(vec![(var, scale.clone())], multiples)?
            .range(&self.bounds);
        self.bounds[var] = Interval {
            low: old.low.max(Integer::div_ceil(&range.low, scale)),
            high: old.high.min(Integer::div_floor(&range.high, scale)),
        };
        Ok(&self.bounds[var])
    }

    fn chosen(&self, var: Var) -> Result<&Form, Flaw> {
        let Some(Op::Select(bit, if_set, if_clear)) = self.theorem.program.ops.get(var) else {
            return Err("a variable is no selection");
        };
        let bit = bit.range(&self.bounds);
        require(bit.is_point(), "a selection's bit is unknown")?;
        Ok(if bit.low.is_one() { if_set } else { if_clear })
    }

    fn cases(self, var: Var, at: &BigInt, [below, above]: &[Vec<Step>; 2]) -> Result<(), Flaw> {
        let interval = self.interval(var)?;
        require(
            interval.low <= *at && *at < interval.high,
            "a case is empty",
        )?;
        let (mut lower, mut upper) = (self.clone(), self);
        lower.bounds[var].high = at.clone();
        upper.bounds[var].low = at + 1;
        lower.replay(below)?;
        upper.replay(above)
    }

    fn conclude(&self, scale: &BigInt, multiples: &Multiples) -> Result<(), Flaw> {
        let Theorem {
            result,
            error,
            modulus,
            limit,
            ..
        } = self.theorem;
        let result = &self.bounds[*result];
        require(
            !result.low.is_negative() && result.high < *limit,
            "the result may be out of range",
        )?;
        require(
            scale.gcd(modulus).is_one(),
            "a scale shares a factor with the modulus",
        )?;
        let error = self.add(vec![(*error, scale.clone())], multiples)?;
        require(
            error.numbers().all(|number| (number % modulus).is_zero()),
            "the result may not be congruent",
        )
    }
}
