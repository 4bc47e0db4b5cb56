//! Linear forms and intervals, over the integers.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// A variable, by its place in a program.
pub type Var = usize;

/// `2^bits`.
pub fn power(bits: u32) -> BigInt {
    BigInt::one() << bits
}

/// The integers from `low` to `high`, with both ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: BigInt,
    pub high: BigInt,
}

impl Interval {
    pub fn new(low: impl Into<BigInt>, high: impl Into<BigInt>) -> Self {
        Self {
            low: low.into(),
            high: high.into(),
        }
    }

    /// From zero up to `limit`, without it.
    pub fn below(limit: &BigInt) -> Self {
        Self::new(0, limit - 1)
    }

    pub fn width(&self) -> BigInt {
        &self.high - &self.low
    }

    pub fn is_empty(&self) -> bool {
        self.low > self.high
    }

    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    pub fn contains(&self, value: &BigInt) -> bool {
        self.low <= *value && *value <= self.high
    }

    /// The end at which `factor·x` is greatest.
    pub fn best_for(&self, factor: &BigInt) -> &BigInt {
        if factor.is_negative() {
            &self.low
        } else {
            &self.high
        }
    }

    /// The end at which `factor·x` is least.
    pub fn worst_for(&self, factor: &BigInt) -> &BigInt {
        if factor.is_negative() {
            &self.high
        } else {
            &self.low
        }
    }

    /// The values of `⌊x/2^bits⌋`.
    pub fn shifted(&self, bits: u32) -> Self {
        Self::new(&self.low >> bits, &self.high >> bits)
    }
}

/// `constant + Σ factor·variable`. The terms are sorted by variable, and no factor is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form {
    pub constant: BigInt,
    pub terms: Vec<(Var, BigInt)>,
}

impl Form {
    pub fn number(value: impl Into<BigInt>) -> Self {
        Self {
            constant: value.into(),
            terms: Vec::new(),
        }
    }

    pub fn var(var: Var) -> Self {
        Self {
            constant: BigInt::ZERO,
            terms: vec![(var, BigInt::one())],
        }
    }

    /// Collects terms that come in any order, and may repeat.
    pub fn collect(constant: BigInt, mut loose: Vec<(Var, BigInt)>) -> Self {
        loose.sort_by_key(|term| term.0);
        let mut terms: Vec<(Var, BigInt)> = Vec::new();
        for (var, factor) in loose {
            match terms.last_mut() {
                Some(last) if last.0 == var => last.1 += factor,
                _ => terms.push((var, factor)),
            }
        }
        terms.retain(|term| !term.1.is_zero());
        Self { constant, terms }
    }

    pub fn as_number(&self) -> Option<&BigInt> {
        self.terms.is_empty().then_some(&self.constant)
    }

    pub fn as_var(&self) -> Option<Var> {
        match &self.terms[..] {
            [(var, factor)] if factor.is_one() && self.constant.is_zero() => Some(*var),
            _ => None,
        }
    }

    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.terms.iter().map(|term| term.0)
    }

    pub fn factor(&self, var: Var) -> Option<&BigInt> {
        let place = self.terms.binary_search_by_key(&var, |term| term.0).ok()?;
        Some(&self.terms[place].1)
    }

    /// The constant and the factors.
    pub fn numbers(&self) -> impl Iterator<Item = &BigInt> {
        self.terms
            .iter()
            .map(|term| &term.1)
            .chain([&self.constant])
    }

    /// Applies `change` to the constant and to each factor.
    pub fn map(&self, change: impl Fn(&BigInt) -> BigInt) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(var, factor)| (*var, change(factor)));
        Self {
            constant: change(&self.constant),
            terms: terms.filter(|term| !term.1.is_zero()).collect(),
        }
    }

    pub fn times(&self, factor: &BigInt) -> Self {
        self.map(|number| number * factor)
    }

    /// `self·2^bits`.
    pub fn raised(&self, bits: u32) -> Self {
        self.map(|number| number << bits)
    }

    /// The values that it takes while each variable stays in its interval.
    pub fn range(&self, bounds: &[Interval]) -> Interval {
        let mut range = Interval::new(self.constant.clone(), self.constant.clone());
        for (var, factor) in &self.terms {
            range.low += factor * bounds[*var].worst_for(factor);
            range.high += factor * bounds[*var].best_for(factor);
        }
        range
    }

    pub fn evaluate(&self, values: &[BigInt]) -> BigInt {
        let mut sum = self.constant.clone();
        for (var, factor) in &self.terms {
            match factor.is_one() {
                true => sum += &values[*var],
                false => sum += factor * &values[*var],
            }
        }
        sum
    }
}

impl Add<Form> for Form {
    type Output = Form;

    fn add(self, other: Form) -> Form {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut right = other.terms.into_iter().peekable();
        for (var, mut factor) in self.terms {
            while let Some(term) = right.next_if(|term| term.0 <= var) {
                match term.0.cmp(&var) {
                    Ordering::Equal => factor += term.1,
                    _ => terms.push(term),
                }
            }
            if !factor.is_zero() {
                terms.push((var, factor));
            }
        }
        terms.extend(right);
        Form {
            constant: self.constant + other.constant,
            terms,
        }
    }
}

impl Add<&Form> for Form {
    type Output = Form;

    fn add(self, other: &Form) -> Form {
        self + other.clone()
    }
}

impl Sub<&Form> for Form {
    type Output = Form;

    fn sub(self, other: &Form) -> Form {
        self.add(other.map(|number| -number))
    }
}
