//! Looks for a proof. It goes through the program once, learns what it can of each split, and makes
//! cases at each bit that steers. Nothing here is trusted.

mod case;
mod remainder;
mod simplex;
mod splits;
mod system;

use std::time::Instant;

use num_traits::{One, Signed, Zero};

use crate::checker::Step;
use crate::form::{Form, Interval, Var};
use crate::program::{Op, Theorem};
use crate::refusal::Refusal;
use crate::sample::Sample;
use case::{Case, Uses};
use system::{Expansion, Impossible, System};

const MOST_CASES: usize = 128;
const MOST_MEBIBYTES: usize = 256;

/// Why a case ends before its conclusion.
enum Stop {
    Impossible,
    Refused(Refusal),
}

impl From<Impossible> for Stop {
    fn from(_: Impossible) -> Self {
        Self::Impossible
    }
}

struct Search<'a> {
    theorem: &'a Theorem,
    steers: Vec<bool>,
    cases: usize,
    /// The size of the steps of all cases so far.
    bytes: usize,
}

pub fn search(
    theorem: &Theorem,
    samples: &[Sample],
    deadline: Instant,
) -> Result<Vec<Step>, Refusal> {
    let (program, uses) = (&theorem.program, &Uses::new(theorem, samples));
    let mut steers = vec![false; program.ops.len()];
    program
        .steering
        .iter()
        .for_each(|bit| steers[*bit] = uses.is_used[*bit]);
    // A bit that is made of two others is decided through both.
    for var in (0..steers.len()).rev() {
        if let (true, Op::Select(_, if_set, if_clear)) = (steers[var], &program.ops[var]) {
            if_set
                .vars()
                .chain(if_clear.vars())
                .for_each(|bit| steers[bit] = true);
        }
    }
    let case = Case {
        theorem,
        program,
        uses,
        deadline,
        system: System::new(program),
        samples: samples.iter().collect(),
        relations: Default::default(),
    };
    Search {
        theorem,
        steers,
        cases: 1,
        bytes: 0,
    }
    .prove(case, 0, Ok(()))
}

impl Search<'_> {
    /// The steps for a case, from the variable `from` on, unless its `start` was impossible.
    fn prove(
        &mut self,
        mut case: Case,
        from: Var,
        start: Result<(), Impossible>,
    ) -> Result<Vec<Step>, Refusal> {
        let end = start
            .map_err(Stop::from)
            .and_then(|()| self.advance(&mut case, from));
        self.bytes += case.system.bytes;
        match end {
            Ok(last) => case.system.steps.push(last),
            Err(Stop::Impossible) => {}
            Err(Stop::Refused(refusal)) => return Err(refusal),
        }
        Ok(case.system.steps)
    }

    fn refuse(&self, reason: impl Into<String>, var: Var) -> Stop {
        Stop::Refused(Refusal::new(reason, self.theorem.program.addresses[var]))
    }

    /// Returns the step that ends the case.
    fn advance(&mut self, case: &mut Case, from: Var) -> Result<Step, Stop> {
        for var in from..self.theorem.error {
            if Instant::now() > case.deadline {
                return Err(self.refuse("the time limit is reached", var));
            }
            self.bytes += std::mem::take(&mut case.system.bytes);
            if self.bytes > MOST_MEBIBYTES << 20 {
                return Err(self.refuse(
                    format!("the proof needs more than {MOST_MEBIBYTES} MiB"),
                    var,
                ));
            }
            match &case.program.ops[var] {
                Op::Sum(_) => case.system.add_fact(var),
                Op::Remainder(whole, bits) => case.settle(var, whole, *bits)?,
                Op::Select(bit, if_set, if_clear) if case.uses.is_used[var] => {
                    let bit = bit.range(&case.system.bounds);
                    let chosen = if bit.low.is_one() { if_set } else { if_clear };
                    if bit.is_point() {
                        case.system
                            .learn(Step::Choose(var), Form::var(var) - chosen)?;
                        case.system.forget_fact(var);
                    }
                }
                _ => {}
            }
            if self.steers[var]
                && let Some(undecided) = case.next_to_decide(var)?
            {
                return self.cases(case, undecided, var);
            }
        }
        self.conclude(case)
    }

    /// Proves the least value of `var` apart from the others, and goes on from `resume` in both.
    fn cases(&mut self, case: &mut Case, var: Var, resume: Var) -> Result<Step, Stop> {
        self.cases += 1;
        if self.cases > MOST_CASES {
            return Err(self.refuse(format!("the proof needs more than {MOST_CASES} cases"), var));
        }
        let Interval { low, high } = case.system.bounds[var].clone();
        case.system.drop_rows();
        let steps = std::mem::take(&mut case.system.steps);
        self.bytes += std::mem::take(&mut case.system.bytes);
        let mut prove = |interval: Interval| {
            let mut case = case.clone();
            case.samples
                .retain(|sample| interval.contains(&sample[var]));
            case.system.bounds[var] = interval;
            let start = case.system.assume(var);
            self.prove(case, resume, start).map_err(Stop::Refused)
        };
        let proofs = [
            prove(Interval::new(low.clone(), low.clone()))?,
            prove(Interval::new(&low + 1, high))?,
        ];
        case.system.steps = steps;
        Ok(Step::Cases {
            var,
            at: low,
            proofs,
        })
    }

    fn conclude(&self, case: &mut Case) -> Result<Step, Stop> {
        let Theorem {
            result,
            error,
            modulus,
            limit,
            ..
        } = self.theorem;
        let Expansion {
            form,
            scale,
            multiples,
        } = case.system.expand(&Form::var(*error));
        // The last remainder that is left over marks the carry that is not accounted for.
        let stray = form
            .terms
            .iter()
            .rev()
            .find(|term| !(&term.1 % modulus).is_zero());
        if stray.is_some() || !(&form.constant % modulus).is_zero() {
            let reason =
                "the result is not shown to be congruent: a carry or a word is not accounted for";
            return Err(self.refuse(reason, stray.map_or(*result, |term| term.0).min(*result)));
        }
        let is_outside = |range: &Interval| range.low.is_negative() || range.high >= *limit;
        if is_outside(&case.system.bounds[*result]) {
            case.system
                .tighten(*result, &Interval::below(limit), case.deadline)?;
        }
        if is_outside(&case.system.bounds[*result]) {
            return Err(self.refuse("the result is not shown to be in range", *result));
        }
        Ok(Step::Conclude { scale, multiples })
    }
}
