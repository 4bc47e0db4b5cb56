//! Declares the named fields, and lets the runner, tests and benchmarks walk through them.

use crate::element::prime::Prime;
use crate::strategy::Strategy;

/// Something to do with each named field.
pub trait FieldVisitor {
    /// `name` is such as `p384` or `p384-scalar`, and `modulus`
    /// is the text of the declaration.
    fn visit<P: Prime<N>, S: Strategy, const N: usize>(
        &mut self,
        name: &'static str,
        modulus: &'static str,
    );
}

/// Names the type parameters of an element type.
pub trait Visited {
    const WORDS: usize;
    type Prime;

    fn accept(visitor: &mut impl FieldVisitor, name: &'static str, modulus: &'static str);
}

impl<P: Prime<N>, S: Strategy, const N: usize> Visited for crate::Element<P, S, N> {
    const WORDS: usize = N;
    type Prime = P;

    fn accept(visitor: &mut impl FieldVisitor, name: &'static str, modulus: &'static str) {
        visitor.visit::<P, S, N>(name, modulus);
    }
}

/// Visits `F` if `FITS`. An `if` would not do: a field on a strategy that does not fit is a compile
/// error even in dead code.
pub struct When<const FITS: bool, F>(F);

impl<F: Visited> When<true, F> {
    pub fn accept(visitor: &mut impl FieldVisitor, name: &'static str, modulus: &'static str) {
        F::accept(visitor, name, modulus);
    }
}

impl<F> When<false, F> {
    pub fn accept(_: &mut impl FieldVisitor, _: &'static str, _: &'static str) {}
}

/// Makes a module for each group of `prime_field!` declarations, and the functions that visit them.
macro_rules! named_fields {
    ($(
        $(#[$module_meta:meta])*
        mod $module:ident {$(
            $(#[$meta:meta])* $name:ident: $modulus:literal $(, $key:ident = $value:tt)*;
        )*}
    )*) => {
        $(
            $(#[$module_meta])*
            pub mod $module {$(
                $crate::__declare! {
                    tested [$(#[$meta])* pub $name $modulus] [] [] [] $($key = $value,)*
                }
            )*}
        )*

        pub(crate) mod visit {
            use $crate::declare::named::{FieldVisitor, Visited, When};
            use $crate::element::constants::fits;
            use $crate::strategy::list::for_each_strategy;

            use super::*;

            /// Visits each named field on its own strategy.
            pub fn visit_fields(visitor: &mut impl FieldVisitor) {
                $($($module::$name::accept(visitor, named_fields!(@name $module $name), $modulus);)*)*
            }

            /// Visits each named field on every strategy that fits it.
            pub fn visit_every_strategy(visitor: &mut impl FieldVisitor) {
                $($(for_each_strategy!(S => {
                    type P = <$module::$name as Visited>::Prime;
                    const N: usize = $module::$name::WORDS;
                    type Fitting = When<{ fits::<P, S, N>() }, $crate::Element<P, S, N>>;
                    Fitting::accept(visitor, named_fields!(@name $module $name), $modulus)
                });)*)*
            }
        }
    };
    (@name $module:ident FieldElement) => { stringify!($module) };
    (@name $module:ident Scalar) => { concat!(stringify!($module), "-scalar") };
}
pub(crate) use named_fields;
