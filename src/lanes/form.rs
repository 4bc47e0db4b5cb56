//! The forms of eight elements, and the dispatch between them.
//!
//! The active backend decides the form when a value is made. An operation keeps its operands' form,
//! and only operands that differ, after a switch of backend, are converted.

use subtle::Choice;

use super::scalars::Scalars;
use crate::kernel::native::lanes::if_vectors;
use crate::prime_element::PrimeElement;

/// Declares the forms, best first. Their types have the same methods.
macro_rules! forms {
    ($d:tt $($Variant:ident($Type:ty),)*) => {
        #[derive(Clone, Copy)]
        pub enum Form<F: PrimeElement> {
            $($Variant($Type),)*
        }

        impl<F: PrimeElement> Form<F> {
            #[inline(never)]
            pub fn new(elements: &[F; 8]) -> Self {
                $(if let Some(value) = <$Type>::from_elements(elements) {
                    return Self::$Variant(value);
                })*
                unreachable!("scalars take any elements")
            }
        }

        /// Evaluates `$body` on what a form holds. After `form`, the result is put in that form.
        macro_rules! each {
            ($d value:expr, |$d x:ident| form $d body:expr) => {
                match $d value { $(Form::$Variant($d x) => Form::$Variant($d body),)* }
            };
            ($d value:expr, |$d x:ident| $d body:expr) => {
                match $d value { $(Form::$Variant($d x) => $d body,)* }
            };
        }

        /// [`each`] for a pair, with what to do if their forms differ.
        macro_rules! both {
            ($d pair:expr, |$d a:ident, $d b:ident| form $d body:expr, else $d mixed:expr) => {
                match $d pair {
                    $((Form::$Variant($d a), Form::$Variant($d b)) => Form::$Variant($d body),)*
                    #[allow(unreachable_patterns, reason = "there may be one form")]
                    ($d a, $d b) => $d mixed,
                }
            };
            ($d pair:expr, |$d a:ident, $d b:ident| $d body:expr, else $d mixed:expr) => {
                match $d pair {
                    $((Form::$Variant($d a), Form::$Variant($d b)) => $d body,)*
                    #[allow(unreachable_patterns, reason = "there may be one form")]
                    ($d a, $d b) => $d mixed,
                }
            };
        }
        pub(super) use {both, each};
    };
}

if_vectors! {
    {
        use super::vector::packing::{Narrow, Wide};
        forms! { $ Wide(Wide<F>), Narrow(Narrow<F>), Scalar(Scalars<F>), }
    } else {
        forms! { $ Scalar(Scalars<F>), }
    }
}

impl<F: PrimeElement> Form<F> {
    pub fn elements(&self) -> [F; 8] {
        each!(self, |x| x.elements())
    }

    // As calls that return a bare form, these three write their results in place. Wrapped in the same
    // function, each result would be copied twice.
    #[inline(never)]
    pub fn square(&self) -> Self {
        each!(self, |x| form x.square())
    }

    #[inline(never)]
    pub fn mul_small(&self, factor: u32) -> Self {
        each!(self, |x| form x.mul_small(factor))
    }

    #[inline(never)]
    pub fn select(&self, other: &Self, choices: [Choice; 8]) -> Self {
        let again = |a: &Self, b: &Self| a.select(b, choices);
        both!((self, other), |a, b| form a.select(b, choices), else a.mixed(b, &again))
    }

    /// Runs `operation` on both values in the active form.
    #[cold]
    #[inline(never)]
    pub fn mixed(&self, other: &Self, operation: &dyn Fn(&Self, &Self) -> Self) -> Self {
        operation(&Self::new(&self.elements()), &Self::new(&other.elements()))
    }
}
