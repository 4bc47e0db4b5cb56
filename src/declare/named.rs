//! Declares the named fields, and lets the runner, tests and benchmarks walk through them.

use crate::element::Element;
use crate::element::prime::Prime;
use crate::prime_element::PrimeElement;
use crate::strategy::Strategy;
use crate::strategy::choice::fastest;
use crate::strategy::list::NAMES;

/// What the declaration of a named field says.
pub struct Declaration {
    /// Such as `p384` or `p384-scalar`.
    pub name: &'static str,
    /// As it is written.
    pub modulus: &'static str,
    /// The option `generator`.
    pub generator: Option<u64>,
    /// The option `byte_order`.
    pub little_endian: bool,
    /// The strategy that it would take if it named none.
    pub default_strategy: &'static str,
}

/// Something to do with each named field.
pub trait FieldVisitor {
    /// Does it with the field of `F`.
    fn visit<F: PrimeElement>(&mut self, field: &Declaration);
}

/// Names the type parameters of an element type.
pub trait Visited {
    const WORDS: usize;
    type Prime;

    fn accept(visitor: &mut impl FieldVisitor, name: &'static str, modulus: &'static str);
}

impl<P: Prime<N>, S: Strategy, const N: usize> Visited for Element<P, S, N> {
    const WORDS: usize = N;
    type Prime = P;

    fn accept(visitor: &mut impl FieldVisitor, name: &'static str, modulus: &'static str) {
        visitor.visit::<Self>(&Declaration {
            name,
            modulus,
            generator: P::GENERATOR,
            little_endian: P::LITTLE_ENDIAN,
            default_strategy: const { NAMES[fastest(&P::MODULUS)] },
        });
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
                    tested [type $(#[$meta])* pub $name $modulus] [] [] [] $($key = $value,)*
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
                $($($module::$name::accept(visitor, $crate::__field_name!($module $name), $modulus);)*)*
            }

            /// Visits each named field on every strategy that fits it.
            pub fn visit_every_strategy(visitor: &mut impl FieldVisitor) {
                $($(for_each_strategy!(S => {
                    type P = <$module::$name as Visited>::Prime;
                    const N: usize = $module::$name::WORDS;
                    type Fitting = When<{ fits::<P, S, N>() }, $crate::Element<P, S, N>>;
                    Fitting::accept(visitor, $crate::__field_name!($module $name), $modulus)
                });)*)*
            }

            /// `provable!` for each named field.
            #[doc(hidden)]
            #[macro_export]
            macro_rules! __provable_fields {
                () => {$($(
                    $crate::__provable!(
                        $crate::__field_name!($module $name),
                        $crate::fields::$module::$name
                    );
                )*)*};
            }
            pub use __provable_fields as provable_fields;
        }
    };
}
pub(crate) use named_fields;

/// The runner's name for a named field.
#[doc(hidden)]
#[macro_export]
macro_rules! __field_name {
    ($module:ident FieldElement) => {
        stringify!($module)
    };
    ($module:ident Scalar) => {
        concat!(stringify!($module), "-scalar")
    };
}
