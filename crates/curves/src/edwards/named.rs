//! The parameters of the curves of RFC 8032.
//!
//! They skip the checks of `edwards_curve!`, and the tests run those instead.

use core::marker::PhantomData;

use primefold::strategy::Strategy;
use primefold::{PrimeElement, WithStrategy, fields};

use crate::multiply::table::shipped;

macro_rules! curves {
    ($(
        $(#[$doc:meta])*
        $name:ident, $params:ident {
            fields: $fields:ident, a: $a:literal, d: $d:literal, x: $x:literal, y: $y:literal,
        }
    )*) => {$(
        crate::__marker! { $(#[$doc])* pub $name }

        /// The curve with its base field on the strategy `S`.
        #[derive(Clone, Copy)]
        pub struct $params<S = <fields::$fields::FieldElement as PrimeElement>::Strategy>(PhantomData<S>);

        crate::__edwards_curve! {
            [S: Strategy] $params<S> {
                element: WithStrategy<fields::$fields::FieldElement, S>,
                scalar: fields::$fields::Scalar,
                a: $a, d: $d, x: $x, y: $y,
                table: shipped!($fields, fields::$fields::FieldElement, 3).as_slice(),
            }
        }
        crate::__edwards_curve! { [] $name = $params, field: fields::$fields::FieldElement }
    )*};
}

curves! {
    /// The curve of Ed25519, `−x² + y² = 1 − (121665/121666)·x²y²`, on the fields of
    /// [`primefold::fields::curve25519`].
    Edwards25519, Params25519 {
        fields: curve25519,
        a: "-1",
        d: "0x52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3",
        x: "0x216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a",
        y: "0x6666666666666666666666666666666666666666666666666666666666666658",
    }

    /// The curve of Ed448, `x² + y² = 1 − 39081·x²y²`, on the fields of
    /// [`primefold::fields::curve448`].
    Edwards448, Params448 {
        fields: curve448,
        a: "1",
        d: "-39081",
        x: "0x4f1970c66bed0ded221d15a622bf36da9e146570470f1767ea6de324a3d3a46412ae1af72ab66511433b80e18b00938e2626a82bc70cc05e",
        y: "0x693f46716eb6bc248876203756c9c7624bea73736ca3984087789c1e05a0c2d73ad3ff1ce67c39c4fdbd132c4ed7c8ad9808795bf230fa14",
    }
}
