//! Bounds a variable by the facts, where intervals alone are too weak: a dual simplex in exact
//! integers.
//!
//! Every variable has an interval, so every basis gives a true bound. Each pivot swaps a free
//! variable for the fact that improves the bound most, and the search may stop at any time.

use std::rc::Rc;
use std::time::Instant;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::system::{Impossible, MOST_ROW_BYTES, System, gcd, size};
use crate::form::{Form, Interval, Var};

const MOST_PIVOTS: usize = 40;

/// Pivots in a row that gain nothing. Two facts may help only together.
const MOST_IDLE: usize = 6;

/// What enforcing a fact that the present corner breaks would do.
struct Move {
    /// The variable that the fact would define. There is none if no point of the intervals meets it.
    entering: Option<Var>,
    /// Those that go to the other ends of their intervals.
    flipped: Vec<Var>,
    /// How far the bound falls.
    gain: BigInt,
}

/// Removes `var` from `row`, with a multiple of `pivot`. The signs of other variables stay.
fn eliminate(row: &Form, pivot: &Form, var: Var) -> Option<Form> {
    let (ours, theirs) = (row.factor(var)?, pivot.factor(var)?);
    let shared = gcd(ours, theirs) * theirs.signum();
    let sum = row.times(&(theirs / &shared)) + pivot.times(&-(ours / &shared));
    let content = sum
        .numbers()
        .fold(BigInt::ZERO, |content, number| gcd(&content, number));
    Some(if content.bits() > 1 {
        sum.map(|number| number / &content)
    } else {
        sum
    })
}

/// `goal` is greatest at the corner that `is_high` gives. This enforces `slack ≥ 0` too.
fn enforce(goal: &Form, slack: &Form, bounds: &[Interval], is_high: &[bool]) -> Option<Move> {
    // The greatest value of goal + λ·slack is convex in λ, with a bend wherever a factor changes its
    // sign. Its slope starts as the slack at the corner.
    let (mut slope, mut bends, zero) = (slack.constant.clone(), Vec::new(), BigInt::ZERO);
    for (var, factor) in &slack.terms {
        slope += factor
            * if is_high[*var] {
                &bounds[*var].high
            } else {
                &bounds[*var].low
            };
        if is_high[*var] == factor.is_negative() {
            bends.push((
                *var,
                goal.factor(*var).unwrap_or(&zero).magnitude(),
                factor.magnitude(),
            ));
        }
    }
    if !slope.is_negative() {
        return None;
    }
    bends.sort_by(|x, y| {
        let (left, right) = (x.1.bits() + y.2.bits(), y.1.bits() + x.2.bits());
        let is_plain = left.abs_diff(right) > 1 && x.1.bits() > 0 && y.1.bits() > 0;
        if is_plain {
            left.cmp(&right)
        } else {
            (x.1 * y.2).cmp(&(y.1 * x.2))
        }
    });
    let mut found = Move {
        entering: None,
        flipped: Vec::new(),
        gain: BigInt::ZERO,
    };
    for (var, cost, factor) in bends {
        let (cost, factor, width) = (
            BigInt::from(cost.clone()),
            BigInt::from(factor.clone()),
            bounds[var].width(),
        );
        let next = &slope + &factor * &width;
        if !next.is_negative() {
            found.gain -= (cost * slope).div_floor(&factor);
            found.entering = Some(var);
            break;
        }
        found.gain += cost * width;
        found.flipped.push(var);
        slope = next;
    }
    Some(found)
}

/// The two forms that are not negative if `row` is zero and `var` is in its interval: for its low
/// end, and for its high one.
fn slacks(var: Var, row: &Form, bounds: &[Interval]) -> [Form; 2] {
    let factor = row.factor(var).cloned().unwrap_or_default();
    // This is |factor|·var.
    let mut value = row.map(|number| {
        if factor.is_negative() {
            number.clone()
        } else {
            -number
        }
    });
    value.terms.retain(|term| term.0 != var);
    let [low, high] =
        [&bounds[var].low, &bounds[var].high].map(|end| Form::number(factor.abs() * end));
    let below_high = high - &value;
    [value - &low, below_high]
}

