//! Our fields, by name. `FIELDS=p256,p384` in the build's environment leaves the others out.

use primefold::ff::PrimeField;
use race::Operation::{Mul, Square};
use race::{Entrant, Entries, Form, Kind, Steps};

pub const OURS: &str = "primefold";

/// Whether the modulus has no special form. Products on such a field must match ark-ff's too.
pub fn is_general(field: &str) -> bool {
    field.ends_with("-scalar") || field == "bls12_381"
}

/// The named fields, and one as a user would declare it.
pub mod ours {
    pub use primefold::fields::*;

    #[cfg(any(not(some_fields), field = "bls12_381"))]
    pub mod bls12_381 {
        primefold::prime_field! {
            pub FieldElement: "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
                               6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
        }
    }
}

macro_rules! list {
    ($($params:ident $name:literal $ours:ident::$element:ident $generator:tt $modulus:tt)*) => {
        list! { @ ($) $($name crate::fields::ours::$ours::$element,)* }
    };
    (@ ($d:tt) $($name:literal $field:ty,)*) => {
        pub const NAMES: &[&str] = &[$(#[cfg(any(not(some_fields), field = $name))] $name,)*];

        /// Expands `$body` for each field that is built, and runs it for those that are wanted.
        macro_rules! for_each_field {
            ($d run:expr, |$d name:ident, $d alias:ident| $d body:expr) => {$(
                #[cfg(any(not(some_fields), field = $name))]
                if $d run.options.wants_field($name) {
                    type $d alias = $field;
                    let $d name = $name;
                    $d body;
                }
            )*};
        }
        pub(crate) use for_each_field as for_each;
    };
}

adapters::with_fields!(list);

pub fn entrant<'a, F: PrimeField>(entries: &'a mut Entries, name: &'static str) -> Entrant<'a, F> {
    entries.entrant(Form::of(name), Kind::Ours)
}

/// Enters our product and square, through the public operators.
pub fn products<'a, F: PrimeField>(entries: &'a mut Entries, name: &'static str) -> Entrant<'a, F> {
    let mut entrant = entrant::<F>(entries, name);
    entrant
        .both(Mul, |x, y| *x *= y)
        .both(Square, |x, _| *x = x.square());
    entrant
}
