//! Finds out what a split does: most often, that a dropped carry is zero.
//!
//! For a split `E = 2^k·q + r`, any form `U ≡ E (mod 2^k)` gives an integer `(U − r)/2^k`, which
//! is `q` plus earlier quotients. If its bounds leave one value, `r` is linear in `U`. The forms
//! come from unwrapping: putting an earlier split's `E` in the place of its `r`.

use std::rc::Rc;

use num_bigint::BigInt;

use super::case::Case;
use super::system::Impossible;
use crate::form::{Form, Var, power};
use crate::program::Op;

/// How many remainders are unwrapped in search of a short form.
const DEPTH: usize = 12;

/// `U`, and the integer `(U − r)/2^k` as a form over whole numbers.
#[derive(Clone, PartialEq)]
struct Unwrapped {
    form: Form,
    quotient: Form,
}

impl Unwrapped {
    /// Takes each factor to its residue nearest zero: a compiler writes `x·d` as `−x·(2^k − d)`.
    fn centred(self, bits: u32) -> Self {
        let excess = self
            .form
            .map(|number: &BigInt| (number + power(bits - 1)) >> bits);
        Self {
            form: self.form - &excess.raised(bits),
            quotient: self.quotient - &excess,
        }
    }
}

impl Case<'_> {
    /// Unwraps the last remainder that is `allowed`, and whose quotient vanishes modulo `2^bits`.
    fn unwrap(
        &self,
        from: &Unwrapped,
        bits: u32,
        allowed: impl Fn(Var) -> bool,
    ) -> Option<Unwrapped> {
        from.form.terms.iter().rev().find_map(|(var, factor)| {
            let (whole, inner_bits) = self.program.split(*var).filter(|_| allowed(*var))?;
            let weight = factor << inner_bits;
            (weight.trailing_zeros()? >= bits.into()).then(|| {
                let form = from.form.clone() + (whole.clone() - &Form::var(*var)).times(factor);
                let quotient = from.quotient.clone() + Form::var(var + 1).times(&(weight >> bits));
                Unwrapped { form, quotient }.centred(bits)
            })
        })
    }

    /// Whether `var` is a remainder whose quotient is dropped, and is still unknown.
    fn is_loose(&self, var: Var) -> bool {
        self.program.split(var).is_some() && !self.uses.is_used[var + 1] && self.system.is_free(var)
    }

    /// The variable and the count, if `whole` shifted right by `bits` is one shifted right.
    fn shifted_word(&self, whole: &Form, bits: u32) -> Option<(Var, u32)> {
        let var = whole.as_var()?;
        match self.program.ops[var] {
            Op::Quotient => self
                .program
                .split(var - 1)
                .and_then(|(whole, more)| self.shifted_word(whole, bits + more)),
            _ => Some((var, bits)),
        }
    }

    fn unwrap_loose(&self, from: Unwrapped, bits: u32) -> Unwrapped {
        let chain = std::iter::successors(Some(from.clone()), |it| {
            self.unwrap(it, bits, |var| self.is_loose(var))
        });
        chain.take(16 * DEPTH).last().unwrap_or(from)
    }

    /// Unwraps loose sums but no multipliers, and then puts a multiplier from before `end` in the
    /// place of its own `E`: a compiler may add that instead, where only the low word counts.
    fn rewrap(&self, from: Unwrapped, end: Var, bits: u32) -> Unwrapped {
        let is_sum = |var: Var| self.is_loose(var) && !self.uses.is_scaled[var];
        let chain = std::iter::successors(Some(from.clone()), |it| self.unwrap(it, bits, is_sum));
        let mut found = chain.take(16 * DEPTH).last().unwrap_or(from);
        for var in (0..end).rev().filter(|var| self.uses.is_scaled[*var]) {
            let Some((whole, _)) = self.program.split(var).filter(|it| it.1 == bits) else {
                continue;
            };
            for sign in [1, -1].map(BigInt::from) {
                let rest = (found.form.clone() - &whole.times(&sign)).map(|it| it % power(bits));
                if whole.vars().all(|var| rest.factor(var).is_none()) {
                    found = Unwrapped {
                        form: found.form + (Form::var(var) - whole).times(&sign),
                        quotient: found.quotient - &Form::var(var + 1).times(&sign),
                    }
                    .centred(bits);
                }
            }
        }
        found
    }

    /// Tries to show that a form has one value. Returns whether it did.
    fn pin(&mut self, form: &Form) -> Result<bool, Impossible> {
        let seen = self.seen(form);
        if seen.as_ref().is_some_and(|seen| !seen.is_point()) {
            return Ok(false);
        }
        let var = form
            .as_var()
            .unwrap_or_else(|| self.system.name(form.clone()));
        self.tighten(var, seen)?;
        if let (true, Some((last, factor))) = (self.system.is_fixed(var), form.terms.last())
            && factor.bits() == 1
        {
            let zero = form.clone() + Form::number(-&self.system.bounds[var].low);
            self.relations.insert(*last, Rc::new(zero.times(factor)));
        }
        Ok(self.system.is_fixed(var))
    }

    /// Learns what it can about the split whose remainder is `remainder`.
    pub fn settle(&mut self, remainder: Var, whole: &Form, bits: u32) -> Result<(), Impossible> {
        let (quotient, is_used) = (remainder + 1, &self.uses.is_used);
        if !is_used[remainder] && !is_used[quotient] {
            return Ok(());
        }
        if self.uses.is_scaled[quotient] {
            self.system.add_fact(quotient);
        }
        self.system.narrow_by_definition(quotient, quotient)?;
        if !self.system.is_fixed(quotient) {
            self.resolve(remainder, whole, bits)?;
        }
        for var in [remainder, quotient] {
            if let Some(difference) = self.uses.twins[var]
                .as_ref()
                .filter(|_| self.system.is_free(remainder))
            {
                self.equate(difference)?;
            }
        }
        if self.system.is_fixed(quotient) || bits < 32 {
            self.system.narrow_by_definition(remainder, quotient)?;
        }
        Ok(())
    }

    /// Tries to show that two variables are equal, as they are if a compiler takes the same bits
    /// from a word in two ways.
    fn equate(&mut self, difference: &Form) -> Result<(), Impossible> {
        let length = |(var, factor): &(Var, BigInt)| {
            Some(self.program.split(*var)?.1 + factor.bits() as u32 - 1)
        };
        for bits in difference
            .terms
            .iter()
            .filter_map(length)
            .collect::<Vec<_>>()
        {
            let start = Unwrapped {
                form: difference.clone(),
                quotient: Form::default(),
            };
            let chain = std::iter::successors(Some(start), |it| self.unwrap(it, bits, |_| true));
            if let Some(same) = chain.take(4 * DEPTH).find(|it| it.form == Form::default()) {
                return self.pin(&same.quotient).map(drop);
            }
        }
        // Neighbours in a chain of carries are often alike, but not equal.
        if difference
            .vars()
            .all(|var| self.program.operands(var)[0].terms.len() <= 2)
        {
            let name = self.system.name(difference.clone());
            self.system
                .narrow(name, self.system.expand(&Form::var(name)))?;
        }
        Ok(())
    }

    fn resolve(&mut self, remainder: Var, whole: &Form, bits: u32) -> Result<(), Impossible> {
        let (quotient, is_used) = (remainder + 1, &self.uses.is_used);
        let plain = Unwrapped {
            form: whole.clone(),
            quotient: Form::var(quotient),
        };
        if is_used[remainder] && is_used[quotient] {
            // Only a cheap try: it need not be known unless the routine also drops it.
            if self
                .seen(&plain.quotient)
                .is_some_and(|seen| seen.is_point())
            {
                self.system
                    .narrow(quotient, self.system.expand(&plain.quotient))?;
            }
            return Ok(());
        }

        // Montgomery's low word unwraps to zero, or to another word.
        let centred = plain.clone().centred(bits);
        let chain: Vec<Unwrapped> =
            std::iter::successors(Some(centred.clone()), |it| self.unwrap(it, bits, |_| true))
                .take(DEPTH)
                .collect();
        let fits = |it: &&Unwrapped| it.form.range(&self.system.bounds).shifted(bits).is_point();
        if let Some(short) = chain.iter().find(fits)
            && self.pin(&short.quotient)?
        {
            return Ok(());
        }
        if is_used[quotient] {
            // The sign of a word that has wrapped says how often it has.
            if let Some((word, place)) = self.shifted_word(whole, bits)
                && let Some((whole, word_bits)) = self
                    .program
                    .split(word)
                    .filter(|it| it.1 == place + 1 && self.is_loose(word))
            {
                let start = Unwrapped {
                    form: whole.clone(),
                    quotient: Form::var(word + 1),
                };
                let signed = self.unwrap_loose(start.centred(word_bits), word_bits);
                self.pin(&(signed.quotient + Form::var(quotient)))?;
            }
            // Several words vanish together if a routine clears them in one step.
            let seen = self.seen(&Form::var(remainder));
            if seen.is_some_and(|seen| seen.is_point())
                && let Some(zero) = self.divide(Form::var(remainder), bits)
            {
                self.pin(&zero)?;
            }
            return Ok(());
        }

        // A dropped carry is zero, or it undoes dropped borrows that came before it.
        let mut candidates = vec![plain, centred.clone(), self.unwrap_loose(centred, bits)];
        if !self.samples.is_empty() {
            candidates.extend(chain);
            candidates.push(self.rewrap(candidates[1].clone(), remainder, bits));
        }
        for (place, candidate) in candidates.iter().enumerate() {
            if !candidates[..place].contains(candidate) && self.pin(&candidate.quotient)? {
                return Ok(());
            }
        }
        if let Some(missing) = self.missing_words(remainder) {
            self.pin(&missing)?;
        }
        Ok(())
    }
}
