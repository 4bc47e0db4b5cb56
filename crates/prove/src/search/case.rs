//! One case of a proof in the making.

use std::collections::HashMap;
use std::rc::Rc;
use std::time::Instant;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::system::{Impossible, MOST_BITS, System};
use crate::form::{Form, Interval, Var};
use crate::program::{Op, Program, Theorem};
use crate::sample::Sample;

/// How the result depends on each variable.
pub struct Uses {
    pub is_used: Vec<bool>,
    /// Whether it is multiplied by more than 1 somewhere, so that its own bounds may matter.
    pub is_scaled: Vec<bool>,
    /// A form that is zero in every sample: the variable less an earlier one, one of them shifted.
    pub twins: Vec<Option<Form>>,
}

impl Uses {
    pub fn new(theorem: &Theorem, samples: &[Sample]) -> Self {
        let program = &theorem.program;
        let (mut is_used, mut is_scaled) = (
            vec![false; program.ops.len()],
            vec![false; program.ops.len()],
        );
        is_used[theorem.result] = true;
        for var in (0..=theorem.result).rev() {
            for operand in if is_used[var] {
                program.operands(var)
            } else {
                Vec::new()
            } {
                for (var, factor) in operand.terms {
                    is_used[var] = true;
                    is_scaled[var] |= factor.abs().bits() > 1;
                }
            }
        }
        let (mut twins, mut first) = (vec![None; program.ops.len()], HashMap::new());
        let is_live =
            |var: &Var| program.split(*var).is_some() && (is_used[*var] || is_used[var + 1]);
        for var in (0..theorem.result)
            .filter(is_live)
            .flat_map(|var| [var, var + 1])
        {
            let twos = samples
                .iter()
                .filter_map(|sample| sample[var].trailing_zeros())
                .min()
                .unwrap_or(0) as u32;
            let values: Vec<BigInt> = samples.iter().map(|sample| &sample[var] >> twos).collect();
            // Rare carries would all look alike.
            if values.iter().filter(|value| **value != values[0]).count() >= 4 {
                let (twin, its_twos) = *first.entry(values).or_insert((var, twos));
                let least = twos.min(its_twos);
                let difference =
                    Form::var(var).raised(its_twos - least) - &Form::var(twin).raised(twos - least);
                twins[var] = (twin != var).then_some(difference);
            }
        }
        Self {
            is_used,
            is_scaled,
            twins,
        }
    }
}

#[derive(Clone)]
pub struct Case<'a> {
    pub theorem: &'a Theorem,
    pub program: &'a Program,
    pub uses: &'a Uses,
    pub deadline: Instant,
    pub system: System,
    /// Those that belong to this case. A rare case has none.
    pub samples: Vec<&'a Sample>,
    /// Sums of quotients that are known to be zero, by their last variable, whose factor is 1.
    pub relations: HashMap<Var, Rc<Form>>,
}

/// A variable that is no further from zero may be decided by trying each value.
const FEW: i8 = 4;

impl Case<'_> {
    /// The values that a form of the program's variables takes in the samples.
    pub fn seen(&self, form: &Form) -> Option<Interval> {
        let values: Vec<BigInt> = self
            .samples
            .iter()
            .map(|sample| form.evaluate(sample))
            .collect();
        Some(Interval::new(
            values.iter().min()?.clone(),
            values.iter().max()?.clone(),
        ))
    }

    /// Rules out what it can of the values of `var` that no sample has.
    pub fn tighten(&mut self, var: Var, seen: Option<Interval>) -> Result<(), Impossible> {
        let bounds = &self.system.bounds[var];
        let wanted = seen.unwrap_or_else(|| Interval::new(bounds.high.clone(), bounds.low.clone()));
        if wanted == *bounds || bounds.is_point() || Instant::now() > self.deadline {
            return Ok(());
        }
        self.system.tighten(var, &wanted, self.deadline)
    }

    /// `form/2^bits`, if what is known of the splits makes each of its factors whole.
    pub fn divide(&self, mut form: Form, bits: u32) -> Option<Form> {
        let is_whole = |number: &BigInt| {
            number
                .trailing_zeros()
                .is_none_or(|twos| twos >= bits.into())
        };
        // A form that is zero, and in which `var` has the factor 1.
        let zero_with = |var: Var| match self.relations.get(&var) {
            _ if self.program.split(var).is_some() => Some(self.program.equation(var + 1)),
            Some(relation) => Some(Form::clone(relation)),
            None => self
                .system
                .is_fixed(var)
                .then(|| Form::var(var) + Form::number(-&self.system.bounds[var].low)),
        };
        for _ in 0..self.program.ops.len() {
            let mut broken = form
                .terms
                .iter()
                .rev()
                .filter(|term| !is_whole(&term.1) && term.1.bits() < MOST_BITS);
            let Some(zero) = broken.find_map(|(var, factor)| Some(zero_with(*var)?.times(factor)))
            else {
                break;
            };
            form = form - &zero;
        }
        let is_divisible = form.numbers().all(is_whole);
        is_divisible.then(|| form.map(|number| number >> bits))
    }

    /// The remainder of the split that makes `var`, if one does.
    fn remainder_of(&self, var: Var) -> Option<Var> {
        match self.program.ops[var] {
            Op::Remainder(..) => Some(var),
            Op::Quotient => Some(var - 1),
            _ => None,
        }
    }

    fn has_few_values(&mut self, var: Var) -> Result<bool, Impossible> {
        let seen = self.seen(&Form::var(var));
        let is_few =
            |interval: &Interval| interval.low >= (-FEW).into() && interval.high <= FEW.into();
        if seen.as_ref().is_none_or(is_few) {
            self.tighten(var, seen)?;
        }
        Ok(is_few(&self.system.bounds[var]))
    }

    /// The variables of few values that decide `var` through a few splits, if there are such.
    fn causes(&mut self, var: Var, depth: u32) -> Result<Option<Vec<Var>>, Impossible> {
        if depth == 0 || self.remainder_of(var).is_none() {
            return Ok(None);
        }
        let mut causes = Vec::new();
        for operand in self.program.operands(var)[0].vars() {
            let is_carry = self.program.ops[operand] == Op::Quotient
                && self.program.bounds[operand].width().is_one();
            if let Some(deeper) = self.causes(operand, if is_carry { 0 } else { depth - 1 })? {
                causes.extend(deeper);
            } else if !self.has_few_values(operand)? {
                return Ok(None);
            }
            causes.push(operand);
        }
        Ok(Some(causes))
    }

    /// The variable on which to make cases next, until `bit` is known.
    ///
    /// A bit that tests a sum of carries is decided through those carries, because knowing each of
    /// them says more than knowing the bit.
    pub fn next_to_decide(&mut self, bit: Var) -> Result<Option<Var>, Impossible> {
        for var in self
            .causes(bit, 3)?
            .unwrap_or_default()
            .into_iter()
            .chain([bit])
        {
            if let Some(remainder) = self.remainder_of(var) {
                self.system
                    .narrow_by_definition(remainder + 1, remainder + 1)?;
                self.system.narrow_by_definition(remainder, remainder + 1)?;
            }
            if self.has_few_values(var)? && !self.system.is_fixed(var) {
                return Ok(Some(var));
            }
        }
        Ok(None)
    }
}
