//! What the search knows in one case, and the steps that tell the checker.
//!
//! The equations are triangular: each defines its last variable by earlier ones. At first they
//! define each quotient by its remainder, so that chains of carries telescope. Once a quotient is
//! known its remainder is defined instead, and that remainder's interval becomes a fact.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::checker::{Multiples, Step};
use crate::form::{Form, Interval, Var};
use crate::program::Program;

/// An expansion stops short at a factor of this length, and the facts at this size. Both stay true.
pub const MOST_BITS: u64 = 8192;
pub const MOST_ROW_BYTES: usize = 32 << 20;

/// About how many bytes the terms take.
pub fn size(terms: &[(usize, BigInt)]) -> usize {
    terms
        .iter()
        .map(|term| 56 + term.1.bits() as usize / 8)
        .sum()
}

/// The case is impossible, and its steps show that.
pub struct Impossible;

/// `form` equals `scale` times the original, plus the multiples.
pub struct Expansion {
    pub form: Form,
    pub scale: BigInt,
    pub multiples: Multiples,
}

#[derive(Clone)]
pub struct System {
    pub bounds: Vec<Interval>,
    pub steps: Vec<Step>,
    /// About how much memory the steps have taken since this was last cleared.
    pub bytes: usize,
    equations: Vec<Rc<Form>>,
    /// For each variable that is not free, the number of its equation.
    definitions: Vec<Option<usize>>,
    /// Defined variables whose intervals say more than their definitions, each with an equation
    /// that has only free variables beside it, or had when it was last used.
    facts: BTreeMap<Var, Option<Rc<Form>>>,
}

/// Euclid's steps are quick when the two share most of their factors, as they do here.
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    let (Some(x_twos), Some(y_twos)) = (x.trailing_zeros(), y.trailing_zeros()) else {
        return (x + y).abs();
    };
    let (mut x, mut y) = (x.abs() >> x_twos, y.abs() >> y_twos);
    while !y.is_zero() && !x.is_one() {
        (x, y) = (y.clone(), x % y);
    }
    x << x_twos.min(y_twos)
}

impl System {
    pub fn new(program: &Program) -> Self {
        let equations: Vec<_> = (0..program.ops.len())
            .map(|var| Rc::new(program.equation(var)))
            .collect();
        Self {
            bounds: program.bounds.clone(),
            steps: Vec::new(),
            bytes: 0,
            definitions: (0..)
                .zip(&equations)
                .map(|(var, it)| (!it.terms.is_empty()).then_some(var))
                .collect(),
            equations,
            facts: BTreeMap::new(),
        }
    }

    pub fn is_free(&self, var: Var) -> bool {
        self.definitions[var].is_none()
    }

    pub fn is_fixed(&self, var: Var) -> bool {
        self.bounds[var].is_point()
    }

    pub fn add_fact(&mut self, var: Var) {
        self.facts.entry(var).or_default();
    }

    pub fn forget_fact(&mut self, var: Var) {
        self.facts.remove(&var);
    }

    /// Takes note of an interval that a new case has narrowed.
    pub fn assume(&mut self, var: Var) -> Result<(), Impossible> {
        if !self.is_free(var) {
            self.add_fact(var);
        }
        if self.is_fixed(var) {
            self.fix(var)
        } else {
            Ok(())
        }
    }

    /// Each fact's variable, and its equation over the free variables.
    pub fn facts(&mut self) -> Vec<(Var, Rc<Form>)> {
        let (mut facts, mut rows, mut bytes) = (std::mem::take(&mut self.facts), Vec::new(), 0);
        for (var, cached) in facts.iter_mut().rev() {
            let is_fresh = |row: &Rc<Form>| row.vars().all(|it| it == *var || self.is_free(it));
            if bytes < MOST_ROW_BYTES {
                let row = cached.take().filter(is_fresh).unwrap_or_else(|| {
                    let Expansion { form, scale, .. } = self.expand(&Form::var(*var));
                    Rc::new(Form::var(*var).times(&scale) - &form)
                });
                bytes += size(&row.terms);
                rows.push((*var, cached.insert(row).clone()));
            } else {
                *cached = None;
            }
        }
        self.facts = facts;
        rows.reverse();
        rows
    }

    /// Drops the rows that [`Self::facts`] has kept, which a case that waits has no room for.
    pub fn drop_rows(&mut self) {
        self.facts.values_mut().for_each(|row| *row = None);
    }

    fn record(&mut self, step: Step) {
        if let Step::Derive(multiples) | Step::Bound { multiples, .. } = &step {
            self.bytes += size(multiples);
        }
        self.steps.push(step);
    }

    /// Rewrites a form over the free variables.
    pub fn expand(&self, form: &Form) -> Expansion {
        self.substitute(form, false)
    }

