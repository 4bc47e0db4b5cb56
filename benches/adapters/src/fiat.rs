//! fiat-crypto, in the CPU's word size. It has no inversion or square root to call.

use pastey::paste;
use sink::Operation::{Add, Mul, Square, Sub};
use sink::{Form, Number, Sink, Steps, padded};

pub const NAME: &str = "fiat-crypto";

/// Calls a routine whose first argument receives the result, and returns that result's limbs.
macro_rules! call {
    ($routine:ident -> $wrap:path, $($argument:expr),+) => {{
        let mut result = $wrap([0; _]);
        $routine(&mut result, $(&$argument),+);
        result.0
    }};
}

/// Saturated limbs in Montgomery form.
macro_rules! montgomery {
    ($sink:ident, $module:ident $size:literal, $prefix:ident) => {
        paste! {{
            use fiat_crypto::[<$module _ $size>]::{
                [<$prefix _add>] as add, [<$prefix _mul>] as mul, [<$prefix _square>] as square,
                [<$prefix _sub>] as sub, [<$prefix _montgomery_domain_field_element>] as Mont,
            };
            $sink
                .library(Form::limbs::<$size>(NAME).montgomery())
                .both(Mul, |x, y| *x = call!(mul -> Mont, Mont(*x), Mont(*y)))
                .swapped(|x, y| *x = call!(mul -> Mont, Mont(*y), Mont(*x)))
                .both(Square, |x, _| *x = call!(square -> Mont, Mont(*x)))
                .both(Add, |x, y| *x = call!(add -> Mont, Mont(*x), Mont(*y)))
                .both(Sub, |x, y| *x = call!(sub -> Mont, Mont(*x), Mont(*y)));
        }}
    };
}

/// Unsaturated limbs. A sum is loose and must be carried before it is added to again.
macro_rules! unsaturated {
    ($sink:ident, $module:ident $size:literal, $prefix:ident) => {paste! {{
        use fiat_crypto::[<$module _ $size>]::{
            [<$prefix _add>] as add, [<$prefix _sub>] as sub, [<$prefix _carry>] as carry,
            [<$prefix _carry_mul>] as mul, [<$prefix _carry_square>] as square,
            [<$prefix _from_bytes>] as from_bytes, [<$prefix _to_bytes>] as to_bytes,
            [<$prefix _loose_field_element>] as Loose, [<$prefix _tight_field_element>] as Tight,
        };
        let load = |x: &Number| call!(from_bytes -> Tight, padded(x));
        let store = |x: &[_; _]| {
            let mut bytes = [0; _];
            to_bytes(&mut bytes, &Tight(*x));
            padded(&bytes)
        };
        $sink
            .library(Form::new(NAME, load, store))
            .both(Mul, |x, y| *x = call!(mul -> Tight, Loose(*x), Loose(*y)))
            .swapped(|x, y| *x = call!(mul -> Tight, Loose(*y), Loose(*x)))
            .both(Square, |x, _| *x = call!(square -> Tight, Loose(*x)))
            .both(Add, |x, y| {
                *x = call!(carry -> Tight, Loose(call!(add -> Loose, Tight(*x), Tight(*y))));
            })
            .both(Sub, |x, y| {
                *x = call!(carry -> Tight, Loose(call!(sub -> Loose, Tight(*x), Tight(*y))));
            });
    }}};
}

/// Products alone, on bare arrays of limbs that are worth `$bits` bits.
macro_rules! products {
    ($sink:ident, $module:ident $size:literal, $prefix:ident, $bits:expr) => {
        paste! {{
            use fiat_crypto::[<$module _ $size>]::{[<$prefix _mul>] as mul, [<$prefix _square>] as square};
            $sink
                .library(Form::limbs::<{ $bits }>(NAME))
                .both(Mul, |x, y| mul(x, &{ *x }, y))
                .swapped(|x, y| mul(x, y, &{ *x }))
                .both(Square, |x, _| square(x, &{ *x }));
        }}
    };
}

macro_rules! in_words_of {
    ($size:literal, $field:ident, $sink:ident) => {
        match $field {
            "curve25519" => {
                unsaturated!($sink, curve25519 $size, fiat_25519);
                #[cfg(target_pointer_width = "64")]
                products!($sink, curve25519_solinas $size, fiat_curve25519_solinas, 64);
            }
            "secp256k1" => {
                montgomery!($sink, secp256k1_montgomery $size, fiat_secp256k1_montgomery);
                products!($sink, secp256k1_dettman $size, fiat_secp256k1_dettman, 52 * $size / 64);
            }
            "p256" => montgomery!($sink, p256 $size, fiat_p256),
            "p384" => montgomery!($sink, p384 $size, fiat_p384),
            "p521" => unsaturated!($sink, p521 $size, fiat_p521),
            "curve25519-scalar" => montgomery!($sink, curve25519_scalar $size, fiat_25519_scalar),
            "secp256k1-scalar" => {
                montgomery!($sink, secp256k1_montgomery_scalar $size, fiat_secp256k1_montgomery_scalar)
            }
            "p256-scalar" => montgomery!($sink, p256_scalar $size, fiat_p256_scalar),
            "p384-scalar" => montgomery!($sink, p384_scalar $size, fiat_p384_scalar),
            _ if cfg!(not(feature = "every-field")) => {}
            "poly1305" => unsaturated!($sink, poly1305 $size, fiat_poly1305),
            "p224" => montgomery!($sink, p224 $size, fiat_p224),
            "curve448" => unsaturated!($sink, p448_solinas $size, fiat_p448),
            _ => {}
        }
    };
}

pub fn enter(field: &str, sink: &mut impl Sink) {
    #[cfg(target_pointer_width = "64")]
    in_words_of!(64, field, sink);
    #[cfg(target_pointer_width = "32")]
    in_words_of!(32, field, sink);
}