impl System {
    /// Narrows the interval of `var` towards `wanted`, as far as the facts allow.
    pub fn tighten(
        &mut self,
        var: Var,
        wanted: &Interval,
        deadline: Instant,
    ) -> Result<(), Impossible> {
        self.narrow(var, self.expand(&Form::var(var)))?;
        if self.bounds[var].high > wanted.high && !self.is_fixed(var) {
            self.maximise(var, 1.into(), &wanted.high, deadline)?;
        }
        if self.bounds[var].low < wanted.low && !self.is_fixed(var) {
            self.maximise(var, (-1).into(), &-&wanted.low, deadline)?;
        }
        Ok(())
    }

    /// Tries to show that `sign·var ≤ wanted`.
    fn maximise(
        &mut self,
        var: Var,
        sign: BigInt,
        wanted: &BigInt,
        deadline: Instant,
    ) -> Result<(), Impossible> {
        // The goal is a row in which a variable after all others stands for sign·var.
        let own = self.bounds.len();
        let expansion = self.expand(&Form::var(var));
        let mut row = expansion.form.times(&sign) - &Form::var(own).times(&expansion.scale);
        let mut facts = self.facts();
        facts.retain(|fact| fact.0 != var);
        let (mut is_high, mut pivots, mut idle) = (vec![false; own], 0, 0);
        while pivots < MOST_PIVOTS && idle < MOST_IDLE && Instant::now() < deadline {
            let mut goal = row.clone();
            let scale = -goal.terms.pop().expect("the goal has its own variable").1;
            if goal.range(&self.bounds).high < (wanted + 1) * scale {
                break;
            }
            goal.terms
                .iter()
                .for_each(|(var, cost)| is_high[*var] = cost.is_positive());
            let mut moves = Vec::new();
            for (place, (basic, fact)) in facts.iter().enumerate() {
                for (end, slack) in slacks(*basic, fact, &self.bounds).iter().enumerate() {
                    match enforce(&goal, slack, &self.bounds, &is_high) {
                        Some(Move { entering: None, .. }) => {
                            return self.narrow_by_row(*basic, fact);
                        }
                        found => moves.extend(found.map(|found| (found, *basic, place, end == 1))),
                    }
                }
            }
            // Among equals the latest facts are the likeliest to matter, and the hypotheses.
            let rank = |basic: Var| if idle % 2 == 0 { own - basic } else { basic };
            let best = moves
                .into_iter()
                .max_by_key(|(found, basic, ..)| (found.gain.clone(), rank(*basic)));
            let Some((
                Move {
                    entering: Some(entering),
                    flipped,
                    gain,
                },
                basic,
                place,
                end,
            )) = best
            else {
                break;
            };
            flipped.into_iter().for_each(|var| is_high[var] ^= true);
            is_high[basic] = end;
            (pivots, idle) = (pivots + 1, if gain.is_positive() { 0 } else { idle + 1 });

            let (_, pivot) = facts.swap_remove(place);
            row = eliminate(&row, &pivot, entering).unwrap_or(row);
            let mut bytes = 0;
            facts.retain_mut(|(_, fact)| {
                if bytes < MOST_ROW_BYTES
                    && let Some(new) = eliminate(fact, &pivot, entering)
                {
                    *fact = Rc::new(new);
                }
                bytes += size(&fact.terms);
                bytes < MOST_ROW_BYTES
            });
            facts.push((entering, pivot));
        }
        let Some((_, factor)) = row.terms.pop().filter(|_| pivots > idle) else {
            return Ok(());
        };
        self.narrow_by_row(var, &(row + Form::var(var).times(&(factor * sign))))
    }
}