    /// Replaces defined variables from the last down. If it `is_lazy`, it stops at a free one.
    fn substitute(&self, form: &Form, is_lazy: bool) -> Expansion {
        let mut left: BTreeMap<Var, BigInt> = form.terms.iter().cloned().collect();
        let (mut constant, mut scale) = (form.constant.clone(), BigInt::one());
        let (mut done, mut multiples): (Vec<(Var, BigInt)>, Multiples) = Default::default();
        while let Some((var, mut factor)) = left.pop_last() {
            if factor.is_zero() {
                continue;
            }
            let goes_on =
                (!is_lazy || done.is_empty()) && factor.bits().max(scale.bits()) < MOST_BITS;
            let Some(number) = self.definitions[var].filter(|_| goes_on) else {
                done.push((var, factor));
                continue;
            };
            let equation = &self.equations[number];
            let ((_, lead), rest) = equation
                .terms
                .split_last()
                .expect("a definition has its variable");
            let more = lead.abs() / gcd(lead, &factor);
            if !more.is_one() {
                let kept = done
                    .iter_mut()
                    .chain(&mut multiples)
                    .map(|term| &mut term.1);
                for number in
                    left.values_mut()
                        .chain(kept)
                        .chain([&mut constant, &mut scale, &mut factor])
                {
                    *number *= &more;
                }
            }
            let times = -(factor / lead);
            constant += &times * &equation.constant;
            for (var, factor) in rest {
                *left.entry(*var).or_default() += &times * factor;
            }
            multiples.push((number, times));
        }
        done.reverse();
        Expansion {
            form: Form {
                constant,
                terms: done,
            },
            scale,
            multiples,
        }
    }

    /// A new variable for the form.
    pub fn name(&mut self, form: Form) -> Var {
        let var = self.bounds.len();
        self.bounds.push(form.range(&self.bounds));
        self.definitions.push(Some(self.equations.len()));
        self.equations.push(Rc::new(Form::var(var) - &form));
        self.steps.push(Step::Name(form));
        var
    }

    /// Takes the equation that `step` adds, and makes it define a variable that was free. Returns
    /// whether the definitions now imply it.
    pub fn learn(&mut self, step: Step, equation: Form) -> Result<bool, Impossible> {
        let Expansion {
            form,
            scale,
            mut multiples,
        } = self.substitute(&equation, true);
        self.steps.push(step);
        self.equations.push(Rc::new(equation));
        if !multiples.is_empty() {
            multiples.push((self.equations.len() - 1, scale));
            self.record(Step::Derive(multiples));
            self.bytes += size(&form.terms);
            self.equations.push(Rc::new(form.clone()));
            if !form.range(&self.bounds).contains(&BigInt::ZERO) {
                return Err(Impossible);
            }
        }
        let Some((var, lead)) = form.terms.last() else {
            return Ok(true);
        };
        // To divide by an odd number, such as the modulus, would lose what the congruence needs.
        let odd_part = lead >> lead.trailing_zeros().unwrap_or(0);
        if !self.is_free(*var)
            || form
                .numbers()
                .any(|number| !number.is_multiple_of(&odd_part))
        {
            return Ok(false);
        }
        self.definitions[*var] = Some(self.equations.len() - 1);
        self.add_fact(*var);
        Ok(true)
    }

    /// Learns the value of a variable whose interval has just become a point.
    pub fn fix(&mut self, var: Var) -> Result<(), Impossible> {
        let number = self.equations.len();
        if self.learn(
            Step::Fix(var),
            Form::var(var) + Form::number(-&self.bounds[var].low),
        )? {
            self.definitions[var] = Some(number);
            self.forget_fact(var);
        } else {
            self.add_fact(var);
        }
        Ok(())
    }

    /// Narrows the interval of `var` to what an expansion of it allows.
    pub fn narrow(&mut self, var: Var, expansion: Expansion) -> Result<(), Impossible> {
        let Expansion {
            form,
            scale,
            multiples,
        } = expansion;
        let (range, old) = (form.range(&self.bounds), &self.bounds[var]);
        let new = Interval {
            low: Integer::div_ceil(&range.low, &scale).max(old.low.clone()),
            high: range.high.div_floor(&scale).min(old.high.clone()),
        };
        if new == *old {
            return Ok(());
        }
        self.bounds[var] = new;
        self.record(Step::Bound {
            var,
            scale,
            multiples,
        });
        match &self.bounds[var] {
            new if new.is_empty() => Err(Impossible),
            new if new.is_point() => self.fix(var),
            _ => Ok(()),
        }
    }

    /// Narrows the interval of `var` by an equation in which it is, over the free variables or not.
    pub fn narrow_by_row(&mut self, var: Var, row: &Form) -> Result<(), Impossible> {
        let Expansion {
            form,
            scale,
            multiples,
        } = self.expand(row);
        let multiples = multiples
            .into_iter()
            .map(|(number, times)| (number, -times));
        self.narrow_by_sum(var, row.times(&scale) - &form, multiples.collect())
    }

    /// The same, by the definition of a variable of the program.
    pub fn narrow_by_definition(&mut self, var: Var, defined: Var) -> Result<(), Impossible> {
        self.narrow_by_sum(
            var,
            Form::clone(&self.equations[defined]),
            vec![(defined, BigInt::one())],
        )
    }

    fn narrow_by_sum(
        &mut self,
        var: Var,
        sum: Form,
        mut multiples: Multiples,
    ) -> Result<(), Impossible> {
        let Some(factor) = sum.factor(var) else {
            return Ok(());
        };
        let (scale, sign) = (factor.abs(), -factor.signum());
        multiples
            .iter_mut()
            .for_each(|multiple| multiple.1 *= &sign);
        let form = Form::var(var).times(&scale) + sum.times(&sign);
        self.narrow(
            var,
            Expansion {
                form,
                scale,
                multiples,
            },
        )
    }
}
