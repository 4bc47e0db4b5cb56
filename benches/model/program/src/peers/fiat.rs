//! fiat-crypto, in each word size that it has for a field.

use pastey::paste;

use super::words::field;
use crate::entry::{Field, padded};

const NAME: &str = "fiat-crypto";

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
    ($size:literal: $($name:literal $module:ident $prefix:ident $bits:literal,)*) => {$(paste! {{
        use fiat_crypto::[<$module _ $size>]::{
            [<$prefix _add>] as add, [<$prefix _mul>] as mul, [<$prefix _square>] as square,
            [<$prefix _sub>] as sub, [<$prefix _montgomery_domain_field_element>] as Form,
        };
        field::<_, _, $size>([$name, NAME], $bits, true)
            .enter("mul", |x, y| *x = call!(mul -> Form, Form(*x), Form(*y)))
            .enter("square", |x, _| *x = call!(square -> Form, Form(*x)))
            .enter("add", |x, y| *x = call!(add -> Form, Form(*x), Form(*y)))
            .enter("sub", |x, y| *x = call!(sub -> Form, Form(*x), Form(*y)));
    }})*};
}

/// Unsaturated limbs. A sum is loose and must be carried before it is added to again.
macro_rules! unsaturated {
    ($size:literal: $($name:literal $module:ident $prefix:ident $bits:literal,)*) => {$(paste! {{
        use fiat_crypto::[<$module _ $size>]::{
            [<$prefix _add>] as add, [<$prefix _sub>] as sub, [<$prefix _carry>] as carry,
            [<$prefix _carry_mul>] as mul, [<$prefix _carry_square>] as square,
            [<$prefix _from_bytes>] as from_bytes, [<$prefix _to_bytes>] as to_bytes,
            [<$prefix _loose_field_element>] as Loose, [<$prefix _tight_field_element>] as Tight,
        };
        let field = Field {
            name: $name,
            library: NAME,
            len: ($bits - 1) / 8,
            radix_bits: 0,
            load: |x| call!(from_bytes -> Tight, *x.first_chunk().unwrap()),
            store: |x| {
                let mut bytes = [0; _];
                to_bytes(&mut bytes, &Tight(*x));
                padded(&bytes)
            },
        };
        field
            .enter("mul", |x, y| *x = call!(mul -> Tight, Loose(*x), Loose(*y)))
            .enter("square", |x, _| *x = call!(square -> Tight, Loose(*x)))
            .enter("add", |x, y| {
                *x = call!(carry -> Tight, Loose(call!(add -> Loose, Tight(*x), Tight(*y))));
            })
            .enter("sub", |x, y| {
                *x = call!(carry -> Tight, Loose(call!(sub -> Loose, Tight(*x), Tight(*y))));
            });
    }})*};
}

/// Products alone, on bare arrays of limbs.
macro_rules! products {
    ($name:literal $module:ident $prefix:ident $bits:literal $limb_bits:literal) => {
        paste! {{
            use fiat_crypto::$module::{[<$prefix _mul>] as mul, [<$prefix _square>] as square};
            field::<_, _, $limb_bits>([$name, NAME], $bits, false)
                .enter("mul", |x, y| mul(x, &{ *x }, y))
                .enter("square", |x, _| square(x, &{ *x }));
        }}
    };
}

macro_rules! in_words_of {
    ($size:literal) => {
        unsaturated! { $size:
            "curve25519" curve25519 fiat_25519 255,
            "p521" p521 fiat_p521 521,
        }
        montgomery! { $size:
            "secp256k1" secp256k1_montgomery fiat_secp256k1_montgomery 256,
            "p256" p256 fiat_p256 256,
            "p384" p384 fiat_p384 384,
            "curve25519-scalar" curve25519_scalar fiat_25519_scalar 253,
            "secp256k1-scalar" secp256k1_montgomery_scalar fiat_secp256k1_montgomery_scalar 256,
            "p256-scalar" p256_scalar fiat_p256_scalar 256,
            "p384-scalar" p384_scalar fiat_p384_scalar 384,
        }
    };
}

pub fn run() {
    cfg_select! {
        target_pointer_width = "64" => {
            in_words_of!(64);
            products!("curve25519" curve25519_solinas_64 fiat_curve25519_solinas 255 64);
            products!("secp256k1" secp256k1_dettman_64 fiat_secp256k1_dettman 256 52);
        }
        _ => {
            in_words_of!(32);
            products!("secp256k1" secp256k1_dettman_32 fiat_secp256k1_dettman 256 26);
        }
    }
}
